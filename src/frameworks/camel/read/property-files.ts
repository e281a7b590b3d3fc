import type { SyntaxProblem } from '../../../languages/markup/problems';
import { parseProperties, problemInProperties } from '../../../languages/markup/properties';
import { childOf, nameOf, resolvePath } from '../../../workspace/paths';
import type { SourceSet, Workspace } from '../../../workspace/types';

/** The files at a path of the class path, those that Git ignores too. */
export function resourcesAt(workspace: Workspace, from: SourceSet, path: string): string[] {
  const usual = [...from.visible]
    .map(({ project, test }) =>
      resolvePath(project.directory, childOf(`src/${test ? 'test' : 'main'}/resources`, path)),
    )
    .filter((file) => workspace.isFile(file) && from.visible.has(workspace.sourceSetOf(file)));
  const listed = workspace
    .files(`/${nameOf(path)}`)
    .filter((file) => `/${file}`.endsWith(`/resources/${path}`) && from.visible.has(workspace.sourceSetOf(file)));
  return [...new Set([...usual, ...listed])].sort();
}

/** Undefined unless all of Camel's comma-separated locations are files on the workspace's class path. */
export function filesAtLocations(workspace: Workspace, from: SourceSet, locations: string): string[] | undefined {
  const found = locations.split(',').map((location) => {
    const path = /^\s*(?:classpath:)?\/?([\w./-]+)(?:;optional=\w+)?\s*$/.exec(location)?.[1];
    return path === undefined ? [] : resourcesAt(workspace, from, path);
  });
  return found.every(({ length }) => length > 0) ? found.flat() : undefined;
}

/** Undefined if the file cannot be read. */
export function readProperties(
  workspace: Workspace,
  file: string,
): { entries: ReturnType<typeof parseProperties>; problem?: SyntaxProblem } | undefined {
  const text = workspace.text(file);
  if (text === undefined) return undefined;
  const entries = parseProperties(file, text);
  return { entries, problem: problemInProperties(file, text, entries) };
}

export function profileFiles(workspace: Workspace, from: SourceSet): string[] {
  return workspace
    .files('.properties')
    .filter((file) => /(^|\/)resources\/application-[\w-]+\.properties$/.test(file))
    .filter((file) => from.visible.has(workspace.sourceSetOf(file)));
}
