import { append, cached } from '../../model/collections';
import type { Finding } from '../../model/finding';
import { parentOf, upward } from '../paths';
import type { Library, Project } from '../types';
import type { Compilation } from './compilation';
import type { BuildVariant } from './variants';

/** A library that a build file, or another library's pom, asks for. */
export interface LibraryUse extends Library {
  /** Which of its jars, if not the ordinary one. */
  readonly classifier?: string;
}

export interface Dependency {
  readonly target: Sources | LibraryUse;
  /** Whether other projects get it along with these sources. */
  readonly passedOn: boolean;
  /** Names of what it must not bring along; either half of a name may be `*`. */
  readonly exclusions?: readonly string[];
  /** The Maven profile or the branch of a script that declares it. Compared by identity. */
  readonly choice?: unknown;
}

/** What a multiplatform project calls its main sources and its tests. */
const COMMON_SOURCE_SETS = new Map([
  ['commonMain', 'main'],
  ['commonTest', 'test'],
]);

/** A source set while the build files are read. */
export class Sources {
  readonly dependencies: Dependency[] = [];

  constructor(
    readonly module: Module,
    readonly name: string,
    readonly uncompiled = false,
  ) {}

  get test(): boolean {
    return (
      this.uncompiled ||
      this.module.onlyTests ||
      (isTestSetName(this.name) && !this.module.productionSets.has(this.name))
    );
  }

  sees(target: Sources): void {
    this.dependencies.push({ target, passedOn: true });
  }
}

/** A JVM project while the build files are read. Where a folder has two kinds of build file, both add to it. */
export class Module {
  readonly sourceSets = new Map<string, Sources>();
  /** Parents, BOMs and plugins from outside the workspace. */
  readonly platforms: Library[] = [];
  /** Each gives the version to which the build pins a library, wherever the library comes from. */
  readonly pins: ((library: string) => string | undefined)[] = [];
  /** One for each of its build files. */
  readonly compilations: ((test: boolean) => Compilation)[] = [];
  /** `group:artifact`, by which other builds know it. */
  libraryName?: string;
  /** Only an Android or a multiplatform project has any. */
  variants: readonly BuildVariant[] = [];
  /** The source sets of flavors and build types, which hold no tests whatever their names. */
  readonly productionSets = new Set<string>();
  onlyTests = false;
  /** Its dependencies could not be read. */
  seesEverything = false;
  /** It sees projects that it may not depend on. */
  hasGuessedDependencies = false;

  private readonly uncompiled = new Map<string, Sources>();

  constructor(readonly project: Project) {}

  get main(): Sources {
    return this.sources('main');
  }

  sources(written: string): Sources {
    const name = COMMON_SOURCE_SETS.get(written) ?? written;
    return cached(this.sourceSets, name, () => {
      const sources = new Sources(this, name);
      if (name !== 'main') sources.sees(this.main);
      // Builds wire integration tests to the unit tests' helpers in too many ways to read.
      if (isTestSetName(name) && !['test', 'testFixtures', 'testing'].includes(name))
        sources.sees(this.sources('test'));
      return sources;
    });
  }

  /** For the files under one of its folders that no compiler gets. */
  uncompiledSources(folder: string): Sources {
    return cached(this.uncompiled, folder, () => {
      const sources = new Sources(this, `uncompiled/${folder}`, true);
      sources.sees(this.sources('test'));
      return sources;
    });
  }

  pinnedVersion(library: string): string | undefined {
    let version: string | undefined;
    for (const pin of this.pins) version ??= pin(library);
    return version;
  }
}

export class Modules {
  readonly byDirectory = new Map<string, Module>();
  /** Source folders that a build file names. */
  readonly sourceFolders = new Map<string, Sources>();
  readonly notices: Finding[] = [];
  private readonly byLibraryName = new Map<string, Module[]>();

  add(project: Project): Module {
    return cached(this.byDirectory, project.directory, () => new Module(project));
  }

  publish(module: Module, libraryName: string): void {
    module.libraryName ??= libraryName;
    append(this.byLibraryName, libraryName, module);
  }

  /** Where copies of a build sit side by side, the one nearest to `from`. */
  published(libraryName: string, from: Module): Module | undefined {
    const candidates = (this.byLibraryName.get(libraryName) ?? []).filter((module) => module !== from);
    return nearest(candidates, ({ project }) => project.directory, from.project.directory);
  }

  /** A folder that several projects compile belongs to the first, and the others see it. */
  addSourceFolder(folder: string, sources: Sources): void {
    const owner = cached(this.sourceFolders, folder, () => sources);
    if (owner.module !== sources.module) sources.sees(owner);
  }
}

export function nearest<V>(
  candidates: readonly V[],
  pathOf: (candidate: V) => string,
  directory: string,
): V | undefined {
  if (candidates.length < 2) return candidates[0];
  for (const shared of upward(directory)) {
    const found = candidates.find(
      (candidate) => pathOf(candidate) === shared || [...upward(parentOf(pathOf(candidate)))].includes(shared),
    );
    if (found) return found;
  }
  return candidates[0];
}

export function isTestSetName(name: string): boolean {
  return /^(test|it$|itest|e2e|jmh|integration$|acceptance$)|Test|-tests?$/.test(name);
}
