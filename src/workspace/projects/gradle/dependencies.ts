import { childOf } from '../../paths';
import { type Dependency, isTestSetName, type Module, type Sources } from '../modules';
import { libraryName, parseCoordinates } from '../pom-file';
import type { Repository } from '../repository';
import { AndroidVariants } from './android-variants';
import { pathsChosenIn } from './branches';
import { BOOT_PLUGIN } from './compilation';
import { kotlinPluginName } from './kotlin';
import type { GradleProject } from './projects';
import { flatten, type Statement } from './script';
import { argumentsOf, type Command, commandOf } from './statements';
import { entryOf, knownText, Reference, UNKNOWN, type Value } from './values';

const PASSED_ON_ROLES = 'implementation|api|compileOnlyApi|compile|runtimeOnly|runtime|shadow';
const OWN_ROLES =
  'compileOnly|providedCompile|providedRuntime|provided|optional|developmentOnly|annotationProcessor|kapt|ksp';
const CONFIGURATION = new RegExp(`^(.*?)(${PASSED_ON_ROLES}|${OWN_ROLES})$`, 'i');
const NOT_PASSED_ON = new RegExp(`^(${OWN_ROLES})$`, 'i');
/** `kaptTest` and `kspAndroidTest` have their source set last. */
const PROCESSOR = /^(kapt|ksp)([A-Z])(.*)$/;
/** They name tools of the build, which are on no class path of the project. */
const TOOLS =
  /^(baselineProfile|lint(Checks|Publish)|kover|dokka\w*|detektPlugins|ktlint\w*|wearApp|androidTestUtil|jacocoAggregation)$/;

export function isConfiguration(name: string): boolean {
  return CONFIGURATION.test(name);
}

/** Stands for the group of a project in an included build, where unread code may set it. */
export const ANY_GROUP = '*';

/** Turns what one project's scripts declare into its module's dependencies. */
export class GradleDependencies {
  /** The innermost branch around the statement that is being read. */
  private branch?: readonly Statement[];
  private readonly managed = new Map<string, string>();
  private android?: AndroidVariants;
  private readonly boms: string[] = [];
  /** Needs every project's `group`, so it waits until all scripts are read. */
  private readonly deferred: (() => void)[] = [];

  constructor(
    private readonly project: GradleProject,
    readonly module: Module,
    private readonly repository: Repository,
  ) {}

  inBranch(branch: readonly Statement[], read: () => void): void {
    const around = this.branch;
    this.branch = branch;
    read();
    this.branch = around;
  }

  /** A statement of a `dependencies` block. Returns false if it names no configuration. Kotlin's source sets have blocks of their own. */
  declare(written: Command, sourceSet?: string): boolean {
    const command = { ...written, names: written.names.slice(written.names.indexOf('dependencies') + 1) };
    const values = argumentsOf(command, this.project);
    const [name = ''] = command.names;
    const configuration = name === 'add' ? (knownText(values.shift()) ?? 'implementation') : name;
    if (TOOLS.test(configuration)) return true;
    const usual = configuration.replace(
      PROCESSOR,
      (_, tool: string, first: string, rest: string) => first.toLowerCase() + rest + tool,
    );
    const [, prefix = '', role] = CONFIGURATION.exec(usual) ?? [];
    const isCustom =
      !role &&
      command.names.length === 1 &&
      values.some((value) => value instanceof Reference && value.kind === 'project');
    if (command.names.length > 1 || (!role && !isCustom) || ['if', 'for'].includes(name)) return false;

    const sources = (): Sources | undefined =>
      isCustom && this.project.configurations.isOffClassPath(configuration)
        ? undefined
        : this.sourcesNamed(sourceSet ?? (role ? prefix : configuration));
    const exclusions = command.body
      .map(commandOf)
      .filter(({ names }) => names[0] === 'exclude')
      .map((exclude) => {
        const [rule] = argumentsOf(exclude, this.project);
        return ['group', 'module'].map((key) => knownText(entryOf(rule, key)) ?? '*').join(':');
      })
      .filter((pattern) => pattern !== '*:*');
    const edge = { passedOn: !NOT_PASSED_ON.test(role ?? ''), exclusions, choice: this.branch };
    const chosen = pathsChosenIn(command.argumentTokens).map((path) => new Reference('project', path));
    for (const project of chosen) this.add(sources, project, { ...edge, choice: project });
    for (const value of values)
      if (chosen.length === 0 || !(value instanceof Reference)) this.add(sources, value, edge);

    // A bare name that has no known value is mostly the variable of a loop over projects.
    const words = flatten(command.argumentTokens).filter(({ kind }) => kind === 'word');
    const mayBeProject =
      (words.length === 1 &&
        command.argumentTokens.length === 1 &&
        !this.project.libraryVariables.has(words[0]?.text ?? '')) ||
      words.some(({ text }) => /^(sub|all)?projects$/.test(text ?? ''));
    if (values.includes(undefined) && mayBeProject) this.module.seesEverything = true;
    return true;
  }

