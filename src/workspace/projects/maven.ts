import { cached, groupBy, reachable } from '../../model/collections';
import { ABOVE_ROOT, childOf, isAbsolute, isOutsideRoot, nameOf, parentOf, resolvePath } from '../paths';
import { brokenBuildFile, type BuildFiles, SEES_EVERYTHING } from './build-files';
import { EffectivePom, isPassedOn, type PomFinder, variantOf } from './effective-pom';
import { mavenCompilation } from './maven-compilation';
import { type Module, type Modules, nearest } from './modules';
import { type Coordinates, libraryName, parseCoordinates, type PomFile, readPom } from './pom-file';
import type { Repository } from './repository';

/** Adds a module for each pom.xml. What it returns adds their dependencies, once every kind of build has added its modules. */
export function addMavenModules(files: BuildFiles, repository: Repository, modules: Modules): () => void {
  const poms = new WorkspacePoms(files, repository);
  const broken = new Set<string>();
  const added = poms.listed.map((file) => {
    const pom = poms.effective(file);
    const directory = parentOf(file.file);
    const module = modules.add({
      name: pom.coordinates.artifact || nameOf(directory),
      directory,
      build: 'maven',
      manifest: file.file,
    });
    modules.publish(module, libraryName(pom.coordinates));
    module.compilations.push((test) => mavenCompilation(pom, files, test));
    module.onlyTests ||= file.packaging === 'eclipse-test-plugin';
    for (const { file: path, problem } of pom.lineage) {
      if (!problem || isAbsolute(path)) continue;
      if (!broken.has(path))
        modules.notices.push(brokenBuildFile(path, problem.span.start, problem.reason, SEES_EVERYTHING));
      broken.add(path);
      module.seesEverything = true;
    }
    return { pom, module };
  });
  return () => {
    const nameless = added.filter(({ pom }) => pom.own.problem && !pom.own.artifact);
    for (const { pom, module } of added) {
      addDependencies(pom, module, modules);
      addPlatforms(pom, module, poms);
      for (const { path, test } of pom.lineage.flatMap(({ sourceFolders }) => sourceFolders)) {
        modules.addSourceFolder(
          resolvePath(module.project.directory, pom.interpolate(path)),
          module.sources(test ? 'test' : 'main'),
        );
      }
      // Nobody can be seen to depend on a module whose name is lost, so anybody may.
      for (const lost of nameless) module.main.sees(lost.module.main);
      module.hasGuessedDependencies ||= nameless.length > 0;
    }
  };
}

function addDependencies(pom: EffectivePom, module: Module, modules: Modules): void {
  const pinned = new Map<string, string | undefined>();
  module.pins.push((library) => cached(pinned, library, () => pom.managed(parseCoordinates(library))?.version));
  for (const dependency of pom.dependencies()) {
    // Maven 4 infers the group of another subproject.
    const name = libraryName({ ...dependency, group: dependency.group || pom.coordinates.group });
    const classifier = variantOf(dependency);
    const target = modules.published(name, module)?.sources(classifier === 'tests' ? 'test' : 'main') ?? {
      name,
      version: dependency.version,
      classifier,
    };
    const sources = module.sources(/^test(-only|-runtime)?$/.test(dependency.scope ?? '') ? 'test' : 'main');
    const { exclusions, profile: choice } = dependency;
    sources.dependencies.push({ target, passedOn: isPassedOn(dependency), exclusions, choice });
  }
}

function addPlatforms(pom: EffectivePom, module: Module, poms: WorkspacePoms, seen = new Set([pom])): void {
  const parents = pom.lineage.flatMap(({ parent }) => (parent ? pom.resolve(parent) : []));
  const boms = pom.lineage.flatMap(({ file, importedBoms }) =>
    isAbsolute(file) ? [] : importedBoms.map((bom) => pom.resolve(bom)),
  );
  for (const platform of [...parents, ...boms]) {
    const own = poms.named(platform, module.project.directory);
    if (!own) module.platforms.push({ name: libraryName(platform), version: platform.version });
    const bom = own && boms.includes(platform) ? poms.effective(own) : undefined;
    if (bom && !seen.has(bom)) addPlatforms(bom, module, poms, seen.add(bom));
  }
}

