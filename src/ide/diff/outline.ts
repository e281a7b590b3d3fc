import type { Place } from '../../model/span';
import type { Style } from '../facts';
import type { Fault } from '../faults';
import { counted, firstFew } from '../wording';
import { isEmpty } from './diff';
import type { BindingChange, Outcome, PointChange, SharedChange, Sides, WiringDiff } from './model';

/** A diff with what is needed to tell of it. */
export interface Comparison extends Sides {
  readonly revision: { readonly name: string; readonly commit: string };
  readonly diff: WiringDiff;
}

export type Sign = '+' | '-' | '~';

export interface Line {
  /** Already written in the medium's style. */
  readonly text: string;
  readonly place?: Place;
}

export interface Row extends Line {
  readonly sign: Sign;
  readonly details?: readonly Line[];
}

export interface Section {
  readonly title: string;
  /** What comes is bad news here, and what goes is good. */
  readonly isOfFaults?: boolean;
  readonly rows: readonly Row[];
}

export type Wording = Omit<Style, 'link'>;

export const SIGNS = { added: '+', removed: '-', changed: '~', rewired: '~', unknown: '~' } as const;

const MAX_NAMES = 4;

/** What every medium says of a diff, the gravest first. */
export function outlineOf({ diff, before, after }: Comparison, style: Wording): Section[] {
  const { code, text, arrow } = style;
  const rowOf = (change: SharedChange & { change: keyof typeof SIGNS }, words: string): Row => ({
    sign: SIGNS[change.change],
    text: change.onlyInTests ? `${words}, in ${counted(change.containers.length, 'test')}` : words,
    place: change.place,
  });
  const points = (...wanted: PointChange['change'][]): Row[] =>
    diff.points.filter(({ change }) => wanted.includes(change)).map((point) => rowOf(point, pointText(point, style)));
  const newFaults = diff.newFaults.map(({ cause, ...fault }) => {
    const row = faultRow('+', fault, after, style);
    const causes = cause
      ? [{ text: `Likely cause: ${text(cause.text)}`, place: after.sources.placeOf(cause.span) }]
      : [];
    const notes = (fault.notes ?? []).map((note) => ({
      text: text(note.text),
      place: note.span && after.sources.placeOf(note.span),
    }));
    return { ...row, details: [...causes, ...notes.slice(0, 2), ...(row.details ?? [])], severity: fault.severity };
  });
  return [
    { title: 'New faults', isOfFaults: true, rows: newFaults.sort((a, b) => a.severity.localeCompare(b.severity)) },
    {
      title: 'Faults that are gone',
      isOfFaults: true,
      rows: diff.goneFaults.map((fault) => faultRow('-', fault, before, style)),
    },
    { title: 'Points that became unknown', rows: points('unknown') },
    { title: 'Points that are served differently', rows: points('rewired') },
    { title: 'Bindings', rows: diff.bindings.map((binding) => rowOf(binding, bindingText(binding, style))) },
    {
      title: 'Edges between modules',
      rows: diff.moduleEdges.map((edge) => rowOf(edge, `${code(edge.from)} ${arrow} ${code(edge.to)}`)),
    },
    { title: 'Points added and removed', rows: points('added', 'removed') },
    {
      title: 'Containers',
      rows: diff.containers.map(({ change, name, framework, role, bindings, place }) => ({
        sign: SIGNS[change],
        text: `${code(name)}: ${text(framework)} ${role} with ${counted(bindings, 'binding')}`,
        place,
      })),
    },
  ].filter(({ rows }) => rows.length > 0);
}

export function colourOf(sign: Sign, { isOfFaults = false }: Section): 'green' | 'red' | 'yellow' {
  if (sign === '~') return 'yellow';
  return (sign === '+') === isOfFaults ? 'red' : 'green';
}

