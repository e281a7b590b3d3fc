import type { Statement } from '../../evaluator/code';
import { append, cached, lazy } from '../../model/collections';
import type { Span } from '../../model/span';
import type { Workspace } from '../../workspace/types';
import type { FileSyntax } from './syntax/declarations';
import type { JavaParser } from './syntax/parser';
import { packageOf } from './syntax/skeleton';

const DECLARED_NAME = /\b(?:class|interface|enum|record)\s+([\w$\u00a0-\uffff]+)/g;
const SUPERTYPE_LIST = /\b(?:extends|implements)\s[^{;]{1,2000}/g;
const CLASS_MENTION = /\b[A-Z][\w$]*(?=\.class(?:\.get(?:Canonical)?Name\(|,\s*[A-Z][\w$]*\.class\b))|(?<=\.class,\s*)[A-Z][\w$]*(?=\.class\b)|(?<="(?:[a-z]\w*\.)+)[A-Z][\w$]*(?=")/g;
const WORD = /[\w$\u00a0-\uffff]+/g;

/** What is known of one version of one file. Each part is worked out on first use. */
export class SourceFile {
  readonly packageName = lazy(() => packageOf(this.text));
  /** By a search, so words from comments are among them. */
  readonly declaredNames = lazy(() => Array.from(this.text.matchAll(DECLARED_NAME), (found) => found[1] as string));
  readonly supertypeWords = lazy(() => [...new Set(this.text.match(SUPERTYPE_LIST)?.flatMap((list) => list.match(WORD)?.slice(1) ?? []))]);
  /** The classes that it handles as data, in lists of literals or by qualified name: each simple name, with a place where it starts. */
  readonly mentionedClasses = lazy(() => new Map(Array.from(this.text.matchAll(CLASS_MENTION), ({ 0: name, index }) => [name, index])));
  readonly syntax = lazy((): FileSyntax => this.guarded(() => this.parser.declarations(this.path, this.text))
    ?? { packageName: this.packageName(), imports: [], classes: [], error: { file: this.path, start: 0, end: 0 } });
  /** Set if part of it nests too deeply to be read. */
  isTooDeep = false;
  private bodies?: Map<number, readonly Statement[] | undefined>;

  constructor(readonly path: string, readonly text: string, private readonly parser: JavaParser, readonly generation = 0) {}

  /** It ends as nearly all whole files do, with the brace of a class at the start of a line. */
  looksComplete(): boolean {
    return /\n\}\s*$/.test(this.text.slice(-40));
  }

  withText(text: string): SourceFile {
    return new SourceFile(this.path, text, this.parser);
  }

  /** Without parsing, nothing tells the two apart. */
  isIndexedLike(other: SourceFile): boolean {
    const entriesOf = (file: SourceFile): string => [file.packageName(), file.declaredNames(), file.supertypeWords()].join(';');
    return this.looksComplete() && other.looksComplete() && entriesOf(this) === entriesOf(other);
  }

  mentionsClassesLike(other: SourceFile): boolean {
    return [...this.mentionedClasses().keys()].join() === [...other.mentionedClasses().keys()].join();
  }

  /** Undefined if it nests too deeply. */
  lowered(span: Span, lower: (parser: JavaParser) => readonly Statement[]): readonly Statement[] | undefined {
    return cached(this.bodies ??= new Map(), span.start, () => this.guarded(() => lower(this.parser)));
  }

  private guarded<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.isTooDeep = true;
      return undefined;
    }
  }
}

/** A piece of text, or a pattern with no `g` flag. */
export type Search = string | RegExp;

export function matches(search: Search, text: string): boolean {
  return typeof search === 'string' ? text.includes(search) : search.test(text);
}

interface SearchResult {
  readonly generation: number;
  readonly found: readonly SourceFile[];
}

/** The workspace's Java files at one moment. It takes over from the one before what it knew of unchanged files. */
export class SourceFiles {
  readonly byPath = new Map<string, SourceFile>();
  readonly byPackage = lazy(() => this.index((file) => [file.packageName()]));
  readonly bySupertypeWord = lazy(() => this.index((file) => file.supertypeWords()));
  private readonly generation: number;
  private readonly results = new Map<string, SearchResult>();
  private readonly earlierResults: ReadonlyMap<string, SearchResult>;
  private readonly declarers = new Map<string, Map<string, SourceFile[]>>();

  constructor(workspace: Workspace, parser: JavaParser, previous?: SourceFiles) {
    this.generation = (previous?.generation ?? 0) + 1;
    this.earlierResults = previous?.results ?? new Map();
    for (const path of workspace.files('.java')) {
      const text = workspace.text(path);
      const known = previous?.byPath.get(path);
      if (text !== undefined) this.byPath.set(path, known?.text === text ? known : new SourceFile(path, text, parser, this.generation));
    }
  }

  mentioning(search: Search): readonly SourceFile[] {
    const key = `${typeof search} ${String(search)}`;
    return cached(this.results, key, () => {
      const earlier = this.earlierResults.get(key);
      const foundBefore = new Set(earlier?.found);
      const isFound = (file: SourceFile): boolean => (earlier && file.generation <= earlier.generation ? foundBefore.has(file) : matches(search, file.text));
      return { generation: this.generation, found: [...this.byPath.values()].filter(isFound) };
    }).found;
  }

  /** The files of a package that may declare a top-level class. */
  declaring(packageName: string, name: string): readonly SourceFile[] {
    const files = this.byPackage().get(packageName);
    return (files && cached(this.declarers, packageName, () => this.index((file) => new Set(file.declaredNames()), files)).get(name)) ?? [];
  }

  private index(keysOf: (file: SourceFile) => Iterable<string>, files: Iterable<SourceFile> = this.byPath.values()): Map<string, SourceFile[]> {
    const index = new Map<string, SourceFile[]>();
    for (const file of files) for (const key of keysOf(file)) append(index, key, file);
    return index;
  }
}
