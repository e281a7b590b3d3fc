import type { TextEdit } from '../../model/finding';
import type { Span } from '../../model/span';
import { Deferral } from './editing/deferring';
import { ImportWriter } from './editing/imports';
import { type Run, Source, type Token, topLevel } from './editing/source';

/** Undefined where the place does not allow the change. */
export type Edits = TextEdit[] | undefined;

/**
 * Text edits for quick fixes, in the style of the file that they change. A declaration is given by its whole span or by
 * its name's. In code of several lines, a leading tab stands for one level of indentation.
 */
export class JavaEditing {
  private latest?: Source;

  constructor(private readonly text: (file: string) => string | undefined) {}

  /**
   * The edits of `write`, and the imports that they need. `short` takes code with qualified names, such as
   * `bind(shop.Ledger.class)`, and gives it as the file can write it: a name that would clash stays qualified.
   */
  withImports(file: string, write: (short: (code: string) => string) => Edits): Edits {
    const source = this.source(file);
    if (!source) return undefined;
    const imports = new ImportWriter(source, (other) => this.text(other) !== undefined);
    const edits = write((code) => imports.shorten(code));
    return edits && [...imports.edits(), ...edits];
  }

  /** Puts an annotation, written with its `@`, first on the class, member or parameter. */
  addAnnotation(declaration: Span, annotation: string): Edits {
    return this.edit(declaration, (source, run) => {
      const first = source.declarationOf(run.first)?.first;
      if (!first) return undefined;
      const following = first.text === '@' ? endOfAnnotation(first).next : undefined;
      const ownLine =
        first.parent?.text !== '(' &&
        source.isFirstOnLine(first.start) &&
        source.isFirstOnLine((following ?? first).start);
      return [source.insert(first.start, annotation + (ownLine ? `\n${source.indentAt(first.start)}` : ' '))];
    });
  }

  replaceAnnotation(annotation: Span, replacement: string): Edits {
    return this.edit(annotation, (source, { first, last }) => [source.replace(first.start, last.end, replacement)]);
  }

  removeAnnotation(annotation: Span): Edits {
    return this.edit(annotation, (source, { first, last }) => [
      source.replace(first.start, last.end + source.text.slice(last.end).search(/\S|$/), ''),
    ]);
  }

  /** Adds to an array attribute, which is made if absent. */
  addToAttribute(annotation: Span, attribute: string, element: string): Edits {
    return this.editAttribute(annotation, attribute, element, (source, value) =>
      value.first.text === '{'
        ? source.append(value.first, element)
        : [source.replace(value.first.start, value.last.end, `{${source.textOf(value)}, ${element}}`)],
    );
  }

  setAttribute(annotation: Span, attribute: string, value: string): Edits {
    return this.editAttribute(annotation, attribute, value, (source, { first, last }) => [
      source.replace(first.start, last.end, value),
    ]);
  }

  /** Adds a last member to a class, or to the anonymous class of a `new` expression. */
  addMember(type: Span, member: string): Edits {
    return this.edit(type, (source, run) => appendToBlock(source, bodyOf(source, run), member, '\n\n'));
  }

  /** Adds a last statement to a method's body, before a closing `return`. A statement comes with its semicolon, here and below. */
  addStatement(method: Span, statement: string): Edits {
    return this.edit(method, (source, run) => {
      const body = bodyOf(source, run);
      const last = body && source.statementsOf(body).at(-1);
      return last?.first.text === 'return'
        ? insertBefore(source, last, statement)
        : appendToBlock(source, body, statement, '\n');
    });
  }

  /** The anchor is any part of a statement. A lambda's body that is an expression becomes a block. */
  addStatementAfter(anchor: Span, statement: string): Edits {
    return this.edit(anchor, (source, run) => {
      const around = statementAround(source, run.first);
      if (!around) return undefined;
      const { first, last } = around;
      if (first.previous?.text !== '->') return insertAfter(source, around, statement, '\n');
      const indent = source.indentAt(first.previous.start);
      const block = source.indented(`\t${source.textOf(around)};\n\t${statement}`, indent);
      return [source.replace(first.previous.end, last.end, ` {\n${block}\n${indent}}`)];
    });
  }

  addStatementBefore(anchor: Span, statement: string): Edits {
    return this.edit(anchor, (source, run) => {
      const around = statementAround(source, run.first);
      return around && around.first.previous?.text !== '->' ? insertBefore(source, around, statement) : undefined;
    });
  }

