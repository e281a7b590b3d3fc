import { type Expression, SWITCH_SUBJECT } from '../../../../evaluator/code';
import type { Span } from '../../../../model/span';
import { intrinsic } from '../forms';
import { emitClass } from './emit-classes';
import { emitArgument, emitType, namedType, pathOf, withoutAlias } from './emit-types';
import { type ArgumentsForm, type CallForm, kotlinIntrinsic } from './forms';
import { type Lowering, neverReturns } from './lower-statements';
import { parseArguments } from './parse-expressions';
import type { Argument, CallNode, ClassNode, Node } from './tree';

type Of<Kind extends Node['kind']> = Node & { readonly kind: Kind };

/** The operators that a collection or a class may give its own meaning. */
const OPERATOR_METHODS: Readonly<Record<string, string>> = {
  '+': 'plus',
  '-': 'minus',
  '*': 'times',
  '/': 'div',
  '%': 'rem',
  '..': 'rangeTo',
  '..<': 'until',
};
const PLAIN_OPERATORS: Readonly<Record<string, string>> = { '===': '==', '!==': '!=' };

/** With `takesExpected`, the value stands where a type is expected: see `CallForm`. */
export function lowerExpression(lowering: Lowering, node: Node, takesExpected: boolean): Expression {
  const { unit } = lowering;
  const span = lowering.spanOf(node);
  const lower = (part: Node): Expression => lowering.expression(part);
  switch (node.kind) {
    case 'literal':
      return { kind: 'constant', span, value: node.value };
    case 'template':
      return node.parts.map(lower).reduce((left, right) => ({ kind: 'binary', span, operator: '+', left, right }));
    case 'list':
      return { kind: 'list', span, items: node.parts.map(lower) };
    case 'name':
      return { kind: 'name', span, name: node.name };
    case 'subject':
      return { kind: 'name', span, name: SWITCH_SUBJECT };
    case 'this':
    case 'super':
      return kotlinIntrinsic({ kind: 'kotlin-this', label: node.label }, span);
    case 'member':
      return kotlinIntrinsic(
        { kind: 'kotlin-member', name: node.name, isSafe: node.isSafe, path: pathOf(node) },
        span,
        lower(node.target),
      );
    case 'reference': {
      const operands = node.target ? [lower(node.target)] : [];
      if (node.name !== 'class')
        return kotlinIntrinsic({ kind: 'kotlin-reference', name: node.name }, span, ...operands);
      const path = node.target && pathOf(node.target);
      const type = path ? namedType(withoutAlias(unit, path), operands[0]?.span ?? span) : undefined;
      return kotlinIntrinsic({ kind: 'kotlin-class', type }, span, ...operands);
    }
    case 'call':
      return lowerCall(lowering, node, takesExpected);
    case 'index':
      return methodCall(lower(node.target), 'get', span, node.indexes.map(lower), takesExpected);
    case 'prefix':
    case 'postfix':
      return lowerUnary(lowering, node, takesExpected);
    case 'binary':
      return lowerBinary(lowering, node, takesExpected);
    case 'type-test': {
      const type = emitType(unit, node.type);
      if (node.operator.startsWith('as')) return { ...lowering.expecting(node.type, node.operand), span };
      const test = intrinsic({ kind: 'instanceof', type }, span, lower(node.operand));
      return node.operator === 'is' ? test : { kind: 'unary', span, operator: '!', operand: test };
    }
    case 'lambda':
      return lowering.lambda(node);
    case 'labelled':
      return node.operand.kind === 'lambda' ? lowering.lambda(node.operand, node.label) : lower(node.operand);
    case 'declaration':
      if (node.declaration.kind === 'function') return lowering.function(node.declaration);
      if (node.declaration.kind === 'object') return lowerObject(lowering, node.declaration);
      return intrinsic({ kind: 'syntax-error' }, span);
    case 'skipped':
      return intrinsic({ kind: 'syntax-error' }, span);
    default:
      return lowering.asValue(node);
  }
}

export function methodCall(
  target: Expression,
  name: string,
  span: Span,
  args: readonly Expression[],
  takesExpected = false,
): Expression {
  const names = args.map(() => undefined);
  const form: CallForm = {
    kind: 'kotlin-call',
    name,
    nameSpan: span,
    typeArguments: [],
    target: 'plain',
    names,
    takesExpected,
  };
  return kotlinIntrinsic(form, span, target, ...args);
}

/** `label` is that of the lambdas among them. */
export function lowerArguments(
  lowering: Lowering,
  args: readonly Argument[],
  label?: string,
): [ArgumentsForm, Expression[]] {
  const values = args.map(({ value, isSpread }): Expression => {
    const operand = value.kind === 'lambda' ? lowering.lambda(value, label) : lowering.expression(value, true);
    return isSpread ? { kind: 'spread', span: operand.span, operand } : operand;
  });
  return [{ names: args.map(({ name }) => name) }, values];
}

