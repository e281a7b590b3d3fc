import picomatch from 'picomatch';
import satisfies from 'semver/functions/satisfies';
import valid from 'semver/functions/valid';
import { parse as parseYaml } from 'yaml';
import { cached, flatMap, lazy, reachable, remembered, uniqueBy } from '../../model/collections';
import type { Finding } from '../../model/finding';
import { type Json, objectOf, textOf } from '../json';
import { ABOVE_ROOT, below, childOf, isOutsideRoot, nameOf, parentOf, resolvePath, upward } from '../paths';
import type { Library, Project, SourceSet } from '../types';
import type { BuildFiles } from './build-files';
import { LOCK_FILES, type LockFile, dependencyNames } from './lock-files';
import { readSettings } from './npm-settings';
import { plainVersion } from './versions';

const TEST_FILE = /[.-](spec|test|e2e[^./]*|cy|stories)\.[cm]?[jt]sx?$/;
const TEST_FOLDER = /^(tests?|e2e|cypress|__tests__|__mocks__)$/;
/** Ends a `**` that meets a loop of links. Packages under the root are found at any depth without it. */
const MAX_GLOB_DEPTH = 8;

interface Package {
  readonly project: Project;
  readonly json: Json;
  readonly notice?: Finding;
}

/** The npm packages of a workspace, and of the monorepo around it. */
export class NpmProjects {
  private readonly packages = new Map<string, Package | undefined>();
  private readonly pnpmFiles = new Map<string, Json>();
  private readonly sourceSets = new Map<string, SourceSet>();
  private readonly byFile = new Map<string, SourceSet>();
  private readonly versions = new Map<string, string | undefined>();
  private readonly lockFiles = new Map<string, LockFile | undefined>();
  private readonly lockedDependencies = new Map<string, readonly string[] | undefined>();
  private readonly loose: Package = { project: { name: '', directory: '', build: 'none' }, json: {} };

  constructor(private readonly files: BuildFiles) {}

  get notices(): Finding[] {
    return this.listed().flatMap(({ notice }) => notice ?? []);
  }

  sourceSetOf(file: string): SourceSet {
    return cached(this.byFile, file, () => {
      const owner = this.packagesAround(parentOf(file))[0] ?? this.loose;
      return this.sourceSet(owner, this.isTest(file, owner.project));
    });
  }

  packageNamed(name: string): Project | undefined {
    return this.byName().get(name)?.project;
  }

  versionOf(file: string, library: string): string | undefined {
    const sourceSet = this.sourceSetOf(file);
    return cached(this.versions, `${sourceSet.id} ${library}`, () => {
      const declared = sourceSet.libraries.find(({ name }) => name === library)?.version;
      return (
        this.resolvedVersionOf(file, library) ??
        plainVersion(declared ?? textOf(this.byName().get(library)?.json.version))
      );
    });
  }

  resolvedVersionOf(file: string, library: string): string | undefined {
    const { project, libraries } = this.sourceSetOf(file);
    const installed = this.installed(project.directory, library);
    if (installed) return plainVersion(textOf(installed.json.version));
    const declared = libraries.find(({ name }) => name === library)?.version;
    return declared && !valid(declared)
      ? plainVersion(this.lockedVersion(project.directory, library, declared))
      : undefined;
  }

  dependenciesOfLibrary(file: string, library: string): readonly string[] | undefined {
    const { directory } = this.sourceSetOf(file).project;
    const installed = this.installed(directory, library);
    if (installed && !installed.notice) return dependencyNames(installed.json);
    const lock = this.lockAround(directory);
    return (
      lock && cached(this.lockedDependencies, `${lock.folder} ${library}`, () => lock.file.dependenciesOf(library))
    );
  }

  private installed(directory: string, library: string): Package | undefined {
    for (const folder of foldersAround(directory)) {
      const found = this.packageIn(childOf(folder, `node_modules/${library}`));
      if (found) return found;
    }
    return undefined;
  }

  /** A lock file that is older than the range does not count: the next install replaces its entry. */
  private lockedVersion(directory: string, library: string, range: string): string | undefined {
    const lock = this.lockAround(directory);
    const version = lock?.file.versionOf(this.pathBetween(lock.folder, directory), library, range);
    return version && satisfies(version, range, { includePrerelease: true }) ? version : undefined;
  }

