import type { Node } from 'web-tree-sitter';
import type { Expression } from '../../../../evaluator/code';
import type { Span } from '../../../../model/span';
import type { TypeSyntax } from '../declarations';
import { intrinsic } from '../forms';
import { ALTERNATIVES } from './normalize';
import { readType } from './read-types';
import { type ParsedSource, childrenOf } from './source';

/** The test of whether the subject matches. It declares the pattern's variables; a record's components are unknown. */
export function lowerPattern(source: ParsedSource, pattern: Node, subject: Expression): Expression {
  const span = source.span(pattern);
  const [head = pattern, tail] = childrenOf(pattern);
  if (!tail) return { kind: 'constant', span, value: true };
  const type = typeOf(source, head);
  if (pattern.type !== 'record_pattern')
    return intrinsic({ kind: 'instanceof', type, variable: source.text(tail) }, span, subject);
  const lowerParts = (value: Expression): Expression[] =>
    childrenOf(tail).map((part) => lowerPattern(source, part, value));
  if (source.text(head) === ALTERNATIVES) return joined('||', span, lowerParts(subject));
  const component: Expression = { kind: 'opaque', span, reason: 'the pattern is matched at run time' };
  return joined('&&', span, [intrinsic({ kind: 'instanceof', type }, span, subject), ...lowerParts(component)]);
}

export function joined(operator: '&&' | '||', span: Span, [first, ...rest]: readonly Expression[]): Expression {
  return rest.reduce(
    (left, right) => ({ kind: 'binary', span, operator, left, right }),
    first ?? intrinsic({ kind: 'syntax-error' }, span),
  );
}

function typeOf(source: ParsedSource, node: Node): TypeSyntax {
  const { name, nameSpan: span } = source.name(node);
  return name === 'var' ? { kind: 'named', name: 'java.lang.Object', args: [], span } : readType(source, node);
}
