import type { Report } from '../../../../graph/wiring';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { type SyntaxProblem, malformed } from '../../../../languages/markup/problems';
import { LIBRARIES } from '../../libraries';
import { Version } from '../classes/version';
import type { Launch } from '../launch/launch';
import { findResources } from '../../../shared/jvm/resources';
import { isInAnyFile } from '../markup/text-searches';
import { isAnywhere, visibleFilesWhere } from '../../../shared/jvm/class-path-queries';
import { OVERRIDES, ConfigData } from './config-data';
import { readConfigFile } from '../../../shared/jvm/properties/config-files';
import { type Profiles, accepts, expand } from './profiles';
import { type Choices, PropertyResolver } from '../../../shared/jvm/properties/property-resolver';
import {
  type Property,
  type PropertySource,
  type Setting,
  UNREAD,
  itemsIn,
  sourceOf,
} from '../../../shared/jvm/properties/property-source';
import { SEARCH_PROPERTIES, searchesOf } from './searches';

const NAMES_PROFILES = /profiles[._](active|default)|(ACTIVE|DEFAULT)_PROFILES_PROPERTY_NAME/i;
const CODE_NAMING_PROFILES = [
  {
    string: ['*profiles.active*', '*profiles.default*', '*PROFILES_ACTIVE*', '*PROFILES_DEFAULT*', '*profiles_active*'],
  },
  { names: ['ACTIVE_PROFILES_PROPERTY_NAME', 'DEFAULT_PROFILES_PROPERTY_NAME'] },
];
const INCLUDE = 'spring.profiles.include';
/** The texts that Spring converts to false. */
const OFF = /^\s*(false|off|no|0)\s*$/i;

/** The profiles and properties of one context. */
export class Environment {
  private active: Profiles;
  /** Those that are there before any bean definition is read. Like the next two, strongest first. */
  private readonly initial: PropertyResolver;
  private readonly fromAnnotations: PropertySource[] = [];
  private readonly fromPlaceholders: PropertySource[] = [];
  private resolver: PropertyResolver;
  private readonly problems: SyntaxProblem[] = [];

  constructor(
    private readonly program: JavaProgram,
    private readonly launch: Launch,
    private readonly parent?: Environment,
  ) {
    const isRelaxed = launch.isBoot || Boolean(parent?.resolver.isRelaxed);
    const [own, defaults] = [sourceFrom(launch.properties), sourceFrom(launch.defaultProperties)];
    const given = new PropertyResolver([own, defaults], isRelaxed);
    const stronger = [...this.unreadSources(given), own];
    const weaker = [...(launch.hasUnreadDefaults ? [UNREAD] : []), defaults];
    const searches = launch.isBoot ? searchesOf(launch.sourceSet, given) : [];
    const load = (): ConfigData[] =>
      searches.map((search) => new ConfigData(program, launch.sourceSet, search, stronger, weaker));
    const sourcesWith = (files: readonly ConfigData[]): PropertySource[] => [
      ...stronger,
      ...files.flatMap(({ sources }) => sources),
      ...weaker,
    ];

    const files = load();
    const early = new PropertyResolver(sourcesWith(files), isRelaxed);
    // Before Boot 2.4, a profile's own documents may include more profiles.
    const includedBy = (profile: string): PropertySource[] => {
      const trial = load();
      for (const one of trial) one.activate({ active: [profile], accepted: [profile], isFixed: true });
      return sourcesWith(trial);
    };
    const mayBeLegacy = searches[0]?.isLegacy || (launch.isBoot && !new Version(launch.sourceSet).isBootAtLeast(2, 4));
    this.active = this.readProfiles(early, mayBeLegacy ? includedBy : () => []);
    for (const one of files) one.activate(this.active);
    this.problems.push(...files.flatMap(({ problems }) => problems));
    this.initial = new PropertyResolver(sourcesWith(files), isRelaxed);
    this.resolver = this.withAddedFiles();
  }

  /** For the files that could be read only in part. */
  get notices(): Report[] {
    return [...new Set(this.problems)].map(malformed);
  }

