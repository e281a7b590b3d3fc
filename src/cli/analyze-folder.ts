import fs from 'node:fs';
import path from 'node:path';
import type { Analysis, AnalysisOptions } from '../analysis/types';
import { analyzeOnce } from '../node/analyze-once';
import type { Terminal } from './terminal';

export async function analyzeFolder(directory: string, terminal: Terminal): Promise<Analysis> {
  requireReadableFolder(directory);
  return withProgress(terminal, (options) => analyzeOnce(path.resolve(directory), options));
}

export async function withProgress<Result>(
  terminal: Terminal,
  work: (options: AnalysisOptions) => Promise<Result>,
): Promise<Result> {
  try {
    return await work({ onProgress: (message) => terminal.progress(message) });
  } finally {
    terminal.progress(undefined);
  }
}

export function requireReadableFolder(directory: string): void {
  try {
    fs.opendirSync(directory).closeSync();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw new Error(`there is no folder '${directory}'`, { cause: error });
    if (code === 'ENOTDIR')
      throw new Error(`'${directory}' is not a folder; give the project's root folder`, { cause: error });
    throw new Error(`cannot read the folder '${directory}' (${code})`, { cause: error });
  }
}
