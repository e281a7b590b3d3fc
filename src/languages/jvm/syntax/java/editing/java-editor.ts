import { nameOf } from '../../../../../workspace/paths';
import type { Surroundings } from '../../../editing/code-writer';
import { type Edits, FileEditor, type Typed } from '../../../editing/file-editor';
import { type ImportRules, ImportWriter } from '../../../editing/imports';
import type { NewAnnotation, NewExpression, NewMethod, NewVariable, TypeName } from '../../../editing/new-code';
import { type Run, Source, type Token, isWord, topLevel } from '../../../editing/source';
import type { Visibility } from '../../../members';
import { tokensOf } from '../lexer';
import { skeletonOf } from '../skeleton';
import { Deferral } from './deferring';
import { JavaWriter } from './java-writer';

const CONTINUES_STATEMENT = new Set(['else', 'catch', 'finally', ';', ',', '.']);

const IMPORTS: ImportRules = {
  terminator: ';',
  declaring: new Set(['class', 'interface', 'enum', 'record']),
  isImplicit: (packageName) => packageName === 'java.lang',
  contested: new Set(['Module', 'Process', 'Record']),
  escape: (word) => word,
};

class JavaTokens extends Source {
  protected endsStatement({ text, next }: Token): boolean {
    return (text === ';' || text === '}') && !CONTINUES_STATEMENT.has(next?.text ?? '');
  }
}

export class JavaEditor extends FileEditor {
  constructor(file: string, text: string, isInPackage: (simpleName: string) => boolean) {
    const source = new JavaTokens(file, text, tokensOf(text));
    const implicitClass = skeletonOf(text).isCompact ? nameOf(file).split('.')[0] : undefined;
    const imports = new ImportWriter(source, { ...IMPORTS, implicitClass }, isInPackage);
    super(source, imports, new JavaWriter(imports));
  }

  annotateConstructor(type: Run, declared: Run | undefined, mark: NewAnnotation, visibility: Visibility): Edits {
    if (declared) return this.addAnnotation(declared, mark);
    const { text: name, previous } = type.first;
    const header = `${visibility === 'public' ? 'public ' : ''}${name}${previous?.text === 'record' ? '' : '()'}`;
    return this.addMember(type, `${this.writer.annotation(mark)}\n${header} {}`);
  }

  addQualifier(variable: Run, qualifier: NewAnnotation): Edits {
    return this.addAnnotation(variable, qualifier);
  }

  addToAnnotationList(annotation: Run, attribute: string, item: NewExpression): Edits {
    const { source } = this;
    const written = this.writer.attribute(item);
    return this.editAttribute(annotation, attribute, written, (value) =>
      value.first.text === '{'
        ? source.append(value.first, written)
        : [source.replace(value.first.start, value.last.end, `{${source.textOf(value)}, ${written}}`)],
    );
  }

  setAttribute(annotation: Run, attribute: string, value: NewExpression): Edits {
    const written = this.writer.attribute(value);
    return this.editAttribute(annotation, attribute, written, ({ first, last }) => [
      this.source.replace(first.start, last.end, written),
    ]);
  }

  addMethod(type: Run, method: NewMethod, surroundings: Surroundings): Edits {
    return this.addMember(type, this.writer.method(method, surroundings));
  }

  /** After the fields with which the class starts. */
  addField(type: Run, field: NewVariable): Edits {
    return this.addAfterLeading(type, ({ last }) => last.text === ';', this.writer.field(field));
  }

  makeStatic({ name, type }: Typed): Edits {
    const keyword = type?.first ?? name.previous;
    return keyword && [this.source.insert(keyword.start, 'static ')];
  }

  makeFinal({ type }: Typed): Edits {
    return type && [this.source.insert(type.first.start, 'final ')];
  }

  makeNullable(): Edits {
    return undefined;
  }

  changeType({ type: old }: Typed, type: TypeName): Edits {
    return old && [this.source.replace(old.first.start, old.last.end, this.writer.type(type))];
  }

  defer({ name }: Typed, wrapper: string, getter: string): Edits {
    const declaration = this.source.declarationOf(name);
    return declaration && new Deferral(this.source, this.writer.type(wrapper), getter).of(declaration);
  }

  /** A lambda's body that is an expression becomes a block. */
  addStatementAfter(anchor: Run, statement: NewExpression): Edits {
    const { source } = this;
    const around = this.statementAround(anchor.first);
    if (!around) return undefined;
    const { first, last } = around;
    const written = this.writer.statement(statement);
    if (first.previous?.text !== '->') return this.insertAfter(around, written, '\n');
    const indent = source.indentAt(first.previous.start);
    const block = source.indented(`\t${source.textOf(around)};\n\t${written}`, indent);
    return [source.replace(first.previous.end, last.end, ` {\n${block}\n${indent}}`)];
  }

  addStatementBefore(anchor: Run, statement: NewExpression): Edits {
    const around = this.statementAround(anchor.first);
    return around && around.first.previous?.text !== '->'
      ? this.insertBefore(around, this.writer.statement(statement))
      : undefined;
  }

  parameterOf({ first }: Run): string | undefined {
    const name = first.close ? this.source.itemsOf(first)[0]?.last : first;
    return (first.close ?? first).next?.text === '->' && isWord(name) ? name.text : undefined;
  }

  protected onSameLine(code: string): string {
    return ` ${code.replace(/\n\t*/g, ' ')}`;
  }

  private editAttribute(annotation: Run, attribute: string, written: string, change: (value: Run) => Edits): Edits {
    const { source } = this;
    const { open, last } = this.argumentsOf(annotation);
    const pair = `${attribute} = ${written}`;
    const alone = attribute === 'value' ? written : pair;
    if (!open) return [source.insert(last.end, `(${alone})`)];
    const items = source.itemsOf(open);
    const [head] = items;
    if (!head) return source.append(open, alone);
    if (head.first.next?.text !== '=') {
      return attribute === 'value'
        ? change(head)
        : [source.insert(head.first.start, 'value = '), ...source.append(open, pair)];
    }
    const value = this.valueOf(items, attribute);
    return value ? change(value) : source.append(open, pair);
  }

  /** The innermost statement, or lambda body that is an expression. */
  private statementAround(start: Token): Run | undefined {
    for (let token: Token | undefined = start; token; token = token.parent) {
      const run = this.source.declarationOf(token);
      if (!run) continue;
      const body = topLevel({ first: run.first, last: token }).findLast(({ previous }) => previous?.text === '->');
      if (body && body.text !== '{')
        return { first: body, last: (run.last.text === ';' && run.last.previous) || run.last };
      if (token.parent?.text === '{' && /^[;}]$/.test(run.last.text)) return run;
    }
    return undefined;
  }
}
