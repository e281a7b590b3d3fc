import type { Workspace } from '../../workspace/types';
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
  workspace: Workspace,
  readAsset: (name: string) => Uint8Array,
  outlines: readonly Outlines[],
): Promise<FrontEnd<JavaProgram>> {
  let foreign: TextIndex<TextFile> | undefined;
  const tools: JavaTools = {
    parser: await loadJavaParser(readAsset),
    outlines: new OutlineIndex([...outlines, JDK]),
    outlineFiles: new Map(),
    libraries: createLibraryClasses(workspace),
    foreignFiles: () => (foreign = indexForeignFiles(workspace, foreign)),
  };
  let sources: SourceFiles | undefined;
  let program: JavaProgram | undefined;
  return {
    open(onlyEdited) {
      sources = new SourceFiles(workspace, tools.parser, sources);
      return (program = onlyEdited && program?.moveTo(sources) ? program : new JavaProgram(workspace, sources, tools));
    },
  };
}
