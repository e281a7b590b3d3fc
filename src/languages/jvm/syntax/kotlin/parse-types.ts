import { NONE, extended } from '../../../../model/collections';
import type { Cursor } from './cursor';
import { parseArguments } from './parse-expressions';
import type { AnnotationNode, TypeArgument, TypeNode, TypeParameter, Variable } from './tree';

export function parseAnnotations(cursor: Cursor, isOnType = false): readonly AnnotationNode[] {
  if (cursor.text !== '@') return NONE;
  const annotations: AnnotationNode[] = [];
  while (cursor.text === '@') annotations.push(...parseAnnotation(cursor, isOnType));
  return annotations;
}

/** `@A`, `@field:A(…)` or `@[A B]` */
export function parseAnnotation(cursor: Cursor, isOnType = false): AnnotationNode[] {
  const { tokens, at: sign } = cursor;
  cursor.expect('@');
  const target = cursor.peek(1) === ':' ? cursor.name() : undefined;
  if (target) cursor.expect(':');
  const one = (from: number): AnnotationNode => {
    const name = cursor.dottedName();
    if (cursor.touches(0, '<')) parseTypeArguments(cursor);
    // In `@Composable () -> Unit` the parentheses are the type's.
    const isOfType = isOnType && (!tokens.isJoined(cursor.at) || tokens.text(tokens.partner(cursor.at) + 1) === '->');
    const hasArguments = cursor.text === '(' && !tokens.startsLine(cursor.at) && !isOfType;
    const args = hasArguments ? parseArguments(cursor) : NONE;
    return { from, to: cursor.at, target, name, args };
  };
  if (cursor.text !== '[') return [one(sign)];
  return cursor.inside('[', ']', () => {
    const group: AnnotationNode[] = [];
    while (cursor.text !== ']') group.push(one(cursor.at));
    return group;
  });
}

/** With `isReceiver`, it stops before the dot and name of the extension that follows. */
export function parseType(cursor: Cursor, isReceiver = false): TypeNode {
  const { at: from } = cursor;
  let annotations = parseAnnotations(cursor, true);
  const isSuspend = cursor.text === 'suspend' && cursor.peek(1) !== '.' && cursor.take('suspend');
  if (cursor.text === '@') annotations = [...annotations, ...parseAnnotations(cursor, true)];
  const contexts = cursor.text === 'context' && cursor.peek(1) === '(' && cursor.take('context');
  const leading = contexts ? parseParameterTypes(cursor) : NONE;
  const head = isAtFunctionType(cursor) ? undefined : parseSimpleType(cursor, isReceiver);
  if (head && !(cursor.text === '.' && cursor.peek(1) === '(' && cursor.take('.'))) {
    // `T & Any` is `T` on the JVM.
    if (cursor.take('&')) parseSimpleType(cursor, false);
    return annotations.length > 0 ? { ...head, annotations: [...annotations, ...head.annotations] } : head;
  }
  const parameters = [...leading, ...parseParameterTypes(cursor)];
  cursor.expect('->');
  const result = parseType(cursor);
  return { kind: 'function', from, to: cursor.at, annotations, receiver: head, parameters, result, isSuspend };
}

function isAtFunctionType({ text, tokens, at }: Cursor): boolean {
  return text === '(' && tokens.text(tokens.partner(at) + 1) === '->';
}

function parseParameterTypes(cursor: Cursor): TypeNode[] {
  return cursor.list('(', ')', () => {
    if (cursor.peek(1) === ':') cursor.at += 2;
    return parseType(cursor);
  });
}

function parseSimpleType(cursor: Cursor, isReceiver: boolean): TypeNode {
  const type =
    cursor.text === '(' ? cursor.inside('(', ')', () => parseType(cursor)) : parseNamedType(cursor, isReceiver);
  const { at } = cursor;
  while (cursor.text === '?' && !cursor.touches(1, ':') && !cursor.tokens.startsLine(cursor.at)) cursor.at++;
  return cursor.at > at ? extended(type, { isNullable: true, to: cursor.at }) : type;
}

/** `Outer<T>.Inner` is `Outer.Inner`. */
function parseNamedType(cursor: Cursor, isReceiver: boolean): TypeNode {
  const { tokens, at: from } = cursor;
  const goesOn = (): boolean =>
    cursor.text === '.' && tokens.isName(cursor.at + 1) && (!isReceiver || startsReceiver(cursor, cursor.at + 1));
  const names: string[] = [];
  let args: readonly TypeArgument[];
  do {
    names.push(cursor.name());
    args = cursor.text === '<' && tokens.pastTypeArguments(cursor.at) > 0 ? parseTypeArguments(cursor) : NONE;
  } while (goesOn() && cursor.take('.'));
  return { kind: 'named', from, to: cursor.at, annotations: NONE, name: names.join('.'), args };
}

/** After `fun` or `val`: the token starts the type of an extension's receiver, and is not the declaration's name. */
export function startsReceiver({ tokens }: Cursor, at: number): boolean {
  if (tokens.text(at) === '(') return ['.', '?'].includes(tokens.text(tokens.partner(at) + 1));
  return tokens.text(at) === '@' || ['.', '<', '?'].includes(tokens.text(at + 1));
}

export function parseTypeArguments(cursor: Cursor): TypeArgument[] {
  return cursor.list('<', '>', (): TypeArgument => {
    const { at: from } = cursor;
    if (cursor.take('*')) return { from, to: cursor.at };
    const annotations = parseAnnotations(cursor, true);
    const variance = parseVariance(cursor);
    const type = parseType(cursor);
    return { from, to: cursor.at, variance, type: { ...type, annotations: [...annotations, ...type.annotations] } };
  });
}

function parseVariance(cursor: Cursor): TypeParameter['variance'] {
  if (cursor.take('in')) return 'in';
  return cursor.text === 'out' && ![',', '>', '.'].includes(cursor.peek(1)) && cursor.take('out') ? 'out' : undefined;
}

export function parseTypeParameters(cursor: Cursor): readonly TypeParameter[] {
  if (cursor.text !== '<') return NONE;
  return cursor.list('<', '>', () => {
    parseAnnotations(cursor);
    cursor.take('reified');
    parseAnnotations(cursor);
    const variance = parseVariance(cursor);
    return { variance, name: cursor.name(), bounds: cursor.take(':') ? [parseType(cursor)] : [] };
  });
}

/** Adds the bounds after `where` to their parameters. */
export function parseConstraints(cursor: Cursor, parameters: readonly TypeParameter[]): void {
  if (parameters.length === 0 || !cursor.take('where')) return;
  do {
    parseAnnotations(cursor);
    const name = cursor.name();
    cursor.expect(':');
    const bound = parseType(cursor);
    parameters.find((parameter) => parameter.name === name)?.bounds.push(bound);
  } while (cursor.take(','));
}

/** `a`, `a: A`, `(a, b)`, `[a, b]` or `(val a, val c = b)` */
export function parseVariable(cursor: Cursor): Variable {
  parseAnnotations(cursor);
  const close = cursor.text === '(' ? ')' : cursor.text === '[' ? ']' : undefined;
  const part = (): Variable => {
    const isByName = (cursor.take('val') || cursor.take('var')) && close === ')';
    const variable = parseVariable(cursor);
    return { ...variable, property: cursor.take('=') ? cursor.name() : isByName ? variable.name : undefined };
  };
  const parts = close && cursor.list(cursor.text, close, part);
  return { name: parts ? '' : cursor.name(), parts, type: cursor.take(':') ? parseType(cursor) : undefined };
}
