import { SAME_ITEMS } from '../../../../db/equality';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { classOf } from '../../../../languages/jvm/types';
import { append, mapDefined, uniqueBy } from '../../../../model/collections';
import { isClassSwitchedOff } from '../../../shared/jvm/tests';
import { type Bean, keyOf, outsideBean } from '../../model';
import { LIBRARIES } from '../../libraries';
import { type MergedAnnotation, allMerged, merged } from '../classes/merged';
import {
  AUTOWIRED,
  BEAN_REGISTRAR,
  BOOT_CONFIGURATION,
  COMPONENT_SCAN,
  CONFIGURATION,
  CONFIGURATION_PROPERTIES,
  DEFINITION_REGISTRAR,
  IMPORT,
  IMPORT_AUTO_CONFIGURATION,
  IMPORT_SELECTOR,
  TEST_CONFIGURATION,
} from '../../names';
import { type Wanted, isOfLibrary, mayBeGenerated } from '../../rules/gaps';
import { isReadable } from '../libraries/classes';
import { isGuessed } from '../loading/class-path';
import { classPathQuery } from '../queries';
import { type Launch, type Source, WEB_TYPE, addInitializer, classSource, launchOfClass, setProperty } from './launch';
import { gapOf, gapsOfTest, mockOf, overridesIn, spiedClassesOf } from './mocks';
import { isSlice, sliceOf } from './slices';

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
    if (test.isAbstract || !test.sourceSet.test || isClassSwitchedOff(test) || lacksSpringRunner(test)) continue;
    const launch = launchOfTest(program, test);
    if (launch.sources.length > 0) append(groups, signatureOf(launch, test), test);
  }
  return [...groups.values()];
}

