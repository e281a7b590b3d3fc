import { NONE } from '../../../../model/collections';
import type { ImportSyntax } from '../declarations';
import { Cursor } from './cursor';
import { parseExpression } from './parse-expressions';
import {
  parseAnnotation,
  parseAnnotations,
  parseConstraints,
  parseType,
  parseTypeParameters,
  startsReceiver,
} from './parse-types';
import { Kind, type Stretch, type Tokens } from './tokens';
import type {
  AnnotationNode,
  ClassNode,
  Declaration,
  EnumEntry,
  FileNode,
  FunctionNode,
  Modifiers,
  ParameterNode,
  PropertyNode,
  Supertype,
  TypeNode,
} from './tree';

const MODIFIERS = new Set(
  `public private protected internal abstract final open override sealed enum annotation data value inner companion const
  lateinit inline noinline crossinline suspend tailrec operator infix external vararg expect actual`.split(/\s+/),
);
/** The reserved words that may follow a modifier. */
const DECLARING = new Set(['class', 'interface', 'object', 'fun', 'val', 'var', 'typealias']);

/** What stands before a declaration's keyword. */
export interface Head extends Modifiers {
  readonly from: number;
  readonly contexts?: readonly ParameterNode[];
}

export function parseFile(tokens: Tokens): FileNode {
  const cursor = new Cursor(tokens);
  const annotations: AnnotationNode[] = [];
  const imports: ImportSyntax[] = [];
  let packageName = '';
  const read = (): Declaration | undefined => {
    if (cursor.text === '@' && cursor.peek(1) === 'file') annotations.push(...parseAnnotation(cursor));
    else if (cursor.take('package')) packageName = onOneLine(cursor, () => cursor.dottedName());
    else if (cursor.take('import')) imports.push(onOneLine(cursor, () => parseImport(cursor)));
    else return parseDeclaration(cursor, parseHead(cursor));
    return undefined;
  };
  const declarations = cursor.lines(read);
  // A fault in brackets may leave a brace with nothing to close.
  while (cursor.take('}')) declarations.push(...cursor.lines(read));
  const { bodies, error } = cursor;
  return { annotations, packageName, imports, bodies, error, declarations: declarations.filter((one) => !!one) };
}

/** A half-typed clause must not take the start of the next line for its own. */
function onOneLine<T>(cursor: Cursor, read: () => T): T {
  const result = read();
  const isWhole = cursor.tokens.startsLine(cursor.at) || cursor.text === ';';
  if (isWhole || !cursor.tokens.startsLine(cursor.at - 1)) return result;
  cursor.at--;
  return cursor.fail();
}

function parseImport(cursor: Cursor): ImportSyntax {
  const name = cursor.dottedName();
  const isWildcard = cursor.take('.');
  if (isWildcard) cursor.expect('*');
  return { name, isStatic: false, isWildcard, alias: cursor.take('as') ? cursor.name() : undefined };
}

/** `isInCode`: a word such as `value` or `data` at the end of a line is a variable there, and no modifier of the next line. */
export function parseHead(cursor: Cursor, isInCode = false): Head {
  const { tokens, at: from } = cursor;
  const keywords: string[] = [];
  const annotations: AnnotationNode[] = [];
  let contexts: ParameterNode[] | undefined;
  for (;;) {
    const { text, at } = cursor;
    if (text === '@') annotations.push(...parseAnnotation(cursor));
    else if (
      text === 'fun'
        ? cursor.peek(1) === 'interface'
        : MODIFIERS.has(text) && leadsOn(tokens, at + 1) && !(isInCode && tokens.startsLine(at + 1))
    )
      keywords.push(tokens.text(cursor.at++));
    else if (text === 'context' && cursor.peek(1) === '(' && leadsOn(tokens, tokens.partner(at + 1) + 1)) {
      cursor.at++;
      contexts = cursor.list('(', ')', () => parseContext(cursor));
    } else return { from, keywords, annotations, contexts };
  }
}

