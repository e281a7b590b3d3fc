import { cached } from '../../../model/collections';

export type Constant = string | number;

/** Reads big-endian numbers in turn. Reading past the end throws. */
export class Cursor {
  constructor(
    readonly bytes: Buffer,
    public at = 0,
  ) {}

  u1(): number {
    return this.bytes.readUInt8(this.skip(1));
  }

  u2(): number {
    return this.bytes.readUInt16BE(this.skip(2));
  }

  u4(): number {
    return this.bytes.readUInt32BE(this.skip(4));
  }

  /** Returns where the skipped bytes begin. */
  skip(length: number): number {
    return (this.at += length) - length;
  }

  list<V>(readItem: () => V, count = this.u2()): V[] {
    const items: V[] = [];
    while (items.length < count) items.push(readItem());
    return items;
  }
}

const UTF_8 = 1;
const INTEGER = 3;
const FLOAT = 4;
const LONG = 5;
const DOUBLE = 6;
const CLASS = 7;
const STRING = 8;

const CLASS_IN_DESCRIPTOR = /L[^/;<>():[\s]{1,255}\/[^;<>():[\s]{1,1000}(?=[;<])/g;

/** The size of each kind of entry after its tag (JVMS 4.4). */
const SIZES: Readonly<Record<number, number>> = {
  3: 4,
  4: 4,
  5: 8,
  6: 8,
  7: 2,
  8: 2,
  9: 4,
  10: 4,
  11: 4,
  12: 4,
  15: 3,
  16: 2,
  17: 4,
  18: 4,
  19: 2,
  20: 2,
};

/** Most entries serve only the bytecode, so each is decoded when it is asked for. */
export class ConstantPool {
  private readonly offsets = [0];
  private readonly texts = new Map<number, string>();
  private readonly bytes: Buffer;

  constructor(cursor: Cursor) {
    this.bytes = cursor.bytes;
    for (const count = cursor.u2(); this.offsets.length < count;) {
      this.offsets.push(cursor.at);
      const tag = cursor.u1();
      const size = tag === UTF_8 ? cursor.u2() : SIZES[tag];
      if (size === undefined) throw new Error('it has a constant of an unknown kind');
      cursor.skip(size);
      if (tag === LONG || tag === DOUBLE) this.offsets.push(0);
    }
  }

  text(index: number): string {
    const at = this.offsets[index];
    if (!at || this.bytes[at] !== UTF_8) throw new Error('it refers to a text that it does not have');
    return cached(this.texts, index, () =>
      decodeModifiedUtf8(this.bytes, at + 3, at + 3 + this.bytes.readUInt16BE(at + 1)),
    );
  }

  /** As in `java/util/Map$Entry`. */
  className(index: number): string {
    return String(this.constant(index));
  }

  /** Of every class that the file refers to, in bytecode, descriptors, signatures and annotations. */
  classNames(): string[] {
    return this.offsets.flatMap((at, index) => {
      if (this.bytes[at] === UTF_8)
        return (
          this.text(index)
            .match(CLASS_IN_DESCRIPTOR)
            ?.map((type) => type.slice(1)) ?? []
        );
      return this.bytes[at] === CLASS && !this.className(index).startsWith('[') ? this.className(index) : [];
    });
  }

  /** The string literals of its code. */
  strings(): string[] {
    return this.offsets.flatMap((at, index) => (at && this.bytes[at] === STRING ? String(this.constant(index)) : []));
  }

  constant(index: number): Constant {
    const { bytes } = this;
    const at = this.offsets[index] ?? 0;
    switch (bytes[at]) {
      case INTEGER:
        return bytes.readInt32BE(at + 1);
      case FLOAT:
        return Number(bytes.readFloatBE(at + 1).toPrecision(7));
      case LONG:
        return Number(bytes.readBigInt64BE(at + 1));
      case DOUBLE:
        return bytes.readDoubleBE(at + 1);
      case CLASS:
      case STRING:
        return this.text(bytes.readUInt16BE(at + 1));
      default:
        return this.text(index);
    }
  }
}

/** Unlike UTF-8, it writes the zero in two bytes, and each half of a surrogate pair by itself. */
function decodeModifiedUtf8(bytes: Buffer, start: number, end: number): string {
  return bytes.toString('latin1', start, end).replace(/[\xc0-\xdf].|[\xe0-\xef]../gs, (sequence) => {
    const bits = (index: number): number => sequence.charCodeAt(index) & 0x3f;
    return String.fromCharCode(
      sequence.length === 2 ? (bits(0) << 6) | bits(1) : ((bits(0) & 0x0f) << 12) | (bits(1) << 6) | bits(2),
    );
  });
}
