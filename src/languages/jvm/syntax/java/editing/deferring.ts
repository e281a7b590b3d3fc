import type { TextEdit } from '../../../../../model/finding';
import { type Run, type Source, type Token, isWord, topLevel } from '../../../editing/source';

const MODIFIERS = new Set(['public', 'protected', 'private', 'static', 'final', 'transient', 'volatile']);
const PRECEDE_EXPRESSIONS = new Set(['return', 'throw', 'else', 'assert', 'yield', 'case', 'do']);
const BOXES: Readonly<Record<string, string>> = {
  boolean: 'Boolean',
  byte: 'Byte',
  char: 'Character',
  short: 'Short',
  int: 'Integer',
  long: 'Long',
  float: 'Float',
  double: 'Double',
};
const STORES_PARAMETER =
  /^(?:this\s*\.\s*)?([\w$]+)\s*=\s*(?:[\w$]+|[\w.]*(?:requireNonNull|checkNotNull)\([^()]*\))\s*;$/;

interface Variable {
  readonly type: Run;
  readonly name: Token;
}

/** Changes a parameter or field to a wrapper that is asked for the value only where the value is used. */
export class Deferral {
  constructor(
    private readonly source: Source,
    private readonly wrapper: string,
    private readonly getter: string,
  ) {}

  of(declaration: Run): TextEdit[] | undefined {
    const variable = variableOf(declaration);
    const around = variable?.name.parent;
    if (!variable || !around) return undefined;
    return around.text === '(' ? this.parameter(variable, around) : this.field(variable, around, []);
  }

  /** A parameter may only be stored in a field: any other use would ask for the value while its consumer is built. */
  private parameter(variable: Variable, parameters: Token): TextEdit[] | undefined {
    const { source } = this;
    const method = source.declarationOf(parameters);
    const header = method ? topLevel(method) : [];
    const body = header.find(({ text }) => text === '{');
    if (!body || !parameters.parent || header.some(({ text }) => text === 'record')) return undefined;
    const [use, ...others] = this.mentions(variable.name, body).filter(({ previous }) => previous?.text !== '.');
    if (!use) return [this.wrap(variable)];

    const store = source.statementsOf(body).find(({ last }) => last.start > use.start);
    const fieldName = store && STORES_PARAMETER.exec(source.textOf(store))?.[1];
    const field = source
      .statementsOf(parameters.parent)
      .map(variableOf)
      .find((member) => member?.name.text === fieldName);
    if (!store || !field || others.length > 0) return undefined;
    const stored = source.between(store.first, store.last);
    if (this.usesOf(field, body).some((token) => !stored.includes(token))) return undefined;
    const edits = this.field(field, parameters.parent, stored);
    return edits && [this.wrap(variable), ...edits];
  }

  private field(field: Variable, classBody: Token, kept: readonly Token[]): TextEdit[] | undefined {
    const uses = this.usesOf(field, classBody).filter((token) => !kept.includes(token));
    if (field.name.next?.text !== ';' || uses.some(({ next }) => next?.text === '=')) return undefined;
    return [this.wrap(field), ...uses.map(({ end }) => this.source.insert(end, `.${this.getter}()`))];
  }

  private usesOf({ name }: Variable, within: Token): Token[] {
    const mentions = this.mentions(name, within);
    const shadows = mentions.filter(isDeclared);
    return mentions.filter((token) =>
      token.previous?.text === '.'
        ? token.previous.previous?.text === 'this'
        : !shadows.some((shadow) => shadow.start <= token.start && token.start < this.scopeEnd(shadow)),
    );
  }

  private mentions(name: Token, open: Token): Token[] {
    return this.source
      .between(open, open.close ?? open)
      .filter(
        (token) =>
          token.text === name.text && token !== name && token.next?.text !== '(' && token.previous?.text !== '::',
      );
  }

  private scopeEnd({ parent, end }: Token): number {
    return (parent?.text === '(' ? this.source.declarationOf(parent)?.last : parent?.close)?.end ?? end;
  }

  private wrap({ type }: Variable): TextEdit {
    const written = this.source.textOf(type);
    return this.source.replace(type.first.start, type.last.end, `${this.wrapper}<${BOXES[written] ?? written}>`);
  }
}

function isDeclared({ previous, next }: Token): boolean {
  if (next?.text === '->') return true;
  const followsType = isWord(previous)
    ? !PRECEDE_EXPRESSIONS.has(previous.text)
    : /^[>\]]$/.test((previous as Token | undefined)?.text ?? '');
  return followsType && /^[,)=;:]$/.test(next?.text ?? '');
}

function variableOf(declaration: Run): Variable | undefined {
  let first: Token | undefined = declaration.first;
  while (first && (first.text === '@' || MODIFIERS.has(first.text))) {
    if (first.text === '@') {
      first = first.next;
      while (first?.next?.text === '.') first = first.next.next;
      if (first?.next?.text === '(') first = first.next.close;
    }
    first = first?.next;
  }
  if (!first) return undefined;
  const tokens = topLevel({ first, last: declaration.last });
  const name = tokens.find(({ text }) => text === '=' || text === ';')?.previous ?? declaration.last;
  const isVariable = name !== first && !tokens.some(({ text, start }) => text === '(' && start < name.start);
  return isVariable && isWord(name) && name.previous ? { name, type: { first, last: name.previous } } : undefined;
}
