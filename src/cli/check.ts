import { type Command, Option } from 'commander';
import type { Analysis } from '../analysis/types';
import { checkReport } from '../ide/report';
import { sarifReport } from '../ide/sarif';
import { counted } from '../ide/wording';
import type { Severity } from '../model/finding';
import { analyzeFolder } from './analyze-folder';
import { folderArgument, parseCount } from './arguments';
import { newFindings, readBaseline, writeBaseline } from './baseline';
import type { Terminal } from './terminal';
import { textReport } from './text-report';

interface CheckOptions {
  readonly format: 'text' | 'json' | 'sarif';
  readonly maxWarnings?: number;
  readonly baseline?: string;
  readonly writeBaseline?: string;
}

export function addCheckCommand(program: Command, terminal: Terminal, fail: () => void): void {
  program
    .command('check')
    .description('report missing bindings, cycles and other faults')
    .addArgument(folderArgument())
    .addOption(new Option('--format <format>', 'what to print').choices(['text', 'json', 'sarif']).default('text'))
    .option('--max-warnings <count>', 'fail if there are more warnings than this', parseCount)
    .option('--baseline <file>', 'leave out the findings that this file lists')
    .addOption(
      new Option('--write-baseline <file>', 'list the present findings in this file, and succeed').conflicts(
        'baseline',
      ),
    )
    .action(async (directory: string, options: CheckOptions) => {
      if (!(await check(directory, options, terminal))) fail();
    });
}

/** True if the project passes. */
async function check(directory: string, options: CheckOptions, terminal: Terminal): Promise<boolean> {
  // Read first, so that a wrong name fails before a long analysis.
  let baseline = options.baseline === undefined ? [] : readBaseline(options.baseline);
  const whole = await analyzeFolder(directory, terminal);
  const printable = whole.findings.filter(({ severity }) => severity !== 'hint');
  if (options.writeBaseline !== undefined) baseline = writeBaseline(options.writeBaseline, printable, whole.sources);

  const findings = newFindings(printable, baseline, whole.sources);
  terminal.print(render({ ...whole, findings }, directory, options, terminal));
  const known = counted(printable.length - findings.length, 'finding');
  if (options.writeBaseline !== undefined) terminal.warn(`Wrote ${known} to ${options.writeBaseline}.`);
  if (options.baseline !== undefined) terminal.warn(`Left out ${known} listed in ${options.baseline}.`);

  const count = (wanted: Severity): number => findings.filter(({ severity }) => severity === wanted).length;
  const hasTooManyWarnings = count('warning') > (options.maxWarnings ?? Infinity);
  if (hasTooManyWarnings)
    terminal.warn(`Found ${counted(count('warning'), 'warning')}; --max-warnings allows ${options.maxWarnings}.`);
  return count('error') === 0 && !hasTooManyWarnings;
}

function render(analysis: Analysis, directory: string, { format }: CheckOptions, terminal: Terminal): string {
  if (format === 'text') return textReport(analysis, directory, terminal.usesColour);
  return JSON.stringify(format === 'json' ? checkReport(analysis) : sarifReport(analysis), undefined, 2);
}
