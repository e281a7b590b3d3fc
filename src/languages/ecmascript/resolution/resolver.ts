import { isBuiltin } from 'node:module';
import { cached } from '../../../model/collections';
import { below, childOf, parentOf, resolvePath } from '../../../workspace/paths';
import { bundlerPaths, type SearchPaths } from './bundler-aliases';
import { asObject, asStrings, type Files, type JsonObject, matchPattern, readJson, splitSpecifier } from './json-files';
import { foldersAround, TsConfigs } from './tsconfig';
import { isJavaScript, OUTPUT_FOLDER } from '../javascript-files';

/** What an import's specifier leads to. */
export type ModuleTarget =
  | { readonly kind: 'file'; readonly file: string }
  /** A package from outside the workspace, installed or not. */
  | { readonly kind: 'library'; readonly specifier: string }
  /** Meant to be in the workspace, but not there: generated, ignored or deleted. `path` is the same from every importer. */
  | { readonly kind: 'absent'; readonly path: string };

const SOURCE_ENDINGS = ['.ts', '.tsx', '/index.ts', '/index.tsx', '.mts', '.cts'];
const DECLARATION_ENDINGS = ['.d.ts', '/index.d.ts', '.d.mts', '.d.cts'];
const CODE_ENDINGS = ['.js', '/index.js', '.mjs', '.cjs', '.jsx', '/index.jsx'];
const OTHER_ENDINGS = [...DECLARATION_ENDINGS, ...CODE_ENDINGS];
const EXTENSION = /(\.d)?\.[cm]?[jt]sx?$/;
const SOURCE_OR_CODE_ENDINGS = [...SOURCE_ENDINGS, ...CODE_ENDINGS];
const NODE_PATH = /\bNODE_PATH=['"]?([^\s'"&]+)/g;

interface PackagePaths extends SearchPaths {
  /** Node looks in `node_modules` before the roots. */
  readonly dependencies: JsonObject;
}

/** Finds the source behind an import, with no build and no installed dependencies. */
export class Resolver {
  readonly configs: TsConfigs;
  private readonly targets = new Map<string, Map<string, ModuleTarget>>();
  private readonly manifests = new Map<string, JsonObject | undefined>();
  private readonly inPackages = new Map<string, ModuleTarget>();
  private readonly sources = new Map<string, Map<string, string | undefined>>();
  private readonly searchPaths = new Map<string, PackagePaths>();
  private readonly probed = new Map<string, string | undefined>();

  constructor(private readonly files: Files) {
    this.configs = new TsConfigs(files);
  }

  resolve(importer: string, specifier: string): ModuleTarget {
    const directory = parentOf(importer);
    // JavaScript means its neighbours' code, not their declarations.
    const endings = importer.includes('node_modules/') ? CODE_ENDINGS : SOURCE_OR_CODE_ENDINGS;
    const code =
      isJavaScript(importer) && specifier.startsWith('.')
        ? this.withEnding(resolvePath(directory, specifier), endings)
        : undefined;
    if (code) return { kind: 'file', file: this.files.canonical(code) };
    return cached(
      cached(this.targets, directory, () => new Map<string, ModuleTarget>()),
      specifier,
      () => {
        const target = this.find(directory, specifier);
        return target.kind === 'file' ? { kind: 'file', file: this.files.canonical(target.file) } : target;
      },
    );
  }

  /** The source of a file or folder that a manifest names, even by its compiled path (`lib/browser/module`). */
  sourceOf(packageDirectory: string, path: string): string | undefined {
    return cached(
      cached(this.sources, packageDirectory, () => new Map<string, string | undefined>()),
      path,
      () => {
        const file = this.findSource(packageDirectory, path);
        return file && this.files.canonical(file);
      },
    );
  }

  /** How Node loads a file's output. Undefined where a bundler decides. */
  formatOf(file: string): 'commonjs' | 'module' | undefined {
    if (/\.[cm][jt]s$/.test(file)) return /\.c[jt]s$/.test(file) ? 'commonjs' : 'module';
    const { module = '' } = isJavaScript(file) ? { module: 'node' } : this.configs.at(parentOf(file));
    if (!module.startsWith('node')) return module === 'commonjs' ? module : undefined;
    return this.packageAround(parentOf(file))?.manifest.type === 'module' ? 'module' : 'commonjs';
  }

  /** The declarations and the compiled code behind an import of an installed package. */
  installed(importer: string, specifier: string): { readonly types?: string; readonly code?: string } | undefined {
    const { name, path } = splitSpecifier(specifier);
    const directory = foldersAround(parentOf(importer))
      .map((folder) => childOf(folder, `node_modules/${name}`))
      .find((candidate) => this.manifest(candidate));
    if (directory === undefined) return undefined;
    const entries = entriesOf(this.manifest(directory) ?? {}, path).map((entry) => resolvePath(directory, entry));
    return {
      types: firstOf(entries, (entry) => this.withEnding(entry, DECLARATION_ENDINGS)),
      code: firstOf(entries, (entry) => this.withEnding(entry, CODE_ENDINGS)),
    };
  }

  private find(directory: string, specifier: string): ModuleTarget {
    if (/^\.\.?(\/|$)/.test(specifier)) {
      const path = resolvePath(directory, specifier);
      return targetOf(this.probe(path) ?? this.inOutputFolder(path), path);
    }
    const { paths, baseUrl } = this.configs.at(directory);
    const aliases = paths ? matchPattern(paths, specifier, asStrings).map((path) => resolvePath('', path)) : [];
    const own = aliases.filter((path) => !path.includes('node_modules/'));
    const file =
      firstOf(own, (path) => this.probe(path) ?? this.inOutputFolder(path)) ??
      (baseUrl === undefined ? undefined : this.probe(resolvePath(baseUrl, specifier))) ??
      this.byManifest(directory, specifier);
    if (file) return { kind: 'file', file };
    if (specifier.startsWith('#')) return this.packageImport(directory, specifier);
    return cached(this.inPackages, specifier, () => {
      const { name, path } = splitSpecifier(specifier);
      const folder = this.files.packageDirectory(name);
      if (folder !== undefined) return targetOf(this.entryOf(folder, path), specifier);
      return /^(@\/|~|src\/)/.test(specifier) ? { kind: 'absent', path: specifier } : { kind: 'library', specifier };
    });
  }

  /** Without a compiler, a package has `NODE_PATH` in its scripts, or the aliases of `module-alias`, Babel or a bundler. */
  private pathsAt(directory: string): PackagePaths {
    return cached(this.searchPaths, directory, () => {
      const { directory: home = '', manifest = {} } = this.packageAround(directory) ?? {};
      if (home !== directory) return this.pathsAt(home);
      const dependencies = { ...asObject(manifest.devDependencies), ...asObject(manifest.dependencies) };
      const scripts = asStrings(Object.values(asObject(manifest.scripts) ?? {})).join(' ');
      const written = [...scripts.matchAll(NODE_PATH)].flatMap(([, list = '']) => list.split(':'));
      const listed = Object.entries(asObject(manifest._moduleAliases) ?? {}).flatMap(([alias, target]) =>
        asStrings(target).map((path) => ({ alias, path: resolvePath(home, path) })),
      );
      const bundled = bundlerPaths(this.files, home);
      // A bundler's alias for a package is a shim for one platform.
      const own = bundled.aliases.filter(
        ({ alias }) => !(splitSpecifier(alias).name in dependencies) && !isBuiltin(alias),
      );
      return {
        roots: [...new Set([...written.map((path) => resolvePath(home, path)), ...bundled.roots])],
        aliases: [...listed, ...own],
        dependencies,
      };
    });
  }

  private byManifest(directory: string, specifier: string): string | undefined {
    const { roots, aliases, dependencies } = this.pathsAt(directory);
    const aliased = firstOf(aliases, ({ alias, path }) => {
      const rest = below(alias, specifier);
      return rest === undefined ? undefined : this.probe(resolvePath(path, rest));
    });
    if (aliased || roots.length === 0 || isBuiltin(specifier) || splitSpecifier(specifier).name in dependencies)
      return aliased;
    return firstOf(roots, (root) => this.probe(resolvePath(root, specifier)));
  }

  private findSource(packageDirectory: string, path: string): string | undefined {
    const written = resolvePath(packageDirectory, path);
    const { outDir, rootDir } = this.configs.at(packageDirectory);
    const roots = [...(rootDir === undefined ? [] : [rootDir]), childOf(packageDirectory, 'src'), packageDirectory];
    const rests = [outDir === undefined ? undefined : below(outDir, written)].filter((rest) => rest !== undefined);
    const parts = resolvePath('', path).split('/');
    for (let depth = 1; OUTPUT_FOLDER.test(parts[depth - 1] ?? ''); depth++) rests.push(parts.slice(depth).join('/'));
    rests.push(parts.join('/'));
    const inRoots = (rest: string): string | undefined =>
      firstOf(roots, (root) => this.withEnding(resolvePath(root, rest), SOURCE_ENDINGS));
    return (
      this.withEnding(written, SOURCE_ENDINGS) ?? firstOf(rests, inRoots) ?? this.withEnding(written, OTHER_ENDINGS)
    );
  }

  private entryOf(directory: string, path: string): string | undefined {
    return firstOf(entriesOf(this.manifest(directory) ?? {}, path), (entry) => this.sourceOf(directory, entry));
  }

  private packageImport(directory: string, specifier: string): ModuleTarget {
    const around = this.packageAround(directory);
    const entries = matchPattern(asObject(around?.manifest.imports) ?? {}, specifier, conditionalTargets);
    return targetOf(around && firstOf(entries, (entry) => this.sourceOf(around.directory, entry)), specifier);
  }

  /** A path that leads to a package's folder, or into its build output. */
  private inOutputFolder(path: string): string | undefined {
    const around = this.packageAround(path);
    const rest = around && below(around.directory, path);
    return around && rest !== undefined && (rest === '' || OUTPUT_FOLDER.test(rest.split('/')[0] ?? ''))
      ? this.entryOf(around.directory, rest)
      : undefined;
  }

  private packageAround(path: string): { directory: string; manifest: JsonObject } | undefined {
    return firstOf(foldersAround(path), (directory) => {
      const manifest = this.manifest(directory);
      return manifest && { directory, manifest };
    });
  }

  private manifest(directory: string): JsonObject | undefined {
    return cached(this.manifests, directory, () => readJson(this.files, childOf(directory, 'package.json')));
  }

  private probe(path: string): string | undefined {
    return cached(
      this.probed,
      path,
      () => this.withEnding(path, SOURCE_ENDINGS) ?? this.withEnding(path, OTHER_ENDINGS),
    );
  }

  private withEnding(path: string, endings: readonly string[]): string | undefined {
    const stem = path.replace(EXTENSION, '');
    return firstOf(endings, (ending) => {
      const file = stem === '' ? ending.slice(1) : stem + ending;
      return this.files.isFile(file) ? file : undefined;
    });
  }
}

/** The paths in a package that an import of it may mean, best first. */
function entriesOf(manifest: JsonObject, path: string): string[] {
  const table = asObject(manifest.exports);
  const bySubpath = table && Object.keys(table).some((key) => key.startsWith('.')) ? table : { '.': manifest.exports };
  const exported = matchPattern(bySubpath, path === '' ? '.' : `./${path}`, conditionalTargets);
  if (path !== '') return [...exported, path];
  const fields = ['source', 'types', 'typings', 'main', 'module'].flatMap((field) => asStrings(manifest[field]));
  return [...exported, ...fields, 'index', 'public-api', 'public_api'];
}

function conditionalTargets(entry: unknown): string[] {
  if (typeof entry === 'string') return [entry];
  return typeof entry === 'object' && entry !== null ? Object.values(entry).flatMap(conditionalTargets) : [];
}

function targetOf(file: string | undefined, path: string): ModuleTarget {
  return file === undefined ? { kind: 'absent', path } : { kind: 'file', file };
}

function firstOf<V, R>(values: readonly V[], attempt: (value: V) => R | undefined): R | undefined {
  for (const value of values) {
    const result = attempt(value);
    if (result !== undefined) return result;
  }
  return undefined;
}
