import { type Annotation, valueId, valueLabel } from '../../../../languages/jvm/annotations';
import { overrides, typeAsMemberOf } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { isUninferred } from '../../../../languages/jvm/kotlin/inference';
import { unboxedTypeOf } from '../../../../languages/jvm/kotlin/value-classes';
import type { JavaMethod } from '../../../../languages/jvm/members';
import { type JavaObject, typeOf } from '../../../../languages/jvm/runtime/values';
import {
  type ClassType,
  type JavaType,
  boxed,
  classType,
  erasure,
  hasTypeVariable,
  partsOf,
  typeLabel,
} from '../../../../languages/jvm/types';
import type { Span } from '../../../../model/span';
import type { Membership, Target } from '../../model';
import { type GuiceKey, keyOf } from '../../keys';
import type { Binder } from './binder';
import { declareCollection, memberKey } from './multibinders';

const MULTIBINDINGS = 'com.google.inject.multibindings';
const PROVIDES = [
  'com.google.inject.Provides',
  ...['Set', 'Map', 'Optional'].map((shape) => `${MULTIBINDINGS}.ProvidesInto${shape}`),
];
const COLLECTIONS: ReadonlyMap<string, string> = new Map([
  ['ProvidesIntoSet', 'java.util.Collection'],
  ['ProvidesIntoMap', 'java.util.Map'],
]);
const CHECKED_PROVIDES = 'com.google.inject.throwingproviders.CheckedProvides';
const EXPOSED = 'com.google.inject.Exposed';

function providerMethodsOf({ lineage }: JavaClass): readonly JavaMethod[] {
  return lineage
    .flatMap(({ methods }) => methods)
    .filter((method) => method.annotation(...PROVIDES, CHECKED_PROVIDES, EXPOSED));
}

/** Binds a module's `@Provides` and `@ProvidesInto…` methods; or, if `isChecked`, its `@CheckedProvides` methods. */
export function bindProviderMethods(binder: Binder, module: JavaObject, installedAt: Span, isChecked = false): void {
  const holder = typeOf(module) as ClassType;
  for (const method of holder.declaration.fact(providerMethodsOf)) {
    const mark = method.annotation(...(isChecked ? [CHECKED_PROVIDES] : PROVIDES));
    const span = method.owner.isInWorkspace ? method.nameSpan : installedAt;
    const type = unboxedTypeOf(method) ?? typeAsMemberOf(method.returnType, method, holder);
    if (!method.annotation(...PROVIDES, CHECKED_PROVIDES)) {
      const gap = { reason: `only a scanner can tell which key ${method.name} exposes`, span };
      binder.state({ kind: 'gap', bindingGap: { kind: 'modules', gap }, isExposed: true }, span);
    }
    if (!mark || !isLegal(binder, method, holder.declaration, type, span)) continue;
    const { dialect } = binder.api;
    const [scope] = dialect.scopesOn(method);
    const made: Target = method.owner.isInWorkspace
      ? { kind: 'method', method, holder, module }
      : { kind: 'library', library: method.owner.library ?? '' };
    const written = dialect.keyOn(method, isChecked ? checkedType(mark.classes()[0], type) : type);
    if (partsOf(written.type).some(isUninferred)) {
      bindUninferred(binder, mark, method, written, made, span);
      continue;
    }
    const into = membershipOf(binder, mark, method, written, span);
    if (!into && !isChecked && mark.name !== 'Provides') continue;
    const key = into ? memberKey(binder, into, span) : written;
    const target: Target = isChecked ? { kind: 'checked', target: made } : made;
    binder.add({
      kind: 'binding',
      key,
      target,
      into,
      scoping: scope && dialect.scopingOf(scope.type),
      ...binder.originAt(span),
    });
    if (method.annotation(EXPOSED)) binder.state({ kind: 'expose', key }, span);
  }
}

