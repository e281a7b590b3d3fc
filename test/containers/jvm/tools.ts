import { type ExecFileOptions, execFile } from 'node:child_process';
import { promisify } from 'node:util';

export const QUICK_START = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xshare:auto'];

export async function runTool(tool: 'java' | 'javac' | 'mvn', args: string[], options: ExecFileOptions = {}) {
  try {
    return await promisify(execFile)(tool, args, { ...options, encoding: 'utf8', maxBuffer: Infinity });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    throw new Error(`There is no ${tool} on the PATH. The Java containers need JDK 17 or later, and Maven.`, {
      cause: error,
    });
  }
}
