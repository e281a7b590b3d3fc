import type { Annotation } from '../../../../languages/jvm/annotations';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaField } from '../../../../languages/jvm/members';
import { classOf } from '../../../../languages/jvm/types';
import { type Bean, declaredClassOf, keyOf, outsideBean } from '../../model';
import { LIBRARIES } from '../../libraries';
import { allMerged } from '../classes/merged';
import { type ContextGap, mayBeOfClass } from '../../rules/gaps';

/** The beans of a test's mocked fields. A spy is not among them, as it wraps a real bean. */
export function mocksOf({ lineage }: JavaClass): Bean[] {
  return lineage
    .filter(({ isInWorkspace }) => isInWorkspace)
    .flatMap(({ fields }) => fields)
    .filter(
      ({ annotations, type }) =>
        type.kind === 'class' && annotations.some(({ name }) => LIBRARIES.mockAnnotations.test(name)),
    )
    .map(({ type, name, nameSpan: span }) =>
      outsideBean({ key: keyOf(type), kind: 'value', name, span }, { types: [type] }),
    );
}

/** A mock adds a bean of its type, or takes the place of one, which then needs nothing. */
export function mockGapsIn(holder: JavaClass): ContextGap[] {
  const owners = [holder, ...holder.ancestors.map(({ declaration }) => declaration)].filter(
    ({ isInWorkspace }) => isInWorkspace,
  );
  return [
    ...[...owners, ...owners.flatMap(({ fields }) => fields)].flatMap((element) =>
      allMerged(element)
        .filter(({ annotation }) => LIBRARIES.mockOrSpyAnnotations.test(annotation.name))
        .flatMap(({ annotation }) => (annotation.name.endsWith('s') ? annotation.annotations() : [annotation]))
        .map((annotation) => gapOf(annotation, element.kind === 'field' ? element : undefined)),
    ),
    ...(holder.outer && holder.isInner ? mockGapsIn(holder.outer) : []),
  ];
}

function gapOf(annotation: Annotation, field: JavaField | undefined): ContextGap {
  const own = classOf(field?.type);
  const mocked = [
    ...(own ? [own] : []),
    ...['value', 'classes', 'types', 'extraInterfaces'].flatMap((name) => annotation.classes(name)),
  ];
  const isMocked = (bean: Bean | undefined): boolean =>
    bean !== undefined &&
    [declaredClassOf(bean), classOf(bean.types.at(-1))].some((one) => one?.isSubclassOf(...mocked));
  return {
    reason: `@${annotation.name} changes which beans the test's context has`,
    span: annotation.span,
    affects:
      mocked.length === 0
        ? undefined
        : (wanted) => mocked.some((one) => mayBeOfClass(wanted, one)) || isMocked(wanted.consumer),
  };
}
