import { cached } from '../../../model/collections';
import { below, childOf, nameOf, resolvePath } from '../../paths';
import { parseProperties } from '../../properties-file';
import { brokenBuildFile, type BuildFiles, conflictIn, SEES_EVERYTHING } from '../build-files';
import type { Modules } from '../modules';
import { AndroidExtension } from './android';
import type { BuildLogic } from './build-logic';
import { accessorOf, type Catalog, readCatalog } from './catalog';
import { GradleCompilation } from './compilation';
import { CustomConfigurations } from './configurations';
import { Multiplatform } from './multiplatform';
import { parseScript, type Script } from './script';
import type { Substitution } from './substitutions';
import { type Scope, UNKNOWN, type Value } from './values';

/** Begins a path that `$rootDir` or `$projectDir` has fixed: what follows is relative to the workspace root. */
const ROOTED = '\u0001';
const ANDROID_PLUGIN = /^com\.android\.(application|library|dynamic-feature|feature|test)$/;
const NOT_WITH_ANDROID = /^(java-library|org\.jetbrains\.kotlin\.jvm|com\.android\.kotlin\.multiplatform\.library)$/;

/** One `settings.gradle` with its projects. */
export class GradleBuild {
  readonly projects = new Map<string, GradleProject>();
  readonly root: GradleProject;
  /** Files of version catalogs, by the name that scripts use. */
  readonly catalogFiles: Map<string, string>;
  /** Versions that settings or a parent project give to plugins. */
  readonly pluginVersions = new Map<string, string>();
  /** The settings apply a plugin, or configure projects themselves. */
  hasOpaqueSettings = false;
  /** The folders that `includeBuild` names. */
  readonly includedBuilds: string[] = [];
  readonly substitutions: Substitution[] = [];
  /** Set once all builds are found. */
  logic?: BuildLogic;
  /** The variables of the functions and loops that are being read, the innermost last. */
  readonly locals: Map<string, Value>[] = [];
  private readonly scripts = new Map<string, Script | undefined>();
  private readonly catalogs = new Map<string, Catalog>();

  constructor(
    readonly directory: string,
    readonly files: BuildFiles,
    readonly modules: Modules,
  ) {
    this.root = this.include(':');
    this.catalogFiles = new Map([['libs', childOf(directory, 'gradle/libs.versions.toml')]]);
  }

  include(path: string): GradleProject {
    const absolute = path.startsWith(':') ? path : `:${path}`;
    const folder = this.files.canonical(resolvePath(this.directory, `.${absolute.replaceAll(':', '/')}`));
    return cached(this.projects, absolute, () => new GradleProject(this, absolute, folder));
  }

  /** A path with unknown parts gives every project that it could mean. Type-safe accessors spell `a-b` as `aB`. */
  find(path: string, from: GradleProject): GradleProject[] {
    const exact = this.projects.get(path) ?? this.projects.get(`${from.path}:${path}`) ?? this.projects.get(`:${path}`);
    if (exact) return [exact];
    const plain = (name: string): string => name.replace(/[^\p{L}\d:\0]/gu, '').toLowerCase();
    const [start = '', ...parts] = plain(path).split(UNKNOWN);
    const all = [...this.projects.values()];
    const end = parts.at(-1);
    if (end !== undefined)
      return all.filter((project) => plain(project.path).startsWith(start) && plain(project.path).endsWith(end));
    const spelledOtherwise = all.filter((project) => plain(project.path) === start);
    if (spelledOtherwise.length > 0) return spelledOtherwise;
    // Settings that list folders give names by rules of their own, which mostly keep the folder's.
    const inFolder = (project: GradleProject): string => below(this.directory, project.directory) ?? project.directory;
    const name = start.slice(start.lastIndexOf(':') + 1);
    return all.filter((project) =>
      [project.name, nameOf(project.directory), inFolder(project)].some((known) => plain(known) === name),
    );
  }

  withLocals<Result>(locals: Map<string, Value>, read: () => Result): Result {
    this.locals.push(locals);
    const result = read();
    this.locals.pop();
    return result;
  }

  script(file: string): Script | undefined {
    return cached(this.scripts, file, () => {
      const text = this.files.text(file);
      let script = text === undefined ? undefined : parseScript(text, file.endsWith('.kts'));
      if (script) script = { ...script, problem: conflictIn(text) ?? script.problem };
      this.report(file, script?.problem, SEES_EVERYTHING);
      return script;
    });
  }

