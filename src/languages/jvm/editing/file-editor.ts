import type { TextEdit } from '../../../model/finding';
import type { Visibility } from '../members';
import type { CodeWriter, Surroundings } from './code-writer';
import { deletion, startOfComments } from './deletion';
import type { ImportWriter } from './imports';
import type { NewAnnotation, NewExpression, NewHolder, NewMethod, NewVariable, TypeName } from './new-code';
import { type Run, type Source, type Token, endOfAnnotation, topLevel } from './source';

/** Undefined where the place does not allow the change. */
export type Edits = TextEdit[] | undefined;

/** A variable or method: its name, and the type or return type if one is written. */
export interface Typed {
  readonly name: Token;
  readonly type?: Run;
}

/** Carries out the intents of `Editing` in one file, for one fix. What Java and Kotlin write alike is here. */
export abstract class FileEditor<Tokens extends Source = Source, Writer extends CodeWriter = CodeWriter> {
  constructor(
    readonly source: Tokens,
    readonly imports: ImportWriter,
    protected readonly writer: Writer,
  ) {}

  /** `declared` is absent for the constructor that the compiler writes. */
  abstract annotateConstructor(
    type: Run,
    declared: Run | undefined,
    mark: NewAnnotation,
    visibility: Visibility,
  ): Edits;
  abstract addQualifier(variable: Run, qualifier: NewAnnotation): Edits;
  abstract addToAnnotationList(annotation: Run, attribute: string, item: NewExpression): Edits;
  abstract setAttribute(annotation: Run, attribute: string, value: NewExpression): Edits;
  abstract addMethod(type: Run, method: NewMethod, surroundings: Surroundings): Edits;
  abstract addField(type: Run, field: NewVariable): Edits;
  abstract makeStatic(declaration: Typed): Edits;
  abstract makeFinal(field: Typed): Edits;
  abstract makeNullable(variable: Typed): Edits;
  abstract changeType(declaration: Typed, type: TypeName): Edits;
  abstract defer(variable: Typed, wrapper: string, getter: string): Edits;
  abstract addStatementAfter(anchor: Run, statement: NewExpression): Edits;
  abstract addStatementBefore(anchor: Run, statement: NewExpression): Edits;
  /** What the first parameter of the lambda that starts the run is called. */
  abstract parameterOf(lambda: Run): string | undefined;

  addAnnotation(declaration: Run, annotation: NewAnnotation): Edits {
    return this.prepend(declaration, this.writer.annotation(annotation));
  }

  replaceAnnotation({ first, last }: Run, replacement: NewAnnotation): Edits {
    const colon = first.next?.next;
    const target = colon?.text === ':' ? this.source.textOf({ first, last: colon }) : '@';
    return [this.source.replace(first.start, last.end, target + this.writer.annotation(replacement).slice(1))];
  }

  remove({ first, last }: Run): TextEdit[] {
    const { source } = this;
    return [source.replace(first.start, last.end + source.text.slice(last.end).search(/\S|$/), '')];
  }

  removeMember({ first }: Run): Edits {
    const member = this.source.declarationOf(first);
    return member && this.removeWhole(member);
  }

  removeStatement({ first, last }: Run): Edits {
    const block = first.parent;
    const statement = block?.text === '{' ? this.source.declarationOf(first) : undefined;
    const isWhole = statement?.first === first && statement.last === (last.next?.text === ';' ? last.next : last);
    // Java refuses a `catch` of a checked exception that nothing throws.
    return isWhole && block?.close?.next?.text !== 'catch' ? this.removeWhole(statement) : undefined;
  }

  replaceExpression({ first, last }: Run, replacement: NewExpression): Edits {
    return [this.source.replace(first.start, last.end, this.writer.expression(replacement))];
  }

  addNested(type: Run, holder: NewHolder, surroundings: Surroundings): Edits {
    return this.addMember(type, this.writer.holder(holder, surroundings));
  }

  addBeside({ first }: Run, holder: NewHolder, surroundings: Surroundings): Edits {
    const sibling = this.source.declarationOf(first);
    return sibling && this.insertAfter(sibling, this.writer.holder(holder, surroundings), '\n\n');
  }

  addStatement(method: Run, statement: NewExpression): Edits {
    const body = this.bodyOf(method);
    const last = body && this.source.statementsOf(body).at(-1);
    const code = this.writer.statement(statement);
    return last?.first.text === 'return' ? this.insertBefore(last, code) : this.appendToBlock(body, code, '\n');
  }

  addArgument({ last }: Run, argument: NewExpression): Edits {
    const { source } = this;
    const open = source.tokens.find(({ close }) => close === last) ?? last.next;
    return open?.text === '(' ? source.append(open, this.writer.expression(argument)) : undefined;
  }

