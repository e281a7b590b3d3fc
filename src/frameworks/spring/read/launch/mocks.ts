import type { Annotation } from '../../../../languages/jvm/annotations';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaField } from '../../../../languages/jvm/members';
import { classOf, hasTypeVariable } from '../../../../languages/jvm/types';
import { type Bean, declaredClassOf, keyOf, outsideBean } from '../../model';
import { LIBRARIES } from '../../libraries';
import { allMerged } from '../classes/merged';
import { type ContextGap, type Wanted, mayBeOfClass } from '../../rules/gaps';

/** One annotation that mocks or spies on beans. */
export interface Override {
  readonly annotation: Annotation;
  readonly field?: JavaField;
  readonly classes: readonly JavaClass[];
}

/** Those of a class, of its supertypes and of the classes that it is nested in. */
export function overridesIn(holder: JavaClass): Override[] {
  const owners = [holder, ...holder.ancestors.map(({ declaration }) => declaration)].filter(
    ({ isInWorkspace }) => isInWorkspace,
  );
  return [
    ...[...owners, ...owners.flatMap(({ fields }) => fields)].flatMap((element) =>
      allMerged(element)
        .filter(({ annotation }) => LIBRARIES.mockOrSpyAnnotations.test(annotation.name))
        .flatMap(({ annotation }) => (annotation.name.endsWith('s') ? annotation.annotations() : [annotation]))
        .map((annotation) => overrideOf(annotation, element.kind === 'field' ? element : undefined)),
    ),
    ...(holder.outer && holder.isInner ? overridesIn(holder.outer) : []),
  ];
}

/** A class may leave it to its `@Nested` tests to complete the context. These are theirs. */
export function overridesOfNested(holder: JavaClass): Override[] {
  const own = new Set(overridesIn(holder).map(({ annotation }) => annotation));
  return holder.nested
    .filter(({ isInner }) => isInner)
    .flatMap(overridesIn)
    .filter(({ annotation }) => !own.has(annotation));
}

function overrideOf(annotation: Annotation, field: JavaField | undefined): Override {
  const own = classOf(field?.type);
  const listed = ['value', 'classes', 'types', 'extraInterfaces'].flatMap((name) => annotation.classes(name));
  return { annotation, field, classes: own ? [own, ...listed] : listed };
}

function isMock({ annotation }: Override): boolean {
  return LIBRARIES.mockAnnotations.test(annotation.name);
}

/** The bean of a mocked field. A spy has none, as it wraps a real bean. */
export function mockOf(override: Override): Bean | undefined {
  if (!isMock(override) || override.field?.type.kind !== 'class') return undefined;
  const { type, name, nameSpan: span } = override.field;
  return outsideBean({ key: keyOf(type), kind: 'value', name, span }, { types: [type] });
}

/** Boot's `@SpyBean`, like `@SpykBean`, defines a bean of each of these that the context lacks. */
export function spiedClassesOf({ annotation, classes }: Override): JavaClass[] {
  return /^Spyk?Bean$/.test(annotation.name) ? classes.filter((one) => one.isInWorkspace && !one.isAbstract) : [];
}

/** What a test's own override leaves open, once its mock or its spied class is in the context. */
export function gapsOfTest(override: Override): ContextGap[] {
  const { field, classes } = override;
  const isPlainField = field !== undefined && classes.length === 1 && !hasTypeVariable(field.type);
  if (isPlainField && spiedClassesOf(override).length > 0) return [];
  return [gapOf(override, isPlainField && isMock(override) && classes.every((one) => one.isHierarchyKnown))];
}

/** A mock adds a bean of its type, or takes the place of one, which then needs nothing. A spy's bean keeps its needs. */
export function gapOf(override: Override, servesByType = false): ContextGap {
  const { annotation, classes } = override;
  const isReplaced = (bean: Bean | undefined): boolean =>
    bean !== undefined &&
    isMock(override) &&
    [declaredClassOf(bean), classOf(bean.types.at(-1))].some((one) => one?.isSubclassOf(...classes));
  const isSettled = ({ consumer, name, isChoice }: Wanted): boolean =>
    servesByType && consumer !== undefined && name === undefined && !isChoice;
  return {
    reason: `@${annotation.name} changes which beans the test's context has`,
    span: annotation.span,
    overridden: classes,
    replaces: isReplaced,
    affects:
      classes.length === 0
        ? undefined
        : (wanted) =>
            (!isSettled(wanted) && classes.some((one) => mayBeOfClass(wanted, one))) || isReplaced(wanted.consumer),
  };
}
