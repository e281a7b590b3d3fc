import type { JavaProgram } from '../../../../languages/jvm/program';
import type { Library, SourceSet } from '../../../../workspace/types';
import { LIBRARIES } from '../../libraries';
import { groupOfBuild } from '../markup/build-files';

/** The libraries that may define beans, or make the application's beans ahead of their turn. */
export function activeLibraries({ libraries }: SourceSet): Library[] {
  return libraries.filter(({ name }) => !LIBRARIES.coreArtifacts.test(name) && !LIBRARIES.passiveArtifacts.test(name));
}

/** Those of them that are not part of Spring, Boot, Spring Data or Spring Security. */
export function thirdParties(sourceSet: SourceSet): Library[] {
  return activeLibraries(sourceSet).filter(
    ({ name }) => !/^org\.springframework(\.(boot|data|security))?(:|$)/.test(name),
  );
}

/**
 * A starter from the workspace's own group. It may be built against a published module of the workspace, and so is the one kind of
 * library that can define a bean of a workspace interface.
 */
export function siblingStarter({ db }: JavaProgram, sourceSet: SourceSet): Library | undefined {
  const { manifest } = sourceSet.project;
  const starters = thirdParties(sourceSet).filter(({ name }) => /starter|autoconfigure/.test(name));
  const group = manifest !== undefined && starters.length > 0 && db.get(groupOfBuild, manifest);
  return starters.find(({ name }) => name.startsWith(`${group}:`));
}
