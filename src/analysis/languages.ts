import { FRAMEWORKS } from '../frameworks';
import type { Framework } from '../frameworks/framework';
import type { Wiring } from '../graph/wiring';
import type { FrontEnd, Program } from '../languages/front-end';
import { flatMap, lazy } from '../model/collections';
import type { CheckedGraph } from '../model/graph';
import type { Workspace } from '../workspace/types';
import type { AssetReader } from './types';

/** A language with its frameworks. Its parser is loaded when the first of them is in use. */
export interface Language {
  files(): readonly string[];
  owns(file: string): boolean;
  readonly frameworks: readonly Framework[];
  /** The first file that matches the framework's trigger. */
  userOf(framework: Framework): string | undefined;
  /** Something has changed beyond the texts of its files, so the next program takes over nothing but syntax. */
  startAfresh(): void;
  open(): Promise<OpenLanguage>;
}

export interface OpenLanguage {
  readonly program: Program;
  read(framework: Framework, earlier: readonly CheckedGraph[]): Iterable<Wiring | undefined>;
}

export function createLanguages(workspace: Workspace, readAsset: AssetReader): Language[] {
  const java = FRAMEWORKS.filter((framework) => framework.language === 'java');
  const typescript = FRAMEWORKS.filter((framework) => framework.language === 'typescript');
  return [
    language(workspace, ['.java'], java, async () => {
      const { createJavaFrontEnd } = await import('../languages/java/front-end');
      return createJavaFrontEnd(workspace, readAsset, java.map(({ outlines = {} }) => outlines));
    }),
    language(workspace, ['.ts', '.tsx', '.mts', '.cts'], typescript, async () => {
      const { createTypeScriptFrontEnd } = await import('../languages/typescript/front-end');
      return createTypeScriptFrontEnd(workspace);
    }),
  ];
}

function language<P extends Program>(
  workspace: Workspace,
  suffixes: readonly string[],
  frameworks: readonly (Framework & { read(program: P, earlier: readonly CheckedGraph[]): Iterable<Wiring | undefined> })[],
  load: () => Promise<FrontEnd<P>>,
): Language {
  const frontEnd = lazy(load);
  const files = (): string[] => flatMap(suffixes, (suffix) => workspace.files(suffix));
  // The texts that the last search passed over, so that a framework which is not in use costs no search of every file after each edit.
  const passed = new Map<Framework, readonly string[]>();
  let onlyEdited = false;
  return {
    files,
    userOf(framework) {
      const [earlier, texts] = [passed.get(framework), new Array<string>()];
      passed.set(framework, texts);
      return files().find((file, index) => {
        const text = workspace.text(file) ?? '';
        if (text !== earlier?.[index] && framework.trigger.test(text)) return true;
        texts.push(text);
        return false;
      });
    },
    owns: (file) => suffixes.some((suffix) => file.endsWith(suffix)),
    frameworks,
    startAfresh() {
      onlyEdited = false;
    },
    async open() {
      const program = (await frontEnd()).open(onlyEdited);
      onlyEdited = true;
      return { program, read: (framework, earlier) => frameworks.find((own) => own === framework)?.read(program, earlier) ?? [] };
    },
  };
}
