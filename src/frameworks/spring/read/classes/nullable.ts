import type { Annotation } from '../../../../languages/jvm/annotations';
import type { JavaField, JavaParameter } from '../../../../languages/jvm/members';
import { hasRuntimeRetention } from '../../../shared/jvm/annotations';
import { LIBRARIES } from '../../libraries';
import type { Version } from './version';

const JSPECIFY = 'org.jspecify.annotations.Nullable';

/** Since Spring 5 any `@Nullable` on a declaration makes its point optional, and since 7 JSpecify's on its type does too. Kotlin's `?` does. */
export function isSeenAsNullable(variable: JavaField | JavaParameter, version: Version): boolean {
  if (!version.isAtLeast(5)) return false;
  if (variable.owner.isKotlin) {
    // Only for a constructor does Spring leave out an argument, so that its default is used.
    const hasDefault = variable.kind === 'parameter' && variable.method.isConstructor && variable.syntax.defaultValue;
    return Boolean(variable.syntax.type.isNullable || hasDefault);
  }
  const leading = variable.annotations.filter(({ name }) => name === 'Nullable');
  if (leading.some((annotation) => isOnDeclaration(annotation, variable.kind))) return true;
  // Before an array's type, a type annotation speaks of the elements.
  const onType = [...(variable.type.kind === 'array' ? [] : leading), ...variable.typeAnnotations];
  return version.isAtLeast(7) && onType.some((annotation) => annotation.is(JSPECIFY));
}

function isOnDeclaration(annotation: Annotation, kind: 'field' | 'parameter'): boolean {
  const { type } = annotation;
  if (!type.isInWorkspace) return !annotation.is(...LIBRARIES.invisibleNullables);
  const targets = type.annotation('java.lang.annotation.Target')?.values();
  return (
    hasRuntimeRetention(type) &&
    (targets?.some((target) => target.kind !== 'reference' || target.name === kind.toUpperCase()) ?? true)
  );
}
