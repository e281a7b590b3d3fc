import { lazy } from '../../model/collections';
import type { Span } from '../../model/span';
import { type Search, idOf, occursIn } from '../search';
import type { FileFacts, SourceText } from './syntax/facts';
import { allowsJsx, withoutComments } from './syntax/lexer';
import { outlineOf } from './syntax/outline';
import { readFile, unreadableFile } from './syntax/read-file';
import { shapeOf } from './syntax/shape';
import { valueUses } from './syntax/value-uses';
import { variablesOf } from './variable-name';

/** What is known of one search in one text. */
interface Answers {
  readonly search: Search;
  inWhole?: boolean;
  /** By where a stretch starts. */
  within?: Map<number, { readonly end: number; readonly isFound: boolean }>;
}

/** One text of one file, and what was worked out from it. */
export class SourceFile implements SourceText {
  readonly outline = lazy(() => outlineOf(this.text, allowsJsx(this.file)));
  readonly variables = lazy(() => variablesOf(this.text, allowsJsx(this.file)));
  readonly shape = lazy(() => shapeOf(this.file, this.text));
  readonly facts = lazy(() => this.read());
  readonly importUses = lazy(() => this.readImportUses());
  hasFailedToParse = false;
  isBalanced = false;
  isTooDeep = false;
  private answers?: Map<string, Answers>;

  constructor(
    readonly file: string,
    readonly text: string,
  ) {}

  /** All that it was searched for by itself, or an earlier text whose answers may still be in use. */
  get searches(): Search[] {
    return Array.from(this.answers?.values() ?? [], ({ search }) => search);
  }

  succeed(earlier: SourceFile): void {
    for (const search of earlier.searches) this.answersTo(search);
  }

  has(search: Search): boolean {
    return (this.answersTo(search).inWhole ??= occursIn(this.text, search));
  }

  /** Patterns are kept as constants and asked of the same functions by every program, so their answers are remembered. They match no comment. */
  hasWithin({ start, end }: Span, search: Search): boolean {
    const answers = this.answersTo(search);
    const known = answers.within?.get(start);
    if (known?.end === end) return known.isFound;
    const stretch = this.text.slice(start, end);
    if (!(search instanceof RegExp)) return occursIn(stretch, search);
    const isFound = search.test(stretch) && search.test(withoutComments(stretch, allowsJsx(this.file)));
    (answers.within ??= new Map()).set(start, { end, isFound });
    return isFound;
  }

  private answersTo(search: Search): Answers {
    const id = idOf(search);
    let known = this.answers?.get(id);
    if (!known) (this.answers ??= new Map()).set(id, (known = { search, inWhole: undefined, within: undefined }));
    return known;
  }

  private readImportUses(): Map<string, boolean> {
    const { imports } = this.facts();
    try {
      return new Map([...valueUses(this.file, this.text)].filter(([name]) => imports.has(name)).sort());
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return new Map([...imports.keys()].map((name) => [name, true]));
    }
  }

  private read(): FileFacts {
    try {
      return readFile(this);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.isTooDeep = true;
      return unreadableFile(this.file, this.text);
    }
  }
}
