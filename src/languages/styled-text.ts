import type { TextEdit } from '../model/finding';

/** A source file's text and its habits of layout, which edits to it follow. */
export class StyledText {
  readonly lineBreak: string;

  constructor(
    readonly file: string,
    readonly text: string,
  ) {
    this.lineBreak = text.includes('\r\n') ? '\r\n' : '\n';
  }

  /** One level of indentation. */
  get indentStep(): string {
    return /[{[(](?:\r?\n)+([ \t]+)[^\s*]/.exec(this.text)?.[1] ?? '  ';
  }

  lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1;
  }

  /** The indentation of the line that holds the offset. */
  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(offset)))?.[0] ?? '';
  }

  isFirstOnLine(offset: number): boolean {
    return this.text.slice(this.lineStart(offset), offset).trim() === '';
  }

  /** The offset, moved past a comment that ends its line. */
  pastComment(offset: number): number {
    return offset + (/^[ \t]*\/\/[^\r\n]*/.exec(this.text.slice(offset))?.[0].length ?? 0);
  }

  insert(offset: number, text: string): TextEdit {
    return this.replace(offset, offset, text);
  }

  replace(start: number, end: number, text: string): TextEdit {
    return { span: { file: this.file, start, end, inText: true }, text: text.replace(/\r?\n/g, this.lineBreak) };
  }
}
