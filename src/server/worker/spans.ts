import { groupBy } from '../../model/collections';
import type { Explanation, Finding } from '../../model/finding';
import type { CheckedGraph } from '../../model/graph';
import type { Span } from '../../model/span';
import type { Binding, Module } from '../../model/wiring';

export type SpansByFile = ReadonlyMap<string, readonly Span[]>;

export function byFile(spans: Iterable<Span | undefined>): SpansByFile {
  return groupBy(
    [...spans].filter((span) => span !== undefined),
    ({ file }) => file,
  );
}

export function spansOfFinding(finding: Finding): (Span | undefined)[] {
  const { span, path = [], alsoAt = [] } = finding;
  return [span, ...spansOfNotes(finding), ...path.map((step) => step.span), ...alsoAt];
}

/** Every span that the editor may be shown. */
export function spansOfGraph({ container, nodes, findings, forbidden = [] }: CheckedGraph): SpansByFile {
  const spans = new Set([
    container.span,
    ...container.gaps.map(({ span }) => span),
    ...findings.flatMap(spansOfFinding),
    ...forbidden.map(({ reportedAt }) => reportedAt),
  ]);
  const addBinding = ({ span, definition, key, module }: Binding): void => {
    spans.add(span).add(definition).add(key.declaredAt);
    for (let around: Module | undefined = module; around; around = around.parent) spans.add(around.span);
  };
  for (const { binding, needs } of nodes.values()) {
    addBinding(binding);
    for (const { point, answer } of needs) {
      spans.add(point.span).add(point.key.declaredAt);
      if (answer.status === 'unknown') spans.add(answer.span);
      if (answer.status === 'resolved') for (const one of answer.bindings) if (!nodes.has(one)) addBinding(one);
      if (answer.status !== 'missing') continue;
      answer.candidates?.forEach(addBinding);
      for (const span of spansOfNotes(answer.explanation)) spans.add(span);
    }
  }
  return byFile(spans);
}

function spansOfNotes(explanation: Explanation | undefined): (Span | undefined)[] {
  return explanation?.notes?.map(({ span }) => span) ?? [];
}
