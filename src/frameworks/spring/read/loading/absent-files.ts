import { nameOf, parentOf, resolvePath } from '../../../../workspace/paths';
import { BUILD_FILES, isInAnyFile } from '../markup/text-searches';
import { activeLibraries } from './class-path';
import type { Context } from './context';

const RESOURCES = 'src/main/resources';

/** The build may put files on the class path that are not in the usual folder. */
const ADDS_RESOURCES =
  /<(resources|systemPath)>|unpack|antrun|exec-maven|(generate|remote)-resources|srcDir|[pP]rocessResources|output\.dir|fileTree|files\(/;

/** Nothing on the class path can have the file that the bean file `near` imports, and that was not found. */
export function isCertainlyAbsent(
  { program, launch: { sourceSet } }: Context,
  location: string,
  near: string,
): boolean {
  const { workspace } = program;
  const [, prefix, path] = /^(classpath:)?([\w./-]+)$/.exec(location.trim()) ?? [];
  if (path === undefined || path.includes('org/springframework/') || !`/${near}`.includes(`/${RESOURCES}/`))
    return false;
  if (
    !/^(maven|gradle)$/.test(sourceSet.project.build) ||
    sourceSet.libraries.length === 0 ||
    activeLibraries(sourceSet).length > 0
  )
    return false;
  // The listing leaves out files that git ignores.
  const roots = [...sourceSet.visible].map(({ project }) => resolvePath(project.directory, RESOURCES));
  const isOnDisk = (prefix ? roots : [parentOf(near)]).some((root) =>
    workspace.isFile(resolvePath(root, path.replace(/^\/+/, ''))),
  );
  const isNearBy = workspace
    .files(`/${nameOf(path)}`)
    .some((file) => sourceSet.visible.has(workspace.sourceSetOf(file)));
  return !isOnDisk && !isNearBy && !isInAnyFile(program, BUILD_FILES, ADDS_RESOURCES);
}
