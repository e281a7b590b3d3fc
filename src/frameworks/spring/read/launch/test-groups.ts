import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { classOf } from '../../../../languages/jvm/types';
import { append, cached } from '../../../../model/collections';
import { isClassSwitchedOff } from '../../../shared/jvm/tests';
import { LIBRARIES } from '../../libraries';
import { keyOf } from '../../model';
import { merged } from '../classes/merged';
import { launchOfTest } from './from-tests';
import type { Launch, Source } from './launch';
import { overridesIn, overridesOfNested } from './mocks';

/** The tests that configure their context alike. */
export type TestGroup = readonly JavaClass[];

/** Groups whose contexts differ only by mocks, and by configurations that just add beans. */
export interface TestFamily {
  /** The group that has neither. */
  readonly plain?: TestGroup;
  readonly variants: readonly TestGroup[];
}

/** All the tests that have a context. */
export function familiesOfTests(program: JavaProgram): TestFamily[] {
  const families = new Map<string, Map<string, JavaClass[]>>();
  for (const test of testClasses(program)) {
    if (test.isAbstract || !test.sourceSet.test || isClassSwitchedOff(test) || lacksSpringRunner(test)) continue;
    const launch = launchOfTest(program, test);
    if (launch.sources.length === 0) continue;
    const variation = variationOf(launch, test);
    const family = JSON.stringify([basisOf(launch), launch.test?.loadsApplication ? '' : variation]);
    append(
      cached(families, family, () => new Map<string, JavaClass[]>()),
      variation,
      test,
    );
  }
  return [...families.values()].map((groups) => ({
    plain: groups.get(''),
    variants: [...groups].flatMap(([variation, group]) => (variation ? [group] : [])),
  }));
}

function testClasses({ index }: JavaProgram): Set<JavaClass> {
  const marked = index.classesAnnotated(LIBRARIES.testAnnotations);
  const composed = marked
    .filter(({ kind }) => kind === 'annotation')
    .flatMap(({ name }) => index.classesAnnotated(name));
  return new Set(
    [...marked, ...composed]
      .filter(({ kind }) => kind === 'class')
      .flatMap((base) => [base, ...index.subtypesOf(base)]),
  );
}

/** JUnit 4 starts no context unless Spring's runner or rules take part. */
function lacksSpringRunner({ lineage }: JavaClass): boolean {
  const isOfSpring = (one: JavaClass | undefined): boolean =>
    one?.lineage.some(({ packageName }) => packageName.startsWith('org.springframework.test.')) ?? false;
  const runners = lineage.flatMap((owner) => merged(owner, 'org.junit.runner.RunWith')?.classes('value') ?? []);
  return (
    lineage.some(({ methods }) => methods.some((method) => method.annotation('org.junit.Test'))) &&
    ![...lineage, ...runners, ...lineage.flatMap(({ fields }) => fields.map(({ type }) => classOf(type)))].some(
      isOfSpring,
    )
  );
}

function basisOf(launch: Launch): unknown[] {
  const { sourceSet, sources, initializers, profiles, properties, gaps, isBoot, autoConfiguring, test } = launch;
  return [
    sourceSet.id,
    isBoot,
    autoConfiguring,
    sources.filter((source) => !test?.additions.includes(source)).map(idOfSource),
    profiles,
    [...properties],
    initializers.map(({ id }) => id),
    gaps.map(({ reason, id }) => id ?? reason),
    test?.slice?.id,
    test?.areSettingsRead,
  ];
}

/** Empty for a test with no mock and no addition. */
function variationOf({ test }: Launch, declaration: JavaClass): string {
  const overrides = [overridesIn(declaration), overridesOfNested(declaration)].flatMap((some, depth) =>
    some.map(({ annotation, field }) => `${depth} ${annotation.id} ${field ? keyOf(field.type).id : ''}`).sort(),
  );
  return [...overrides, ...(test?.additions.map(idOfSource) ?? [])].join('\n');
}

function idOfSource(source: Source): string {
  return source.kind === 'class' ? source.declaration.id : source.kind === 'xml' ? source.location : '';
}
