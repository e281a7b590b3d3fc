import { cached, lazy } from '../../model/collections';
import type { Finding } from '../../model/finding';
import { below, childOf, isOutsideRoot, parentOf, upward } from '../paths';
import type { FileSystem, LibraryFiles, SourceSet, Variant } from '../types';
import type { BuildFiles } from './build-files';
import { coexistenceOn } from './choices';
import { ClassPath } from './class-path';
import { agreed, type Compilation, isUncompiled } from './compilation';
import { addGradleModules } from './gradle/build';
import { addMavenModules } from './maven';
import { isTestSetName, Module, Modules, type Sources } from './modules';
import { addBundles } from './osgi';
import { Repository } from './repository';
import { type BuildVariant, variantsOf } from './variants';
import { plainVersion } from './versions';

const TEST_FOLDER = /^(src\/test|src-test|tests?|target\/generated-test-sources|(.*\/)?javatests)(\/|$)/;

/** The Maven, Gradle and OSGi projects of a workspace. */
export class JvmProjects {
  private readonly modules = new Modules();
  private readonly repository: Repository;
  /** Holds the files that no build file claims. */
  private readonly loose = new Module({ name: '', directory: '', build: 'none' });
  private readonly sourceSets = new Map<Sources, SourceSet>();
  private readonly classPaths = new Map<SourceSet, () => ClassPath>();
  private readonly byFolder = new Map<string, SourceSet>();
  private readonly codeByFolder = new Map<string, SourceSet>();
  private readonly compilations = new Map<Sources, readonly Compilation[]>();
  private readonly versions = new Map<string, string | undefined>();

  constructor(
    private readonly files: BuildFiles,
    fileSystem: FileSystem,
  ) {
    this.repository = new Repository(fileSystem);
    const linkers = [
      addBundles(files, this.modules),
      addMavenModules(files, this.repository, this.modules),
      addGradleModules(files, this.repository, this.modules),
    ];
    for (const link of linkers) link();
    this.widenUnreadable();
  }

  get notices(): readonly Finding[] {
    return this.modules.notices;
  }

  sourceSetOf(file: string): SourceSet {
    const folder = parentOf(file);
    const isCode = /\.(java|kt)$/.test(file);
    return cached(isCode ? this.codeByFolder : this.byFolder, folder, () =>
      this.sourceSet(this.sourcesIn(folder, isCode)),
    );
  }

  /** The source folders outside the root that projects inside it are compiled with, where the root is a part of a larger build. */
  readonly foldersOutsideRoot = lazy((): string[] => {
    const isOutside = ({ project }: Pick<Module, 'project'>): boolean => isOutsideRoot(project.directory);
    const all = [...this.modules.byDirectory.values()];
    if (!all.some(isOutside)) return [];
    const inside = all.filter((module) => !isOutside(module)).flatMap(({ sourceSets }) => [...sourceSets.values()]);
    const needed = new Set(inside.flatMap((sources) => new ClassPath(sources, this.repository).sources));
    const usual = [...needed].map(({ module, name }) => childOf(module.project.directory, `src/${name}`));
    const named = [...this.modules.sourceFolders].flatMap(([folder, sources]) => (needed.has(sources) ? folder : []));
    return [...new Set([...usual, ...named])].filter(isOutsideRoot);
  });

  versionOf(file: string, library: string): string | undefined {
    const sourceSet = this.sourceSetOf(file);
    return cached(this.versions, `${sourceSet.id} ${library}`, () =>
      plainVersion(this.classPaths.get(sourceSet)?.().versionOf(library)),
    );
  }

  libraryFilesOf(sourceSet: SourceSet): readonly LibraryFiles[] {
    return this.classPaths.get(sourceSet)?.().resolved().files ?? [];
  }

  /** Seeing too much rarely causes a false error; seeing too little always does. */
  private widenUnreadable(): void {
    const all = [...this.modules.byDirectory.values()];
    const additions = [this.loose, ...all.filter(({ seesEverything }) => seesEverything)].map((module) => {
      const dependsOnIt = (other: Module): boolean =>
        other.main.dependencies.some(({ target }) => target === module.main);
      return { module, others: all.filter((other) => other !== module && !other.onlyTests && !dependsOnIt(other)) };
    });
    for (const { module, others } of additions) {
      for (const other of others) module.main.sees(other.main);
      module.hasGuessedDependencies ||= others.length > 0;
    }
  }

