import { groupBy } from '../model/collections';
import type { Finding, Fix, TextEdit } from '../model/finding';
import type { CheckedGraph } from '../model/graph';
import type { Span } from '../model/span';
import { idOfJob } from './containers';
import type { WorkspaceWiring } from './wiring';

/** The workspace's faults with or without a fix, before the user's filters. */
export interface Outcome {
  readonly wiring: WorkspaceWiring;
  /** The languages' own, such as syntax errors. */
  readonly notices: readonly Finding[];
  /** A span in a form that is the same with and without the fix. */
  place(span: Span): Span;
}

/** A fix `silences` a fault if the consumer then does without what it asked for. */
export type Verdict = 'mends' | 'silences' | 'fails';

interface Sighting {
  /** Empty for a notice, which belongs to no container. */
  readonly origin: string;
  readonly finding: Finding;
}

/** The new text of each file that a fix edits. */
export function editedTexts({ edits }: Fix, textOf: (file: string) => string | undefined): Map<string, string> {
  const texts = new Map<string, string>();
  for (const [file, inFile] of groupBy(edits, ({ span }) => span.file)) {
    const lastFirst = inFile.sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end).reverse();
    const apply = (text: string, { span, text: added }: TextEdit): string =>
      text.slice(0, span.start) + added + text.slice(span.end);
    texts.set(file, lastFirst.reduce(apply, textOf(file) ?? ''));
  }
  return texts;
}

/** Where a range lies after the edits. It grows to hold the new text that touches it. */
export function movedBy(edits: readonly TextEdit[], range: Span): Span {
  let { start, end } = range;
  for (const { span, text } of edits) {
    if (span.file !== range.file || span.start > range.end) continue;
    const growth = text.length - (span.end - span.start);
    start += span.end < range.start ? growth : Math.min(0, span.start - range.start);
    end += growth + Math.max(0, span.end - range.end);
  }
  return { ...range, start, end };
}

/**
 * The fault must be gone from its place in the container that reported it. Other points and containers may still meet it,
 * as they did before, but no fault may be new or graver.
 */
export function judgeFix(fault: Finding, before: Outcome, after: Outcome): Verdict {
  const origin = originOf(before.wiring, fault.containers?.[0] ?? '');
  const [old, fresh] = [sightingsIn(before), sightingsIn(after)];
  const meets = (places: readonly Span[], { span, alsoAt = [] }: Finding): boolean =>
    [span, ...alsoAt].map(after.place).some((one) => places.some((other) => overlap(one, before.place(other))));

  const remains = ({ origin: where, finding }: Sighting): boolean =>
    where === origin && kindOf(finding) === kindOf(fault) && meets([fault.span], finding);
  if (fresh.some(remains)) return 'fails';

  const oldByKind = groupBy(old, ({ finding }) => kindOf(finding));
  const oldOrigins = new Set(before.wiring.graphs.map(({ container }) => originOf(before.wiring, container.id)));
  const isKnown = ({ origin: where, finding }: Sighting): boolean =>
    (oldByKind.get(kindOf(finding)) ?? []).some(
      (known) =>
        (known.origin === where || !oldOrigins.has(where)) &&
        (known.finding.severity === 'error' || finding.severity !== 'error') &&
        meets([known.finding.span, ...(known.finding.alsoAt ?? [])], finding),
    );
  const counts = ({ finding: { severity } }: Sighting): boolean => severity === 'error' || severity === 'warning';
  if (!fresh.filter(counts).every(isKnown)) return 'fails';

  const optionalIn = ({ wiring }: Outcome): number =>
    optionalPoints(
      wiring.graphs.find(({ container }) => originOf(wiring, container.id) === origin),
      fault.key,
    );
  return optionalIn(after) > optionalIn(before) ? 'silences' : 'mends';
}

function sightingsIn({ wiring, notices }: Outcome): Sighting[] {
  const loose = [...wiring.findings.filter(({ containers }) => !containers), ...notices];
  return [
    ...wiring.graphs.flatMap(({ container, findings }) =>
      findings.map((finding) => ({ origin: originOf(wiring, container.id), finding })),
    ),
    ...loose.map((finding) => ({ origin: '', finding })),
  ];
}

/** A container's id may name its modules, which a fix can change. Its entry point stays. */
function originOf({ origins }: WorkspaceWiring, container: string): string {
  const origin = origins.get(container);
  return origin ? `${idOfJob(origin.job)} ${origin.index}` : '';
}

function kindOf({ code, key = '' }: Finding): string {
  return `${code} ${key}`;
}

function overlap(a: Span, b: Span): boolean {
  return a.file === b.file && (a.start === b.start || (a.start < b.end && b.start < a.end));
}

/** An optional point's key may be the old one in a wrapper, such as `Optional<Clock>`. */
function optionalPoints(graph: CheckedGraph | undefined, key = ''): number {
  return [...(graph?.nodes.values() ?? [])]
    .flatMap(({ needs }) => needs)
    .filter(({ point, answer }) => point.optional || (answer.status === 'resolved' && answer.bindings.length === 0))
    .filter(({ point }) => point.key.label.includes(key)).length;
}
