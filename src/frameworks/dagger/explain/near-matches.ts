import { isAssignable } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { classOf } from '../../../languages/jvm/types';
import type { MissingBinding } from '../rules/uncertainty';
import { collectionKeyOf } from '../keys';
import type { Declaration } from '../model';

/** The component has the set or map, but this version of Dagger does not serve it in the form of the key. */
export function isInOtherShape(key: MissingBinding['edge']['key'], { owner }: MissingBinding['consumer']): boolean {
  return owner.visible(collectionKeyOf(key), 'element', 'multibinds').length > 0;
}

/** The bindings of the very key that the component does not see. */
export function outOfSight({
  edge: { key },
  consumer,
  hierarchy: { root, classPath },
  catalogue,
}: MissingBinding): Declaration[] {
  if (isInOtherShape(key, consumer)) return [];
  const inModules = catalogue
    .namesakesOf(key)
    .filter(({ module }) => module && classPath.visible.has(module.sourceSet));
  const all = new Set([...root.family.flatMap(({ declarations }) => declarations), ...inModules]);
  return [...all].filter(
    (other) => other.role !== 'optional' && (other.key.id === key.id || other.key.id === collectionKeyOf(key).id),
  );
}

/** The concrete classes that could be bound to the key. */
export function implementationsOf({
  edge: { key },
  hierarchy: { classPath },
  catalogue: { program },
}: MissingBinding): JavaClass[] {
  const type = classOf(key.type);
  return (type ? program.subclassesOf(type) : []).filter(
    (one) =>
      !one.isAbstract &&
      !one.isInner &&
      one.kind !== 'enum' &&
      one.visibility !== 'private' &&
      one.typeParameters.length === 0 &&
      classPath.visible.has(one.sourceSet) &&
      isAssignable(one.type, key.type),
  );
}
