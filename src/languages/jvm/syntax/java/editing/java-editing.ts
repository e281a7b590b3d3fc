import type { TextEdit } from '../../../../../model/finding';
import type { Span } from '../../../../../model/span';
import type { Editing, Edits, ProviderMethod } from '../../../editing';
import { Deferral } from './deferring';
import { ImportWriter } from './imports';
import { type Run, Source, type Token, topLevel } from './source';

export class JavaEditing implements Editing {
  private latest?: Source;

  constructor(private readonly text: (file: string) => string | undefined) {}

  withImports(file: string, write: (short: (code: string) => string) => Edits): Edits {
    const source = this.source(file);
    if (!source) return undefined;
    const imports = new ImportWriter(source, (other) => this.text(other) !== undefined);
    const edits = write((code) => imports.shorten(code));
    return (
      edits && [...imports.edits(), ...edits.map(({ span, text }) => ({ span: source.layout.rangeOf(span), text }))]
    );
  }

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

  addMember(type: Span, member: string): Edits {
    return this.edit(type, (source, run) => appendToBlock(source, bodyOf(source, run), member, '\n\n'));
  }

  addProviderMethod(type: Span, { annotations, isStatic, type: returned, name, result }: ProviderMethod): Edits {
    const statement = result === undefined ? 'throw new UnsupportedOperationException();' : `return ${result};`;
    const method = [...annotations, `${isStatic ? 'static ' : ''}${returned} ${name}() {`, `\t${statement}`, '}'];
    return this.withImports(type.file, (short) => this.addMember(type, short(method.join('\n'))));
  }

  makeStatic(className: Span): Edits {
    return this.edit(
      className,
      (source, { first: { previous } }) => previous && [source.insert(previous.start, 'static ')],
    );
  }

  addToChain(chain: Span, call: string, before: readonly string[]): Edits {
    return this.withImports(chain.file, (short) =>
      this.edit(chain, (source, run) => {
        const dot = topLevel(run).find(({ text, next }) => text === '.' && before.includes(next?.text ?? ''));
        return [source.insert((dot?.previous ?? run.last).end, `.${short(call)}`)];
      }),
    );
  }

  changePackage(where: Span | string, from: readonly string[], to: string): Edits {
    const source = this.source(typeof where === 'string' ? where : where.file);
    const run = typeof where === 'string' ? undefined : source?.runOf(where);
    const tokens = (run ? source?.between(run.first, run.last) : source?.tokens) ?? [];
    const edits = tokens.flatMap((first, at) =>
      from.flatMap((name) => {
        const parts = tokens.slice(at, at + 2 * name.split('.').length - 1);
        const isName = first.previous?.text !== '.' && parts.map(({ text }) => text).join('') === name;
        return source && isName ? [source.replace(first.start, parts.at(-1)?.end ?? first.end, to)] : [];
      }),
    );
    return edits.length > 0 ? edits : undefined;
  }

  addStatement(method: Span, statement: string): Edits {
    return this.edit(method, (source, run) => {
      const body = bodyOf(source, run);
      const last = body && source.statementsOf(body).at(-1);
      return last?.first.text === 'return'
        ? insertBefore(source, last, statement)
        : appendToBlock(source, body, statement, '\n');
    });
  }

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

  addArgument(call: Span, argument: string): Edits {
    return this.edit(call, (source, { last }) => {
      const open = source.tokens.find(({ close }) => close === last) ?? last.next;
      return open?.close && source.append(open, argument);
    });
  }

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
