import { SAME_DATA } from '../../../../db/equality';
import { type Pausing, pausingQuery, query } from '../../../../db/query';
import type { CodeQuestion } from '../../../../languages/jvm/index/questions';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { type JavaCode, type JavaProgram, javaProgram } from '../../../../languages/jvm/program';
import { topLevelClassOf } from '../../../shared/jvm/callers';
import { configuredEntryPoints } from '../../../shared/jvm/entry-points';
import { LIBRARIES } from '../../libraries';
import { allElements } from '../../model';
import { handersOf } from '../api/library-calls';
import { Runs } from '../runs';
import { versionAt } from '../version';
import { elementsOfModule } from './catalogue';
import { Finder, type Made, madeOfModule } from './finder';
import { type InjectorRef, injectorRefs } from './injector-refs';
import { bindingFiles, isInstallable, listsModules } from './modules';

const HANDS_OVER: CodeQuestion = [
  {
    calls: {
      name: LIBRARIES.handingMethods,
      on: '*',
      firstArgument: ['this', 'null', 'string', 'class-literal', 'variable', 'other'],
    },
  },
  { constructs: '*Bootstrap' },
];
const MODULE_API = ['*', 'Module', 'AbstractModule', 'PrivateModule', 'Injector', 'Binder'].map(
  (name) => `com.google.inject.${name}`,
);

/** All the injectors of the workspace. An edit to any of them changes it, so checks read it only through the queries below. */
interface Survey {
  readonly injectors: readonly InjectorRef[];
  /** The production modules that no entry point has run. */
  readonly idleModules: readonly JavaClass[];
  readonly made: readonly Made[];
  readonly runs: Runs;
}

export const survey = pausingQuery('Guice survey', function* (db): Pausing<Survey> {
  const program = javaProgram(db);
  const runs = new Runs(program);
  const made = yield* findInjectors(runs);
  const idleModules = program
    .classesIn(bindingFiles(program))
    .filter((declaration) => !runs.installedClasses.has(declaration) && isInstallable(program, declaration));
  return { injectors: injectorRefs(program, made), idleModules, made, runs };
});

/** The files in which an injector already reports that it met a limit. */
export const filesOfCutInjectors = query(
  'Guice cut injectors',
  (db) => {
    const records = db.get(survey).made.flatMap(({ record }) => (record.cut ? [record] : []));
    return [...new Set(records.flatMap((one) => [one, ...allElements(one.elements)].map(({ span }) => span.file)))];
  },
  SAME_DATA,
);

const runsWithIdleModules = query('Guice idle modules', (db) => {
  const runs = new Runs(javaProgram(db));
  const { idleModules, runs: entries } = db.get(survey);
  runs.include(entries);
  for (const module of idleModules) runs.ask(elementsOfModule, versionAt(runs.program, module.span.file).about(module));
  return runs;
});

/** The ids of the source sets in which any entry point, or with `countsIdle` any module at all, gives a class to a library. */
export const handersInWorkspace = query(
  'Guice handers',
  (db, asked: { id: string; qualifiedName: string; countsIdle: boolean }) =>
    handersOf((asked.countsIdle ? db.get(runsWithIdleModules) : db.get(survey).runs).handed, asked),
  { ...SAME_DATA, identify: ({ id, qualifiedName, countsIdle }) => `${id} ${qualifiedName} ${countsIdle}` },
);

function* findInjectors(runs: Runs): Pausing<Made[]> {
  const { program } = runs;
  const configured = configuredEntryPoints(program);
  const modules = configured.filter((declaration) => isInstallable(program, declaration));
  const sites = program.index.codeWhere({ names: 'createInjector' }).filter(({ owner }) => !isModelled(program, owner));
  const others = [
    ...mainsAround(program, sites),
    ...handingCode(program),
    ...configured
      .filter((declaration) => !modules.includes(declaration))
      .flatMap(({ methods }) => methods.filter(({ syntax }) => syntax.body)),
  ];
  const finder = new Finder(runs);
  const made: Made[] = [];
  for (const site of sites) made.push(...(yield* finder.from(site, { isSure: true, isMaker: true })));
  for (const site of others) made.push(...(yield* finder.from(site, { isSure: false, isMaker: true })));
  for (const module of modules) made.push(...madeOfModule(runs, module));
  return [...new Set(made)];
}

/** The workspace holds Guice's own source of the class, which the model answers for. */
function isModelled({ classes }: JavaProgram, declaration: JavaClass): boolean {
  const { packageName, name } = topLevelClassOf(declaration);
  return classes.isOutlined(packageName, name);
}

/** Any code may use an injector that a field holds from the start, so the programs of its source set are run. */
function mainsAround({ index }: JavaProgram, sites: readonly JavaCode[]): JavaCode[] {
  const holders = sites.filter(({ kind, owner }) => kind !== 'method' && !owner.sourceSet.test);
  return [...new Set(holders.map(({ owner }) => owner.sourceSet))].flatMap((sourceSet) =>
    index.mains((file) => file.sourceSet === sourceSet),
  );
}

/** The production code that may hand modules to a library that makes the injector. */
function handingCode(program: JavaProgram): JavaCode[] {
  const { index } = program;
  const { launcherPackages, listener } = LIBRARIES;
  const files = index
    .filesUsing('com.google.inject', ...launcherPackages)
    .filter(
      (file) =>
        !file.sourceSet.test &&
        index.fileHas(file, HANDS_OVER) &&
        index.fileUses(file, ...MODULE_API, ...launcherPackages),
    );
  const listeners = program.classesIn(index.filesUsing(listener.type).filter(({ sourceSet }) => !sourceSet.test));
  return [
    ...index.codeWhere(HANDS_OVER, program.classesIn(files)),
    ...listeners.flatMap(({ methods }) => methods).filter(listsModules),
  ];
}
