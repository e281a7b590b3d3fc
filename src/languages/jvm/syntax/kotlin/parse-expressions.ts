import { NONE } from '../../../../model/collections';
import type { Cursor } from './cursor';
import { unescaped } from './lexer';
import { parseClass, parseFunction } from './parse-declarations';
import { hasLambdaParameters, parseIf, parseStatements, parseTry, parseWhen } from './parse-statements';
import { parseAnnotations, parseType, parseTypeArguments, parseVariable } from './parse-types';
import { Kind } from './tokens';
import type { Argument, Node, TypeArgument, Variable } from './tree';

/** From the loosest binding to the tightest. The empty level is that of infix functions. */
const LEVELS = [
  '||',
  '&&',
  '== != === !==',
  '< > <= >=',
  'in !in is !is',
  '?:',
  '',
  '.. ..<',
  '+ -',
  '* / %',
  'as as?',
];
const PRECEDENCE = new Map(LEVELS.flatMap((level, rank) => level.split(' ').map((sign) => [sign, rank] as const)));
const MAY_START_LINE = new Set(['||', '&&', '?:', 'as', 'as?']);
const OF_TWO_TOKENS = new Set(['>=', '?:', 'as?', '!in', '!is']);
const PREFIXES = new Set(['-', '+', '!', '++', '--']);
const ENDS_EXPRESSION = new Set(['', ')', ']', '}', ',', ';', 'else']);

export function parseExpression(cursor: Cursor, loosest = 0): Node {
  let left = parsePrefixed(cursor);
  for (;;) {
    const [operator, { at }, { from }] = [operatorAt(cursor), cursor, left];
    const rank = operator === undefined ? -1 : (PRECEDENCE.get(operator) ?? -1);
    if (operator === undefined || rank < loosest || (cursor.isOnNewLine && !MAY_START_LINE.has(operator))) return left;
    cursor.at += OF_TWO_TOKENS.has(operator) ? 2 : 1;
    if (/^!?[ai]s/.test(operator)) {
      left = parseTypeTest(cursor, operator, left);
      continue;
    }
    const right = parseExpression(cursor, rank + 1);
    const name = cursor.tokens.name(at);
    left = operator
      ? { kind: 'binary', from, to: cursor.at, operator, left, right }
      : {
          kind: 'call',
          from,
          to: cursor.at,
          callee: { kind: 'member', from, to: at + 1, target: left, name, isSafe: false },
          typeArguments: NONE,
          args: [{ value: right }],
        };
  }
}

/** Empty for the name of an infix function. */
function operatorAt(cursor: Cursor): string | undefined {
  const { text, tokens, at } = cursor;
  if (cursor.isAtName) return isInfixName(cursor) ? '' : undefined;
  const pair = tokens.isJoined(at + 1) ? text + cursor.peek(1) : '';
  return OF_TWO_TOKENS.has(pair) ? pair : text || undefined;
}

/** On one line, an initializer may be followed by `private set`, and a delegate by `where`. */
function isInfixName(cursor: Cursor): boolean {
  if (cursor.text === 'where') return !cursor.refusesLambdas;
  return cursor.peek(1) !== 'set' || !['private', 'protected', 'internal'].includes(cursor.text);
}

export function parseTypeTest(cursor: Cursor, operator: string, operand: Node): Node {
  return { kind: 'type-test', from: operand.from, operator, operand, type: parseType(cursor), to: cursor.at };
}

function parsePrefixed(cursor: Cursor): Node {
  parseAnnotations(cursor, true);
  const { at: from, text: operator } = cursor;
  if (PREFIXES.has(operator)) {
    cursor.at++;
    return { kind: 'prefix', from, operator, operand: parsePrefixed(cursor), to: cursor.at };
  }
  if (cursor.isAtName && cursor.touches(1, '@')) {
    const label = cursor.name();
    cursor.at++;
    return { kind: 'labelled', from, label, operand: parsePrefixed(cursor), to: cursor.at };
  }
  let node = parsePrimary(cursor);
  for (let longer = parseSuffix(cursor, node); longer; longer = parseSuffix(cursor, node)) node = longer;
  return node;
}

