import { SAME_ITEMS } from '../../../../db/equality';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { mapDefined, uniqueBy } from '../../../../model/collections';
import { type Bean, keyOf, outsideBean } from '../../model';
import { LIBRARIES } from '../../libraries';
import { onlyAddsBeans } from '../classes/additions';
import { type MergedAnnotation, allMerged, merged } from '../classes/merged';
import { argumentPoints } from '../classes/points';
import { Version } from '../classes/version';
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
  QUALIFIER,
  TEST_CONFIGURATION,
  TEST_CONSTRUCTOR,
} from '../../names';
import { type ContextGap, type Wanted, isOfLibrary, mayBeGenerated } from '../../rules/gaps';
import { isReadable } from '../libraries/classes';
import { classPathQuery } from '../../../shared/jvm/class-path-queries';
import { type Launch, type Source, WEB_TYPE, addInitializer, classSource, launchOfClass } from './launch';
import { gapOf, gapsOfTest, mockOf, overridesIn, overridesOfNested, spiedClassesOf } from './mocks';
import { isSlice, sliceOf } from './slices';
import { locationFrom, readTestProperties } from './test-properties';

const bootConfigurations = classPathQuery<null, JavaClass[]>(
  'Spring Boot configurations',
  ({ index }, { visible }) =>
    index
      .classesAnnotated(['SpringBootApplication', 'SpringCloudApplication', 'SpringBootConfiguration'])
      .filter((found) => visible.has(found.sourceSet) && merged(found, BOOT_CONFIGURATION)),
  SAME_ITEMS,
);

/** One context for a group. Each test is a consumer in it. */
export function launchOfTests(program: JavaProgram, tests: readonly JavaClass[]): Launch | undefined {
  const shared = tests[0] && launchOfTest(program, tests[0]);
  if (!shared) return undefined;
  const overrides = uniqueBy(tests.flatMap(overridesIn), ({ annotation }) => annotation);
  const ofNested = tests.flatMap(overridesOfNested);
  shared.gaps.push(...overrides.flatMap(gapsOfTest), ...ofNested.map((override) => gapOf(override)));
  shared.mocks.push(...mapDefined(overrides, mockOf));
  shared.test?.spied.push(...overrides.flatMap(spiedClassesOf));
  shared.entries.push(...tests.map(entryOf));
  if (tests.length > 1) shared.name += ` and ${tests.length - 1} more`;
  return shared;
}

/** JUnit asks Spring for all the parameters of a marked constructor, and else for the marked ones. */
function entryOf(test: JavaClass): Bean {
  const { rawType, name, nameSpan: span, constructors, sourceSet } = test;
  const mode = configurersOf(test).map((owner) => merged(owner, TEST_CONSTRUCTOR)?.constantName('autowireMode'));
  const isMarked = mode.find(Boolean) === 'ALL' || constructors.some((one) => one.annotation(AUTOWIRED));
  const written = (isMarked ? [] : constructors)
    .flatMap((constructor) => argumentPoints(constructor, rawType, { version: new Version(sourceSet) }))
    .filter(({ variable }) => variable && merged(variable, AUTOWIRED, QUALIFIER));
  const constructed = isMarked ? rawType : undefined;
  return outsideBean(
    { key: keyOf(rawType), kind: 'entry', name, span },
    { constructed, populated: [rawType], written },
  );
}

/** What a test of the whole application has in common with those that mock or add other beans. */
export function sharedLaunchOf(program: JavaProgram, test: JavaClass): Launch {
  const launch = launchOfTest(program, test);
  const additions = launch.test?.additions ?? [];
  return {
    ...launch,
    id: `${launch.id} shared`,
    name: `Shared by ${launch.name} and others`,
    sources: launch.sources.filter((source) => !additions.includes(source)),
    test: launch.test && { ...launch.test, additions: [], isShared: true },
  };
}

