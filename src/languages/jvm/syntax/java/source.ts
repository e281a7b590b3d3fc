import type { Node } from 'web-tree-sitter';
import type { Span } from '../../../../model/span';

/** A parsed stretch of text, and the way from its nodes back to the file. */
export class ParsedSource {
  constructor(
    private readonly file: string,
    private readonly parsed: string,
    private readonly offsetOf: (index: number) => number,
  ) {}

  span(node: Node): Span {
    return this.between(node.startIndex, node.endIndex);
  }

  between(start: number, end: number): Span {
    return {
      file: this.file,
      start: this.offsetOf(start),
      end: end > start ? this.offsetOf(end - 1) + 1 : this.offsetOf(start),
    };
  }

  text(node: Node | null | undefined): string {
    return node ? this.parsed.slice(node.startIndex, node.endIndex) : '';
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
