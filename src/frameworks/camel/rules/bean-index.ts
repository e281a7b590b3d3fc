import { withSupertypes } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { append, lazy, NONE } from '../../../model/collections';
import type { Bean } from '../model';

/** Finds beans by name or by type, in the order of their list. */
export class BeanIndex {
  private readonly byName = lazy(() => this.groupedBy(({ aliases = NONE }) => aliases));
  private readonly byType = lazy(() =>
    this.groupedBy(({ type }) => (type ? withSupertypes(type).map(({ id }) => id) : NONE)),
  );

  constructor(readonly all: readonly Bean[]) {}

  named(name: string): readonly Bean[] {
    return this.byName().get(name) ?? NONE;
  }

  /** Those that are surely of the type. */
  ofType(wanted: JavaClass): readonly Bean[] {
    if (wanted.is('java.lang.Object')) return this.all;
    return (
      this.byType()
        .get(wanted.id)
        ?.filter(({ type }) => type?.isSubclassOf(wanted)) ?? NONE
    );
  }

  private groupedBy(keysOf: (bean: Bean) => readonly string[]): Map<string, Bean[]> {
    const groups = new Map<string, Bean[]>();
    for (const bean of this.all) for (const key of new Set(keysOf(bean))) append(groups, key, bean);
    return groups;
  }
}
