import type { JavaCode, JavaProgram } from '../../../languages/jvm/program';
import { mapDefined } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Container } from '../../../model/wiring';
import type { SourceSet } from '../../../workspace/types';
import { nameOfCode, placeOfCode } from '../../shared/jvm/entry-points';
import { LIBRARIES } from '../libraries';
import type { Archive, Bean, Deployment } from '../model';
import { startsOf } from './initializers';
import { beansFileOf, readBeansFile } from './markup/beans-files';
import { manifestHas, mayHaveIndex } from './markup/build-files';
import { Settings } from './settings';

export function hasLibrary({ libraries }: SourceSet, pattern: RegExp): boolean {
  return libraries.some(({ name }) => pattern.test(name));
}

/** It has Quarkus's build plugin. A Gradle project lists the plugins of the projects that it depends on too. */
export function isQuarkusApplication(program: JavaProgram, sourceSet: SourceSet): boolean {
  if (sourceSet.hasSetting?.('quarkus-maven-plugin')) return true;
  const hasPlugin = (one: SourceSet): boolean => hasLibrary(one, /^io\.quarkus:io\.quarkus\.gradle\.plugin$/);
  const mayBeLent = (): boolean =>
    [...sourceSet.visible].some((one) => one.project !== sourceSet.project && hasPlugin(one));
  return (
    hasPlugin(sourceSet) && (manifestHas(program, sourceSet, /['"]io\.quarkus['"]|plugins\.quarkus\b/) || !mayBeLent())
  );
}

export function quarkusDeployment(program: JavaProgram, sourceSet: SourceSet): Deployment {
  const chosen =
    program.workspace.configuration.profiles ?? new Settings(program, sourceSet, []).list('quarkus.profile');
  const settings = new Settings(program, sourceSet, sourceSet.test ? ['test'] : chosen.length > 0 ? chosen : ['prod']);
  const excluded = settings.get('quarkus.arc.exclude-types');
  const exclusions = settings.list('quarkus.arc.exclude-types').map((pattern) => ({ pattern, isConditional: false }));
  const listedIn = (list: string): (string | undefined)[] =>
    settings.names.filter((name) => name.startsWith(`quarkus.${list}.`)).map((name) => settings.value(name));
  // A group alone stands for all its artifacts.
  const indexesGroup = settings.names.some(
    (name) =>
      /^quarkus\.index-dependency\..*\.group-id$/.test(name) && !settings.get(name.replace(/group-id$/, 'artifact-id')),
  );
  const [indexed, dropped] = [listedIn('index-dependency'), listedIn('arc.exclude-dependency')];
  const archives = [...sourceSet.visible].map((visible): Archive => {
    const { project } = visible;
    const common = { sourceSet: visible, enabled: new Set<string>(), exclusions };
    const span = project.manifest === undefined ? undefined : startOf(project.manifest);
    if (dropped.includes(project.name))
      return { ...common, mode: 'none', reason: `quarkus.arc.exclude-dependency names ${project.name}`, span };
    const isIndexed =
      project === sourceSet.project ||
      indexesGroup ||
      indexed.includes(project.name) ||
      indexed.includes(undefined) ||
      beansFileOf(program, visible) ||
      mayHaveIndex(program, visible);
    return isIndexed
      ? { ...common, mode: 'annotated', reason: 'it is indexed', span: excluded?.span }
      : {
          ...common,
          mode: 'none',
          reason: `${project.name} has neither a Jandex index nor a META-INF/beans.xml`,
          span,
        };
  });
  const role = sourceSet.test ? 'test' : isQuarkusApplication(program, sourceSet) ? 'application' : 'library';
  const container = containerOfProject('Quarkus', sourceSet, role);
  return {
    program,
    platform: 'quarkus',
    sourceSet,
    container,
    version: versionOf(program, sourceSet),
    archives,
    settings,
    isClosed: true,
  };
}

/** A web application, or else a library whose users supply what it lacks. */
export function serverDeployment(program: JavaProgram, sourceSet: SourceSet): Deployment {
  const version = versionOf(program, sourceSet);
  const isWeb = sourceSet.packaging === 'war' || !!beansFileOf(program, sourceSet)?.endsWith('WEB-INF/beans.xml');
  return {
    program,
    sourceSet,
    version,
    platform: 'ee',
    isClosed: true,
    container: containerOfProject('CDI', sourceSet, isWeb ? 'application' : 'library'),
    archives: archivesOf(program, sourceSet, version, 'annotated'),
    settings: new Settings(program, sourceSet, []),
  };
}

export function seDeployments(program: JavaProgram, code: JavaCode): Deployment[] {
  const { sourceSet } = code.owner;
  const version = versionOf(program, sourceSet);
  return startsOf(program, code).map(
    ({ span, discovers, mode, classes, extensions, enabled, lookups, gaps }, index) => {
      const name = nameOfCode(code) + (index > 0 ? ` (${index + 1})` : '');
      const id = `cdi:${code.owner.id}#${name}`;
      const synthetic: Archive = {
        mode,
        reason: `the discovery mode is "${mode}"`,
        span,
        enabled,
        exclusions: [],
        classes,
      };
      const undiscovered = [...sourceSet.visible].map((visible): Archive => ({
        ...synthetic,
        sourceSet: visible,
        classes: undefined,
        mode: 'none',
        reason: 'discovery is disabled, and the initializer does not add it',
      }));
      const entry: Bean = {
        key: { id, label: name },
        kind: 'entry',
        role: 'component',
        name,
        span: placeOfCode(code),
        types: [],
        qualifiers: [],
        points: lookups,
      };
      return {
        program,
        sourceSet,
        version,
        entry,
        extensions,
        platform: 'se',
        container: { id, name, framework: 'CDI', span, role: sourceSet.test ? 'test' : 'application', gaps },
        archives: [synthetic, ...(discovers ? archivesOf(program, sourceSet, version, 'none') : undiscovered)],
        settings: new Settings(program, sourceSet, []),
        isClosed:
          !discovers || sourceSet.test || program.index.mains((file) => file.sourceSet === sourceSet).length > 0,
      };
    },
  );
}

/** Without a `beans.xml`, a server looks for bean defining annotations, and Java SE does not. */
function archivesOf(
  program: JavaProgram,
  { visible }: SourceSet,
  version: Deployment['version'],
  mode: Archive['mode'],
): Archive[] {
  return [...visible].map((sourceSet) => {
    const file = beansFileOf(program, sourceSet);
    const reason = `${sourceSet.project.name || 'the project'} has no beans.xml`;
    return file
      ? readBeansFile(program, file, version)
      : { sourceSet, mode, reason, enabled: new Set(), exclusions: [] };
  });
}

function containerOfProject(framework: string, { id, project, test }: SourceSet, role: Container['role']): Container {
  const name = `${project.name || 'Beans'}${test ? ' (tests)' : ''}`;
  return {
    id: `cdi:${id}`,
    name,
    framework,
    role,
    span: project.manifest === undefined ? undefined : startOf(project.manifest),
    gaps: [],
  };
}

function versionOf({ index }: JavaProgram, { libraries }: SourceSet): Deployment['version'] {
  const [told] = LIBRARIES.versions.flatMap(([pattern, third, fourth]) =>
    mapDefined(libraries, ({ name, version = '' }) => {
      const major = pattern.test(name) ? parseInt(version) : NaN;
      return major >= fourth ? 4 : major >= third ? 3 : major > 0 ? 2 : undefined;
    }),
  );
  return told ?? (index.isUsed('jakarta.inject', 'jakarta.enterprise') ? undefined : 2);
}

function startOf(file: string): Span {
  return { file, start: 0, end: 0 };
}
