import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { append, mapDefined, reachable, remembered } from '../../../model/collections';
import { nameOf } from '../../../workspace/paths';
import type { Project } from '../../../workspace/types';

const USUAL_ENTRY = /^(main|index|server|app|cli|start|run|bootstrap)\.[cm]?tsx?$/;
const SCRIPT_PATH = /(?<![\w./@-])[\w./@-]+\.[cm]?[jt]sx?\b/g;

export function isNamedLikeEntry(file: string): boolean {
  return USUAL_ENTRY.test(nameOf(file));
}

export interface EntryPoints {
  /** The likeliest first. */
  readonly entries: readonly string[];
  /** Those of them that stand for a ring of imports, though nothing says that the program starts there. */
  readonly guessed: ReadonlySet<string>;
  /** The files that hold a container or import one that does, at any depth. */
  readonly reaching: ReadonlySet<string>;
  /** Those that hold a container or import it themselves. */
  readonly near: ReadonlySet<string>;
}

/** The production files that nothing imports, and whose imports lead to a file that holds a container. Parses nothing. */
export function findEntryPoints(
  program: TypeScriptProgram,
  containerFiles: readonly string[],
  configured: readonly string[],
): EntryPoints {
  const importers = new Map<string, string[]>();
  const importsOf = (file: string): string[] => [...program.importsOf(file), ...program.lazyImportsOf(file)];
  for (const file of program.files().filter((candidate) => !program.workspace.sourceSetOf(candidate).test)) {
    for (const target of importsOf(file)) append(importers, target, file);
  }
  const importersOf = (file: string): string[] => importers.get(file) ?? [];
  const reaching = reachable(containerFiles, importersOf);
  const entries = [...reaching].filter((file) => !importers.has(file) || configured.includes(file)).sort();
  const reached = reachable(entries, importsOf);
  // What is left lies on or under a ring of imports, which is entered at its likeliest file.
  const left = likeliestFirst([...reaching].filter((file) => !reached.has(file)));
  const scriptsOf = remembered((project: Project) => scriptsNamedBy(program, project));
  const named = left.filter((file) => scriptsOf(program.workspace.sourceSetOf(file).project).includes(file));
  const guessed = new Set<string>();
  for (const file of [...named, ...left]) {
    if (reached.has(file)) continue;
    entries.push(file);
    if (!named.includes(file) && !isNamedLikeEntry(file)) guessed.add(file);
    for (const other of reachable([file], importsOf)) reached.add(other);
  }
  return {
    entries: likeliestFirst(entries),
    guessed,
    reaching,
    near: new Set([...containerFiles, ...containerFiles.flatMap(importersOf)]),
  };
}

/** In any field of its manifest, since each kind of host has its own for the file that it starts. */
function scriptsNamedBy(program: TypeScriptProgram, { directory, manifest }: Project): string[] {
  const paths = manifest === undefined ? [] : (program.workspace.text(manifest)?.match(SCRIPT_PATH) ?? []);
  return mapDefined(paths, (path) => program.sourceOf(directory, path));
}

function likeliestFirst(files: readonly string[]): string[] {
  return files.toSorted(
    (a, b) => Number(isNamedLikeEntry(b)) - Number(isNamedLikeEntry(a)) || a.split('/').length - b.split('/').length,
  );
}
