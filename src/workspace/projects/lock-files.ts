import { parse as parseYaml } from 'yaml';
import { cached, groupBy, lazy } from '../../model/collections';
import { type Json, objectOf, parseLeniently, textOf } from '../json';
import { childOf, upward } from '../paths';

/** What a package manager has settled on. Lock files run to megabytes, so only the entries that are asked for are parsed. */
export interface LockFile {
  /** `importer` is the folder of the package that asks for the library in this range, relative to the lock file. */
  versionOf(importer: string, library: string, range: string): string | undefined;
  /** The packages that any locked version of a library names, peers included. Undefined where the format does not list them all. */
  dependenciesOf(library: string): readonly string[] | undefined;
}

/** By file name. Where a folder has several, the first counts. */
export const LOCK_FILES: ReadonlyMap<string, (text: string) => LockFile> = new Map([
  ['pnpm-lock.yaml', pnpmLock],
  ['yarn.lock', yarnLock],
  ['bun.lock', bunLock],
  ['npm-shrinkwrap.json', npmLock],
  ['package-lock.json', npmLock],
]);

/** Of a package.json, or of an entry that copies its sections. */
export function dependencyNames({ dependencies, optionalDependencies, peerDependencies }: Json): string[] {
  return [dependencies, optionalDependencies, peerDependencies].flatMap((section) => Object.keys(objectOf(section)));
}

function npmLock(text: string): LockFile {
  const lock = lazy(() => objectOf(parseLeniently(text)));
  const packages = (): Json => objectOf(lock().packages);
  return {
    versionOf(importer, library) {
      const installed = [...upward(importer)].map((folder) => packages()[childOf(folder, `node_modules/${library}`)]);
      return textOf(objectOf(installed.find(Boolean) ?? objectOf(lock().dependencies)[library]).version);
    },
    dependenciesOf(library) {
      const paths = Object.keys(packages()).filter((path) => `/${path}`.endsWith(`/node_modules/${library}`));
      return namesIn(paths.map((path) => packages()[path]));
    },
  };
}

function bunLock(text: string): LockFile {
  // An entry is a list: `name@version`, the registry, and the sections of its package.json.
  const entries = lazy(() => Object.values(objectOf(objectOf(parseLeniently(text)).packages)).filter(isList));
  const copiesOf = (library: string): (readonly unknown[])[] =>
    entries().filter(([id]) => textOf(id)?.startsWith(`${library}@`));
  return {
    versionOf(_, library) {
      const [only, ...others] = new Set(copiesOf(library).map(([id]) => textOf(id)?.slice(library.length + 1)));
      return others.length === 0 ? only : undefined;
    },
    dependenciesOf: (library) => namesIn(copiesOf(library).map((entry) => entry[2])),
  };
}

function yarnLock(text: string): LockFile {
  const byName = lazy(() => groupBy(text.split(/\r?\n(?=\S)/), (block) => /^"?(@?[^@\s]+)@/.exec(block)?.[1]));
  const isClassic = !text.includes('__metadata:');
  const descriptorsOf = (block: string): string[] =>
    block.slice(0, block.search(/:\r?$/m)).replaceAll('"', '').split(', ');
  const copiesOf = (library: string): string[] => byName().get(library) ?? [];
  return {
    versionOf(_, library, range) {
      const wanted = [`${library}@${range}`, `${library}@npm:${range}`];
      const block = copiesOf(library).find((one) => descriptorsOf(one).some((written) => wanted.includes(written)));
      return block && /^ {2}version:? "?([^"\s]+)/m.exec(block)?.[1];
    },
    // Yarn 1 leaves out peers, by which most libraries depend on a framework's packages.
    dependenciesOf: (library) => (isClassic ? undefined : namesIn(copiesOf(library).map(valueOfBlock))),
  };
}

function pnpmLock(text: string): LockFile {
  const sections = lazy(() => text.split(/\r?\n(?=\w)/));
  const section = (name: string): string => sections().findLast((one) => one.startsWith(`${name}:`)) ?? '';
  const blocksOf = (name: string): string[] =>
    section(name)
      .split(/\r?\n(?= {2}\S)/)
      .slice(1);
  const keyOf = (block: string): string => block.trimStart().replace(/^['"]?\/?/, '');
  const [importers, packages] = [
    lazy(() => blocksOf('importers')),
    lazy(() => [...blocksOf('packages'), ...blocksOf('snapshots')]),
  ];
  const parsed = new Map<string, unknown>();
  const valueOf = (block: string): unknown => cached(parsed, block, valueOfBlock);
  return {
    versionOf(importer, library) {
      const block = importers().find((one) => /^[^'":]*/.exec(keyOf(one))?.[0] === (importer || '.'));
      // Before version 9, the lock file of a single package has its sections at the top.
      const locked = ['dependencies', 'devDependencies', 'optionalDependencies']
        .map((name) => objectOf(block ? objectOf(valueOf(block))[name] : valueOf(section(name)))[library])
        .find(Boolean);
      return /^\d[^(_]*/.exec(textOf(locked) ?? textOf(objectOf(locked).version) ?? '')?.[0];
    },
    dependenciesOf(library) {
      const isCopy = (block: string): boolean =>
        [`${library}@`, `${library}/`].some((start) => keyOf(block).startsWith(start));
      return namesIn(packages().filter(isCopy).map(valueOfBlock));
    },
  };
}

/** Undefined if there is no entry, or one that is malformed, as in a merge. */
function namesIn(entries: readonly unknown[]): string[] | undefined {
  const isWhole = entries.length > 0 && entries.every((entry) => typeof entry === 'object');
  return isWhole ? [...new Set(entries.flatMap((entry) => dependencyNames(objectOf(entry))))] : undefined;
}

/** Of a YAML text with one key. */
function valueOfBlock(block: string): unknown {
  try {
    return Object.values(objectOf(parseYaml(block, { schema: 'failsafe', logLevel: 'error' })))[0];
  } catch {
    return undefined;
  }
}

function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}
