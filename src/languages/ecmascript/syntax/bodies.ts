import { ts } from './compiler';
import { type Db, query } from '../../../db/query';
import type { Statement } from '../../../evaluator/code';
import { lazy } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { excerptOf } from '../text/queries';
import { abridge } from './abridged';
import { lowerExpression } from './expressions';
import type { SourceText, Stretch } from './facts';
import { allowsJsx } from './lexer';
import { Lowering, parse, unparsed } from './lowering';
import { lowerStatements } from './statements';

/** Makes a body, block or expression, parse by itself. */
const BODY_PREFIX = 'async()=>';
/** A body of this length, such as a suite of tests, is parsed without the longer functions in it, since most of them never run. */
const LONG_BODY = 1500;
const LONG_INNER_BODY = 150;

export type Body = (db?: Db) => readonly Statement[];

/** By the span that a file's facts hold. */
const bodyCode = query('TypeScript body', (db, span: Span) => {
  const source = excerptOf(db, span);
  return readBody(source, { start: 0, end: source.text.length });
});

export function bodyOf(lowering: Lowering, { body, asteriskToken }: ts.FunctionLikeDeclaration, span: Span): Body {
  const unread = (reason: string): Body => always([{ kind: 'return', value: { kind: 'opaque', reason, span } }]);
  if (!body) return unread('the function has no body');
  const stretch = lowering.leavesForLater(body) ? lowering.stretch(body) : undefined;
  if (stretch) lowering.bodies.push(stretch);
  if (asteriskToken) return unread('generators are not followed');
  if (!stretch) return always(lowerBody(lowering, body));
  const { source } = lowering;
  return source.db ? queried(source.db, lowering.span(body)) : deferred(source, stretch);
}

// These three stand apart so that their closures hold on to no tree.

export function always(statements: readonly Statement[]): Body {
  return () => statements;
}

function queried(own: Db, span: Span): Body {
  return (db = own) => db.get(bodyCode, span);
}

function deferred(source: SourceText, stretch: Stretch): Body {
  return lazy(() => readBody(source, stretch));
}

function readBody(source: SourceText, { start, end }: Stretch): readonly Statement[] {
  const code = source.text.slice(start, end);
  return (
    readAbridged(source, code, start) ??
    readWhole(source, code, start) ?? [{ kind: 'return', value: unparsed(code, source.spanAt(start, end)) }]
  );
}

function readWhole(source: SourceText, code: string, start: number): readonly Statement[] | undefined {
  const tree = parse(source.file, BODY_PREFIX + code);
  return lowerWrapped(new Lowering(source, tree, (offset) => offset + start - BODY_PREFIX.length));
}

/** Undefined unless all that was cut turns out to be the bodies of functions. */
function readAbridged(source: SourceText, code: string, start: number): readonly Statement[] | undefined {
  const inside = start + 1;
  const abridged =
    code.length >= LONG_BODY && code.startsWith('{')
      ? abridge(code.slice(1, -1), { shortestBody: LONG_INNER_BODY, hasJsx: allowsJsx(source.file) })
      : undefined;
  if (!abridged) return undefined;
  const prefix = `${BODY_PREFIX}{`;
  const lowering = new Lowering(
    source,
    parse(source.file, `${prefix}${abridged.text}}`),
    (offset) => inside + abridged.offsetInWhole(offset - prefix.length),
  );
  const statements = lowerWrapped(lowering);
  const bodies = new Set(lowering.bodies.map((body) => body.start - inside));
  return abridged.functions.every(({ body }) => bodies.has(body)) ? statements : undefined;
}

function lowerWrapped(lowering: Lowering): readonly Statement[] | undefined {
  const [statement] = lowering.tree.statements;
  const wrapper = statement && ts.isExpressionStatement(statement) ? statement.expression : undefined;
  return wrapper && ts.isArrowFunction(wrapper) && lowering.errors.length === 0
    ? lowerBody(lowering, wrapper.body)
    : undefined;
}

function lowerBody(lowering: Lowering, body: ts.ConciseBody): readonly Statement[] {
  return ts.isBlock(body)
    ? lowerStatements(lowering, body.statements)
    : [{ kind: 'return', value: lowerExpression(lowering, body) }];
}
