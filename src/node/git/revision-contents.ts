import { createHash } from 'node:crypto';
import { groupBy } from '../../model/collections';
import { decode } from '../../workspace/decode';
import type { FileSystem } from '../../workspace/types';
import { readBlobs } from './commands';
import type { Blob, Revision } from './revision';

/** How Git LFS and git-crypt start what they store in place of a file. Only their own programs could give the file. */
const STAND_INS = ['version https://git-lfs.', '\0GITCRYPT\0'];

/** The contents of a revision's files, where they are not those of the working files. All paths are absolute. */
export class RevisionContents {
  /** The files that were asked for, and that the clone lacks. */
  readonly lacking = new Set<string>();
  private readonly contents = new Map<string, Uint8Array | undefined>();

  constructor(
    private readonly revision: Revision,
    private readonly disk: FileSystem,
  ) {}

  /** Undefined if the disk serves as well. */
  of(file: string): Uint8Array | undefined {
    this.load([file]);
    if (!this.contents.has(file) && this.revision.files.has(file)) this.lacking.add(file);
    return this.contents.get(file);
  }

  /** Each run of Git costs, so files that will be asked for are best loaded together. */
  load(files: Iterable<string>): void {
    const wanted: { file: string; blob: Blob; working?: Uint8Array }[] = [];
    for (const file of files) {
      const blob = this.revision.files.get(file);
      if (!blob || this.contents.has(file) || this.lacking.has(file)) continue;
      const working = this.workingBytes(file);
      if (working && hasId(working, blob.id)) this.contents.set(file, undefined);
      else wanted.push({ file, blob, working });
    }
    for (const [repository, group] of groupBy(wanted, ({ blob }) => blob.repository)) {
      const blobs = readBlobs(repository, [...new Set(group.map(({ blob }) => blob.id))]);
      for (const { file, blob, working } of group) {
        const stored = blobs.get(blob.id);
        if (stored) this.contents.set(file, working && standsFor(stored, working) ? undefined : stored);
      }
    }
  }

  private workingBytes(file: string): Uint8Array | undefined {
    try {
      return this.disk.stat(file)?.kind === 'file' ? this.disk.read(file) : undefined;
    } catch {
      return undefined;
    }
  }
}

/** As they are, or with the line ends that Git stores. */
function hasId(working: Uint8Array, id: string): boolean {
  const matches = (bytes: Buffer): boolean =>
    createHash(id.length > 40 ? 'sha256' : 'sha1')
      .update(`blob ${bytes.length}\0`)
      .update(bytes)
      .digest('hex') === id;
  const bytes = Buffer.from(working.buffer, working.byteOffset, working.length);
  return matches(bytes) || (bytes.includes('\r\n') && matches(Buffer.from(withLf(bytes.toString('latin1')), 'latin1')));
}

function standsFor(stored: Buffer, working: Uint8Array): boolean {
  return (
    STAND_INS.some((start) => stored.toString('latin1', 0, start.length) === start) ||
    withLf(decode(stored)) === withLf(decode(working))
  );
}

function withLf(text: string): string {
  return text.replaceAll('\r\n', '\n');
}
