import type { JavaFile } from '../../../languages/jvm/java-file';
import type { JavaProgram } from '../../../languages/jvm/program';
import type { SourceSet } from '../../../workspace/types';
import { scopedSearch } from '../../shared/jvm/scoped-searches';

/** A route builder or a configuration has an annotation of Camel's, or a supertype. */
const MAY_BE_TAKEN = { names: ['camel', 'extends', 'implements'] };

const scanned = scopedSearch('Camel package scan', (java, isInScope, roots: readonly string[]) =>
  java
    .filesInPackages((name) => roots.some((root) => root === '' || `${name}.`.startsWith(`${root}.`)))
    .filter((file) => isInScope(file.path) && java.index.fileHas(file, MAY_BE_TAKEN))
    .map(({ path }) => path),
);

/** The files in which Camel may find something when it scans some packages and those below them. */
export function scanPackages(java: JavaProgram, { visible }: SourceSet, roots: readonly string[]): JavaFile[] {
  return scanned(java, visible, roots).map((path) => java.fileAt(path));
}
