import { createSources } from '../../analysis/sources';
import type { Sources } from '../../analysis/types';
import { cached } from '../../model/collections';
import type { Offsets, PlacesUpdate } from './protocol';

interface FileTable extends Offsets {
  readonly text: string | undefined;
}

/** The server's copy of what a `PlaceSender` has sent. */
export class PlaceTables {
  private files = new Map<string, FileTable>();

  /** `readText` is for the files that no span points into, such as build files. */
  constructor(private readonly readText: (file: string) => string | undefined) {}

  has(file: string): boolean {
    return this.files.has(file);
  }

  apply({ dropped, added }: PlacesUpdate): void {
    // Earlier results keep the texts that their spans are of.
    if (dropped.length > 0) this.files = new Map(this.files);
    for (const file of dropped) this.files.delete(file);
    for (const { file, text, starts, ends } of added) {
      const table = this.files.get(file);
      if (!table) this.files.set(file, { text, starts, ends });
      starts.forEach((offset, position) => table?.starts.set(position, offset));
      ends.forEach((offset, position) => table?.ends.set(position, offset));
    }
  }

  /** For the texts as they are now. */
  sources(): Sources {
    const { files } = this;
    const others = new Map<string, string | undefined>();
    return createSources(
      (file) => (files.has(file) ? files.get(file)?.text : cached(others, file, this.readText)),
      ({ file, start, end, inText }) => {
        if (inText || end === 0) return { file, start, end, inText: true };
        const table = files.get(file);
        const first = table?.starts.get(start) ?? 0;
        return { file, start: first, end: end > start ? (table?.ends.get(end) ?? first) : first, inText: true };
      },
    );
  }
}
