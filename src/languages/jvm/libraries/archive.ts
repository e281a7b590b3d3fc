import type { ClassLinks } from '../library-classes';
import type { ClassSyntax } from '../syntax/declarations';

/** A jar, or the summary of one. Classes are named as in `java/util/Map$Entry`. It never throws. */
export interface Archive {
  readonly path: string;
  readonly isReadable: boolean;
  readonly isSummary?: boolean;
  /** The first thing that could not be read, as a sentence. */
  readonly problem?: string;
  /** The simple names of the top-level classes, by package. A summary lists none. */
  packages(): ReadonlyMap<string, readonly string[]>;
  packageNames(): readonly string[];
  hasPackage(name: string): boolean;
  has(entry: string): boolean;
  text(entry: string): string | undefined;
  syntaxOf(className: string): ClassSyntax | undefined;
  referencesOf(className: string): readonly string[] | undefined;
  linksOf(className: string): ClassLinks | undefined;
}
