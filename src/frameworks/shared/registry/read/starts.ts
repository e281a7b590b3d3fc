// The ways in which a run starts.

import type { Pausing } from '../../../../db/query';
import { callOf, item, unknown } from '../../../../evaluator/values';
import type { TypeScriptProgram } from '../../../../languages/ecmascript/program';
import { isClass } from '../../../../languages/ecmascript/runtime/class';
import { cached } from '../../../../model/collections';
import { configuredEntryPoints } from '../../ecmascript/entry-points';
import { preloadsOf } from '../../ecmascript/manifest-files';
import type { EntryRef, RegistryFramework, Usage } from '..';
import { DeferredCode } from './deferred-code';
import type { ProgramRun } from './program-run';
import type { Registry } from './registry';
import { REGISTERS } from './uses';

const HOSTED = /^(default$|activate|handle|main|start|run|bootstrap|init|setup|launch)|Handler$/;

/** Whether a file holds a container or imports one that does (`near`), or only leads to such a file (`far`). */
export type Distance = 'near' | 'far' | 'unrelated';

export function* runTest(program: TypeScriptProgram, framework: RegistryFramework, file: string): Pausing<ProgramRun> {
  const run = framework.createRun(program, { role: 'test', file, matters: () => false });
  run.runFile(file);
  run.suites?.run();
  run.asDeferredCall('the callback is called', () => run.postponed.forEach((lookUp) => run.evaluator.run(lookUp)));
  yield;
  return run;
}

export function* runAlone(program: TypeScriptProgram, framework: RegistryFramework, file: string): Pausing<ProgramRun> {
  const run = framework.createRun(program, { role: 'application', file, matters: () => false });
  run.runFile(file);
  yield* new DeferredCode(run).explore();
  return run;
}

export function* runEntry(
  program: TypeScriptProgram,
  framework: RegistryFramework,
  { file: entry, isGuessed }: EntryRef,
  distanceOf: (file: string) => Distance,
): Pausing<ProgramRun> {
  const run = framework.createRun(program, {
    role: 'application',
    file: entry,
    isGuessed,
    matters: (file) => distanceOf(file) !== 'unrelated',
  });
  run.load([...preloadsOf(program, entry), entry]);
  for (const { file, name } of configuredEntryPoints(program)) if (file === entry) callExport(run, file, name);
  if (run.registries.every(({ history }) => history.length === 0)) callAsHost(run, entry);
  yield;
  yield* new DeferredCode(run).explore((file) => distanceOf(file) === 'near');
  return run;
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
export function* runUnusedCode(
  program: TypeScriptProgram,
  framework: RegistryFramework,
  files: readonly string[],
  usage: Usage,
): Pausing<ProgramRun> {
  const run = framework.createRun(program, { role: 'library', file: '', matters: () => false });
  const libraryContainers = new Map<string, Registry>();
  const libraryContainerFor = (file: string) => (): Registry =>
    cached(libraryContainers, program.workspace.sourceSetOf(file).project.directory, () =>
      run.createLibraryContainer({ file, start: 0, end: 0 }),
    );
  for (const file of files) run.loadUnused(file, libraryContainerFor(file), usage);
  for (const file of files.toReversed()) {
    for (const declared of run.runtime.functionsWith(file, run.ownUses?.registers ?? REGISTERS).reverse()) {
      const { name, span } = declared.value.routine;
      if (run.runtime.hasRun(declared.value) || usage.isUsed(span)) continue;
      run.asDeferredCall(`${name || 'the function'} is called`, () =>
        run.runtime.explore(declared, (type) => run.argumentFor(type, libraryContainerFor(file))),
      );
    }
  }
  for (const libraryContainer of libraryContainers.values()) run.libraryContainers.add(libraryContainer);
  yield* new DeferredCode(run).settle();
  return run;
}
