import type { JavaProgram } from '../../../../languages/jvm/program';
import type { SyntaxProblem } from '../../../../languages/markup/problems';
import type { SourceSet } from '../../../../workspace/types';
import { thirdParties } from '../loading/class-path';
import { readConfigFile } from '../../../shared/jvm/properties/config-files';
import { type Location, Locator, type Reference, parseLocation } from './locations';
import { type Profiles, accepts } from './profiles';
import { PropertyResolver } from '../../../shared/jvm/properties/property-resolver';
import {
  EVERY_RUN,
  type PropertySource,
  type Setting,
  UNREAD,
  bothHold,
  itemsIn,
  mayHold,
  relaxed,
  splitAtCommas,
  under,
} from '../../../shared/jvm/properties/property-source';

/** Values that a deployment may lay over the files, such as a configuration server's. It is not taken to choose profiles. */
export const OVERRIDES: PropertySource = { ...UNREAD, maySet: (name) => !name.startsWith('spring.profiles.') };

const IMPORT = 'spring.config.import';
/** Two groups, weakest first. Within a group, a profile's file overrides all the plain ones. */
const DEFAULT_LOCATIONS = ['classpath:/;classpath:/config/', 'file:./;file:./config/;file:./config/*/'];

/** How Boot is told to look for files. */
export interface Search {
  /** `application`, or `bootstrap` for Spring Cloud. */
  readonly names: readonly string[];
  /** In place of the default ones. */
  readonly locations?: readonly string[];
  /** The additional locations and imports that code gives, weakest first. */
  readonly additions: readonly string[];
  /** The rules of Boot before 2.4. */
  readonly isLegacy: boolean;
  readonly applies: Setting<boolean>;
}

/** A document, or the search itself, with what it imports. */
interface Contributor {
  readonly source?: PropertySource;
  readonly reference?: Reference;
  /** The profile of its file. */
  readonly profile?: string;
  /** The profile expressions of which one must hold; empty for every run. */
  readonly onProfiles: readonly string[];
  /** Ignores `onProfiles`. */
  readonly applies: Setting<boolean>;
  imports?: readonly (readonly Location[])[];
  /** Imported before and after the profiles were known, strongest first. */
  before?: Contributor[];
  after?: Contributor[];
}

/** Boot's configuration files. As in Boot's `ConfigDataEnvironment`, they are loaded first without profiles and then with them. */
export class ConfigData {
  readonly problems: SyntaxProblem[] = [];
  private readonly locator: Locator;
  private readonly loaded = new Set<string>();
  private readonly roots: Contributor[];
  private profiles?: Profiles;

  /** `stronger` and `weaker` are the sources around the files. */
  constructor(
    private readonly program: JavaProgram,
    private readonly sourceSet: SourceSet,
    private readonly search: Search,
    private readonly stronger: readonly PropertySource[],
    private readonly weaker: readonly PropertySource[],
  ) {
    const { locations, additions, applies } = search;
    this.locator = new Locator(program, sourceSet);
    const groups = [
      ...(locations ?? DEFAULT_LOCATIONS).map((group) => this.groupOf(group, locations === undefined)),
      ...additions.map((group) => this.groupOf(group, false)),
    ];
    this.roots = groups.reverse().map((group) => ({ onProfiles: [], applies, imports: [group] }));
    for (const root of this.roots) this.process(root);
  }

  /** Strongest first. Without those of profiles, until `activate` is called. */
  get sources(): PropertySource[] {
    const all = this.roots.flatMap(inOrder);
    if (this.search.isLegacy) all.sort((a, b) => this.legacyRankOf(b) - this.legacyRankOf(a));
    return all.flatMap((one) => {
      const applies = this.appliesTo(one);
      return one.source && applies && mayHold(applies) ? [under(applies, one.source)] : [];
    });
  }

  activate(profiles: Profiles): void {
    this.profiles = profiles;
    for (const root of this.roots) this.process(root);
  }

  /** Undefined while it waits for the profiles. */
  private appliesTo({ applies, onProfiles }: Contributor): Setting<boolean> | undefined {
    if (onProfiles.length === 0) return applies;
    return this.profiles && bothHold(applies, accepts(this.profiles, onProfiles));
  }

  /** Before 2.4 the later profile won, wherever its document was. */
  private legacyRankOf({ profile, onProfiles }: Contributor): number {
    const named = [profile ?? '', ...onProfiles.flatMap((expression) => expression.split(/[\s&|()]+/))];
    const last = this.profiles?.accepted.findLastIndex((name) => named.includes(name)) ?? -1;
    return last >= 0 ? last + 2 : Number(profile !== undefined || onProfiles.length > 0);
  }

  private process(contributor: Contributor): void {
    const applies = this.appliesTo(contributor);
    if (!applies || !mayHold(applies)) return;
    const isFirstTime = !contributor.before && !contributor.after;
    contributor.imports ??= this.importsOf(contributor);
    const children = contributor.imports
      .toReversed()
      .flatMap((group) => [
        ...this.loadProfiles(group, applies),
        ...(isFirstTime ? this.loadPlain(group, applies) : []),
      ]);
    contributor[this.profiles ? 'after' : 'before'] = children;
    for (const child of [...(contributor.after ?? []), ...(contributor.before ?? [])]) this.process(child);
  }

