import type { Evaluator } from '../../../../evaluator/evaluator';
import type { Value } from '../../../../evaluator/values';
import { cached, groupBy } from '../../../../model/collections';
import { type Condition, both } from '../../../../model/condition';
import type { Element } from '../../model';

/** A key that a module out of a hashed collection binds. */
interface Claim {
  readonly collection: Value;
  readonly module: Value;
  readonly keyId: string;
}

/** One side of `Modules.override`. */
interface Side {
  readonly elements: readonly Element[];
  readonly claims: readonly Claim[];
}

/** Remembers what the modules of hashed collections bind, since only a run tells which of two such overrides the other. */
export class HashOrder {
  private readonly claims: Claim[] = [];

  note(collection: Value, module: Value, elements: readonly Element[]): void {
    for (const element of elements)
      if (element.kind === 'binding') this.claims.push({ collection, module, keyId: element.key.id });
  }

  during(record: () => readonly Element[]): Side {
    const from = this.claims.length;
    return { elements: record(), claims: this.claims.slice(from) };
  }
}

/** The overrides. A binding of a key that another module of the same collection has in the base holds only if it comes later. */
export function inEitherOrder({ branches }: Evaluator, base: Side, overrides: Side): Element[] {
  const rivals = groupBy(base.claims, ({ keyId }) => keyId);
  const orders = new Map<Value, Condition>();
  const contested = new Map<string, Condition>();
  for (const { collection, module, keyId } of overrides.claims) {
    if (!rivals.get(keyId)?.some((rival) => rival.collection === collection && rival.module !== module)) continue;
    contested.set(
      keyId,
      cached(orders, module, () => branches.fresh('hash codes put its module later')),
    );
  }
  return overrides.elements.map((element) => {
    const isLater = element.kind === 'binding' && element.target.kind !== 'collection' && contested.get(element.key.id);
    return isLater ? { ...element, when: both(element.when, [isLater]) } : element;
  });
}
