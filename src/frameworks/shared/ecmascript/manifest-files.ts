import { SAME_ITEMS } from '../../../db/equality';
import { query } from '../../../db/query';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { mapDefined } from '../../../model/collections';
import type { Project } from '../../../workspace/types';
import { workspaceOf } from '../../../workspace/workspace';

const SCRIPT_PATH = /(?<![\w./@-])[\w./@-]+\.[cm]?[jt]sx?\b/g;

const scriptPaths = query(
  'scripts in a manifest',
  (db, manifest: string): readonly string[] => workspaceOf(db).text(manifest)?.match(SCRIPT_PATH) ?? [],
  SAME_ITEMS,
);

/** The source files that any field of a project's manifest names, since each kind of host has its own for the file that it starts. */
export function scriptsNamedBy(program: TypeScriptProgram, { directory, manifest }: Project): string[] {
  const paths = manifest === undefined ? [] : program.db.get(scriptPaths, manifest);
  return mapDefined(paths, (path) => program.sourceOf(directory, path));
}
