import { exhausted } from '../../../model/omissions';
import { nameOf } from '../../paths';
import type { GradleDependencies } from './dependencies';
import type { GradleProject } from './projects';
import { chainOf, flatten, splitAt, type Statement, type Token } from './script';
import { argumentsOf, assignmentIn, type Command, commandOf, pluginIn } from './statements';
import { substitutionIn } from './substitutions';
import { entryOf, evaluate, evaluateAll, knownText, listOf, Reference, textsOf } from './values';

/** Blocks for many projects can nest, and scripts can apply each other. This bounds the work on one build. */
const MAX_STATEMENTS = 2_000_000;
const MAX_NESTING = 200;

const CONTAINER_METHODS = new Set(['create', 'register', 'named', 'getByName', 'maybeCreate']);
const NOT_CODE = new Set(['resources', 'res', 'assets', 'jniLibs']);
const NOT_SOURCE_SETS = new Set(['all', 'each', 'forEach', 'configureEach', 'matching', 'if', 'else', 'for', 'def']);

/** Reads the scripts of one build, taking every branch, and notes what they say about sources and dependencies. */
export class Configurer {
  private readonly applied = new Set<string>();
  private statementsRead = 0;
  private isExhausted = false;

  constructor(
    private readonly dependencies: ReadonlyMap<GradleProject, GradleDependencies>,
    private readonly conventionScripts: readonly string[],
  ) {}

  applyScript(file: string, project: GradleProject, depth = 0): void {
    if (this.applied.has(`${project.path} ${file}`)) return;
    this.applied.add(`${project.path} ${file}`);
    const script = project.build.script(file);
    this.run(script?.statements ?? [], project, [], depth);
    if (script?.problem) this.giveUpOn(project);
  }

  private run(
    statements: readonly Statement[],
    project: GradleProject,
    within: readonly string[],
    depth: number,
  ): void {
    const dependencies = this.dependencies.get(project);
    if (!dependencies) return;
    for (const statement of statements) {
      if (++this.statementsRead > MAX_STATEMENTS || depth > MAX_NESTING) return this.stopAt(project);
      const command = commandOf(statement);
      const path = [...within, ...namesOf(statement, command, project)];
      const assignment = assignmentIn(statement, project);
      const targets = command.body.length > 0 ? targetsOf(command, project) : undefined;
      project.compilation.read(command, path, project);
      project.android.read(command, path, project);
      const substitution = substitutionIn(statement, project.build.directory, project);
      if (substitution) project.build.substitutions.push(substitution);

      if (path.includes('sourceSets'))
        readSourceSet(command, path.slice(path.indexOf('sourceSets') + 1), project, dependencies);
      else if (assignment) this.assign(assignment, project, within);
      else if (within.at(-1) === 'plugins') this.declarePlugin(statement, project, depth);
      else if (command.names[0] === 'apply') this.apply(command, project, depth);
      else if (readDependency(command, path, project, dependencies)) continue;

      if (targets) for (const target of targets) this.run(command.body, target, [], depth + 1);
      else this.run(bodyOf(command), project, path, depth + 1);
    }
  }

  /** `version = ...` inside a task or an extension is not the project's. */
  private assign(
    [name, value]: NonNullable<ReturnType<typeof assignmentIn>>,
    project: GradleProject,
    within: readonly string[],
  ): void {
    const isOwn = within.every((block) =>
      ['ext', 'extra', 'buildscript', 'project', 'dependencies', 'apply'].includes(block),
    );
    if (value !== undefined && (isOwn || project.variable(name) === undefined)) project.variables.set(name, value);
  }

  private declarePlugin(statement: Statement, project: GradleProject, depth: number): void {
    const plugin = pluginIn(statement, project) ?? { id: statement[0]?.text ?? '', applied: true, version: undefined };
    if (plugin.version) project.build.pluginVersions.set(plugin.id, plugin.version);
    if (plugin.applied) this.applyPlugin(plugin.id, project, depth);
  }

  private apply(command: Command, project: GradleProject, depth: number): void {
    const [options] = argumentsOf(command, project);
    const plugin = knownText(entryOf(options, 'plugin'));
    const file = knownText(entryOf(options, 'from'));
    if (plugin) this.applyPlugin(plugin, project, depth);
    if (!plugin && !file) project.compilation.isOpaque = true;
    if (!file) return;
    const found = [project, project.build.root]
      .map((base) => base.resolve(file))
      .find((path) => project.build.files.isFile(path));
    if (found) this.applyScript(found, project, depth + 1);
    else project.compilation.isOpaque = true;
  }

  private applyPlugin(id: string, project: GradleProject, depth: number): void {
    const convention = this.conventionScripts.find((file) => nameOf(file).replace(/\.gradle(\.kts)?$/, '') === id);
    if (convention) this.applyScript(convention, project, depth + 1);
    else this.dependencies.get(project)?.addPlugin(id, project.build.pluginVersions.get(id));
  }

