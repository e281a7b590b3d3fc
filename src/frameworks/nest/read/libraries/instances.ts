import { isOpaque, type LibraryCall, type Value } from '../../../../evaluator/values';
import { isClass } from '../../../../languages/ecmascript/runtime/class';
import { SUBCLASSES } from '../../libraries';

/** `value instanceof Class`, for the classes in `SUBCLASSES`. Undefined for any other, and for a value of which nothing is known. */
export function isLibraryInstance(value: Value, classId: string): boolean | undefined {
  const subclasses = SUBCLASSES.get(classId);
  if (!subclasses) return undefined;
  const isMade = value.kind === 'library' && (value.call as Partial<LibraryCall> | undefined)?.isNew;
  const base = isMade
    ? value.parent
    : value.kind === 'object' && isClass(value.type) && value.type.lineage().at(-1)?.base();
  if (!base) return value.kind === 'unknown' ? undefined : false;
  if (!isOpaque(base)) return false;
  if (base.kind === 'unknown') return undefined;
  return (
    `${base.library}:${base.name}` === classId ||
    (classId.startsWith(`${base.library}:`) && subclasses.includes(base.name))
  );
}

/** The options of `new EntitySchema(options)`, which name an entity that has no class. */
export function schemaOptionsOf(value: Value | undefined): Value | undefined {
  return value?.kind === 'library' && isLibraryInstance(value, 'typeorm:EntitySchema')
    ? value.call?.args[0]
    : undefined;
}
