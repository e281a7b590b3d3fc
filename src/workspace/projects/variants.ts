import type { Sources } from './modules';

/** One way to build an Android project: a build type with one flavor of each dimension, or the tests of that. */
export interface BuildVariant {
  readonly name: string;
  readonly test: boolean;
  /** The most specific first, and `main` last. */
  readonly sources: readonly Sources[];
  /** By dimension: its own flavor, and then the fallbacks that it takes in a library. The build type is under `BUILD_TYPE`. */
  readonly attributes: ReadonlyMap<string, readonly string[]>;
  /** What `missingDimensionStrategy` picks in dimensions that only libraries have. */
  readonly strategies: ReadonlyMap<string, readonly string[]>;
  /** False if a filter may switch it off, or if its flavors are known only by their folders. */
  readonly isCertain: boolean;
}

export const BUILD_TYPE = ' build type';

/** The variants that compile a source set. Those of tests count only for tests. */
export function variantsOf(sources: Sources): BuildVariant[] {
  const all = sources.module.variants.filter((variant) => variant.sources.includes(sources));
  return all.some(({ test }) => !test) ? all.filter(({ test }) => !test) : all;
}

/** The variants of a library that Gradle could give to a consumer: one, unless the scripts do not settle it. */
export function matchingVariants(offered: readonly BuildVariant[], consumer: BuildVariant): readonly BuildVariant[] {
  let left = offered;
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