  /** The root does not know its own name, so from above it the way down is looked for among the monorepo's folders. */
  private pathBetween(outer: string, inner: string): string {
    const known = below(outer, inner);
    if (known !== undefined || isOutsideRoot(inner)) return known ?? '';
    const depth = ABOVE_ROOT.indexOf(outer);
    const names = ABOVE_ROOT.slice(0, depth + 1).map((parent, level) =>
      this.files
        .folders(parent)
        .find((name) => this.files.canonical(childOf(parent, name)) === (ABOVE_ROOT[level - 1] ?? '')),
    );
    return [...names.reverse(), inner].filter(Boolean).join('/');
  }

  private lockAround(directory: string): { readonly folder: string; readonly file: LockFile } | undefined {
    for (const folder of foldersAround(directory)) {
      const file = cached(this.lockFiles, folder, () => {
        const [name, open] = [...LOCK_FILES].find(([one]) => this.files.isFile(childOf(folder, one))) ?? [];
        return name === undefined ? undefined : open?.(this.files.text(childOf(folder, name)) ?? '');
      });
      if (file) return { folder, file };
    }
    return undefined;
  }

  private readonly listed = lazy(() =>
    this.files.files('/package.json').flatMap((file) => this.packageIn(parentOf(file)) ?? []),
  );

  /** Members of a declared workspace come first, so that an example or a fixture does not take their name. */
  private readonly byName = lazy(() => {
    const monorepo = ['', ...ABOVE_ROOT].find((directory) => this.memberPatterns(directory).length > 0);
    const members = monorepo === undefined ? [] : this.membersOf(monorepo);
    const others = this.listed().filter(
      ({ project }) => !project.directory.split('/').some((name) => TEST_FOLDER.test(name)),
    );
    const named = [...members, ...others].filter(({ json }) => textOf(json.name));
    return new Map(uniqueBy(named, ({ project }) => project.name).map((found) => [found.project.name, found]));
  });

  private memberPatterns(directory: string): string[] {
    const { workspaces } = this.packageIn(directory)?.json ?? {};
    const patterns =
      [workspaces, objectOf(workspaces).packages, this.pnpmFile(directory).packages].find(Array.isArray) ?? [];
    return patterns.flatMap((pattern) => textOf(pattern) || []);
  }

  private membersOf(monorepo: string): Package[] {
    const patterns = this.memberPatterns(monorepo);
    const leftOut = patterns
      .filter((pattern) => /^!./.test(pattern))
      .map((pattern) => resolvePath(monorepo, pattern.slice(1)));
    const isLeftOut = picomatch(leftOut.filter((pattern) => pattern !== ''));
    return patterns
      .filter((pattern) => !pattern.startsWith('!'))
      .flatMap((pattern) =>
        pattern.split('/').reduce((folders, part) => folders.flatMap((folder) => this.step(folder, part)), [monorepo]),
      )
      .flatMap((folder) => (isLeftOut(folder) ? [] : (this.packageIn(this.files.canonical(folder)) ?? [])));
  }

