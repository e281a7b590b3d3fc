import { NONE } from '../../../../model/collections';
import type { Cursor } from './cursor';
import { parseDeclaration, parseHead, startsDeclaration } from './parse-declarations';
import { parseExpression, parseTypeTest } from './parse-expressions';
import { parseAnnotations, parseVariable } from './parse-types';
import type { Node, Variable, WhenBranch } from './tree';

const ASSIGNMENTS = new Set(['=', '+=', '-=', '*=', '/=', '%=']);

export function parseBlock(cursor: Cursor): readonly Node[] {
  if (!cursor.skips) return cursor.inside('{', '}', () => parseStatements(cursor));
  if (cursor.text !== '{') cursor.fail();
  cursor.skipBrackets();
  return NONE;
}

export function parseStatements(cursor: Cursor): Node[] {
  return cursor.lines(() => {
    const statement = parseStatement(cursor);
    return cursor.isAtEndOfStatement ? statement : cursor.fail();
  });
}

export function parseStatement(cursor: Cursor): Node {
  const { at: from } = cursor;
  if (startsDeclaration(cursor)) return parseLocal(cursor);
  parseAnnotations(cursor, true);
  if (cursor.text === '(' && (cursor.peek(1) === 'val' || cursor.peek(1) === 'var')) return parseLocalVariable(cursor);
  if (cursor.take('for')) {
    const header = cursor.inside('(', ')', () => {
      const variable = parseVariable(cursor);
      cursor.expect('in');
      return { variable, source: parseExpression(cursor) };
    });
    return { kind: 'for', from, ...header, body: parseBranch(cursor), to: cursor.at };
  }
  if (cursor.take('while'))
    return { kind: 'while', from, test: parseCondition(cursor), body: parseBranch(cursor), to: cursor.at };
  if (cursor.take('do')) {
    const body = parseBranch(cursor);
    cursor.expect('while');
    return { kind: 'do', from, body, test: parseCondition(cursor), to: cursor.at };
  }
  if (cursor.isAtName && cursor.touches(1, '@') && ['for', 'while', 'do'].includes(cursor.peek(2))) {
    const label = cursor.name();
    cursor.at++;
    return { kind: 'labelled', from, label, operand: parseStatement(cursor), to: cursor.at };
  }
  const left = parseExpression(cursor);
  const { text: operator } = cursor;
  if (!ASSIGNMENTS.has(operator) || cursor.isOnNewLine) return left;
  cursor.at++;
  return { kind: 'assignment', from, operator, left, right: parseExpression(cursor), to: cursor.at };
}

function parseLocal(cursor: Cursor): Node {
  const head = parseHead(cursor);
  if (cursor.take('val') || cursor.take('var')) return parseLocalVariable(cursor);
  return { kind: 'declaration', from: head.from, declaration: parseDeclaration(cursor, head), to: cursor.at };
}

function parseLocalVariable(cursor: Cursor): Node {
  const { at: from } = cursor;
  const variable = parseVariable(cursor);
  const isDelegated = cursor.take('by');
  const value = isDelegated || cursor.take('=') ? parseExpression(cursor) : undefined;
  return { kind: 'variable', from, variable, value, isDelegated, to: cursor.at };
}

function parseCondition(cursor: Cursor): Node {
  return cursor.inside('(', ')', () => parseExpression(cursor));
}

/** A block or one statement. Braces with parameters are a lambda. */
function parseBranch(cursor: Cursor): readonly Node[] {
  if (cursor.text === ';' || cursor.text === 'else') return NONE;
  return cursor.text === '{' && !hasLambdaParameters(cursor, cursor.at) ? parseBlock(cursor) : [parseStatement(cursor)];
}

const IN_PARAMETERS = new Set([',', ':', '.', '?', '@', '&']);

export function hasLambdaParameters({ tokens }: Cursor, brace: number): boolean {
  for (let at = brace + 1; ; at++) {
    const text = tokens.text(at);
    if (text === '->') return true;
    if (text === '<' && tokens.pastTypeArguments(at) > 0) at = tokens.pastTypeArguments(at) - 1;
    else if ((text === '(' || text === '[') && tokens.partner(at) > at) at = tokens.partner(at);
    else if (!tokens.isName(at) && !IN_PARAMETERS.has(text)) return false;
  }
}

export function parseIf(cursor: Cursor): Node {
  const from = cursor.at++;
  const [test, then] = [parseCondition(cursor), parseBranch(cursor)];
  const ahead = Number(cursor.text === ';');
  // An `else` with an arrow is that of the `when` around.
  const hasElse = cursor.peek(ahead) === 'else' && cursor.peek(ahead + 1) !== '->';
  if (hasElse) cursor.at += ahead + 1;
  return { kind: 'if', from, test, then, otherwise: hasElse ? parseBranch(cursor) : NONE, to: cursor.at };
}

export function parseWhen(cursor: Cursor): Node {
  const from = cursor.at++;
  let variable: Variable | undefined;
  const parseSubject = (): Node => {
    parseAnnotations(cursor);
    if (cursor.take('val')) {
      variable = parseVariable(cursor);
      cursor.expect('=');
    }
    return parseExpression(cursor);
  };
  const subject = cursor.text === '(' ? cursor.inside('(', ')', parseSubject) : undefined;
  if (cursor.skips) {
    parseBlock(cursor);
    return { kind: 'skipped', from, to: cursor.at };
  }
  const branches = cursor.inside('{', '}', () => cursor.lines(() => parseWhenBranch(cursor, subject !== undefined)));
  return { kind: 'when', from, subject, variable, branches, to: cursor.at };
}

function parseWhenBranch(cursor: Cursor, hasSubject: boolean): WhenBranch {
  const tests: Node[] = [];
  let guard: Node | undefined;
  cursor.ignoresLines = true;
  try {
    if (!cursor.take('else'))
      do tests.push(hasSubject ? parseSubjectTest(cursor) : parseExpression(cursor));
      while (cursor.take(',') && cursor.text !== '->');
    if (cursor.take('if')) guard = parseExpression(cursor);
  } finally {
    cursor.ignoresLines = false;
  }
  cursor.expect('->');
  return { tests, guard, body: parseBranch(cursor) };
}

function parseSubjectTest(cursor: Cursor): Node {
  const { at: from } = cursor;
  const left: Node = { kind: 'subject', from, to: from + 1 };
  const sign =
    cursor.text === '!' && (cursor.peek(1) === 'is' || cursor.peek(1) === 'in') && cursor.take('!') ? '!' : '';
  if (cursor.take('is')) return parseTypeTest(cursor, `${sign}is`, left);
  const operator = cursor.take('in') ? `${sign}in` : '==';
  return { kind: 'binary', from, operator, left, right: parseExpression(cursor), to: cursor.at };
}

export function parseTry(cursor: Cursor): Node {
  const from = cursor.at++;
  const body = parseBlock(cursor);
  const handlers: { variable: Variable; body: readonly Node[] }[] = [];
  while (cursor.take('catch')) {
    const [variable = cursor.fail()] = cursor.list('(', ')', () => parseVariable(cursor));
    handlers.push({ variable, body: parseBlock(cursor) });
  }
  const finalizer = cursor.take('finally') ? parseBlock(cursor) : NONE;
  return { kind: 'try', from, body, handlers, finalizer, to: cursor.at };
}
