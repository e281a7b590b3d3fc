import type { Pausing } from '../../db/query';
import type { JavaClass } from '../../languages/jvm/java-class';
import type { JavaProgram } from '../../languages/jvm/program';
import { groupBy } from '../../model/collections';
import type { SourceSet } from '../../workspace/types';
import type { Checking, Results } from '../framework';
import { type ClassRef, classAt, refToClass } from '../shared/jvm/declaration-refs';
import type { DaggerRef } from './model';
import { MODULE, ROOT_COMPONENT, SUBCOMPONENT } from './names';
import { Catalogue } from './read/catalogue';
import { compiledWith, hierarchiesOf } from './read/hierarchies';
import { HILT_PARTS, HILT_ROOTS } from './read/hilt';
import { isCompanion } from './read/kotlin';
import { DaggerWiring } from './rules/wiring';

/** The workspace's modules and components that a check has met. */
type Installed = readonly ClassRef[];

/** Each root component and Hilt application, and then what those leave over in each source set. */
export function* discover(program: JavaProgram, results: Results<DaggerRef, Installed>): Pausing<DaggerRef[]> {
  const catalogue = new Catalogue(program);
  const refs: DaggerRef[] = [];
  const installed = new Map<string, ClassRef>();
  const compiled = new Set<SourceSet>();

  function* add(...added: DaggerRef[]): Pausing {
    refs.push(...added);
    for (const part of (yield* results.factsOf(added)).flat()) installed.set(part.id, part);
  }
  function root(kind: DaggerRef['kind'], type: JavaClass): DaggerRef {
    const { sourceSet } = type;
    const all = [...new Set([sourceSet, ...(sourceSet.variants ?? []).flatMap((one) => compiledWith(sourceSet, one))])];
    const compiles = all.filter((one) => !compiled.has(one));
    for (const one of compiles) compiled.add(one);
    return { name: type.name, kind, classes: [refToClass(type)], compiles: compiles.map(({ id }) => id) };
  }
  function* addLibrary(kind: DaggerRef['kind'], name: string, types: JavaClass[], { visible }: SourceSet): Pausing {
    const seen = [...installed.values()].filter(({ file }) => visible.has(program.workspace.sourceSetOf(file)));
    yield* add({ name, kind, classes: types.map(refToClass), compiles: [], installed: seen.map(({ id }) => id) });
  }

  const hiltRoots = catalogue.annotated(HILT_ROOTS);
  yield* add(
    ...catalogue.annotated(ROOT_COMPONENT).map((type) => root('component', type)),
    ...hiltRoots.map((type) => root('hilt', type)),
  );
  for (const type of catalogue.annotated(SUBCOMPONENT))
    if (!installed.has(type.id)) yield* addLibrary('component', type.name, [type], type.sourceSet);
  for (const [sourceSet, parts] of groupBy(catalogue.annotated(HILT_PARTS), (type) => type.sourceSet)) {
    if (!hiltRoots.some((root) => root.sourceSet.visible.has(sourceSet)))
      yield* addLibrary('hilt', `Hilt components of ${sourceSet.project.name}`, parts.slice(0, 1), sourceSet);
  }
  const left = catalogue.annotated(MODULE).filter((module) => !installed.has(module.id) && !isCompanion(module));
  for (const [sourceSet, modules] of groupBy(left, (module) => module.sourceSet)) {
    const name = `${sourceSet.test ? 'Test modules' : 'Modules'} of ${sourceSet.project.name}`;
    yield* addLibrary('modules', name, modules, sourceSet);
  }
  return refs;
}

export function* check(program: JavaProgram, ref: DaggerRef): Checking<Installed> {
  const catalogue = new Catalogue(program);
  const classes = ref.classes.flatMap((one) => classAt(program, one) ?? []);
  const { found, parts } = hierarchiesOf(ref, classes, catalogue);
  if ('code' in found) yield found;
  else
    for (const wiring of DaggerWiring.ofVariants(found, catalogue))
      yield wiring.container.role === 'library' && wiring.roots.length === 0 ? undefined : wiring;
  return parts.filter(({ isInWorkspace }) => isInWorkspace).map(refToClass);
}
