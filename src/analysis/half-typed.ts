import type { WorkingGraph } from '../graph/wiring';
import type { Program } from '../languages/front-end';
import { lazy } from '../model/collections';
import type { Finding, FindingCode } from '../model/finding';
import type { CheckedGraph, GraphNode, Injection } from '../model/graph';
import { compareSpans } from '../model/span';
import { isSyntaxError } from '../model/syntax-errors';
import type { Binding, Gap, Module } from '../model/wiring';

/** Code that was lost may have replaced, removed or completed a binding. What it may have added, the frameworks allow for. */
const FAULTS_OF_LOST_CODE: ReadonlySet<FindingCode> = new Set([
  'ambiguous-binding',
  'duplicate-binding',
  'invalid-binding',
]);

/** Takes back the faults that a syntax error may have caused. */
export function withoutUncertainFaults(graph: WorkingGraph, program: Program): WorkingGraph {
  const { container, findings } = graph;
  if (findings.length === 0) return graph;
  const damage = [
    ...(program.damageAround?.(
      container.span?.file,
      lazy(() => filesOf(graph)),
    ) ?? []),
  ].sort((a, b) => compareSpans(a.span, b.span));
  // Where the language tells what an error bears on, that is enough.
  const lostCode = container.gaps.find(
    (gap) => isSyntaxError(gap) && !damage.some(({ span }) => span.file === gap.span?.file),
  );
  if (damage.length === 0 && !lostCode) return graph;

  const damageHiding = (code: FindingCode, label = ''): Gap | undefined =>
    damage.find((one) => code !== 'dependency-cycle' && one.bearsOn(label)) ??
    (FAULTS_OF_LOST_CODE.has(code) ? lostCode : undefined);
  const isMisread = ({ code, span }: Finding): boolean =>
    code !== 'dependency-cycle' && code !== 'missing-binding' && damage.some((one) => one.span.file === span.file);
  const uncertain = (injection: Injection): Injection => {
    const { answer, point } = injection;
    const gap =
      answer.status === 'missing' ? damageHiding(answer.code ?? 'missing-binding', point.key.label) : undefined;
    return gap ? { ...injection, answer: { status: 'unknown', reason: gap.reason, span: gap.span } } : injection;
  };
  return {
    ...graph,
    nodes: new Map(
      Array.from(graph.nodes, ([binding, node]): [Binding, GraphNode] => [
        binding,
        { ...node, needs: node.needs.map(uncertain) },
      ]),
    ),
    findings: findings.filter(
      (finding) => finding.code === 'not-analyzed' || !(damageHiding(finding.code, finding.key) ?? isMisread(finding)),
    ),
  };
}

/** Those that declare the container, or a part or key of it. */
function filesOf({ container, nodes }: CheckedGraph): Set<string | undefined> {
  const files = new Set([container.span?.file, ...container.gaps.filter(isSyntaxError).map(({ span }) => span?.file)]);
  for (const {
    binding: { kind, key, span, definition, module },
    needs,
  } of nodes.values()) {
    if (kind !== 'entry') files.add(span?.file).add(definition?.file).add(key.declaredAt?.file);
    for (let around: Module | undefined = module; around; around = around.parent) files.add(around.span?.file);
    for (const { point } of needs) files.add(point.key.declaredAt?.file);
  }
  return files;
}
