import { type ExecFileOptions, execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';

export const QUICK_START = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xshare:auto'];

/** `jdk` is the home of the JDK to take the tool from, in place of the PATH. */
export async function runTool(
  tool: 'java' | 'javac' | 'mvn',
  args: string[],
  { jdk, ...options }: ExecFileOptions & { jdk?: string } = {},
) {
  try {
    return await promisify(execFile)(jdk ? path.join(jdk, 'bin', tool) : tool, args, {
      ...options,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    throw new Error(`There is no ${tool} on the PATH. The Java containers need JDK 17 or later, and Maven.`, {
      cause: error,
    });
  }
}
