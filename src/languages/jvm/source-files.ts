import type { Statement } from '../../evaluator/code';
import { append, cached, lazy, remembered } from '../../model/collections';
import { literally } from '../../model/patterns';
import type { Span } from '../../model/span';
import type { Workspace } from '../../workspace/types';
import { TextIndex } from '../text-index';
import type { FileSyntax } from './syntax/java/declarations';
import { isBrokenBody } from './syntax/java/forms';
import { hasPlainHeader } from './syntax/java/header';
import type { JavaParser } from './syntax/java/parser';
import { BETWEEN_WORDS, packageOf } from './syntax/java/skeleton';

const DECLARES = String.raw`\b(?:class|interface|enum|record)\b`;
/** It only looks ahead at the name: after a comment that ends in "class", that is the keyword of the next match. */
const DECLARED_NAME = new RegExp(String.raw`${DECLARES}(?=${BETWEEN_WORDS}([\w$\u00a0-\uffff]+))`, 'g');
const SUPERTYPE_LIST = /\b(?:extends|implements)\s[^{;]{1,2000}/g;
const CLASS_MENTION =
  /\b[A-Z][\w$]*(?=\.class(?:\.get(?:Canonical)?Name\(|,\s*[A-Z][\w$]*\.class\b))|(?<=\.class,\s*)[A-Z][\w$]*(?=\.class\b)|(?<="(?:[a-z]\w*\.)+)[A-Z][\w$]*(?=")/g;
/** Finds the files that have any `mentionedClasses`. */
export const MENTIONS_CLASS = new RegExp(CLASS_MENTION.source);
const WORD = /[\w$\u00a0-\uffff]+/g;

/** Finds the files that may declare a class of this simple name, at any depth. */
export function declarationOf(name: string): RegExp {
  return new RegExp(`${DECLARES}${BETWEEN_WORDS}${literally(name)}(?![\\w$])`);
}

/** What is known of one version of one file. Each part is worked out on first use. */
export class SourceFile {
  readonly packageName = lazy(() => packageOf(this.text));
  /** By a search, so words from comments are among them. */
  readonly declaredNames = lazy(() => Array.from(this.text.matchAll(DECLARED_NAME), (found) => found[1] as string));
  readonly supertypeWords = lazy(() => [
    ...new Set(this.text.match(SUPERTYPE_LIST)?.flatMap((list) => list.match(WORD)?.slice(1) ?? [])),
  ]);
  /** The classes that it handles as data, in lists of literals or by qualified name: each simple name, with a place where it starts. */
  readonly mentionedClasses = lazy(
    () => new Map(Array.from(this.text.matchAll(CLASS_MENTION), ({ 0: name, index }) => [name, index])),
  );
  readonly syntax = lazy(
    (): FileSyntax =>
      this.guarded(() => this.parser.declarations(this.path, this.text)) ?? {
        packageName: this.packageName(),
        imports: [],
        classes: [],
        error: { file: this.path, start: 0, end: 0 },
      },
  );
  /** Set if part of it nests too deeply to be read. */
  isTooDeep = false;
  private hasBrokenBody = false;
  private isComplete?: boolean;
  private isHeaderPlain?: boolean;
  private bodies?: Map<number, readonly Statement[] | undefined>;

  constructor(
    readonly path: string,
    readonly text: string,
    private readonly parser: JavaParser,
  ) {}

  /** It ends as nearly all whole files do, with the brace of a class at the start of a line. */
  looksComplete(): boolean {
    return (this.isComplete ??= /\n\}\s*$/.test(this.text.slice(-40)));
  }

  hasPlainHeader(): boolean {
    return (this.isHeaderPlain ??= hasPlainHeader(this.text));
  }

  withText(text: string): SourceFile {
    return new SourceFile(this.path, text, this.parser);
  }

  /** Without parsing, nothing tells the two apart. */
  isIndexedLike(other: SourceFile): boolean {
    return (
      [this, other].every((file) => file.looksComplete() && file.hasPlainHeader()) &&
      this.declaresLike(other) &&
      this.supertypeWords().join() === other.supertypeWords().join()
    );
  }

  declaresLike(other: SourceFile): boolean {
    return this.packageName() === other.packageName() && this.declaredNames().join() === other.declaredNames().join();
  }

  mentionsClassesLike(other: SourceFile): boolean {
    return [...this.mentionedClasses().keys()].join() === [...other.mentionedClasses().keys()].join();
  }

  /** Undefined if it nests too deeply. */
  lowered(span: Span, lower: (parser: JavaParser) => readonly Statement[]): readonly Statement[] | undefined {
    return cached((this.bodies ??= new Map()), span.start, () => {
      const statements = this.guarded(() => lower(this.parser));
      this.hasBrokenBody ||= statements !== undefined && isBrokenBody(statements);
      return statements;
    });
  }

  /** In its declarations, or in a body that was read. */
  hasSyntaxError(): boolean {
    return this.hasBrokenBody || this.syntax().error !== undefined;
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

type Index = ReadonlyMap<string, readonly SourceFile[]>;

/** What an index lists a file under. */
type KeysOf = (file: SourceFile) => readonly string[];

const PACKAGE: KeysOf = (file) => [file.packageName()];
const SUPERTYPE_WORDS: KeysOf = (file) => file.supertypeWords();
const INCOMPLETE: KeysOf = (file) => (file.looksComplete() ? [] : ['incomplete']);
const ODD_HEADER: KeysOf = (file) => (file.hasPlainHeader() ? [] : ['odd']);

/** For the files of one package: those that may declare each name. */
const declarersAmong = remembered((files: readonly SourceFile[]): Index =>
  indexOf(files, (file) => new Set(file.declaredNames())),
);

/** The workspace's Java files at one moment. */
export class SourceFiles extends TextIndex<SourceFile> {
  private readonly indexes = new Map<KeysOf, Index>();

  constructor(workspace: Workspace, parser: JavaParser, previous?: SourceFiles) {
    super(workspace, workspace.files('.java'), (path, text) => new SourceFile(path, text, parser), previous);
    const edits = previous && this.editsSince(previous);
    for (const [keysOf, index] of previous?.indexes ?? []) {
      if (edits?.every(([before, after]) => keysOf(before).join() === keysOf(after).join()))
        this.indexes.set(keysOf, withEdits(index, keysOf, edits));
    }
  }

  byPackage(): Index {
    return this.indexBy(PACKAGE);
  }

  bySupertypeWord(): Index {
    return this.indexBy(SUPERTYPE_WORDS);
  }

  /** Those that do not end as whole files do. */
  incomplete(): readonly SourceFile[] {
    return this.indexBy(INCOMPLETE).get('incomplete') ?? [];
  }

  withOddHeader(): readonly SourceFile[] {
    return this.indexBy(ODD_HEADER).get('odd') ?? [];
  }

  /** The files of a package that may declare a top-level class. */
  declaring(packageName: string, name: string): readonly SourceFile[] {
    const files = this.byPackage().get(packageName);
    return (files && declarersAmong(files).get(name)) ?? [];
  }

  private indexBy(keysOf: KeysOf): Index {
    return cached(this.indexes, keysOf, () => indexOf(this.byPath.values(), keysOf));
  }
}

function indexOf(files: Iterable<SourceFile>, keysOf: (file: SourceFile) => Iterable<string>): Index {
  const index = new Map<string, SourceFile[]>();
  for (const file of files) for (const key of keysOf(file)) append(index, key, file);
  return index;
}

/** Each edited file has the same keys as before. The other lists stay the same objects. */
function withEdits(
  index: Index,
  keysOf: KeysOf,
  edits: readonly (readonly [before: SourceFile, after: SourceFile])[],
): Index {
  const [updated, successors] = [new Map(index), new Map(edits)];
  for (const key of new Set(edits.flatMap(([before]) => keysOf(before))))
    updated.set(key, index.get(key)?.map((file) => successors.get(file) ?? file) ?? []);
  return updated;
}
