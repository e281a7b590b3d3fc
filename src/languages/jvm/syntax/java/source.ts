import type { Node } from 'web-tree-sitter';
import { lastAtMost } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import type { ShownToken } from './normalize';

/** Tokens as a text for the parser, and the way from its nodes back to the file. */
export class ParsedSource {
  /** What the parser is given. It is as long as `written`, from which names and values are read. */
  readonly shown: string;
  private readonly written: string;
  /** Of each token in those texts. */
  private readonly starts: number[] = [];

  constructor(
    private readonly file: string,
    private readonly tokens: readonly ShownToken[],
  ) {
    let [written, shown] = ['', ''];
    for (const { gap, text, shown: disguise = text } of tokens) {
      this.starts.push(written.length + gap.length);
      written += gap + text;
      shown += gap + disguise;
    }
    [this.written, this.shown] = [written, shown];
  }

  span(node: Node): Span {
    return this.between(node.startIndex, node.endIndex);
  }

  /** Widened to whole tokens. */
  between(start: number, end: number): Span {
    const [first, last] = [this.tokenAt(start), this.tokenAt(end - 1)];
    const place = (end > start ? first?.start : last?.end) ?? 0;
    return { file: this.file, start: place, end: Math.max(place, last?.end ?? 0) };
  }

  private tokenAt(index: number): ShownToken | undefined {
    return this.tokens[Math.max(0, lastAtMost(this.starts, index))];
  }

  text(node: Node | null | undefined): string {
    return node ? this.written.slice(node.startIndex, node.endIndex) : '';
  }

  /** A name and its span, with one call into the parser. */
  name(node: Node): { name: string; nameSpan: Span } {
    const name = this.text(node);
    return { name, nameSpan: this.between(node.startIndex, node.startIndex + name.length) };
  }
}

/** The parsed text has no comments, so none is among them. */
export function childrenOf(node: Node | null | undefined): Node[] {
  return node?.namedChildren ?? [];
}
