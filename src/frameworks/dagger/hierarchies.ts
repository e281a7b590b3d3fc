import type { JavaClass } from '../../languages/jvm/java-class';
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
import { usesDagger } from './version';

/** A root component and its subcomponents, resolved. */
export interface Hierarchy extends Pick<Container, 'id' | 'role'> {
  readonly root: Resolver;
  readonly sourceSet: SourceSet;
  /** The entry points that Dagger's compiler checks. */
  readonly entries: readonly Node[];
  /** The modules and components whose bindings are listed even if nothing needs them. */
  readonly shown: ReadonlySet<JavaClass | undefined>;
  /** It answers for the faults of its source set that depend on no component. */
  readonly isFirstOfSourceSet: boolean;
}

/** One for each root component and Hilt application; then one for what is left over in each source set. */
export function* hierarchiesOf(catalogue: Catalogue): Iterable<Hierarchy> {
  const covered = new Set<JavaClass | undefined>();
  const compiled = new Set<SourceSet>();
  const resolve = (component: Component, id: string, sourceSet: SourceSet, isLibrary = false): Hierarchy => {
    const root = new Resolver(component, !usesDagger('>=2.58', catalogue.program, component.span.file));
    root.resolve(false);
    const entries = isLibrary ? [] : root.family.map(({ entry }) => entry);
    root.resolve(true);
    const parts = root.family.flatMap(({ component: { type, modules } }) => [
      type,
      ...modules.flatMap(({ lineage }) => lineage),
    ]);
    const shown = new Set(parts.filter((part) => !isLibrary || !part || !covered.has(part)));
    for (const part of parts) covered.add(part);
    const isFirstOfSourceSet = !compiled.has(sourceSet);
    compiled.add(sourceSet);
    const role = isLibrary ? 'library' : sourceSet.test ? 'test' : 'application';
    return { id: `dagger:${id}`, role, root, sourceSet, entries, shown, isFirstOfSourceSet };
  };
  const hiltOf = (root: JavaClass): Component =>
    new Hilt(
      root,
      catalogue.classes.filter(({ sourceSet }) => root.sourceSet.visible.has(sourceSet)),
    ).component();

  for (const type of catalogue.roots) yield resolve(componentOf(type), type.id, type.sourceSet);
  const hiltRoots = catalogue.annotated(HILT_ROOTS);
  for (const type of hiltRoots) yield resolve(hiltOf(type), type.id, type.sourceSet);
  for (const type of catalogue.subcomponents)
    if (!covered.has(type)) yield resolve(componentOf(type), type.id, type.sourceSet, true);

  const hiltParts = catalogue.annotated([
    INSTALL_IN,
    'dagger.hilt.android.AndroidEntryPoint',
    'dagger.hilt.android.lifecycle.HiltViewModel',
  ]);
  for (const [sourceSet, [first]] of groupBy(hiltParts, (type) => type.sourceSet)) {
    if (!first || hiltRoots.some((root) => root.sourceSet.visible.has(sourceSet))) continue;
    yield resolve(
      { ...hiltOf(first), name: `Hilt components of ${sourceSet.project.name}` },
      `hilt:${sourceSet.id}`,
      sourceSet,
      true,
    );
  }
  for (const [sourceSet, left] of groupBy(
    catalogue.modules.filter((module) => !covered.has(module)),
    (module) => module.sourceSet,
  )) {
    const modules = withIncludes(left);
    const span = modules[0]?.nameSpan;
    if (!span) continue;
    const nothing = { scopes: [], dependencies: [], own: [], entries: [], children: [] };
    const name = `${sourceSet.test ? 'Test modules' : 'Modules'} of ${sourceSet.project.name}`;
    yield resolve({ ...nothing, name, span, modules, blanks: blanksOf(modules, span) }, sourceSet.id, sourceSet, true);
  }
}
