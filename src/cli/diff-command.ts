import { type Command, Option } from 'commander';
import { folderArgument } from './arguments';
import type { ExitCode } from './exit-code';
import type { Terminal } from './terminal';

const FORMATS = ['text', 'markdown', 'json', 'sarif', 'html'] as const;

export interface DiffOptions {
  readonly format: (typeof FORMATS)[number];
  readonly allowEmpty?: boolean;
}

export function addDiffCommand(program: Command, terminal: Terminal, end: (code: ExitCode) => void): void {
  program
    .command('diff')
    .description('tell how the wiring has changed since a Git revision')
    .argument('<revision>', 'a commit, branch or tag, such as HEAD or origin/main')
    .addArgument(folderArgument())
    .addOption(new Option('--format <format>', 'what to print').choices(FORMATS).default('text'))
    .option('--allow-empty', 'pass even if no container is found')
    .action(async (revision: string, directory: string, options: DiffOptions) => {
      const { diff } = await import('./diff');
      end(await diff(revision, directory, options, terminal));
    });
}
