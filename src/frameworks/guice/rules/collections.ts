import { type JavaType, classType, isClass } from '../../../languages/jvm/types';
import { cached } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Collection } from '../model';
import { type GuiceKey, keyOf } from '../keys';
import type { GuiceAnalysis } from '../read/analysis';
import { hashOf, isSameElement } from './duplicates';
import { type Environment, type GuiceBinding, type GuicePoint, resolved } from './environment';

/** The elements of a collection, each once: Guice drops one that is bound just like an earlier one. */
export function membersOf({ key }: Collection, home: Environment): GuiceBinding[] {
  const unconditional = new Map<string | undefined, Map<unknown, GuiceBinding[]>>();
  return (home.members.get(key.id) ?? []).filter((member) => {
    const { element, conditions } = member;
    const alike = cached(
      cached(unconditional, element?.into?.mapKey?.id, () => new Map<unknown, GuiceBinding[]>()),
      element && hashOf(element.target),
      () => [],
    );
    if (alike.some((earlier) => isSameElement(earlier.element, element) === true)) return false;
    if (!conditions?.length) alike.push(member);
    return true;
  });
}

export function collectionPoints(collection: Collection, span: Span, home: Environment): GuicePoint[] {
  const members = collection.shape === 'optional' ? chosenFor(collection, home) : membersOf(collection, home);
  return members.map((member) => ({
    key: collection.element,
    span: member.span ?? span,
    via: 'link',
    answer: resolved([member]),
  }));
}

/** An optional has its actual binding, or else its default, or else the ordinary binding of its key. */
function chosenFor({ key, element }: Collection, home: Environment): readonly GuiceBinding[] {
  const [actual = [], fallback = []] = ['actual', 'default'].map((role) => home.findExplicit(`${key.id} ${role}`));
  const chosen = actual.some(({ conditions }) => !conditions?.length) ? actual : [...actual, ...fallback];
  return chosen.length > 0
    ? chosen
    : (home.findExplicit(element.id)?.filter((binding) => binding.element?.target.kind !== 'collection') ?? []);
}

export interface View {
  /** The key of the collection that it shows. */
  readonly key: GuiceKey;
  readonly deferred: boolean;
  /** It shows several values for a map key, and exists only where duplicates are permitted. */
  readonly isMultimap?: boolean;
}

/** The collections of which a key may be another shape, such as `Set<T>` for `Collection<Provider<T>>`. */
export function viewsOf({ type, qualifier }: GuiceKey, analysis: GuiceAnalysis): View[] {
  if (type.kind !== 'class') return [];
  const [first, second] = type.args;
  if (!first) return [];
  const view = (name: string, written: JavaType, ...before: JavaType[]): View => {
    const provided = analysis.dialect.providedBy(written);
    return {
      key: keyOf(classType(analysis.classNamed(`java.util.${name}`), ...before, provided ?? written), qualifier),
      deferred: provided !== undefined,
    };
  };
  const isProvider = (written: JavaType): boolean => analysis.dialect.providedBy(written) !== undefined;
  const boundOf = (written: JavaType): JavaType | undefined =>
    written.kind === 'wildcard' && !written.isSuper && analysis.dialect.major !== 4 ? written.bound : undefined;
  const ofEntries = (entry: JavaType): View[] => {
    const [key, value] = entry.kind === 'class' && isClass(entry, 'java.util.Map.Entry') ? entry.args : [];
    return key && value && isProvider(value) ? [view('Map', value, key)] : [];
  };
  if (isClass(type, 'java.util.Optional', 'com.google.common.base.Optional')) return [view('Optional', first)];
  if (isClass(type, 'java.util.Set')) return boundOf(first) ? [view('Set', boundOf(first) ?? first)] : ofEntries(first);
  const provided = analysis.dialect.providedBy(first);
  if (isClass(type, 'java.util.Collection')) return provided ? [view('Set', first), ...ofEntries(provided)] : [];
  if (!isClass(type, 'java.util.Map') || !second) return [];
  const [value] = second.kind === 'class' ? second.args : [];
  const isMultimap =
    value && (isClass(second, 'java.util.Set') || (isClass(second, 'java.util.Collection') && isProvider(value)));
  return [
    view('Map', boundOf(second) ?? second, first),
    ...(isMultimap ? [{ ...view('Map', value, first), isMultimap }] : []),
  ];
}

export function permitsDuplicates({ elements }: Environment, { id }: GuiceKey): boolean {
  return elements.some((element) => element.kind === 'permit-duplicates' && element.collection.key.id === id);
}
