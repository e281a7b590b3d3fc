import { remembered } from '../../../model/collections';
import { exhausted } from '../../../model/omissions';
import { nameOf } from '../../paths';
import { extensionsIn, namesOf } from './block-names';
import { branchesIn } from './branches';
import { bound, type LogicFunction } from './build-logic';
import { isPlainPlugin } from './compilation';
import { type GradleDependencies, isConfiguration } from './dependencies';
import { type Loop, loopIn } from './loops';
import type { GradleProject } from './projects';
import { flatten, splitAt, type Statement } from './script';
import { readSourceSet } from './source-sets';
import { argumentsOf, assignmentIn, type Command, commandOf, pluginIn } from './statements';
import { substitutionIn } from './substitutions';
import { entryOf, evaluate, evaluateAll, itemsOf, knownText, listOf, Reference, textsOf, type Value } from './values';

/** Blocks for many projects can nest, and scripts can apply each other. This bounds the work on one build. */
const MAX_STATEMENTS = 2_000_000;
const MAX_NESTING = 200;

/** Reads the scripts of one build, taking every branch, and notes what they say about sources and dependencies. */
export class Configurer {
  private readonly applied = new Set<string>();
  private readonly running = new Set<LogicFunction>();
  /** A convention plugin, or a block for all projects, is run once for each project. */
  private readonly formOf = remembered((statement: Statement) => ({
    command: commandOf(statement),
    loop: loopIn(statement),
    branches: branchesIn(statement),
    extensions: extensionsIn(statement),
  }));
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
      const { command, loop, branches, extensions } = this.formOf(statement);
      if (this.runLoop(loop, project, within, depth) || this.call(command, project, within, depth)) continue;
      const path = [...inside(within, extensions), ...namesOf(statement, command, project)];
      const assignment = assignmentIn(statement, project);
      const targets = command.body.length > 0 ? targetsOf(command, project) : undefined;
      project.compilation.read(command, path, project);
      project.configurations.read(statement, path);
      project.android.read(command, path, project);
      project.multiplatform.read(command, path);
      const substitution = substitutionIn(statement, project.build.directory, project);
      if (substitution) project.build.substitutions.push(substitution);

      if (path.includes('sourceSets'))
        readSourceSet(command, path.slice(path.indexOf('sourceSets') + 1), project, dependencies);
      else if (assignment) this.assign(statement, assignment, project, within);
      else if (appliesSomething(command)) this.apply(command, project, depth);
      else if (within.at(-1) === 'plugins') this.declarePlugin(statement, project, depth);
      else if (readDependency(command, path, project, dependencies)) continue;

