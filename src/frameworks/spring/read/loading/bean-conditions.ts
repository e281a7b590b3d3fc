import { asSupertype, withSupertypes } from '../../../../languages/jvm/hierarchy';
import { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../../languages/jvm/members';
import { type JavaType, boxed, classOf, classType, erasure, hasTypeVariable } from '../../../../languages/jvm/types';
import { type Conditions, areExclusive, negate, without } from '../../../../model/condition';
import { type Bean, declaredClassOf, nameOf } from '../../model';
import type { Wanted } from '../../rules/gaps';
import { mayHaveUnread } from '../../rules/ownership';
import { type MergedAnnotation, allMerged } from '../classes/merged';
import { fitOf } from '../../rules/matching';
import { classPathOf } from '../libraries/classes';
import { activeLibraries } from './class-path';
import type { Context } from './context';
import { type Verdict, all, unread } from './verdicts';

export const ON_BEANS = /^ConditionalOn(Bean|MissingBean|SingleCandidate)$/;

/** Among what a context's conditions sought, it stands for every class and name. */
export const ANY_BEAN = '*';

/** One name, type or annotation that a condition looks for. */
interface Subject {
  readonly beans: readonly Bean[];
  /** No library has such a bean. */
  readonly isOwn: boolean;
  readonly type?: JavaClass;
  readonly name?: string;
}

/** The beans of libraries that are registered at some moment. */
export interface LibraryRegistry {
  /** Tells the moment from others. */
  readonly id: string;
  ofClass(declaration: JavaClass): Bean[];
  named(name: string): Bean[];
  /** Code that is not run may have registered one. */
  mayHave(wanted: Wanted): boolean;
}

/** The same for a library's definition, which comes after all of the application's. */
export function onBeansOfLibrary(
  context: Context,
  found: MergedAnnotation,
  element: JavaClass | JavaMethod,
  given: Conditions,
  registry: LibraryRegistry,
): Verdict {
  const { truths } = context;
  const { name: kind, label } = found.annotation;
  const searched = searchedBy(found, context);
  if (searched.length === 0) return unread(label);
  const libraries = searched.includes(context) ? registry : undefined;
  return all(
    subjectsOf(context, found, element, searched, libraries).map(({ beans, type, name }, index): Verdict => {
      const text = `there is a bean ${name === undefined ? `of ${type?.name ?? label}` : `"${name}"`}`;
      const id = `${registry.id} ${label} ${index} ${text}`;
      const rivals = beans.filter(({ conditions }) => !areExclusive(conditions, given));
      const needs = rivals.map(({ conditions }) => without(conditions, given));
      const isSure = needs.some(({ length }) => length === 0);
      // A library that is not read may bring a class for which another definition comes first.
      const mayComeFirst = kind === 'ConditionalOnMissingBean' && context.ownership.classPath.active().length > 0;
      const isHidden =
        !isSure && (mayComeFirst || registry.mayHave({ type, name }) || mayHaveUnread(context, { type, name }));
      // What is not read is more likely to supply a bean that another needs than to replace one.
      const hidden =
        isHidden &&
        truths.open(
          `code that is not read defines ${name ?? type?.name ?? 'it'}`,
          kind === 'ConditionalOnMissingBean' ? false : undefined,
          `${id} unread`,
        );
      const isThere = truths.any([...needs, hidden], text, id);
      if (kind === 'ConditionalOnMissingBean') return truths.not(isThere, text, `${id} at all`);
      const names = (some: readonly Bean[]): number => new Set(some.map(nameOf)).size;
      const likely = rivals.filter(({ conditions }) => truths.usually(conditions) !== false);
      if (kind === 'ConditionalOnBean' || names(likely) < 2 || hasPreferred(likely, context)) return isThere;
      return (
        (names(rivals.filter((_, at) => needs[at]?.length === 0)) < 2 || likely.some(({ mayYield }) => mayYield)) &&
        unread(label, id)
      );
    }),
  );
}

/** Boot's `OnBeanCondition`, on the beans that are registered by now. `self` is overlooked. */
export function onBeans(
  context: Context,
  found: MergedAnnotation,
  element: JavaClass | JavaMethod,
  given: Conditions,
  self: Bean | undefined,
): Verdict {
  const { name: kind, label } = found.annotation;
  const searched = searchedBy(found, context);
  if (searched.length === 0 || ['name', 'type', 'ignoredType'].some((name) => found.isUnread(name)))
    return unread(label);
  return all(
    subjectsOf(context, found, element, searched).map(({ beans, isOwn, type, name }): Verdict => {
      const rivals = beans.filter((bean) => bean !== self && !areExclusive(bean.conditions, given));
      const needs = rivals.map(({ conditions }) => without(conditions, given));
      const only = needs.length === 1 ? needs[0] : undefined;
      const isThere = needs.some(({ length }) => length === 0);
      if (kind === 'ConditionalOnMissingBean') {
        if (isThere || rivals.length === 0) return !isThere;
        return only?.length === 1 ? only.map(negate) : unread(`${label} finds no ${type?.name ?? 'bean'}`);
      }
      const mayHaveMore = !isOwn || context.mayDefine({ type, name });
      if (kind === 'ConditionalOnSingleCandidate' && rivals.length > 1) {
        const isSettled = needs.every(({ length }) => length === 0);
        if (isSettled && hasPreferred(rivals, context)) return true;
        const mayChange = !isSettled || mayHaveMore || rivals.some(({ mayYield }) => mayYield);
        return mayChange && unread(label);
      }
      return isThere || (only ?? ((rivals.length > 0 || mayHaveMore) && unread(label)));
    }),
  );
}

function searchedBy(found: MergedAnnotation, { lineage }: Context): Context[] {
  const strategy = found.constantName('search') ?? 'ALL';
  return strategy === 'ALL' ? lineage : strategy === 'CURRENT' ? lineage.slice(0, 1) : lineage.slice(1);
}

function subjectsOf(
  context: Context,
  found: MergedAnnotation,
  element: JavaClass | JavaMethod,
  searched: readonly Context[],
  libraries?: LibraryRegistry,
): Subject[] {
  const { program, launch, version } = context;
  const classPath = classPathOf(program, launch.sourceSet, null);
  const classesIn = (literals: string, names: string): JavaClass[] => [
    ...found.classes(literals).map((one) => (libraries ? classPath.own(one) : one)),
    ...found.strings(names).map((name) => program.classNamed(name, launch.sourceSet)),
  ];
  const containers = found.classes('parameterizedContainer');
  // A bean method has not run by now, so only its declared type counts.
  const ofType = (type: JavaType): Bean[] =>
    [type, ...containers.map((container) => classType(container, type))].flatMap((wanted) => {
      const declaration = classOf(wanted);
      if (!libraries)
        context.sought.add(declaration && !declaration.is('java.lang.Object') ? declaration.id : ANY_BEAN);
      const own = searched.flatMap((one) => (declaration ? one.ofClass(declaration) : one.beans));
      return [...own, ...((declaration && libraries?.ofClass(declaration)) ?? [])].filter(
        (bean) => fitOf(bean, wanted, false) === 'exact',
      );
    });
  const ignored = new Set(classesIn('ignored', 'ignoredType').flatMap(({ rawType }) => ofType(rawType)));
  const isModern = version.isBootAtLeast(3, 4) !== false;
  const counted = (beans: readonly Bean[]): Bean[] =>
    [...new Set(beans)].filter((bean) => !ignored.has(bean) && (!isModern || bean.candidacy === undefined));

  const names = found.strings('name');
  const marks = found.classes('annotation');
  if (!libraries) for (const name of marks.length > 0 ? [ANY_BEAN] : names) context.sought.add(name);
  const types: JavaType[] = classesIn('value', 'type')
    // It is the default of `@ConditionalOnSingleCandidate`.
    .filter((one) => found.annotation.name !== 'ConditionalOnSingleCandidate' || !one.is('java.lang.Object'))
    .map(({ rawType }) => rawType);
  const isDeduced = marks.length === 0 || (!isModern && !(element instanceof JavaClass));
  if (names.length + types.length === 0 && isDeduced) {
    const deduced = deducedType(context, element, containers);
    types.push(libraries ? classPath.ownType(deduced) : deduced);
  }
  return [
    ...names.map((name) => ({
      name,
      isOwn: activeLibraries(launch.sourceSet).length === 0 || context.isOwnName(name),
      beans: [...searched.flatMap((one) => one.named(name)), ...(libraries?.named(name) ?? [])].filter(
        (bean) => !ignored.has(bean),
      ),
    })),
    ...types.map((type) => ({
      type: classOf(type),
      isOwn: classOf(type)?.isInWorkspace === true,
      beans: counted(ofType(type)),
    })),
    ...marks.map((mark) => ({
      isOwn: mark.isInWorkspace && context.gaps.every(({ overridden }) => overridden),
      beans: counted(searched.flatMap(({ beans }) => beans).filter((bean) => carries(bean, mark))),
    })),
  ];
}

/** A bean method's return type, or what it holds if it is one of the `containers`. Its arguments count since Boot 3.5. */
function deducedType(
  { version }: Context,
  element: JavaClass | JavaMethod,
  containers: readonly JavaClass[],
): JavaType {
  if (element instanceof JavaClass) return element.rawType;
  const { returnType } = element;
  const type = boxed(asSupertype(returnType, ...containers)?.args[0] ?? returnType);
  return version.isBootAtLeast(3, 5) === false || hasTypeVariable(type) ? erasure(type) : type;
}

function carries(bean: Bean, mark: JavaClass): boolean {
  const declaration = classOf(bean.types.at(-1)) ?? declaredClassOf(bean);
  return [...(bean.method ? [bean.method] : []), ...(declaration ? withSupertypes(declaration) : [])]
    .flatMap(allMerged)
    .some(({ annotation }) => annotation.type.isSame(mark));
}

function hasPreferred(beans: readonly Bean[], { version }: Context): boolean {
  const primaries = beans.filter(({ isPrimary }) => isPrimary);
  if (primaries.length > 0) return primaries.length === 1;
  return version.isBootAtLeast(3, 4) !== false && beans.filter(({ isFallback }) => !isFallback).length === 1;
}
