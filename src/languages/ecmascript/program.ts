import type { Span, TextRange } from '../../model/span';
import type { Program } from '../front-end';
import type { TypeScriptEditing } from './editing';
import type { CodeIndex } from './index/code-index';
import type { LoadOrder } from './load-order';
import type { Runtime, RuntimeHooks } from './runtime/runtime';

/**
 * The workspace's TypeScript and JavaScript, as one query sees it: find code with the `index`, then evaluate it with a `Runtime`.
 * It is cheap to make, since all that does not change is shared through queries.
 */
export interface TypeScriptProgram extends Program {
  readonly index: CodeIndex;

  /** The source files, without declaration files, bundles and build output, sorted. */
  files(): readonly string[];
  /** For labels and conditions. The same whatever comments and blank space lie in the code. */
  textOf(span: Span): string;
  /** For fixes only, since it changes with every edit to the file. */
  rangeOf(span: Span): TextRange;
  /** The code as it is written. For fixes only, too. */
  writtenTextOf(span: Span): string;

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
  /** False for JavaScript, and if the file's configuration surely leaves `emitDecoratorMetadata` off. */
  emitsMetadata(file: string): boolean;

  readonly editing: TypeScriptEditing;
}
