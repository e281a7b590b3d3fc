import type { Value } from '../../../../evaluator/values';
import { fieldHolding } from '../../../../languages/jvm/runtime/values';
import { flatMap, groupBy } from '../../../../model/collections';
import { type Demand, lowestDemand } from '../../../../model/wiring';
import type { Collection } from '../../model';
import type { Assembly } from '../assembly';
import { membersOf, permitsDuplicates } from '../collections';
import { clashOf, isSameElement } from '../duplicates';
import type { GuiceBinding } from '../environment';
import type { Fault } from '../loader';
import type { GuiceGraph } from '../wiring';

/** Repeated map keys, which Guice finds at start, and equal set elements, which it finds when it builds the set. */
export function collectionFaults({ nodes }: GuiceGraph, { built, expectedToFail, resolver }: Assembly): Fault[] {
  return flatMap(nodes.values(), ({ binding, demand }) => {
    const { element, home, assumed } = binding;
    const collection = element?.target.kind === 'collection' && !assumed ? element.target.collection : undefined;
    if (!collection || collection.shape === 'optional') return [];
    const identityOf = (member: GuiceBinding): unknown =>
      (collection.shape === 'map' ? member.element?.into?.mapKey?.id : objectOf(member)) ?? member;
    const all = home.members.get(collection.key.id) ?? [];
    if (all.length < 2 || all.every((member) => identityOf(member) === member)) return [];
    const repeats = [...groupBy(membersOf(collection, home), identityOf).values()].filter(
      (members) => members.length > 1,
    );
    if (
      repeats.length === 0 ||
      permitsDuplicates(home, collection.key) ||
      (collection.shape === 'set' && expectedToFail().has(binding))
    )
      return [];
    const limit =
      (collection.shape === 'map' || built().has(binding)) &&
      !resolver.unknownBindings.mayConfigure(home, collection.key)
        ? demand
        : lowestDemand(demand, 'possible');
    return repeats.flatMap((members) => repeated(collection, members, limit));
  });
}

function repeated({ key, shape }: Collection, [first, ...others]: readonly GuiceBinding[], limit: Demand): Fault[] {
  return others.flatMap((other): Fault[] => {
    if (!first?.span || !other.span || isSameElement(first.element, other.element) !== false) return [];
    const what = shape === 'map' ? `the key ${other.element?.into?.mapKey?.label}` : 'the same element';
    const notes = [{ text: 'The other binding. permitDuplicates() allows both.', span: first.span }];
    const demand = lowestDemand(clashOf(first, other), limit);
    return [
      {
        code: 'duplicate-binding',
        span: other.span,
        key: key.label,
        message: `${key.label} is given ${what} twice.`,
        notes,
        alsoAt: [first.span],
        demand,
      },
    ];
  });
}

/** What tells the object of a binding that has one from the start. */
function objectOf({ element }: GuiceBinding): unknown {
  const target = element?.target;
  const value: Value | undefined =
    target?.kind === 'instance' ? target.value : target?.kind === 'provider-instance' ? target.provided : undefined;
  return value?.kind === 'constant'
    ? JSON.stringify(value.value)
    : value?.kind === 'object'
      ? (fieldHolding(value) ?? value)
      : undefined;
}
