import { cached, lazy, reachable, uniqueBy } from '../../model/collections';
import { type Coordinates, libraryName, type PomDependency, type PomFile } from './pom-file';

const MAX_PROPERTY_LENGTH = 2000;
const MAX_PROPERTY_DEPTH = 50;

export interface PomFinder {
  parentOf(pom: PomFile): PomFile | undefined;
  bom(coordinates: Coordinates): EffectivePom | undefined;
}

/** A pom with what it inherits and imports, and its properties filled in. */
export class EffectivePom {
  /** Itself, then its parents as far as they are on disk. */
  readonly lineage: readonly PomFile[];
  readonly coordinates: Coordinates;
  private readonly properties = new Map<string, string | undefined>();
  private depth = 0;

  constructor(
    readonly own: PomFile,
    private readonly finder: PomFinder,
  ) {
    this.lineage = [...reachable([own], (pom) => [finder.parentOf(pom)].filter((parent) => parent !== undefined))];
    this.coordinates = this.resolve(own);
  }

  readonly importedBoms = lazy(() => this.lineage.flatMap((pom) => pom.importedBoms.map((bom) => this.resolve(bom))));

  readonly dependencies = lazy((): PomDependency[] => {
    const declared = this.lineage
      .flatMap((pom) => pom.dependencies)
      .map((dependency) => this.resolveDependency(dependency));
    return uniqueBy(declared, (dependency) => `${libraryName(dependency)}:${variantOf(dependency)}`).map(
      (dependency) => {
        // Imported BOMs are many and large, and need not be opened for a dependency that has its version.
        const managed = dependency.version ? this.managedHere(dependency) : this.managed(dependency);
        return {
          ...dependency,
          version: dependency.version ?? managed?.version,
          scope: dependency.scope ?? managed?.scope,
          exclusions: [...dependency.exclusions, ...(managed?.exclusions ?? [])],
        };
      },
    );
  });

  /** Its entry in `dependencyManagement`, or in the first imported BOM that has one. */
  managed(wanted: Coordinates, asked = new Set<EffectivePom>()): PomDependency | undefined {
    if (asked.has(this)) return undefined;
    asked.add(this);
    let found = this.managedHere(wanted);
    for (const bom of this.importedBoms()) found ??= this.finder.bom(bom)?.managed(wanted, asked);
    return found;
  }

  /** What has no value stays as it is written. */
  interpolate(text: string): string {
    if (!text.includes('${')) return text;
    const whole =
      text.startsWith('${') && text.indexOf('}') === text.length - 1 ? this.property(text.slice(2, -1)) : undefined;
    return whole ?? text.replace(/\$\{([^${}]+)\}/g, (written, name: string) => this.property(name) ?? written);
  }

  resolve({ group, artifact, version = '' }: Coordinates): Coordinates {
    const resolved = this.interpolate(version);
    return {
      group: this.interpolate(group),
      artifact: this.interpolate(artifact),
      version: resolved === '' || resolved.includes('${') ? undefined : resolved,
    };
  }

  private managedHere(wanted: Coordinates & Partial<PomDependency>): PomDependency | undefined {
    const matches = (entry: PomDependency): boolean =>
      this.reads(entry.artifact, wanted.artifact) &&
      this.reads(entry.group, wanted.group) &&
      variantOf(entry) === variantOf(wanted);
    for (const { managed } of this.lineage) {
      const entry = managed.get(wanted.artifact)?.find(matches) ?? managed.get('')?.find(matches);
      if (entry) return this.resolveDependency(entry);
    }
    return undefined;
  }

  /** Most candidates differ before their first property, which spares filling it in. */
  private reads(written: string, value: string): boolean {
    const property = written.indexOf('${');
    return property < 0
      ? written === value
      : value.startsWith(written.slice(0, property)) && this.interpolate(written) === value;
  }

  private resolveDependency(dependency: PomDependency): PomDependency {
    const { scope, type, classifier, optional, exclusions, profile } = dependency;
    const { group, artifact, version } = this.resolve(dependency);
    return {
      group,
      artifact,
      version,
      type,
      optional,
      profile,
      scope: scope && this.interpolate(scope),
      classifier: classifier && this.interpolate(classifier),
      exclusions: exclusions.map((excluded) => this.interpolate(excluded)),
    };
  }

  private property(name: string): string | undefined {
    if (this.depth > MAX_PROPERTY_DEPTH) return undefined;
    return cached(this.properties, name, () => {
      // A property that names itself finds no value.
      this.properties.set(name, undefined);
      const written =
        this.builtInProperty(name) ?? this.lineage.find(({ properties }) => properties.has(name))?.properties.get(name);
      this.depth++;
      const value = written && this.interpolate(written);
      this.depth--;
      return value !== undefined && value.length <= MAX_PROPERTY_LENGTH ? value : undefined;
    });
  }

  private builtInProperty(name: string): string | undefined {
    const { own } = this;
    switch (name.replace(/^(project|pom)\.|^(?=parent\.|basedir$)/, '.')) {
      case '.groupId':
        return own.group;
      case '.artifactId':
        return own.artifact;
      case '.version':
        return own.version;
      case '.parent.groupId':
        return own.parent?.group;
      case '.parent.artifactId':
        return own.parent?.artifact;
      case '.parent.version':
        return own.parent?.version;
      case '.basedir':
        return '.';
      case '.build.directory':
        return 'target';
      default:
        return undefined;
    }
  }
}

/** Which of an artifact's jars is meant: `tests` for its test jar, and empty for the ordinary one. */
export function variantOf({ type, classifier }: Partial<PomDependency>): string {
  return classifier ?? (type === 'test-jar' ? 'tests' : '');
}

/** Whether those who depend on the pom get this dependency too. */
export function isPassedOn({ scope = 'compile', optional }: PomDependency): boolean {
  return !optional && (scope === 'compile' || scope === 'runtime');
}
