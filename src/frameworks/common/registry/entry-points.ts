import type { TypeScriptProgram } from '../../../languages/typescript/program';
import { append, reachable } from '../../../model/collections';
import { nameOf } from '../../../workspace/paths';

const USUAL_ENTRY = /^(main|index|server|app|cli|start|run|bootstrap)\.[cm]?tsx?$/;

export function isNamedLikeEntry(file: string): boolean {
  return USUAL_ENTRY.test(nameOf(file));
}

export interface EntryPoints {
  /** The likeliest first. */
  readonly entries: readonly string[];
  /** The files that hold a container or import one that does, at any depth. */
  readonly reaching: ReadonlySet<string>;
  /** Those that hold a container or import it themselves. */
  readonly near: ReadonlySet<string>;
}

/** The production files that nothing imports, and whose imports lead to a file that holds a container. Parses nothing. */
export function findEntryPoints(program: TypeScriptProgram, holders: readonly string[], configured: readonly string[]): EntryPoints {
  const importers = new Map<string, string[]>();
  const importsOf = (file: string): string[] => [...program.importsOf(file), ...program.lazyImportsOf(file)];
  for (const file of program.files().filter((candidate) => !program.workspace.sourceSetOf(candidate).test)) {
    for (const target of importsOf(file)) append(importers, target, file);
  }
  const importersOf = (file: string): string[] => importers.get(file) ?? [];
  const reaching = reachable(holders, importersOf);
  const entries = [...reaching].filter((file) => !importers.has(file) || configured.includes(file)).sort();
  const reached = reachable(entries, importsOf);
  // What is left lies on or under a ring of imports, which is entered at its likeliest file.
  for (const file of likeliestFirst([...reaching])) {
    if (reached.has(file)) continue;
    entries.push(file);
    for (const other of reachable([file], importsOf)) reached.add(other);
  }
  return { entries: likeliestFirst(entries), reaching, near: new Set([...holders, ...holders.flatMap(importersOf)]) };
}

function likeliestFirst(files: readonly string[]): string[] {
  return files.toSorted((a, b) => Number(isNamedLikeEntry(b)) - Number(isNamedLikeEntry(a)) || a.split('/').length - b.split('/').length);
}
