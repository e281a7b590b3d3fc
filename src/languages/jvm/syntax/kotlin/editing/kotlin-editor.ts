import type { TextEdit } from '../../../../../model/finding';
import { type Surroundings, block } from '../../../editing/code-writer';
import { type Edits, FileEditor, type Typed } from '../../../editing/file-editor';
import { type ImportRules, ImportWriter } from '../../../editing/imports';
import type { NewAnnotation, NewExpression, NewMethod, NewVariable, TypeName } from '../../../editing/new-code';
import { type Run, type Token, topLevel } from '../../../editing/source';
import { KotlinTokens, pastModifiers, withTypeParameters } from './kotlin-tokens';
import { KotlinWriter, escaped } from './kotlin-writer';
import { usesOf } from './variable-uses';

const IMPORTS: ImportRules = {
  terminator: '',
  declaring: new Set(['class', 'interface', 'object', 'typealias', 'fun']),
  isImplicit: (packageName) => /^(java\.lang|kotlin(\.(collections|jvm))?)$/.test(packageName),
  contested: new Set(),
  escape: escaped,
};

export class KotlinEditor extends FileEditor<KotlinTokens, KotlinWriter> {
  constructor(file: string, text: string, isInPackage: (simpleName: string) => boolean) {
    const source = new KotlinTokens(file, text);
    const imports = new ImportWriter(source, IMPORTS, isInPackage);
    super(source, imports, new KotlinWriter(imports));
  }

  annotateConstructor({ first: name }: Run, declared: Run | undefined, mark: NewAnnotation): Edits {
    if (declared && declared.first.parent !== name.parent) return this.addAnnotation(declared, mark);
    if (name.previous?.text !== 'class') return undefined;
    const { end, next } = withTypeParameters(name);
    const written = this.writer.annotation(mark);
    const hasKeyword = declared && topLevel(declared).some(({ text }) => text === 'constructor');
    if (next && hasKeyword) return [this.source.insert(next.start, `${written} `)];
    return [this.source.insert(end, ` ${written} constructor${next?.text === '(' ? '' : '()'}`)];
  }

  /** On a property, it would otherwise go to a place that reflection does not see. */
  addQualifier(variable: Run, qualifier: NewAnnotation): Edits {
    const { first: name } = variable;
    const written = this.writer.annotation(qualifier);
    if (name.parent?.text === '(' || !/^va[lr]$/.test(name.previous?.text ?? ''))
      return this.prepend(variable, written);
    const words = this.source.modifiersOf(name);
    const target = words.includes('set') ? 'setparam' : words.includes('val') ? 'get' : 'field';
    return this.prepend(variable, `@${target}:${written.slice(1)}`);
  }

  addToAnnotationList(annotation: Run, attribute: string, item: NewExpression): Edits {
    const { source } = this;
    const written = this.writer.attribute(item);
    const { open, last } = this.argumentsOf(annotation);
    const alone = attribute === 'value' ? written : `${attribute} = [${written}]`;
    if (!open) return [source.insert(last.end, `(${alone})`)];
    const items = source.itemsOf(open);
    const unnamed = attribute === 'value' ? items.findLast(({ first }) => first.next?.text !== '=') : undefined;
    const value = this.valueOf(items, attribute) ?? unnamed;
    const list = value?.first.text === 'arrayOf' ? value.first.next : value?.first.text === '[' && value.first;
    if (list) return source.append(list, written);
    if (!value) return source.append(open, items.length > 0 && attribute === 'value' ? `value = [${written}]` : alone);
    if (value !== unnamed) return undefined;
    return unnamed === items.at(-1) ? source.append(open, written) : [source.insert(unnamed.last.end, `, ${written}`)];
  }

