import type { Report } from '../../../graph/wiring';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { classOf } from '../../../languages/jvm/types';
import { groupBy, lazy } from '../../../model/collections';
import { exhausted } from '../../../model/omissions';
import type { Container } from '../../../model/wiring';
import type { SourceSet, Variant } from '../../../workspace/types';
import type { Catalogue } from './catalogue';
import { ClassPath } from './class-path';
import { componentOf } from './components';
import { Hilt } from './hilt';
import type { Component, DaggerRef } from '../model';
import { blanksOf, withIncludes } from './modules';
import { Resolver, type Node, TooManyKeys } from '../rules/resolver';
import { mergeVariants } from '../rules/variants';
import { isRelaxed } from './options';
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
  /** The source sets that the build is not seen to give it, though it uses their classes; with those that they see. */
  readonly unlisted: () => ReadonlySet<SourceSet>;
  /** The source sets for which it reports the faults that depend on no component. */
  readonly compiles: readonly SourceSet[];
}

/** The source sets of its own project that a variant compiles along with one. */
export function compiledWith(sourceSet: SourceSet, variant: Variant | undefined): SourceSet[] {
  return [...(variant?.visible ?? [sourceSet])].filter(
    ({ project, test }) => project === sourceSet.project && test === sourceSet.test,
  );
}

/** One hierarchy for each way in which build variants compile a root, and the modules and components that they consist of. */
export function hierarchiesOf(
  ref: DaggerRef,
  classes: readonly JavaClass[],
  catalogue: Catalogue,
): { found: readonly Hierarchy[] | Report; parts: JavaClass[] } {
  const [first] = classes;
  if (!first) return { found: [], parts: [] };
  const { program } = catalogue;
  const { sourceSet, nameSpan } = first;
  const isLibrary = ref.installed !== undefined;
  const installed = new Set(ref.installed);
  const uncompiled = new Set(ref.compiles);
  const allParts = new Set<JavaClass>();

  const read = (classPath: ClassPath): Component => {
    if (ref.kind === 'component') return componentOf(first);
    if (ref.kind === 'hilt')
      return { ...new Hilt(first, catalogue.classesOf(sourceSet.visible), classPath).component(), name: ref.name };
    const modules = withIncludes(classes);
    const nothing = { scopes: [], dependencies: [], own: [], entries: [], children: [] };
    return { ...nothing, name: ref.name, span: nameSpan, modules, gaps: blanksOf(modules, nameSpan) };
  };

  const resolveIn = (variants: readonly Variant[]): Hierarchy => {
    const classPath = new ClassPath(program, sourceSet, variants[0] ?? sourceSet);
    const component = classPath.component(read(classPath));
    const isLenient =
      !usesDagger('>=2.58', program, component.span.file) || isRelaxed('useBindingGraphFix', classPath.sourceSet);
    const root = new Resolver(component, classPath, isLenient);
    root.resolve(false);
    const entries = isLibrary ? [] : root.family.map(({ entry }) => entry);
    root.resolve(true);
    const parts = root.family.flatMap(({ component: { type, modules } }) => [
      type,
      ...modules.flatMap(({ lineage }) => lineage),
    ]);
    for (const part of parts) if (part) allParts.add(part);
    return {
      id: `dagger:${idOf(ref, first)}`,
      role: isLibrary ? 'library' : sourceSet.test ? 'test' : 'application',
      root,
      sourceSet,
      classPath: classPath.sourceSet,
      variants,
      entries,
      shown: new Set(parts.filter((part) => !part || !installed.has(part.id))),
      unlisted: lazy(() => unlistedBy(root, sourceSet)),
      compiles: compiledWith(sourceSet, variants[0]).filter(({ id }) => uncompiled.delete(id)),
    };
  };

  const alike = [
    ...groupBy(sourceSet.variants ?? [], ({ visible }) => [...visible].map((one) => one.id).join()).values(),
  ];
  // The open ends of a library are not checked, so one variant shows enough of it.
  const checked = isLibrary || alike.length === 0 ? [alike[0] ?? []] : alike;
  try {
    return { found: mergeVariants(checked.map(resolveIn), catalogue), parts: [...allParts] };
  } catch (error) {
    if (error instanceof TooManyKeys) return { found: exhausted(nameSpan, error.message), parts: [...allParts] };
    throw error;
  }
}

function unlistedBy(root: Resolver, { visible }: SourceSet): Set<SourceSet> {
  const edges = root.family.flatMap(({ entry, nodes }) => [entry, ...nodes.values()]).flatMap((node) => node.edges);
  const used = new Set(edges.flatMap(({ key }) => classOf(key.type) ?? []));
  const homes = new Set([...used].flatMap((type) => (type.isInWorkspace ? type.sourceSet : [])));
  const seen = [...homes].flatMap((home) => (visible.has(home) ? [] : [...home.visible]));
  return new Set(seen.filter((one) => !visible.has(one)));
}

function idOf({ kind, installed }: DaggerRef, { id, sourceSet }: JavaClass): string {
  if (kind === 'modules') return sourceSet.id;
  return kind === 'hilt' && installed ? `hilt:${sourceSet.id}` : id;
}