/** Looks in the workspace first, and then among the downloads. */
class WorkspacePoms implements PomFinder {
  readonly listed: readonly PomFile[];
  private readonly byPath = new Map<string, PomFile | undefined>();
  private readonly byName: ReadonlyMap<string, PomFile[]>;
  private readonly effectivePoms = new Map<PomFile, EffectivePom>();

  constructor(
    private readonly files: BuildFiles,
    private readonly repository: Repository,
  ) {
    // An empty pom with no sources beside it is a leftover, which matters only if another names it as its parent.
    const isLeftover = (file: string): boolean =>
      files.text(file)?.trim() === '' && !files.folders(parentOf(file)).includes('src');
    const inside = files
      .files('/pom.xml')
      .filter((file) => !isLeftover(file))
      .flatMap((file) => this.at(file) ?? readPom(file, '', 'all'));
    this.listed = [...inside, ...this.aroundRoot(inside)];
    this.byName = groupBy(this.listed, libraryName);
  }

  effective(pom: PomFile): EffectivePom {
    return cached(this.effectivePoms, pom, () => new EffectivePom(pom, this));
  }

  named(coordinates: Coordinates, from: string): PomFile | undefined {
    return nearest(this.byName.get(libraryName(coordinates)) ?? [], ({ file }) => parentOf(file), from);
  }

  parentOf({ file, parent }: PomFile): PomFile | undefined {
    if (!parent) return undefined;
    if (isAbsolute(file)) return this.repository.pomFile(parent);
    const beside = this.atRelativePath(file, parent.relativePath);
    if (beside && (beside.artifact === parent.artifact || (beside.problem && !beside.artifact))) return beside;
    return this.named(parent, parentOf(file)) ?? this.repository.pomFile(parent);
  }

  bom(coordinates: Coordinates): EffectivePom | undefined {
    const own = this.named(coordinates, '');
    return own ? this.effective(own) : this.repository.pom(coordinates);
  }

  private at(file: string): PomFile | undefined {
    return cached(this.byPath, file, () => {
      const text = this.files.text(file);
      // A pom that leads back to itself finds no parent.
      this.byPath.set(file, undefined);
      return text === undefined ? undefined : this.withInferredParent(readPom(file, text, 'all'));
    });
  }

  private atRelativePath(file: string, relativePath: string): PomFile | undefined {
    const path = resolvePath(parentOf(file), relativePath);
    const [folder, name] = path.endsWith('.xml') ? [parentOf(path), nameOf(path)] : [path, 'pom.xml'];
    return relativePath === '' ? undefined : this.at(childOf(this.files.canonical(folder), name));
  }

  /** The other modules of a build that the root is a part of. */
  private aroundRoot(inside: readonly PomFile[]): PomFile[] {
    const subprojectsOf = (pom: PomFile): PomFile[] => {
      // Maven 4 takes every folder with a pom, unless some are listed.
      const discovers = pom.packaging === 'pom' && pom.subprojects.length === 0;
      const paths = discovers ? this.files.folders(parentOf(pom.file)) : pom.subprojects;
      return isOutsideRoot(pom.file) ? paths.flatMap((path) => this.atRelativePath(pom.file, path) ?? []) : [];
    };
    const builds = (inside.length > 0 ? ABOVE_ROOT : [])
      .flatMap((folder) => this.at(childOf(folder, 'pom.xml')) ?? [])
      .map((top) => [...reachable([top], subprojectsOf)])
      .filter((poms) => poms.some((pom) => inside.includes(pom)));
    return [...new Set(builds.flat())].filter(({ file }) => isOutsideRoot(file) && nameOf(file) === 'pom.xml');
  }

  /** Maven 4 takes what `<parent>` leaves out from the pom at its relative path. */
  private withInferredParent(pom: PomFile): PomFile {
    const { file, parent } = pom;
    if (!parent || (parent.group && parent.artifact && parent.version)) return pom;
    const found = this.atRelativePath(file, parent.relativePath);
    if (!found || (parent.artifact && parent.artifact !== found.artifact)) return pom;
    const { group, artifact, version } = found;
    return {
      ...pom,
      group: pom.group || group,
      version: pom.version ?? version,
      parent: { ...parent, group, artifact, version },
    };
  }
}
