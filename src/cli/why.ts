import { type Command, Option } from 'commander';
import { similarKeys, why } from '../ide/why';
import { containerReports, type WhyReport } from '../ide/why-report';
import { analyzeFolder } from './analyze-folder';
import { folderArgument } from './arguments';
import { ExitCode } from './exit-code';
import { warnOfOmissions } from './omissions';
import type { Terminal } from './terminal';
import { impactText, notFoundText, whyText } from './why-text';

const FEW = { maxContainers: 10, maxLines: 20, afterFoldedTests: ' --all prints them.' };
const ALL = { maxContainers: Infinity, maxLines: Infinity };

interface WhyOptions {
  readonly format: 'text' | 'json';
  readonly impact?: boolean;
  readonly all?: boolean;
}

export function addWhyCommand(program: Command, terminal: Terminal, end: (code: ExitCode) => void): void {
  program
    .command('why')
    .description('print what provides a key, and the paths that need it')
    .argument('<key>', 'a type, token, class, provider method or module, by its name')
    .addArgument(folderArgument())
    .addOption(new Option('--format <format>', 'what to print').choices(['text', 'json']).default('text'))
    .option('--impact', 'print all that depends on it, directly or not')
    .option(
      '--all',
      `print the containers of tests, more than ${FEW.maxContainers} containers, and more than ${FEW.maxLines} paths in each`,
    )
    .action(async (name: string, directory: string, { format, impact = false, all }: WhyOptions) => {
      const analysis = await analyzeFolder(directory, terminal);
      warnOfOmissions(analysis, directory, terminal);
      const stories = why(analysis, name);
      const isFound = stories.length > 0;
      if (format === 'json') {
        const containers = containerReports(stories, analysis.sources, impact);
        const report: WhyReport = { version: 1, name, similar: isFound ? [] : similarKeys(analysis, name), containers };
        terminal.print(JSON.stringify(report, undefined, 2));
      } else if (isFound) {
        terminal.print((impact ? impactText : whyText)(stories, analysis, { directory, ...(all ? ALL : FEW) }));
      }
      if (isFound) return;
      terminal.warn(notFoundText(analysis, name));
      end(ExitCode.failed);
    });
}