  private stopAt(project: GradleProject): void {
    const file = project.script ?? project.build.root.script ?? '';
    const message =
      'The scripts of this build are too long or nest too deeply to be read to their end. Projects that were left unread are taken to see every other.';
    if (!this.isExhausted) project.build.modules.notices.push(exhausted({ file, start: 0, end: 0 }, message));
    this.isExhausted = true;
    this.giveUpOn(project);
  }

  private giveUpOn(project: GradleProject): void {
    const module = this.dependencies.get(project)?.module;
    project.compilation.isOpaque = true;
    if (module) module.seesEverything = true;
  }
}

/** The names that a statement goes through, with `create("x")` and `val x by creating` both read as `x`. */
function namesOf(statement: Statement, { links, rest }: Command, project: GradleProject): string[] {
  if (links[0]?.name === 'val' && rest[1]?.text === 'by') {
    return [
      ...chainOf(statement.slice(3))
        .links.slice(0, -1)
        .map(({ name }) => name),
      rest[0]?.text ?? '',
    ];
  }
  return links.map(({ name, call }) =>
    call && CONTAINER_METHODS.has(name) ? (knownText(evaluateAll(call, project)[0]) ?? 'all') : name,
  );
}

/** `if (x) implementation y` has no braces. */
function bodyOf({ names, rest, body }: Command): readonly Statement[] {
  return (names[0] === 'if' || names[0] === 'else') && body.length === 0 && rest.length > 0 ? [rest] : body;
}

/** The projects that a block such as `subprojects { }` configures. A list that is computed may hold any. */
function targetsOf({ links, names }: Command, project: GradleProject): GradleProject[] | undefined {
  const [first] = links;
  if (names.includes('subprojects')) return project.subprojects;
  if (names.includes('allprojects')) return [project, ...project.subprojects];
  if (!first?.call || links.length > 1 || (first.name !== 'project' && first.name !== 'configure')) return undefined;
  const named = listOf(evaluateAll(first.call, project)).map((value) =>
    value instanceof Reference ? value.target : value,
  );
  if (named.length > 0 && named.every((path) => typeof path === 'string'))
    return named.flatMap((path) => project.build.find(path, project));
  return project.subprojects;
}

/** Returns whether the statement is dealt with, block and all. */
function readDependency(
  command: Command,
  path: readonly string[],
  project: GradleProject,
  dependencies: GradleDependencies,
): boolean {
  const name = command.names.at(-1);
  if (name === 'mavenBom') {
    textsOf(argumentsOf(command, project)).forEach((bom) => dependencies.importBom(bom));
    return true;
  }
  if (!path.slice(0, -1).includes('dependencies')) return false;
  if (path.includes('buildscript')) {
    const version = /^org\.springframework\.boot:spring-boot-gradle-plugin:(.+)/.exec(
      knownText(argumentsOf(command, project)[0]) ?? '',
    )?.[1];
    if (version) project.build.pluginVersions.set('org.springframework.boot', version);
    return false;
  }
  if (path.includes('constraints') || path.includes('dependencyManagement')) {
    for (const value of argumentsOf(command, project)) dependencies.manage(value);
    return false;
  }
  return dependencies.declare(
    command.names[0] === 'dependencies' ? { ...command, names: command.names.slice(1) } : command,
  );
}

/** `path` is what follows `sourceSets`, as in `main.java.srcDirs`. */
function readSourceSet(
  command: Command,
  path: readonly string[],
  project: GradleProject,
  dependencies: GradleDependencies,
): void {
  const [name] = path;
  if (!name || name === 'val' || NOT_SOURCE_SETS.has(name)) return;
  const sources = dependencies.module.sources(name);
  const setsRoot = path[1] === 'setRoot' || path[1] === 'root';
  if (setsRoot || path.some((part) => /^(setS|s)rcDirs?$/.test(part))) {
    // Resources are often taken from a folder that holds other things, or from the project's own.
    for (const folder of path.some((part) => NOT_CODE.has(part)) ? [] : argumentsOf(command, project).map(knownText)) {
      if (folder === undefined) project.compilation.hasComputedFolders = true;
      else if (project.isAndroid)
        project.android.folders.push({
          sourceSet: name,
          folder: project.resolve(setsRoot ? `${folder}/java` : folder),
        });
      else project.build.modules.addSourceFolder(project.resolve(folder), sources);
    }
  } else if (/^(compile|runtime)Classpath$/.test(path.at(-1) ?? '')) {
    for (const term of splitAt(command.argumentTokens, '+'))
      dependencies.add(() => sources, outputIn(term, project), { passedOn: true });
  }
}

/** Inside `sourceSets`, `main.output` is short for `sourceSets.main.output`. */
function outputIn(term: readonly Token[], project: GradleProject): Reference | undefined {
  const value = evaluate(term, project);
  if (value instanceof Reference) return value;
  return flatten(term)[2]?.text === 'output' ? new Reference('project', project.path, term[0]?.text) : undefined;
}
