import type { SourceSet } from '../../../../workspace/types';
import { LIBRARIES } from '../../libraries';
import { Version } from '../classes/version';
import { thirdParties } from '../loading/class-path';
import type { Search } from './config-data';
import type { PropertyResolver } from '../../../shared/jvm/properties/property-resolver';
import { EVERY_RUN, type Setting, USUAL_RUN } from '../../../shared/jvm/properties/property-source';

const BOOTSTRAP_STARTER = 'org.springframework.cloud:spring-cloud-starter-bootstrap';

/** The properties with which code sends Boot to other files. */
export const SEARCH_PROPERTIES = ['spring.config.name', 'spring.config.location', 'spring.config.additional-location'];

/** Where a Boot application looks for files, strongest first. `given` has the properties that are set before any file is read. */
export function searchesOf(sourceSet: SourceSet, given: PropertyResolver): Search[] {
  const listed = (name: string): string[] | undefined => {
    const { value } = given.list(name);
    return value.length > 0 ? value : undefined;
  };
  const isLegacy =
    new Version(sourceSet).isBootAtLeast(2, 4) === false ||
    given.property('spring.config.use-legacy-processing').value === 'true';
  const application: Search = {
    names: listed('spring.config.name') ?? ['application'],
    locations: listed('spring.config.location'),
    additions: ['spring.config.additional-location', 'spring.config.import'].flatMap((name) => listed(name) ?? []),
    isLegacy,
    applies: EVERY_RUN,
  };
  const applies = bootstraps(sourceSet, isLegacy || given.property('spring.cloud.bootstrap.enabled').value === 'true');
  const names = listed('spring.cloud.bootstrap.name') ?? ['bootstrap'];
  return applies ? [application, { names, additions: [], isLegacy, applies }] : [application];
}

/** Whether Spring Cloud makes a bootstrap context. Undefined if no library can bring Spring Cloud along. */
function bootstraps(sourceSet: SourceSet, isEnabled: boolean): Setting<boolean> | undefined {
  const { libraries } = sourceSet;
  if (libraries.some(({ name }) => name === BOOTSTRAP_STARTER || (isEnabled && LIBRARIES.cloudArtifacts.test(name))))
    return EVERY_RUN;
  return libraries.length === 0 || thirdParties(sourceSet).length > 0 ? USUAL_RUN : undefined;
}