  /** The folders that one part of a glob leads to. */
  private step(folder: string, part: string, depth = 0): string[] {
    if (!/[*?{[]/.test(part)) return [resolvePath(folder, part)];
    const matches = picomatch(part);
    const children = this.files
      .folders(folder)
      .filter((name) => name !== 'node_modules' && matches(name))
      .map((name) => childOf(folder, name));
    if (part !== '**') return children;
    const isLeaf = depth >= MAX_GLOB_DEPTH || (depth > 0 && this.packageIn(folder));
    return [folder, ...(isLeaf ? [] : children.flatMap((child) => this.step(child, part, depth + 1)))];
  }

  private sourceSet(owner: Package, test: boolean): SourceSet {
    const { project } = owner;
    const id = `${project.build === 'npm' ? 'npm' : 'script'}:${project.directory}:${test ? 'test' : 'main'}`;
    return cached(this.sourceSets, id, () => {
      const packages = lazy(() => [...reachable([owner], (user) => this.packagesUsedBy(user))]);
      const visible = lazy(() => new Set([sourceSet, ...packages().map((seen) => this.sourceSet(seen, false))]));
      // Package managers hoist, so what an enclosing package installs is there too.
      const libraries = lazy(() => {
        const declared = flatMap(
          [owner, ...this.packagesAround(project.directory), ...packages()],
          this.dependenciesOf,
        );
        const external = declared.filter(({ name }) => !this.byName().has(name));
        return uniqueBy([...external.filter(({ version }) => plainVersion(version)), ...external], ({ name }) => name);
      });
      const sourceSet: SourceSet = {
        id,
        project,
        test,
        get visible() {
          return visible();
        },
        get libraries() {
          return libraries();
        },
      };
      return sourceSet;
    });
  }

  private packagesUsedBy(user: Package): readonly Package[] {
    if (user === this.loose || user.notice) return this.listed();
    return this.dependenciesOf(user).flatMap(({ name }) => this.byName().get(name) ?? []);
  }

  private readonly dependenciesOf = remembered(({ json, project }: Package): Library[] =>
    [json.dependencies, json.devDependencies, json.optionalDependencies, json.peerDependencies]
      .flatMap((section) => Object.entries(objectOf(section)))
      .map(([name, range]) => ({ name, version: this.rangeOf(name, textOf(range), project.directory) })),
  );

  private rangeOf(name: string, written: string | undefined, directory: string): string | undefined {
    if (!written?.startsWith('catalog:')) return written?.replace(/^npm:(@?[^@]+@)?/, '');
    const catalog = written.slice('catalog:'.length) || 'default';
    const holders = foldersAround(directory).flatMap((folder) => {
      const json = this.packageIn(folder)?.json ?? {};
      return [this.pnpmFile(folder), json, objectOf(json.workspaces)];
    });
    const catalogs = holders.map((holder) =>
      objectOf({ default: holder.catalog, ...objectOf(holder.catalogs) }[catalog]),
    );
    return catalogs.map((entries) => textOf(entries[name])).find((range) => range !== undefined);
  }

  private isTest(file: string, { directory }: Project): boolean {
    if (TEST_FILE.test(file)) return true;
    const inside = isOutsideRoot(directory) && !isOutsideRoot(file) ? '' : directory;
    return [...upward(parentOf(file))].some((folder) => {
      const name = nameOf(folder);
      if (!TEST_FOLDER.test(name) || !below(inside, folder)) return false;
      // An application about exams has a feature called `tests`.
      const isFeature =
        /(^|\/)src\//.test(folder) &&
        ['controller', 'component', 'service'].some((kind) => this.files.isFile(`${folder}/${name}.${kind}.ts`));
      return !isFeature;
    });
  }

  /** Nearest first. A file that only sets `"type"` or names an entry point makes no package. */
  private packagesAround(directory: string): Package[] {
    return foldersAround(directory)
      .flatMap((folder) => this.packageIn(folder) ?? [])
      .filter(
        ({ json, notice }) => notice ?? json.name ?? json.dependencies ?? json.devDependencies ?? json.workspaces,
      );
  }

  private packageIn(directory: string): Package | undefined {
    return cached(this.packages, directory, () => {
      const manifest = childOf(directory, 'package.json');
      const text = this.files.text(manifest);
      if (text === undefined) return undefined;
      const { value, notice } = readSettings(manifest, text, 'The versions of its libraries may be missed.');
      const json = objectOf(value);
      return {
        project: { name: textOf(json.name) ?? nameOf(directory), directory, build: 'npm', manifest },
        json,
        notice,
      };
    });
  }

  private pnpmFile(directory: string): Json {
    return cached(this.pnpmFiles, directory, () => {
      const text = this.files.text(childOf(directory, 'pnpm-workspace.yaml'));
      try {
        return text ? objectOf(parseYaml(text, { schema: 'failsafe', logLevel: 'silent' })) : {};
      } catch {
        return {};
      }
    });
  }
}

function foldersAround(directory: string): string[] {
  const folders = [...upward(directory)];
  const outermost = folders.at(-1) ?? '';
  return outermost === '' || ABOVE_ROOT.includes(outermost)
    ? [...folders, ...ABOVE_ROOT.slice(ABOVE_ROOT.indexOf(outermost) + 1)]
    : folders;
}
