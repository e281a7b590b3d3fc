import { lazy, uniqueBy } from '../../model/collections';
import type { Library, LibraryFiles } from '../types';
import { isPassedOn, variantOf } from './effective-pom';
import { type Dependency, type LibraryUse, type Module, Sources } from './modules';
import { type Coordinates, libraryName, parseCoordinates } from './pom-file';
import type { Repository } from './repository';
import { type BuildVariant, matchingVariants, variantsOf } from './variants';
import { inRange, isRange } from './versions';

interface Reached<T> {
  readonly target: T;
  readonly exclusions: readonly string[];
  /** The project whose build file led here. */
  readonly through: Module;
}

/** What one source set is compiled and run with. As in Maven, the nearest mention of a library decides its version. */
export class ClassPath {
  readonly sources: Sources[] = [];
  /** False if the scripts do not settle which variant of some library it gets. */
  isCertain = true;
  private readonly declared: Reached<LibraryUse>[] = [];
  private readonly module: Module;

  constructor(
    start: Sources,
    private readonly repository: Repository,
    variants: readonly BuildVariant[] = variantsOf(start),
  ) {
    this.module = start.module;
    const seen = new Set([start, ...variants.flatMap(({ sources }) => sources)]);
    const pending = [...seen].map((target): Reached<Sources> => ({ target, exclusions: [], through: start.module }));
    for (const { target: sources, exclusions } of pending) {
      this.sources.push(sources);
      for (const dependency of sources.dependencies) {
        const { target, passedOn } = dependency;
        if ((!passedOn && sources.module !== start.module) || isExcluded(dependency, exclusions)) continue;
        // Its variants say which of a project's own source sets go together.
        if (target instanceof Sources && target.module === sources.module && variantsOf(sources).length > 0) continue;
        const excluded = joined(exclusions, dependency.exclusions);
        if (!(target instanceof Sources)) this.declared.push({ target, exclusions: excluded, through: sources.module });
        else if (!seen.has(target)) {
          for (const part of this.partsOf(target, variants)) {
            if (!seen.has(part)) pending.push({ target: part, exclusions: excluded, through: sources.module });
            seen.add(part);
          }
        }
      }
    }
  }

  /** What a dependency on a source set brings of its own project. */
  private partsOf(target: Sources, consumers: readonly BuildVariant[]): Sources[] {
    const offered = variantsOf(target);
    if (offered.length === 0) return [target];
    if (target.name === 'testFixtures') return [target, ...this.partsOf(target.module.main, consumers)];
    const matches = (consumers.length === 0 ? [undefined] : consumers).map((one) => matchingVariants(offered, one));
    const parts = [...new Set([...matches.flat().flatMap(({ sources }) => sources), target])];
    this.isCertain &&= matches.flat().every(({ sources }) => parts.every((part) => sources.includes(part)));
    return parts;
  }

  readonly platforms = lazy(() =>
    uniqueBy(
      this.sources.flatMap(({ module }) => module.platforms),
      ({ name }) => name,
    ),
  );

  /** Those that the workspace's build files name. */
  readonly libraries = lazy((): Library[] => {
    const nearest = uniqueBy(this.declared, ({ target }) => target.name);
    const used = nearest.map((use) => ({ name: use.target.name, version: this.declaredVersion(use) }));
    return uniqueBy([...used, ...this.platforms()], ({ name }) => name);
  });