/** The method may provide any type. It is bound under a key of its own, so that its parameters are still checked. */
function bindUninferred(
  binder: Binder,
  mark: Annotation,
  method: JavaMethod,
  written: GuiceKey,
  target: Target,
  span: Span,
): void {
  const { type, qualifier } = written.fallback ?? written;
  const gap = {
    reason: `${method.name} has no written type, and the one that Kotlin infers for it cannot be told`,
    span,
  };
  const collection = COLLECTIONS.get(mark.name);
  const isOpen = isUninferred(type) || mark.name === 'ProvidesIntoOptional';
  const bound = collection ? binder.api.classNamed(collection).rawType : isOpen ? undefined : erasure(type);
  const key = { gap, bound, qualifier, family: qualifier?.family, provider: method };
  binder.state(
    { kind: 'gap', bindingGap: { kind: 'key', key, gap }, isExposed: method.annotation(EXPOSED) !== undefined },
    span,
  );
  const id = `${written.id} from ${method.owner.id}.${method.name}(${method.parameters.map(({ name }) => name).join()})`;
  binder.add({ kind: 'binding', key: { ...keyOf(type, qualifier), id }, target, ...binder.originAt(span) });
}

/** The key's type for a throwing provider: its interface, of the provided type if it is generic. */
export function checkedType(providerInterface: JavaClass | undefined, provided: JavaType): JavaType {
  if (!providerInterface) return provided;
  return providerInterface.typeParameters.length > 0
    ? classType(providerInterface, boxed(provided))
    : providerInterface.rawType;
}

function isLegal(binder: Binder, method: JavaMethod, module: JavaClass, type: JavaType, span: Span): boolean {
  if (!method.owner.isInWorkspace) return !hasTypeVariable(type);
  const subclasses = module.lineage.slice(0, module.lineage.indexOf(method.owner));
  const overriding = method.isStatic
    ? undefined
    : subclasses.flatMap(({ methods }) => methods).find((other) => overrides(other, method, module));
  if (overriding) {
    binder.refuse(
      `${overriding.owner.name}.${method.name} overrides a provider method of ${method.owner.name}, which Guice forbids.`,
      overriding.nameSpan,
    );
  } else if (hasTypeVariable(type)) {
    binder.refuse(
      `${typeLabel(type)}, which ${method.name} provides, cannot be a key: it is not fully specified.`,
      span,
    );
  } else if (binder.api.dialect.qualifiersOn(method).length > 1) {
    binder.refuse(`The provider method ${method.name} has more than one binding annotation.`, span);
  } else if (binder.api.dialect.scopesOn(method).length > 1) {
    binder.state(
      {
        kind: 'problem',
        problem: { code: 'scope-mismatch', span, message: `${method.name} has more than one scope annotation.` },
      },
      span,
    );
    return true;
  } else if (typeLabel(type) === 'void') {
    binder.refuse(`The provider method ${method.name} must return a value.`, span);
  } else {
    return true;
  }
  return overriding !== undefined && !overriding.annotation(...PROVIDES);
}

function membershipOf(
  binder: Binder,
  mark: Annotation,
  method: JavaMethod,
  written: GuiceKey,
  span: Span,
): Membership | undefined {
  const element = written.fallback ?? written;
  if (mark.name === 'ProvidesIntoSet') return { collection: declareCollection(binder, 'set', element, span) };
  if (mark.name === 'ProvidesIntoOptional') {
    return {
      collection: declareCollection(binder, 'optional', element, span),
      role: mark.constantName() === 'DEFAULT' ? 'default' : 'actual',
    };
  }
  if (mark.name !== 'ProvidesIntoMap') return undefined;
  const annotation = method.annotations.find(({ type }) => type.annotation(`${MULTIBINDINGS}.MapKey`));
  if (!annotation) {
    if (method.annotations.every(({ type }) => type.origin !== 'absent'))
      binder.refuse(`${method.name} is @ProvidesIntoMap, but has no map key annotation.`, span);
    return undefined;
  }
  const isWhole = annotation.type.annotation(`${MULTIBINDINGS}.MapKey`)?.boolean('unwrapValue') === false;
  const value = isWhole ? undefined : annotation.value();
  const collection = declareCollection(
    binder,
    'map',
    element,
    span,
    keyOf(value ? mapKeyType(binder, annotation.type) : annotation.type.rawType).type,
  );
  return {
    collection,
    mapKey: value ? { id: valueId(value), label: valueLabel(value) } : { id: annotation.id, label: annotation.label },
  };
}

function mapKeyType({ api }: Binder, annotation: JavaClass): JavaType {
  if (annotation.is(`${MULTIBINDINGS}.ClassMapKey`))
    return classType(api.classNamed('java.lang.Class'), { kind: 'wildcard' });
  return (
    annotation.methods.find(({ name }) => name === 'value')?.returnType ?? api.classNamed('java.lang.String').rawType
  );
}
