import { type Command, Option } from 'commander';
import path from 'node:path';
import picocolors from 'picocolors';
import type { Analysis } from '../analysis/types';
import { counted } from '../ide/wording';
import type { CleanUp, Unjudged } from '../model/clean-up';
import { groupBy } from '../model/collections';
import type { Span } from '../model/span';
import { openFolder } from '../node/open-folder';
import { requireReadableFolder, withProgress } from './analyze-folder';
import { folderArgument } from './arguments';
import { ExitCode } from './exit-code';
import { warnOfOmissions } from './omissions';
import { printable, type Terminal } from './terminal';
import { placeText } from './text-report';

interface UnusedOptions {
  readonly format: 'text' | 'json';
  readonly all?: boolean;
}

/** For each reason, unless `--all` is given. */
const MAX_UNJUDGED = 5;

export function addUnusedCommand(program: Command, terminal: Terminal, end: (code: ExitCode) => void): void {
  program
    .command('unused')
    .description('list providers, imports and exports that could go, and services that exist several times')
    .addArgument(folderArgument())
    .addOption(new Option('--format <format>', 'what to print').choices(['text', 'json']).default('text'))
    .option('--all', 'list everything that could not be judged, and not only the first few for each reason')
    .action(async (directory: string, options: UnusedOptions) => end(await unused(directory, options, terminal)));
}

async function unused(directory: string, options: UnusedOptions, terminal: Terminal): Promise<ExitCode> {
  requireReadableFolder(directory);
  const analyzer = openFolder(path.resolve(directory));
  const analysis = await withProgress(terminal, (progress) => analyzer.analyze(progress));
  const cleanUp = await withProgress(terminal, (progress) => analyzer.cleanUp(progress));
  terminal.print(
    options.format === 'json'
      ? JSON.stringify(jsonOf(cleanUp, analysis), undefined, 2)
      : textOf(cleanUp, analysis, directory, options, terminal),
  );
  warnOfOmissions(analysis, directory, terminal);
  const isEmpty = analysis.graphs.length === 0;
  if (isEmpty) terminal.warn(`di-graph: found no container in '${directory}', so nothing was judged.`);
  const hasVerdict = !isEmpty && analysis.incomplete.length === 0 && !cleanUp.findings.some(({ omission }) => omission);
  return hasVerdict ? ExitCode.passed : ExitCode.noVerdict;
}

function jsonOf({ findings, unjudged }: CleanUp, { sources }: Analysis): object {
  const at = (span: Span | undefined): object | undefined => span && sources.placeOf(span);
  return {
    findings: findings.map(({ code, key, message, span, notes = [] }) => ({
      code,
      name: key,
      message,
      ...at(span),
      notes: notes.map((note) => ({ message: note.text, ...at(note.span) })),
    })),
    unjudged: unjudged.map(({ code, name, span, doubt }) => ({
      code,
      name,
      ...at(span),
      reason: doubt.reason,
      cause: at(doubt.span),
    })),
  };
}

function textOf(
  { findings, unjudged }: CleanUp,
  { sources }: Analysis,
  directory: string,
  { all }: UnusedOptions,
  { usesColour }: Terminal,
): string {
  const { bold, dim } = picocolors.createColors(usesColour);
  const at = (span: Span): string => placeText(span, sources, directory);
  const aside = (span: Span | undefined): string => (span ? dim(` (${at(span)})`) : '');
  const found = findings.map(({ code, span, message, notes = [] }) =>
    [
      `${bold(at(span))} ${code}: ${printable(message)}`,
      ...notes.map((note) => `  ${printable(note.text)}${aside(note.span)}`),
    ].join('\n'),
  );
  const line = ({ code, name, span, doubt }: Unjudged): string =>
    `  ${at(span)} ${code.replace('unused-', '')} ${printable(name)}${aside(doubt.span)}`;
  const doubts = [...groupBy(unjudged, ({ doubt }) => doubt.reason)].map(([reason, alike]) => {
    const shown = all ? alike : alike.slice(0, MAX_UNJUDGED);
    const rest = shown.length < alike.length ? [`  and ${alike.length - shown.length} more; --all lists them`] : [];
    return [`${bold(`${alike.length} not judged:`)} ${printable(reason)}`, ...shown.map(line), ...rest].join('\n');
  });
  const count = (code: string, noun: string): string =>
    counted(findings.filter((finding) => finding.code === code).length, noun);
  const summary =
    `${count('unused-binding', 'binding')}, ${count('unused-import', 'import')} and ${count('unused-export', 'export')} could go. ` +
    `${count('duplicate-instance', 'duplicated service')}. ${unjudged.length} not judged.`;
  return [found.join('\n'), ...doubts, summary].filter(Boolean).join('\n\n');
}
