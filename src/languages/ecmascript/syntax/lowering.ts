import { ts } from './compiler';
import type { Expression, Primitive, Statement } from '../../../evaluator/code';
import type { Span } from '../../../model/span';
import { syntaxErrorIn } from '../../../model/syntax-errors';
import type { Form, SourceText, Stretch } from './facts';
import { withoutComments } from './lexer';

const [SPACE, HASH, SLASH, DELETE] = [0x20, 0x23, 0x2f, 0x7f];

export function parse(file: string, text: string): ts.SourceFile {
  return ts.createSourceFile(file, text, {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  });
}

/** The parser keeps them on the tree, and offers them only through a whole program. */
export function diagnosticsOf(tree: ts.SourceFile): readonly ts.DiagnosticWithLocation[] {
  return (tree as unknown as { parseDiagnostics: readonly ts.DiagnosticWithLocation[] }).parseDiagnostics;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return (
    (node as { modifiers?: readonly ts.ModifierLike[] }).modifiers?.some((modifier) => modifier.kind === kind) ?? false
  );
}

/** A parsed stretch of a file that is being lowered: the whole file, or one function's body. */
export class Lowering {
  readonly errors: readonly number[];
  /** Of the instance fields met so far. */
  readonly initializers: Span[] = [];
  /** The function bodies that were left for later. */
  readonly bodies: Stretch[] = [];

  readonly file: string;
  readonly text: string;

  constructor(
    readonly source: SourceText,
    readonly tree: ts.SourceFile,
    /** Where the character at an offset of the tree lies in the source. */
    private readonly offsetInSource: (offset: number) => number,
    private readonly isWholeFile = false,
  ) {
    this.file = source.file;
    this.text = source.text;
    this.errors = diagnosticsOf(tree).map(({ start }) => start);
  }

  span(node: ts.Node): Span {
    return this.source.spanAt(this.offsetInSource(this.startOf(node)), this.offsetInSource(node.end - 1) + 1);
  }

  stretch(node: ts.Node): Stretch {
    return { start: this.offsetInSource(this.startOf(node)), end: this.offsetInSource(node.end - 1) + 1 };
  }

  /** Within a function, only the bodies that the tree was parsed without. */
  leavesForLater(body: ts.ConciseBody): boolean {
    if (this.isWholeFile) return true;
    return (
      ts.isBlock(body) &&
      body.statements.length === 0 &&
      this.offsetInSource(body.end - 1) > this.offsetInSource(body.end - 2) + 1
    );
  }

  /** The text between a function's parentheses, if the tree was parsed without it. */
  omittedParameters({ parameters: { length, pos } }: ts.SignatureDeclaration): Stretch | undefined {
    if (length > 0) return undefined;
    const [start, end] = [this.offsetInSource(pos - 1) + 1, this.offsetInSource(pos)];
    return start < end ? { start, end } : undefined;
  }

  /** The text of a name that is not computed. */
  nameOf(name: ts.PropertyName | ts.BindingName): string | undefined {
    if (ts.isComputedPropertyName(name))
      return ts.isStringLiteralLike(name.expression) ? name.expression.text : undefined;
    return 'text' in name ? name.text : undefined;
  }

  /** The compiler's own way is general and slow. It is needed only where a comment or an unusual space comes first. */
  private startOf(node: ts.Node): number {
    const {
      tree,
      tree: { text },
    } = this;
    for (let at = node.pos; at < node.end && this.errors.length === 0; at++) {
      const code = text.charCodeAt(at);
      if (code > SPACE && code < DELETE && code !== SLASH && code !== HASH) return at;
      if (code > SPACE) break;
    }
    return node.getStart(tree);
  }
}

export function literal(value: Primitive, span: Span): Expression {
  return { kind: 'constant', value, span };
}

export function intrinsic(form: Form, operands: readonly Expression[], span: Span): Expression {
  return { kind: 'intrinsic', form, operands, span };
}

/** Code that does not parse may do anything with whatever it names, and with `more`. */
export function unparsed(code: string, span: Span, more: readonly Expression[] = []): Expression {
  // Not by tokens, since a quote that is left open would hide the names after it.
  const names = new Set(withoutComments(code).match(/(?<![.\p{ID_Continue}$])[\p{ID_Start}$_][\p{ID_Continue}$]*/gu));
  const operands = [...names].map((name): Expression =>
    name === 'this' ? { kind: 'this', span } : { kind: 'name', name, span },
  );
  return { kind: 'opaque', reason: syntaxErrorIn(span.file), operands: [...operands, ...more], span };
}

/** Whether a function's statements stand for code that does not parse. */
export function isUnparsed([first]: readonly Statement[]): boolean {
  const value = first?.kind === 'return' ? first.value : undefined;
  return value?.kind === 'opaque' && value.reason === syntaxErrorIn(value.span.file);
}
