import type { Sources } from './modules';

/** One way to build a project: an Android build type with one flavor of each dimension, a Kotlin target, or the tests of either. */
export interface BuildVariant {
  readonly name: string;
  readonly test: boolean;
  /** The most specific first, and `main` last. */
  readonly sources: readonly Sources[];
  /** By dimension: its own flavor, and then the fallbacks that it takes in a library. The build type is under `BUILD_TYPE`. */
  readonly attributes: ReadonlyMap<string, readonly string[]>;
  /** What `missingDimensionStrategy` picks in dimensions that only libraries have. */
  readonly strategies: ReadonlyMap<string, readonly string[]>;
  /** In a multiplatform project: the kind of its target, and then the wider kinds, as in `ios`, `apple`, `native`. */
  readonly platforms?: readonly string[];
  /** False if a filter may switch it off, or if its flavors are known only by their folders. */
  readonly isCertain: boolean;
}

export const BUILD_TYPE = ' build type';

/** The variants that compile a source set. Those of tests count only for tests. */
export function variantsOf(sources: Sources): BuildVariant[] {
  const all = sources.module.variants.filter((variant) => variant.sources.includes(sources));
  return all.some(({ test }) => !test) ? all.filter(({ test }) => !test) : all;
}

/** Empty if a multiplatform library has no sources for these platforms but the common ones. */
function nearestTargets(offered: readonly BuildVariant[], wanted: readonly string[]): readonly BuildVariant[] {
  const distanceOf = ({ platforms }: BuildVariant): number => {
    const shared = platforms ? wanted.findIndex((one) => platforms.includes(one)) : 0;
    return shared < 0 ? Infinity : shared + (platforms?.indexOf(wanted[shared] ?? '') ?? 0) / 10;
  };
  const nearest = Math.min(...offered.map(distanceOf));
  return offered.filter((one) => nearest < Infinity && distanceOf(one) === nearest);
}

/** The variants of a library that Gradle could give to a consumer, or to a plain JVM project: one, unless the scripts do not settle it. */
export function matchingVariants(offered: readonly BuildVariant[], consumer?: BuildVariant): readonly BuildVariant[] {
  let left = nearestTargets(offered, consumer ? (consumer.platforms ?? ['android', 'jvm']) : ['jvm']);
  if (!consumer) return left;
  for (const dimension of new Set(offered.flatMap(({ attributes }) => [...attributes.keys()]))) {
    const wanted =
      consumer.attributes.get(dimension) ??
      consumer.strategies.get(dimension) ??
      [...consumer.attributes.values()].flat();
    const having = (value: string | undefined): BuildVariant[] =>
      left.filter(({ attributes }) => attributes.get(dimension)?.[0] === value);
    left = wanted.map(having).find(({ length }) => length > 0) ?? left;
  }
  return left;
}
