import type { Node } from 'web-tree-sitter';
import type { Expression, Parameter, Statement } from '../../../../evaluator/code';
import type { Span } from '../../../../model/span';
import { intrinsic } from '../forms';
import { literalOf } from './literals';
import { lowerPattern } from './lower-pattern';
import { lowerStatements, lowerSwitch } from './lower-statement';
import { readAnonymousClass } from './read-declarations';
import { readType } from './read-types';
import { type ParsedSource, childrenOf } from './source';

const ARGUMENTS = '%arguments';

export function lowerExpression(source: ParsedSource, node: Node): Expression {
  const span = source.span(node);
  const { type } = node;
  const field = (name: string): Node | null => node.childForFieldName(name);
  const lower = (part: Node | null | undefined): Expression =>
    part ? lowerExpression(source, part) : intrinsic({ kind: 'syntax-error' }, span);
  const lowerAll = (list: Node | null): Expression[] => childrenOf(list).map(lower);
  switch (type) {
    case 'identifier':
    case 'type_identifier':
      return { kind: 'name', span, name: source.text(node) };
    case 'this':
    case 'super':
      return { kind: 'this', span };
    case 'parenthesized_expression':
    case 'generic_type':
      return lower(childrenOf(node)[0]);
    case 'field_access':
    case 'scoped_type_identifier':
      return fieldAccess(source, node, span);
    case 'array_access':
      return { kind: 'index', span, target: lower(field('array')), index: lower(field('index')) };
    case 'method_invocation': {
      const named = source.name(field('name') ?? node);
      if (named.name === 'super' || named.name === 'this')
        return intrinsic(
          { kind: 'constructor-call', viaSuper: named.name === 'super' },
          span,
          ...lowerAll(field('arguments')),
        );
      const target = field('object');
      const viaSuper = target !== null && (target.type === 'super' || target.nextNamedSibling?.type === 'super');
      return {
        kind: 'invoke',
        span,
        ...named,
        target: target ? lower(target) : undefined,
        viaSuper,
        args: lowerAll(field('arguments')),
      };
    }
    case 'object_creation_expression': {
      const created = readType(source, field('type') ?? node);
      const last = node.lastNamedChild;
      const body = last?.type === 'class_body' ? readAnonymousClass(source, created, last) : undefined;
      return intrinsic({ kind: 'new', type: created, body }, span, ...lowerAll(field('arguments')));
    }
    case 'class_literal':
      return intrinsic({ kind: 'class-literal', type: readType(source, childrenOf(node)[0] ?? node) }, span);
    case 'array_creation_expression':
      return { kind: 'intrinsic', form: { kind: 'array' }, span, operands: lowerAll(field('value')) };
    case 'array_type':
      // Before `::`. What `Pen[]::new` makes is known from the name alone.
      return { kind: 'opaque', span, reason: 'the array is known only at run time' };
    case 'array_initializer':
      return { kind: 'intrinsic', form: { kind: 'array' }, span, operands: lowerAll(node) };
    case 'cast_expression':
      return intrinsic({ kind: 'typed', type: readType(source, field('type') ?? node) }, span, lower(field('value')));
    case 'instanceof_expression': {
      const tested = field('right');
      if (!tested) return { ...lowerPattern(source, field('pattern') ?? node, lower(field('left'))), span };
      return intrinsic(
        { kind: 'instanceof', type: readType(source, tested), variable: source.text(field('name')) || undefined },
        span,
        lower(field('left')),
      );
    }
    case 'lambda_expression':
      return lambda(source, node, span);
    case 'method_reference': {
      const name = /[^\s:>]+$/.exec(source.text(node))?.[0] ?? '';
      const call = intrinsic({ kind: 'method-reference', name }, span, lower(childrenOf(node)[0]), {
        kind: 'name',
        name: ARGUMENTS,
        span,
      });
      return functionOf(
        span,
        [{ pattern: { kind: 'name', name: ARGUMENTS }, rest: true }],
        [{ kind: 'return', value: call }],
      );
    }
    case 'switch_expression':
      return { kind: 'call', span, args: [], callee: functionOf(span, [], [lowerSwitch(source, node, true)]) };
    case 'ternary_expression':
      return {
        kind: 'conditional',
        span,
        test: lower(field('condition')),
        then: lower(field('consequence')),
        otherwise: lower(field('alternative')),
      };
    case 'binary_expression':
      return {
        kind: 'binary',
        span,
        operator: source.text(field('operator')),
        left: lower(field('left')),
        right: lower(field('right')),
      };
    case 'unary_expression':
      return { kind: 'unary', span, operator: source.text(field('operator')), operand: lower(field('operand')) };
    case 'assignment_expression': {
      const [target, right, operator] = [
        lower(field('left')),
        lower(field('right')),
        source.text(field('operator')).slice(0, -1),
      ];
      return {
        kind: 'assign',
        span,
        target,
        value: operator ? { kind: 'binary', span, operator, left: target, right } : right,
      };
    }
    case 'update_expression': {
      const [target, text] = [lower(childrenOf(node)[0]), source.text(node)];
      const value: Expression = {
        kind: 'binary',
        span,
        operator: text.includes('++') ? '+' : '-',
        left: target,
        right: { kind: 'constant', span, value: 1 },
      };
      return { kind: 'assign', span, target, value, yieldsOld: !/^[+-]/.test(text) };
    }
    case 'ERROR':
      return intrinsic({ kind: 'syntax-error' }, span);
    default: {
      const literal = literalOf(type, () => source.text(node));
      return literal
        ? { kind: 'constant', span, ...literal }
        : { kind: 'opaque', span, reason: 'the expression is not understood' };
    }
  }
}

function fieldAccess(source: ParsedSource, node: Node, span: Span): Expression {
  const parts = childrenOf(node);
  const [owner = node, name] = [parts[0], source.text(parts.at(-1))];
  if (name === 'this') return intrinsic({ kind: 'outer-this', className: source.text(owner) }, span);
  const member: Expression = { kind: 'member', span, name, target: lowerExpression(source, owner) };
  const isClassName =
    /^\p{Lu}/u.test(name) &&
    /^(\p{Ll}[\w$]*\s*\.\s*)+[^.]+$/u.test(source.text(node)) &&
    !/^this\s*\./.test(source.text(node));
  return isClassName
    ? intrinsic({ kind: 'qualified-class', name: source.text(node).replace(/\s/g, '') }, span, member)
    : member;
}

function lambda(source: ParsedSource, node: Node, span: Span): Expression {
  const [list = node, body = node] = childrenOf(node);
  const typing: Statement[] = [];
  const parameters = (list.type === 'identifier' ? [list] : childrenOf(list)).map((parameter): Parameter => {
    const type = parameter.childForFieldName('type');
    const name = source.text(parameter.childForFieldName('name') ?? parameter);
    const pattern = { kind: 'name', name } as const;
    if (type)
      typing.push({
        kind: 'declare',
        pattern,
        value: intrinsic({ kind: 'typed', type: readType(source, type) }, span, { ...pattern, span }),
      });
    return { pattern };
  });
  const statements: Statement[] =
    body.type === 'block' ? lowerStatements(source, body) : [{ kind: 'return', value: lowerExpression(source, body) }];
  return functionOf(span, parameters, [...typing, ...statements]);
}

function functionOf(span: Span, parameters: readonly Parameter[], statements: readonly Statement[]): Expression {
  return { kind: 'function', span, routine: { name: '', span, parameters, lambda: true, body: () => statements } };
}
