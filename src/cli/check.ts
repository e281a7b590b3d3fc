import { type Command, Option } from 'commander';
import type { Analysis } from '../analysis/types';
import { codeQualityReport } from '../ide/code-quality';
import { checkReport, unknownReport } from '../ide/report';
import { sarifReport } from '../ide/sarif';
import { counted, firstFew } from '../ide/wording';
import type { Finding, Severity } from '../model/finding';
import { parseCount } from './arguments';
import { applyBaseline, type Entry, readBaseline, requireRoomForBaseline, writeBaseline } from './baseline';
import { analyzeScope, concerns, scopeOf } from './check-scope';
import { ExitCode } from './exit-code';
import { warnIfIncomplete } from './omissions';
import { printable, type Terminal } from './terminal';
import { pathFromHere, textReport } from './text-report';

const FORMATS = ['text', 'json', 'sarif', 'gitlab'] as const;
const MAX_STALE_ENTRIES = 20;

interface CheckOptions {
  readonly format: (typeof FORMATS)[number];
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
    .argument('[paths...]', "projects' root folders, or files whose findings to print (default: the current folder)")
    .addOption(new Option('--format <format>', 'what to print').choices(FORMATS).default('text'))
    .option('--max-warnings <count>', 'fail if there are more warnings than this', parseCount)
    .option('--unknown', 'also list the injection points that could not be checked, by reason')
    .option('--allow-empty', 'pass even if no container is found')
    .option('--baseline <file>', 'leave out the findings that this file lists')
    .addOption(
      new Option('--write-baseline <file>', 'list the present findings in this file, and succeed').conflicts(
        'baseline',
      ),
    )
    .action(async (paths: string[], options: CheckOptions) => end(await check(paths, options, terminal)));
}

async function check(paths: readonly string[], options: CheckOptions, terminal: Terminal): Promise<ExitCode> {
  // These come first, so that a mistake shows before a long analysis.
  if (options.unknown && !['text', 'json'].includes(options.format))
    throw new Error('--unknown needs --format text or json');
  let baseline = options.baseline === undefined ? undefined : readBaseline(options.baseline);
  const target = options.writeBaseline;
  if (target !== undefined) requireRoomForBaseline(target);

  const scope = scopeOf(paths);
  if (target !== undefined && scope.files.length > 0) throw new Error('--write-baseline needs folders, not files');

  const { directory } = scope;
  const { analysis: whole, emptyRoots } = await analyzeScope(scope, terminal);
  const lacksContainer =
    emptyRoots.length > 0 && (!options.allowEmpty || (target !== undefined && whole.graphs.length === 0));
  const hasVerdict = whole.incomplete.length === 0 && !lacksContainer;
  const reported = whole.findings.filter(({ severity }) => severity !== 'hint');
  if (target !== undefined && hasVerdict) baseline = writeBaseline(target, reported, whole.sources);

  const { fresh, stale } = baseline ? applyBaseline(reported, baseline, whole.sources) : { fresh: reported, stale: [] };
  const isWanted = (finding: Finding): boolean => concerns(finding, scope.includes);
  const findings = fresh.filter(isWanted);
  // What was not read may still have its findings.
  const staleEntries = hasVerdict ? stale.filter(({ file }) => scope.includes(file)) : [];
  const run = { analysis: { ...whole, findings }, hasVerdict, directory, staleEntries };
  terminal.print(render(run, options, terminal));
  const known = counted(reported.filter(isWanted).length - findings.length, 'finding');
  if (options.baseline !== undefined) {
    terminal.warn(`Left out ${known} listed in ${options.baseline}.`);
    if (staleEntries.length > 0) terminal.warn(staleText(staleEntries, options.baseline));
  }

  const count = (wanted: Severity): number => findings.filter(({ severity }) => severity === wanted).length;
  const hasTooManyWarnings = count('warning') > (options.maxWarnings ?? Infinity);
  if (hasTooManyWarnings)
    terminal.warn(`Found ${counted(count('warning'), 'warning')}; --max-warnings allows ${options.maxWarnings}.`);

  warnIfIncomplete(whole, directory, terminal);
  if (lacksContainer) {
    const advice = target === undefined ? " Give the project's root folder, or pass --allow-empty." : '';
    for (const root of emptyRoots)
      terminal.warn(`di-graph: found no container in '${root}', so nothing was checked.${advice}`);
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

function staleText(entries: readonly Entry[], baseline: string): string {
  return [
    `${baseline} lists ${counted(entries.length, 'finding')} that no longer ${entries.length === 1 ? 'occurs' : 'occur'}; --write-baseline brings it up to date:`,
    ...firstFew(entries, MAX_STALE_ENTRIES, ({ file, code, key }) => printable(`${file} ${code} ${key ?? ''}`.trim())),
  ].join('\n  ');
}

interface Run {
  readonly analysis: Analysis;
  readonly hasVerdict: boolean;
  readonly directory: string;
  readonly staleEntries: readonly Entry[];
}

function render(
  { analysis, hasVerdict, directory, staleEntries }: Run,
  { format, unknown, baseline }: CheckOptions,
  { usesColour }: Terminal,
): string {
  if (format === 'text') return textReport(analysis, { directory, usesColour, hasVerdict, listsUnknown: unknown });
  const reports = {
    json: () => ({
      ...checkReport(analysis),
      unknown: unknown ? unknownReport(analysis) : undefined,
      staleBaseline:
        baseline === undefined
          ? undefined
          : staleEntries.map(({ code, severity, file, key }) => ({ code, severity, file, key })),
    }),
    sarif: () => sarifReport(analysis, hasVerdict),
    gitlab: () => codeQualityReport(analysis, (file) => pathFromHere(file, directory)),
  };
  return JSON.stringify(reports[format](), undefined, 2);
}
