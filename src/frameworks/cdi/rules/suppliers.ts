import { classOf } from '../../../languages/jvm/types';
import { cached, lazy } from '../../../model/collections';
import type { Key } from '../../../model/wiring';
import { SUPPLIERS, type Supplier } from '../libraries';
import type { Bean, Deployment, Point } from '../model';

/** The beans that no class of the workspace declares. */
export class Suppliers {
  private readonly made = new Map<string, Bean>();

  private readonly present = lazy(() => {
    const { program, sourceSet, platform } = this.deployment;
    const libraries = lazy(() => [...sourceSet.libraries, ...program.workspace.libraryFilesOf(sourceSet)]);
    return SUPPLIERS.filter(
      (one) =>
        (one.platform ?? platform) === platform &&
        (!one.library || libraries().some(({ name }) => one.library?.test(name))),
    );
  });

  constructor(private readonly deployment: Deployment) {}

  /** A qualifier of the workspace is on no library's bean, but an `Event` takes any. */
  beanFor({ type, qualifiers, key }: Point): Bean | undefined {
    const wanted = classOf(type);
    const hasOwnQualifier = qualifiers.some(({ annotation }) => annotation?.type.isInWorkspace);
    const isType = (name: string): boolean =>
      name.endsWith('*') ? !!wanted?.qualifiedName.startsWith(name.slice(0, -1)) : !!wanted?.is(name);
    const serves = (supplier: Supplier): boolean =>
      qualifiers.some(({ annotation }) => annotation?.is(...(supplier.qualifiers ?? []))) ||
      (!!supplier.types?.some(isType) && !wanted?.isInWorkspace && (!hasOwnQualifier || wanted?.name === 'Event'));
    const supplier = this.present().find(serves);
    return supplier && this.bean(key, { kind: 'library', library: supplier.name });
  }

  bean(key: Key, origin: Pick<Bean, 'kind' | 'library' | 'span' | 'detail'>): Bean {
    return cached(this.made, `${origin.kind} ${key.id}`, () => ({
      ...origin,
      key,
      name: key.label,
      role: 'bean',
      implicit: true,
      types: [],
      qualifiers: [],
      points: [],
    }));
  }
}
