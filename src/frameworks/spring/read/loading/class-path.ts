import { parseXml, textAt } from '../../../../languages/markup/xml';
import { remembered } from '../../../../model/collections';
import type { Library, SourceSet, Workspace } from '../../../../workspace/types';
import { LIBRARIES } from '../../libraries';

/** The libraries that may define beans, or make the application's beans ahead of their turn. */
export const activeLibraries = remembered(({ libraries }: SourceSet): readonly Library[] =>
  libraries.filter(({ name }) => !LIBRARIES.coreArtifacts.test(name) && !LIBRARIES.passiveArtifacts.test(name)),
);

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
export function siblingStarter(workspace: Workspace, sourceSet: SourceSet): Library | undefined {
  const { build, manifest = '' } = sourceSet.project;
  const starters = thirdParties(sourceSet).filter(({ name }) => /starter|autoconfigure/.test(name));
  const text = (starters.length > 0 && workspace.text(manifest)) || '';
  const root = build === 'maven' ? parseXml(manifest, text).root : undefined;
  const group =
    textAt(root, 'groupId') ?? textAt(root, 'parent', 'groupId') ?? /^\s*group\s*=?\s*['"]([^'"]+)/m.exec(text)?.[1];
  return starters.find(({ name }) => name.startsWith(`${group}:`));
}
