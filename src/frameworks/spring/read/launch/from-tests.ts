import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { cached } from '../../../../model/collections';
import { isClassSwitchedOff } from '../../../shared/jvm/tests';
import { keyOf, outsideBean } from '../../model';
import { LIBRARIES } from '../../libraries';
import { type MergedAnnotation, allMerged, merged } from '../classes/merged';
import { BOOT_CONFIGURATION, CONFIGURATION, CONFIGURATION_PROPERTIES, IMPORT, TEST_CONFIGURATION } from '../../names';
import { type Wanted, mayBeGenerated } from '../../rules/gaps';
import { type Launch, type Source, addInitializer, classSource, launchOfClass, setProperty } from './launch';
import { mockGapsIn, mocksOf } from './mocks';

const MENTIONS_TEST = new RegExp(`@${LIBRARIES.testAnnotations.source.slice(1, -1)}\\b`);

/** One context for all the tests that configure theirs alike. Each test is a consumer in it. */
export function launchesOfTests(program: JavaProgram): Launch[] {
  const marked = program
    .classesMentioning(MENTIONS_TEST)
    .filter((declaration) => declaration.annotations.some(({ name }) => LIBRARIES.testAnnotations.test(name)));
  const composed = marked
    .filter(({ kind }) => kind === 'annotation')
    .flatMap(({ name }) =>
      program.classesMentioning(`@${name}`).filter(({ annotations }) => annotations.some((used) => used.name === name)),
    );
  const tests = new Set(
    [...marked, ...composed]
      .filter(({ kind }) => kind === 'class')
      .flatMap((base) => [base, ...program.subclassesOf(base)]),
  );
  const launches = new Map<string, Launch>();
  for (const test of tests) {
    if (test.isAbstract || !test.sourceSet.test || isClassSwitchedOff(test)) continue;
    const own = launchOfTest(test);
    const mockGaps = mockGapsIn(test);
    const shared = cached(launches, signatureOf(own, mockGaps.length > 0), () => own);
    shared.gaps.push(...mockGaps.filter((gap) => !shared.gaps.some(({ span }) => span === gap.span)));
    shared.mocks.push(...mocksOf(test).filter((mock) => !shared.mocks.some(({ span }) => span === mock.span)));
    shared.entries.push(
      outsideBean(
        { key: keyOf(test.rawType), kind: 'entry', name: test.name, span: test.nameSpan },
        { populated: [test.rawType] },
      ),
    );
  }
  for (const launch of launches.values())
    if (launch.entries.length > 1) launch.name += ` and ${launch.entries.length - 1} more`;
  return [...launches.values()].filter(({ sources }) => sources.length > 0);
}

