import { withSupertypes } from '../../../languages/jvm/hierarchy';
import { mapDefined, reachable } from '../../../model/collections';
import { classOf } from '../../../languages/jvm/types';
import type { Bean } from '../model';
import { UNREMOVABLE } from '../names';
import { isForeign } from '../read/annotations';
import { type Catalogue, classAround, isMember } from '../read/catalogue';
import { matchesPattern } from '../read/discovery';
import { observersOf } from '../read/points';
import { type BeanIndex, choose } from './choosing';

/** The beans that Quarkus certainly drops at build time, since nothing injects them. It checks their points all the same. */
export function removedBeans({ beans, deployment }: Catalogue, index: BeanIndex): Set<Bean> {
  const { settings, platform, sourceSet } = deployment;
  const mode = settings.get('quarkus.arc.remove-unused-beans')?.value ?? 'all';
  if (platform !== 'quarkus' || sourceSet.test || !['all', 'true'].includes(mode)) return new Set();
  const patterns = settings.list('quarkus.arc.unremovable-types');

  /** An extension may keep a bean for its type or its annotation. */
  function isKept({ declaration, selfStarting, types }: Bean): boolean {
    if (!declaration || selfStarting) return true;
    const owner = classAround(declaration);
    const classes = [...withSupertypes(owner), ...mapDefined(types, classOf)];
    return (
      [owner, declaration].some((one) => one.annotation(UNREMOVABLE)) ||
      (!isMember(declaration) && observersOf(owner).length > 0) ||
      classes.some((one) => isForeign(one) || patterns.some((pattern) => matchesPattern(one, pattern))) ||
      (!owner.isInterface &&
        [owner, ...owner.methods].some(({ annotations }) => annotations.some(({ type }) => isForeign(type))))
    );
  }
  const used = (bean: Bean): Bean[] =>
    bean.points.flatMap((point) => {
      if (point.via === 'lookup' || point.wants === 'setting' || point.wants === 'delegate') return [];
      if (point.wants === 'declaring') return bean.declaring ?? [];
      const matching = index.matching(point, undefined);
      return point.wants === 'one' ? choose(matching) : matching;
    });
  const kept = reachable(beans.filter(isKept), used);
  return new Set(beans.filter((bean) => !kept.has(bean)));
}
