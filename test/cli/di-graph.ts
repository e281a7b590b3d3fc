import { run } from '../../src/cli/program';
import { createTerminal } from '../../src/cli/terminal';
import { type Files, writeFiles } from '../fixtures/shops';
import { temporaryFolder } from '../fixtures/temporary-folder';

export function folderOf(files: Files): string {
  return writeFiles(temporaryFolder(), files);
}

/** Runs a command line in this process. */
export async function diGraph(args: readonly string[], { isTTY = false, environment = {} } = {}) {
  const written = { stdout: '', stderr: '' };
  const output = (name: keyof typeof written) => ({ isTTY, write: (text: string) => (written[name] += text) });
  const exitCode = await run(args, createTerminal(output('stdout'), output('stderr'), environment));
  return { exitCode, ...written };
}
