import fs from 'node:fs';
import path from 'node:path';
import type { Analysis } from '../analysis/types';
import type { Sides } from '../ide/diff/model';
import { childOf } from '../workspace/paths';
import type { FileSystem } from '../workspace/types';
import { Comparer } from './comparer';
import { createNodeFileSystem } from './file-system';
import type { Revision } from './git/revision';

/** A file may be written again within the tick of the disk's clock, so a time this recent proves nothing. */
const CLOCK_TICK_MS = 2000;

/**
 * Keeps a folder's analysis warm. Before each answer it looks at all that it has read, since a watcher's event could come
 * after the question of a program that has just written a file. Ask one question at a time.
 */
export class FollowedFolder {
  private readonly disk: FileSystem;
  private comparer: Comparer | undefined;
  private readonly stamps = new Map<string, Stamp>();
  private readonly listings = new Map<string, ReadonlySet<string>>();

  constructor(private readonly root: string) {
    this.disk = createNodeFileSystem(root);
  }

  analyze(): Promise<Analysis> {
    return this.ask(({ analyzer }) => analyzer.analyze());
  }

  compare(revision: Revision): Promise<Sides> {
    return this.ask((comparer) => comparer.compare(revision));
  }

  private async ask<Result>(question: (comparer: Comparer) => Promise<Result>): Promise<Result> {
    try {
      return await question(this.updated());
    } catch (error) {
      // What it remembers may be half updated.
      this.comparer = undefined;
      throw error;
    }
  }

  private updated(): Comparer {
    const changed = this.comparer ? this.changes() : [];
    // The analyzer reads a library once and for all.
    if (!this.comparer || changed.some((file) => this.isLibrary(file))) return (this.comparer = this.open());
    for (const file of changed) this.comparer.analyzer.changedOnDisk(file);
    return this.comparer;
  }

  private isLibrary(file: string): boolean {
    return file.endsWith('.jar') || Object.values(this.disk.libraryCaches).some((cache) => file.startsWith(cache));
  }

  private open(): Comparer {
    const { disk, stamps, listings } = this;
    stamps.clear();
    listings.clear();
    const noted = (file: string): string => {
      if (!stamps.has(file)) stamps.set(file, this.stampOf(file));
      return file;
    };
    return new Comparer(this.root, {
      ...disk,
      stat: (file) => disk.stat(noted(file)),
      read: (file) => disk.read(noted(file)),
      list: (directory) => {
        if (!listings.has(directory)) listings.set(directory, this.entriesOf(noted(directory)));
        return disk.list(directory);
      },
    });
  }

  private changes(): string[] {
    return [...this.stamps].flatMap(([file, old]) => {
      const fresh = this.stampOf(file);
      if (fresh.identity === old.identity && fresh.version === old.version && !old.isRecent) return [];
      this.stamps.set(file, fresh);
      const listed = this.listings.get(file);
      const entries = listed && this.entriesOf(file);
      if (entries) this.listings.set(file, entries);
      if (!fresh.isFolder || fresh.identity !== old.identity) return file;
      // To name the folder itself would have all in it read again.
      return [...(listed ?? []), ...(entries ?? [])]
        .filter((name) => listed?.has(name) !== entries?.has(name))
        .map((name) => childOf(file, name));
    });
  }

  private entriesOf(directory: string): Set<string> {
    try {
      return new Set(this.disk.list(directory).map(({ name }) => name));
    } catch {
      return new Set();
    }
  }

  private stampOf(file: string): Stamp {
    try {
      const stats = fs.statSync(path.resolve(this.root, file), { throwIfNoEntry: false });
      if (!stats) return ABSENT;
      const { ino, mode, size, mtimeMs, ctimeMs } = stats;
      return {
        identity: `${ino} ${mode}`,
        version: `${size} ${mtimeMs} ${ctimeMs}`,
        isFolder: stats.isDirectory(),
        isRecent: Date.now() - ctimeMs < CLOCK_TICK_MS,
      };
    } catch {
      return ABSENT;
    }
  }
}

interface Stamp {
  /** Differs if the path names another thing, or its permissions have changed. */
  readonly identity: string;
  readonly version: string;
  readonly isFolder: boolean;
  readonly isRecent: boolean;
}

const ABSENT: Stamp = { identity: '', version: '', isFolder: false, isRecent: false };