function parseSuffix(cursor: Cursor, target: Node): Node | undefined {
  const { text } = cursor;
  const { from } = target;
  const isSafe = text === '?' && cursor.touches(1, '.');
  if (text === '.' || isSafe) {
    cursor.at += isSafe ? 2 : 1;
    if (cursor.text !== '(') return { kind: 'member', from, target, isSafe, name: cursor.name(), to: cursor.at };
    // `a.(b)()` calls `b` with `a` as its receiver.
    const callee = parsePrimary(cursor);
    return {
      kind: 'call',
      from,
      callee,
      typeArguments: NONE,
      args: [{ value: target }, ...parseArguments(cursor)],
      to: cursor.at,
    };
  }
  if (isAtLambda(cursor, target)) return parseCall(cursor, target, NONE);
  if (cursor.isOnNewLine) return undefined;
  if (text === '(') return parseCall(cursor, target, NONE);
  if (text === '<' && (target.kind === 'name' || target.kind === 'member') && hasTypeArguments(cursor)) {
    const typeArguments = parseTypeArguments(cursor);
    return ['::', '.', '?'].includes(cursor.text) && !cursor.isOnNewLine
      ? target
      : parseCall(cursor, target, typeArguments);
  }
  if (text === '[') return { kind: 'index', from, target, indexes: parseList(cursor), to: cursor.at };
  if (text === '?' && cursor.touches(1, '::')) cursor.at++;
  if (cursor.text === '::') return parseReference(cursor, target);
  const operator = text === '!' && cursor.touches(1, '!') ? '!!' : text;
  if (operator !== '!!' && operator !== '++' && operator !== '--') return undefined;
  cursor.at += operator === '!!' ? 2 : 1;
  return { kind: 'postfix', from, operator, operand: target, to: cursor.at };
}

function hasTypeArguments({ tokens, at }: Cursor): boolean {
  const after = tokens.pastTypeArguments(at);
  if (after < 0) return false;
  return ['(', '{', '::', '.', '?'].includes(tokens.text(after)) || tokens.text(after + 1) === '@';
}

function isAtLambda(cursor: Cursor, callee?: Node): boolean {
  if (cursor.refusesLambdas) return false;
  if (cursor.text !== '{') return cursor.isAtName && cursor.touches(1, '@') && cursor.peek(2) === '{';
  return !callee || !cursor.isOnNewLine || callee.kind === 'name' || callee.kind === 'member';
}

function parseCall(cursor: Cursor, callee: Node, typeArguments: readonly TypeArgument[]): Node {
  const args = cursor.text === '(' ? parseArguments(cursor) : [];
  const hasTrailingLambda = isAtLambda(cursor);
  if (hasTrailingLambda) {
    const { at: from } = cursor;
    const label = cursor.isAtName ? cursor.name() : undefined;
    cursor.take('@');
    const operand = parseLambda(cursor);
    args.push({ value: label ? { kind: 'labelled', from, to: cursor.at, label, operand } : operand });
  }
  return { kind: 'call', from: callee.from, to: cursor.at, callee, typeArguments, args, hasTrailingLambda };
}

export function parseArguments(cursor: Cursor): Argument[] {
  if (cursor.skips) {
    cursor.skipBrackets();
    return [];
  }
  return cursor.list('(', ')', () => {
    parseAnnotations(cursor, true);
    const name = cursor.isAtName && cursor.peek(1) === '=' ? cursor.name() : undefined;
    if (name !== undefined) cursor.at++;
    return { name, isSpread: cursor.take('*'), value: parseExpression(cursor) };
  });
}

function parseList(cursor: Cursor): Node[] {
  return cursor.list('[', ']', () => parseExpression(cursor));
}

function parseReference(cursor: Cursor, target?: Node): Node {
  const from = target?.from ?? cursor.at;
  cursor.at++;
  return { kind: 'reference', from, target, name: cursor.take('class') ? 'class' : cursor.name(), to: cursor.at };
}

