import type { Statement } from '../../evaluator/code';
import { append, cached, lazy, remembered } from '../../model/collections';
import type { Span } from '../../model/span';
import { nameOf } from '../../workspace/paths';
import type { Workspace } from '../../workspace/types';
import { TextIndex } from '../text-index';
import { classMentionsIn } from './syntax/java/class-mentions';
import type { FileSyntax } from './syntax/java/declarations';
import type { LexicalFault } from './syntax/java/faults';
import { isPlainHeader } from './syntax/java/header';
import type { JavaParser } from './syntax/java/parser';
import { packageOf, skeletonOf } from './syntax/java/skeleton';

/** What one pass of the lexer tells of a file. */
interface Survey {
  readonly declaredNames: readonly string[];
  readonly supertypeWords: readonly string[];
  readonly fault?: LexicalFault;
  /** Its brackets match, and all at its top level is well formed. If false, only the parser can tell whether it is valid. */
  readonly isPlain: boolean;
  /** It ends inside a declaration, and not with the brace of a class, so the rest may be lost. */
  readonly isCutOff: boolean;
}

function surveyOf(path: string, text: string): Survey {
  const { declaredNames, supertypeWords, fault, headers, isCompact, openBlocks, tokens } = skeletonOf(text);
  const last = tokens.at(-1)?.kind;
  return {
    declaredNames: isCompact ? [nameOf(path).replace(/\.java$/, ''), ...declaredNames] : declaredNames,
    supertypeWords: [...new Set(supertypeWords)],
    fault,
    isPlain: !fault && headers.every(isPlainHeader),
    isCutOff: openBlocks > 0 ? !text.trimEnd().endsWith('\n}') : last !== undefined && last !== ';' && last !== '}',
  };
}

/** What is known of one version of one file. Each part is worked out on first use. */
export class SourceFile {
  readonly packageName = lazy(() => packageOf(this.text));
  readonly survey = lazy(() => surveyOf(this.path, this.text));
  /** See `classMentionsIn`. */
  readonly mentionedClasses = lazy(() => classMentionsIn(this.text));
  readonly syntax = lazy(
    (): FileSyntax =>
      this.guarded(() => this.parser.declarations(this.path, this.text)) ?? {
        packageName: this.packageName(),
        imports: [],
        moduleImports: [],
        classes: [],
        error: { file: this.path, start: 0, end: 0 },
      },
  );
  /** Set if part of it nests too deeply to be read. */
  isTooDeep = false;
  private bodies?: Map<number, readonly Statement[] | undefined>;

  constructor(
    readonly path: string,
    readonly text: string,
    private readonly parser: JavaParser,
  ) {}

  /** The classes outside bodies, at any depth. */
  declaredNames(): readonly string[] {
    return this.survey().declaredNames;
  }

  withText(text: string): SourceFile {
    return new SourceFile(this.path, text, this.parser);
  }

  /** Without parsing, nothing tells the two apart. */
  isIndexedLike(other: SourceFile): boolean {
    return (
      [this, other].every((file) => file.survey().isPlain) &&
      this.declaresLike(other) &&
      this.survey().supertypeWords.join() === other.survey().supertypeWords.join()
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
    return cached((this.bodies ??= new Map()), span.start, () => this.guarded(() => lower(this.parser)));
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
const SUPERTYPE_WORDS: KeysOf = (file) => file.survey().supertypeWords;
const DECLARED_NAMES: KeysOf = (file) => [...new Set(file.declaredNames())];
const SUSPECT: KeysOf = (file) => (file.survey().isPlain ? [] : ['suspect']);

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

  byDeclaredName(): Index {
    return this.indexBy(DECLARED_NAMES);
  }

  /** Those that are not plain: see `Survey`. */
  suspects(): readonly SourceFile[] {
    return this.indexBy(SUSPECT).get('suspect') ?? [];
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