function launchOfTest(test: JavaClass): Launch {
  const lineage = test.lineage.filter(({ isInWorkspace }) => isInWorkspace);
  const annotations = lineage.flatMap(allMerged);
  const named = (pattern: RegExp): MergedAnnotation[] =>
    annotations.filter(({ annotation }) => pattern.test(annotation.name));
  const starters = named(LIBRARIES.testAnnotations);
  const isBoot = starters.some(({ annotation }) => annotation.name.endsWith('Test'));
  const launch = launchOfClass(test, { isBoot, scopes: ['*'] });
  const nested = lineage.flatMap((owner) => owner.nested).filter((member) => merged(member, CONFIGURATION));
  const additions = nested.filter((member) => merged(member, TEST_CONFIGURATION));

  launch.sources.push(...starters.flatMap((starter) => sourcesOf(starter, test)));
  if (launch.sources.length === 0) {
    const own = nested.filter((member) => !additions.includes(member));
    launch.sources.push(
      ...(own.length > 0 || !isBoot ? own : applicationOf(test)).map((declaration) => classSource(declaration)),
    );
  }
  const imported = annotations
    .filter(({ annotation }) => annotation.is(IMPORT))
    .flatMap((found) => found.classes('value'));
  launch.sources.push(...[...additions, ...imported].map((declaration) => classSource(declaration)));

  const profiles = named(/^ActiveProfiles$/);
  if (profiles.length > 0) launch.profiles = profiles.flatMap((found) => found.strings('value', 'profiles'));
  // They replace the profiles that the files choose.
  if (launch.profiles?.length) launch.properties.set('spring.profiles.active', launch.profiles.join());
  for (const assignment of named(/^(TestPropertySource|\w+Test)$/).flatMap((found) => found.strings('properties')))
    setProperty(launch, assignment);
  // Property files, dynamic properties and the build's own settings all reach a test.
  launch.hasUnreadSettings = true;

  for (const starter of starters)
    for (const initializer of starter.classes('initializers')) addInitializer(launch, initializer, starter.span);
  const note = ({ annotation: { name, span } }: MergedAnnotation, affects?: (wanted: Wanted) => boolean): void =>
    void launch.gaps.push({ reason: `@${name} changes which beans the test's context has`, span, affects });
  for (const found of named(/^(ContextHierarchy|ComponentScan|ImportResource|(Enable|Import)AutoConfiguration)$/))
    note(found);
  for (const found of named(/^(Enable\w+Repositories|EnableFeignClients|MapperScan)$/)) note(found, mayBeGenerated);
  for (const found of named(/^(EnableConfigurationProperties|ConfigurationPropertiesScan)$/)) {
    const listed = found.classes('value');
    note(found, ({ type }) => !type || listed.includes(type) || merged(type, CONFIGURATION_PROPERTIES) !== undefined);
  }
  for (const starter of starters) {
    const loaders = starter.annotation.isWritten('loader') ? starter.classes('loader') : [];
    if (loaders.some(({ packageName }) => !packageName.startsWith('org.springframework.test.'))) note(starter);
    else if (isBoot && !/^(SpringBootTest|ContextConfiguration)$/.test(starter.annotation.name))
      note(starter, isChangedBySlice);
  }
  return launch;
}

/** A slice adds the beans of libraries, and leaves out most of those that a scan finds. It adds none of the workspace's classes. */
function isChangedBySlice(wanted: Wanted): boolean {
  return Boolean(wanted.isChoice) || wanted.consumer?.kind !== 'entry' || mayBeGenerated(wanted);
}

function sourcesOf(starter: MergedAnnotation, test: JavaClass): Source[] {
  const {
    span,
    annotation: { name },
  } = starter;
  if (name.endsWith('Test') && name !== 'SpringBootTest') return [];
  const locations = name === 'SpringBootTest' ? [] : starter.strings('locations', 'value');
  const relative = (location: string): string =>
    /^\/|:/.test(location) ? location : `${test.packageName.replaceAll('.', '/')}/${location}`;
  return [
    ...starter.classes('classes', 'value').map((declaration) => classSource(declaration, span)),
    ...locations.map((location): Source => ({ kind: 'xml', location: relative(location), span, when: [] })),
  ];
}

/** The nearest `@SpringBootConfiguration` in the test's package or above it. */
function applicationOf({ program, packageName, sourceSet }: JavaClass): JavaClass[] {
  return program
    .classesMentioning(/@Spring(Boot|Cloud)(Application|Configuration)\b/)
    .filter(
      (found) =>
        sourceSet.visible.has(found.sourceSet) &&
        `${packageName}.`.startsWith(`${found.packageName}.`) &&
        merged(found, BOOT_CONFIGURATION),
    )
    .sort((a, b) => b.packageName.length - a.packageName.length)
    .slice(0, 1);
}

function signatureOf(
  { sourceSet, sources, initializers, profiles, properties, gaps, isBoot }: Launch,
  hasMocks: boolean,
): string {
  const loaded = sources.map((source) =>
    source.kind === 'class' ? source.declaration.id : source.kind === 'xml' ? source.location : '',
  );
  return JSON.stringify([
    sourceSet.id,
    isBoot,
    loaded,
    profiles,
    [...properties],
    initializers.map(({ id }) => id),
    gaps.map(({ reason }) => reason),
    hasMocks,
  ]);
}