  setAttribute(annotation: Run, attribute: string, value: NewExpression): Edits {
    const { source } = this;
    const { open, last } = this.argumentsOf(annotation);
    const written = this.writer.attribute(value);
    if (!open) return [source.insert(last.end, `(${attribute} = ${written})`)];
    const items = source.itemsOf(open);
    const old = this.valueOf(items, attribute);
    if (old) return [source.replace(old.first.start, old.last.end, written)];
    const unnamed = attribute === 'value' ? items.filter(({ first }) => first.next?.text !== '=') : [];
    const [from, to] = [unnamed[0]?.first, unnamed.at(-1)?.last];
    const pair = `${attribute} = ${written}`;
    return from && to ? [source.replace(from.start, to.end, pair)] : source.append(open, pair);
  }

  addMethod(type: Run, method: NewMethod, surroundings: Surroundings): Edits {
    const words = this.source.modifiersOf(type.first);
    if (!method.isStatic || words.includes('object')) {
      if (surroundings.isInterface && surroundings.isInternal) return undefined;
      return this.addMember(type, this.writer.method(method, { ...surroundings, isOpen: words.includes('open') }));
    }
    const written = this.writer.method(method, { isInternal: surroundings.isInternal });
    const companion = this.membersOf(type).find(isCompanion);
    return companion ? this.addMember(companion, written) : this.addMember(type, `companion object ${block(written)}`);
  }

  /** After the properties with which the class starts. */
  addField(type: Run, field: NewVariable): Edits {
    const isProperty = ({ first }: Run): boolean => /^va[lr]$/.test(pastModifiers(first)?.text ?? '');
    return this.addAfterLeading(type, isProperty, this.writer.field(field));
  }

  /** A function goes into a new companion object, in its place. */
  makeStatic({ name }: Typed): Edits {
    const { source } = this;
    const declaration = source.declarationOf(name);
    if (!declaration || !name.parent) return undefined;
    const header = topLevel({ first: declaration.first, last: name });
    const inner = header.find(({ text }) => text === 'inner');
    if (inner) return this.remove({ first: inner, last: inner });
    const isMovable = name.previous?.text === 'fun' && !header.some(({ text }) => text === 'override');
    if (!isMovable || source.statementsOf(name.parent).some(isCompanion)) return undefined;
    const { first, last } = declaration;
    const open = header.find(({ text }) => text === 'open');
    const own = open?.next
      ? source.text.slice(first.start, open.start) + source.text.slice(open.next.start, last.end)
      : source.textOf(declaration);
    if (own.includes('"""')) return undefined;
    const [indent, step] = [source.indentAt(first.start), source.indentStep];
    const inside = `@JvmStatic\n${indent}${own}`.replace(/\n(?=.)/g, `\n${step}`);
    return [source.replace(first.start, last.end, `companion object {\n${indent}${step}${inside}\n${indent}}`)];
  }

  makeFinal(): Edits {
    return undefined;
  }

  makeNullable({ name }: Typed): Edits {
    const { source } = this;
    const [type, first] = [source.typeAfter(name), source.declarationOf(name)?.first];
    if (!type || !first || type.last.text === '?' || usesOf(source, name)?.reads.length !== 0) return undefined;
    if (topLevel(type).some(({ text }) => text === '->')) return undefined;
    const late = topLevel({ first, last: name }).find(({ text }) => text === 'lateinit');
    return [
      ...(late ? this.remove({ first: late, last: late }) : []),
      source.insert(type.last.end, late ? '? = null' : '?'),
    ];
  }

  changeType({ name }: Typed, type: TypeName): Edits {
    const { source } = this;
    const parameters = name.next?.close;
    const written = this.writer.type(type, parameters ? 'result' : 'parameter');
    const old = source.typeAfter(name);
    if (!old) return [source.insert((parameters ?? name).end, `: ${written}`)];
    return [source.replace(old.first.start, old.last.end, written + (old.last.text === '?' ? '?' : ''))];
  }

