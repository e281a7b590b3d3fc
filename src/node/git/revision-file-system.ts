import fs from 'node:fs';
import path from 'node:path';
import { childOf } from '../../workspace/paths';
import type { DirectoryEntry, FileSystem } from '../../workspace/types';
import type { Revision } from './revision';
import { RevisionContents } from './revision-contents';

/** Where a path leads in the revision. */
interface Destination {
  /** Absolute, with links followed. */
  readonly real: string;
  /** A link on the way leads elsewhere in the working tree. */
  readonly isDiverted: boolean;
}

/** The disk as it would be with a revision checked out. What Git does not track, such as installed libraries, stays. */
export class RevisionFileSystem implements FileSystem {
  readonly libraryCaches: FileSystem['libraryCaches'];
  private readonly root: string;
  private readonly contents: RevisionContents;
  private readonly destinations = new Map<string, Destination | undefined>();

  constructor(
    root: string,
    private readonly revision: Revision,
    private readonly disk: FileSystem,
  ) {
    this.root = fs.realpathSync.native(root);
    this.contents = new RevisionContents(revision, disk);
    this.libraryCaches = disk.libraryCaches;
  }

  list(directory: string): readonly DirectoryEntry[] {
    const real = this.locate(directory)?.real;
    if (real === undefined || this.revision.files.has(real)) return [];
    const names = this.revision.folders.get(real) ?? new Set<string>();
    const others = this.disk
      .list(real)
      .filter(({ name }) => !names.has(name) && !this.revision.added.has(path.join(real, name)));
    // Some disks spell a name in their own case or accents.
    const isRespelt = (name: string): boolean =>
      others.some((other) => folded(other.name) === folded(name)) && fs.existsSync(path.join(real, name));
    const own = [...names].flatMap((name) => {
      const file = path.join(real, name);
      const kind = isRespelt(name) ? undefined : this.kindOf(file);
      return kind ? { name, kind, isLink: this.revision.links.has(file) } : [];
    });
    return [...others, ...own];
  }

  stat(file: string): ReturnType<FileSystem['stat']> {
    const real = this.locate(file)?.real;
    if (real === undefined) return undefined;
    if (this.revision.folders.has(real)) return { kind: 'directory', size: 0 };
    const content = this.contents.of(real);
    return content ? { kind: 'file', size: content.length } : this.disk.stat(real);
  }

  read(file: string): Uint8Array {
    const real = this.locate(file)?.real;
    if (real === undefined) throw new Error(`${this.revision.name} has no such file`);
    return this.contents.of(real) ?? this.disk.read(real);
  }

  /** Only libraries are read in parts. */
  readPart(file: string, start: number, length: number): Uint8Array {
    return this.disk.readPart(file, start, length);
  }

  realPath(file: string): string {
    const real = this.kindOf(file) && this.locate(file)?.real;
    if (real === undefined) return file;
    return (path.isAbsolute(file) ? real : path.relative(this.root, real)).replaceAll(path.sep, '/');
  }

  /** Loads these files in one go, along with the deleted files of their kinds. */
  preload(files: readonly string[]): void {
    const kinds = new Set(files.map((file) => path.extname(file)));
    const deleted = [...this.revision.files].filter(
      ([file, { isDeleted }]) => isDeleted && kinds.has(path.extname(file)),
    );
    this.contents.load([...files.flatMap((file) => this.locate(file)?.real ?? []), ...deleted.map(([file]) => file)]);
  }

  hasOtherContent(file: string): boolean {
    const found = this.locate(file);
    return !found || found.isDiverted || this.contents.of(found.real) !== undefined;
  }

  /** Whether the path is a file, a folder or nothing on one side only. */
  hasOtherKind(file: string): boolean {
    const found = this.locate(file);
    const mayDiffer = !found || found.isDiverted || this.trackedKind(found.real) !== undefined;
    return mayDiffer && this.kindOf(file) !== this.disk.stat(file)?.kind;
  }

  /** The paths of what lies in the folder on one side only, or is a link to another place. */
  otherEntries(directory: string): string[] {
    const found = this.locate(directory);
    if (!found || found.isDiverted) return [directory];
    const onDisk = new Map(this.disk.list(directory).map((entry) => [entry.name, entry]));
    const names = new Set([...onDisk.keys(), ...(this.revision.folders.get(found.real) ?? [])]);
    const differs = (name: string): boolean => {
      const [file, entry] = [path.join(found.real, name), onDisk.get(name)];
      const kind = this.trackedKind(file);
      if (kind) return kind !== entry?.kind || entry.isLink;
      return this.revision.added.has(file) || this.revision.links.has(file);
    };
    return [...names].filter(differs).map((name) => childOf(directory, name));
  }

  /** Throws if a file was asked for that the clone lacks: the working file has stood in for it, which could hide a change. */
  requireAllFound(): void {
    const [file] = this.contents.lacking;
    if (file === undefined) return;
    throw new Error(
      `this partial clone lacks ${path.relative(this.root, file)} of '${this.revision.name}'; ` +
        `download the changed files first, as with 'git diff --stat ${this.revision.commit}'`,
    );
  }

  private trackedKind(real: string): DirectoryEntry['kind'] | undefined {
    if (this.revision.files.has(real)) return 'file';
    return this.revision.folders.has(real) ? 'directory' : undefined;
  }

  private kindOf(file: string): DirectoryEntry['kind'] | undefined {
    const real = this.locate(file)?.real;
    return real === undefined ? undefined : (this.trackedKind(real) ?? this.disk.stat(real)?.kind);
  }

  /** Undefined if the path has been added since. */
  private locate(file: string): Destination | undefined {
    return this.follow(path.resolve(this.root, file));
  }

  /** Links are followed step by step, since one in node_modules may lead back to the repository's own files. */
  private follow(file: string): Destination | undefined {
    if (this.destinations.has(file)) return this.destinations.get(file);
    // Ends a loop of links.
    this.destinations.set(file, undefined);
    const destination = this.step(file);
    this.destinations.set(file, destination);
    return destination;
  }

  private step(file: string): Destination | undefined {
    if (path.dirname(file) === file) return { real: file, isDiverted: false };
    const folder = this.follow(path.dirname(file));
    const real = folder && path.join(folder.real, path.basename(file));
    if (real === undefined || !folder || this.revision.added.has(real)) return undefined;
    const oldTarget = this.revision.links.get(real);
    const target = oldTarget ?? (this.trackedKind(real) ? undefined : targetOnDisk(real));
    const isDiverted = folder.isDiverted || oldTarget !== undefined;
    if (target === undefined) return { real, isDiverted };
    const end = this.follow(path.resolve(folder.real, target));
    return end && { real: end.real, isDiverted: isDiverted || end.isDiverted };
  }
}

function targetOnDisk(file: string): string | undefined {
  try {
    return fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink() ? fs.readlinkSync(file) : undefined;
  } catch {
    return undefined;
  }
}

function folded(name: string): string {
  return name.normalize().toLowerCase();
}
