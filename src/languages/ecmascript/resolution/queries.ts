// One resolver remembers the paths that it has probed, and is replaced when one of them comes or goes.
// Everything else reads it through these values, and so runs again only if its own answer has changed.

import { SAME_DATA, SAME_ITEMS, SAME_VALUE } from '../../../db/equality';
import { type Db, query } from '../../../db/query';
import { childOf, parentOf } from '../../../workspace/paths';
import { workspaceOf } from '../../../workspace/workspace';
import { fileOutline, sourceFiles } from '../source-files';
import { CanonicalPaths } from './canonical-paths';
import { Resolver } from './resolver';
import { isJavaScript } from '../javascript-files';

export interface Request {
  readonly importer: string;
  readonly specifier: string;
}

/** The source files of one folder get the same answers. JavaScript has rules of its own. */
const identify = ({ importer, specifier }: Request): string =>
  `${isJavaScript(importer) ? importer : parentOf(importer)}\0${specifier}`;

/** For value queries only. */
const resolver = query('module resolver', (db) => {
  const workspace = workspaceOf(db);
  const paths = new CanonicalPaths(db);
  return new Resolver({
    text: (file) => workspace.text(file),
    isFile: (path) => workspace.isFile(path),
    packageDirectory: (name) => db.get(packageDirectory, name),
    canonical: (file) => paths.of(file),
    compilerVersion: (directory) => db.get(compilerVersion, directory),
  });
});

const packageDirectory = query(
  'package directory',
  (db, name: string) => workspaceOf(db).npmPackage(name)?.directory,
  SAME_VALUE,
);

const compilerVersion = query(
  'TypeScript version',
  (db, directory: string) => {
    const version = workspaceOf(db).versionOf(childOf(directory, 'package.json'), 'typescript');
    return version === undefined ? undefined : Number.parseInt(version);
  },
  SAME_VALUE,
);

export const moduleTarget = query(
  'module target',
  (db, { importer, specifier }: Request) => db.get(resolver).resolve(importer, specifier),
  { ...SAME_DATA, identify },
);

export const installedFiles = query(
  'installed files',
  (db, { importer, specifier }: Request) => db.get(resolver).installed(importer, specifier),
  { ...SAME_DATA, identify },
);

export const manifestSource = query(
  'source of a manifest path',
  (db, { directory, path }: { directory: string; path: string }) => db.get(resolver).sourceOf(directory, path),
  { ...SAME_VALUE, identify: ({ directory, path }) => `${directory}\0${path}` },
);

export const moduleFormat = query('module format', (db, file: string) => db.get(resolver).formatOf(file), SAME_VALUE);

/** By folder. */
export const compilerOptions = query(
  'compiler options',
  (db, directory: string) => db.get(resolver).configs.at(directory),
  SAME_DATA,
);

export const configNotices = query('tsconfig notices', (db) =>
  db.get(resolver).configs.noticesFor(new Set(db.get(sourceFiles).map(parentOf))),
);

/** With the imports that the compiler would drop. Parses nothing. */
export const importedFiles = query(
  'imported files',
  (db, file: string) => filesBehind(db, file, db.get(fileOutline, file).requests),
  SAME_ITEMS,
);

export const lazilyImportedFiles = query(
  'lazily imported files',
  (db, file: string) => filesBehind(db, file, db.get(fileOutline, file).lazyRequests),
  SAME_ITEMS,
);

/** The workspace files among what some specifiers lead to. For value queries only. */
export function filesBehind(db: Db, importer: string, specifiers: readonly string[]): readonly string[] {
  const files: string[] = [];
  for (const specifier of specifiers) {
    const target = db.get(resolver).resolve(importer, specifier);
    if (target.kind === 'file') files.push(target.file);
  }
  return files;
}
