import type { JavaClass } from '../../languages/java/java-class';
import { groupBy } from '../../model/collections';
import type { Container } from '../../model/wiring';
import type { SourceSet } from '../../workspace/types';
import type { Catalogue } from './catalogue';
import { componentOf } from './components';
import { HILT_ROOTS, Hilt } from './hilt';
import type { Component } from './model';
import { blanksOf, withIncludes } from './modules';
import { INSTALL_IN } from './names';
import { Resolver, type Node } from './resolver';

/** A root component and its subcomponents, resolved. */
export interface Hierarchy extends Pick<Container, 'id' | 'role'> {
  readonly root: Resolver;
  readonly sourceSet: SourceSet;
  /** The entry points that Dagger's compiler checks. */
  readonly entries: readonly Node[];
  /** It answers for the faults of its source set that depend on no component. */
  readonly isFirstOfSourceSet: boolean;
}

/** One for each root component and Hilt application; then one for what is left over in each source set. */
export function* hierarchiesOf(catalogue: Catalogue): Iterable<Hierarchy> {
  const covered = new Set<JavaClass | undefined>();
  const compiled = new Set<SourceSet>();
  const resolve = (component: Component, id: string, sourceSet: SourceSet, isLibrary = false): Hierarchy => {
    const root = new Resolver(component);
    root.resolve(false);
    const entries = isLibrary ? [] : root.family.map(({ entry }) => entry);
    root.resolve(true);
    for (const { component: { type, modules } } of root.family) for (const one of [type, ...modules.flatMap(({ lineage }) => lineage)]) covered.add(one);
    const isFirstOfSourceSet = !compiled.has(sourceSet);
    compiled.add(sourceSet);
    return { id: `dagger:${id}`, role: isLibrary ? 'library' : sourceSet.test ? 'test' : 'application', root, sourceSet, entries, isFirstOfSourceSet };
  };
  const hiltOf = (root: JavaClass): Component =>
    new Hilt(root, catalogue.classes.filter(({ sourceSet }) => root.sourceSet.visible.has(sourceSet))).component();

  for (const type of catalogue.roots) yield resolve(componentOf(type), type.id, type.sourceSet);
  const hiltRoots = catalogue.annotated(HILT_ROOTS);
  for (const type of hiltRoots) yield resolve(hiltOf(type), type.id, type.sourceSet);
  for (const type of catalogue.subcomponents) if (!covered.has(type)) yield resolve(componentOf(type), type.id, type.sourceSet, true);

  const hiltParts = catalogue.annotated([INSTALL_IN, 'dagger.hilt.android.AndroidEntryPoint', 'dagger.hilt.android.lifecycle.HiltViewModel']);
  for (const [sourceSet, [first]] of groupBy(hiltParts, (type) => type.sourceSet)) {
    if (!first || hiltRoots.some((root) => root.sourceSet.visible.has(sourceSet))) continue;
    yield resolve({ ...hiltOf(first), name: `Hilt components of ${sourceSet.project.name}` }, `hilt:${sourceSet.id}`, sourceSet, true);
  }
  for (const [sourceSet, left] of groupBy(catalogue.modules.filter((module) => !covered.has(module)), (module) => module.sourceSet)) {
    const modules = withIncludes(left);
    const span = modules[0]?.nameSpan;
    if (!span) continue;
    const nothing = { scopes: [], dependencies: [], own: [], entries: [], children: [] };
    yield resolve({ ...nothing, name: `Modules of ${sourceSet.project.name}`, span, modules, blanks: blanksOf(modules, span) }, sourceSet.id, sourceSet, true);
  }
}
