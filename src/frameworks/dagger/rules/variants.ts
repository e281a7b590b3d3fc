import type { Advice } from '../../../graph/wiring';
import { groupBy, remembered } from '../../../model/collections';
import { spanId } from '../../../model/span';
import type { Variant } from '../../../workspace/types';
import type { Catalogue } from '../read/catalogue';
import { uncertaintyAbout } from './uncertainty';
import type { Hierarchy } from '../read/hierarchies';
import type { Node } from './resolver';

const MOST_NAMES = 4;

/** Makes one hierarchy of those that Android build variants compile alike. */
export function mergeVariants(hierarchies: readonly Hierarchy[], catalogue: Catalogue): Hierarchy[] {
  if (hierarchies.length < 2) return [...hierarchies];
  const groups = [...groupBy(hierarchies, (hierarchy) => outlineOf(hierarchy, catalogue)).values()];
  return groups.map((group) => {
    const first = group[0] as Hierarchy;
    const variants = group.flatMap((one) => one.variants);
    const id = groups.length > 1 ? `${first.id}@${variants[0]?.name}` : first.id;
    return { ...first, id, variants, compiles: group.flatMap(({ compiles }) => compiles) };
  });
}

/** Equal for two hierarchies that have the same bindings and give each request the same answer. */
function outlineOf(hierarchy: Hierarchy, catalogue: Catalogue): string {
  const idOf = remembered(({ key, site, owner }: Node): string => `${key.id} ${spanId(site)} ${owner.component.name}`);
  const lines = hierarchy.root.family.flatMap(({ component, entry, nodes }) => [
    ...[component.type, ...component.modules].map((type) => `${component.name} ${type?.id}`),
    ...[entry, ...nodes.values()].flatMap((consumer) => [
      idOf(consumer),
      ...consumer.edges.map((edge) => {
        const uncertainty = edge.targets.length === 0 && uncertaintyAbout({ edge, consumer, hierarchy, catalogue });
        return `${idOf(consumer)} ${spanId(edge.span)} ${edge.targets.map(idOf).sort().join()} ${uncertainty ? uncertainty.reason : ''}`;
      }),
    ]),
  ]);
  return lines.sort().join('\n');
}

export function namesOf(variants: readonly Variant[]): string {
  const names = variants.slice(0, MOST_NAMES).map(({ name }) => name);
  return names.join(', ') + (variants.length > MOST_NAMES ? ` and ${variants.length - MOST_NAMES} more` : '');
}

/** Whether a fault of just these variants is surely one of the build. */
export function isSurelyBuilt(faulty: readonly Variant[], { sourceSet }: Hierarchy): boolean {
  return faulty.some(({ isCertain }) => isCertain) || faulty.length >= (sourceSet.variants?.length ?? 0);
}

/** Names the variants in the message, unless the fault is in all that the project has. */
export function inVariants<E extends Advice>(fault: E, faulty: readonly Variant[], { sourceSet }: Hierarchy): E {
  const peers = [...sourceSet.visible].filter(
    ({ project, test }) => project === sourceSet.project && test === sourceSet.test,
  );
  if (peers.every(({ variants = [] }) => variants.length <= faulty.length)) return fault;
  const where = `in the ${faulty.length > 1 ? 'variants' : 'variant'} ${namesOf(faulty)}`;
  return { ...fault, message: `${fault.message.replace(/\.$/, '')} ${where}.` };
}
