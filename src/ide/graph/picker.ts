import { counted } from '../wording';
import type { ContainerSummary } from './view-graph';

/** The row that stands for all test containers until it is chosen. */
export interface FoldedTests {
  readonly tests: number;
  /** How many of them have a fault. */
  readonly faults: number;
}

export function detailOf({ framework, role, bindings, file }: ContainerSummary): string {
  return [framework, role !== 'application' && role, counted(bindings, 'binding'), file].filter(Boolean).join(' · ');
}

/** The containers that have every word of the query. With no query, tests are folded behind the others. */
export function pickerRows(
  containers: readonly ContainerSummary[],
  query: string,
  foldsTests: boolean,
): (ContainerSummary | FoldedTests)[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const found = containers.filter((container) => {
    const text = `${container.name} ${detailOf(container)}`.toLowerCase();
    return words.every((word) => text.includes(word));
  });
  const tests = found.filter(({ role }) => role === 'test');
  const others = found.filter(({ role }) => role !== 'test');
  if (!foldsTests || words.length > 0 || tests.length === 0 || others.length === 0) return [...others, ...tests];
  return [...others, { tests: tests.length, faults: tests.filter(({ faults }) => faults > 0).length }];
}
