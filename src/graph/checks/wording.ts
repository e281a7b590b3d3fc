import type { Note, Severity } from '../../model/finding';
import type { Injection } from '../../model/graph';
import type { Demand } from '../../model/wiring';

/** A longer path keeps its two ends. */
const PATH_LIMIT = 24;

export function severityOf(demand: Demand): Severity {
  return demand === 'certain' ? 'error' : 'warning';
}

/** The consumers along some edges, each at the place where it asks for the next. */
export function stepsOf(edges: readonly Injection[]): Note[] {
  return withinLimit(
    edges
      .filter(({ point }) => point.via !== 'link')
      .map(({ consumer, point }) => ({ text: consumer.name, span: point.span })),
  );
}

export function withinLimit(steps: Note[]): Note[] {
  if (steps.length <= PATH_LIMIT) return steps;
  const half = PATH_LIMIT / 2;
  return [...steps.slice(0, half), { text: `(${steps.length - PATH_LIMIT} more)` }, ...steps.slice(-half)];
}
