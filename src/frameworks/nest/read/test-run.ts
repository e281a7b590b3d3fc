import type { Uses } from '../../../languages/ecmascript/index/code-index';
import type { LoadOrder } from '../../../languages/ecmascript/load-order';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import { manuallyMockedPackages, runnerSettingsOf } from '../../../languages/ecmascript/runner-settings';
import { lazy, reachable } from '../../../model/collections';
import { ModuleMapper, type Replaced, targetOf } from '../../shared/ecmascript/module-mapper';

const MOCKING: Uses = [
  { name: ['mock', 'doMock', 'setMock', 'unstable_mockModule'], receiver: ['jest', 'vi'], role: 'call' },
  { name: 'module', receiver: 'mock', role: 'call' },
];
/** Replaces files whose names the call does not tell. */
const MOCKING_ANY: Uses = [
  { name: 'enableAutomock', receiver: 'jest' },
  { name: ['mock', 'doMock'], receiver: ['jest', 'vi'], argument: /^(import|resolve|join)$|\$\{/ },
];
const DECLARES_TESTS: Uses = { name: ['describe', 'it', 'test', 'suite', 'xdescribe', 'xit'], receiver: null };

/** What the test runner does to the files that one test loads. */
export class TestRun {
  private readonly settings = lazy(() => runnerSettingsOf(this.program, this.entry));
  private readonly setupFiles = lazy(() => [...new Set(this.settings().flatMap(({ setupFiles }) => setupFiles))]);
  /** The test, its helpers and its set-up files. A helper is run by any test that imports it. */
  private readonly scripts = lazy(() => {
    const { index } = this.program;
    const users = index.has(this.entry, DECLARES_TESTS)
      ? []
      : index.filesWith(MOCKING).filter((file) => this.withHelpers([file]).includes(this.entry));
    return this.withHelpers([this.entry, ...users, ...this.setupFiles()]);
  });
  readonly mayReplaceAnyFile = lazy(
    () =>
      this.settings().some(({ mayReplaceAnyFile }) => mayReplaceAnyFile) ||
      this.scripts().some((file) => this.program.index.has(file, MOCKING_ANY)),
  );
  /** What is replaced for every importer. */
  readonly mocked = lazy((): Replaced[] => [
    ...this.scripts().flatMap((file) =>
      this.program.index
        .referencesIn({ file, start: 0, end: Number.MAX_SAFE_INTEGER }, MOCKING)
        .map(({ argument = '' }) => targetOf(this.program, file, this.constantIn(file, argument))),
    ),
    ...this.program.db.get(manuallyMockedPackages).map((library) => ({ library })),
  ]);
  private readonly mapper = lazy(() => new ModuleMapper(this.program, this.settings()));

  constructor(
    private readonly program: TypeScriptProgram,
    private readonly runtime: Runtime,
    private readonly entry: string,
  ) {}

  mappedIn(file: string): Replaced[] {
    return this.mapper().mappedIn(file);
  }

  importedBy(file: string): Replaced[] {
    return this.program.index.specifiersOf(file).map((specifier) => targetOf(this.program, file, specifier));
  }

  /** Only Jest loads all files anew for each test file, and a file that it replaces does not load its imports. */
  loadOrder(): LoadOrder | undefined {
    const { program, entry } = this;
    const settings = this.settings();
    const isKnown =
      settings.length > 0 &&
      settings.every(({ isJest }) => isJest) &&
      program.index.has(entry, DECLARES_TESTS) &&
      !this.mayReplaceAnyFile() &&
      this.mocked().every(({ file }) => file === undefined);
    return isKnown ? program.loadOrder(...this.setupFiles(), entry) : undefined;
  }

  private withHelpers(files: readonly string[]): string[] {
    const { program } = this;
    const isHelper = (file: string): boolean =>
      program.workspace.sourceSetOf(file).test || program.index.has(file, MOCKING);
    return [...reachable(files, (file) => program.importsOf(file).filter(isHelper))];
  }

  /** The index gives a name in the same way as the content of a string. */
  private constantIn(file: string, argument: string): string {
    const isAssigned = this.program.index.has(file, { name: argument, role: 'assignment' });
    const value = isAssigned ? this.runtime.valueOf(file, argument) : undefined;
    return value?.kind === 'constant' ? String(value.value) : argument;
  }
}