function leadsOn(tokens: Tokens, at: number): boolean {
  return tokens.isName(at) || tokens.text(at) === '@' || DECLARING.has(tokens.text(at));
}

function parseContext(cursor: Cursor): ParameterNode {
  if (cursor.peek(1) === ':' || cursor.text === '@') return parseParameter(cursor);
  const type = parseType(cursor);
  return { ...type, type, name: '_', nameAt: type.from, keywords: NONE };
}

export function parseDeclaration(cursor: Cursor, head: Head): Declaration {
  switch (cursor.text) {
    case 'class':
    case 'interface':
    case 'object':
      return parseClass(cursor, head, cursor.text);
    case 'fun':
      return parseFunction(cursor, head);
    case 'val':
    case 'var':
      return parseProperty(cursor, head);
    default: {
      cursor.expect('typealias');
      const [nameAt, name, typeParameters] = [cursor.at, cursor.name(), parseTypeParameters(cursor)];
      cursor.expect('=');
      return { ...head, kind: 'alias', name, nameAt, typeParameters, type: parseType(cursor), to: cursor.at };
    }
  }
}

function parseMember(cursor: Cursor): Declaration {
  if (cursor.peek(1) === '{' && cursor.take('init'))
    return { kind: 'initializer', body: cursor.body(() => cursor.skipBrackets()) };
  const head = parseHead(cursor);
  if (cursor.text !== 'constructor') return parseDeclaration(cursor, head);
  const constructor = parseConstructor(cursor, head);
  const body = cursor.body(() => {
    if (cursor.take(':')) {
      if (!cursor.take('this')) cursor.expect('super');
      cursor.skipBrackets();
    }
    if (cursor.text === '{') cursor.skipBrackets();
  });
  return { ...constructor, body: body.to > body.from ? body : undefined, to: cursor.at };
}

function parseConstructor(cursor: Cursor, { from, keywords, annotations }: Head): FunctionNode {
  const nameAt = cursor.take('constructor') ? cursor.at - 1 : cursor.at;
  const parameters = cursor.list('(', ')', () => parseParameter(cursor));
  return {
    from,
    keywords,
    annotations,
    kind: 'constructor',
    name: '',
    nameAt,
    typeParameters: NONE,
    parameters,
    to: cursor.at,
  };
}

/** With `isAnonymous`, an object expression. */
export function parseClass(cursor: Cursor, head: Head, kind: ClassNode['kind'], isAnonymous = false): ClassNode {
  const keyword = cursor.at++;
  const isUnnamed = head.keywords.includes('companion') && (!cursor.isAtName || cursor.isOnNewLine);
  const nameAt = isAnonymous || isUnnamed ? keyword : cursor.at;
  const name = isAnonymous ? '' : isUnnamed ? 'Companion' : cursor.name();
  const typeParameters = parseTypeParameters(cursor);
  const bodies = cursor.bodies.length;
  const primary = kind === 'class' ? parsePrimaryConstructor(cursor) : undefined;
  // The defaults of an annotation's elements are part of its declaration.
  if (head.keywords.includes('annotation')) cursor.bodies.length = bodies;
  const supertypes: Supertype[] = [];
  if (cursor.take(':'))
    do {
      // A class whose supertype is still to be typed is worth keeping.
      if (cursor.isAtName || cursor.text === '(' || (cursor.text === '@' && !startsDeclaration(cursor)))
        supertypes.push(parseSupertype(cursor));
      else cursor.error ??= { from: cursor.at - 1, to: cursor.at };
    } while (cursor.take(','));
  parseConstraints(cursor, typeParameters);
  const { at: brace } = cursor;
  const { from, keywords, annotations } = head;
  if (cursor.text === '{' && cursor.skips) cursor.skipBrackets();
  const [entries, members] =
    cursor.text === '{' && !cursor.skips
      ? cursor.inside(
          '{',
          '}',
          () =>
            [keywords.includes('enum') ? parseEntries(cursor) : NONE, cursor.lines(() => parseMember(cursor))] as const,
        )
      : [NONE, NONE];
  const body = cursor.at > brace ? { from: brace, to: cursor.at } : undefined;
  return {
    kind,
    from,
    to: cursor.at,
    keywords,
    annotations,
    name,
    nameAt,
    typeParameters,
    primary,
    supertypes,
    entries,
    members,
    body,
  };
}

