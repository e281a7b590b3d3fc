import { type JavaType, boxed, classOf } from '../../../languages/jvm/types';
import { append } from '../../../model/collections';
import type { Archive, Bean, Point, Qualifier } from '../model';
import { hasType } from './assignability';

export function hasQualifiers({ qualifiers }: Pick<Bean, 'qualifiers'>, required: readonly Qualifier[]): boolean {
  return required.every(({ id }) => qualifiers.some((own) => own.id === id));
}

/** Finds the beans that can be injected, by type. */
export class BeanIndex {
  private readonly all: readonly Bean[];
  private readonly byName = new Map<string, Bean[]>();

  constructor(beans: readonly Bean[]) {
    this.all = beans.filter(({ role }) => role === 'bean');
    for (const bean of this.all)
      for (const name of new Set(bean.types.map((type) => classOf(type)?.name ?? ''))) append(this.byName, name, bean);
  }

  ofType(type: JavaType): Bean[] {
    const name = classOf(boxed(type))?.name;
    const some = name === undefined || name === 'Object' ? this.all : (this.byName.get(name) ?? []);
    return some.filter(({ types }) => hasType(types, type));
  }

  /** Without an archive, an alternative that any archive selects counts. */
  matching({ type, qualifiers }: Pick<Point, 'type' | 'qualifiers'>, archive: Archive | undefined): Bean[] {
    return this.ofType(type).filter(
      (bean) => hasQualifiers(bean, qualifiers) && (!archive || !bean.selectedIn || bean.selectedIn.includes(archive)),
    );
  }
}

/** The beans that are left when default beans have yielded, and alternatives and priorities have had their say. */
export function choose(matching: readonly Bean[]): readonly Bean[] {
  if (matching.length < 2) return matching;
  const others = matching.filter(({ isDefault }) => !isDefault);
  if (others.length === 0) return highest(matching, 0);
  const alternatives = others.filter(({ isAlternative, declaring }) => isAlternative || declaring?.isAlternative);
  if (alternatives.length === 0) return others;
  return highest(alternatives, NaN);
}

/** All of them, if one has no priority to compare. */
function highest(beans: readonly Bean[], otherwise: number): readonly Bean[] {
  const top = Math.max(...beans.map(({ priority = otherwise }) => priority));
  return Number.isNaN(top) ? beans : beans.filter(({ priority = otherwise }) => priority === top);
}
