import { type Db, query } from '../../db/query';
import { cached, lazy } from '../../model/collections';
import { workspaceOf } from '../../workspace/workspace';
import { childOf, parentOf } from '../../workspace/paths';
import type { Workspace } from '../../workspace/types';
import type { FrontEnd } from '../front-end';
import { type Manipulation, TypeScriptEditing } from './editing';
import { ImportGraph, LoadOrder } from './load-order';
import type { TypeScriptProgram } from './program';
import { CanonicalPaths } from './resolution/canonical-paths';
import { Linker } from './resolution/linker';
import { Resolver } from './resolution/resolver';
import { Runtime } from './runtime/runtime';
import type { SourceFile } from './source-file';
import { Sources } from './sources';

export function createTypeScriptFrontEnd(): FrontEnd<TypeScriptProgram> {
  const kept = new Map<string, SourceFile>();
  let sources: Sources | undefined;
  let loaded: Manipulation | undefined;
  const manipulation = (): Manipulation => {
    if (!loaded) throw new Error('An edit was asked for outside a fix.');
    return loaded;
  };
  const program = query('TypeScript program', (db) => {
    const workspace = workspaceOf(db);
    const paths = new CanonicalPaths(workspace);
    const resolver = new Resolver({
      text: (file) => workspace.text(file),
      isFile: (path) => workspace.isFile(path),
      packageDirectory: (name) => workspace.npmPackage(name)?.directory,
      canonical: (file) => paths.of(file),
      compilerVersion(directory) {
        const version = workspace.versionOf(childOf(directory, 'package.json'), 'typescript');
        return version === undefined ? undefined : Number.parseInt(version);
      },
    });
    return openProgram(db, workspace, (sources = new Sources(workspace, kept, sources)), resolver, manipulation);
  });
  return {
    programOf: (db) => db.get(program),
    notices: (db) => db.get(program).notices,
    layoutOf: () => undefined,
    async loadEditing() {
      loaded = await import('./editing/manipulation');
    },
  };
}

function openProgram(
  db: Db,
  workspace: Workspace,
  sources: Sources,
  resolver: Resolver,
  manipulation: () => Manipulation,
): TypeScriptProgram {
  const linker = new Linker(sources, resolver);
  const loading = lazy(() => ({ imports: new ImportGraph(sources, linker), orders: new Map<string, LoadOrder>() }));
  const configNotices = lazy(() => resolver.configs.noticesFor(new Set(sources.files().map(parentOf))));
  const originOf = (file: string, localName: string): string | undefined => {
    const origin = linker.importOf(file, localName)?.origin;
    return origin?.kind === 'library' ? origin.specifier : origin?.kind === 'unknown' ? undefined : origin?.file;
  };
  return {
    db,
    workspace,
    get notices() {
      return [...configNotices(), ...sources.notices()];
    },
    get revision() {
      return sources.revision;
    },
    get wideSearches() {
      return sources.wideSearches;
    },
    editedSince: (revision) => sources.editedSince(revision),
    files: sources.files,
    filesMentioning: (...searches) => sources.filesMentioning(searches),
    mentions: (place, search) => sources.mentions(place, search),
    textOf: (span) => sources.textOf(span),
    variablesIn: (file) => sources.variablesIn(file),
    createRuntime: (hooks = {}) => new Runtime(sources, linker, hooks),
    resolve: (importer, specifier) => linker.filesOf(importer, [specifier])[0],
    sourceOf: (directory, path) => resolver.sourceOf(directory, path),
    importsOf: (file) => loading().imports.writtenImports(file),
    lazyImportsOf: (file) => linker.filesOf(file, sources.outline(file).lazyRequests),
    loadOrder: (...entries) =>
      cached(loading().orders, entries.join('\n'), () => new LoadOrder(loading().imports, entries)),
    emitsMetadata(file) {
      const { emitDecoratorMetadata, partial = false } = resolver.configs.at(parentOf(file));
      return emitDecoratorMetadata ?? partial;
    },
    editing: new TypeScriptEditing({
      text: (file) => workspace.text(file),
      rangeOf: (span) => ({ ...span, inText: true }),
      originOf,
      manipulation,
    }),
  };
}