function parsePrimaryConstructor(cursor: Cursor): FunctionNode | undefined {
  const head = parseHead(cursor);
  if (cursor.text === 'constructor' || (cursor.text === '(' && cursor.at === head.from))
    return parseConstructor(cursor, head);
  cursor.at = head.from;
  return undefined;
}

function parseSupertype(cursor: Cursor): Supertype {
  const type = parseType(cursor);
  if (cursor.text === '(' && !cursor.isOnNewLine) return { type, args: cursor.body(() => cursor.skipBrackets()) };
  if (cursor.text !== 'by') return { type };
  const { refusesLambdas } = cursor;
  cursor.refusesLambdas = true;
  try {
    return { type, delegate: skipValue(cursor) };
  } finally {
    cursor.refusesLambdas = refusesLambdas;
  }
}

function parseEntries(cursor: Cursor): EnumEntry[] {
  const entries: EnumEntry[] = [];
  while (cursor.isAtName || cursor.text === '@') {
    const [from, annotations, nameAt, name] = [cursor.at, parseAnnotations(cursor), cursor.at, cursor.name()];
    const code = cursor.body(() => {
      for (const open of '({') if (cursor.text === open) cursor.skipBrackets();
    });
    entries.push({ from, to: cursor.at, keywords: NONE, annotations, name, nameAt, code });
    if (!cursor.take(',')) break;
  }
  return entries;
}

/** With `isAnonymous`, a function that is an expression. */
export function parseFunction(cursor: Cursor, head: Head, isAnonymous = false): FunctionNode {
  const keyword = cursor.at++;
  const typeParameters = parseTypeParameters(cursor);
  const receiver = parseReceiver(cursor);
  const [nameAt, name] = isAnonymous ? [keyword, ''] : [cursor.at, cursor.name()];
  const parameters = cursor.list('(', ')', () => parseParameter(cursor, isAnonymous));
  const result = cursor.take(':') ? parseType(cursor) : undefined;
  parseConstraints(cursor, typeParameters);
  const body = skipFunctionBody(cursor);
  // A value that is being typed may have taken the modifier at the start of the next line for a name.
  if (!isAnonymous && !cursor.isAtEndOfStatement && MODIFIERS.has(cursor.peek(-1))) cursor.fail();
  const { from, keywords, annotations, contexts } = head;
  return {
    kind: 'function',
    from,
    to: cursor.at,
    keywords,
    annotations,
    contexts,
    name,
    nameAt,
    typeParameters,
    receiver,
    parameters,
    result,
    body,
  };
}

function parseReceiver(cursor: Cursor): TypeNode | undefined {
  const { tokens, at } = cursor;
  if (!startsReceiver(cursor, at)) return undefined;
  // The `A.` of `fun A.(b: B)` starts no function type.
  let dot = at;
  while (dot < tokens.length && tokens.text(dot) !== '(' && !tokens.startsLine(dot + 1)) dot++;
  const own = tokens.text(dot - 1) === '.' && tokens.text(dot) === '(' ? new Cursor(tokens, at, dot - 1) : cursor;
  const receiver = parseType(own, own === cursor);
  cursor.at = own.at;
  cursor.expect('.');
  return receiver;
}

