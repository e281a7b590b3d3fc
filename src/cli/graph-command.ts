import { type Command, Option } from 'commander';
import { readAsset } from '../node/open-folder';
import { analyzeFolder } from './analyze-folder';
import { folderArgument, parseCount } from './arguments';
import { GRAPH_FORMATS, type GraphOptions, renderGraph } from './graph';
import { warnOfOmissions } from './omissions';
import type { Terminal } from './terminal';

export function addGraphCommand(program: Command, terminal: Terminal): void {
  program
    .command('graph')
    .description('print the object graph')
    .addArgument(folderArgument())
    .addOption(new Option('--format <format>', 'what to print').choices(GRAPH_FORMATS).default('json'))
    .option('--container <name>', 'only the container with this name or id')
    .option('--focus <name>', 'only the neighbourhood of this class or key')
    .option('--depth <steps>', 'how far the neighbourhood reaches (default: 1)', parseCount)
    .action(async (directory: string, options: GraphOptions) => {
      const host = { readAsset: (name: string) => new TextDecoder().decode(readAsset(name)), note: terminal.warn };
      const analysis = await analyzeFolder(directory, terminal);
      warnOfOmissions(analysis, directory, terminal);
      terminal.print(await renderGraph(analysis, options, host));
    });
}
