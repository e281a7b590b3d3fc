import type { ImportDeclarationStructure, Node, OptionalKind } from 'ts-morph';
import { ts } from '../syntax/compiler';
import type { TextEdit } from '../../../model/finding';
import type { TextRange } from '../../../model/span';
import { StyledText } from '../../styled-text';
import type * as manipulation from './manipulation';

export type Manipulation = typeof manipulation;
export type NewImport = OptionalKind<ImportDeclarationStructure>;

/** A parsed file and its habits: quotes, semicolons, indentation and line endings. */
export class Source extends StyledText implements manipulation.Style {
  readonly tree: ts.SourceFile;
  readonly imports: readonly ts.ImportDeclaration[];

  constructor(
    file: string,
    text: string,
    private readonly manipulation: () => Manipulation,
  ) {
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

  get quoteMark(): string {
    return (this.imports[0]?.moduleSpecifier.getText() ?? /['"]/.exec(this.text)?.[0])?.[0] ?? "'";
  }

  get padsBraces(): boolean {
    return !this.imports.some(({ importClause }) => /\{\w/.test(importClause?.getText() ?? ''));
  }

  quote(content: string): string {
    const mark = this.quoteMark;
    const escaped = JSON.stringify(content).slice(1, -1);
    return mark + (mark === '"' ? escaped : escaped.replaceAll('\\"', '"').replaceAll("'", "\\'")) + mark;
  }

  startsLine(node: ts.Node): boolean {
    return this.isFirstOnLine(node.getStart());
  }

  endsLine(node: ts.Node): boolean {
    return /^[ \t]*\r?\n/.test(this.text.slice(this.pastComment(node.end)));
  }

  /** The innermost node around the span that passes the test. */
  around<N extends ts.Node>(span: TextRange, test: (node: ts.Node) => node is N): N | undefined {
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

  override replace(start: number, end: number, text: string): TextEdit {
    const span: TextRange = { file: this.file, start, end, inText: true };
    return { ...super.replace(start, end, text), span };
  }

  /**
   * Has ts-morph change a node in a copy of the file, and gives the difference as one edit. It starts no later than `from`:
   * where new text begins like the old, the edit would otherwise slide into a neighbour that another edit changes.
   */
  change(node: ts.Node, from: number, change: (node: Node) => unknown): TextEdit[] | undefined {
    const { manipulate, counterpart } = this.manipulation();
    const { text } = this;
    const after = manipulate(this.file, text, this, (tree) => change(counterpart(tree, node)));
    if (after === undefined) return undefined;
    let start = 0;
    while (start < from && text[start] === after[start]) start++;
    const growth = after.length - text.length;
    let end = text.length;
    while (end > start && end + growth > start && text[end - 1] === after[end + growth - 1]) end--;
    return [this.replace(start, end, after.slice(start, end + growth))];
  }

  /** Import declarations as this file would write them, one a line. */
  print(declarations: readonly NewImport[]): string {
    const { Insert, Remove } = ts.SemicolonPreference;
    const printed = this.manipulation().manipulate(this.file, '', this, (tree) => {
      tree.addImportDeclarations(declarations);
      tree.formatText({ semicolons: this.semicolon ? Insert : Remove });
    });
    return printed?.trim() ?? '';
  }

  /**
   * Appends to a comma-separated list, whose brackets are the first and last characters of `owner`. The methods of ts-morph
   * for this delete comments before the closing bracket, break up an object on one line, and join imports on several.
   */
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