function parseParameter(cursor: Cursor, mayLackType = false): ParameterNode {
  const { from, keywords: modifiers, annotations } = parseHead(cursor);
  const isProperty = cursor.text === 'val' || cursor.text === 'var';
  const keywords = isProperty ? [...modifiers, cursor.tokens.text(cursor.at++)] : modifiers;
  const [nameAt, name] = [cursor.at, cursor.name()];
  if (!mayLackType && cursor.text !== ':') cursor.fail();
  const type = cursor.take(':') ? parseType(cursor) : undefined;
  const fallback = cursor.text === '=' ? skipValue(cursor) : undefined;
  return { from, to: cursor.at, keywords, annotations, name, nameAt, type, fallback };
}

function parseProperty(cursor: Cursor, head: Head): PropertyNode {
  const keywords = [...head.keywords, cursor.tokens.text(cursor.at++)];
  const typeParameters = parseTypeParameters(cursor);
  const receiver = parseReceiver(cursor);
  const [nameAt, name] = [cursor.at, cursor.name()];
  const type = cursor.take(':') ? parseType(cursor) : undefined;
  parseConstraints(cursor, typeParameters);
  let initializer = cursor.text === '=' || cursor.text === 'by' ? skipValue(cursor) : undefined;
  // An explicit backing field.
  if (!initializer && cursor.take('field')) {
    if (cursor.take(':')) parseType(cursor);
    if (cursor.text === '=') initializer = skipValue(cursor);
  }
  const first = parseAccessor(cursor);
  if (!first && !cursor.isAtEndOfStatement) cursor.fail();
  const accessors = [first, first && parseAccessor(cursor)];
  const [getter, setter] = ['get', 'set'].map((wanted) => accessors.find((one) => one?.name === wanted));
  const { from, annotations } = head;
  return {
    kind: 'property',
    from,
    to: cursor.at,
    keywords,
    annotations,
    name,
    nameAt,
    typeParameters,
    receiver,
    type,
    initializer,
    getter,
    setter,
  };
}

function parseAccessor(cursor: Cursor): FunctionNode | undefined {
  const { at } = cursor;
  cursor.take(';');
  const head = parseHead(cursor);
  const { at: nameAt, text: name } = cursor;
  if (!cursor.take('get') && !cursor.take('set')) {
    cursor.at = at;
    return undefined;
  }
  const hasCode = cursor.text === '(';
  const parameters = hasCode ? cursor.list('(', ')', () => parseParameter(cursor, true)) : NONE;
  const result = hasCode && cursor.take(':') ? parseType(cursor) : undefined;
  const body = hasCode ? skipFunctionBody(cursor) : undefined;
  return { ...head, kind: 'accessor', name, nameAt, typeParameters: NONE, parameters, result, body, to: cursor.at };
}

function skipFunctionBody(cursor: Cursor): Stretch | undefined {
  if (cursor.text === '{') return cursor.body(() => cursor.skipBrackets());
  return cursor.text === '=' ? skipValue(cursor) : undefined;
}

/** `=` or `by`, and the expression after it. */
function skipValue(cursor: Cursor): Stretch {
  return cursor.body(() => {
    cursor.at++;
    // A declaration on the next line is not the value that is still to be typed.
    if (cursor.isOnNewLine && cursor.kind !== Kind.End && startsDeclaration(cursor)) cursor.fail();
    parseExpression(cursor);
  });
}

/** It is no object expression and no anonymous function. */
export function startsDeclaration(cursor: Cursor): boolean {
  const { from } = parseHead(cursor, true);
  const [keyword, next] = [cursor.text, cursor.peek(1)];
  cursor.at = from;
  if (keyword === 'object') return next !== ':' && next !== '{';
  if (keyword !== 'fun') return DECLARING.has(keyword);
  const { tokens } = cursor;
  let open = from;
  while (open < tokens.length && tokens.text(open) !== 'fun') open++;
  if (next === '(') return startsReceiver(cursor, open + 1);
  while (open < tokens.length && tokens.text(open) !== '(') open++;
  return tokens.text(open - 1) !== '.';
}
