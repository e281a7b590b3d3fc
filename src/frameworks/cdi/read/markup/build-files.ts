import type { JavaProgram } from '../../../../languages/jvm/program';
import { childrenAt, parseXml } from '../../../../languages/markup/xml';
import { childOf, upward } from '../../../../workspace/paths';
import type { SourceSet } from '../../../../workspace/types';

const BUILD_FILES = ['pom.xml', '.gradle', '.gradle.kts', '.versions.toml'];
const INDEX_SWITCHED_OFF = /jandex[^\n{]*[{.]\s*(enabled|isEnabled)\s*=\s*false/i;

export function anyBuildFileHas({ workspace }: JavaProgram, search: string | RegExp): boolean {
  return workspace.filesContaining(BUILD_FILES, search).length > 0;
}

/** Its own build file has the text. */
export function manifestHas(
  { workspace }: JavaProgram,
  { project: { manifest } }: SourceSet,
  pattern: RegExp,
): boolean {
  return manifest !== undefined && pattern.test(workspace.text(manifest) ?? '');
}

/** Whether the build may give a project a Jandex index. What a Gradle plugin or a parent from outside configures is not known. */
export function mayHaveIndex(program: JavaProgram, sourceSet: SourceSet): boolean {
  const { project } = sourceSet;
  const { workspace } = program;
  if (project.build === 'gradle')
    return anyBuildFileHas(program, /jandex/i) && !manifestHas(program, sourceSet, INDEX_SWITCHED_OFF);
  if (project.build !== 'maven') return true;
  if (sourceSet.hasSetting?.('jandex') || sourceSet.hasSetting?.('quarkus-extension')) return true;
  const poms = [...upward(project.directory)]
    .map((folder) => childOf(folder, 'pom.xml'))
    .filter((file) => workspace.isFile(file));
  if (poms.some((file) => workspace.text(file)?.includes('jandex'))) return true;
  const top = poms.at(-1) ?? '';
  return childrenAt(parseXml(top, workspace.text(top) ?? '').root, 'parent').length > 0;
}
