import { ts } from '../syntax/compiler';
import type { TextEdit } from '../../../model/finding';
import type { Span } from '../../../model/span';
import { StyledText } from '../../styled-text';

/** A parsed file and its habits: quotes, semicolons, indentation and line endings. */
export class Source extends StyledText {
  readonly tree: ts.SourceFile;
  readonly imports: readonly ts.ImportDeclaration[];

  constructor(file: string, text: string) {
    super(file, text);
    this.tree = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
    this.imports = this.tree.statements.filter(ts.isImportDeclaration);
  }

  get semicolon(): string {
    const sample = this.tree.statements.find(
      (statement) =>
        ts.isImportDeclaration(statement) || ts.isVariableStatement(statement) || ts.isExpressionStatement(statement),
    );
    return !sample || sample.getText().endsWith(';') ? ';' : '';
  }

  quote(content: string): string {
    const mark = (this.imports[0]?.moduleSpecifier.getText() ?? /['"]/.exec(this.text)?.[0])?.[0] ?? "'";
    const escaped = JSON.stringify(content).slice(1, -1);
    return mark + (mark === '"' ? escaped : escaped.replaceAll('\\"', '"').replaceAll("'", "\\'")) + mark;
  }

  startsLine(node: ts.Node): boolean {
    return this.isFirstOnLine(node.getStart());
  }

  /** The innermost node around the span that passes the test. */
  around<N extends ts.Node>(span: Span, test: (node: ts.Node) => node is N): N | undefined {
    let found: N | undefined;
    let node: ts.Node | undefined = this.tree;
    while (node) {
      if (test(node)) found = node;
      node = node.forEachChild((child): ts.Node | undefined =>
        child.getStart() <= span.start && span.end <= child.end ? child : undefined,
      );
    }
    return found;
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
}
