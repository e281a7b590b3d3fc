import type { Annotation } from '../../../languages/jvm/annotations';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { Annotated } from '../../../languages/jvm/members';

/** Reflection finds the annotation. One of a library is assumed to be kept, since its outline may not say. */
export function hasRuntimeRetention(annotationType: JavaClass): boolean {
  return (
    !annotationType.isInWorkspace ||
    annotationType.annotation('java.lang.annotation.Retention')?.constantName() === 'RUNTIME'
  );
}

/** The annotations whose own declaration has one of the meta-annotations: an element's qualifiers or scopes, for example. */
export function annotationsMarked({ annotations }: Annotated, metaAnnotations: readonly string[]): Annotation[] {
  return annotations.filter(({ type }) => type.annotation(...metaAnnotations));
}

/** The annotations on an annotation's declaration, without those that only speak to the compiler. */
export function metaAnnotationsOf({ type }: Annotation): Annotation[] {
  return type.annotations.filter((meta) => !meta.type.packageName.startsWith('java.lang'));
}

/** Finds an annotation on an element, or at any depth on the workspace's composed annotations there. Nearest first. */
export function findComposed(element: Annotated, matches: (annotation: Annotation) => unknown): Annotation | undefined {
  const found = [...element.annotations];
  const opened = new Set<JavaClass>();
  for (const annotation of found) {
    if (matches(annotation)) return annotation;
    if (!annotation.type.isInWorkspace || opened.has(annotation.type)) continue;
    opened.add(annotation.type);
    found.push(...metaAnnotationsOf(annotation));
  }
  return undefined;
}
