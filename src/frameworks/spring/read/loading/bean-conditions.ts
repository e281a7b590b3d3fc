import { asSupertype, withSupertypes } from '../../../../languages/jvm/hierarchy';
import { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../../languages/jvm/members';
import { type JavaType, boxed, classOf, classType, erasure, hasTypeVariable } from '../../../../languages/jvm/types';
import { type Conditions, areExclusive, negate, without } from '../../../../model/condition';
import { type Bean, declaredClassOf } from '../../model';
import { type MergedAnnotation, allMerged } from '../classes/merged';
import { fitOf } from '../../rules/matching';
import { activeLibraries } from './class-path';
import type { Context } from './context';
import { type Verdict, all, unread } from './verdicts';

export const ON_BEANS = /^ConditionalOn(Bean|MissingBean|SingleCandidate)$/;

/** One name, type or annotation that a condition looks for. */
interface Subject {
  readonly beans: readonly Bean[];
  /** No library has such a bean. */
  readonly isOwn: boolean;
  readonly type?: JavaClass;
  readonly name?: string;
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
      const mayHaveMore = !isOwn || context.gapsAbout({ type, name }).length > 0;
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
): Subject[] {
  const { program, launch, version } = context;
  const classesIn = (literals: string, names: string): JavaClass[] => [
    ...found.classes(literals),
    ...found.strings(names).map((name) => program.classNamed(name, launch.sourceSet)),
  ];
  const containers = found.classes('parameterizedContainer');
  // A bean method has not run by now, so only its declared type counts.
  const ofType = (type: JavaType): Bean[] =>
    [type, ...containers.map((container) => classType(container, type))].flatMap((wanted) => {
      const declaration = classOf(wanted);
      return searched
        .flatMap((one) => (declaration ? one.ofClass(declaration) : one.beans))
        .filter((bean) => fitOf(bean, wanted, false) === 'exact');
    });
  const ignored = new Set(classesIn('ignored', 'ignoredType').flatMap(({ rawType }) => ofType(rawType)));
  const isModern = version.isBootAtLeast(3, 4) !== false;
  const counted = (beans: readonly Bean[]): Bean[] =>
    [...new Set(beans)].filter((bean) => !ignored.has(bean) && (!isModern || bean.candidacy === undefined));

  const names = found.strings('name');
  const marks = found.classes('annotation');
  const types: JavaType[] = classesIn('value', 'type')
    // It is the default of `@ConditionalOnSingleCandidate`.
    .filter((one) => found.annotation.name !== 'ConditionalOnSingleCandidate' || !one.is('java.lang.Object'))
    .map(({ rawType }) => rawType);
  const isDeduced = marks.length === 0 || (!isModern && !(element instanceof JavaClass));
  if (names.length + types.length === 0 && isDeduced) types.push(deducedType(context, element, containers));
  return [
    ...names.map((name) => ({
      name,
      isOwn: activeLibraries(launch.sourceSet).length === 0 || context.isOwnName(name),
      beans: searched.flatMap((one) => one.named(name)).filter((bean) => !ignored.has(bean)),
    })),
    ...types.map((type) => ({
      type: classOf(type),
      isOwn: classOf(type)?.isInWorkspace === true,
      beans: counted(ofType(type)),
    })),
    ...marks.map((mark) => ({
      isOwn: mark.isInWorkspace && context.gaps.length === 0,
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
