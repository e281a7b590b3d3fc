import type { Sources } from '../analysis/types';
import type { Finding } from '../model/finding';

const MAX_SOURCE_LENGTH = 160;

/** What tells a finding from others, and stays the same when lines move, code is re-indented or a message is reworded. */
export interface Fingerprint {
  readonly code: string;
  readonly severity: string;
  readonly file: string;
  readonly key?: string;
  /** The start of the code at fault. */
  readonly source: string;
}

export function fingerprintOf({ code, severity, key, span }: Finding, sources: Sources): Fingerprint {
  const source = (sources.text(span.file) ?? '')
    .slice(span.start, span.end)
    .replace(/\s+/g, ' ')
    .slice(0, MAX_SOURCE_LENGTH);
  return { code, severity, file: span.file, key, source };
}

export function fingerprintId({ code, severity, file, key, source }: Fingerprint): string {
  return JSON.stringify([code, severity, file, key, source]);
}
