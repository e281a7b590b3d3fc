import { type Command, Option } from 'commander';
import type { Analysis } from '../analysis/types';
import { checkReport, unknownReport } from '../ide/report';
import { sarifReport } from '../ide/sarif';
import { counted } from '../ide/wording';
import type { Severity } from '../model/finding';
import { analyzeFolder } from './analyze-folder';
import { folderArgument, parseCount } from './arguments';
import { newFindings, readBaseline, requireRoomForBaseline, writeBaseline } from './baseline';
import { ExitCode } from './exit-code';
import { warnIfIncomplete } from './omissions';
import type { Terminal } from './terminal';
import { textReport } from './text-report';

interface CheckOptions {
  readonly format: 'text' | 'json' | 'sarif';
  readonly maxWarnings?: number;
  readonly unknown?: boolean;
  readonly allowEmpty?: boolean;
  readonly baseline?: string;
  readonly writeBaseline?: string;
}

export function addCheckCommand(program: Command, terminal: Terminal, end: (code: ExitCode) => void): void {
  program
    .command('check')
    .description('report missing bindings, cycles and other faults')
    .addArgument(folderArgument())
    .addOption(new Option('--format <format>', 'what to print').choices(['text', 'json', 'sarif']).default('text'))
    .option('--max-warnings <count>', 'fail if there are more warnings than this', parseCount)
    .option('--unknown', 'also list the injection points that could not be checked, by reason')
    .option('--allow-empty', 'pass even if no container is found')
    .option('--baseline <file>', 'leave out the findings that this file lists')
    .addOption(
      new Option('--write-baseline <file>', 'list the present findings in this file, and succeed').conflicts(
        'baseline',
      ),
    )
    .action(async (directory: string, options: CheckOptions) => end(await check(directory, options, terminal)));
}

async function check(directory: string, options: CheckOptions, terminal: Terminal): Promise<ExitCode> {
  // These come first, so that a mistake shows before a long analysis.
  if (options.unknown && options.format === 'sarif') throw new Error('--unknown needs --format text or json');
  let baseline = options.baseline === undefined ? undefined : readBaseline(options.baseline);
  const target = options.writeBaseline;
  if (target !== undefined) requireRoomForBaseline(target);

  const whole = await analyzeFolder(directory, terminal);
  const isEmpty = whole.graphs.length === 0;
  const lacksContainer = isEmpty && (!options.allowEmpty || target !== undefined);
  const hasVerdict = whole.incomplete.length === 0 && !lacksContainer;
  const printable = whole.findings.filter(({ severity }) => severity !== 'hint');
  if (target !== undefined && hasVerdict) baseline = writeBaseline(target, printable, whole.sources);

  const findings = baseline ? newFindings(printable, baseline, whole.sources) : printable;
  terminal.print(render({ ...whole, findings }, hasVerdict, directory, options, terminal));
  const known = counted(printable.length - findings.length, 'finding');
  if (options.baseline !== undefined) terminal.warn(`Left out ${known} listed in ${options.baseline}.`);

  const count = (wanted: Severity): number => findings.filter(({ severity }) => severity === wanted).length;
  const hasTooManyWarnings = count('warning') > (options.maxWarnings ?? Infinity);
  if (hasTooManyWarnings)
    terminal.warn(`Found ${counted(count('warning'), 'warning')}; --max-warnings allows ${options.maxWarnings}.`);

  warnIfIncomplete(whole, directory, terminal);
  if (lacksContainer) {
    const advice = target === undefined ? " Give the project's root folder, or pass --allow-empty." : '';
    terminal.warn(`di-graph: found no container in '${directory}', so nothing was checked.${advice}`);
  }
  if (target !== undefined) {
    terminal.warn(
      hasVerdict
        ? `Wrote ${known} to ${target}.`
        : `di-graph: did not write ${target}: a baseline needs a complete run that finds a container.`,
    );
  }
  if (!hasVerdict) return ExitCode.noVerdict;
  return count('error') > 0 || hasTooManyWarnings ? ExitCode.failed : ExitCode.passed;
}

function render(
  analysis: Analysis,
  hasVerdict: boolean,
  directory: string,
  { format, unknown }: CheckOptions,
  { usesColour }: Terminal,
): string {
  if (format === 'text') return textReport(analysis, { directory, usesColour, hasVerdict, listsUnknown: unknown });
  const report =
    format === 'json'
      ? { ...checkReport(analysis), unknown: unknown ? unknownReport(analysis) : undefined }
      : sarifReport(analysis, hasVerdict);
  return JSON.stringify(report, undefined, 2);
}