  /** Those, and what their poms bring along. `complete` is false if a pom is not on disk. */
  readonly resolved = lazy((): { files: LibraryFiles[]; complete: boolean } => {
    const files: LibraryFiles[] = [];
    const seen = new Set<string>();
    const pending = uniqueBy(this.declared, ({ target }) =>
      target.classifier ? `${target.name}:${target.classifier}` : target.name,
    ).map((use) => ({ ...use, target: { ...use.target, version: this.declaredVersion(use) } }));
    let complete = true;
    for (const {
      target: { name, version, classifier },
      exclusions,
      through,
    } of pending) {
      const ending = classifier ? `-${classifier}.jar` : '.jar';
      if (seen.has(name + ending)) continue;
      seen.add(name + ending);
      const coordinates = this.downloaded({ ...parseCoordinates(name), version }, ending);
      const pom = this.repository.pom(coordinates);
      const jar = this.repository.find(coordinates, ending);
      const sourceJar = jar || classifier ? undefined : this.repository.find(coordinates, '-sources.jar');
      if (jar || !['pom', 'bom'].includes(pom?.own.packaging ?? ''))
        files.push({
          name,
          version: coordinates.version,
          jar,
          sourceJar,
          unresolvedWithout: pom ? undefined : exclusions,
        });
      complete &&= pom !== undefined;
      for (const dependency of pom?.dependencies().filter(isPassedOn) ?? []) {
        const needed = libraryName(dependency);
        if (matchesAny(needed, exclusions)) continue;
        const target = {
          name: needed,
          version: this.module.pinnedVersion(needed) ?? dependency.version,
          classifier: variantOf(dependency),
        };
        pending.push({ target, exclusions: joined(exclusions, dependency.exclusions), through });
      }
    }
    return { files, complete };
  });

  versionOf(library: string): string | undefined {
    const use = this.declared.find(({ target }) => target.name === library);
    const declared = use ? this.declaredVersion(use) : this.platforms().find(({ name }) => name === library)?.version;
    if (declared && !isRange(declared)) return declared;
    const { files, complete } = this.resolved();
    const found = files.find(({ name }) => name === library)?.version ?? declared;
    // A library that is not downloaded may bring this one along, and then at the version that the build sets.
    return (
      found ??
      (complete && files.length > 0 ? undefined : (this.module.pinnedVersion(library) ?? this.platformVersion(library)))
    );
  }

  private declaredVersion({ target: { name, version }, through }: Reached<LibraryUse>): string | undefined {
    if (version && !isRange(version))
      return (through === this.module ? undefined : this.module.pinnedVersion(name)) ?? version;
    return this.module.pinnedVersion(name) ?? through.pinnedVersion(name) ?? version ?? this.platformVersion(name);
  }

  /** A BOM that is not on disk most likely gives its own group its own version. */
  private platformVersion(library: string): string | undefined {
    const { group } = parseCoordinates(library);
    const platforms = this.platforms().filter(
      ({ name, version }) => version && /(bom|dependencies|starter-parent)$/.test(name),
    );
    const inGroup = (matches: (own: string) => boolean): Library | undefined =>
      platforms.find(({ name }) => matches(parseCoordinates(name).group));
    return (
      inGroup((own) => own === group) ?? inGroup((own) => group.startsWith(`${own}.`) && own.split('.').length > 2)
    )?.version;
  }

  private downloaded(wanted: Coordinates, ending: string): Coordinates {
    const { version } = wanted;
    let range = version && isRange(version) ? version : undefined;
    // Gradle takes the highest version that anything asks for, and downloads only the poms of the others.
    const lostConflict =
      this.module.project.build === 'gradle' &&
      this.repository.find(wanted, '.pom') &&
      !this.repository.find(wanted, ending);
    if (!range && lostConflict) range = `[${version},)`;
    return {
      ...wanted,
      version: (range && this.repository.versionsOf(wanted).find((candidate) => inRange(candidate, range))) || version,
    };
  }
}

function joined(outer: readonly string[], own: readonly string[] = []): readonly string[] {
  return own.length === 0 ? outer : [...outer, ...own];
}

function isExcluded({ target }: Dependency, exclusions: readonly string[]): boolean {
  const name = target instanceof Sources ? target.module.libraryName : target.name;
  return name !== undefined && matchesAny(name, exclusions);
}

export function matchesAny(name: string, exclusions: readonly string[]): boolean {
  if (exclusions.length === 0) return false;
  const { group, artifact } = parseCoordinates(name);
  return [name, `${group}:*`, `*:${artifact}`, '*:*'].some((pattern) => exclusions.includes(pattern));
}
