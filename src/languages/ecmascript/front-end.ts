import type { Db } from '../../db/query';
import { cached, lazy } from '../../model/collections';
import type { Span, TextRange } from '../../model/span';
import { workspaceOf } from '../../workspace/workspace';
import type { FrontEnd } from '../front-end';
import { type Manipulation, TypeScriptEditing } from './editing';
import type { Resolving } from './editing/aliases';
import { LoadOrder } from './load-order';
import type { TypeScriptProgram } from './program';
import { Linker } from './resolution/linker';
import { configNotices, importedFiles, lazilyImportedFiles, manifestSource, moduleTarget } from './resolution/queries';
import { Runtime } from './runtime/runtime';
import { sourceFiles } from './source-files';
import { Sources } from './sources';
import { scannedNotices } from './syntax-notices';
import { SourceLayout } from './text/layout';
import { fileLayout, writtenText } from './text/queries';
import { isJavaScript } from './javascript-files';

export function createTypeScriptFrontEnd(): FrontEnd<TypeScriptProgram> {
  let loaded: Manipulation | undefined;
  return {
    programOf: (db) => typeScriptProgram(db, loaded),
    async loadEditing() {
      loaded = await import('./editing/manipulation');
    },
    notices: (db) => [...db.get(configNotices), ...db.get(scannedNotices)],
    layoutOf: (file, text) => new SourceLayout(file, text),
  };
}

/** Only a program that is given the `loaded` manipulation API can make edits. */
export function typeScriptProgram(db: Db, loaded?: Manipulation): TypeScriptProgram {
  const workspace = workspaceOf(db);
  const sources = new Sources(db);
  const linker = new Linker(sources);
  const orders = new Map<string, LoadOrder>();
  const rangeOf = (span: Span): TextRange => db.get(fileLayout, span.file).rangeOf(span);
  const originOf = (file: string, localName: string): string | undefined => {
    const origin = linker.importOf(file, localName)?.origin;
    return origin?.kind === 'library' ? origin.specifier : origin?.kind === 'unknown' ? undefined : origin?.file;
  };
  const manipulation = (): Manipulation => {
    if (!loaded) throw new Error('An edit was asked for outside a fix.');
    return loaded;
  };
  const resolve = (importer: string, specifier: string): string | undefined => {
    const target = db.get(moduleTarget, { importer, specifier });
    return target.kind === 'file' ? target.file : undefined;
  };
  const resolving: Resolving = {
    resolve,
    declarerOf(file, exported) {
      const origin = linker.exportOf(file, exported)?.origin;
      return origin?.kind === 'declared' ? origin.file : undefined;
    },
    specifiersAcrossPackages: (importer, file, name) =>
      !name || workspace.sourceSetOf(importer).project === workspace.sourceSetOf(file).project
        ? []
        : sources.index.filesWith({ name }).flatMap((user) => sources.index.specifiersOf(user)),
  };
  const editing = lazy(
    () => new TypeScriptEditing({ text: (file) => workspace.text(file), rangeOf, originOf, resolving, manipulation }),
  );
  return {
    db,
    workspace,
    index: sources.index,
    noticesMet: () => sources.notices(),
    files: () => db.get(sourceFiles),
    textOf: (span) => sources.textOf(span),
    rangeOf,
    writtenTextOf(span) {
      const { file, start, end } = rangeOf(span);
      return writtenText(db, file).slice(start, end);
    },
    createRuntime: (hooks = {}) => new Runtime(sources, linker, hooks),
    resolve,
    sourceOf: (directory, path) => db.get(manifestSource, { directory, path }),
    importsOf: (file) => db.get(importedFiles, file),
    lazyImportsOf: (file) => db.get(lazilyImportedFiles, file),
    loadOrder: (...entries) => cached(orders, entries.join('\n'), () => new LoadOrder(sources, linker, entries)),
    emitsMetadata(file) {
      const { emitDecoratorMetadata, partial = false } = linker.optionsFor(file);
      return !isJavaScript(file) && (emitDecoratorMetadata ?? partial);
    },
    get editing() {
      return editing();
    },
  };
}
