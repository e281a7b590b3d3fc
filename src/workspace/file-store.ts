import { cached } from '../model/collections';
import type { Finding } from '../model/finding';
import { unreadable } from '../model/omissions';
import { decode } from './decode';
import { below, childOf, isOutsideRoot, nameOf, parentOf, upward } from './paths';
import type { DirectoryEntry, FileSystem } from './types';

const MEGABYTE = 1024 * 1024;
export const MAX_FILE_SIZE = 5 * MEGABYTE;
const PLAIN_NAME = /^\.?[\w@][\w.-]*$/;

interface Content {
  readonly text?: string;
  readonly notice?: Finding;
}

/** The disk as last seen, with the editor's unsaved texts laid over it. */
export class FileStore {
  /** Grows when a file may have come or gone. */
  treeRevision = 0;

  private readonly contents = new Map<string, Content>();
  private readonly listings = new Map<string, readonly DirectoryEntry[]>();
  private readonly listedNames = new WeakMap<readonly DirectoryEntry[], ReadonlyMap<string, DirectoryEntry>>();
  /** The entries of listings that are not on disk. */
  private readonly unsavedOnly = new WeakSet<DirectoryEntry>();
  private readonly existence = new Map<string, boolean>();
  private readonly unsaved = new Map<string, Content>();
  private readonly unreadable = new Set<string>();
  private readonly closedFolders = new Map<string, Finding>();

  constructor(
    readonly fileSystem: FileSystem,
    private readonly onChange: () => void,
  ) {}

  text(file: string): string | undefined {
    return this.content(file).text;
  }

  isFile(path: string): boolean {
    return this.unsaved.has(path) || this.isOnDisk(path);
  }

  /** Sorted by name, so that nothing depends on the disk's order. */
  entries(directory: string): readonly DirectoryEntry[] {
    return cached(this.listings, directory, () => {
      const entries = [...this.list(directory)];
      for (const file of this.unsaved.keys()) {
        const [name, ...deeper] = below(directory, file)?.split('/') ?? [];
        if (!name || entries.some((entry) => entry.name === name)) continue;
        const entry = { name, kind: deeper.length > 0 ? 'directory' : 'file', isLink: false } as const;
        this.unsavedOnly.add(entry);
        entries.push(entry);
      }
      return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
    });
  }

  /** For the files and folders that were asked for and could not be given. */
  notices(): Finding[] {
    const files = [...this.unreadable].sort().flatMap((file) => this.content(file).notice ?? []);
    return [...this.closedFolders]
      .filter(([folder]) => this.listings.has(folder))
      .map(([, notice]) => notice)
      .concat(files);
  }

  /** Lays an editor's text over the disk's; undefined takes it away again. */
  setUnsaved(file: string, text: string | undefined): void {
    const comesOrGoes = this.unsaved.has(file) === (text === undefined) && !this.isOnDisk(file);
    if (text === undefined) this.unsaved.delete(file);
    else
      this.unsaved.set(
        file,
        text.length > MAX_FILE_SIZE ? this.tooLarge(file, text.length) : { text: text.replace(/^\uFEFF/, '') },
      );
    if (comesOrGoes) this.forgetListingsAround(file);
    this.onChange();
  }

  /** A file or folder was changed, added or deleted on disk. */
  changedOnDisk(path: string): void {
    this.onChange();
    if (this.fileSystem.stat(path)?.kind === 'file') {
      this.contents.delete(path);
      this.existence.delete(path);
      const listed = this.listings.get(parentOf(path))?.find(({ name }) => name === nameOf(path));
      if (listed?.kind === 'file' && !listed.isLink) return;
    }
    for (const cache of [this.contents, this.listings, this.existence]) {
      if (path === '') cache.clear();
      const prefix = childOf(path, '');
      for (const known of cache.keys()) if (known === path || known.startsWith(prefix)) cache.delete(known);
    }
    this.forgetListingsAround(path);
  }

  private list(directory: string): readonly DirectoryEntry[] {
    this.closedFolders.delete(directory);
    try {
      return this.fileSystem.list(directory);
    } catch (error) {
      const message = `The folder ${directory} is not analyzed: it cannot be read (${(error as Error).message}).`;
      this.closedFolders.set(directory, notAnalyzed(directory, message));
      return [];
    }
  }

  private forgetListingsAround(path: string): void {
    for (const directory of upward(parentOf(path))) this.listings.delete(directory);
    this.treeRevision++;
  }

  private isOnDisk(path: string): boolean {
    return cached(this.existence, path, () => this.isListedFile(path) ?? this.fileSystem.stat(path)?.kind === 'file');
  }

  /** A listing answers most probes for an import at no cost. Undefined where it cannot: only the disk knows whether case and accents count. */
  private isListedFile(path: string): boolean | undefined {
    if (path === '' || isOutsideRoot(path)) return undefined;
    const [folder, name] = [parentOf(path), nameOf(path)];
    const entries = this.listings.get(folder);
    if (!entries) return this.isListedFile(folder) === false ? false : undefined;
    const entry = cached(
      this.listedNames,
      entries,
      () => new Map(entries.map((one) => [one.name.toLowerCase(), one])),
    ).get(name.toLowerCase());
    if (!entry) return PLAIN_NAME.test(name) ? false : undefined;
    return entry.name === name && entry.kind === 'file' && !entry.isLink && !this.unsavedOnly.has(entry)
      ? true
      : undefined;
  }

  private content(file: string): Content {
    return this.unsaved.get(file) ?? cached(this.contents, file, () => this.read(file));
  }

  private read(file: string): Content {
    const stat = this.fileSystem.stat(file);
    // In a folder that may be listed but not entered, a file has no status, and reading it tells why.
    if (stat ? stat.kind !== 'file' : !this.isListedFile(file)) return {};
    if (stat && stat.size > MAX_FILE_SIZE) return this.tooLarge(file, stat.size);
    try {
      return { text: decode(this.fileSystem.read(file)) };
    } catch (error) {
      return this.leftOut(file, `it cannot be read (${error instanceof Error ? error.message : String(error)})`);
    }
  }

  private tooLarge(file: string, size: number): Content {
    return this.leftOut(
      file,
      `it has ${(size / MEGABYTE).toFixed(1)} MB, and the limit is ${MAX_FILE_SIZE / MEGABYTE} MB`,
    );
  }

  private leftOut(file: string, reason: string): Content {
    this.unreadable.add(file);
    return { notice: notAnalyzed(file, `${nameOf(file)} is not analyzed: ${reason}.`) };
  }
}

export function notAnalyzed(file: string, message: string, offset = 0): Finding {
  return unreadable({ file, start: offset, end: offset }, message);
}
