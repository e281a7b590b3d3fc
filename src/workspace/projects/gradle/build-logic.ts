import { append, cached, lazy } from '../../../model/collections';
import { below, childOf } from '../../paths';
import { parseProperties } from '../../properties-file';
import type { GradleBuild, GradleProject } from './projects';
import { chainOf, flatten, isSymbol, parseScript, splitAt, type Statement, type Token } from './script';
import { argumentsOf, assignmentIn, commandOf } from './statements';
import { entryOf, evaluateAll, knownText, type Scope, type Value } from './values';

const MODIFIERS = new Set(
  'public internal private protected abstract open override inline static final data sealed const'.split(' '),
);
const PLUGIN_DEVELOPMENT = new Set(['gradlePlugin', 'kotlin-dsl', 'java-gradle-plugin', 'groovy-gradle-plugin']);
const PROJECT_BY_PATH = /\b(project|findProject)\([^)]*":/;

export interface LogicFunction {
  readonly parameters: readonly string[];
  /** All but the body. */
  readonly signature: readonly Token[];
  readonly body: readonly Statement[];
}

interface Declarations {
  /** By name. */
  readonly functions: Map<string, LogicFunction[]>;
  /** The `apply` method of each class, by the class's simple name. */
  readonly plugins: Map<string, LogicFunction>;
  /** Of top-level properties, objects and enum classes. */
  readonly values: Map<string, (scope: Scope) => Value>;
}

/** The Kotlin and Groovy classes that a build compiles for its own scripts, in `buildSrc` and in included builds. */
export class BuildLogic {
  private readonly values = new Map<string, Value>();

  private readonly projects = lazy(() => {
    const isIn = (folder: string, { directory }: GradleProject): boolean =>
      directory === folder || below(folder, directory) !== undefined;
    const makesPlugins = ({ build, script }: GradleProject): boolean =>
      script !== undefined &&
      flatten(build.script(script)?.statements.flat() ?? []).some(({ text }) => PLUGIN_DEVELOPMENT.has(text ?? ''));
    return this.builds
      .flatMap(({ projects }) => [...projects.values()])
      .filter(
        (project) =>
          isIn(childOf(this.build.directory, 'buildSrc'), project) ||
          (this.build.includedBuilds.some((folder) => isIn(folder, project)) && makesPlugins(project)),
      );
  });

  private readonly declarations = lazy(() => {
    const found: Declarations = { functions: new Map(), plugins: new Map(), values: new Map() };
    for (const file of [...this.filesEndingIn('.kt'), ...this.filesEndingIn('.groovy')]) {
      const { statements } = parseScript(this.build.files.text(file) ?? '', file.endsWith('.kt'));
      for (const statement of statements) declare(statement, found);
    }
    return found;
  });

  /** By the plugins' ids. */
  private readonly pluginClasses = lazy(() => {
    const classes = new Map<string, string>();
    for (const file of this.filesEndingIn('.properties')) {
      const id = /\/META-INF\/gradle-plugins\/(.+)\.properties$/.exec(file)?.[1];
      const entries = id ? parseProperties(file, this.build.files.text(file) ?? '') : [];
      for (const { key, value } of entries) if (id && key === 'implementation-class') classes.set(id, value.trim());
    }
    for (const project of this.projects()) {
      // Builds lend their catalog to their logic in more ways than can be read.
      const scope: Scope = {
        projectPath: project.projectPath,
        variable: (name) => project.variable(name),
        catalogEntry: (accessor) => project.catalogEntry(accessor) ?? this.build.root.catalogEntry(accessor),
      };
      readRegistrations((project.script && project.build.script(project.script)?.statements) || [], scope, classes);
    }
    return classes;
  });

  /** Some plugin has an id that could not be read, and the logic makes projects depend on each other. */
  private readonly hasUnnamedPlugin = lazy((): boolean => {
    const { plugins, functions } = this.declarations();
    const named = new Set([...this.pluginClasses().values()].map((name) => name.split('.').at(-1)));
    const namesProject = ({ body }: LogicFunction): boolean =>
      flatten(body.flat()).some(
        ({ text }, index, all) => text === 'projects' || (text === 'project' && all[index + 1]?.kind === '('),
      );
    // A class that no script registers has no id, and is applied by its name.
    const registers = ({ build, script }: GradleProject): boolean =>
      script !== undefined &&
      flatten(build.script(script)?.statements.flat() ?? []).some(
        ({ text }) => text === 'gradlePlugin' || text === 'implementationClass',
      );
    return (
      this.projects().some(registers) &&
      [...plugins.keys()].some((name) => !named.has(name)) &&
      [...plugins.values(), ...[...functions.values()].flat()].some(namesProject)
    );
  });

  private readonly javaNamesProject = lazy(() =>
    this.filesEndingIn('.java').some((file) => PROJECT_BY_PATH.test(this.build.files.text(file) ?? '')),
  );

  constructor(
    private readonly build: GradleBuild,
    private readonly builds: readonly GradleBuild[],
  ) {}

  /** The `apply` method of the plugin with this id or class. */
  plugin(idOrClass: string): LogicFunction | undefined {
    const name = this.pluginClasses().get(idOrClass)?.split('.').at(-1);
    return this.declarations().plugins.get(name ?? idOrClass);
  }

  /** Whether a plugin that `plugin` does not give may be one of the build's own that makes projects depend on each other. */
  mayAddProjects(id: string): boolean {
    return this.hasUnnamedPlugin() || (this.pluginClasses().has(id) && this.javaNamesProject());
  }