function gapOfGuessedClassPath({ workspace }: JavaProgram, { sourceSet, span }: Launch): ContextGap {
  const isOwn = ({ span: place, conditions }: Bean): boolean =>
    place !== undefined && conditions.length === 0 && workspace.sourceSetOf(place.file).project === sourceSet.project;
  return {
    reason: "the build does not tell which modules are on the test's class path",
    span,
    affects: ({ consumer, isChoice }) => Boolean(isChoice) || (consumer !== undefined && !isOwn(consumer)),
  };
}

/** The classes whose annotations configure a test, nearest first. */
function configurersOf({ lineage, outer, isInner }: JavaClass): JavaClass[] {
  const interfaces = lineage.flatMap((owner) => owner.interfaces.map(({ declaration }) => declaration));
  return [...lineage, ...interfaces, ...(outer && isInner ? configurersOf(outer) : [])].filter(
    ({ isInWorkspace }) => isInWorkspace,
  );
}

/** Without its mocks, and without the test as a consumer. */
export function launchOfTest(program: JavaProgram, test: JavaClass): Launch {
  const lineage = configurersOf(test);
  const annotations = lineage.flatMap(allMerged);
  const named = (pattern: RegExp): MergedAnnotation[] =>
    annotations.filter(({ annotation }) => pattern.test(annotation.name));
  const starters = annotations.filter(({ annotation }) => LIBRARIES.testAnnotations.includes(annotation.name));
  const isBoot = starters.some(({ annotation }) => annotation.name.endsWith('Test'));
  const launch = launchOfClass(test, { isBoot, scopes: ['*'] });
  const nested = lineage.flatMap((owner) => owner.nested).filter((member) => merged(member, CONFIGURATION));
  const additions = nested.filter((member) => merged(member, TEST_CONFIGURATION));

  const note = ({ annotation: { id, name }, span }: MergedAnnotation, affects?: (wanted: Wanted) => boolean): void =>
    void launch.gaps.push({ id, reason: `@${name} changes which beans the test's context has`, span, affects });

  // A superclass's come first.
  const listed = starters.toReversed().flatMap((starter) => sourcesOf(starter, test));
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
  // A library's classes are judged after all others, wherever they stand.
  launch.sources.unshift(...imported.filter((one) => !one.isInWorkspace).map((one) => classSource(one)));
  launch.sources.push(...[...imported.filter((one) => one.isInWorkspace), ...additions].map((one) => classSource(one)));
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
  const loadsApplication = isBoot && scans && !slice;
  const lastOther = launch.sources.findLastIndex(
    (source) => source.kind !== 'class' || !onlyAddsBeans(source.declaration),
  );
  launch.test = {
    declaration: test,
    span: starters.find(({ span }) => span.file === test.span.file)?.span ?? test.nameSpan,
    slice,
    loadsApplication,
    additions: loadsApplication ? launch.sources.slice(lastOther + 1) : [],
    areSettingsRead: readTestProperties(program, launch, lineage),
    spied: [],
  };
  const isHeadless = starters.some((starter) => starter.constantName('webEnvironment') === 'NONE');
  if (slice || isHeadless) launch.properties.set(WEB_TYPE, slice?.webType ?? 'none');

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
  if (launch.sourceSet.hasGuessedClassPath) launch.gaps.push(gapOfGuessedClassPath(program, launch));
  return launch;
}

function sourcesOf(starter: MergedAnnotation, test: JavaClass): Source[] {
  const {
    span,
    annotation: { name },
  } = starter;
  if (isSlice(starter)) return [];
  const locations = name === 'SpringBootTest' ? [] : starter.strings('locations', 'value');
  return [
    ...starter.classes('classes', 'value').map((declaration) => classSource(declaration, span)),
    ...locations.map((location): Source => ({ kind: 'xml', location: locationFrom(test, location), span, when: [] })),
  ];
}

/** The nearest `@SpringBootConfiguration` in the test's package or above it. */
function applicationOf(program: JavaProgram, { packageName, sourceSet }: JavaClass): JavaClass[] {
  return bootConfigurations(program, sourceSet, null)
    .filter((found) => `${packageName}.`.startsWith(`${found.packageName}.`))
    .sort((a, b) => b.packageName.length - a.packageName.length)
    .slice(0, 1);
}
