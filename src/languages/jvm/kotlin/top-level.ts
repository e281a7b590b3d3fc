import { SAME_ITEMS, SAME_VALUE } from '../../../db/equality';
import { query } from '../../../db/query';
import { NONE, reachable } from '../../../model/collections';
import { workspaceOf } from '../../../workspace/workspace';
import type { JavaClass } from '../java-class';
import type { JavaFile } from '../java-file';
import type { JavaProgram } from '../program';
import { filesDeclaring, filesWithSupertypeWord, filesWithTopLevel, skeleton } from '../sources';
import type { TypeAliasSyntax } from '../syntax/declarations';
import { isKotlinPath } from '../tools';

/** What a simple name in a Kotlin file may be imported as. */
export interface Origin {
  /** A package, or a class. */
  readonly holder: string;
  /** Its own name, which an alias hides. */
  readonly name: string;
  /** An import names it, and not only its holder. */
  readonly isExplicit: boolean;
}

/** The surest first: explicit imports, the file's own package, and wildcard imports. */
export function originsOf({ imports, packageName }: JavaFile, written: string): Origin[] {
  const ending = `.${written}`;
  return [
    ...imports
      .filter(
        ({ name, alias, isWildcard }) =>
          !isWildcard && (alias ? alias === written : name.endsWith(ending) || name === written),
      )
      .map(({ name }) => ({ isExplicit: true, ...split(name) })),
    { holder: packageName, name: written, isExplicit: false },
    ...imports
      .filter(({ isWildcard }) => isWildcard)
      .map(({ name }) => ({ holder: name, name: written, isExplicit: false })),
  ];
}

function split(qualifiedName: string): { holder: string; name: string } {
  const dot = qualifiedName.lastIndexOf('.');
  return { holder: qualifiedName.slice(0, Math.max(0, dot)), name: qualifiedName.slice(dot + 1) };
}

/** Those that a file sees. If it sees none, the code shows that a build file was misread, or that each platform has its own. */
function seenFrom(program: JavaProgram, { sourceSet }: JavaFile, paths: readonly string[]): JavaFile[] {
  const setOf = (path: string): JavaFile['sourceSet'] => program.workspace.sourceSetOf(path);
  const seen = paths.filter((path) => sourceSet.visible.has(setOf(path)));
  return (seen.length > 0 ? seen : paths.filter((path) => !setOf(path).test)).map((path) => program.fileAt(path));
}

/** The classes that hold a package's top-level functions and properties of a name. */
export function facadesWith(program: JavaProgram, from: JavaFile, { holder, name }: Origin): JavaClass[] {
  const paths = program.db.get(filesWithTopLevel, `${holder}.${name}`);
  return seenFrom(program, from, paths).flatMap((file) => file.classes().filter((one) => one.has('facade')));
}

export interface TypeAlias {
  readonly syntax: TypeAliasSyntax;
  /** Where the names in it are looked up. */
  readonly place: JavaClass;
}

const declaredAliases = query(
  'declared aliases',
  (db) =>
    workspaceOf(db)
      .filesContaining(['.kt'], 'typealias')
      .flatMap((path) => db.get(skeleton, path).syntax().typeAliases ?? NONE)
      .map(({ name }) => name),
  SAME_ITEMS,
);

/** Every name of a type or an annotation may be an alias, and nearly none is. */
const isAliasName = query('is alias name', (db, name: string) => db.get(declaredAliases).includes(name), SAME_VALUE);

/** The type alias that a simple or qualified name means in a Kotlin file, unless a class comes first. */
export function findAlias(written: string, from: JavaFile): TypeAlias | undefined {
  const { program } = from;
  const mayBeAlias =
    program.db.get(isAliasName, written.slice(written.lastIndexOf('.') + 1)) ||
    from.imports.some(({ alias }) => alias === written);
  if (!mayBeAlias) return undefined;
  for (const { holder, name, isExplicit } of written.includes('.')
    ? [{ ...split(written), isExplicit: true }]
    : originsOf(from, written)) {
    const paths = program.hasPackage(holder) ? program.db.get(filesDeclaring, `${holder}.${name}`) : NONE;
    for (const file of seenFrom(program, from, paths.filter(isKotlinPath))) {
      const syntax = file.typeAliases.find((alias) => alias.name === name);
      if (syntax) return { syntax, place: file.outsideClasses };
    }
    if (isExplicit || paths.length > 0) return undefined;
  }
  return undefined;
}

/** A class's simple name, and those of the type aliases that may stand for it. */
export function withAliases({ db }: JavaProgram, name: string): readonly string[] {
  return db.get(aliasNames, name);
}

const aliasNames = query(
  'alias names',
  (db, name: string) => [
    ...reachable([name], (meant) =>
      db
        .get(filesWithSupertypeWord, meant)
        .filter(
          (path) => isKotlinPath(path) && db.get(skeleton, path).hasWord(['typealias'], (word) => word === 'typealias'),
        )
        .flatMap((path) => db.get(skeleton, path).syntax().typeAliases ?? NONE)
        .filter(({ type }) => type.kind === 'named' && `.${type.name}`.endsWith(`.${meant}`))
        .map((alias) => alias.name),
    ),
  ],
  SAME_ITEMS,
);

export function companionOf(owner: JavaClass): JavaClass | undefined {
  return owner.isKotlin ? owner.nested.find((nested) => nested.has('companion')) : undefined;
}
