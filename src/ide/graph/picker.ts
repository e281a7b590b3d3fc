import { counted } from '../wording';
import { applicationsAmong } from './overview';
import type { ContainerSummary } from './view-graph';

/** The row that stands for all test containers until it is chosen. */
export interface FoldedTests {
  readonly tests: number;
  /** How many of them have a fault. */
  readonly faults: number;
}

/** The row that leads to the overview. */
export interface AllApplications {
  readonly applications: number;
}

export type PickerRow = ContainerSummary | FoldedTests | AllApplications;

export function detailOf({ framework, role, bindings, changes = 0, file }: ContainerSummary): string {
  return [
    framework,
    role !== 'application' && role,
    counted(bindings, 'binding'),
    changes > 0 && counted(changes, 'change'),
    file,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** The containers that have every word of the query. With no query, the overview comes first, and tests are folded behind the others. */
export function pickerRows(containers: readonly ContainerSummary[], query: string, foldsTests: boolean): PickerRow[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const found = containers.filter((container) => {
    const text = `${container.name} ${detailOf(container)}`.toLowerCase();
    return words.every((word) => text.includes(word));
  });
  const tests = found.filter(({ role }) => role === 'test');
  const others = found.filter(({ role }) => role !== 'test');
  if (words.length > 0) return [...others, ...tests];
  const applications = applicationsAmong(containers.map((summary) => ({ summary }))).length;
  const first = [...(applications > 0 ? [{ applications }] : []), ...others];
  if (!foldsTests || tests.length === 0 || others.length === 0) return [...first, ...tests];
  return [...first, { tests: tests.length, faults: tests.filter(({ faults }) => faults > 0).length }];
}
