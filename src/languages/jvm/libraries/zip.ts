import { inflateRawSync } from 'node:zlib';
import { MAX_FILE_SIZE } from '../../../workspace/file-store';
import type { FileSystem } from '../../../workspace/types';

const MAX_DIRECTORY_SIZE = 64 * 1024 * 1024;
const MAX_COMMENT_SIZE = 0xffff;

const END_RECORD = Buffer.from('PK\x05\x06', 'latin1');
const END_RECORD_SIZE = 22;
const ZIP64_END_RECORD = 0x06064b50;
/** With the locator that follows it. */
const ZIP64_END_SIZE = 56 + 20;
const DIRECTORY_ENTRY = 0x02014b50;
const DIRECTORY_ENTRY_SIZE = 46;
const LOCAL_HEADER = 0x04034b50;
const LOCAL_HEADER_SIZE = 30;
const STORED = 0;
const DEFLATED = 8;

/**
 * A zip file, opened by its central directory alone: the libraries for this need either the whole file in memory or
 * asynchronous reads. Whatever is wrong with the file is thrown, with the cause as a clause.
 */
export class Zip {
  /** Where each file's entry is in the directory. */
  private readonly entries = new Map<string, number>();
  private readonly directory: Buffer;
  /** The length of what comes before the archive, such as a launch script. */
  private readonly prefix: number;

  constructor(
    private readonly fileSystem: Pick<FileSystem, 'stat' | 'readPart'>,
    private readonly path: string,
  ) {
    const { end, size, offset } = this.locateDirectory();
    this.prefix = end - size - offset;
    if (this.prefix < 0) throw new Error('its directory lies outside the file');
    if (size > MAX_DIRECTORY_SIZE) throw new Error('its directory is too large');
    this.directory = this.bytesAt(end - size, size);
    this.listEntries();
  }

  names(): Iterable<string> {
    return this.entries.keys();
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  read(name: string): Buffer | undefined {
    const entry = this.entries.get(name);
    if (entry === undefined) return undefined;
    const method = this.directory.readUInt16LE(entry + 10);
    const packedSize = this.directory.readUInt32LE(entry + 20);
    if (Math.max(packedSize, this.directory.readUInt32LE(entry + 24)) > MAX_FILE_SIZE)
      throw new Error('it is too large');
    if (method !== STORED && method !== DEFLATED) throw new Error('it is packed by an unknown method');

    const start = this.prefix + this.directory.readUInt32LE(entry + 42);
    const expected = LOCAL_HEADER_SIZE + this.directory.readUInt16LE(entry + 28) + packedSize;
    // The header rarely has extra fields, so one read nearly always brings the data too.
    const local = this.bytesAt(start, expected);
    if (local.readUInt32LE(0) !== LOCAL_HEADER) throw new Error('it is not where the directory says');
    const data = LOCAL_HEADER_SIZE + local.readUInt16LE(26) + local.readUInt16LE(28);
    const packed = data + packedSize === expected ? local.subarray(data) : this.bytesAt(start + data, packedSize);
    return method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: MAX_FILE_SIZE });
  }

  private locateDirectory(): { end: number; size: number; offset: number } {
    const fileSize = this.fileSystem.stat(this.path)?.size ?? 0;
    // Hardly any jar has a comment, so a short tail is tried first.
    for (const commentSize of [0, MAX_COMMENT_SIZE]) {
      const start = Math.max(fileSize - commentSize - END_RECORD_SIZE - ZIP64_END_SIZE, 0);
      const tail = this.bytesAt(start, fileSize - start);
      const record = tail.length < END_RECORD_SIZE ? -1 : tail.lastIndexOf(END_RECORD, tail.length - END_RECORD_SIZE);
      if (record < 0 || (record < ZIP64_END_SIZE && start > 0)) continue;
      const wide = record - ZIP64_END_SIZE;
      if (wide >= 0 && tail.readUInt32LE(wide) === ZIP64_END_RECORD) {
        return {
          end: start + wide,
          size: Number(tail.readBigUInt64LE(wide + 40)),
          offset: Number(tail.readBigUInt64LE(wide + 48)),
        };
      }
      return { end: start + record, size: tail.readUInt32LE(record + 12), offset: tail.readUInt32LE(record + 16) };
    }
    throw new Error('it is not a zip file, or it is cut off');
  }

  private listEntries(): void {
    const { directory } = this;
    for (let at = 0; at < directory.length;) {
      const nameStart = at + DIRECTORY_ENTRY_SIZE;
      if (nameStart > directory.length || directory.readUInt32LE(at) !== DIRECTORY_ENTRY)
        throw new Error('its directory is damaged');
      const nameEnd = nameStart + directory.readUInt16LE(at + 28);
      const name = directory.toString('utf8', nameStart, nameEnd);
      if (!name.endsWith('/')) this.entries.set(name, at);
      at = nameEnd + directory.readUInt16LE(at + 30) + directory.readUInt16LE(at + 32);
    }
  }

  private bytesAt(start: number, length: number): Buffer {
    const bytes = this.fileSystem.readPart(this.path, start, length);
    if (bytes.length < length) throw new Error('it is cut off');
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }
}
