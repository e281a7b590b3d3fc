import { withSupertypes } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { declaredFact } from '../../../../languages/jvm/members';
import { type JavaType, boxed, classOf } from '../../../../languages/jvm/types';
import { append, mapDefined } from '../../../../model/collections';
import type { Bean } from '../../model';

/** The ids of a class and of its supertypes. */
export const idsOfSupertypes = declaredFact((declaration: JavaClass): readonly string[] =>
  withSupertypes(declaration).map(({ id }) => id),
);

export function classIdsOf(types: readonly JavaType[]): readonly string[] {
  const lists = mapDefined(types, (type) => classOf(boxed(type))).map(idsOfSupertypes);
  return lists.length > 1 ? [...new Set(lists.flat())] : (lists[0] ?? []);
}

/** What a bean is known to be, now or once it is made. */
export function typesOf({ types, results }: Bean): readonly JavaType[] {
  return results?.length ? [...types, ...results] : types;
}

/** Leaves room for a test's beans between two of the base's. */
const RANK_STEP = 2 ** 20;

/** Bean definitions by name and class, in the order of registration. Over a `base`, it holds only the changes. */
export class Registry {
  /** The base's beans that are gone. */
  readonly removed = new Set<Bean>();
  /** The rank of the latest bean. Setting it puts the next ones after the bean that has it. */
  position = 0;
  private readonly ranks = new Map<Bean, number>();
  private readonly byName = new Map<string, Bean[]>();
  private readonly byClass = new Map<string, Bean[]>();

  constructor(private readonly base?: Registry) {}

  /** Without the base's. */
  get own(): Bean[] {
    return this.inOrder([...this.ranks.keys()]);
  }

  get all(): Bean[] {
    return this.base ? this.inOrder(this.present(this.base.all, this.own)) : this.own;
  }

  /** Those of some beans that it has. */
  among(beans: Iterable<Bean>): Bean[] {
    return this.inOrder(this.present(undefined, [...beans]));
  }

  rankOf(bean: Bean): number | undefined {
    return this.ranks.get(bean) ?? (this.removed.has(bean) ? undefined : this.base?.rankOf(bean));
  }

  named(name: string): Bean[] {
    return this.present(this.base?.byName.get(name), this.byName.get(name));
  }

  ofClass({ id }: JavaClass): Bean[] {
    return this.inOrder(this.present(this.base?.byClass.get(id), this.byClass.get(id)));
  }

  add(bean: Bean, rank = (this.position += this.base ? 1 : RANK_STEP)): void {
    this.ranks.set(bean, rank);
    for (const alias of bean.aliases) append(this.byName, alias, bean);
    for (const id of classIdsOf(typesOf(bean))) append(this.byClass, id, bean);
  }

  addAlias(bean: Bean, alias: string): void {
    bean.aliases.push(alias);
    append(this.byName, alias, bean);
  }

  remove(bean: Bean): void {
    if (!this.ranks.delete(bean) && this.base) this.removed.add(bean);
  }

  private present(inherited: readonly Bean[] | undefined, own: readonly Bean[] = []): Bean[] {
    return (inherited ? [...inherited, ...own] : own).filter((bean) => this.rankOf(bean) !== undefined);
  }

  private inOrder(beans: Bean[]): Bean[] {
    return beans.sort((a, b) => (this.rankOf(a) ?? 0) - (this.rankOf(b) ?? 0));
  }
}
