import { service } from '../../db/query';
import type { KotlinSupport } from './kotlin/support';
import type { LibraryClasses } from './library-classes';
import type { OutlineIndex } from './outlines';
import type { SourceFile } from './syntax/source-file';

/** What no edit to a source file changes. */
export interface JvmTools {
  readonly outlines: OutlineIndex;
  readonly libraries: LibraryClasses;
  /** Chooses the syntax by the path. */
  open(path: string, text: string): SourceFile;
  /** Only for a workspace that has Kotlin. */
  kotlin(): KotlinSupport;
}

export const jvmTools = service<JvmTools>('JVM tools');

/** Of the files that are read. */
export const SOURCE_SUFFIXES = ['.java', '.kt'];

/** Of the JVM's other source files, which are only searched. */
export const UNREAD_LANGUAGES: Readonly<Record<string, string>> = {
  '.scala': 'Scala',
  '.groovy': 'Groovy',
};

export function isKotlinPath(path: string): boolean {
  return path.endsWith('.kt');
}

/** False for a library's source, which lies in a jar. */
export function isSourcePath(path: string): boolean {
  return SOURCE_SUFFIXES.some((suffix) => path.endsWith(suffix)) && !path.includes('!/');
}