/** One context for a group. Each test is a consumer in it. */
export function launchOfTests(program: JavaProgram, tests: readonly JavaClass[]): Launch | undefined {
  const shared = tests[0] && launchOfTest(program, tests[0]);
  if (!shared) return undefined;
  const overrides = uniqueBy(tests.flatMap(overridesIn), ({ annotation }) => annotation);
  // A class may leave it to its `@Nested` tests to complete the context.
  const ofNested = tests
    .flatMap(({ nested }) => nested.filter(({ isInner }) => isInner))
    .flatMap(overridesIn)
    .filter(({ annotation }) => !overrides.some((own) => own.annotation === annotation));
  shared.gaps.push(...overrides.flatMap(gapsOfTest), ...ofNested.map((override) => gapOf(override)));
  shared.mocks.push(...mapDefined(overrides, mockOf));
  shared.test?.spied.push(...overrides.flatMap(spiedClassesOf));
  for (const { rawType, name, nameSpan: span, constructors } of tests) {
    const constructed = constructors.some((one) => one.annotation(AUTOWIRED)) ? rawType : undefined;
    shared.entries.push(
      outsideBean({ key: keyOf(rawType), kind: 'entry', name, span }, { constructed, populated: [rawType] }),
    );
  }
  if (isGuessed(shared.sourceSet)) {
    const isOwn = ({ span, conditions }: Bean): boolean =>
      span !== undefined &&
      conditions.length === 0 &&
      program.workspace.sourceSetOf(span.file).project === shared.sourceSet.project;
    shared.gaps.push({
      reason: "the build does not tell which modules are on the test's class path",
      span: shared.span,
      affects: ({ consumer, isChoice }) => Boolean(isChoice) || (consumer !== undefined && !isOwn(consumer)),
    });
  }
  if (tests.length > 1) shared.name += ` and ${tests.length - 1} more`;
  return shared;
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

/** The classes whose annotations configure a test, nearest first. */
function configurersOf({ lineage, outer, isInner }: JavaClass): JavaClass[] {
  const interfaces = lineage.flatMap((owner) => owner.interfaces.map(({ declaration }) => declaration));
  return [...lineage, ...interfaces, ...(outer && isInner ? configurersOf(outer) : [])].filter(
    ({ isInWorkspace }) => isInWorkspace,
  );
}

function launchOfTest(program: JavaProgram, test: JavaClass): Launch {
  const lineage = configurersOf(test);
  const annotations = lineage.flatMap(allMerged);
  const named = (pattern: RegExp): MergedAnnotation[] =>
    annotations.filter(({ annotation }) => pattern.test(annotation.name));
  const starters = annotations.filter(({ annotation }) => LIBRARIES.testAnnotations.includes(annotation.name));
  const isBoot = starters.some(({ annotation }) => annotation.name.endsWith('Test'));
  const launch = launchOfClass(test, { isBoot, scopes: ['*'] });
  const nested = lineage.flatMap((owner) => owner.nested).filter((member) => merged(member, CONFIGURATION));
  const additions = nested.filter((member) => merged(member, TEST_CONFIGURATION));

  const note = ({ annotation: { name }, span }: MergedAnnotation, affects?: (wanted: Wanted) => boolean): void =>
    void launch.gaps.push({ reason: `@${name} changes which beans the test's context has`, span, affects });

  const listed = starters.flatMap((starter) => sourcesOf(starter, test));
  const own = listed.length > 0 ? [] : nested.filter((member) => !additions.includes(member));
  const isAddition = (source: Source): boolean =>
    source.kind === 'class' && merged(source.declaration, TEST_CONFIGURATION) !== undefined;
  const needsApplication = isBoot && own.length === 0 && listed.every(isAddition);
  const application = needsApplication ? applicationOf(program, test) : [];
  if (needsApplication && application.length === 0 && starters[0]) note(starters[0]);
  launch.sources.push(...[...application, ...own].map((declaration) => classSource(declaration)), ...listed);

  const automatic = annotations.filter(({ annotation }) => annotation.is(IMPORT_AUTO_CONFIGURATION));
  const imports = annotations.filter(
    ({ annotation, via }) => annotation.is(IMPORT) && !via?.annotation.is(IMPORT_AUTO_CONFIGURATION),
  );
  const imported = [...imports, ...automatic].flatMap((found) => found.classes('value', 'classes'));
  launch.sources.push(...[...additions, ...imported].map((declaration) => classSource(declaration)));
  launch.autoConfiguring = automatic.flatMap(({ via }) => via?.annotation.type.binaryName ?? []);
  for (const found of [...imports, ...automatic]) {
    for (const one of found.classes('value', 'classes')) {
      if (!one.isInWorkspace) note(found.via ?? found, (wanted) => mayBeGenerated(program, wanted));
      else if (one.isSubclassOf(IMPORT_SELECTOR, DEFINITION_REGISTRAR, BEAN_REGISTRAR)) note(found);
    }
  }
  for (const found of automatic) if (found.classes('exclude').length > 0) note(found, isOfLibrary);

  const sliced = starters.find(isSlice);
  const slice = sliced && sliceOf(program, sliced, annotations);
  const scans = launch.sources.some((source) => source.kind === 'class' && merged(source.declaration, COMPONENT_SCAN));
  launch.test = {
    declaration: test,
    span: starters.find(({ span }) => span.file === test.span.file)?.span ?? test.nameSpan,
    slice,
    loadsApplication: isBoot && scans && !slice,
    spied: [],
  };
  const isHeadless = starters.some((starter) => starter.constantName('webEnvironment') === 'NONE');
  if (slice || isHeadless) launch.properties.set(WEB_TYPE, slice?.webType ?? 'none');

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
  for (const found of named(/^(ContextHierarchy|ComponentScan|ImportResource|EnableAutoConfiguration)$/)) note(found);
  for (const found of named(/^(BootstrapWith|TypeExcludeFilters|OverrideAutoConfiguration)$/))
    if (found.via?.annotation.type.isInWorkspace ?? true) note(found);
  for (const found of [...named(/^AutoConfigure/), ...(sliced ? [sliced] : [])]) {
    const { type } = found.annotation;
    if (!type.isInWorkspace && !isReadable(type)) note(found, isOfLibrary);
  }
  // Its post-processors put an embedded database and the like in the place of other beans.
  if (sliced) note(sliced, (wanted) => Boolean(wanted.isChoice) && isOfLibrary(wanted));
  for (const found of named(/^(Enable\w+Repositories|EnableFeignClients|MapperScan)$/))
    note(found, (wanted) => mayBeGenerated(program, wanted));
  for (const found of named(/^(EnableConfigurationProperties|ConfigurationPropertiesScan)$/)) {
    const listed = found.classes('value');
    note(found, ({ type }) => !type || listed.includes(type) || merged(type, CONFIGURATION_PROPERTIES) !== undefined);
  }
  for (const starter of starters) {
    const loaders = starter.annotation.isWritten('loader') ? starter.classes('loader') : [];
    if (loaders.some(({ packageName }) => !packageName.startsWith('org.springframework.test.'))) note(starter);
  }
  return launch;
}

function sourcesOf(starter: MergedAnnotation, test: JavaClass): Source[] {
  const {
    span,
    annotation: { name },
  } = starter;
  if (isSlice(starter)) return [];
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

/** Tests of the whole application share a context whatever they mock, since it has the real beans. */
function signatureOf(
  { sourceSet, sources, initializers, profiles, properties, gaps, isBoot, autoConfiguring, test }: Launch,
  declaration: JavaClass,
): string {
  const overrides = overridesIn(declaration).map(
    ({ annotation, field }) => `${annotation.id} ${field ? keyOf(field.type).id : ''}`,
  );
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
    test?.slice?.id,
    test?.loadsApplication ? overrides.length > 0 : overrides.sort(),
  ]);
}
