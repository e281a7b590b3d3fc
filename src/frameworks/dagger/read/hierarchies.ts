import type { Report } from '../../../graph/wiring';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { groupBy } from '../../../model/collections';
import { exhausted } from '../../../model/omissions';
import type { Container } from '../../../model/wiring';
import type { SourceSet, Variant } from '../../../workspace/types';
import type { Catalogue } from './catalogue';
import { ClassPath } from './class-path';
import { componentOf } from './components';
import { HILT_ROOTS, Hilt } from './hilt';
import type { Component } from '../model';
import { blanksOf, withIncludes } from './modules';
import { INSTALL_IN } from '../names';
import { Resolver, type Node, TooManyKeys } from '../rules/resolver';
import { mergeVariants } from '../rules/variants';
import { usesDagger } from './version';

/** A root component and its subcomponents, resolved. */
export interface Hierarchy extends Pick<Container, 'id' | 'role'> {
  readonly root: Resolver;
  /** Where its root is written. */
  readonly sourceSet: SourceSet;
  /** The same, or the Android build variant of it that was resolved. */
  readonly classPath: SourceSet;
  /** The Android build variants that it stands for. */
  readonly variants: readonly Variant[];
  /** The entry points that Dagger's compiler checks. */
  readonly entries: readonly Node[];
  /** The modules and components whose bindings are listed even if nothing needs them. */
  readonly shown: ReadonlySet<JavaClass | undefined>;
  /** The source sets for which it reports the faults that depend on no component. */
  readonly compiles: readonly SourceSet[];
}

/**
 * The hierarchies of each root component and Hilt application, one for each way in which build variants compile it;
 * then one for what is left over in each source set.
 */
export function* hierarchiesOf(catalogue: Catalogue): Iterable<readonly Hierarchy[] | Report> {
  const covered = new Set<JavaClass | undefined>();
  const compiled = new Set<SourceSet>();
  type Read = (classPath: ClassPath) => Component;

  function resolveIn(
    variants: readonly Variant[],
    read: Read,
    id: string,
    sourceSet: SourceSet,
    isLibrary: boolean,
  ): Hierarchy {
    const classPath = new ClassPath(sourceSet, variants[0] ?? sourceSet);
    const component = classPath.component(read(classPath));
    const root = new Resolver(component, classPath, !usesDagger('>=2.58', catalogue.program, component.span.file));
    root.resolve(false);
    const entries = isLibrary ? [] : root.family.map(({ entry }) => entry);
    root.resolve(true);
    const parts = root.family.flatMap(({ component: { type, modules } }) => [
      type,
      ...modules.flatMap(({ lineage }) => lineage),
    ]);
    const shown = new Set(parts.filter((part) => !isLibrary || !part || !covered.has(part)));
    for (const part of parts) covered.add(part);
    const compiles = [...(variants[0]?.visible ?? [sourceSet])].filter(
      (one) => one.project === sourceSet.project && one.test === sourceSet.test && !compiled.has(one),
    );
    for (const one of compiles) compiled.add(one);
    const role = isLibrary ? 'library' : sourceSet.test ? 'test' : 'application';
    return {
      id: `dagger:${id}`,
      role,
      root,
      sourceSet,
      classPath: classPath.sourceSet,
      variants,
      entries,
      shown,
      compiles,
    };
  }

  function resolve(
    read: Read,
    id: string,
    { sourceSet, nameSpan }: JavaClass,
    isLibrary = false,
  ): Hierarchy[] | Report {
    const alike = [
      ...groupBy(sourceSet.variants ?? [], ({ visible }) => [...visible].map((one) => one.id).join()).values(),
    ];
    // The open ends of a library are not checked, so one variant shows enough of it.
    const checked = isLibrary || alike.length === 0 ? [alike[0] ?? []] : alike;
    try {
      return mergeVariants(
        checked.map((variants) => resolveIn(variants, read, id, sourceSet, isLibrary)),
        catalogue,
      );
    } catch (error) {
      if (error instanceof TooManyKeys) return exhausted(nameSpan, error.message);
      throw error;
    }
  }
  const hiltOf = (root: JavaClass, classPath: ClassPath): Component =>
    new Hilt(root, catalogue.classes, classPath).component();

  for (const type of catalogue.roots) yield resolve(() => componentOf(type), type.id, type);
  const hiltRoots = catalogue.annotated(HILT_ROOTS);
  for (const type of hiltRoots) yield resolve((classPath) => hiltOf(type, classPath), type.id, type);
  for (const type of catalogue.subcomponents)
    if (!covered.has(type)) yield resolve(() => componentOf(type), type.id, type, true);

  const hiltParts = catalogue.annotated([
    INSTALL_IN,
    'dagger.hilt.android.AndroidEntryPoint',
    'dagger.hilt.android.lifecycle.HiltViewModel',
  ]);
  for (const [sourceSet, [first]] of groupBy(hiltParts, (type) => type.sourceSet)) {
    if (!first || hiltRoots.some((root) => root.sourceSet.visible.has(sourceSet))) continue;
    yield resolve(
      (classPath) => ({ ...hiltOf(first, classPath), name: `Hilt components of ${sourceSet.project.name}` }),
      `hilt:${sourceSet.id}`,
      first,
      true,
    );
  }
  for (const [sourceSet, left] of groupBy(
    catalogue.modules.filter((module) => !covered.has(module)),
    (module) => module.sourceSet,
  )) {
    const modules = withIncludes(left);
    const [first] = modules;
    if (!first) continue;
    const span = first.nameSpan;
    const nothing = { scopes: [], dependencies: [], own: [], entries: [], children: [] };
    const name = `${sourceSet.test ? 'Test modules' : 'Modules'} of ${sourceSet.project.name}`;
    yield resolve(
      () => ({ ...nothing, name, span, modules, gaps: blanksOf(modules, span) }),
      sourceSet.id,
      first,
      true,
    );
  }
}
