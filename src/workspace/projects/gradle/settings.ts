import { childOf, resolvePath } from '../../paths';
import { parseProperties } from '../../properties-file';
import { isPlainPlugin } from './compilation';
import { loopIn } from './loops';
import type { GradleBuild } from './projects';
import { flatten, type Statement } from './script';
import { argumentsOf, assignmentIn, commandOf, pluginIn } from './statements';
import { substitutionIn } from './substitutions';
import { entryOf, evaluate, itemsOf, knownText, Reference, type Value } from './values';

/** Under this key, a map that stands for a project has the reference to it. */
const SELF = ' self';

/** The turns of a loop over a known list, or over the root's children. */
function turnsOf(
  statement: Statement,
  { root }: GradleBuild,
): { locals: Map<string, Value>; body: readonly Statement[] }[] | undefined {
  const loop = loopIn(statement);
  if (!loop) return undefined;
  const children = (): Value[] =>
    root.subprojects
      .filter(({ path }) => path.lastIndexOf(':') === 0)
      .map(
        ({ name, path }) =>
          new Map<string, Value>([
            ['name', name],
            [SELF, new Reference('project', path)],
          ]),
      );
  const isOverChildren = loop.subject.map(({ text }) => text).join('') === 'rootProject.children';
  const items = isOverChildren ? children() : itemsOf(evaluate(loop.subject, root));
  return items?.map((item) => ({ locals: new Map([[loop.variable, item]]), body: loop.body }));
}

/** Settings may take their projects from a properties file that they name, of `name=folder` lines. */
export function includeListedProjects(build: GradleBuild, statements: readonly Statement[]): void {
  const { files, root } = build;
  const named = statements
    .flatMap((statement) => flatten(statement))
    .flatMap(({ kind, text }) => (kind === 'string' && text.endsWith('.properties') ? text : []));
  for (const file of named.map((path) => root.resolve(path))) {
    for (const { key, value } of parseProperties(file, files.text(file) ?? '')) {
      const folder = files.canonical(root.resolve(value.trim()));
      const hasScript = ['build.gradle', 'build.gradle.kts'].some((name) => files.isFile(childOf(folder, name)));
      if (hasScript && folder !== build.directory) build.include(key).directory = folder;
    }
  }
}

/** Reads `settings.gradle` into the build. Returns whether it also includes projects that only running it would name. */
export function readSettings(
  build: GradleBuild,
  statements: readonly Statement[],
  within: readonly string[] = [],
): boolean {
  const { root } = build;
  let computesProjects = false;
  for (const statement of statements) {
    const turns = turnsOf(statement, build);
    for (const { locals, body } of turns ?? [])
      computesProjects = build.withLocals(locals, () => readSettings(build, body, within)) || computesProjects;
    if (turns) continue;
    const command = commandOf(statement);
    const { links, names, body } = command;
    const texts = (): (string | undefined)[] => argumentsOf(command, root).map(knownText);
    const assignment = assignmentIn(statement, root);
    const plugin = within.at(-1) === 'plugins' ? pluginIn(statement, root) : undefined;
    build.hasOpaqueSettings ||=
      names[0] === 'apply' ||
      (names[0] === 'gradle' && body.length > 0) ||
      (plugin !== undefined && within.length === 1 && !isPlainPlugin(plugin.id));

    if (names.join('.') === 'rootProject.name') root.name = texts()[0] ?? root.name;
    else if (assignment) root.variables.set(...assignment);
    else if (plugin?.version) build.pluginVersions.set(plugin.id, plugin.version);
    else if (names[0] === 'include' || names[0] === 'includeFlat') {
      for (const path of texts()) {
        if (path === undefined) computesProjects = true;
        else if (names[0] === 'include') build.include(path);
        else build.include(path).directory = build.files.canonical(resolvePath(build.directory, `../${path}`));
      }
    } else if (names[0] === 'includeBuild') {
      const [folder] = argumentsOf({ ...command, argumentTokens: links[0]?.call ?? command.rest }, root).map(knownText);
      if (folder === undefined) continue;
      const included = build.files.canonical(root.resolve(folder));
      build.includedBuilds.push(included);
      for (const token of flatten(statement))
        if (token.kind === '{')
          build.substitutions.push(...token.statements.flatMap((inner) => substitutionIn(inner, included, root) ?? []));
    } else if (names.length === 2 && (names[1] === 'projectDir' || names[1] === 'name')) {
      const subject = links[0]?.call
        ? evaluate(statement.slice(0, 2), root)
        : entryOf(root.variable(names[0] ?? ''), SELF);
      const [project, ...others] = subject instanceof Reference ? build.find(subject.target, root) : [];
      const [value] = texts();
      if (!project || others.length > 0 || value === undefined) continue;
      if (names[1] === 'name') project.name = value;
      else project.directory = build.files.canonical(root.resolve(value));
    } else if (names[0] === 'from' && within.at(-2) === 'versionCatalogs') {
      const [file] = texts();
      if (file?.endsWith('.toml')) build.catalogFiles.set(within.at(-1) ?? '', root.resolve(file));
    } else {
      const block = (names[0] === 'create' ? texts()[0] : names.at(-1)) ?? '';
      computesProjects = readSettings(build, body, [...within, block]) || computesProjects;
      computesProjects ||= body.length === 0 && flatten(statement).some(({ text }) => text === 'include');
    }
  }
  return computesProjects;
}
