// What a generated project holds, whatever its framework.

export const DIMENSIONS = ['files', 'tests', 'applications'] as const;
export type Dimension = (typeof DIMENSIONS)[number];

export interface Service {
  readonly name: string;
  /** The type that its consumers name: its own, or its interface. */
  readonly key: string;
  /** Bound as itself, bound to its interface, or made by a function. */
  readonly kind: 'class' | 'interface' | 'factory';
  readonly needs: readonly string[];
}

/** A folder of services with the module that binds them. */
export interface Feature {
  readonly name: string;
  readonly module: string;
  /** Each comes after those that it needs. */
  readonly services: readonly Service[];
  /** The key that leads to all of its services. */
  readonly api: string;
  /** The library's feature that it needs. */
  readonly uses?: Feature;
}

export interface Test {
  readonly name: string;
  /** Its place among the tests of its feature. */
  readonly index: number;
  readonly feature: Feature;
  /** Those that it needs, and then its own. */
  readonly features: readonly Feature[];
  /** The interface that it replaces. */
  readonly mocked: string;
  readonly asks: string;
}

export interface Application {
  readonly name: string;
  readonly own: readonly Feature[];
  /** The library's, and then its own. */
  readonly features: readonly Feature[];
}

export interface Plan {
  readonly library: readonly Feature[];
  readonly applications: readonly Application[];
  readonly tests: readonly Test[];
}

/** An interface that nothing binds. The last test asks for it, or else the last feature. */
export const ABSENT = 'Absent';

const SERVICES_A_FEATURE = 15;
/** With four interfaces and a module. */
const FILES_A_FEATURE = 20;
const TESTS_A_FEATURE = 4;
const FEATURES_AN_APPLICATION = 2;
const LIBRARY_FEATURES = 2;
const LINKS_A_FEATURE = 100;

const range = (count: number) => Array.from({ length: count }, (_, index) => index);

/** Its services form a tree, whose leaves need the library. */
function featureOf(name: string, uses?: Feature, alsoNeeds: readonly string[] = []): Feature {
  const kindOf = (index: number) => (index % 4 === 0 ? 'interface' : index === 1 ? 'factory' : 'class');
  const keyOf = (index: number) => `${name}${kindOf(index) === 'interface' ? 'Port' : 'Service'}${index}`;
  const services = range(SERVICES_A_FEATURE).map((index): Service => {
    const children = [1, 2, 3].map((step) => index * 3 + step).filter((other) => other < SERVICES_A_FEATURE);
    const needs = children.length > 0 ? children.map(keyOf) : uses ? [uses.api] : [];
    return {
      name: `${name}Service${index}`,
      key: keyOf(index),
      kind: kindOf(index),
      needs: index === 0 ? [...needs, ...alsoNeeds] : needs,
    };
  });
  return { name, module: `${name}Module`, services: services.reverse(), api: keyOf(0), uses };
}

function testsOf(feature: Feature, isLast: boolean): Test[] {
  const ports = feature.services.filter(({ kind, key }) => kind === 'interface' && key !== feature.api);
  return range(TESTS_A_FEATURE).map((index) => ({
    name: `${feature.name}Case${index}Test`,
    index,
    feature,
    features: [feature.uses!, feature],
    mocked: ports[index % ports.length]!.key,
    asks: isLast && index === TESTS_A_FEATURE - 1 ? ABSENT : feature.api,
  }));
}

/** A project of about `size` files, tests or applications. */
export function planOf(dimension: Dimension, size: number): Plan {
  const library = range(LIBRARY_FEATURES).map((index) => featureOf(`Core${index}`));
  const count = {
    files: size / FILES_A_FEATURE - LIBRARY_FEATURES,
    tests: size / TESTS_A_FEATURE,
    applications: size * FEATURES_AN_APPLICATION,
  }[dimension];
  const features = range(count).map((index) =>
    featureOf(
      `Feature${index}`,
      library[index % LIBRARY_FEATURES],
      dimension !== 'tests' && index === count - 1 ? [ABSENT] : [],
    ),
  );
  const share = dimension === 'applications' ? FEATURES_AN_APPLICATION : count;
  const applications = range(count / share).map((index) => {
    const own = features.slice(index * share, (index + 1) * share);
    return { name: `App${index}`, own, features: [...library, ...own] };
  });
  const tests = dimension === 'tests' ? features.flatMap((one, index) => testsOf(one, index === count - 1)) : [];
  return { library, applications, tests };
}

const linkOf = (index: number) => `Service${index}`;

function plainFeature(
  name: string,
  indexes: readonly number[],
  needs: (index: number) => number[],
  uses?: Feature,
): Feature {
  const services = indexes.map((index): Service => ({
    name: linkOf(index),
    key: linkOf(index),
    kind: 'class',
    needs: needs(index).map(linkOf),
  }));
  return { name, module: `${name}Module`, services, api: services.at(-1)!.key, uses };
}

const applicationOf = (features: readonly Feature[]): Plan => ({
  library: [],
  applications: [{ name: 'App', own: features, features }],
  tests: [],
});

/** Each service needs the one before. The last feature comes first, so that reading starts at the top of the chain. */
export function chainOf(services: number): Plan {
  const features: Feature[] = [];
  for (const index of range(services / LINKS_A_FEATURE)) {
    const links = range(LINKS_A_FEATURE).map((link) => index * LINKS_A_FEATURE + link);
    features.unshift(plainFeature(`Feature${index}`, links, (link) => (link > 0 ? [link - 1] : []), features[0]));
  }
  return applicationOf(features);
}

/** Each service needs all the others. */
export function tangleOf(services: number): Plan {
  const all = range(services);
  return applicationOf([plainFeature('Feature', all, (index) => all.filter((other) => other !== index))]);
}
