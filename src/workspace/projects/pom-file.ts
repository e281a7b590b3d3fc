import { groupBy } from '../../model/collections';
import { childrenAt, parseXml, type SyntaxProblem, textAt, type XmlElement } from '../xml-tree';
import { conflictIn } from './build-files';

export interface Coordinates {
  readonly group: string;
  readonly artifact: string;
  readonly version?: string;
}

export interface PomDependency extends Coordinates {
  readonly scope?: string;
  readonly type?: string;
  readonly classifier?: string;
  readonly optional: boolean;
  /** As `group:artifact`; either may be `*`. */
  readonly exclusions: readonly string[];
  /** The id of the profile that declares it. */
  readonly profile?: string;
}

export interface PomPlugin {
  readonly artifact: string;
  readonly element: XmlElement;
  /** Only in `pluginManagement`. */
  readonly managed: boolean;
  /** In a profile that is not on by default. */
  readonly optional: boolean;
}

/** One pom as written: nothing is inherited, and `${...}` is still in place. */
export interface PomFile extends Coordinates {
  readonly file: string;
  readonly packaging?: string;
  readonly parent?: Coordinates & { readonly relativePath: string };
  readonly properties: ReadonlyMap<string, string>;
  /** Those of profiles that are not on by default. */
  readonly profileProperties: ReadonlyMap<string, string>;
  /** Those whose settings win come first. */
  readonly plugins: readonly PomPlugin[];
  readonly dependencies: readonly PomDependency[];
  /** By artifact; under `''` where a property is part of its name. */
  readonly managed: ReadonlyMap<string, readonly PomDependency[]>;
  readonly importedBoms: readonly PomDependency[];
  /** The paths of its modules. */
  readonly subprojects: readonly string[];
  readonly sourceFolders: readonly { readonly path: string; readonly test: boolean }[];
  readonly problem?: SyntaxProblem;
}

/** Which profiles a developer turns on is not written down, so in the workspace's own poms all of them count. */
export function readPom(file: string, text: string, profiles: 'all' | 'default'): PomFile {
  const { root, problem } = parseXml(file, text);
  const conflict = conflictIn(text);
  const declared = childrenAt(root, 'profiles', 'profile');
  const active = declared.filter((profile) => textAt(profile, 'activation', 'activeByDefault') === 'true');
  const optional = declared.filter((profile) => !active.includes(profile));
  const inactive = profiles === 'all' ? optional : [];
  const all = (...path: string[]): XmlElement[] =>
    [...active, root, ...inactive].flatMap((part) => childrenAt(part, ...path));

  const [parent] = childrenAt(root, 'parent');
  const managed = all('dependencyManagement', 'dependencies', 'dependency').map((element) => dependencyOf(element));
  return {
    file,
    group: textAt(root, 'groupId') ?? textAt(parent, 'groupId') ?? '',
    artifact: textAt(root, 'artifactId') ?? '',
    version: textAt(root, 'version') ?? textAt(parent, 'version'),
    packaging: textAt(root, 'packaging'),
    parent: parent && {
      ...coordinatesOf(parent),
      relativePath: childrenAt(parent, 'relativePath')[0]?.text.value ?? '..',
    },
    properties: propertiesIn(all('properties')),
    profileProperties: propertiesIn(optional.flatMap((profile) => childrenAt(profile, 'properties'))),
    plugins: [...optional, ...active, root].flatMap((part) =>
      pluginsIn(
        part,
        optional.some((one) => one === part),
      ),
    ),
    dependencies: [...active, root, ...inactive].flatMap((part) =>
      childrenAt(part, 'dependencies', 'dependency').map((element) =>
        dependencyOf(element, part === root ? undefined : (textAt(part, 'id') ?? '')),
      ),
    ),
    managed: groupBy(
      managed.filter(({ scope }) => scope !== 'import'),
      ({ artifact }) => (artifact.includes('${') ? '' : artifact),
    ),
    importedBoms: managed.filter(({ scope }) => scope === 'import'),
    subprojects: [...all('modules', 'module'), ...all('subprojects', 'subproject')].map(({ text }) => text.value),
    sourceFolders: all('build').flatMap(sourceFoldersOf),
    problem:
      conflict && problem
        ? { reason: conflict.reason, span: { file, start: conflict.offset, end: conflict.offset } }
        : problem,
  };
}

/** The first of two values wins. */
function propertiesIn(sections: readonly XmlElement[]): Map<string, string> {
  return new Map(
    [...sections].reverse().flatMap(({ children }) => children.map(({ name, text }) => [name, text.value])),
  );
}

function pluginsIn(part: XmlElement | undefined, optional: boolean): PomPlugin[] {
  const at = (managed: boolean, ...path: string[]): PomPlugin[] =>
    childrenAt(part, 'build', ...path, 'plugins', 'plugin').map((element) => ({
      artifact: textAt(element, 'artifactId') ?? '',
      element,
      managed,
      optional,
    }));
  return [...at(false), ...at(true, 'pluginManagement')];
}

function coordinatesOf(element: XmlElement): Coordinates {
  return {
    group: textAt(element, 'groupId') ?? '',
    artifact: textAt(element, 'artifactId') ?? '',
    version: textAt(element, 'version'),
  };
}

function dependencyOf(element: XmlElement, profile?: string): PomDependency {
  return {
    ...coordinatesOf(element),
    profile,
    scope: textAt(element, 'scope'),
    type: textAt(element, 'type'),
    classifier: textAt(element, 'classifier'),
    optional: textAt(element, 'optional') === 'true',
    exclusions: childrenAt(element, 'exclusions', 'exclusion').map(coordinatesOf).map(libraryName),
  };
}

function sourceFoldersOf(build: XmlElement): PomFile['sourceFolders'] {
  const executions = childrenAt(build, 'plugins', 'plugin', 'executions', 'execution');
  const addedBy = (goal: string): XmlElement[] =>
    executions
      .filter((execution) => childrenAt(execution, 'goals', 'goal').some(({ text }) => text.value === goal))
      .flatMap((execution) => childrenAt(execution, 'configuration', 'sources').flatMap(({ children }) => children));
  const main = [...childrenAt(build, 'sourceDirectory'), ...addedBy('add-source')];
  const test = [...childrenAt(build, 'testSourceDirectory'), ...addedBy('add-test-source')];
  return [
    ...[...main, ...test].map((folder) => ({ path: folder.text.value, test: test.includes(folder) })),
    ...childrenAt(build, 'sources', 'source').flatMap(sourceRootOf),
  ];
}

/** A `<source>` of Maven 4. */
function sourceRootOf(source: XmlElement): PomFile['sourceFolders'] {
  const scope = textAt(source, 'scope') ?? 'main';
  const language = textAt(source, 'lang') ?? 'java';
  if (language === 'resources' || textAt(source, 'enabled') === 'false') return [];
  const usual = ['src', textAt(source, 'module'), scope, language].filter(Boolean).join('/');
  return [{ path: textAt(source, 'directory') ?? usual, test: scope === 'test' }];
}

export function libraryName({ group, artifact }: Coordinates): string {
  return `${group}:${artifact}`;
}

/** From `group:artifact`, with or without more after it. */
export function parseCoordinates(notation: string): Coordinates {
  const [group = '', artifact = '', version] = notation.split(':');
  return { group, artifact, version: version || undefined };
}
