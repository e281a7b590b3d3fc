import type { Database } from '../../db/database';
import { cached } from '../../model/collections';
import type { SourceSet } from '../../workspace/types';
import { workspaceOf } from '../../workspace/workspace';
import type { FrontEnd } from '../front-end';
import { JDK } from './jdk';
import { STANDARD_LIBRARY } from './kotlin/built-ins';
import type { KotlinSupport } from './kotlin/support';
import { createLibraryClasses } from './libraries';
import { Summary } from './libraries/summary';
import { noticesOfWorkspace } from './notices';
import { OutlineIndex, type Outlines } from './outlines';
import { type JavaProgram, javaProgram } from './program';
import { JavaSource } from './syntax/java/java-source';
import { loadJavaParser } from './syntax/java/parser';
import type { SourceFile } from './syntax/source-file';
import { isKotlinPath, jvmTools } from './tools';

export async function createJavaFrontEnd(
  database: Database,
  readAsset: (name: string) => Uint8Array,
  outlines: readonly Outlines[],
  summaryNameOf: (sourceSet: SourceSet) => string | undefined = () => undefined,
): Promise<FrontEnd<JavaProgram>> {
  const parser = await loadJavaParser(readAsset);
  let loadedKotlin: KotlinSupport | undefined;
  const loadSyntaxes = async (): Promise<void> => {
    if (!loadedKotlin && workspaceOf(database.root).files('.kt').length > 0)
      loadedKotlin = (await import('./kotlin/support')).kotlinSupport;
  };
  const kotlin = (): KotlinSupport => {
    if (!loadedKotlin) throw new Error('the reader of Kotlin is not loaded');
    return loadedKotlin;
  };
  const open = (path: string, text: string): SourceFile =>
    isKotlinPath(path) ? new (kotlin().Source)(path, text) : new JavaSource(path, text, parser);
  const summaries = new Map<string, Summary>();
  const summaryOf = (sourceSet: SourceSet): Summary | undefined => {
    const name = summaryNameOf(sourceSet);
    return name === undefined ? undefined : cached(summaries, name, () => new Summary(name, readAsset(name)));
  };
  database.provide(jvmTools, {
    open,
    kotlin,
    outlines: new OutlineIndex([...outlines, JDK, STANDARD_LIBRARY]),
    // It keeps its class paths by source set, and those are replaced when a build file changes.
    libraries: createLibraryClasses(workspaceOf(database.root), summaryOf),
  });
  return {
    programOf: javaProgram,
    notices: noticesOfWorkspace,
    hasMetDamagedLibrary: () => database.root.get(jvmTools).libraries.hasMetDamage(),
    layoutOf: (file, text) => (isKotlinPath(file) && !loadedKotlin ? undefined : open(file, text)),
    loadSyntaxes,
  };
}
