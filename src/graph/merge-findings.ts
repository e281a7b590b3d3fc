import { uniqueBy } from '../model/collections';
import type { Finding, Severity } from '../model/finding';
import type { CheckedGraph } from '../model/graph';
import { type Span, compareSpans, spanId } from '../model/span';

const GRAVITY: readonly Severity[] = ['error', 'warning', 'info', 'hint'];

/** One fault is one report: findings of different containers that share a code, a key and a place become one. */
export function mergeFindings(graphs: readonly CheckedGraph[]): Finding[] {
  const met = graphs
    .flatMap(({ container, findings }) => findings.map((finding) => ({ finding, container })))
    .sort(
      (a, b) =>
        GRAVITY.indexOf(a.finding.severity) - GRAVITY.indexOf(b.finding.severity) ||
        Number(a.container.role === 'test') - Number(b.container.role === 'test') ||
        compareSpans(a.finding.span, b.finding.span),
    );

  interface Fault {
    readonly finding: Finding;
    readonly containers: Set<string>;
    readonly spans: Span[];
  }
  const faultAt = new Map<string, Fault>();
  const faults = new Set<Fault>();
  for (const { finding, container } of met) {
    const spans = [finding.span, ...(finding.alsoAt ?? [])];
    const places = spans.map((span) => `${finding.code} ${finding.key ?? ''} ${spanId(span)}`);
    const fault = places.map((place) => faultAt.get(place)).find(Boolean) ?? {
      finding,
      containers: new Set(),
      spans: [],
    };
    fault.containers.add(container.id);
    for (const span of spans) fault.spans.push(span);
    for (const place of places) if (!faultAt.has(place)) faultAt.set(place, fault);
    faults.add(fault);
  }
  return [...faults].map(({ finding, containers, spans }) => ({
    ...finding,
    containers: [...containers],
    alsoAt: uniqueBy(spans, spanId).slice(1),
  }));
}
