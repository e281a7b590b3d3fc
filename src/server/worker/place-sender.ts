import type { Sources } from '../../analysis/types';
import type { Pausing } from '../../db/query';
import type { Span } from '../../model/span';
import type { Offsets, PlacesUpdate } from './protocol';
import type { SpansByFile } from './spans';

/** Few enough that the server reads an update in a moment. */
const FILES_IN_AN_UPDATE = 100;

interface SentFile {
  readonly text: string | undefined;
  readonly starts: Set<number>;
  readonly ends: Set<number>;
}

/**
 * Gives the server the texts that its spans point into, and the offsets of those spans, so that it needs no parser.
 * Each is sent once for a text. So an edit that only moves code sends one file, and no graph.
 */
export class PlaceSender {
  private readonly sent = new Map<string, SentFile>();
  private update: PlacesUpdate = { dropped: [], added: [] };

  constructor(private readonly send: (update: PlacesUpdate) => void) {}

  /** Gives the files whose texts are no longer those that were sent. */
  dropChanged(sources: Sources): string[] {
    const changed: string[] = [];
    for (const [file, { text }] of this.sent) if (sources.text(file) !== text) changed.push(file);
    for (const file of changed) {
      this.sent.delete(file);
      this.update.dropped.push(file);
    }
    return changed;
  }

  *place(spans: SpansByFile, sources: Sources): Pausing {
    try {
      for (const [file, inFile] of spans) {
        this.add(file, inFile, sources);
        if (this.update.added.length >= FILES_IN_AN_UPDATE) this.flush();
        yield;
      }
    } finally {
      this.flush();
    }
  }

  private add(file: string, spans: readonly Span[], sources: Sources): void {
    // The spans of a class file are empty, and its jar is not worth decoding.
    if (spans.every(({ end }) => end === 0)) return;
    const known = this.sent.get(file);
    const sent = known ?? { text: sources.text(file), starts: new Set(), ends: new Set() };
    const news: Offsets = { starts: new Map(), ends: new Map() };
    for (const span of spans) {
      const { start, end, inText } = span;
      if (inText || end === 0 || (sent.starts.has(start) && (end <= start || sent.ends.has(end)))) continue;
      const range = sources.rangeOf(span);
      news.starts.set(start, range.start);
      sent.starts.add(start);
      if (end <= start) continue;
      news.ends.set(end, range.end);
      sent.ends.add(end);
    }
    this.sent.set(file, sent);
    if (!known || news.starts.size > 0) this.update.added.push({ file, text: known ? undefined : sent.text, ...news });
  }

  private flush(): void {
    const { update } = this;
    if (update.dropped.length === 0 && update.added.length === 0) return;
    this.update = { dropped: [], added: [] };
    this.send(update);
  }
}
