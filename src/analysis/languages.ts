import type { Database } from '../db/database';
import type { Db } from '../db/query';
import { FRAMEWORKS } from '../frameworks';
import type { FrameworkOf } from '../frameworks/framework';
import { isJavaScript, isSource, SOURCE_EXTENSIONS } from '../languages/ecmascript/javascript-files';
import type { FrontEnd, Program } from '../languages/front-end';
import { cached, lazy } from '../model/collections';
import type { SourceSet } from '../workspace/types';
import { workspaceOf } from '../workspace/workspace';
import type { LoadedFramework } from './containers';
import type { AssetReader } from './types';

/** A language with its frameworks. Its parser is loaded when the first of them is in use. */
export interface Language {
  readonly suffixes: readonly string[];
  /** Whether a file of the source set matches a framework's trigger. */
  isUsedIn(sourceSet: SourceSet): boolean;
  /** Undefined if none of its frameworks is in use. */
  load(): Promise<LoadedLanguage | undefined>;
}

export interface LoadedLanguage {
  readonly suffixes: readonly string[];
  readonly frontEnd: FrontEnd<Program>;
  /** Those that are in use, in order. */
  readonly frameworks: readonly LoadedFramework[];
}

export function createLanguages(database: Database, readAsset: AssetReader): Language[] {
  const java = FRAMEWORKS.filter((framework) => framework.language === 'java');
  const typescript = FRAMEWORKS.filter((framework) => framework.language === 'typescript');
  return [
    language(database.root, ['.java', '.kt'], java, async () => {
      const { createJavaFrontEnd } = await import('../languages/jvm/front-end');
      return createJavaFrontEnd(
        database,
        readAsset,
        java.map(({ outlines = {} }) => outlines),
        (sourceSet) => java.map((one) => one.summaryFor?.(sourceSet)).find(Boolean),
      );
    }),
    language(
      database.root,
      SOURCE_EXTENSIONS,
      typescript,
      async () => {
        const { createTypeScriptFrontEnd } = await import('../languages/ecmascript/front-end');
        return createTypeScriptFrontEnd();
      },
      (db, file) => !isJavaScript(file) || isSource(db, file),
    ),
  ];
}

export async function loadInUse(languages: readonly Language[]): Promise<LoadedLanguage[]> {
  const loaded = await Promise.all(languages.map((one) => one.load()));
  return loaded.filter((one) => one !== undefined);
}

function language<P extends Program>(
  root: Db,
  suffixes: readonly string[],
  frameworks: readonly FrameworkOf<P>[],
  createFrontEnd: () => Promise<FrontEnd<P>>,
  counts: (db: Db, file: string) => boolean = () => true,
): Language {
  const loadFrontEnd = lazy(createFrontEnd);
  const loaded = new Map<FrameworkOf<P>, Promise<LoadedFramework>>();
  const usersOf = (db: Db, { trigger }: FrameworkOf<P>): readonly string[] =>
    workspaceOf(db)
      .filesContaining(suffixes, trigger)
      .filter((file) => counts(db, file));

  function load(framework: FrameworkOf<P>): Promise<LoadedFramework> {
    return cached(loaded, framework, async (): Promise<LoadedFramework> => {
      const base = frameworks.find(({ name }) => name === framework.buildsOn);
      const [frontEnd, checker] = await Promise.all([loadFrontEnd(), framework.load()]);
      return {
        name: framework.name,
        base: base && (await load(base)),
        hasMetDamagedLibrary: () => frontEnd.hasMetDamagedLibrary?.() ?? false,
        home: (db) => ({ file: usersOf(db, framework)[0] ?? '', start: 0, end: 0 }),
        *discover(db, results) {
          if (usersOf(db, framework).length === 0) return { refs: [], notices: [] };
          const program = frontEnd.programOf(db);
          const refs = yield* checker.discover(program, results);
          return { refs, notices: program.noticesMet?.() ?? [] };
        },
        check(db, ref, results) {
          const program = frontEnd.programOf(db);
          return { program, steps: checker.check(program, ref, results) };
        },
      };
    });
  }

  return {
    suffixes,
    isUsedIn: (sourceSet) =>
      frameworks.some((one) => usersOf(root, one).some((file) => workspaceOf(root).sourceSetOf(file) === sourceSet)),
    async load() {
      const used = frameworks.filter((framework) => usersOf(root, framework).length > 0);
      if (used.length === 0) return undefined;
      const [frontEnd, inUse] = await Promise.all([loadFrontEnd(), Promise.all(used.map(load))]);
      await frontEnd.loadSyntaxes?.();
      return { suffixes, frameworks: inUse, frontEnd };
    },
  };
}
