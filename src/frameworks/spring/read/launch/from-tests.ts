import { SAME_ITEMS } from '../../../../db/equality';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { append, uniqueBy } from '../../../../model/collections';
import { isClassSwitchedOff } from '../../../shared/jvm/tests';
import { keyOf, outsideBean } from '../../model';
import { LIBRARIES } from '../../libraries';
import { type MergedAnnotation, allMerged, merged } from '../classes/merged';
import {
  BOOT_CONFIGURATION,
  CONFIGURATION,
  CONFIGURATION_PROPERTIES,
  IMPORT,
  IMPORT_AUTO_CONFIGURATION,
  TEST_CONFIGURATION,
} from '../../names';
import { type Wanted, mayBeGenerated } from '../../rules/gaps';
import { classPathQuery } from '../queries';
import { type Launch, type Source, addInitializer, classSource, launchOfClass, setProperty } from './launch';
import { mockGapsIn, mocksOf } from './mocks';

const bootConfigurations = classPathQuery<null, JavaClass[]>(
  'Spring Boot configurations',
  ({ index }, { visible }) =>
    index
      .classesAnnotated(['SpringBootApplication', 'SpringCloudApplication', 'SpringBootConfiguration'])
      .filter((found) => visible.has(found.sourceSet) && merged(found, BOOT_CONFIGURATION)),
  SAME_ITEMS,
);

/** The tests that have a context, in groups that configure theirs alike. */
export function groupsOfTests(program: JavaProgram): JavaClass[][] {
  const { index } = program;
  const marked = index.classesAnnotated(LIBRARIES.testAnnotations);
  const composed = marked
    .filter(({ kind }) => kind === 'annotation')
    .flatMap(({ name }) => index.classesAnnotated(name));
  const tests = new Set(
    [...marked, ...composed]
      .filter(({ kind }) => kind === 'class')
      .flatMap((base) => [base, ...index.subtypesOf(base)]),
  );
  const groups = new Map<string, JavaClass[]>();
  for (const test of tests) {
    if (test.isAbstract || !test.sourceSet.test || isClassSwitchedOff(test)) continue;
    const launch = launchOfTest(program, test);
    if (launch.sources.length > 0) append(groups, signatureOf(launch, mockGapsIn(test).length > 0), test);
  }
  return [...groups.values()];
}

/** One context for a group. Each test is a consumer in it. */
export function launchOfTests(program: JavaProgram, tests: readonly JavaClass[]): Launch | undefined {
  const shared = tests[0] && launchOfTest(program, tests[0]);
  if (!shared) return undefined;
  shared.gaps.push(...uniqueBy(tests.flatMap(mockGapsIn), ({ span }) => span));
  shared.mocks.push(...uniqueBy(tests.flatMap(mocksOf), ({ span }) => span));
  for (const { rawType, name, nameSpan: span } of tests)
    shared.entries.push(outsideBean({ key: keyOf(rawType), kind: 'entry', name, span }, { populated: [rawType] }));
  if (tests.length > 1) shared.name += ` and ${tests.length - 1} more`;
  return shared;
}

function launchOfTest(program: JavaProgram, test: JavaClass): Launch {
  const lineage = test.lineage.filter(({ isInWorkspace }) => isInWorkspace);
  const annotations = lineage.flatMap(allMerged);
  const named = (pattern: RegExp): MergedAnnotation[] =>
    annotations.filter(({ annotation }) => pattern.test(annotation.name));
  const starters = annotations.filter(({ annotation }) => LIBRARIES.testAnnotations.includes(annotation.name));
  const isBoot = starters.some(({ annotation }) => annotation.name.endsWith('Test'));
  const launch = launchOfClass(test, { isBoot, scopes: ['*'] });
  const nested = lineage.flatMap((owner) => owner.nested).filter((member) => merged(member, CONFIGURATION));
  const additions = nested.filter((member) => merged(member, TEST_CONFIGURATION));

  launch.sources.push(...starters.flatMap((starter) => sourcesOf(starter, test)));
  if (launch.sources.length === 0) {
    const own = nested.filter((member) => !additions.includes(member));
    launch.sources.push(
      ...(own.length > 0 || !isBoot ? own : applicationOf(program, test)).map((declaration) =>
        classSource(declaration),
      ),
    );
  }
  const imported = annotations
    .filter(({ annotation }) => annotation.is(IMPORT))
    .flatMap((found) => found.classes('value'));
  launch.sources.push(...[...additions, ...imported].map((declaration) => classSource(declaration)));

  launch.autoConfiguring = annotations.flatMap(({ annotation, via }) =>
    annotation.is(IMPORT_AUTO_CONFIGURATION) && via ? via.annotation.type.binaryName : [],
  );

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
  for (const found of named(/^(Enable\w+Repositories|EnableFeignClients|MapperScan)$/))
    note(found, (wanted) => mayBeGenerated(program, wanted));
  for (const found of named(/^(EnableConfigurationProperties|ConfigurationPropertiesScan)$/)) {
    const listed = found.classes('value');
    note(found, ({ type }) => !type || listed.includes(type) || merged(type, CONFIGURATION_PROPERTIES) !== undefined);
  }
  for (const starter of starters) {
    const loaders = starter.annotation.isWritten('loader') ? starter.classes('loader') : [];
    if (loaders.some(({ packageName }) => !packageName.startsWith('org.springframework.test.'))) note(starter);
    else if (isBoot && !/^(SpringBootTest|ContextConfiguration)$/.test(starter.annotation.name))
      note(starter, (wanted) => isChangedBySlice(program, wanted));
  }
  return launch;
}

/** A slice adds the beans of libraries, and leaves out most of those that a scan finds. It adds none of the workspace's classes. */
function isChangedBySlice(program: JavaProgram, wanted: Wanted): boolean {
  return Boolean(wanted.isChoice) || wanted.consumer?.kind !== 'entry' || mayBeGenerated(program, wanted);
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
function applicationOf(program: JavaProgram, { packageName, sourceSet }: JavaClass): JavaClass[] {
  return bootConfigurations(program, sourceSet, null)
    .filter((found) => `${packageName}.`.startsWith(`${found.packageName}.`))
    .sort((a, b) => b.packageName.length - a.packageName.length)
    .slice(0, 1);
}

function signatureOf(
  { sourceSet, sources, initializers, profiles, properties, gaps, isBoot, autoConfiguring }: Launch,
  hasMocks: boolean,
): string {
  const loaded = sources.map((source) =>
    source.kind === 'class' ? source.declaration.id : source.kind === 'xml' ? source.location : '',
  );
  return JSON.stringify([
    sourceSet.id,
    isBoot,
    autoConfiguring,
    loaded,
    profiles,
    [...properties],
    initializers.map(({ id }) => id),
    gaps.map(({ reason }) => reason),
    hasMocks,
  ]);
}
