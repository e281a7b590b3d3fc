import { parseLeniently } from '../../../workspace/json';

export type JsonObject = Readonly<Record<string, unknown>>;

/** The part of the workspace that module resolution reads. */
export interface Files {
  text(file: string): string | undefined;
  isFile(path: string): boolean;
  /** The folder of the workspace's own package of this name. */
  packageDirectory(name: string): string | undefined;
  /** The one path of a file that exists. */
  canonical(file: string): string;
  /** The major version of the TypeScript that compiles a folder. */
  compilerVersion(directory: string): number | undefined;
}

export function asObject(value: unknown): JsonObject | undefined {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as JsonObject) : undefined;
}

/** The strings in a field that holds one string or a list. */
export function asStrings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}

/** What can be read of a JSON file, comments and mistakes notwithstanding. */
export function readJson(files: Files, file: string): JsonObject | undefined {
  const text = files.isFile(file) ? files.text(file) : undefined;
  return text === undefined ? undefined : asObject(parseLeniently(text));
}

/** Fills in the entry of a `paths`, `exports` or `imports` table whose pattern fits best: the exact one, else the longest prefix. */
export function matchPattern(table: JsonObject, path: string, targetsOf: (entry: unknown) => string[]): string[] {
  if (Object.hasOwn(table, path)) return targetsOf(table[path]);
  let best: { prefix: string; suffix: string; entry: unknown } | undefined;
  for (const pattern in table) {
    if (!pattern.includes('*')) continue;
    const [prefix = '', suffix = ''] = pattern.split('*');
    if (path.length < prefix.length + suffix.length || !path.startsWith(prefix) || !path.endsWith(suffix)) continue;
    if (!best || prefix.length > best.prefix.length) best = { prefix, suffix, entry: table[pattern] };
  }
  if (!best) return [];
  const middle = path.slice(best.prefix.length, path.length - best.suffix.length);
  return targetsOf(best.entry).map((target) => target.replaceAll('*', () => middle));
}

/** `@scope/name/deep/file` is the package `@scope/name` and the path `deep/file`. */
export function splitSpecifier(specifier: string): { readonly name: string; readonly path: string } {
  const end = specifier.indexOf('/', specifier.startsWith('@') ? specifier.indexOf('/') + 1 : 0);
  return end < 0 ? { name: specifier, path: '' } : { name: specifier.slice(0, end), path: specifier.slice(end + 1) };
}
