import { groupBy, uniqueBy } from '../model/collections';
import type { Finding, Severity } from '../model/finding';
import type { CheckedGraph } from '../model/graph';
import { type Span, compareSpans, spanId } from '../model/span';

const GRAVITY: readonly Severity[] = ['error', 'warning', 'info', 'hint'];

interface Sighting {
  readonly finding: Finding;
  readonly graph: CheckedGraph;
}

interface Fault {
  readonly finding: Finding;
  readonly containers: Set<string>;
  readonly spans: Span[];
}

/** One fault is one report: findings that share a code, a key, a place and a cause become one. */
export function mergeFindings(graphs: readonly CheckedGraph[]): Finding[] {
  const sightings = graphs
    .flatMap((graph) => graph.findings.map((finding): Sighting => ({ finding, graph })))
    .sort(
      (a, b) =>
        GRAVITY.indexOf(a.finding.severity) - GRAVITY.indexOf(b.finding.severity) ||
        Number(a.graph.container.role === 'test') - Number(b.graph.container.role === 'test') ||
        compareSpans(a.finding.span, b.finding.span),
    );
  return [...groupBy(sightings, ({ finding }) => `${finding.code} ${finding.key ?? ''}`).values()]
    .flatMap(faultsAmong)
    .map(({ finding, containers, spans }) => ({
      ...finding,
      containers: [...containers],
      alsoAt: uniqueBy(spans, spanId).slice(1),
    }));
}

/** All have the same code and key. */
function faultsAmong(sightings: readonly Sighting[]): Fault[] {
  const names = new Set(sightings.flatMap(namesAround).flatMap(wordsOf));
  const faultAt = new Map<string, Fault>();
  const faults = new Set<Fault>();
  for (const sighting of sightings) {
    const { finding, graph } = sighting;
    const cause = sightings.length > 1 ? causeOf(sighting, names) : '';
    const spans = placesOf(finding);
    const places = spans.map((span) => `${spanId(span)} ${cause}`);
    const fault = places.map((place) => faultAt.get(place)).find(Boolean) ?? {
      finding,
      containers: new Set(),
      spans: [],
    };
    fault.containers.add(graph.container.id);
    for (const span of spans) fault.spans.push(span);
    for (const place of places) if (!faultAt.has(place)) faultAt.set(place, fault);
    faults.add(fault);
  }
  return [...faults];
}

/** What tells two faults at one place apart. `names` are the words that only say where a fault was met. */
function causeOf({ finding, graph }: Sighting, names: ReadonlySet<string>): string {
  const { code, message, path = [], notes = [] } = finding;
  if (code === 'missing-binding') return '';
  if (code === 'dependency-cycle' && path.length > 0)
    return asSet([...placesOf(finding).map(spanId), ...path.map(({ text }) => text)]);
  if (code === 'duplicate-binding') {
    const home = graph.container.span && spanId(graph.container.span);
    const places = [...placesOf(finding), ...notes.flatMap(({ span }) => span ?? [])];
    return asSet(places.map(spanId).filter((place) => place !== home));
  }
  const candidates = code === 'ambiguous-binding' ? candidatesAt(graph, finding.span) : [];
  return asSet(candidates.length > 0 ? candidates : wordsOf(message).filter((word) => !names.has(word)));
}

function candidatesAt({ nodes }: CheckedGraph, place: Span): string[] {
  const found: string[] = [];
  for (const { needs } of nodes.values()) {
    for (const { point, answer } of needs) {
      if (answer.status !== 'missing' || compareSpans(point.span, place) !== 0) continue;
      for (const { name, span, definition = span } of answer.candidates ?? [])
        found.push(`${name} ${definition ? spanId(definition) : ''}`);
    }
  }
  return found;
}

function namesAround({ finding: { path = [] }, graph }: Sighting): string[] {
  return [graph.container.name, ...path.map(({ text }) => text)];
}

function placesOf({ span, alsoAt = [] }: Finding): Span[] {
  return [span, ...alsoAt];
}

function wordsOf(text: string): string[] {
  return text.match(/[\p{L}\p{N}_$]+/gu) ?? [];
}

function asSet(items: readonly string[]): string {
  return [...new Set(items)].sort().join('\n');
}
