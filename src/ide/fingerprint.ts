import { createHash } from 'node:crypto';
import type { Sources } from '../analysis/types';
import type { Finding } from '../model/finding';
import { withoutValues } from './without-values';

const MAX_EXCERPT_LENGTH = 160;

/**
 * Tells a finding from others, and stays the same when lines move, code is re-indented or a message is reworded.
 * Values are left out of it, since a short secret could be found from its hash by trying.
 */
export function fingerprintOf(finding: Finding, sources: Sources): string {
  const { code, severity, span, key } = finding;
  const excerpt = excerptOf(withoutValues(markedText(finding, sources), span.file, key));
  return createHash('sha256')
    .update(JSON.stringify([code, severity, span.file, key, excerpt]))
    .digest('hex')
    .slice(0, 32);
}

/** Gives each finding's fingerprint, and which of those with the same one it is, from 1. */
export function countingFingerprints(sources: Sources): (finding: Finding) => { hash: string; occurrence: number } {
  const occurrences = new Map<string, number>();
  return (finding) => {
    const hash = fingerprintOf(finding, sources);
    const occurrence = (occurrences.get(hash) ?? 0) + 1;
    occurrences.set(hash, occurrence);
    return { hash, occurrence };
  };
}

export function markedText({ span }: Finding, sources: Sources): string {
  const { start, end } = sources.rangeOf(span);
  return (sources.text(span.file) ?? '').slice(start, end);
}

/** The start of some code, whatever its layout. */
export function excerptOf(code: string): string {
  return code.replace(/\s+/g, ' ').slice(0, MAX_EXCERPT_LENGTH);
}
