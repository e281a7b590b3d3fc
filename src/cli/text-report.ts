import path from 'node:path';
import picocolors from 'picocolors';
import type { Analysis, Sources } from '../analysis/types';
import { untoldPath } from '../ide/diagnostics';
import { tallyOf } from '../ide/tally';
import { type UnknownGroup, unknownPoints } from '../ide/unknown-points';
import { counted, firstFew, shortened } from '../ide/wording';
import type { Finding, Severity } from '../model/finding';
import type { Span } from '../model/span';
import { printable } from './terminal';

type Colours = ReturnType<typeof picocolors.createColors>;

const SEVERITY_COLOURS = { error: 'red', warning: 'yellow', info: 'blue', hint: 'dim' } as const;
const MAX_EXCERPT_WIDTH = 160;
const MAX_EXCERPT_LEAD = 110;
const MAX_OTHER_PLACES = 5;

/** `file:line:column`, from the folder where the command runs, so that a terminal can open it. */
export function placeText(span: Span, sources: Sources, directory: string): string {
  const { file, line, column } = sources.placeOf(span);
  return printable(`${pathFromHere(file, directory)}:${line}:${column}`);
}

/** A file of the project in `directory`. If it is not below the current folder, it keeps its path in the project. */
export function pathFromHere(file: string, directory: string): string {
  const relative = path.relative('.', path.resolve(directory, file));
  const isNearby = !relative.startsWith('..') && !path.isAbsolute(relative);
  return isNearby ? relative.replaceAll(path.sep, '/') : file;
}

export function pathText(names: readonly string[]): string {
  return printable(shortened(names, (gap) => gap).join(' -> '));
}

export function unreadText({ unread }: Analysis): string {
  return printable(`Not read: ${unread.map(({ text }) => text).join('; ')}.`);
}

export interface TextOptions {
  readonly directory: string;
  readonly usesColour: boolean;
  /** False if the run cannot pass, however few its findings. */
  readonly hasVerdict: boolean;
  readonly listsUnknown?: boolean;
  /** Prints only so many findings, errors first, and quotes no code. */
  readonly briefly?: number;
}

export function textReport(
  analysis: Analysis,
  { directory, usesColour, hasVerdict, listsUnknown, briefly }: TextOptions,
): string {
  const { findings, graphs, sources } = analysis;
  const colours = picocolors.createColors(usesColour);
  const at = (span: Span): string => placeText(span, sources, directory);
  const isBrief = briefly !== undefined;
  const isError = ({ severity }: Finding): number => Number(severity === 'error');
  const ordered = isBrief ? findings.toSorted((a, b) => isError(b) - isError(a)) : findings;
  return [
    ...firstFew(ordered, briefly ?? Infinity, (finding) => findingText(finding, sources, directory, colours, !isBrief)),
    ...(listsUnknown ? unknownPoints(graphs).map((group) => unknownText(group, at, colours)) : []),
    [...omissionLines(analysis).map(colours.yellow), summaryText(analysis, hasVerdict, colours)].join('\n'),
  ].join('\n\n');
}

function unknownText({ reason, span, points }: UnknownGroup, at: (span: Span) => string, colours: Colours): string {
  const title = colours.bold(`${counted(points.length, 'unknown point')}:`);
  return [
    `${title} ${printable(reason)}${span ? colours.dim(` (${at(span)})`) : ''}`,
    ...points.map((point) => `  ${at(point.span)} ${printable(point.key)}`),
  ].join('\n');
}

export function omissionLines(analysis: Analysis): string[] {
  const files = [...new Set(analysis.incomplete.map(({ span }) => span.file || '.'))];
  const named = firstFew(files, MAX_OTHER_PLACES, printable).join(', ');
  return [
    ...(files.length > 0 ? [`Incomplete: could not analyze all of ${named}.`] : []),
    ...(analysis.unread.length > 0 ? [unreadText(analysis)] : []),
  ];
}

function findingText(
  finding: Finding,
  sources: Sources,
  directory: string,
  colours: Colours,
  quotesCode: boolean,
): string {
  const { severity, code, span, message, notes = [], alsoAt = [] } = finding;
  const steps = untoldPath(finding);
  const paint = colours[SEVERITY_COLOURS[severity]];
  const at = (place: Span): string => placeText(place, sources, directory);
  const details = [
    printable(message),
    ...notes.map((note) => printable(note.text) + (note.span ? colours.dim(` (${at(note.span)})`) : '')),
    ...(steps.length > 0 ? [`Path: ${pathText(steps)}`] : []),
    ...(alsoAt.length > 0 ? [`Also at: ${firstFew(alsoAt, MAX_OTHER_PLACES, at).join(', ')}`] : []),
    ...(quotesCode ? excerpt(span, sources, paint, colours) : []),
  ];
  return [`${colours.bold(at(span))} ${paint(severity)} ${code}`, ...details.map((line) => `  ${line}`)].join('\n');
}

/** The span's first line, underlined. */
function excerpt(marked: Span, sources: Sources, paint: (text: string) => string, colours: Colours): string[] {
  const span = sources.rangeOf(marked);
  const text = sources.text(span.file);
  if (text === undefined || span.end === span.start) return [];
  const { line, column } = sources.placeOf(span);
  const lead = text.slice(span.start - (column - 1), span.start).trimStart();
  const before = printable(lead.length > MAX_EXCERPT_LEAD ? `…${lead.slice(-MAX_EXCERPT_LEAD)}` : lead);
  const rest = printable(
    text.slice(span.start, span.start + MAX_EXCERPT_WIDTH - before.length).replace(/[\r\n].*/s, ''),
  ).trimEnd();
  const underline = '^'.repeat(Math.max(1, widthOf(rest.slice(0, span.end - span.start))));
  const margin = ' '.repeat(String(line).length);
  return [
    `${colours.dim(`  ${line} |`)} ${before}${rest}`,
    `${colours.dim(`  ${margin} |`)} ${' '.repeat(widthOf(before))}${paint(underline)}`,
  ];
}

/** Terminal cells: none for a combining mark, two for an emoji or an East Asian character. */
function widthOf(text: string): number {
  return [
    ...text
      .replace(/\p{M}/gu, '')
      .replace(/[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}]/gu, '  '),
  ].length;
}

function summaryText({ findings, graphs, fileCount }: Analysis, hasVerdict: boolean, colours: Colours): string {
  const count = (wanted: Severity): number => findings.filter(({ severity }) => severity === wanted).length;
  const verdict = `${counted(count('error'), 'error')}, ${counted(count('warning'), 'warning')}.`;
  const paint = count('error') > 0 ? colours.red : count('warning') > 0 || !hasVerdict ? colours.yellow : colours.green;
  const files = counted(fileCount, 'Java or TypeScript file');
  if (graphs.length === 0) return `${paint(verdict)} Found no dependency-injection container in ${files}.`;
  const { resolved, missing, unknown } = tallyOf(graphs);
  return (
    `${paint(verdict)} ${counted(graphs.length, 'container')} in ${counted(fileCount, 'file')}. ` +
    `Injection points: ${resolved} resolved, ${missing} missing, ${unknown} unknown.`
  );
}
