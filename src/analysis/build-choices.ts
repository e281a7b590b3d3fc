import type { WorkingGraph } from '../graph/wiring';
import { mapDefined } from '../model/collections';
import type { Finding } from '../model/finding';
import type { GraphNode, Injection } from '../model/graph';
import { type Span, spanId } from '../model/span';
import type { Binding } from '../model/wiring';
import type { Coexistence, Workspace } from '../workspace/types';

const REASON = 'a profile or a branch of the build chooses among the projects that bind it';

/** A class path has the projects of every profile and branch. Rivals among them are a fault only if one build has two. */
export function withoutRivalsOfOtherBuilds(graph: WorkingGraph, workspace: Workspace): WorkingGraph {
  const { container, nodes, findings } = graph;
  if (!container.span || !findings.some(({ code }) => code === 'ambiguous-binding' || code === 'duplicate-binding'))
    return graph;
  const home = workspace.sourceSetOf(container.span.file);
  const coexistenceOf = (rivals: readonly (Span | undefined)[]): Coexistence => {
    const sets = rivals.map((span) => (span ? workspace.sourceSetOf(span.file) : home));
    const pairs = sets.flatMap((one, at) => sets.slice(0, at).map((other) => home.hasBoth?.(one, other) ?? 'always'));
    if (pairs.length === 0 || pairs.includes('always')) return 'always';
    return pairs.includes('sometimes') ? 'sometimes' : 'not-known';
  };

  const atPoints = new Map<string, Coexistence>();
  const settled = (injection: Injection): Injection => {
    const { answer, point } = injection;
    if (answer.status !== 'missing' || !answer.candidates) return injection;
    const coexistence = coexistenceOf(answer.candidates.map(({ span }) => span));
    atPoints.set(spanId(point.span), coexistence);
    return coexistence === 'not-known' ? { ...injection, answer: { status: 'unknown', reason: REASON } } : injection;
  };
  const settledNodes = Array.from(nodes, ([binding, node]): [Binding, GraphNode] => [
    binding,
    { ...node, needs: node.needs.map(settled) },
  ]);
  const judge = (finding: Finding): Coexistence | undefined => {
    if (finding.code === 'duplicate-binding') return coexistenceOf(placesOf(finding));
    if (finding.code !== 'ambiguous-binding') return undefined;
    return mapDefined(placesOf(finding), (span) => atPoints.get(spanId(span)))[0];
  };
  const verdicts = findings.map((finding) => ({ finding, coexistence: judge(finding) ?? 'always' }));
  if (verdicts.every(({ coexistence }) => coexistence === 'always')) return graph;
  return {
    ...graph,
    nodes: new Map(settledNodes),
    findings: verdicts.flatMap(({ finding, coexistence }) => {
      if (coexistence === 'not-known') return [];
      return coexistence === 'sometimes' && finding.severity === 'error'
        ? { ...finding, severity: 'warning' }
        : finding;
    }),
  };
}

/** The other binding, or the point of a test's fault, may be only in a note. */
function placesOf({ span, alsoAt, notes = [] }: Finding): Span[] {
  return [span, ...(alsoAt?.length ? alsoAt : mapDefined(notes, (note) => note.span))];
}
