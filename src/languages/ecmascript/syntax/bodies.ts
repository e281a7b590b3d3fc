import { ts } from './compiler';
import type { Statement } from '../../../evaluator/code';
import { lazy } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { lowerExpression } from './expressions';
import type { BodyFacts, SourceText } from './facts';
import { allowsJsx } from './lexer';
import { Lowering, parse, unparsed } from './lowering';
import { skeletonOf } from './skeleton';
import { lowerStatements } from './statements';

/** Makes a body, block or expression, parse by itself. */
const BODY_PREFIX = 'async()=>';
/** A body of this length, such as a suite of tests, is parsed without the longer functions in it, since most of them never run. */
const LONG_BODY = 2000;
const LONG_INNER_BODY = 200;

type Body = () => readonly Statement[];

export function bodyOf(lowering: Lowering, { body, asteriskToken }: ts.FunctionLikeDeclaration, span: Span): Body {
  const unread = (reason: string): Body => always([{ kind: 'return', value: { kind: 'opaque', reason, span } }]);
  if (!body) return unread('the function has no body');
  const facts: BodyFacts | undefined = lowering.leavesForLater(body)
    ? { span: lowering.span(body), wasRead: false }
    : undefined;
  if (facts) lowering.bodies.push(facts);
  if (asteriskToken) return unread('generators are not followed');
  return facts ? deferred(lowering.source, facts) : always(lowerBody(lowering, body));
}

// These two stand apart so that their closures hold on to no tree.

export function always(statements: readonly Statement[]): Body {
  return () => statements;
}

function deferred(source: SourceText, facts: BodyFacts): Body {
  return lazy(() => {
    facts.wasRead = true;
    return (
      readSkeleton(source, facts.span) ??
      readWhole(source, facts.span) ?? [{ kind: 'return', value: unparsed(source, facts.span) }]
    );
  });
}

function readWhole(source: SourceText, { file, start, end }: Span): readonly Statement[] | undefined {
  return lowerWrapped(
    new Lowering(
      source,
      parse(file, BODY_PREFIX + source.text.slice(start, end)),
      (offset) => offset + start - BODY_PREFIX.length,
    ),
  );
}

/** Undefined unless all that was cut turns out to be the bodies of functions. */
function readSkeleton(source: SourceText, { file, start, end }: Span): readonly Statement[] | undefined {
  const { text } = source;
  const inside = start + 1;
  const skeleton =
    end - start >= LONG_BODY && text[start] === '{'
      ? skeletonOf(text.slice(inside, end - 1), { shortestBody: LONG_INNER_BODY, hasJsx: allowsJsx(file) })
      : undefined;
  if (!skeleton) return undefined;
  const prefix = `${BODY_PREFIX}{`;
  const lowering = new Lowering(
    source,
    parse(file, `${prefix}${skeleton.text}}`),
    (offset) => inside + skeleton.offsetInFile(offset - prefix.length),
  );
  const statements = lowerWrapped(lowering);
  const bodies = new Set(lowering.bodies.map(({ span }) => span.start - inside));
  return skeleton.functions.every(({ body }) => bodies.has(body)) ? statements : undefined;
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
