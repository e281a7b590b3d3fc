import type { Span, TextRange } from './span';

/** Each code has a page in docs/diagnostics. */
export const FINDING_CODES = [
  'missing-binding',
  'dependency-cycle',
  'duplicate-binding',
  'ambiguous-binding',
  'scope-mismatch',
  'invalid-injection',
  'invalid-binding',
  'undefined-injection',
  'captive-dependency',
  'ignored-injection',
  'premature-use',
  'forbidden-dependency',
  'unused-binding',
  'unused-import',
  'unused-export',
  'duplicate-instance',
  'invalid-configuration',
  'not-analyzed',
] as const;

export type FindingCode = (typeof FINDING_CODES)[number];

/** `hint` fades code in the editor and is not printed by `check`; `info` tells what was left out. */
export type Severity = 'error' | 'warning' | 'info' | 'hint';

/** A sentence of plain text, and the place that it speaks of. */
export interface Note {
  readonly text: string;
  readonly span?: Span;
}

export interface TextEdit {
  readonly span: TextRange;
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
  /** It writes a value that the user must still replace, so it is never the preferred one. */
  readonly isPlaceholder?: boolean;
}

/** What went wrong, in the user's own words and framework. */
export interface Explanation {
  /** The cause, in one sentence. */
  readonly message: string;
  /** Near matches with the reason each does not count, ways out, other places involved. */
  readonly notes?: readonly Note[];
}

export interface Finding extends Explanation {
  readonly code: FindingCode;
  readonly severity: Severity;
  readonly span: Span;
  /** The label of the key at fault. */
  readonly key?: string;
  /** Names along the shortest path from an entry point, or around the loop. */
  readonly path?: readonly Note[];
  /** Ids of the containers that meet it. */
  readonly containers?: readonly string[];
  /** Other injection points that meet the same fault. */
  readonly alsoAt?: readonly Span[];
  /** Why a `not-analyzed` finding's subject was left out. */
  readonly omission?: 'input' | 'budget' | 'failure';
  /** Of the exception behind a `not-analyzed` notice, for logs. */
  readonly stack?: string;
  /** Whether it is worth asking for its fixes. */
  readonly hasFixes?: boolean;
}
