import type { Analysis } from '../analysis/types';
import type { Severity } from '../model/finding';
import { countingFingerprints } from './fingerprint';

const SEVERITIES = { error: 'critical', warning: 'minor', info: 'info', hint: 'info' } as const;

/** An entry of GitLab's Code Quality report. */
export interface CodeQualityIssue {
  readonly check_name: string;
  readonly description: string;
  readonly severity: (typeof SEVERITIES)[Severity];
  /** GitLab shows one of the entries that share it, and compares branches by it. */
  readonly fingerprint: string;
  readonly location: { readonly path: string; readonly lines: { readonly begin: number } };
}

/** `pathOf` gives a file's path from the root of the repository. */
export function codeQualityReport(
  { findings, sources }: Analysis,
  pathOf: (file: string) => string,
): CodeQualityIssue[] {
  const fingerprintOf = countingFingerprints(sources);
  return findings.map((finding) => {
    const { code, severity, message, notes = [], span } = finding;
    const { hash, occurrence } = fingerprintOf(finding);
    return {
      check_name: code,
      description: [message, ...notes.map(({ text }) => text)].join(' '),
      severity: SEVERITIES[severity],
      fingerprint: `${hash}:${occurrence}`,
      location: { path: pathOf(span.file), lines: { begin: sources.placeOf(span).line } },
    };
  });
}