  /** What `getActiveProfiles` gives. */
  get profiles(): readonly string[] {
    return this.active.active;
  }

  /** Every property that some run has, strongest first. */
  get properties(): Property[] {
    return this.resolver.sources.flatMap(({ properties }) => [...properties.values()].flat());
  }

  /** Adds a `@PropertySource`, which overrides only the earlier ones. */
  addFile(location: string): void {
    this.fromAnnotations.unshift(...this.sourcesAt(location));
    this.resolver = this.withAddedFiles();
  }

  /** Adds the files of a `<property-placeholder>`. Its later files override its earlier ones, and nothing else. */
  addPlaceholderFiles(locations: readonly string[]): void {
    this.fromPlaceholders.push(...locations.toReversed().flatMap((location) => this.sourcesAt(location)));
    this.resolver = this.withAddedFiles();
  }

  property(name: string): Setting<string | undefined> {
    return this.resolverOf(name).property(name);
  }

  /** Where a property is set, and whether something unread may set it. */
  settersOf(name: string): Choices<Property> {
    return this.resolverOf(name).settersOf(name);
  }

  /** No source of any run sets it, and none that is not read may. */
  isUnset(name: string): boolean {
    const { all, isOpen } = this.settersOf(name);
    return all.length === 0 && !isOpen;
  }

  /** No file or placeholder that is not read gives it a value. What a deployment may lay over the files does not count. */
  isReadInFull(name: string): boolean {
    const { sources, isRelaxed } = this.resolverOf(name);
    const resolver = new PropertyResolver(
      sources.filter((source) => source !== OVERRIDES),
      isRelaxed,
    );
    const { usual, isOpen } = resolver.settersOf(name);
    return !isOpen && (!usual || resolver.resolve(usual.value).isFixed);
  }

  /** The names of a text's placeholders, and of those in their values, that have neither a value nor a default. */
  unsetIn(text: string): string[] {
    return this.resolver.unsetIn(text);
  }

  /** The items of a property, whether it is written with commas, with indices or as a list of YAML. */
  list(name: string): Setting<string[]> {
    return this.resolverOf(name).list(name);
  }

  /** Some run may have this switch of `SpringApplication` on. */
  mayBeOn(name: string): boolean {
    const { all, isAlwaysSet, isOpen } = this.settersOf(name);
    return isOpen || all.some(({ value }) => !OFF.test(value)) || (!isAlwaysSet && this.isNamedInCode(name));
  }

  isUsuallyOn(name: string): boolean {
    return !OFF.test(this.property(name).value ?? 'false');
  }

  /** The text with its placeholders filled in; undefined if one has no value. */
  resolve(text: string): Setting<string | undefined> {
    return this.resolver.resolve(text);
  }

  /** Whether one of some profile expressions holds. */
  accepts(expressions: readonly string[]): Setting<boolean> {
    return accepts(this.active, expressions);
  }

  /** Does work as if other profiles were active. */
  under(profiles: readonly string[] | undefined, work: () => void): void {
    const { active } = this;
    if (profiles && active.isFixed)
      this.active = { active: profiles, accepted: profiles.length > 0 ? profiles : ['default'], isFixed: true };
    work();
    this.active = active;
  }

  /** `SpringApplication` takes its own settings before the context has a parent or reads a definition. */
  private resolverOf(name: string): PropertyResolver {
    return name.startsWith('spring.main.') ? this.initial : this.resolver;
  }

  private withAddedFiles(): PropertyResolver {
    const { initial, parent, fromAnnotations, fromPlaceholders } = this;
    const inherited = parent ? [...parent.initial.sources, ...parent.fromAnnotations] : [];
    return new PropertyResolver(
      [...initial.sources, ...inherited, ...fromAnnotations, ...fromPlaceholders],
      initial.isRelaxed,
    );
  }

