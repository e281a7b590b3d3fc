import ignore, { type Ignore } from 'ignore';
import { cached } from '../model/collections';
import type { FileStore } from './file-store';
import { matcherOf } from './globs';
import { childOf, nameOf, parentOf } from './paths';
import type { DirectoryEntry } from './types';

const GRADLE_FILES = ['build.gradle', 'build.gradle.kts', 'settings.gradle', 'settings.gradle.kts'];

/** A folder of this name is build output only beside one of these. Elsewhere it is a package like any other. */
const OUTPUT_BESIDE = new Map([
  ['target', ['pom.xml', 'build.sbt', 'META-INF']],
  ['build', [...GRADLE_FILES, 'build.xml', 'package.json', 'src']],
  ['out', [...GRADLE_FILES, 'pom.xml', 'package.json', '.idea']],
  ['bin', [...GRADLE_FILES, '.classpath', 'build.properties']],
  ['dist', ['package.json', 'angular.json', 'project.json']],
  ['out-tsc', ['package.json']],
  ['coverage', ['package.json']],
]);

const JVM_SOURCE_ROOT = /(^|\/)src\/[^/]+\/(java|kotlin|scala|groovy)\//;
const GENERATED_SOURCES = /^generated(-(test-)?(sources?|src))?$/;

/** The `.gitignore` files that hold in a folder, innermost first. */
interface IgnoreRules {
  readonly directory: string;
  readonly rules: Ignore;
  readonly outer?: IgnoreRules;
}

interface Folder {
  readonly path: string;
  readonly realPath: string;
  readonly ignoreRules?: IgnoreRules;
  /** Nothing that Git ignores counts in here. */
  readonly generated?: boolean;
}

/** One walk over the root. Files meet the ignore rules only when asked for, since most never are. */
export class Walk {
  private readonly found: string[] = [];
  private readonly rulesByFolder = new Map<string, IgnoreRules | undefined>();
  private readonly visited = new Set<string>();
  private readonly links: (Folder & { readonly kind: DirectoryEntry['kind'] })[] = [];
  readonly isExcluded: (path: string) => boolean;

  /** `text` reads the `.gitignore` files, so that the caller can tell when the walk is out of date. */
  constructor(
    private readonly store: FileStore,
    private readonly text: (file: string) => string | undefined,
    exclude: readonly string[],
  ) {
    this.isExcluded = matcherOf(exclude);
    this.visit({ path: '', realPath: '' });
    this.followLinks();
  }

  files(suffix: string): string[] {
    return this.found.filter((file) => (file.endsWith(suffix) || `/${file}` === suffix) && this.keeps(file)).sort();
  }

  /** Whether the walk came to the path, or to its folder. A file that Git ignores there may still be read by name. */
  reaches(path: string): boolean {
    return this.rulesByFolder.has(path) || (this.rulesByFolder.has(parentOf(path)) && this.store.isFile(path));
  }

  private keeps(file: string): boolean {
    const folder = parentOf(file);
    return this.rulesByFolder.has(folder) && !this.isExcluded(file) && !isIgnored(this.rulesByFolder.get(folder), file);
  }

  private visit(start: Folder): void {
    const pending = [start];
    for (const folder of pending) {
      if (this.visited.has(folder.realPath)) continue;
      this.visited.add(folder.realPath);
      const entries = this.store.entries(folder.path);
      const ignoreRules = this.rulesIn(folder, entries);
      this.rulesByFolder.set(folder.path, ignoreRules);
      for (const { name, kind, isLink } of entries) {
        const path = childOf(folder.path, name);
        if (kind === 'file' && !isLink) {
          this.found.push(path);
          continue;
        }
        const realPath = isLink ? this.store.fileSystem.realPath(path) : childOf(folder.realPath, name);
        const child = { path, realPath, ignoreRules, generated: folder.generated };
        for (const next of kind === 'file' ? [child] : this.foldersToRead(child, entries)) {
          if (isLink) this.links.push({ ...next, kind });
          else pending.push(next);
        }
      }
    }
  }

  /** Links come last, so that a file is listed once, and under its own name if it has one in the workspace. */
  private followLinks(): void {
    const linkedFiles = new Set<string>();
    for (const link of this.links) {
      if (link.kind === 'directory') {
        const enclosesRoot = link.realPath.split('/').every((part) => part === '..' || part === '');
        if (!enclosesRoot) this.visit(link);
      } else if (!this.visited.has(parentOf(link.realPath)) && !linkedFiles.has(link.realPath)) {
        linkedFiles.add(link.realPath);
        this.found.push(link.path);
      }
    }
  }

  /** The folder itself, nothing, or the generated sources in it. */
  private foldersToRead(folder: Folder, siblings: readonly DirectoryEntry[]): Folder[] {
    const { path, realPath, ignoreRules } = folder;
    const name = nameOf(path);
    if (name.startsWith('.') || name === 'node_modules' || this.isExcluded(path)) return [];
    if (folder.generated) return [folder];
    if (this.isOutput(path, siblings)) {
      if (name !== 'target' && name !== 'build') return [];
      return this.store
        .entries(path)
        .filter((entry) => entry.kind === 'directory' && GENERATED_SOURCES.test(entry.name))
        .map((entry) => ({
          path: childOf(path, entry.name),
          realPath: childOf(realPath, entry.name),
          generated: true,
        }));
    }
    if (!isIgnored(ignoreRules, `${path}/`)) return [folder];
    // A rule such as `build/` is meant for output, and the compiler reads the package all the same.
    return OUTPUT_BESIDE.has(name) && JVM_SOURCE_ROOT.test(path) ? [{ path, realPath }] : [];
  }

  private isOutput(path: string, siblings: readonly DirectoryEntry[]): boolean {
    const markers = OUTPUT_BESIDE.get(nameOf(path));
    if (!markers || !siblings.some(({ name }) => markers.includes(name)) || JVM_SOURCE_ROOT.test(path)) return false;
    const has = (name: string): boolean => this.store.entries(path).some((entry) => entry.name === name);
    const isProject =
      has('pom.xml') || GRADLE_FILES.some(has) || (nameOf(path) !== 'dist' && has('package.json') && has('src'));
    return !isProject;
  }

  private rulesIn(
    { path, ignoreRules, generated }: Folder,
    entries: readonly DirectoryEntry[],
  ): IgnoreRules | undefined {
    if (generated || !entries.some(({ name }) => name === '.gitignore')) return ignoreRules;
    const rules = compileIgnoreFile(entries, this.text(childOf(path, '.gitignore')) ?? '');
    return { directory: path, rules, outer: ignoreRules };
  }
}

/** Compiled rules remember their answers, which makes the next walk quick. They last as long as the folder's listing. */
const compiled = new WeakMap<object, Map<string, Ignore>>();

function compileIgnoreFile(listing: object, text: string): Ignore {
  const byText = cached(compiled, listing, () => new Map<string, Ignore>());
  if (!byText.has(text)) byText.clear();
  return cached(byText, text, () => ignore({ ignorecase: false, allowRelativePaths: true }).add(text));
}

function isIgnored(innermost: IgnoreRules | undefined, path: string): boolean {
  for (let level = innermost; level; level = level.outer) {
    const { ignored, unignored } = level.rules.test(level.directory ? path.slice(level.directory.length + 1) : path);
    if (ignored || unignored) return ignored;
  }
  return false;
}
