import type { Workspace } from '../../workspace/types';
import type { FrontEnd } from '../front-end';
import { JDK } from './jdk';
import { createLibraryClasses } from './libraries';
import { OutlineIndex, type Outlines } from './outlines';
import { JavaProgram, type JavaTools } from './program';
import { SourceFiles } from './source-files';
import { loadJavaParser } from './syntax/parser';

export async function createJavaFrontEnd(
  workspace: Workspace,
  readAsset: (name: string) => Uint8Array,
  outlines: readonly Outlines[],
): Promise<FrontEnd<JavaProgram>> {
  const tools: JavaTools = {
    parser: await loadJavaParser(readAsset),
    outlines: new OutlineIndex([...outlines, JDK]),
    outlineFiles: new Map(),
    libraries: createLibraryClasses(workspace),
  };
  let sources: SourceFiles | undefined;
  return { open: () => new JavaProgram(workspace, sources = new SourceFiles(workspace, tools.parser, sources), tools) };
}
