import { createWorkspace, type TestWorkspace } from '../support/workspace';
import { createMemoryFileSystem } from '../support/memory-file-system';

export function workspaceOf(files: Record<string, string | Uint8Array>): TestWorkspace {
  return createWorkspace(createMemoryFileSystem(files));
}

/** The source sets that a file sees, nearest first, as `folder` or `folder:test`. */
export function seenFrom(workspace: TestWorkspace, file: string): string[] {
  return [...workspace.sourceSetOf(file).visible].map(({ project, test }) => project.directory + (test ? ':test' : ''));
}

export function noticesOf(workspace: TestWorkspace): string[] {
  return workspace.notices().map(({ span, message }) => {
    const line = (workspace.text(span.file) ?? '').slice(0, span.start).split('\n').length;
    return `${span.file}:${line} ${message}`;
  });
}

function coordinates(notation: string): string {
  const [group, artifact, version] = notation.split(':');
  return `<groupId>${group}</groupId><artifactId>${artifact}</artifactId>${version ? `<version>${version}</version>` : ''}`;
}

export const pom = (notation: string, ...content: string[]): string =>
  `<project>${coordinates(notation)}${content.join('')}</project>`;
export const parent = (notation: string): string => `<parent>${coordinates(notation)}</parent>`;
export const dependency = (notation: string, more = ''): string =>
  `<dependency>${coordinates(notation)}${more}</dependency>`;
export const dependencies = (...all: string[]): string => `<dependencies>${all.join('')}</dependencies>`;
export const managed = (...all: string[]): string =>
  `<dependencyManagement>${dependencies(...all)}</dependencyManagement>`;

/** The path of a download in the memory file system's Maven repository. */
export function downloaded(notation: string, ending: string): string {
  const [group = '', artifact, version] = notation.split(':');
  return `/m2/${group.replaceAll('.', '/')}/${artifact}/${version}/${artifact}-${version}${ending}`;
}
