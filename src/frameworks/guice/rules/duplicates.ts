import { type Value, areEqual } from '../../../evaluator/values';
import { findMethods } from '../../../languages/jvm/runtime/dispatch';
import { classOfValue, fieldHolding, isJavaObject, mayBeTwins } from '../../../languages/jvm/runtime/values';
import { areExclusive, implies } from '../../../model/condition';
import type { Demand } from '../../../model/wiring';
import { NO_SCOPE, type Scoping } from './dialect';
import type { BindingElement, Target } from '../model';
import type { GuiceBinding } from './environment';

/** Whether Guice takes two bindings of a key for the same. Undefined where only a run can tell. */
export function isSameBinding(a: GuiceBinding, b: GuiceBinding): boolean | undefined {
  return a.element && b.element && scopeOf(a) === scopeOf(b)
    ? isSameTarget(targetOf(a, a.element), targetOf(b, b.element))
    : false;
}

/** Compares bindings as written, as multibinders and overrides do: eagerness counts, and a scope annotation on the class does not. */
export function isSameElement(a: BindingElement | undefined, b: BindingElement | undefined): boolean | undefined {
  if (!a || !b || scopeOf(a) !== scopeOf(b) || Boolean(a.scoping?.isEager) !== Boolean(b.scoping?.isEager))
    return false;
  return isSameTarget(a.target, b.target);
}

/** How sure it is that two bindings are both made. Conditions that are written differently may still exclude each other. */
export function clashOf(a: GuiceBinding, b: GuiceBinding): Demand {
  const [first = [], second = []] = [a.conditions, b.conditions];
  if (
    a.element?.isReplaceable ||
    b.element?.isReplaceable ||
    a.key.fallback ||
    b.key.fallback ||
    areExclusive(first, second)
  )
    return 'none';
  if (first.length + second.length === 0) return 'certain';
  return implies(first, second) || implies(second, first) ? 'possible' : 'none';
}

function scopeOf({ scoping }: { readonly scoping?: Scoping }): string {
  return (scoping ?? NO_SCOPE).id;
}

/** Guice turns `@ImplementedBy` and `@ProvidedBy` into links before it compares. */
function targetOf({ making, points }: GuiceBinding, { target }: BindingElement): Target {
  const [standIn] = target.kind === 'untargetted' && (making === 'link' || making === 'provider') ? points() : [];
  return standIn && !standIn.answer ? { kind: making === 'link' ? 'link' : 'provider-key', key: standIn.key } : target;
}

function isSameTarget(a: Target, b: Target): boolean | undefined {
  if (a.kind === 'unread' || b.kind === 'unread') return undefined;
  if (a.kind !== b.kind) return false;
  const other = <T extends Target>(_like: T): T => b as T;
  switch (a.kind) {
    case 'link':
    case 'provider-key':
      return a.key.id === other(a).key.id;
    case 'instance':
    case 'provider-instance':
      return areEqualObjects(a.provided ?? a.value, other(a).provided ?? other(a).value);
    case 'constructor':
      return a.constructor === other(a).constructor;
    case 'method':
      return a.method === other(a).method && (a.method.isStatic || areEqualObjects(a.module, other(a).module));
    case 'checked':
      return isSameTarget(a.target, other(a).target);
    case 'factory':
      return undefined;
    default:
      return true;
  }
}

/** A hash key for targets that are certainly equal, so that a collection's elements need no pairwise comparison. */
export function hashOf(target: Target): unknown {
  switch (target.kind) {
    case 'link':
    case 'provider-key':
      return target.key.id;
    case 'instance':
    case 'provider-instance':
      return hashOfValue(target.provided ?? target.value);
    case 'constructor':
      return target.constructor;
    case 'method':
      return target.method;
    case 'checked':
      return hashOf(target.target);
    case 'factory':
    case 'unread':
      return target;
    default:
      return target.kind;
  }
}

function hashOfValue(value: Value): unknown {
  if (value.kind === 'constant') return value.value;
  return value.kind === 'class' || value.kind === 'token'
    ? value.id
    : value.kind === 'library'
      ? value.name
      : (fieldHolding(value) ?? value);
}

/** Java's `equals`, which a class may define as it likes. */
export function areEqualObjects(a: Value, b: Value): boolean | undefined {
  if (a.kind === 'function' && b.kind === 'function' && a.routine === b.routine) return a === b || undefined;
  if (isJavaObject(a) && isJavaObject(b) && mayBeTwins(a, b))
    return fieldHolding(a) && fieldHolding(b) ? true : undefined;
  const equal = areEqual(a, b);
  if (equal !== false || a.kind !== b.kind || a.kind === 'constant' || a.kind === 'class' || a.kind === 'function')
    return equal;
  const [first, second] = [classOfValue(a), classOfValue(b)];
  if (first?.id !== second?.id) return false;
  // Objects whose construction was not seen may be one.
  if (a.kind === 'object' && b.kind === 'object' && (a.rest ?? b.rest)) return undefined;
  const hasOwnEquals =
    !first?.isInWorkspace ||
    first.kind === 'record' ||
    findMethods(first, 'equals').length > 0 ||
    first.annotations.some(({ name }) => /^(EqualsAndHashCode|Value|Data)$/.test(name));
  return hasOwnEquals ? undefined : false;
}
