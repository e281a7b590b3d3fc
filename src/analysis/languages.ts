import { FRAMEWORKS } from '../frameworks';
import type { Framework, Reader, Step } from '../frameworks/framework';
import type { FrontEnd, Program } from '../languages/front-end';
import { flatMap, keepIfSame, lazy } from '../model/collections';
import type { CheckedGraph } from '../model/graph';
import type { SourceSet, Workspace } from '../workspace/types';
import type { AssetReader } from './types';

/** A language with its frameworks. Its parser is loaded when the first of them is in use. */
export interface Language {
  files(): readonly string[];
  owns(file: string): boolean;
  readonly frameworks: readonly Framework[];
  /** The frameworks that are in use, in order, each with the first file that matches its trigger. */
  users(): ReadonlyMap<Framework, string>;
  /** Whether a file of the source set matches a framework's trigger. */
  isUsedIn(sourceSet: SourceSet): boolean;
  /** Something has changed beyond the texts of its files, so the next program takes over nothing but syntax. */
  startAfresh(): void;
  open(): Promise<OpenLanguage>;
}

export interface OpenLanguage {
  readonly program: Program;
  read(framework: Framework, base: readonly CheckedGraph[]): Promise<Iterable<Step>>;
}

export function createLanguages(workspace: Workspace, readAsset: AssetReader): Language[] {
  const java = FRAMEWORKS.filter((framework) => framework.language === 'java');
  const typescript = FRAMEWORKS.filter((framework) => framework.language === 'typescript');
  return [
    language(workspace, ['.java'], java, async () => {
      const { createJavaFrontEnd } = await import('../languages/jvm/front-end');
      return createJavaFrontEnd(
        workspace,
        readAsset,
        java.map(({ outlines = {} }) => outlines),
      );
    }),
    language(workspace, ['.ts', '.tsx', '.mts', '.cts'], typescript, async () => {
      const { createTypeScriptFrontEnd } = await import('../languages/ecmascript/front-end');
      return createTypeScriptFrontEnd(workspace);
    }),
  ];
}

function language<P extends Program>(
  workspace: Workspace,
  suffixes: readonly string[],
  frameworks: readonly (Framework & { load(): Promise<Reader<P>> })[],
  load: () => Promise<FrontEnd<P>>,
): Language {
  const frontEnd = lazy(load);
  const files = (): string[] => flatMap(suffixes, (suffix) => workspace.files(suffix));
  // The last search, so that a framework which is not in use costs no search of every file after each edit.
  let last:
    { readonly paths: readonly string[]; readonly revision: number; readonly firstUses: readonly number[] } | undefined;
  let onlyEdited = false;
  return {
    files,
    users() {
      const paths = keepIfSame(last?.paths, files());
      const changed = new Set((paths === last?.paths ? workspace.changedSince(last.revision) : undefined) ?? paths);
      const isChanged = paths.map((file) => changed.has(file));
      const firstUses = frameworks.map(({ trigger }, index) => {
        const firstUse = last?.firstUses[index] ?? 0;
        const wasPassed = (at: number): boolean => (firstUse < 0 || at < firstUse) && !isChanged[at];
        return paths.findIndex((file, at) => !wasPassed(at) && trigger.test(workspace.text(file) ?? ''));
      });
      last = { paths, revision: workspace.revision, firstUses };
      return new Map(
        frameworks.flatMap((framework, index) => {
          const path = paths[firstUses[index] ?? -1];
          return path === undefined ? [] : [[framework, path]];
        }),
      );
    },
    isUsedIn: (sourceSet) =>
      files().some(
        (file) =>
          workspace.sourceSetOf(file) === sourceSet &&
          frameworks.some(({ trigger }) => trigger.test(workspace.text(file) ?? '')),
      ),
    owns: (file) => suffixes.some((suffix) => file.endsWith(suffix)),
    frameworks,
    startAfresh() {
      onlyEdited = false;
    },
    async open() {
      const program = (await frontEnd()).open(onlyEdited);
      onlyEdited = true;
      return {
        program,
        async read(framework, base) {
          const own: { load(): Promise<Reader<P>> } | undefined = frameworks.find(
            (candidate) => candidate === framework,
          );
          return (await own?.load())?.read(program, base) ?? [];
        },
      };
    },
  };
}
