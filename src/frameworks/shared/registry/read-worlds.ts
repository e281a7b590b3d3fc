import type { Pausing } from '../../../db/query';
import { callOf, item, unknown } from '../../../evaluator/values';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import { cached } from '../../../model/collections';
import type { Step } from '../../framework';
import { Catalogue } from './catalogue';
import { findEntryPoints } from './entry-points';
import type { GeneratedProgram, RegistryFramework } from './framework';
import { keptWorld } from './kept-worlds';
import { LaterCode } from './later-code';
import { REGISTERS } from './mentions';
import type { Registry } from './registry';
import { wiringsOf } from './wiring';
import type { World } from './world';

const HOSTED = /^(default$|activate|handle|main|start|run|bootstrap|init|setup|launch)|Handler$/;

/** Runs every program of the workspace that has a container, then the code that none of them uses, then the tests. */
export function* readWorlds(program: TypeScriptProgram, framework: RegistryFramework): Iterable<Step> {
  const isTest = (file: string): boolean => program.workspace.sourceSetOf(file).test;
  const holders = framework.holders(program);
  const programs = yield* runPrograms(
    program,
    framework,
    holders.filter((file) => !isTest(file)),
  );
  const unused = yield* shelveUnused(
    program,
    framework,
    programs,
    program.filesMentioning(...framework.declarations).filter((file) => !isTest(file)),
  );
  const catalogue = new Catalogue(program, programs, unused);
  for (const world of [...programs, unused]) yield* wiringsOf(world, framework, catalogue);

  for (const file of holders.filter(isTest)) {
    yield* wiringsOf(
      yield* keptWorld(program, `${framework.name} ${file}`, () => runTest(program, framework, file)),
      framework,
      catalogue,
    );
  }
}

function* runTest(program: TypeScriptProgram, framework: RegistryFramework, file: string): Pausing<World> {
  const world = framework.createWorld(program, { role: 'test', file, matters: () => false });
  world.run(file);
  world.suites?.run();
  world.later('the callback is called', () => world.postponed.forEach((lookUp) => world.evaluator.run(lookUp)));
  yield;
  return world;
}

function* runAlone(program: TypeScriptProgram, framework: RegistryFramework, file: string): Pausing<World> {
  const world = framework.createWorld(program, { role: 'application', file, matters: () => false });
  world.run(file);
  yield* new LaterCode(world).explore();
  return world;
}

function* runGenerated(generated: GeneratedProgram): Pausing<World> {
  const world = yield* generated.start();
  yield* new LaterCode(world).explore();
  return world;
}

function* runPrograms(
  program: TypeScriptProgram,
  framework: RegistryFramework,
  holders: readonly string[],
): Pausing<World[]> {
  const projectOf = (file: string): string => program.workspace.sourceSetOf(file).project.directory;
  const generated: World[] = [];
  for (const one of framework.generatedPrograms?.(program) ?? [])
    generated.push(yield* keptWorld(program, one.id, () => runGenerated(one)));
  const programs = [...generated];
  // In a package that extends a generated program, a file that nothing imports is a module, so only a holder itself can be a program.
  const loadedProjects = new Set(generated.flatMap(({ loaded }) => [...loaded].map(projectOf)));
  const isCovered = (file: string): boolean =>
    [...program.workspace.sourceSetOf(file).visible].some(({ project }) => loadedProjects.has(project.directory));
  const met = new Set(generated.flatMap(({ registries }) => registries.map(({ span }) => span?.file)));
  for (const file of holders.filter((holder) => isCovered(holder) && !met.has(holder))) {
    programs.push(yield* keptWorld(program, `${framework.name} ${file}`, () => runAlone(program, framework, file)));
  }

  const others = holders.filter((holder) => !isCovered(holder));
  if (others.length === 0) return programs;
  const configured = program.workspace.configuration.entryPoints
    .map(({ name: written }) => written.split('#'))
    .map(([file = '', name = '']) => ({ file, name }));
  const { entries, guessed, reaching, near } = findEntryPoints(
    program,
    others,
    configured.map(({ file }) => file),
  );
  for (const entry of entries) {
    const world = framework.createWorld(program, {
      role: 'application',
      file: entry,
      isGuessed: guessed.has(entry),
      matters: (file) => reaching.has(file),
    });
    world.load([entry]);
    for (const { file, name } of configured) if (file === entry) callExport(world, file, name);
    if (world.registries.every(({ history }) => history.length === 0)) callAsHost(world, entry);
    yield;
    yield* new LaterCode(world).explore(near);
    programs.push(world);
  }
  return programs;
}

/** An entry point that sets up nothing by itself leaves that to whoever calls its exports: an editor, a function service, a test runner. */
function callAsHost(world: World, file: string): void {
  const { runtime } = world;
  for (const [name, written] of runtime.sources.facts(file).exports) {
    const value = 'local' in written ? runtime.exportOf(file, name) : undefined;
    if (value?.kind !== 'function' || value.routine.span.file !== file || runtime.hasRun(value) || !HOSTED.test(name))
      continue;
    const { length } = runtime.cutShort;
    world.pruning.hosting(() => world.later(`${name} is called`, () => runtime.explore({ value })));
    world.unread ??= runtime.cutShort[length];
  }
}

/** An entry point that `di-graph.json` names is sure to be called. */
function callExport({ runtime, evaluator }: World, file: string, name: string): void {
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

/** The modules that nothing loads and the registering functions that nothing calls, on one shelf for each package. */
function* shelveUnused(
  program: TypeScriptProgram,
  framework: RegistryFramework,
  programs: readonly World[],
  files: readonly string[],
): Pausing<World> {
  const world = framework.createWorld(program, { role: 'library', file: '', matters: () => false });
  const shelves = new Map<string, Registry>();
  const shelfFor = (file: string) => (): Registry =>
    cached(shelves, program.workspace.sourceSetOf(file).project.directory, () =>
      world.createShelf({ file, start: 0, end: 0 }),
    );
  for (const file of files) world.shelve(file, shelfFor(file), programs);
  for (const file of files.toReversed()) {
    for (const declared of world.runtime.functionsIn(file, REGISTERS).reverse()) {
      if ([...programs, world].some(({ runtime }) => runtime.hasRun(declared.value))) continue;
      world.later(`${declared.value.routine.name || 'the function'} is called`, () =>
        world.runtime.explore(declared, (type) => world.argumentFor(type, shelfFor(file))),
      );
    }
  }
  for (const shelf of shelves.values()) world.shelves.add(shelf);
  yield* new LaterCode(world).settle();
  return world;
}