function parsePrimary(cursor: Cursor): Node {
  const { tokens, at: from, text } = cursor;
  if (text === 'suspend' && cursor.peek(1) === '{') return cursor.take(text) ? parseLambda(cursor) : cursor.fail();
  if (cursor.isAtName) return { kind: 'name', from, name: cursor.name(), to: cursor.at };
  switch (cursor.kind) {
    case Kind.Number:
      return { kind: 'literal', from, to: ++cursor.at, value: numberOf(text) };
    case Kind.Character:
      return { kind: 'literal', from, to: ++cursor.at, value: unescaped(text.slice(1, -1)) };
    case Kind.String:
      return { kind: 'literal', from, to: ++cursor.at, value: tokens.content(from) };
    case Kind.StringHead:
      return parseTemplate(cursor);
    default:
      return parseKeyword(cursor);
  }
}

function parseKeyword(cursor: Cursor): Node {
  const { at: from, text } = cursor;
  const head = { from, keywords: NONE, annotations: NONE };
  switch (text) {
    case '(':
      return { ...cursor.inside('(', ')', () => parseExpression(cursor)), from, to: cursor.at };
    case '[':
      return { kind: 'list', from, parts: parseList(cursor), to: cursor.at };
    case '{':
      return parseLambda(cursor);
    case '::':
      return parseReference(cursor);
    case 'true':
    case 'false':
    case 'null':
      return { kind: 'literal', from, to: ++cursor.at, value: text === 'null' ? null : text === 'true' };
    case 'if':
      return parseIf(cursor);
    case 'when':
      return parseWhen(cursor);
    case 'try':
      return parseTry(cursor);
    case 'object':
      return { kind: 'declaration', from, declaration: parseClass(cursor, head, text, true), to: cursor.at };
    case 'fun':
      return { kind: 'declaration', from, declaration: parseFunction(cursor, head, true), to: cursor.at };
    case 'this':
    case 'super':
    case 'break':
    case 'continue':
      cursor.at++;
      if (text === 'super' && cursor.text === '<') parseTypeArguments(cursor);
      return { kind: text, from, label: parseLabel(cursor), to: cursor.at };
    case 'return':
    case 'throw': {
      cursor.at++;
      const label = parseLabel(cursor);
      const isBare = text === 'return' && (cursor.tokens.startsLine(cursor.at) || ENDS_EXPRESSION.has(cursor.text));
      return { kind: text, from, label, value: isBare ? undefined : parseExpression(cursor), to: cursor.at };
    }
    default:
      return cursor.fail();
  }
}

function parseLabel(cursor: Cursor): string | undefined {
  return cursor.touches(0, '@') && cursor.take('@') ? cursor.name() : undefined;
}

function parseLambda(cursor: Cursor): Node {
  const { at: from } = cursor;
  if (cursor.skips) {
    cursor.skipBrackets();
    return { kind: 'skipped', from, to: cursor.at };
  }
  const content = cursor.inside('{', '}', () => {
    const parameters: Variable[] | undefined = hasLambdaParameters(cursor, from) ? [] : undefined;
    while (parameters && !cursor.take('->')) {
      parameters.push(parseVariable(cursor));
      cursor.take(',');
    }
    return { parameters, body: parseStatements(cursor) };
  });
  return { kind: 'lambda', from, ...content, to: cursor.at };
}

function parseTemplate(cursor: Cursor): Node {
  const { tokens, at: from, ignoresLines } = cursor;
  const parts: Node[] = [];
  cursor.ignoresLines = true;
  try {
    for (;;) {
      const { at, kind } = cursor;
      if (at > from && kind !== Kind.StringMiddle && kind !== Kind.StringTail) cursor.fail();
      parts.push({ kind: 'literal', from: at, to: ++cursor.at, value: tokens.content(at) });
      if (kind === Kind.StringTail) return { kind: 'template', from, to: cursor.at, parts };
      parts.push(parseExpression(cursor));
    }
  } finally {
    cursor.ignoresLines = ignoresLines;
  }
}

function numberOf(literal: string): number {
  const digits = literal.replaceAll('_', '').toLowerCase();
  return Number(digits.replace(digits.startsWith('0x') ? /[ul]+$/ : /[ulf]+$/, ''));
}