  private sourcesIn(folder: string, isCode: boolean): Sources {
    for (const directory of upward(folder)) {
      const module = this.modules.byDirectory.get(directory);
      const sources = this.modules.sourceFolders.get(directory);
      const inner = below(directory, folder) ?? '';
      if (isCode && module && !sources && this.leavesOut(module, inner))
        return module.uncompiledSources(inner.split('/', inner.startsWith('src/') ? 3 : 1).join('/'));
      const byConvention = module?.sources(sourceSetName(inner, module));
      if (sources && !byConvention?.test) return sources;
      if (byConvention) return byConvention;
    }
    return this.loose.sources(isTestSetName(sourceSetName(folder, this.loose)) ? 'test' : 'main');
  }

  private leavesOut(module: Module, folder: string): boolean {
    const { build, directory } = module.project;
    if (build === 'osgi' || /^src\/[^/]+\/(java|kotlin)(\/|$)/.test(folder)) return false;
    const hasUsualSources = this.files
      .folders(childOf(directory, 'src/main'))
      .some((name) => name === 'java' || name === 'kotlin');
    return this.compilationsOf(module.main).every((one) => isUncompiled(folder, one, hasUsualSources));
  }

  private compilationsOf(sources: Sources): readonly Compilation[] {
    return cached(this.compilations, sources, () => sources.module.compilations.map((read) => read(sources.test)));
  }

  private sourceSet(sources: Sources): SourceSet {
    return cached(this.sourceSets, sources, () => {
      const { project } = sources.module;
      const classPath = lazy(() => new ClassPath(sources, this.repository));
      const variants = lazy(() => variantsOf(sources).map((variant) => this.variant(sources, variant)));
      const visible = lazy(() => new Set(classPath().sources.map((seen) => this.sourceSet(seen))));
      const compilations = (): readonly Compilation[] => this.compilationsOf(sources);
      const fact = <K extends keyof Compilation>(name: K): Compilation[K] | undefined =>
        agreed(compilations().map((compilation) => compilation[name]));
      const sourceSet: SourceSet = {
        id: `${project.build}:${project.directory}:${sources.name}`,
        project,
        test: sources.test,
        uncompiled: sources.uncompiled,
        get keepsParameterNames() {
          return fact('keepsParameterNames');
        },
        get keepsDebugInformation() {
          return fact('keepsDebugInformation');
        },
        get packaging() {
          return fact('packaging');
        },
        get kotlin() {
          return compilations().find(({ kotlin }) => kotlin)?.kotlin;
        },
        hasSetting: (name) => compilations().some(({ mentions }) => mentions.some((text) => text.includes(name))),
        hasBoth: (first, second) => coexistenceOn(classPath().sources, [first.project, second.project]),
        get hasGuessedClassPath() {
          return classPath().sources.some(({ module }) => module.hasGuessedDependencies);
        },
        get variants() {
          return variants().length > 0 ? variants() : undefined;
        },
        get visible() {
          return visible();
        },
        get libraries() {
          return classPath().libraries();
        },
      };
      this.classPaths.set(sourceSet, classPath);
      return sourceSet;
    });
  }

  private variant(sources: Sources, built: BuildVariant): Variant {
    const { id, project, test } = this.sourceSet(sources);
    const classPath = new ClassPath(sources, this.repository, [built]);
    const variant: Variant = {
      id: `${id}@${built.name}`,
      name: built.name,
      platforms: built.platforms,
      project,
      test,
      isCertain: built.isCertain && classPath.isCertain,
      visible: new Set(classPath.sources.map((seen) => this.sourceSet(seen))),
      get libraries() {
        return classPath.libraries();
      },
    };
    this.classPaths.set(variant, () => classPath);
    return variant;
  }
}

/** By the usual layouts. `folder` is relative to the module. */
function sourceSetName(folder: string, module: Module): string {
  const conventional = /(?:^|\/)src\/([^/]+)\/(?:java|kotlin|scala|groovy|resources)(?:\/|$)/.exec(folder)?.[1];
  const generated = /^build\/generated[^/]*(?:\/sources\/[^/]+(?:\/java)?|\/source\/[^/]+|\/ksp)?\/([^/]+)/.exec(
    folder,
  )?.[1];
  const name = conventional ?? generated;
  if (name === undefined) return TEST_FOLDER.test(folder) ? 'test' : 'main';
  if (module.sourceSets.has(name) && name !== 'test') return name;
  if (!isTestSetName(name)) return 'main';
  return module.project.build === 'gradle' && conventional ? name : 'test';
}