function lowerCall(lowering: Lowering, node: CallNode, takesExpected: boolean): Expression {
  const { unit } = lowering;
  const { callee, hasTrailingLambda } = node;
  const isNamed = callee.kind === 'name' || callee.kind === 'member';
  const name = isNamed ? callee.name : 'invoke';
  const target = callee.kind === 'member' ? callee.target : isNamed ? undefined : callee;
  const isSafe = callee.kind === 'member' && callee.isSafe;
  const receiver = target ? [lowering.expression(target)] : [];
  const [{ names }, args] = lowerArguments(lowering, node.args, name);
  const form: CallForm = {
    kind: 'kotlin-call',
    name,
    nameSpan: unit.layout.spanAt(callee.to - 1),
    typeArguments: node.typeArguments.map((argument) => emitArgument(unit, argument)),
    target: target && (target.kind === 'super' ? 'super' : isSafe ? 'safe' : 'plain'),
    path: target && pathOf(target),
    names,
    hasTrailingLambda,
    takesExpected,
  };
  return kotlinIntrinsic(form, lowering.spanOf(node), ...receiver, ...args);
}

/** As with Java's anonymous class, the first supertype stands as the superclass. */
function lowerObject(lowering: Lowering, node: ClassNode): Expression {
  const emitted = emitClass(lowering.unit, node);
  const [type = namedType('java.lang.Object', emitted.nameSpan), ...interfaces] = [
    ...(emitted.superclass ? [emitted.superclass] : []),
    ...emitted.interfaces,
  ];
  const written = node.supertypes.find(({ args }) => args)?.args;
  const [form, args] = lowerArguments(lowering, (written && lowering.parse(written, parseArguments)) ?? []);
  const body = { ...emitted, superclass: type, interfaces, nameSpan: type.span };
  return kotlinIntrinsic({ kind: 'kotlin-new', type, body, ...form }, emitted.span, ...args);
}

function lowerUnary(lowering: Lowering, node: Of<'prefix' | 'postfix'>, takesExpected: boolean): Expression {
  const { operator } = node;
  const span = lowering.spanOf(node);
  const operand = lowering.expression(node.operand, takesExpected && operator === '!!');
  if (operator === '!!') return kotlinIntrinsic({ kind: 'kotlin-not-null' }, span, operand);
  if (operator.length === 1) return { kind: 'unary', span, operator, operand };
  const right: Expression = { kind: 'constant', span, value: 1 };
  const value: Expression = { kind: 'binary', span, operator: operator.charAt(0), left: operand, right };
  return store(lowering, node.operand, value, span, node.kind === 'postfix');
}

function lowerBinary(lowering: Lowering, node: Of<'binary' | 'assignment'>, takesExpected: boolean): Expression {
  const { operator } = node;
  const span = lowering.spanOf(node);
  const isElvis = operator === '?:';
  const left = lowering.expression(node.left, takesExpected && isElvis);
  if (isElvis && neverReturns(node.right)) return kotlinIntrinsic({ kind: 'kotlin-not-null' }, span, left);
  const right = lowering.expression(node.right, takesExpected && isElvis);
  if (operator === '==' || operator === '!=') {
    const test = kotlinIntrinsic({ kind: 'kotlin-equals' }, span, left, right);
    return operator === '==' ? test : { kind: 'unary', span, operator: '!', operand: test };
  }
  const method = OPERATOR_METHODS[operator];
  if (method) return methodCall(left, method, span, [right]);
  if (!operator.endsWith('in'))
    return { kind: 'binary', span, operator: isElvis ? '??' : (PLAIN_OPERATORS[operator] ?? operator), left, right };
  const test = methodCall(right, 'contains', span, [left]);
  return operator === 'in' ? test : { kind: 'unary', span, operator: '!', operand: test };
}

export function lowerAssignment(lowering: Lowering, node: Of<'binary' | 'assignment'>): Expression {
  const span = lowering.spanOf(node);
  const [old, right] = [lowering.expression(node.left), lowering.expression(node.right, node.operator === '=')];
  const method = OPERATOR_METHODS[node.operator.slice(0, -1)];
  const value = method
    ? kotlinIntrinsic({ kind: 'kotlin-compound', method }, span, old, right)
    : kotlinIntrinsic({ kind: 'kotlin-assigned' }, right.span, old, right);
  return store(lowering, node.left, value, span);
}

function store(lowering: Lowering, target: Node, value: Expression, span: Span, yieldsOld = false): Expression {
  const lower = (part: Node): Expression => lowering.expression(part);
  if (target.kind === 'index')
    return methodCall(lower(target.target), 'set', span, [...target.indexes.map(lower), value]);
  if (target.kind !== 'member') return { kind: 'assign', span, target: lower(target), value, yieldsOld };
  return kotlinIntrinsic(
    { kind: 'kotlin-store', name: target.name, isSafe: target.isSafe },
    span,
    lower(target.target),
    value,
  );
}
