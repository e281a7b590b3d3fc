import type { JavaClass } from '../../languages/jvm/java-class';
import type { JavaProgram } from '../../languages/jvm/program';
import { lazy, uniqueBy } from '../../model/collections';
import type { Checker, ContainerRef } from '../framework';
import { type ClassRef, refToClass, requireClass } from '../shared/jvm/declaration-refs';
import { configuredEntryPoints } from '../shared/jvm/entry-points';
import { LIBRARIES } from './libraries';
import { type Launch, newLaunch } from './model';
import { ANNOTATIONS } from './names';
import { ClassPath, likelyBeansIn } from './read/class-path';
import { contextCallsIn } from './read/context-calls';
import { definitionsIn } from './read/definitions';
import { launchingClasses, mergeAlike } from './read/launches';
import { isMicronautTest, launchesOfTests } from './read/tests';
import { Context } from './rules/context';
import { MicronautWiring } from './rules/wiring';

/** Other containers use `jakarta.inject` too, and other programs Micronaut's serialization. Only these show its container. */
const SIGNS = [ANNOTATIONS, 'io.micronaut.http.annotation', 'io.micronaut.runtime', 'io.micronaut.function'];

interface MicronautRef extends ContainerRef {
  /** `platform`: an application that no code starts. */
  readonly kind: 'application' | 'platform' | 'tests' | 'library';
  /** A class that stands for its whole source set. */
  readonly owner: ClassRef;
  /** Classes that start other applications, which have this one's project on their class path. */
  readonly hosts: readonly ClassRef[];
}

export const checker: Checker<JavaProgram, MicronautRef> = {
  *discover(program) {
    const { index } = program;
    const launching = launchingClasses(program);
    yield;
    const users = program.classesIn(index.filesUsing(...SIGNS).filter(({ sourceSet }) => !sourceSet.test));
    const configured = configuredEntryPoints(program).filter(({ sourceSet }) =>
      users.some((one) => one.sourceSet === sourceSet),
    );
    const tests = onePerSourceSet(
      [...likelyBeansIn(program, ({ test }) => test).filter(isMicronautTest), ...launching].filter(
        ({ sourceSet }) => sourceSet.test && !sourceSet.uncompiled,
      ),
    );
    // Code that starts a context for other projects does so on their class path.
    const isHelper = ({ sourceSet }: JavaClass): boolean =>
      [...tests, ...launching].some(
        (one) => one.sourceSet.project !== sourceSet.project && one.sourceSet.visible.has(sourceSet),
      ) && index.mains((file) => file.sourceSet === sourceSet).length === 0;
    const mains = onePerSourceSet(launching).filter((one) => !one.sourceSet.test && !isHelper(one));
    const isOutside = (applications: readonly JavaClass[]) => (one: JavaClass) =>
      !applications.some(({ sourceSet }) => sourceSet.visible.has(one.sourceSet));
    const beans = users.filter((one) => definitionsIn(one).length > 0);
    const deployed = beans.filter(({ sourceSet }) =>
      sourceSet.libraries.some(({ name }) => LIBRARIES.launchingArtifacts.test(name)),
    );
    const platforms = onePerSourceSet([...configured, ...deployed].filter(isOutside(mains)));
    const applications = [...mains, ...platforms];

    const refOf =
      (kind: MicronautRef['kind']) =>
      (owner: JavaClass): MicronautRef => {
        const isHost = ({ sourceSet }: JavaClass): boolean =>
          sourceSet !== owner.sourceSet && sourceSet.visible.has(owner.sourceSet);
        const name = kind === 'application' ? owner.name : owner.sourceSet.project.name || owner.name;
        return {
          name,
          kind,
          owner: refToClass(owner),
          hosts: onePerSourceSet(applications.filter(isHost)).map(refToClass),
        };
      };
    return [
      ...mains.map(refOf('application')),
      ...platforms.map(refOf('platform')),
      ...tests.map(refOf('tests')),
      ...onePerSourceSet(beans.filter(isOutside(applications))).map(refOf('library')),
    ];
  },

  *check(program, ref) {
    const owner = requireClass(program, ref.owner);
    const classPath = new ClassPath(program, owner.sourceSet);
    const hosts = lazy(() => ref.hosts.map((host) => new ClassPath(program, requireClass(program, host).sourceSet)));
    const launches = launchesOf(program, ref, owner, classPath);
    const namesakes = new Map<string, number>();
    for (const launch of launches) {
      const context = new Context(program, launch, classPath, hosts);
      const name = launch.peers?.[0]?.name ?? launch.name;
      const id = `${launch.span.file}#${name}`;
      const place = namesakes.get(id) ?? 0;
      namesakes.set(id, place + 1);
      const wiring = new MicronautWiring(context, place > 0 ? `${name} ${place + 1}` : name);
      if (wiring.roots.length > 0) yield wiring;
      yield* context.environment.notices;
    }
    for (const one of classPath.classes)
      if (one.sourceSet === owner.sourceSet) yield* contextCallsIn(program, one).omissions;
  },
};

function launchesOf(
  program: JavaProgram,
  { kind, name, hosts }: MicronautRef,
  owner: JavaClass,
  { classes, sourceSet }: ClassPath,
): Launch[] {
  if (kind === 'platform' || kind === 'library')
    return [{ ...newLaunch(name, owner.nameSpan, kind === 'library' ? kind : 'application', sourceSet), isOpen: true }];
  const inCode = launchingClasses(program, sourceSet).flatMap((one) => contextCallsIn(program, one).launches);
  // The application that includes this one may bring its settings too.
  if (kind === 'application')
    return mergeAlike(inCode.map((one) => ({ ...one, isOpen: one.isOpen || hosts.length > 0 })));
  return mergeAlike([
    ...launchesOfTests(classes.filter((one) => one.sourceSet === sourceSet)),
    ...inCode.filter(({ lookups }) => lookups.some(({ key }) => key.declaredAt)),
  ]);
}

function onePerSourceSet(classes: readonly JavaClass[]): JavaClass[] {
  return uniqueBy(classes, ({ sourceSet }) => sourceSet);
}
