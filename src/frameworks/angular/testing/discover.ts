import type { Uses } from '../../../languages/ecmascript/index/code-index';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { foldersAround } from '../../../languages/ecmascript/resolution/tsconfig';
import { runnerSettingsOf } from '../../../languages/ecmascript/runner-settings';
import { cached, groupBy, mapDefined, reachable } from '../../../model/collections';
import { childOf, parentOf } from '../../../workspace/paths';
import { isProduction } from '../read/uses';
import { type BuilderFiles, builderFiles } from './builder-files';
import { END_TO_END, SET_UP_LIBRARIES, TEST_BED_NAMES } from './libraries';

/** Test files that are run together, since they share most of the classes that they build. */
export interface TestBatch {
  readonly files: readonly string[];
  /** They run before each of the files. */
  readonly setUpFiles: readonly string[];
  /** The packages whose own files run before them too. */
  readonly setUpPackages: readonly string[];
  /** The configuration files of Jest and Vitest that cover them all. */
  readonly runnerFiles: readonly string[];
  /** Their default exports are providers for every test. */
  readonly providersFiles: readonly string[];
}

export const NAMES_TEST_BED: Uses = { name: TEST_BED_NAMES };

const DECLARES_TESTS: Uses = { name: ['describe', 'fdescribe', 'it', 'fit', 'test', 'suite'], receiver: null };
const DECLARES_HOOKS: Uses = { name: ['beforeEach', 'beforeAll'], role: 'call', receiver: null };
const STARTS_ENVIRONMENT: Uses = { name: 'initTestEnvironment', role: 'call' };

/** A set-up file serves the tests below the nearest folder that has one of these. */
const PROJECT_FILES = ['package.json', 'project.json', 'tsconfig.spec.json'];

const IN_PACKAGE = /(?:^|.*\/)node_modules\/((?:@[^/]+\/)?[^/]+)/;
const SCRIPT = /\.[cm]?js$/;

/** An edit runs a whole batch again, and each batch reads the shared classes anew. */
const BATCH_SIZE = 250;

export function testBatches(program: TypeScriptProgram): TestBatch[] {
  const { index, workspace, db } = program;
  const isSpec = (file: string): boolean =>
    !isProduction(program, file) && index.hasOutsideFunctions(file, DECLARES_TESTS);
  const users = new Set(index.filesWith(NAMES_TEST_BED));
  const helpers = new Set([...users].filter((file) => !isSpec(file)));
  const importsHelper = (file: string): boolean => program.importsOf(file).some((other) => helpers.has(other));
  const usesHelper = (file: string): boolean => importsHelper(file) || program.importsOf(file).some(importsHelper);
  const specs = (helpers.size > 0 ? program.files() : [...users]).filter(
    (file) => !isProduction(program, file) && (users.has(file) || usesHelper(file)) && isSpec(file),
  );
  if (specs.length === 0) return [];

  const rootOf = (file: string): string =>
    foldersAround(parentOf(file)).find((folder) =>
      PROJECT_FILES.some((name) => workspace.isFile(childOf(folder, name))),
    ) ?? '';
  const ofOtherRunners = new Set([
    ...index.filesWith({ name: END_TO_END.globals, receiver: null }),
    ...END_TO_END.packages.flatMap((name) => index.filesImporting(name)),
  ]);
  // Not every runner's configuration can be read, so set-up files are also known by what they do.
  const found = [
    ...index.filesWith(STARTS_ENVIRONMENT),
    ...SET_UP_LIBRARIES.flatMap((library) => index.filesImporting(library)),
    ...index
      .filesWith(DECLARES_HOOKS)
      .filter((file) => !isSpec(file) && index.hasOutsideFunctions(file, DECLARES_HOOKS)),
  ].filter((file) => !isSpec(file) && !ofOtherRunners.has(file));
  const setUps: BuilderFiles[] = [
    ...found.map((file) => ({ root: rootOf(file), setUpFiles: [file], providersFiles: [] })),
    ...['angular.json', 'project.json']
      .flatMap((name) => workspace.files(name))
      .flatMap((file) => db.get(builderFiles, file)),
  ];
  // The index has only handwritten JavaScript, so other such files are found only where they are named.
  const scriptsOf = (file: string): string[] =>
    [...program.importsOf(file), ...program.lazyImportsOf(file)].filter((other) => SCRIPT.test(other));
  const existing = (files: readonly string[]): string[] => [...new Set(files)].filter((one) => workspace.isFile(one));
  const byFolder = new Map<string, Omit<TestBatch, 'files'>>();
  const setUpOf = (file: string): Omit<TestBatch, 'files'> =>
    cached(byFolder, parentOf(file), () => {
      const around = setUps.filter(({ root }) => root === '' || file.startsWith(`${root}/`));
      const settings = runnerSettingsOf(program, file);
      const named = [
        ...around.flatMap(({ setUpFiles }) => setUpFiles),
        ...settings.flatMap(({ setupFiles }) => setupFiles),
      ];
      return {
        setUpFiles: [...reachable(existing(named.filter((path) => !IN_PACKAGE.test(path))), scriptsOf)],
        setUpPackages: [
          ...mapDefined(named, (path) => IN_PACKAGE.exec(path)?.[1]),
          ...settings.flatMap(({ setupPackages }) => setupPackages),
        ],
        runnerFiles: settings.map((one) => one.file),
        providersFiles: existing(around.flatMap(({ providersFiles }) => providersFiles)),
      };
    });
  const groups = groupBy(specs, (file) =>
    JSON.stringify([workspace.sourceSetOf(file).project.directory, setUpOf(file)]),
  );
  return [...groups.values()].flatMap((files) =>
    Array.from({ length: Math.ceil(files.length / BATCH_SIZE) }, (_, part) => ({
      ...setUpOf(files[0] ?? ''),
      files: files.slice(part * BATCH_SIZE, (part + 1) * BATCH_SIZE),
    })),
  );
}
