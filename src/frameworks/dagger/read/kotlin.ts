import type { Annotation } from '../../../languages/jvm/annotations';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { classOf } from '../../../languages/jvm/types';
import { LIBRARIES } from '../libraries';

/** A class file tells an object or a companion only by the static field that holds it. */
function heldBy(type: JavaClass, field: string): JavaClass | undefined {
  if (type.origin !== 'library' || !type.annotation('kotlin.Metadata')) return undefined;
  return classOf(type.fields.find(({ name, isStatic }) => name === field && isStatic)?.type);
}

/** An `object`, which may be a companion. */
export function isObject(type: JavaClass): boolean {
  return type.has('object') || type.isSame(heldBy(type, 'INSTANCE'));
}

export function isCompanion(type: JavaClass): boolean {
  return type.has('companion');
}

export function companionOf(type: JavaClass): JavaClass | undefined {
  return type.nested.find(isCompanion) ?? heldBy(type, 'Companion');
}

/** The annotation for which a compiler plugin writes Dagger's own onto the class. */
export function mergeMarkOf(declaration: JavaClass | undefined): Annotation | undefined {
  return declaration?.annotations.find(({ name, type }) => !type.isInWorkspace && LIBRARIES.mergers.includes(name));
}
