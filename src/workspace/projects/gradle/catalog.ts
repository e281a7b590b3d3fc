import { parse, TomlError } from 'smol-toml';
import type { Script } from './script';
import type { Value } from './values';

type Table = Readonly<Record<string, unknown>>;

/** Entries by accessor: `guice.core`, `bundles.web`, `versions.guice`, `plugins.boot`. A plugin reads `id:version`. */
export interface Catalog {
  readonly entries: ReadonlyMap<string, Value>;
  readonly problem?: Script['problem'];
}

export function accessorOf(alias: string): string {
  return alias.replace(/[-_]/g, '.');
}

export function readCatalog(text: string): Catalog {
  let toml: Table;
  try {
    toml = parse(text);
  } catch (error) {
    const lines = text.split('\n', error instanceof TomlError ? error.line - 1 : 0);
    const offset = lines.reduce((sum, line) => sum + line.length + 1, 0);
    return { entries: new Map(), problem: { offset, reason: (error as Error).message.split('\n')[0] ?? '' } };
  }

  const versionOf = (version: unknown, followsReference = true): string => {
    if (typeof version === 'string') return version;
    const { ref, strictly, require, prefer } = tableOf(version);
    if (typeof ref === 'string' && followsReference) return versionOf(tableOf(toml.versions)[ref], false);
    return [prefer, require, strictly].find((candidate) => typeof candidate === 'string') ?? '';
  };
  const notationOf = (entry: unknown): string => {
    if (typeof entry === 'string') return entry;
    const { id, module, group, name, version } = tableOf(entry);
    const whole = [id, module].find((part) => typeof part === 'string');
    return `${whole ?? `${String(group)}:${String(name)}`}:${versionOf(version)}`;
  };

  const entries = new Map<string, Value>();
  const add = (section: string, prefix: string, valueOf: (entry: unknown) => Value): void => {
    for (const [alias, entry] of Object.entries(tableOf(toml[section])))
      entries.set(prefix + accessorOf(alias), valueOf(entry));
  };
  add('libraries', '', notationOf);
  add('plugins', 'plugins.', notationOf);
  add('versions', 'versions.', (version) => versionOf(version));
  add('bundles', 'bundles.', (aliases) =>
    Array.isArray(aliases) ? aliases.map((alias) => entries.get(accessorOf(String(alias)))) : [],
  );
  return { entries };
}

function tableOf(value: unknown): Table {
  return typeof value === 'object' && value !== null ? (value as Table) : {};
}
