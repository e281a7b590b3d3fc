import { isAssignable } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../languages/jvm/members';
import { classOf, typeId } from '../../../languages/jvm/types';
import { uniqueBy } from '../../../model/collections';
import type { MissingBinding } from '../rules/uncertainty';
import { collectionKeyOf, keyOf, qualifierOf, withoutWildcards } from '../keys';
import type { DaggerKey, Declaration } from '../model';
import { implicitDeclaration } from '../read/injectables';
import { bindingMethodsOf } from '../read/modules';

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

/** The keys that the component serves, and that differ from the missing one only in their qualifier. */
export function underOtherQualifiers({ edge: { key }, consumer }: MissingBinding): DaggerKey[] {
  const serves = ({ role, key: other }: Declaration): boolean =>
    role !== 'optional' && typeId(other.type) === typeId((role === 'unique' ? key : collectionKeyOf(key)).type);
  const bound = consumer.owner.lineage
    .flatMap(({ declarations }) => declarations)
    .filter((one) => one !== consumer.declaration && serves(one))
    .map((one) => keyOf(key.type, one.key.qualifier));
  const plain = keyOf(key.type);
  const all = uniqueBy([...bound, ...(implicitDeclaration(plain) ? [plain] : [])], ({ id }) => id);
  return all.filter(({ id }) => id !== key.id);
}

/** The key without its wildcards, if the component serves that. */
export function servedWithoutWildcards({ edge: { key }, consumer: { owner } }: MissingBinding): DaggerKey | undefined {
  const exact = keyOf(withoutWildcards(key.type), key.qualifier);
  const serving = [
    ...owner.visible(exact, 'unique'),
    ...owner.visible(collectionKeyOf(exact), 'element', 'multibinds'),
  ];
  return exact.id !== key.id && serving.length > 0 ? exact : undefined;
}

/** The keys that the component serves, and whose type arguments fit the wildcards of the missing one. */
export function withNarrowerArguments({ edge: { key }, consumer: { owner } }: MissingBinding): DaggerKey[] {
  const served = owner.lineage
    .flatMap(({ declarations }) => declarations)
    .flatMap(({ role, key: other }) => (role === 'optional' || other.id === key.id ? [] : [other]))
    .filter(({ type, qualifier }) => classOf(type)?.isSame(classOf(key.type)) && qualifier?.id === key.qualifier?.id);
  return uniqueBy(served, ({ id }) => id).filter(({ type }) => isAssignable(type, key.type));
}

/** The methods of installed modules that would bind the key if they had `@Provides` or `@Binds`. */
export function unmarkedMethodsOf({ edge: { key }, consumer: { owner } }: MissingBinding): JavaMethod[] {
  return [...new Set(owner.lineage.flatMap(({ component }) => component.modules))]
    .filter(({ isInWorkspace }) => isInWorkspace)
    .flatMap((module) => [module, ...module.nested.filter((one) => one.has('companion'))])
    .flatMap((module) =>
      module.methods.filter(
        (method) =>
          keyOf(method.returnType, qualifierOf(method)).id === key.id &&
          !method.syntax.accessorOf &&
          !method.has('companion') &&
          method.visibility !== 'private' &&
          (!method.isAbstract || method.parameters.length === 1) &&
          !bindingMethodsOf(module).includes(method),
      ),
    );
}

/** The concrete classes that could be bound to the key. */
export function implementationsOf({
  edge: { key },
  hierarchy: { classPath },
  catalogue: { program },
}: MissingBinding): JavaClass[] {
  const type = classOf(key.type);
  return (type ? program.index.subtypesOf(type) : []).filter(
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
