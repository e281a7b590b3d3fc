import type { Report } from '../../../graph/wiring';
import type { InjectorRecord } from '../model';

/** A test is told of its certain faults where it sets up its injector: the production code that it uses need not be at fault. */
export function findingsOfTest(findings: readonly Report[], record: InjectorRecord): readonly Report[] {
  if (record.demand === 'none') return [];
  return findings.map((finding): Report => {
    const { severity, span, message, notes = [] } = finding;
    if (severity !== 'error') return finding;
    return {
      ...finding,
      severity: 'warning',
      span: record.configuredAt ?? record.span,
      message: `This test's injector fails: ${message}`,
      notes: [{ text: 'It fails here.', span }, ...notes],
      alsoAt: undefined,
    };
  });
}