  catalog(name: string): Catalog | undefined {
    const file = this.catalogFiles.get(name);
    return file === undefined
      ? undefined
      : cached(this.catalogs, file, () => {
          const text = this.files.text(file) ?? '';
          const catalog = readCatalog(text);
          this.report(file, conflictIn(text) ?? catalog.problem, 'The libraries in it are missed.');
          return catalog;
        });
  }

  report(file: string, problem: Script['problem'], consequence: string): void {
    if (problem) this.modules.notices.push(brokenBuildFile(file, problem.offset, problem.reason, consequence));
  }
}

export class GradleProject implements Scope {
  name: string;
  readonly variables = new Map<string, Value>();
  /** Variables of unknown value that are made from a text, and from nothing that speaks of a project: `lib("mockito")`. */
  readonly libraryVariables = new Set<string>();
  readonly compilation = new GradleCompilation();
  readonly configurations = new CustomConfigurations();
  readonly android = new AndroidExtension();
  readonly multiplatform = new Multiplatform(this);
  private properties?: ReadonlyMap<string, string>;

  constructor(
    readonly build: GradleBuild,
    public path: string,
    public directory: string,
  ) {
    this.name = path.slice(path.lastIndexOf(':') + 1) || nameOf(directory);
  }

  get projectPath(): string {
    return this.path;
  }

  get script(): string | undefined {
    const candidates = ['build', this.name, nameOf(this.directory)].flatMap((name) => [
      `${name}.gradle`,
      `${name}.gradle.kts`,
    ]);
    return candidates.map((name) => childOf(this.directory, name)).find((file) => this.build.files.isFile(file));
  }

  get subprojects(): GradleProject[] {
    const prefix = this.path === ':' ? ':' : `${this.path}:`;
    return [...this.build.projects.values()].filter(({ path }) => path !== this.path && path.startsWith(prefix));
  }

  /** An `android` block alone may be one that the root offers to every project. */
  get isAndroid(): boolean {
    const { plugins, hasUnreadCode } = this.compilation;
    if ([...plugins].some((id) => ANDROID_PLUGIN.test(id))) return true;
    return this.android.isConfigured && hasUnreadCode && ![...plugins].some((id) => NOT_WITH_ANDROID.test(id));
  }

  /** Whether code that cannot be read may configure it from the settings or from an enclosing project. */
  get isConfiguredUnseen(): boolean {
    const parent = this.parent();
    return parent ? parent.compilation.hasUnreadCode || parent.isConfiguredUnseen : this.build.hasOpaqueSettings;
  }

  /** Where a path in one of its scripts leads. */
  resolve(path: string): string {
    const rooted = path.lastIndexOf(ROOTED);
    return rooted < 0 ? resolvePath(this.directory, path) : resolvePath('', `./${path.slice(rooted + 1)}`);
  }

  variable(name: string): Value {
    const locals = this.build.locals.findLast((frame) => frame.has(name));
    if (locals) return locals.get(name);
    if (name === 'rootDir' || name === 'settingsDir') return ROOTED + this.build.directory;
    if (name === 'projectDir') return ROOTED + this.directory;
    if (name === 'buildDir') return ROOTED + childOf(this.directory, 'build');
    if (name === 'name') return this.variables.get(name) ?? this.name;
    const parent = this.parent();
    return (
      this.variables.get(name) ??
      this.property(name) ??
      (parent ? parent.variable(name) : this.build.logic?.valueOf(name))
    );
  }

  catalogEntry([catalog = '', ...accessor]: readonly string[]): Value {
    return this.build.catalog(catalog)?.entries.get(accessorOf(accessor.join('.')));
  }

  private parent(): GradleProject | undefined {
    const parent = this.build.projects.get(this.path.slice(0, this.path.lastIndexOf(':'))) ?? this.build.root;
    return this === this.build.root || parent === this ? undefined : parent;
  }

  private property(name: string): string | undefined {
    if (!this.properties) {
      const file = childOf(this.directory, 'gradle.properties');
      const text = this.build.files.text(file) ?? '';
      this.build.report(file, conflictIn(text), 'The last value of each property is taken.');
      this.properties = new Map(parseProperties(file, text).map(({ key, value }) => [key, value.trim()]));
    }
    return this.properties.get(name);
  }
}