  /** `sources` is asked once all scripts are read, since a later line may declare that source set. It gives none for no class path. */
  add(sources: () => Sources | undefined, value: Value, edge: Omit<Dependency, 'target'>): void {
    if (value instanceof Reference) {
      if (value.kind === 'platform') this.importBom(value.target);
      else this.deferred.push(() => this.addProject(sources(), value, edge));
      return;
    }
    const notation = notationOf(value);
    const { group, artifact, version } = parseCoordinates(notation ?? '');
    if (!artifact || knownText(group + artifact) === undefined) return;
    const name = libraryName({ group, artifact });
    const library = { name, version: knownText(version), classifier: knownText(notation?.split(':')[3]) };
    this.deferred.push(() => {
      const { modules } = this.project.build;
      const own = modules.published(name, this.module) ?? modules.published(`${ANY_GROUP}:${artifact}`, this.module);
      sources()?.dependencies.push({ target: own?.main ?? library, ...edge });
    });
  }

  /** A constraint, or an entry of the dependency-management plugin. */
  manage(value: Value): void {
    const coordinates = parseCoordinates(notationOf(value) ?? '');
    const version = knownText(coordinates.version);
    if (version) this.managed.set(libraryName(coordinates), version);
  }

  importBom(notation: string): void {
    const coordinates = parseCoordinates(notation);
    if (!coordinates.artifact || knownText(libraryName(coordinates)) === undefined) return;
    this.boms.push(notation);
    this.module.platforms.push({ name: libraryName(coordinates), version: knownText(coordinates.version) });
  }

  addPlugin(id: string, version: string | undefined): void {
    this.project.compilation.plugins.add(id);
    if (id.includes('.')) this.module.platforms.push({ name: `${id}:${id}.gradle.plugin`, version });
    this.project.compilation.kotlin.addPlugin(kotlinPluginName(id) ?? '');
    this.module.onlyTests ||= id === 'com.android.test';
    if (id === 'java-test-fixtures') this.module.sources('test').sees(this.module.sources('testFixtures'));
  }

  finish(): void {
    // Projects take Boot's BOM in many ways, but always at the version of its plugin.
    const bootVersion = this.project.build.pluginVersions.get(BOOT_PLUGIN);
    this.module.compilations.push((test) =>
      this.project.compilation.result(test, this.project.isConfiguredUnseen, this.project.build.pluginVersions),
    );
    const usesBoot = this.module.platforms.some(({ name }) =>
      /^(org\.springframework\.boot|io\.spring\.dependency-management):/.test(name),
    );
    if (this.project.isAndroid) this.android = new AndroidVariants(this.project, this.module);
    const multiplatform = this.project.multiplatform.isUsed ? this.project.multiplatform : undefined;
    multiplatform?.addSourceSets(this.module);
    for (const add of this.deferred) add();
    const android = this.android?.list() ?? [];
    this.module.variants = multiplatform?.variants(this.module, android) ?? android;
    const namesBoot = this.module.main.dependencies.some(({ target }) => target.name.startsWith(`${BOOT_PLUGIN}:`));
    if (bootVersion && (usesBoot || namesBoot))
      this.importBom(`${BOOT_PLUGIN}:spring-boot-dependencies:${bootVersion}`);

    const locked = this.lockedVersions();
    this.module.pins.push((library) => locked.get(library) ?? this.managed.get(library));
    for (const bom of this.boms) {
      this.module.pins.push(
        (library) => this.repository.pom(parseCoordinates(bom))?.managed(parseCoordinates(library))?.version,
      );
    }
  }

  private addProject(
    sources: Sources | undefined,
    { target, part = 'main' }: Reference,
    edge: Omit<Dependency, 'target'>,
  ): void {
    if (!sources) return;
    const { build } = this.project;
    const modules = build
      .find(target, this.project)
      .flatMap(({ directory }) => build.modules.byDirectory.get(directory) ?? []);
    if (modules.length === 0) this.module.seesEverything = true;
    this.module.hasGuessedDependencies ||= modules.length > 1;
    for (const module of modules) {
      const known = module.sourceSets.has(part) || part === 'testFixtures';
      sources.dependencies.push({
        target: module.sources(known ? part : /test/i.test(part) ? 'test' : 'main'),
        ...edge,
      });
    }
  }

  /** A prefix that is no source set belongs to the main one. */
  private sourcesNamed(prefix: string): Sources {
    if (this.module.sourceSets.has(prefix) || this.android?.has(prefix) || /^test(Fixtures)?$|Test$/.test(prefix))
      return this.module.sources(prefix);
    return this.module.sources(/test/i.test(prefix) || isTestSetName(prefix) ? 'test' : 'main');
  }

  private lockedVersions(): Map<string, string> {
    const text = ['gradle.lockfile', 'gradle/dependency-locks/runtimeClasspath.lockfile']
      .map((file) => this.project.build.files.text(childOf(this.project.directory, file)) ?? '')
      .join('\n');
    const locked = new Map<string, string>();
    for (const [, name = '', version = '', configurations = ''] of text.matchAll(
      /^([\w.-]+:[\w.-]+):([^=\s]+)(.*)$/gm,
    )) {
      if (!locked.has(name) || /[=,](compile|runtime)Classpath/.test(configurations)) locked.set(name, version);
    }
    return locked;
  }
}

/** `group:artifact:version:classifier`, from that or from a map. */
function notationOf(value: Value): string | undefined {
  if (typeof value === 'string') return value.replace(/@\w+$|!!/g, '');
  if (!(value instanceof Map)) return undefined;
  return ['group', 'name', 'version', 'classifier']
    .map((key) => (value.has(key) ? (knownText(entryOf(value, key)) ?? UNKNOWN) : ''))
    .join(':');
}
