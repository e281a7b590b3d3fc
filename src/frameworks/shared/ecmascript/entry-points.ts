import { isJavaScript } from '../../../languages/ecmascript/javascript-files';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import { append, reachable } from '../../../model/collections';
import { nameOf, resolvePath } from '../../../workspace/paths';
import { scriptsNamedBy } from './manifest-files';

/** The names of entry points, the likelier ones first. */
const USUAL_ENTRIES = [/^(main|index|server|bootstrap)\.[cm]?[jt]sx?$/, /^(app|cli|start|run)\.[cm]?[jt]sx?$/];

export function isNamedLikeEntry(file: string): boolean {
  return entryRankOf(file) < USUAL_ENTRIES.length;
}

/** Lower for a file whose name is more like that of a program's main entry point. */
export function entryRankOf(file: string): number {
  const rank = USUAL_ENTRIES.findIndex((usual) => usual.test(nameOf(file)));
  return rank < 0 ? USUAL_ENTRIES.length : rank;
}

/** What `entryPoints` in `di-graph.json` names as `file` or `file#export`. */
export function configuredEntryPoints({ workspace }: TypeScriptProgram): { file: string; name: string }[] {
  return workspace.configuration.entryPoints
    .map(({ name: written }) => written.split('#'))
    .map(([path = '', name = '']) => ({ file: resolvePath('', path), name }))
    .filter(({ file }) => workspace.isFile(file));
}

/** The configured entry points that are classes. */
export function configuredClasses(program: TypeScriptProgram, runtime: Runtime): TypeScriptClass[] {
  const exported = configuredEntryPoints(program).map(({ file, name }) =>
    name ? runtime.exportOf(file, name) : undefined,
  );
  return [...new Set(exported.filter(isClass))];
}

/** The files themselves, and all that they import, lazily too. */
export function filesLoadedBy(program: TypeScriptProgram, files: readonly string[]): Set<string> {
  return reachable(files, (file) => allImportsOf(program, file));
}

function allImportsOf(program: TypeScriptProgram, file: string): string[] {
  return [...program.importsOf(file), ...program.lazyImportsOf(file)];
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

  for (const file of program.files().filter((candidate) => !program.workspace.sourceSetOf(candidate).test)) {
    // A script that requires compiled TypeScript only launches a program, which has an entry point of its own.
    const lazy = program.lazyImportsOf(file).filter((target) => isJavaScript(target) || !isJavaScript(file));
    for (const target of [...program.importsOf(file), ...lazy]) append(importers, target, file);
  }
  const importersOf = (file: string): string[] => importers.get(file) ?? [];
  const reaching = reachable(containerFiles, importersOf);
  const entries = [...reaching].filter((file) => !importers.has(file) || configured.includes(file)).sort();
  const reached = filesLoadedBy(program, entries);
  // What is left lies on or under a ring of imports, which is entered at its likeliest file.
  const left = likeliestFirst([...reaching].filter((file) => !reached.has(file)));
  const named = left.filter((file) =>
    scriptsNamedBy(program, program.workspace.sourceSetOf(file).project).includes(file),
  );
  const guessed = new Set<string>();
  for (const file of [...named, ...left]) {
    if (reached.has(file)) continue;
    entries.push(file);
    if (!named.includes(file) && !isNamedLikeEntry(file)) guessed.add(file);
    for (const other of filesLoadedBy(program, [file])) reached.add(other);
  }
  return {
    entries: likeliestFirst(entries),
    guessed,
    reaching,
    near: new Set([...containerFiles, ...containerFiles.flatMap(importersOf)]),
  };
}

function likeliestFirst(files: readonly string[]): string[] {
  return files.toSorted(
    (a, b) => Number(isNamedLikeEntry(b)) - Number(isNamedLikeEntry(a)) || a.split('/').length - b.split('/').length,
  );
}
