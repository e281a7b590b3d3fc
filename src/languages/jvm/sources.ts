import { SAME_DATA, SAME_ITEMS, SAME_VALUE } from '../../db/equality';
import { type Db, type Query, query } from '../../db/query';
import { NONE, append, reachable } from '../../model/collections';
import { type Span, spanId } from '../../model/span';
import { fileText } from '../../workspace/inputs';
import { workspaceOf } from '../../workspace/workspace';
import { SourceRoots } from './source-roots';
import { withWholeBodies } from './syntax/positions';
import type { SourceFile } from './syntax/source-file';
import { SOURCE_SUFFIXES, jvmTools } from './tools';

/** The present version. Every edit changes it, so classes and containers read it only through the queries below. */
export const sourceFile = query(
  'source',
  (db, path: string) => db.get(jvmTools).open(path, db.get(fileText, path) ?? ''),
  SAME_VALUE,
);

/** A version with the present declarations. Its comments and bodies may be outdated. */
export const skeleton = query('skeleton', (db, path: string) => db.get(sourceFile, path), {
  equals: (old, fresh) => old === fresh || old.declaresSameAs(fresh),
});

const body = query('body', (db, span: Span) => ({ span, source: db.get(sourceFile, span.file) }), {
  identify: spanId,
  equals: (old, { source, span }) => old.source.hasSameCodeAs(source, span),
});

/** A version with the present code at a span. All else in it may be outdated. */
export function sourceWithCodeAt(db: Db, span: Span): SourceFile {
  return span.inText ? db.get(sourceFile, span.file) : db.get(body, withWholeBodies(span)).source;
}

const allSources = query(
  'sources',
  (db) => SOURCE_SUFFIXES.flatMap((suffix) => workspaceOf(db).files(suffix)).map((path) => db.get(sourceFile, path)),
  SAME_ITEMS,
);

/** Versions with the present packages and declared names. Few edits change those, and so few make the indexes anew. */
const indexedSources = query('indexed sources', (db) => db.get(allSources), {
  equals: (old, fresh) =>
    old.length === fresh.length && old.every((source, at) => isIndexedAlike(source, fresh[at] as SourceFile)),
});

function isIndexedAlike(old: SourceFile, fresh: SourceFile): boolean {
  const keysOf = (source: SourceFile): unknown[] => {
    const { declaredNames, topLevelNames, supertypeWords } = source.survey();
    return [source.path, source.packageName(), declaredNames, topLevelNames, supertypeWords];
  };
  return old === fresh || SAME_DATA.equals(keysOf(old), keysOf(fresh));
}

type PathIndex = ReadonlyMap<string, readonly string[]>;

function indexOf(sources: readonly SourceFile[], keysOf: (source: SourceFile) => readonly string[]): PathIndex {
  const index = new Map<string, string[]>();
  for (const source of sources)
    for (const key of keysOf(source)) if (index.get(key)?.at(-1) !== source.path) append(index, key, source.path);
  return index;
}

function pathIndex(name: string, keysOf: (source: SourceFile) => readonly string[]): Query<void, PathIndex> {
  return query(name, (db) => indexOf(db.get(indexedSources), keysOf), SAME_DATA);
}

/** One entry of an index, so that a new file reruns only what asked for one of its keys. */
function entryOf(index: Query<void, PathIndex>): Query<string, readonly string[]> {
  return query(`entry of ${index.name}`, (db, key: string) => db.get(index).get(key) ?? NONE, SAME_ITEMS);
}

const byPackage = pathIndex('packages', (source) => [source.packageName()]);
const byQualifiedName = pathIndex('qualified names', (source) =>
  source.survey().declaredNames.map((name) => `${source.packageName()}.${name}`),
);
export const bySupertypeWord = pathIndex('supertypes', (source) => source.survey().supertypeWords);
export const byOwnName = pathIndex('own names', (source) => {
  const { declaredNames, topLevelNames = NONE } = source.survey();
  return [...declaredNames, ...topLevelNames];
});

export const packageNames = query('package names', (db) => [...db.get(byPackage).keys()].sort(), SAME_ITEMS);
export const hasPackage = query('has package', (db, name: string) => db.get(byPackage).has(name), SAME_VALUE);
const packageStarts = query('package starts', (db) =>
  reachable(db.get(packageNames), (name) => [name.replace(/\.[^.]*$/, '')]),
);
/** Whether a dotted name is that of a package, or of one around it. */
export const startsPackage = query('starts package', (db, name: string) => db.get(packageStarts).has(name), SAME_VALUE);
export const filesOfPackage = entryOf(byPackage);
/** By the package, a dot and the simple name, even for a nested class. */
export const filesDeclaring = entryOf(byQualifiedName);
export const filesDeclaringName = entryOf(pathIndex('simple names', (source) => source.survey().declaredNames));
/** By the package, a dot and the name of a Kotlin function or property. */
export const filesWithTopLevel = entryOf(
  pathIndex(
    'top-level names',
    (source) => source.survey().topLevelNames?.map((name) => `${source.packageName()}.${name}`) ?? NONE,
  ),
);
export const filesWithSupertypeWord = entryOf(bySupertypeWord);

/** The files that are not plain: see `Survey`. */
export const suspects = query(
  'suspects',
  (db) => db.get(allSources).filter((source) => !source.survey().isPlain),
  SAME_ITEMS,
);

const sourceRoots = query('source roots', (db) => new SourceRoots(workspaceOf(db), db.get(allSources)));

/** It lies where no build compiles it. */
export const isFragment = query(
  'fragment',
  (db, path: string) => !db.get(sourceRoots).hold(db.get(sourceFile, path)),
  SAME_VALUE,
);

/** The first outside bodies. A broken fragment declares nothing, and so has none. */
export const declarationError = query(
  'declaration error',
  (db, path: string): Span | undefined => {
    // Where an error is, though not whether there is one, depends on the lines.
    const error = db.get(skeleton, path).syntax().error && db.get(sourceFile, path).syntax().error;
    return error && !db.get(isFragment, path) ? error : undefined;
  },
  SAME_DATA,
);

/** The files that may be too broken for any search or name to lead to their class. */
export const strays = query(
  'strays',
  (db) =>
    db
      .get(suspects)
      .map(({ path }) => path)
      .filter((path) => db.get(declarationError, path)),
  SAME_ITEMS,
);
