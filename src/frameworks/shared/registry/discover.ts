import type { Pausing } from '../../../db/query';
import { callOf, item, unknown } from '../../../evaluator/values';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import { cached } from '../../../model/collections';
import type { Step } from '../../framework';
import { findEntryPoints, configuredEntryPoints } from '../ecmascript/entry-points';
import type { GeneratedProgram, RegistryFramework } from '.';
import { DeferredCode } from './read/deferred-code';
import { REGISTERS } from './read/mentions';
import type { ProgramRun } from './read/program-run';
import type { Registry } from './read/registry';
import { Catalogue } from './rules/catalogue';
import { wiringsOf } from './rules/wiring';

const HOSTED = /^(default$|activate|handle|main|start|run|bootstrap|init|setup|launch)|Handler$/;

/** Runs every program of the workspace that has a container, then the code that none of them uses, then the tests. */
export function* discoverContainers(program: TypeScriptProgram, framework: RegistryFramework): Iterable<Step> {
  const isTest = (file: string): boolean => program.workspace.sourceSetOf(file).test;
  const containerFiles = framework.containerFiles(program);
  const programs = yield* runPrograms(
    program,
    framework,
    containerFiles.filter((file) => !isTest(file)),
  );
  const unused = yield* runUnusedCode(
    program,
    framework,
    programs,
    program.filesMentioning(...framework.declarations).filter((file) => !isTest(file)),
  );
  const catalogue = new Catalogue(program, programs, unused);
  for (const run of [...programs, unused]) yield* wiringsOf(run, framework, catalogue);

  for (const file of containerFiles.filter(isTest)) {
    yield* wiringsOf(yield* runTest(program, framework, file), framework, catalogue);
  }
}

function* runTest(program: TypeScriptProgram, framework: RegistryFramework, file: string): Pausing<ProgramRun> {
  const run = framework.createRun(program, { role: 'test', file, matters: () => false });
  run.runFile(file);
  run.suites?.run();
  run.asDeferredCall('the callback is called', () => run.postponed.forEach((lookUp) => run.evaluator.run(lookUp)));
  yield;
  return run;
}

function* runAlone(program: TypeScriptProgram, framework: RegistryFramework, file: string): Pausing<ProgramRun> {
  const run = framework.createRun(program, { role: 'application', file, matters: () => false });
  run.runFile(file);
  yield* new DeferredCode(run).explore();
  return run;
}

function* runGenerated(generated: GeneratedProgram): Pausing<ProgramRun> {
  const run = yield* generated.start();
  yield* new DeferredCode(run).explore();
  return run;
}

function* runPrograms(
  program: TypeScriptProgram,
  framework: RegistryFramework,
  containerFiles: readonly string[],
): Pausing<ProgramRun[]> {
  const projectOf = (file: string): string => program.workspace.sourceSetOf(file).project.directory;
  const generated: ProgramRun[] = [];
  for (const one of framework.generatedPrograms?.(program) ?? []) generated.push(yield* runGenerated(one));
  const programs = [...generated];
  // In a package that extends a generated program, a file that nothing imports is a module, so only a holder itself can be a program.
  const loadedProjects = new Set(generated.flatMap(({ loaded }) => [...loaded].map(projectOf)));
  const isCovered = (file: string): boolean =>
    [...program.workspace.sourceSetOf(file).visible].some(({ project }) => loadedProjects.has(project.directory));
  const met = new Set(generated.flatMap(({ registries }) => registries.map(({ span }) => span?.file)));
  for (const file of containerFiles.filter((holder) => isCovered(holder) && !met.has(holder))) {
    programs.push(yield* runAlone(program, framework, file));
  }

  const others = containerFiles.filter((holder) => !isCovered(holder));
  if (others.length === 0) return programs;
  const configured = configuredEntryPoints(program);
  const { entries, guessed, reaching, near } = findEntryPoints(
    program,
    others,
    configured.map(({ file }) => file),
  );
  for (const entry of entries) {
    const run = framework.createRun(program, {
      role: 'application',
      file: entry,
      isGuessed: guessed.has(entry),
      matters: (file) => reaching.has(file),
    });
    run.load([entry]);
    for (const { file, name } of configured) if (file === entry) callExport(run, file, name);
    if (run.registries.every(({ history }) => history.length === 0)) callAsHost(run, entry);
    yield;
    yield* new DeferredCode(run).explore(near);
    programs.push(run);
  }
  return programs;
}

/** An entry point that sets up nothing by itself leaves that to whoever calls its exports: an editor, a function service, a test runner. */
function callAsHost(run: ProgramRun, file: string): void {
  const { runtime } = run;
  for (const [name, written] of runtime.sources.facts(file).exports) {
    const value = 'local' in written ? runtime.exportOf(file, name) : undefined;
    if (value?.kind !== 'function' || value.routine.span.file !== file || runtime.hasRun(value) || !HOSTED.test(name))
      continue;
    const { length } = runtime.cutShort;
    run.pruning.hosting(() => run.asDeferredCall(`${name} is called`, () => runtime.explore({ value })));
    run.unread ??= runtime.cutShort[length];
  }
}

/** An entry point that `di-graph.json` names is sure to be called. */
function callExport({ runtime, evaluator }: ProgramRun, file: string, name: string): void {
  const value = runtime.exportOf(file, name);
  if (value?.kind === 'function' && !runtime.hasRun(value)) runtime.explore({ value });
  else if (isClass(value))
    evaluator.run(() =>
      evaluator.construct(
        value,
        callOf([{ ...item(unknown('the arguments are not known'), value.span), many: true }], value.span),
      ),
    );
}

/** The modules that nothing loads and the registering functions that nothing calls, in one stand-in container for each package. */
function* runUnusedCode(
  program: TypeScriptProgram,
  framework: RegistryFramework,
  programs: readonly ProgramRun[],
  files: readonly string[],
): Pausing<ProgramRun> {
  const run = framework.createRun(program, { role: 'library', file: '', matters: () => false });
  const libraryContainers = new Map<string, Registry>();
  const libraryContainerFor = (file: string) => (): Registry =>
    cached(libraryContainers, program.workspace.sourceSetOf(file).project.directory, () =>
      run.createLibraryContainer({ file, start: 0, end: 0 }),
    );
  for (const file of files) run.loadUnused(file, libraryContainerFor(file), programs);
  for (const file of files.toReversed()) {
    for (const declared of run.runtime.functionsIn(file, REGISTERS).reverse()) {
      if ([...programs, run].some(({ runtime }) => runtime.hasRun(declared.value))) continue;
      run.asDeferredCall(`${declared.value.routine.name || 'the function'} is called`, () =>
        run.runtime.explore(declared, (type) => run.argumentFor(type, libraryContainerFor(file))),
      );
    }
  }
  for (const libraryContainer of libraryContainers.values()) run.libraryContainers.add(libraryContainer);
  yield* new DeferredCode(run).settle();
  return run;
}
