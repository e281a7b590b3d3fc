import type { Database } from '../../db/database';
import { query } from '../../db/query';
import { workspaceOf } from '../../workspace/workspace';
import type { FrontEnd } from '../front-end';
import type { TextFile, TextIndex } from '../text-index';
import { indexForeignFiles } from './doubts';
import { JDK } from './jdk';
import { createLibraryClasses } from './libraries';
import { OutlineIndex, type Outlines } from './outlines';
import { JavaProgram, type JavaTools } from './program';
import { SourceFiles } from './source-files';
import { loadJavaParser } from './syntax/java/parser';

export async function createJavaFrontEnd(
  database: Database,
  readAsset: (name: string) => Uint8Array,
  outlines: readonly Outlines[],
): Promise<FrontEnd<JavaProgram>> {
  const parser = await loadJavaParser(readAsset);
  const outlineIndex = new OutlineIndex([...outlines, JDK]);
  const libraries = createLibraryClasses(workspaceOf(database.root));
  let foreign: TextIndex<TextFile> | undefined;
  let sources: SourceFiles | undefined;
  const program = query('Java program', (db) => {
    const workspace = workspaceOf(db);
    const foreignFiles = (): TextIndex<TextFile> => (foreign = indexForeignFiles(workspace, foreign));
    const tools: JavaTools = { parser, outlines: outlineIndex, outlineFiles: new Map(), libraries, foreignFiles };
    return new JavaProgram(db, workspace, (sources = new SourceFiles(workspace, parser, sources)), tools);
  });
  return { programOf: (db) => db.get(program), notices: (db) => db.get(program).notices, layoutOf: () => undefined };
}
