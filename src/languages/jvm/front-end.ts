import type { Database } from '../../db/database';
import { workspaceOf } from '../../workspace/workspace';
import type { FrontEnd } from '../front-end';
import { JDK } from './jdk';
import { createLibraryClasses } from './libraries';
import { noticesOfWorkspace } from './notices';
import { OutlineIndex, type Outlines } from './outlines';
import { type JavaProgram, javaProgram } from './program';
import { JavaSource } from './syntax/java/java-source';
import { loadJavaParser } from './syntax/java/parser';
import { jvmTools } from './tools';

export async function createJavaFrontEnd(
  database: Database,
  readAsset: (name: string) => Uint8Array,
  outlines: readonly Outlines[],
): Promise<FrontEnd<JavaProgram>> {
  const parser = await loadJavaParser(readAsset);
  const open = (path: string, text: string): JavaSource => new JavaSource(path, text, parser);
  database.provide(jvmTools, {
    open,
    outlines: new OutlineIndex([...outlines, JDK]),
    // It keeps its class paths by source set, and those are replaced when a build file changes.
    libraries: createLibraryClasses(workspaceOf(database.root)),
  });
  return { programOf: javaProgram, notices: noticesOfWorkspace, layoutOf: open };
}
