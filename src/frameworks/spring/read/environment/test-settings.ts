import { SAME_VALUE } from '../../../../db/equality';
import { LIBRARIES } from '../../libraries';
import { INITIALIZER } from '../../names';
import { siblingStarter } from '../loading/class-path';
import type { Context } from '../loading/context';
import { listedUnder, ownFactories } from '../loading/list-files';
import { isSetByDeployment } from '../../../shared/jvm/properties/deployment-files';
import { classPathQuery, visibleFilesWhere } from '../../../shared/jvm/class-path-queries';

export const ACTIVE_PROFILES = 'spring.profiles.active';

const POST_PROCESSORS = [
  'org.springframework.boot.env.EnvironmentPostProcessor',
  'org.springframework.boot.EnvironmentPostProcessor',
];
const EARLY_HOOKS = [
  INITIALIZER,
  'org.springframework.context.ApplicationListener',
  'org.springframework.boot.SpringApplicationRunListener',
  'org.springframework.test.context.ContextCustomizerFactory',
];
/** Spring's support for tests sets some of its own properties. */
const OF_SPRING = /^(spring\.(?!main\.allow|profiles\.)|server\.|management\.)/;
const SETS_PROPERTY = { name: 'setProperty', on: 'System' };

/** A post-processor that is not Spring's, or a file in a jar, may add properties to a Boot application. */
export function hasUnreadPropertySources(context: Context): boolean {
  const { program, launch } = context;
  const { sourceSet } = launch;
  return (
    POST_PROCESSORS.some((key) =>
      [...ownFactories(context, key), ...listedUnder(program, sourceSet, key)].some(
        ({ packageName }) => !packageName.startsWith('org.springframework.'),
      ),
    ) ||
    ['properties', 'yml', 'yaml'].some(
      (type) => program.libraries.resources(sourceSet, `application.${type}`).length > 0,
    )
  );
}

/** Code that is not Spring's runs before the context is loaded, and may change its settings. */
export function hasEarlyHooks(context: Context): boolean {
  const { program, launch } = context;
  return EARLY_HOOKS.some((key) =>
    [...ownFactories(context, key), ...listedUnder(program, launch.sourceSet, key)].some(
      ({ packageName }) => !packageName.startsWith('org.springframework.'),
    ),
  );
}

/** A test is one run, so a property has the value that was read, unless its build or code that is not run may give it another. */
export function isSettledInTest(context: Context, name: string): boolean {
  const { program, launch, environment } = context;
  const { test, sourceSet, profiles } = launch;
  if (!test?.areSettingsRead || OF_SPRING.test(name) || LIBRARIES.givenProperties.test(name) || !/\p{Ll}/u.test(name))
    return false;
  const mayAddSources =
    launch.isBoot &&
    (sourceSet.libraries.some((library) => LIBRARIES.configurationServers.test(library.name)) ||
      siblingStarter(program, sourceSet) !== undefined ||
      EARLY_HOOKS.some((key) => ownFactories(context, key).length > 0) ||
      hasUnreadPropertySources(context));
  const isRead = (one: string): boolean => environment.isReadInFull(one) && !isGivenToTests(program, sourceSet, one);
  return !mayAddSources && (profiles !== undefined || isRead(ACTIVE_PROFILES)) && isRead(name);
}

const isGivenToTests = classPathQuery(
  'Spring settings of tests',
  (program, sourceSet, name: string): boolean =>
    isSetByDeployment(program, sourceSet, { name, isForTests: true }) ||
    visibleFilesWhere(program, sourceSet, { calls: SETS_PROPERTY }).some(
      (file) =>
        program.index.fileHas(file, { string: name }) ||
        (file.sourceSet.test &&
          (file.sourceSet.project === sourceSet.project || !sourceSet.hasGuessedClassPath) &&
          program.index.fileHas(file, { calls: { ...SETS_PROPERTY, firstArgument: ['variable', 'other'] } })),
    ),
  SAME_VALUE,
);
