import type { Finding, FindingCode } from './finding';
import type { Span } from './span';
import type { Gap } from './wiring';

/** The codes that only a clean-up looks for. */
export const CLEAN_UP_CODES: readonly FindingCode[] = [
  'unused-binding',
  'unused-import',
  'unused-export',
  'duplicate-instance',
];

/** A finding about something that could go. */
export interface Suggestion extends Finding {
  /** The entries of lists, the statements or the methods that its fix takes out. */
  readonly removal?: { readonly title: string; readonly entries: readonly Span[] };
}

/** Something that nothing was seen to need, but that is not proved to be removable. */
export interface Unjudged {
  readonly code: FindingCode;
  readonly name: string;
  readonly span: Span;
  /** Its reason names no class or key, so that alike doubts can be listed together. */
  readonly doubt: Gap;
}

export interface CleanUp {
  readonly findings: readonly Suggestion[];
  readonly unjudged: readonly Unjudged[];
}
