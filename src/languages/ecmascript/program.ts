import type { Finding } from '../../model/finding';
import type { Span } from '../../model/span';
import type { Program } from '../front-end';
import type { Search } from '../search';
import type { TypeScriptEditing } from './editing';
import type { LoadOrder } from './load-order';
import type { Runtime, RuntimeHooks } from './runtime/runtime';
import type { WideSearch } from './sources';

/**
 * The workspace's TypeScript, as frameworks see it: find files by their text, then evaluate what is in them with a `Runtime`.
 * Nothing under `runtime/` loads the compiler, so frameworks may import values from there.
 * It follows the edits that leave every file's exports as they are, so whatever is remembered by it must heed `revision`.
 */
export interface TypeScriptProgram extends Program {
  readonly notices: readonly Finding[];
  /** Grows from one analysis to the next. */
  readonly revision: number;
  /** What `filesMentioning` has been asked in this analysis, in order. Any edit may change an answer. */
  readonly wideSearches: readonly WideSearch[];
  editedSince(revision: number): readonly string[];

  /** The source files, without declaration files, sorted. */
  files(): readonly string[];
  /** The source files whose text has any of these. Parses nothing. */
  filesMentioning(...searches: Search[]): readonly string[];
  /** Whether a file or a stretch of one has this text. Search with this, not in `textOf`, so that `isUnaffectedBy` knows. */
  mentions(place: Span | string, search: Search): boolean;
  /** For wording messages and fixes. */
  textOf(span: Span): string;
  /** The names of a file's variables, by where their values start. */
  variablesIn(file: string): ReadonlyMap<number, string>;

  /** An evaluator with module state of its own. Cheap: syntax is shared between runtimes. */
  createRuntime(hooks?: RuntimeHooks): Runtime;

  /** The workspace file that an import would load. */
  resolve(importer: string, specifier: string): string | undefined;
  /** The source behind a path in a package's manifest, which may name build output (`lib/browser/module`). */
  sourceOf(packageDirectory: string, path: string): string | undefined;
  /** The workspace files that a file imports or re-exports, even where the compiler would drop the import. Parses nothing. */
  importsOf(file: string): readonly string[];
  /** The workspace files that a file names in `import()` or `require()`. Parses nothing. */
  lazyImportsOf(file: string): readonly string[];
  /** Import elision and CommonJS order, for a program that is started from these files. */
  loadOrder(...entries: string[]): LoadOrder;
  /** False only if the file's configuration surely leaves `emitDecoratorMetadata` off. */
  emitsMetadata(file: string): boolean;

  readonly editing: TypeScriptEditing;
}