  defer({ name }: Typed, wrapper: string, getter: string): Edits {
    const { source } = this;
    const [type, uses] = [source.typeAfter(name), usesOf(source, name)];
    if (!type || !uses?.areLate || type.last.next?.text === '=') return undefined;
    const read = ({ start, end, text, previous }: Token): TextEdit =>
      previous?.kind === 'before-template' && previous.text.endsWith('$')
        ? source.replace(start, end, `{${text}.${getter}()}`)
        : source.insert(end, `.${getter}()`);
    const wrapped = `${this.writer.type(wrapper)}<${source.textOf(type)}>`;
    return [source.replace(type.first.start, type.last.end, wrapped), ...uses.reads.map(read)];
  }

  addStatementAfter(anchor: Run, statement: NewExpression): Edits {
    const around = this.statementAround(anchor.first);
    return around && this.insertAfter(around, this.writer.statement(statement), '\n');
  }

  addStatementBefore(anchor: Run, statement: NewExpression): Edits {
    const around = this.statementAround(anchor.first);
    return around && this.insertBefore(around, this.writer.statement(statement), '; ');
  }

  parameterOf({ first, last }: Run): string | undefined {
    const open = this.source.between(first, last).find(({ text }) => text === '{');
    const [header] = open ? this.source.statementsOf(open) : [];
    return header?.last.text === '->' ? header.first.text : open && 'it';
  }

  /** A function whose body is an expression has none that could take a statement. */
  protected override bodyOf(run: Run): Token | undefined {
    const body = super.bodyOf(run);
    const isFunction = run.first.previous?.text === 'fun';
    return isFunction && body && topLevel({ first: run.first, last: body }).some(({ text }) => text === '=')
      ? undefined
      : body;
  }

  /** The companion object stays last. */
  protected override addMember(type: Run, member: string): Edits {
    const { source } = this;
    const declaration = source.declarationOf(type.first);
    const isType = declaration && topLevel(declaration).some(({ text }) => /^(class|interface|object)$/.test(text));
    if (!isType) return undefined;
    if (!this.bodyOf(type)) {
      const lines = source.indented(block(member), source.indentAt(declaration.first.start));
      return [source.insert(declaration.last.end, ` ${lines.trimStart()}`)];
    }
    const last = this.membersOf(type).findLast((one) => !isCompanion(one));
    return last ? this.insertAfter(last, member, '\n\n') : super.addMember(type, member);
  }

  /** A block on one line is spread over several. */
  protected override insertAfter(run: Run, code: string, gap: string): TextEdit[] {
    const { source } = this;
    const { parent: open } = run.first;
    const close = open?.close;
    if (!open || !close || source.text.slice(open.start, close.end).includes('\n'))
      return super.insertAfter(run, code, gap);
    const outer = source.indentAt(open.start);
    const inner = outer + source.indentStep;
    const start = source.statementsOf(open).find(({ last }) => last.text !== '->')?.first;
    return [
      ...(start ? [source.replace((start.previous ?? open).end, start.start, `\n${inner}`)] : []),
      source.insert(run.last.end, gap + source.indented(code, inner)),
      source.replace((close.previous ?? open).end, close.start, `\n${outer}`),
    ];
  }

  protected onSameLine(code: string, after: Token): string {
    const indent = this.source.indentAt(after.start) + (after.parent ? this.source.indentStep : '');
    return `\n${this.source.indented(code, indent)}`;
  }

  private membersOf(type: Run): Run[] {
    const body = this.bodyOf(type);
    return body ? this.source.statementsOf(body) : [];
  }

  private statementAround(start: Token): Run | undefined {
    const { source } = this;
    let token: Token | undefined = start;
    while (token?.parent && (token.parent.text !== '{' || source.isWhen(token.parent))) token = token.parent;
    const run = token?.parent && source.declarationOf(token);
    // The body of a function that is an expression lies among members.
    return run && pastModifiers(run.first)?.text !== 'fun' ? run : undefined;
  }
}

function isCompanion(member: Run): boolean {
  return topLevel(member).some(({ text, next }) => text === 'companion' && next?.text === 'object');
}