  /** All overloads. */
  functionsNamed(name: string): readonly LogicFunction[] {
    return this.declarations().functions.get(name) ?? [];
  }

  /** An object is a map of its members. An enum class is one of its constants and of `entries`. */
  valueOf(name: string): Value {
    const read = this.declarations().values.get(name);
    if (!read) return undefined;
    return cached(this.values, name, () => {
      // A value that leads back to itself is unknown there.
      this.values.set(name, undefined);
      return read(withVariables(this.build.root, (other) => this.valueOf(other)));
    });
  }

  private filesEndingIn(suffix: string): string[] {
    return this.projects().flatMap(({ directory }) => this.build.files.filesIn(childOf(directory, 'src/main'), suffix));
  }
}

/** Finds the blocks that set both `id` and `implementationClass`. */
function readRegistrations(statements: readonly Statement[], scope: Scope, classes: Map<string, string>): void {
  const commands = statements.map(commandOf);
  const [id, type] = ['id', 'implementationClass'].map((name) => {
    const setter = commands.find(({ names }) => names[0] === name);
    return setter && knownText(argumentsOf(setter, scope)[0]);
  });
  if (id && type) classes.set(id, type);
  for (const { body } of commands) readRegistrations(body, scope, classes);
}

function withVariables(scope: Scope, variable: (name: string) => Value): Scope {
  return { projectPath: scope.projectPath, catalogEntry: (accessor) => scope.catalogEntry(accessor), variable };
}

/** Drops the annotations and modifiers. */
function bare(statement: Statement): Statement {
  let rest = statement;
  for (;;) {
    if (isSymbol(rest[0], '@')) rest = chainOf(rest.slice(1)).rest;
    else if (rest[0]?.kind === 'word' && MODIFIERS.has(rest[0].text)) rest = rest.slice(1);
    else return rest;
  }
}

function membersOf(declaration: Statement): Statement[] {
  const block = declaration.at(-1);
  return block?.kind === '{' ? block.statements.map(bare) : [];
}

function declare(written: Statement, found: Declarations, owner?: string): void {
  const statement = bare(written);
  const keyword = statement[0]?.text ?? '';
  const name = statement[keyword === 'enum' ? 2 : 1]?.text ?? '';
  const method = /^(fun|void|def)$/.test(keyword) ? functionIn(statement) : undefined;
  if (method?.name === 'apply' && owner) found.plugins.set(owner, method);
  else if (method) append(found.functions, method.name, method);
  else if (keyword === 'enum') found.values.set(name, (scope) => enumOf(statement, scope));
  else if (keyword === 'val' && !owner) found.values.set(name, (scope) => assignmentIn(statement, scope)?.[1]);
  else if (keyword === 'class' || keyword === 'object') {
    if (keyword === 'object' && !owner) found.values.set(name, (scope) => objectOf(statement, scope));
    // The methods of other classes, such as tasks, configure no project.
    const members = membersOf(statement);
    if (keyword === 'object' || members.some((member) => functionIn(member)?.name === 'apply'))
      for (const member of members) declare(member, found, name);
  }
}

function functionIn(statement: Statement): (LogicFunction & { name: string }) | undefined {
  const at = statement.findIndex(({ kind }) => kind === '(');
  const start = statement.findIndex((token) => token.kind === '{' || isSymbol(token, '='));
  const [name, parameters, block] = [statement[at - 1]?.text, statement[at], statement[start]];
  if (!name || parameters?.kind !== '(' || start < at) return undefined;
  return {
    name,
    parameters: parameterNames(parameters.tokens),
    signature: statement.slice(0, start),
    body: block?.kind === '{' ? block.statements : [statement.slice(start + 1)],
  };
}

/** `name: Type` in Kotlin, `Type name` in Groovy. */
function parameterNames(tokens: readonly Token[]): string[] {
  const parts = splitAt(tokens, ',');
  const typed = parts.flatMap((part) => part[part.findIndex((token) => isSymbol(token, ':')) - 1]?.text ?? []);
  return typed.length > 0 ? typed : parts.map((part) => part.at(-1)?.text ?? '');
}

function objectOf(declaration: Statement, outer: Scope): Value {
  const members = new Map<string, Value>();
  const scope = withVariables(outer, (name) => members.get(name) ?? outer.variable(name));
  for (const member of membersOf(declaration)) {
    const assignment = assignmentIn(member, scope);
    if (member[0]?.text === 'object') members.set(member[1]?.text ?? '', objectOf(member, scope));
    else if (assignment) members.set(...assignment);
  }
  return members;
}

function enumOf(declaration: Statement, scope: Scope): Value {
  const header = declaration.find(({ kind }) => kind === '(');
  const parameters = header?.kind === '(' ? parameterNames(header.tokens) : [];
  const constants = splitAt(membersOf(declaration)[0] ?? [], ',').map((constant): [string, Value] => {
    const [{ name, call = [] } = { name: '' }] = chainOf(bare(constant)).links;
    return [name, new Map([['name', name], ...bound(parameters, evaluateAll(call, scope))])];
  });
  return new Map([...constants, ['entries', constants.map(([, value]) => value)]]);
}

/** The value of each parameter, given by position or by name. */
export function bound(parameters: readonly string[], values: readonly Value[]): Map<string, Value> {
  const last = values.at(-1);
  const hasNames = last instanceof Map && [...last.keys()].every((key) => parameters.includes(key as string));
  const positional = hasNames ? values.slice(0, -1) : values;
  return new Map(
    parameters.map((name, index) => [name, positional[index] ?? (hasNames ? entryOf(last, name) : undefined)]),
  );
}
