import fs from 'node:fs';
import path from 'node:path';
import type { Analysis } from '../analysis/types';
import { combined, type Part } from '../ide/combined';
import { uniqueBy } from '../model/collections';
import type { Finding } from '../model/finding';
import { CONFIGURATION_FILE } from '../workspace/configuration';
import { analyzeFolder, requireReadableFolder } from './analyze-folder';
import type { Terminal } from './terminal';

const BUILD_FILES = [
  'package.json',
  'pom.xml',
  'settings.gradle',
  'settings.gradle.kts',
  'build.gradle',
  'build.gradle.kts',
];

/** What the paths on a command line ask to have checked. */
export interface Scope {
  /** Where the paths in results start: the one folder that was given, or else the current one. */
  readonly directory: string;
  /** Each is analyzed whole. */
  readonly roots: readonly string[];
  readonly files: readonly string[];
  /** Whether a path in the results is one of the files, or lies in one of the folders. */
  includes(file: string): boolean;
}

export function scopeOf(paths: readonly string[]): Scope {
  const absent = paths.find((given) => !fs.existsSync(given));
  if (absent !== undefined) throw new Error(`there is no folder or file '${absent}'`);
  const files = paths.filter((given) => !fs.statSync(given).isDirectory());
  const folders = paths.filter((given) => !files.includes(given));
  if (files.length === 0 && folders.length <= 1) {
    const [directory = '.'] = folders;
    return { directory, roots: [directory], files, includes: () => true };
  }
  folders.forEach(requireReadableFolder);
  const wanted = [...folders, ...files].map(realPathOf);
  const roots = [...folders.map(realPathOf), ...files.map((file) => rootAround(realPathOf(file)))];
  return {
    directory: '.',
    roots: [...new Set(roots)].map((root) => path.relative('.', root) || '.'),
    files,
    includes: (file) => wanted.some((one) => holds(one, path.resolve(file))),
  };
}

/** `emptyRoots` have no container. */
export async function analyzeScope(
  { directory, roots, files }: Scope,
  terminal: Terminal,
): Promise<{ analysis: Analysis; emptyRoots: string[] }> {
  const parts: (Part & { root: string })[] = [];
  for (const root of roots) {
    const pathOf = (file: string): string =>
      path.isAbsolute(file) ? file : path.relative('.', path.resolve(root, file)).replaceAll(path.sep, '/') || '.';
    parts.push({ root, pathOf, analysis: await analyzeFolder(root, terminal) });
  }
  const empty = parts.filter(({ analysis }) => analysis.graphs.length === 0).map(({ root }) => root);
  // A list of changed files may well hold some of a project that has no container.
  const emptyRoots = files.length > 0 && empty.length < roots.length ? [] : empty;
  const [first] = parts;
  if (first?.root === directory && parts.length === 1) return { analysis: first.analysis, emptyRoots };
  const analysis = combined(parts);
  // One root may lie in another.
  const findings = uniqueBy(analysis.findings, ({ span, code, message }) => JSON.stringify([span, code, message]));
  return { analysis: { ...analysis, findings }, emptyRoots };
}

/** A finding concerns the files that it is met in, and those that its notes point at. */
export function concerns({ span, alsoAt = [], notes = [] }: Finding, includes: (file: string) => boolean): boolean {
  return [span, ...alsoAt, ...notes.flatMap((note) => note.span ?? [])].some(({ file }) => includes(file));
}

/** The nearest folder with a configuration, or else the outermost build in the repository, which sees every use of the file. */
function rootAround(file: string): string {
  const around = [path.dirname(file)];
  for (const folder of around)
    if (!has(folder, '.git') && path.dirname(folder) !== folder) around.push(path.dirname(folder));
  const here = around.indexOf(process.cwd());
  const isInRepository = around.some((folder) => has(folder, '.git'));
  const builds = around.filter((folder) => BUILD_FILES.some((name) => has(folder, name)));
  // With no repository to stop at, a build file far above may be a stranger's.
  const build = isInRepository ? builds.at(-1) : (builds.findLast((one) => around.indexOf(one) <= here) ?? builds[0]);
  const fallback = isInRepository ? around.at(-1) : around[here];
  return around.find((folder) => has(folder, CONFIGURATION_FILE)) ?? build ?? fallback ?? path.dirname(file);
}

function has(folder: string, name: string): boolean {
  return fs.existsSync(path.join(folder, name));
}

function holds(outer: string, inner: string): boolean {
  return inner === outer || inner.startsWith(path.join(outer, path.sep));
}

function realPathOf(given: string): string {
  return fs.realpathSync(given);
}