  /** Adds a last argument to the call or array initializer with which the span ends, or whose name it is. */
  addArgument(call: Span, argument: string): Edits {
    return this.edit(call, (source, { last }) => {
      const open = source.tokens.find(({ close }) => close === last) ?? last.next;
      return open?.close && source.append(open, argument);
    });
  }

  /**
   * Wraps the type of a parameter or field in `Provider`, `Lazy` or the like, given by its qualified name, and imports it.
   * The field that stores the parameter changes too, and its uses in the class call the getter. Undefined if the value is
   * used while its consumer is built, since that would break no cycle.
   */
  defer(variable: Span, wrapper: string, getter = 'get'): Edits {
    return this.withImports(variable.file, (short) =>
      this.edit(variable, (source, run) => {
        const declaration = source.declarationOf(run.first);
        return declaration && new Deferral(source, short(wrapper), getter).of(declaration);
      }),
    );
  }

  private editAttribute(
    annotation: Span,
    attribute: string,
    written: string,
    change: (source: Source, value: Run) => Edits,
  ): Edits {
    return this.edit(annotation, (source, run) => {
      const last = endOfAnnotation(run.first);
      const open = topLevel({ first: run.first, last }).find(({ text }) => text === '(');
      const pair = `${attribute} = ${written}`;
      const alone = attribute === 'value' ? written : pair;
      if (!open) return [source.insert(last.end, `(${alone})`)];
      const items = source.itemsOf(open);
      const [head] = items;
      if (!head) return source.append(open, alone);
      if (head.first.next?.text !== '=') {
        return attribute === 'value'
          ? change(source, head)
          : [source.insert(head.first.start, 'value = '), ...source.append(open, pair)];
      }
      const item = items.find(({ first }) => first.text === attribute);
      const first = item?.first.next?.next;
      return item && first ? change(source, { first, last: item.last }) : source.append(open, pair);
    });
  }

  private edit(span: Span, change: (source: Source, run: Run) => Edits): Edits {
    const source = this.source(span.file);
    const run = source?.runOf(span);
    return source && run && change(source, run);
  }

  private source(file: string): Source | undefined {
    const text = this.text(file);
    if (text === undefined) return undefined;
    if (this.latest?.file !== file || this.latest.text !== text) this.latest = new Source(file, text);
    return this.latest;
  }
}

function endOfAnnotation(start: Token): Token {
  let last = start.text === '@' ? (start.next ?? start) : start;
  while (last.next?.text === '.' && last.next.next) last = last.next.next;
  return (last.next?.text === '(' && last.next.close) || last;
}

function bodyOf(source: Source, { first }: Run): Token | undefined {
  const last = source.declarationOf(first)?.last;
  return first.text === '{' ? first : last && topLevel({ first, last }).find(({ text }) => text === '{');
}

/** The innermost statement, or lambda body that is an expression. */
function statementAround(source: Source, start: Token): Run | undefined {
  for (let token: Token | undefined = start; token; token = token.parent) {
    const run = source.declarationOf(token);
    if (!run) continue;
    const body = topLevel({ first: run.first, last: token }).findLast(({ previous }) => previous?.text === '->');
    if (body && body.text !== '{')
      return { first: body, last: (run.last.text === ';' && run.last.previous) || run.last };
    if (token.parent?.text === '{' && /^[;}]$/.test(run.last.text)) return run;
  }
  return undefined;
}

function insertBefore(source: Source, { first }: Run, code: string): TextEdit[] {
  const indent = source.indentAt(first.start);
  return [
    source.insert(
      first.start,
      source.indented(code, indent).trimStart() + (source.isFirstOnLine(first.start) ? `\n${indent}` : ' '),
    ),
  ];
}

function insertAfter(source: Source, { first, last }: Run, code: string, gap: string): TextEdit[] {
  if (!source.isFirstOnLine(first.start)) return [source.insert(last.end, ` ${code.replace(/\n\t*/g, ' ')}`)];
  return [source.insert(source.pastComment(last.end), gap + source.indented(code, source.indentAt(first.start)))];
}

function appendToBlock(source: Source, open: Token | undefined, code: string, gap: string): Edits {
  if (!open?.close) return undefined;
  const last = source.statementsOf(open).at(-1);
  if (last) return insertAfter(source, last, code, gap);
  const indent = source.indentAt(source.declarationOf(open)?.first.start ?? open.start);
  const comments = source.text.slice(open.end, open.close.start).trimEnd();
  return [
    source.replace(
      open.end + comments.length,
      open.close.start,
      `\n${source.indented(code, indent + source.indentStep)}\n${indent}`,
    ),
  ];
}
