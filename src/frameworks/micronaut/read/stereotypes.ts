import type { Annotation, AnnotationValue } from '../../../languages/jvm/annotations';
import { JavaClass } from '../../../languages/jvm/java-class';
import { type Annotated, JavaField, JavaMethod, declaredFact } from '../../../languages/jvm/members';
import { metaAnnotationsOf } from '../../shared/jvm/annotations';
import { LIBRARIES } from '../libraries';
import { ALIAS_FOR, ANNOTATIONS } from '../names';

const CONTAINERS = [`${ANNOTATIONS}.Requirements`, `${ANNOTATIONS}.PropertySource`];

/** An element's annotations, those that a class inherits, and those on all of them, nearest first. Retention does not count. */
export const stereotypesOf = declaredFact((element: Annotated): readonly Annotation[] => {
  const inherited =
    element instanceof JavaClass
      ? element.ancestors
          .flatMap(({ declaration }) => declaration.annotations)
          .filter(({ type }) => type.annotation('java.lang.annotation.Inherited'))
      : [];
  const found = [...element.annotations, ...propertyAnnotationsOf(element), ...inherited];
  const opened = new Set<string>();
  for (const annotation of found) {
    if (annotation.is(...CONTAINERS)) found.push(...annotation.annotations());
    if (opened.has(annotation.type.id) || isInert(annotation)) continue;
    opened.add(annotation.type.id);
    found.push(...metaAnnotationsOf(annotation));
  }
  return found;
});

/** KSP shows Micronaut the annotations of a Kotlin property together with those of its field or accessor. */
function propertyAnnotationsOf(element: Annotated): readonly Annotation[] {
  if (element instanceof JavaField) return element.propertyAnnotations;
  const property =
    element instanceof JavaMethod && element.annotations.length > 0 && element.syntax.accessorOf?.property;
  return (property && element.owner.fields.find(({ name }) => name === property)?.propertyAnnotations) || [];
}

export function find(stereotypes: readonly Annotation[], ...names: string[]): Annotation | undefined {
  return stereotypes.find((one) => one.is(...names));
}

export function stereotype(element: Annotated, ...names: string[]): Annotation | undefined {
  return find(stereotypesOf(element), ...names);
}

function isInert({ type, name }: Annotation): boolean {
  if (type.isInWorkspace || type.origin === 'outline') return false;
  return LIBRARIES.inertPackages.test(type.packageName) || /^(Nullable|Non[Nn]ull|NotNull)$/.test(name);
}

/** An annotation whose meaning is not known: a library may map it to a scope, a qualifier or a requirement, or it passes values on. */
export function unreadAmong(stereotypes: readonly Annotation[]): Annotation | undefined {
  return stereotypes.find((one) =>
    one.type.isInWorkspace
      ? one.type.methods.some((member) => member.annotation(ALIAS_FOR))
      : one.type.origin !== 'outline' && !isInert(one) && !one.is(...LIBRARIES.advice),
  );
}

/** A constant's value, also of a well-known one whose jar is absent. */
export function constantOf(value: AnnotationValue | undefined): unknown {
  if (value?.kind === 'reference') return LIBRARIES.constants.get(`${value.owner}.${value.name}`);
  return value?.kind === 'constant' ? value.value : undefined;
}

/** An attribute's texts: none if it is not written, and undefined if one cannot be read. */
export function textsOf(annotation: Annotation, name = 'value'): string[] | undefined {
  const texts = annotation.isWritten(name) ? annotation.values(name).map(constantOf) : [];
  return texts.every((text) => typeof text === 'string') ? texts : undefined;
}

/** Empty if it is not written. */
export function textOf(annotation: Annotation, name = 'value'): string | undefined {
  return textsOf(annotation, name)?.join();
}