/** "1 new error, 0 new warnings, 2 faults gone." */
export function verdictOf(diff: WiringDiff): string {
  if (isEmpty(diff)) return 'No change in the wiring.';
  const count = (severity: Fault['severity']): string =>
    counted(diff.newFaults.filter((fault) => fault.severity === severity).length, `new ${severity}`);
  return `${count('error')}, ${count('warning')}, ${counted(diff.goneFaults.length, 'fault')} gone.`;
}

/** "main (1a2b3c4)" */
export function revisionText({ revision: { name, commit } }: Comparison, { code }: Wording): string {
  return commit.startsWith(name) ? code(commit.slice(0, 7)) : `${code(name)} (${commit.slice(0, 7)})`;
}

/** What the comparison could not see, a sentence each. */
export function caveatsOf({ before, after }: Comparison, { text }: Wording): string[] {
  const files = ({ incomplete }: Sides['after']): string =>
    firstFew([...new Set(incomplete.map(({ span }) => span.file || '.'))], MAX_NAMES, text).join(', ');
  return [
    after.incomplete.length > 0 && `Incomplete: could not analyze all of ${files(after)}.`,
    before !== after &&
      before.incomplete.length > 0 &&
      `Could not analyze all of ${files(before)} in the revision, so old faults may seem new.`,
    after.unread.length > 0 && `Not read: ${after.unread.map((unread) => text(unread.text)).join('; ')}.`,
    after.graphs.length === 0 && 'Found no dependency-injection container.',
  ].filter((caveat) => caveat !== false);
}

function faultRow(sign: Sign, fault: Fault, { sources, graphs }: Sides['after'], style: Wording): Row {
  const { severity, code, message, span, containers = [] } = fault;
  const names = graphs.flatMap(({ container }) => (containers.includes(container.id) ? container.name : []));
  const where = `In ${firstFew([...new Set(names)], MAX_NAMES, style.code).join(', ')}.`;
  return {
    sign,
    text: `${severity} ${code}: ${style.text(message)}`,
    place: sources.placeOf(span),
    details: graphs.length > 1 && names.length > 0 ? [{ text: where }] : [],
  };
}

function bindingText({ name, key, module, differences }: BindingChange, { code, arrow }: Wording): string {
  const title = name === key ? code(name) : `${code(name)} as ${code(key)}`;
  if (differences.length === 0) return module ? `${title} in ${code(module)}` : title;
  const value = (text: string | undefined): string => (text === undefined ? 'none' : code(text));
  const changes = differences.map(({ aspect, before, after }) => `${aspect} ${value(before)} ${arrow} ${value(after)}`);
  return `${title}: ${changes.join('; ')}`;
}

function pointText({ consumer, key, before, after }: PointChange, style: Wording): string {
  const need = `${style.code(consumer)} ${after ? 'needs' : 'no longer needs'} ${style.code(key)}`;
  if (!after) return need;
  const now = outcomeText(after, before, style);
  if (before) return `${need}: was ${outcomeText(before, after, style)}, now ${now}`;
  return now === style.code(key) ? need : `${need}: ${now}`;
}

/** Names only what sets it apart from the other side's. */
function outcomeText(
  { status, providers, reason }: Outcome,
  other: Outcome | undefined,
  { code, text }: Wording,
): string {
  if (status !== 'resolved') return reason ? `unknown, because ${text(reason)}` : status;
  if (providers.length === 0) return 'left empty';
  const others = other?.providers ?? [];
  const own = providers.filter(
    ({ name, module, file }) => !others.some((one) => one.name === name && one.module === module && one.file === file),
  );
  const names = firstFew(own, MAX_NAMES, ({ name, module, file }) => {
    const namesake = others.find((one) => one.name === name);
    const home = namesake && (namesake.module === module ? file : module);
    return home ? `${code(name)} of ${code(home)}` : code(name);
  });
  const kept = providers.length - own.length;
  if (kept === 0) return names.join(', ');
  return own.length === 0 ? counted(kept, 'provider') : `${names.join(', ')} beside ${counted(kept, 'other')}`;
}