  private importsOf(contributor: Contributor): Location[][] {
    const { source, reference } = contributor;
    if (!source || this.search.isLegacy) return [];
    const unread = [{ isOptional: false, isServer: false }];
    if (source.maySet) return source.maySet(IMPORT) ? [unread] : [];
    return (itemsIn(source, IMPORT) ?? []).flatMap((item) => {
      const { value, isFixed } = this.resolver().resolve(item);
      const groups = splitAtCommas(value ?? '').map((group) => this.groupOf(group, false, reference));
      // Other runs import something else.
      const others = isFixed ? [] : splitAtCommas(item).map((one) => parseLocation(one, [], reference));
      return [...groups, ...others.map(({ isOptional, isServer }) => [{ isOptional, isServer }])];
    });
  }

  private groupOf(written: string, isDefault: boolean, importer?: Reference): Location[] {
    const locations = written.split(';').map((one) => parseLocation(one, this.search.names, importer));
    return isDefault ? locations.filter((location) => this.hasFiles(location)) : locations;
  }

  private hasFiles({ references = [] }: Location): boolean {
    return references.some((one) => this.locator.find(one).length + this.locator.profilesOf(one).length > 0);
  }

  private loadPlain(group: readonly Location[], applies: Setting<boolean>): Contributor[] {
    return group.toReversed().flatMap((location): Contributor[] => {
      if (this.hasFiles(location))
        return (location.references ?? []).toReversed().flatMap((reference) => this.load(reference, applies));
      const source = this.standInFor(location);
      return source ? [{ source, onProfiles: [], applies, imports: [] }] : [];
    });
  }

  /** For a location of which the workspace has nothing. */
  private standInFor({ references, isOptional, isServer }: Location): PropertySource | undefined {
    if (!isOptional && !isServer) return UNREAD;
    const isNowhere = references?.[0]?.scheme === 'classpath' && thirdParties(this.sourceSet).length === 0;
    return isNowhere ? undefined : OVERRIDES;
  }

  private loadProfiles(group: readonly Location[], applies: Setting<boolean>): Contributor[] {
    if (!this.profiles) return [];
    const { accepted, isFixed } = this.profiles;
    const references = group.flatMap((location) => location.references ?? []).reverse();
    const others = isFixed ? [] : references.flatMap((reference) => this.locator.profilesOf(reference));
    return [...new Set([...accepted, ...others])].reverse().flatMap((profile) => {
      const isActive = bothHold(applies, { value: accepted.includes(profile), isFixed });
      return references.flatMap((reference) => this.load(reference, isActive, profile));
    });
  }

  /** A file is loaded once, however often it is imported. */
  private load(reference: Reference, given: Setting<boolean>, profile?: string): Contributor[] {
    const format = this.search.isLegacy && reference.format === 'documents' ? 'properties' : reference.format;
    return this.locator
      .find(reference, profile)
      .toReversed()
      .flatMap(({ file, applies: isThere }) => {
        const applies = bothHold(given, isThere);
        // An import that only some runs make must not use up the file for the others.
        const id = `${file} ${applies.value}`;
        if (this.loaded.has(id)) return [];
        this.loaded.add(id);
        const { documents, problem } = readConfigFile(this.program, file, format);
        if (problem) this.problems.push(problem);
        return documents.toReversed().map((source) => ({
          source,
          reference,
          profile,
          ...this.activationOf(source, applies),
        }));
      });
  }

  private activationOf(source: PropertySource, given: Setting<boolean>): Pick<Contributor, 'onProfiles' | 'applies'> {
    const written = itemsIn(source, 'spring.config.activate.on-profile') ?? itemsIn(source, 'spring.profiles') ?? [];
    const resolved = written.map((item) => this.resolver().resolve(item));
    const applies = bothHold(
      given,
      this.isOnPlatform(itemsIn(source, 'spring.config.activate.on-cloud-platform')?.[0]),
    );
    return resolved.every(({ isFixed }) => isFixed)
      ? { onProfiles: resolved.flatMap(({ value = '' }) => splitAtCommas(value)), applies }
      : { onProfiles: [], applies: bothHold(applies, { value: false, isFixed: false }) };
  }

  /** Boot detects the platform from the environment. */
  private isOnPlatform(platform: string | undefined): Setting<boolean> {
    return platform ? { value: relaxed(platform.trim()) === 'none', isFixed: false } : EVERY_RUN;
  }

  private resolver(): PropertyResolver {
    return new PropertyResolver([...this.stronger, ...this.sources, ...this.weaker], true);
  }
}

/** An import overrides the document that makes it. */
function inOrder(contributor: Contributor): Contributor[] {
  return [...[...(contributor.after ?? []), ...(contributor.before ?? [])].flatMap(inOrder), contributor];
}