      if (targets) for (const target of targets) this.run(command.body, target, [], depth + 1);
      else if (!branches) this.run(command.body, project, path, depth + 1);
      else for (const one of branches) dependencies.inBranch(one, () => this.run(one, project, path, depth + 1));
    }
  }

  /** Returns false unless the statement is a loop over a list that is known. */
  private runLoop(loop: Loop | undefined, project: GradleProject, within: readonly string[], depth: number): boolean {
    const items = loop && itemsOf(evaluate(loop.subject, project));
    if (!items) return false;
    for (const item of items)
      project.build.withLocals(new Map([[loop.variable, item]]), () => this.run(loop.body, project, within, depth + 1));
    return true;
  }

  /** Returns false unless the statement calls a function of the build logic. Its block is read as if the function ran it last. */
  private call(command: Command, project: GradleProject, within: readonly string[], depth: number): boolean {
    const { name = '', call } = command.links.at(-1) ?? {};
    if ((!call && command.body.length === 0) || isConfiguration(name) || within.at(-1) === 'plugins') return false;
    const count = (): number => splitAt(call ?? [], ',').length + Math.min(command.body.length, 1);
    const functions = (project.build.logic?.functionsNamed(name) ?? []).filter(
      (one) => !this.running.has(one) && one.parameters.length >= count(),
    );
    if (functions.length === 0) return false;
    for (const called of functions) this.runFunction(called, evaluateAll(call ?? [], project), project, within, depth);
    // Such a function mostly hands its block to the extension that it names.
    const blocks = functions.flatMap(({ signature }) => extensionsIn(signature)).filter((one) => !within.includes(one));
    const own = command.body.length > 0 ? [name] : [];
    this.run(command.body, project, [...within, ...(blocks.length > 0 ? blocks : own)], depth + 1);
    return true;
  }

  private runFunction(
    called: LogicFunction,
    values: readonly Value[],
    project: GradleProject,
    within: readonly string[],
    depth: number,
  ): void {
    this.running.add(called);
    project.build.withLocals(bound(called.parameters, values), () =>
      this.run(called.body, project, inside(within, extensionsIn(called.signature)), depth + 1),
    );
    this.running.delete(called);
  }

  /** `version = ...` inside a task or an extension is not the project's. */
  private assign(
    [keyword, ...rest]: Statement,
    [name, value]: NonNullable<ReturnType<typeof assignmentIn>>,
    project: GradleProject,
    within: readonly string[],
  ): void {
    const tokens = value === undefined ? flatten(rest) : [];
    if (tokens.some(({ kind }) => kind === 'string') && !tokens.some(({ text = '' }) => /project|^:/i.test(text)))
      project.libraryVariables.add(name);
    const locals = project.build.locals.at(-1);
    if (locals && /^(val|var|def)$/.test(keyword?.text ?? '')) return void locals.set(name, value);
    const isOwn = within.every((block) =>
      ['ext', 'extra', 'buildscript', 'project', 'target', 'dependencies', 'apply'].includes(block),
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
    const type = flatten([...command.rest, ...command.argumentTokens]).find(
      ({ kind, text = '' }) => kind === 'word' && project.build.logic?.plugin(text),
    )?.text;
    const plugin = knownText(entryOf(options, 'plugin') ?? options) ?? type;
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
    if (convention) return this.applyScript(convention, project, depth + 1);
    const method = project.build.logic?.plugin(id);
    if (!method) {
      const version = project.build.pluginVersions.get(id);
      // A plugin from a repository has a version, so this one may be a class of the build that was not read.
      if (!version && !isPlainPlugin(id) && project.build.logic?.mayAddProjects(id)) this.giveUpOn(project);
      return this.dependencies.get(project)?.addPlugin(id, version);
    }
    if (project.compilation.plugins.has(id)) return;
    // A class can do more than is read here, so it also counts as a plugin that is not known.
    project.compilation.plugins.add(id);
    this.runFunction(method, [], project, [], depth);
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

function inside(within: readonly string[], extensions: readonly string[]): string[] {
  return [...within, ...extensions.filter((one) => !within.includes(one))];
}

/** `apply plugin: x`, `apply<X>()` or `pluginManager.apply(x)`, but not Kotlin's `x.apply { }`. */
function appliesSomething({ names, body }: Command): boolean {
  return names[0] === 'apply' || (names.at(-1) === 'apply' && body.length === 0);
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
    const [, plugin, version] =
      /^(org\.springframework\.boot|org\.jetbrains\.kotlin):(?:spring-boot|kotlin)-gradle-plugin:(.+)/.exec(
        knownText(argumentsOf(command, project)[0]) ?? '',
      ) ?? [];
    if (plugin && version) project.build.pluginVersions.set(plugin, version);
    return false;
  }
  if (path.includes('constraints') || path.includes('dependencyManagement')) {
    for (const value of argumentsOf(command, project)) dependencies.manage(value);
    return false;
  }
  const suite = path.includes('suites') ? path.slice(path.indexOf('suites'), path.indexOf('dependencies')) : undefined;
  return dependencies.declare(command, suite && (suite.find((block) => /^\p{Ll}\w*Test$/u.test(block)) ?? 'test'));
}
