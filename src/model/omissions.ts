import type { Finding } from './finding';
import type { Span } from './span';

/**
 * A file or folder that could not be read, or only in part: no permission, past a limit, malformed.
 * Where its source set has a container, the analysis makes this a warning and calls the run incomplete.
 */
export function unreadable(span: Span, message: string): Finding {
  return { code: 'not-analyzed', severity: 'info', omission: 'input', span, message };
}

/** Wiring that was not followed to its end, because a budget ran out. */
export function exhausted(span: Span, message: string): Finding {
  return { code: 'not-analyzed', severity: 'warning', omission: 'budget', span, message };
}

/** Work that ended in an exception. The run is incomplete. */
export function failed(span: Span, message: string, cause: unknown): Finding {
  return {
    code: 'not-analyzed',
    severity: 'warning',
    omission: 'failure',
    span,
    message,
    stack: (cause as Error).stack,
  };
}

/** Wiring of a kind that DI Graph cannot read at all. */
export interface UnreadWiring {
  /** The language or container: "Scala", "Quarkus". */
  readonly name: string;
  /** A phrase for summaries: "110 Scala files with injection", "uses Quarkus". */
  readonly text: string;
  /** The files that show it, sorted. */
  readonly files: readonly string[];
}
