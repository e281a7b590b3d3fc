import type { Analysis } from '../analysis/types';
import { CLEAN_UP_CODES } from '../model/clean-up';
import type { Finding } from '../model/finding';
import { below } from '../workspace/paths';

/** Faults come first, so the search waits for a pause in the typing. */
const QUIET_MS = 700;

/** The clean-up findings of one folder. They are found after each analysis, and shown with the next until they are found anew. */
export class Hints {
  private findings: readonly Finding[] = [];
  private seeking: AbortController | undefined;
  private merged: { readonly plain: Analysis; readonly withHints: Analysis } | undefined;

  addedTo(plain: Analysis): Analysis {
    // An analysis that has such findings has them all.
    if (this.findings.length === 0 || (this.merged?.plain !== plain && plain.findings.some(isOfCleanUp))) return plain;
    if (this.merged?.plain !== plain)
      this.merged = { plain, withHints: { ...plain, findings: [...plain.findings, ...this.findings] } };
    return this.merged.withHints;
  }

  seek(
    find: (signal: AbortSignal) => Promise<readonly Finding[]>,
    onFound: () => void,
    onFailed: (error: unknown) => void,
  ): void {
    this.stop();
    const { signal } = (this.seeking = new AbortController());
    const search = async (): Promise<void> => {
      const findings = await find(signal);
      if (signal.aborted) return;
      this.seeking = undefined;
      this.keep(findings);
      onFound();
    };
    const timer = setTimeout(() => void search().catch((error) => signal.aborted || onFailed(error)), QUIET_MS);
    signal.addEventListener('abort', () => clearTimeout(timer));
  }

  /** Tells whether a search was under way. */
  stop(): boolean {
    const { seeking } = this;
    this.seeking = undefined;
    seeking?.abort();
    return seeking !== undefined;
  }

  /** Drops those that point into files or folders which have changed. */
  outdate(paths: readonly string[]): void {
    const hasChanged = (file: string | undefined): boolean =>
      file !== undefined && paths.some((path) => below(path, file) !== undefined);
    this.keep(
      this.findings.filter(
        ({ span, notes = [] }) => !hasChanged(span.file) && !notes.some((note) => hasChanged(note.span?.file)),
      ),
    );
  }

  private keep(findings: readonly Finding[]): void {
    this.findings = findings;
    this.merged = undefined;
  }
}

function isOfCleanUp({ code }: Finding): boolean {
  return CLEAN_UP_CODES.includes(code);
}
