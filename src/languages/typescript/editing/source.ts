import { ts } from 'ts-morph';
import type { TextEdit } from '../../../model/finding';
import type { Span } from '../../../model/span';

/** A parsed file and its habits: quotes, semicolons, indentation and line endings. */
export class Source {
  readonly tree: ts.SourceFile;
  readonly imports: readonly ts.ImportDeclaration[];
  readonly lineBreak: string;

  constructor(readonly file: string, readonly text: string) {
    this.tree = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
    this.imports = this.tree.statements.filter(ts.isImportDeclaration);
    this.lineBreak = text.includes('\r\n') ? '\r\n' : '\n';
  }

  get semicolon(): string {
    const sample = this.tree.statements.find((statement) =>
      ts.isImportDeclaration(statement) || ts.isVariableStatement(statement) || ts.isExpressionStatement(statement));
    return !sample || sample.getText().endsWith(';') ? ';' : '';
  }

  /** One level of indentation. */
  get indentStep(): string {
    return /[{[(]\r?\n([ \t]+)[^\s*]/.exec(this.text)?.[1] ?? '  ';
  }

  quote(content: string): string {
    const mark = (this.imports[0]?.moduleSpecifier.getText() ?? /['"]/.exec(this.text)?.[0])?.[0] ?? '\'';
    const escaped = JSON.stringify(content).slice(1, -1);
    return mark + (mark === '"' ? escaped : escaped.replaceAll('\\"', '"').replaceAll('\'', '\\\'')) + mark;
  }

  /** The indentation of the line that holds the offset. */
  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(offset)))?.[0] ?? '';
  }

  startsLine(node: ts.Node): boolean {
    return this.text.slice(this.lineStart(node.getStart()), node.getStart()).trim() === '';
  }

  /** The offset, moved past a comment that ends its line. */
  pastComment(offset: number): number {
    return offset + (/^[ \t]*\/\/[^\r\n]*/.exec(this.text.slice(offset))?.[0].length ?? 0);
  }

  /** The innermost node around the span that passes the test. */
  around<N extends ts.Node>(span: Span, test: (node: ts.Node) => node is N): N | undefined {
    let found: N | undefined;
    let node: ts.Node | undefined = this.tree;
    while (node) {
      if (test(node)) found = node;
      node = node.forEachChild((child): ts.Node | undefined =>
        (child.getStart() <= span.start && span.end <= child.end ? child : undefined));
    }
    return found;
  }

  insert(offset: number, text: string): TextEdit {
    return this.replace(offset, offset, text);
  }

  replace(start: number, end: number, text: string): TextEdit {
    return { span: { file: this.file, start, end }, text: text.replace(/\r?\n/g, this.lineBreak) };
  }

  /** Appends to a comma-separated list, whose brackets are the first and last characters of `owner`. */
  append(owner: ts.Node, items: ts.NodeArray<ts.Node>, added: readonly string[]): TextEdit[] {
    const last = items.at(-1);
    if (!last) {
      const padding = owner.getText().startsWith('{') ? ' ' : '';
      return [this.insert(owner.getStart() + 1, padding + added.join(', ') + padding)];
    }
    if (!this.startsLine(last)) return [this.insert(last.end, added.map((item) => `, ${item}`).join(''))];
    const lines = added.map((item) => `\n${this.indentAt(last.getStart())}${item}`).join(',');
    if (items.hasTrailingComma) return [this.insert(this.pastComment(items.end), `${lines},`)];
    const end = this.pastComment(last.end);
    return [this.replace(last.end, end, `,${this.text.slice(last.end, end)}${lines}`)];
  }

  private lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1;
  }
}
