import type { Log } from 'sarif';
import type { Finding } from '../../model/finding';
import type { Place } from '../../model/span';
import { type CheckReport, checkReport, type DiagnosticReport, diagnosticReport } from '../report';
import { sarifReport } from '../sarif';
import type { NewFault, WiringDiff } from './model';
import type { Comparison } from './outline';

/** The JSON of `di-graph diff`. Programs rely on it: add fields, and never rename or remove one. */
export interface DiffReport extends Omit<WiringDiff, 'newFaults' | 'goneFaults'> {
  readonly version: number;
  readonly revision: Comparison['revision'];
  readonly newFaults: readonly (DiagnosticReport & {
    readonly cause?: Place & { readonly message: string; readonly isFileDeleted: boolean };
  })[];
  readonly goneFaults: readonly DiagnosticReport[];
  readonly summary: Readonly<Record<'before' | 'after', CheckReport['summary']>>;
}

export function diffReport({ revision: { name, commit }, diff, before, after }: Comparison): DiffReport {
  const summaryOf = (analysis: typeof after): CheckReport['summary'] =>
    checkReport({ ...analysis, findings: [] }).summary;
  return {
    version: 1,
    revision: { name, commit },
    ...diff,
    newFaults: diff.newFaults.map(({ cause, ...fault }) => ({
      ...diagnosticReport(fault, after.sources),
      cause: cause && { message: cause.text, ...after.sources.placeOf(cause.span), isFileDeleted: cause.isFileDeleted },
    })),
    goneFaults: diff.goneFaults.map((fault) => diagnosticReport(fault, before.sources)),
    summary: { before: summaryOf(before), after: summaryOf(after) },
  };
}

/** The new faults. A review shows only what lies on changed lines, so each is placed at its cause. */
export function diffAsSarif({ diff, after }: Comparison, isSuccessful: boolean): Log {
  const atCause = ({ cause, ...fault }: NewFault): Finding => {
    if (!cause) return fault;
    const { span, notes = [] } = fault;
    if (cause.isFileDeleted)
      return { ...fault, notes: [{ text: `Likely cause: ${cause.span.file} was deleted.` }, ...notes] };
    const { file, line } = after.sources.placeOf(span);
    const told = [{ text: `Likely cause: ${cause.text}` }, { text: `The fault shows at ${file}:${line}.`, span }];
    return { ...fault, span: cause.span, notes: [...told, ...notes] };
  };
  return sarifReport({ ...after, findings: diff.newFaults.map(atCause) }, isSuccessful);
}