  addToChain(chain: Run, call: NewExpression, before: readonly string[]): Edits {
    const dot = topLevel(chain).find(
      ({ text, next }) => text === '.' && before.includes(next?.text.replaceAll('`', '') ?? ''),
    );
    return [this.source.insert((dot?.previous ?? chain.last).end, `.${this.writer.expression(call)}`)];
  }

  changePackage(where: Run | undefined, from: readonly string[], to: string): Edits {
    const { source } = this;
    const tokens = where ? source.between(where.first, where.last) : source.tokens;
    const edits = tokens.flatMap((first, at) =>
      from.flatMap((name) => {
        const parts = tokens.slice(at, at + 2 * name.split('.').length - 1);
        const isName = first.previous?.text !== '.' && parts.map(({ text }) => text).join('') === name;
        return isName ? [source.replace(first.start, parts.at(-1)?.end ?? first.end, to)] : [];
      }),
    );
    return edits.length > 0 ? edits : undefined;
  }

  private removeWhole(run: Run): TextEdit[] {
    const { source } = this;
    const start = startOfComments(source, run);
    return [
      ...this.imports.onlyFor(run, start).map((clauses) => deletion(source, clauses)),
      deletion(source, run, start),
    ];
  }

  /** The opening brace of the class or method that the run lies in at its own level. */
  protected bodyOf({ first }: Run): Token | undefined {
    const last = this.source.declarationOf(first)?.last;
    return first.text === '{' ? first : last && topLevel({ first, last }).find(({ text }) => text === '{');
  }

  protected addMember(type: Run, member: string): Edits {
    return this.appendToBlock(this.bodyOf(type), member, '\n\n');
  }

  /** Adds a member after those of one kind with which the class starts. */
  protected addAfterLeading(type: Run, isLeading: (member: Run) => boolean, member: string): Edits {
    const { source } = this;
    const body = this.bodyOf(type);
    const members = body ? source.statementsOf(body) : [];
    const other = members.findIndex((one) => !isLeading(one));
    const last = other < 0 ? members.at(-1) : members[other - 1];
    if (last) return this.insertAfter(last, member, '\n\n');
    const start = members[0]?.first.start;
    if (!body || start === undefined || !source.isFirstOnLine(start)) return this.addMember(type, member);
    return [source.insert(source.pastComment(body.end), `\n${source.indented(member, source.indentAt(start))}\n`)];
  }

  /** Puts an annotation first on a declaration, on a line of its own unless those that are there share one. */
  protected prepend(declaration: Run, annotation: string): Edits {
    const { source } = this;
    const first = source.declarationOf(declaration.first)?.first;
    if (!first) return undefined;
    const following = first.text === '@' ? endOfAnnotation(first).next : undefined;
    const ownLine =
      first.parent?.text !== '(' &&
      source.isFirstOnLine(first.start) &&
      source.isFirstOnLine((following ?? first).start);
    return [source.insert(first.start, annotation + (ownLine ? `\n${source.indentAt(first.start)}` : ' '))];
  }

  /** An annotation's parentheses, if it has any, and its last token. */
  protected argumentsOf({ first }: Run): { readonly open?: Token; readonly last: Token } {
    const last = endOfAnnotation(first);
    return { last, open: topLevel({ first, last }).find(({ text }) => text === '(') };
  }

  /** The value of a named attribute. */
  protected valueOf(items: readonly Run[], attribute: string): Run | undefined {
    const item = items.find(({ first }) => first.text === attribute && first.next?.text === '=');
    const first = item?.first.next?.next;
    return item && first && { first, last: item.last };
  }

  protected insertBefore({ first }: Run, code: string, separator = ' '): TextEdit[] {
    const { source } = this;
    const indent = source.indentAt(first.start);
    const gap = source.isFirstOnLine(first.start) ? `\n${indent}` : separator;
    return [source.insert(first.start, source.indented(code, indent).trimStart() + gap)];
  }

  protected insertAfter({ first, last }: Run, code: string, gap: string): TextEdit[] {
    const { source } = this;
    if (!source.isFirstOnLine(first.start)) return [source.insert(last.end, this.onSameLine(code, last))];
    return [source.insert(source.pastComment(last.end), gap + source.indented(code, source.indentAt(first.start)))];
  }

  /** Code as it follows a token on its line. */
  protected abstract onSameLine(code: string, after: Token): string;

  protected appendToBlock(open: Token | undefined, code: string, gap: string): Edits {
    const { source } = this;
    if (!open?.close) return undefined;
    const last = source.statementsOf(open).at(-1);
    if (last) return this.insertAfter(last, code, gap);
    const indent = source.indentAt(source.declarationOf(open)?.first.start ?? open.start);
    const comments = source.text.slice(open.end, open.close.start).trimEnd();
    const lines = `\n${source.indented(code, indent + source.indentStep)}\n${indent}`;
    return [source.replace(open.end + comments.length, open.close.start, lines)];
  }
}
