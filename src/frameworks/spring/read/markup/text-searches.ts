import { SAME_VALUE } from '../../../../db/equality';
import { query } from '../../../../db/query';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { literally } from '../../../../model/patterns';
import type { Search } from '../../../../workspace/types';
import { workspaceOf } from '../../../../workspace/workspace';

export const BUILD_FILES = ['pom.xml', '.gradle', '.gradle.kts'];

const anyFileMatches = query(
  'Spring settings search',
  (db, { suffixes, search }: { suffixes: readonly string[]; search: Search }) =>
    workspaceOf(db).filesContaining(suffixes, search).length > 0,
  { ...SAME_VALUE, identify: ({ suffixes, search }) => `${suffixes.join()} ${typeof search} ${String(search)}` },
);

/** For bean files, build files and settings. */
export function isInAnyFile({ db }: JavaProgram, suffixes: readonly string[], search: Search): boolean {
  return db.get(anyFileMatches, { suffixes, search });
}

export function isInFile({ workspace }: JavaProgram, file: string, pattern: RegExp): boolean {
  return pattern.test(workspace.text(file) ?? '');
}

/** Some bean file, loaded or not, gives a bean or an alias this name. */
export function isNamedInAnyBeanFile(program: JavaProgram, name: string): boolean {
  const attribute = `\\b(?:id|name|alias)\\s*=\\s*["'](?:[^"']*[,;\\s])?${literally(name)}[,;\\s"']`;
  return isInAnyFile(program, ['.xml'], new RegExp(attribute));
}
