import type { Report } from '../../../graph/wiring';
import { uniqueBy } from '../../../model/collections';
import type { Bean } from '../model';
import { injectionMark } from '../read/classes/points';
import type { Context } from '../read/loading/context';

/** Spring skips a static member without failing, so the field stays null. */
export function staticMemberFindings({ version, readsAnnotations, launch }: Context, beans: readonly Bean[]): Report[] {
  if (!readsAnnotations || launch.role !== 'application') return [];
  const classes = uniqueBy(
    beans.flatMap(({ populated }) => populated).flatMap(({ declaration }) => declaration.lineage),
    (declaration) => declaration,
  );
  return classes
    .filter(({ isInWorkspace }) => isInWorkspace)
    .flatMap(({ fields, methods }) => [...fields, ...methods])
    .filter((member) => member.isStatic && injectionMark(member, version))
    .map(({ name, nameSpan, owner, kind }) => ({
      code: 'ignored-injection',
      severity: 'warning',
      span: nameSpan,
      key: name,
      message: `Spring does not inject ${owner.name}.${name}, because the ${kind} is static.`,
    }));
}
