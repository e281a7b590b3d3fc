import { Command, CommanderError } from 'commander';
import manifest from '../../package.json';
import { folderArgument } from './arguments';
import { addCheckCommand } from './check';
import { addDiffCommand } from './diff-command';
import { ExitCode } from './exit-code';
import { addGraphCommand } from './graph-command';
import type { Terminal } from './terminal';
import { addUnusedCommand } from './unused';
import { addWhyCommand } from './why';

const CLOSING_HELP = `
Examples:
  di-graph check                             the project in this folder
  di-graph diff main                         what has changed in its wiring
  di-graph why OrderStore ../shop
  di-graph graph --format html > graph.html

Exit codes:
  0  done; for check, no error
  1  check found errors or too many warnings; diff found a new error; why found no such key
  2  could not run; check, diff or unused could not read everything; or no container was found`;

/** Runs one command line, and gives its exit code. */
export async function run(args: readonly string[], terminal: Terminal): Promise<ExitCode> {
  let exitCode: ExitCode = ExitCode.passed;
  const end = (code: ExitCode): void => {
    exitCode = code;
  };
  const complain = (message: string): void => terminal.warn(`di-graph: ${message.trim().replace(/\s*\n\s*/g, ' ')}`);

  const program = new Command('di-graph')
    .description(
      'Checks dependency-injection wiring without running it: Guice, Dagger, Koin, Spring, Micronaut, CDI, Quarkus, Camel, Eclipse e4, NestJS, Angular, InversifyJS, tsyringe, Awilix and TypeDI.',
    )
    .version(manifest.version)
    .addHelpText('after', CLOSING_HELP)
    .exitOverride()
    .configureOutput({
      writeOut: terminal.print,
      writeErr: terminal.warn,
      outputError: (message) => complain(message.replace(/^error: /, '')),
    });
  addCheckCommand(program, terminal, end);
  addDiffCommand(program, terminal, end);
  addGraphCommand(program, terminal);
  addWhyCommand(program, terminal, end);
  addUnusedCommand(program, terminal, end);
  program
    .command('mcp')
    .description('serve a coding agent over the Model Context Protocol, on standard input and output')
    .addArgument(folderArgument())
    .action(async (directory: string) => (await import('./mcp')).serveMcp(directory));
  program
    .command('lsp')
    .description('serve an editor over the Language Server Protocol')
    .option('--stdio', 'talk over standard input and output (the default)')
    .option('--clientProcessId <pid>', 'end when this process does')
    .action(async () => (await import('../server/server')).serveOverStdio());

  try {
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    // Commander has already printed its help, version or complaint.
    if (error instanceof CommanderError) return error.exitCode === 0 ? ExitCode.passed : ExitCode.noVerdict;
    complain(error instanceof Error ? error.message : String(error));
    return ExitCode.noVerdict;
  }
}
