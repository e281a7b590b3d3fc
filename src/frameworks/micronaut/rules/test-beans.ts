// The beans that exist only while their own test runs. A class path has those of all tests, and a launch looks at just its own.

import { withSupertypes } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { append, flatMap, NONE, remembered } from '../../../model/collections';
import type { Definition, Launch } from '../model';
import { MOCK_BEAN } from '../names';
import { builtClassOf } from '../read/definitions';
import { find } from '../read/stereotypes';
import { isForActiveTest } from '../read/tests';

/** A mock that is a class of its own serves the subclasses of the test around it too. */
export function isOfActiveTest(launch: Launch, definition: Definition): boolean {
  const test = testOf(definition);
  return test !== undefined && (isMockClass(definition) ? withBases(launch) : testsOf(launch)).has(test);
}

export const testsOf = remembered(({ tests }: Launch): ReadonlySet<unknown> => new Set(tests));

/** Without those of the tests that the launch does not run. The list must be the same object for all launches. */
export function presentIn(launch: Launch, definitions: readonly Definition[]): readonly Definition[] {
  const { common, byTest } = placesIn(definitions);
  if (byTest.size === 0) return definitions;
  const running = withBases(launch);
  const tests = [...(byTest.size < running.size ? byTest.keys() : running)].filter((test) => running.has(test));
  return [...common, ...flatMap(tests, (test) => byTest.get(test) ?? NONE)]
    .sort((a, b) => a - b)
    .map((place) => definitions[place] as Definition);
}

/** The test that it, or its factory, requires to be running. */
export function owningTestOf(definition: Definition): JavaClass | undefined {
  if (definition.stereotypes.some(isForActiveTest)) return testOf(definition);
  return definition.factory && owningTestOf(definition.factory);
}

const withBases = remembered(({ tests }: Launch) => new Set(flatMap(tests, withSupertypes)));

const placesIn = remembered((definitions: readonly Definition[]) => {
  const common: number[] = [];
  const byTest = new Map<JavaClass, number[]>();
  for (const [place, definition] of definitions.entries()) {
    const test = owningTestOf(definition);
    if (test) append(byTest, test, place);
    else common.push(place);
  }
  return { common, byTest };
});

function testOf(definition: Definition): JavaClass | undefined {
  const own = builtClassOf(definition.factory ?? definition);
  return isMockClass(definition) ? own?.outer : own;
}

function isMockClass({ factory, stereotypes }: Definition): boolean {
  return !factory && find(stereotypes, MOCK_BEAN) !== undefined;
}
