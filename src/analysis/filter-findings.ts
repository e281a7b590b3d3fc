import type { Finding } from '../model/finding';
import { compareSpans } from '../model/span';
import type { Configuration } from '../workspace/types';
import { isSuppressed } from './suppressions';
import type { Sources } from './types';

/** Applies the severities of `di-graph.json` and the suppression comments, and sorts by place. */
export function filterFindings<F extends Finding>(
  findings: readonly F[],
  { severity }: Configuration,
  sources: Sources,
): F[] {
  return findings
    .flatMap((finding) => {
      const wanted = severity[finding.code] ?? finding.severity;
      return wanted === 'off' || isSuppressed(finding, sources) ? [] : [{ ...finding, severity: wanted }];
    })
    .map((finding) => ({ finding, placed: { ...finding, span: sources.rangeOf(finding.span) } }))
    .sort((a, b) => byPlace(a.placed, b.placed))
    .map(({ finding }) => finding);
}

export function byPlace(a: Finding, b: Finding): number {
  return compareSpans(a.span, b.span) || a.code.localeCompare(b.code) || a.message.localeCompare(b.message);
}