  private sourcesAt(written: string): PropertySource[] {
    const { program, launch } = this;
    const { value: location, isFixed } = this.resolve(written);
    const files = location ? findResources(program, location, launch.sourceSet) : [];
    const sources = files.toReversed().flatMap((file) => {
      // Only a factory of the application's own makes sense of YAML here, so it is taken to have one.
      const format = /\.ya?ml$/.test(file) ? 'yaml' : file.endsWith('.xml') ? 'xml' : 'properties';
      const { documents, problem } = readConfigFile(program, file, format);
      if (problem) this.problems.push(problem);
      return documents.toReversed();
    });
    return isFixed && files.length > 0 ? sources : [UNREAD, ...sources];
  }

  /** What may override every source that is read. */
  private unreadSources(given: PropertyResolver): PropertySource[] {
    const { launch } = this;
    const isRedirected =
      launch.isBoot &&
      SEARCH_PROPERTIES.some((name) => {
        const { value, isFixed } = given.list(name);
        return !isFixed || (value.length === 0 && this.isNamedInCode('spring.config.') && this.isNamedInCode(name));
      });
    if (isRedirected || launch.properties.has('spring.application.json')) return [UNREAD];
    if (launch.hasUnreadSettings) return [launch.role === 'test' ? OVERRIDES : UNREAD];
    return launch.sourceSet.libraries.some(({ name }) => LIBRARIES.configurationServers.test(name)) ? [OVERRIDES] : [];
  }

  /** In the order of Boot's `Profiles`: those that code adds, the included ones, the active ones; each before its group. */
  private readProfiles(early: PropertyResolver, sourcesUnder: (profile: string) => PropertySource[]): Profiles {
    const { launch, parent, program } = this;
    const { profiles: configured } = program.workspace.configuration;
    let isSure = true;
    const listed = (name: string, resolver = early): string[] => {
      const { value, isFixed } = resolver.list(name);
      isSure &&= isFixed;
      return value;
    };
    // Unlike other lists, those of all sources count.
    const includedIn = (sources: readonly PropertySource[]): string[] =>
      sources.flatMap((source) => {
        if (source.maySet?.(INCLUDE)) isSure = false;
        if (!launch.isBoot || !itemsIn(source, INCLUDE)) return [];
        const others = early.sources.filter((other) => !itemsIn(other, INCLUDE));
        return listed(INCLUDE, new PropertyResolver([source, ...others], true));
      });
    const included = includedIn(early.sources);
    const membersOf = (profile: string): string[] => [
      ...(launch.isBoot ? listed(`spring.profiles.group.${profile}`) : []),
      ...includedIn(sourcesUnder(profile)).filter((name) => !included.includes(name)),
    ];

    const written = configured ?? listed('spring.profiles.active');
    const active = expand(
      [...(launch.profiles ?? []), ...included, ...written, ...(parent?.profiles ?? [])],
      membersOf,
    );
    const fallback = active.length > 0 ? [] : [listed('spring.profiles.default'), parent?.active.accepted, ['default']];
    const accepted = active.length > 0 ? active : expand(fallback.find((names) => names?.length) ?? [], membersOf);
    const isChosen =
      written.length > 0 || launch.profiles !== undefined || Boolean(parent?.active.isFixed) || this.isLeftAlone();
    return { active, accepted, isFixed: configured !== undefined || (isChosen && isSure) };
  }

  private isNamedInCode(search: string): boolean {
    return visibleFilesWhere(this.program, this.launch.sourceSet, { string: `*${search}*` }).some(
      ({ sourceSet }) => !sourceSet.test,
    );
  }

  /** It is a plain program, and nothing in the workspace hints that it is given profiles from outside. */
  private isLeftAlone(): boolean {
    const { launch, program } = this;
    return (
      Boolean(launch.isStandalone) &&
      !launch.isBoot &&
      !program.db.get(isAnywhere, CODE_NAMING_PROFILES) &&
      !isInAnyFile(program, ['.xml', '.properties', '.yml', '.yaml', '.gradle', '.kts'], NAMES_PROFILES)
    );
  }
}

function sourceFrom(properties: ReadonlyMap<string, string>): PropertySource {
  return sourceOf(Array.from(properties, ([name, value]) => ({ name, value })));
}
