import { SAME_DATA, SAME_ITEMS } from '../../../db/equality';
import { query } from '../../../db/query';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { mapDefined } from '../../../model/collections';
import type { Project } from '../../../workspace/types';
import { workspaceOf } from '../../../workspace/workspace';

const SCRIPT_PATH = /(?<![\w./@-])[\w./@-]+\.[cm]?[jt]sx?\b/g;

const PRELOAD = /\s(?:-r|--require|--import)[ =]['"\\]*(\.[\w./@-]+)/g;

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

/** The commands of a manifest that load files before their program, each with the scripts that it names. */
const preloadingCommands = query(
  'commands that preload',
  (db, manifest: string): readonly { readonly preloads: string[]; readonly scripts: string[] }[] =>
    (workspaceOf(db).text(manifest) ?? '').split(/",|&&|\n/).flatMap((command) => {
      const preloads = mapDefined([...command.matchAll(PRELOAD)], ([, path]) => path);
      return preloads.length > 0 ? { preloads, scripts: command.match(SCRIPT_PATH) ?? [] } : [];
    }),
  SAME_DATA,
);

/** The source files that Node's `--require` or `--import` loads first, in a script that starts an entry point. */
export function preloadsOf(program: TypeScriptProgram, entry: string): string[] {
  const { directory, manifest } = program.workspace.sourceSetOf(entry).project;
  const sourcesOf = (paths: readonly string[]): string[] =>
    mapDefined(paths, (path) => program.sourceOf(directory, path));
  return (manifest === undefined ? [] : program.db.get(preloadingCommands, manifest))
    .filter(({ preloads, scripts }) => sourcesOf(scripts).includes(entry) && !sourcesOf(preloads).includes(entry))
    .flatMap(({ preloads }) => sourcesOf(preloads));
}
