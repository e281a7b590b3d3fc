import { ts } from './compiler';
import type { Expression, Routine, Statement } from '../../../evaluator/code';
import type { Span } from '../../../model/span';
import { lowerClass } from './classes';
import { IMPORT_META, SUPER_CONSTRUCTOR } from './facts';
import { lowerFunction } from './functions';
import { intrinsic, literal, type Lowering } from './lowering';
import { isJavaScript } from '../javascript-files';

const { SyntaxKind: Kind } = ts;

const OPERATORS: Readonly<Record<string, string>> = { '===': '==', '!==': '!=', '==': '~=' };

/** A handler on anything larger, as in `main().catch(…)`, is there to report a failure and not to excuse it. */
const ASYNC_LOOKUP = /^(resolve|get\w*Async)$/;

/** A function or class with no name of its own takes `name`. */
export function lowerExpression(lowering: Lowering, written: ts.Expression, name = ''): Expression {
  const node = unwrap(written);
  const span = lowering.span(node);
  const lower = (part: ts.Expression): Expression => lowerExpression(lowering, part);
  if (ts.isIdentifier(node))
    return node.text === 'undefined' ? literal(undefined, span) : { kind: 'name', name: node.text, span };
  if (ts.isStringLiteralLike(node)) return literal(node.text, span);
  if (ts.isCallExpression(node)) return lowerCall(lowering, node, span);
  if (ts.isPropertyAccessExpression(node)) {
    return {
      kind: 'member',
      target: lower(node.expression),
      name: node.name.text,
      optional: ts.isOptionalChain(node),
      span,
    };
  }
  if (ts.isObjectLiteralExpression(node)) return lowerObject(lowering, node, span);
  if (ts.isArrayLiteralExpression(node)) return { kind: 'list', items: node.elements.map(lower), span };
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) {
    return { kind: 'function', routine: lowerFunction(lowering, node, node.name?.text ?? name), span };
  }
  if (ts.isNumericLiteral(node)) return literal(Number(node.text), span);
  if (ts.isNewExpression(node))
    return { kind: 'new', callee: lower(node.expression), args: node.arguments?.map(lower) ?? [], span };
  if (ts.isBinaryExpression(node)) return lowerBinary(lowering, node, span);
  if (ts.isConditionalExpression(node)) {
    return {
      kind: 'conditional',
      test: lower(node.condition),
      then: lower(node.whenTrue),
      otherwise: lower(node.whenFalse),
      span,
    };
  }
  if (ts.isSpreadElement(node)) return { kind: 'spread', operand: lower(node.expression), span };
  if (ts.isElementAccessExpression(node)) {
    return { kind: 'index', target: lower(node.expression), index: lower(node.argumentExpression), span };
  }
  if (ts.isTemplateExpression(node)) {
    return node.templateSpans
      .flatMap((part) => [lower(part.expression), literal(part.literal.text, span)])
      .reduce((left, right) => ({ kind: 'binary', operator: '+', left, right, span }), literal(node.head.text, span));
  }
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return lowerUnary(lowering, node, span);
  if (ts.isClassExpression(node)) return lowerClass(lowering, node, name);
  if (ts.isAwaitExpression(node)) return intrinsic({ kind: 'await' }, [lower(node.expression)], span);
  if (ts.isTypeOfExpression(node)) return intrinsic({ kind: 'typeof' }, [lower(node.expression)], span);
  if (ts.isVoidExpression(node)) return { kind: 'unary', operator: 'void', operand: lower(node.expression), span };
  if (ts.isDeleteExpression(node)) return intrinsic({ kind: 'delete' }, [lower(node.expression)], span);
  if (ts.isMetaProperty(node) && node.keywordToken === Kind.ImportKeyword)
    return { kind: 'name', name: IMPORT_META, span };
  return lowerKeyword(node.kind, span);
}

function lowerKeyword(kind: ts.SyntaxKind, span: Span): Expression {
  switch (kind) {
    case Kind.TrueKeyword:
      return literal(true, span);
    case Kind.FalseKeyword:
      return literal(false, span);
    case Kind.NullKeyword:
      return literal(null, span);
    case Kind.OmittedExpression:
      return literal(undefined, span);
    case Kind.ThisKeyword:
    case Kind.SuperKeyword:
      return { kind: 'this', span };
    default:
      return { kind: 'opaque', reason: 'the value is computed at run time', span };
  }
}

/** Without what leaves the value as it is. */
function unwrap(written: ts.Expression): ts.Expression {
  let node = written;
  while (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isExpressionWithTypeArguments(node)
  )
    node = node.expression;
  return node;
}

function lowerCall(lowering: Lowering, node: ts.CallExpression, span: Span): Expression {
  let callee = unwrap(node.expression);
  // Compiled code calls an imported function as `(0, library.name)(…)`.
  if (
    ts.isBinaryExpression(callee) &&
    callee.operatorToken.kind === Kind.CommaToken &&
    ts.isNumericLiteral(callee.left)
  ) {
    callee = callee.right;
  }
  const args = node.arguments.map((argument) => lowerExpression(lowering, argument));
  if (callee.kind === Kind.ImportKeyword) return intrinsic({ kind: 'import' }, args, span);
  if (callee.kind === Kind.SuperKeyword) {
    return { kind: 'invoke', name: SUPER_CONSTRUCTOR, nameSpan: lowering.span(callee), args, viaSuper: true, span };
  }
  if (ts.isElementAccessExpression(callee)) {
    const parts = [callee.expression, callee.argumentExpression].map((part) => lowerExpression(lowering, part));
    return intrinsic({ kind: 'invoke' }, [...parts, ...args], span);
  }
  if (!ts.isPropertyAccessExpression(callee))
    return { kind: 'call', callee: lowerExpression(lowering, callee), args, span };
  const name = callee.name.text;
  const target = lowerExpression(lowering, callee.expression);
  if (name === 'then' && args.length > 0) return intrinsic({ kind: 'then' }, [target, ...args], span);
  if (name === 'catch' && target.kind === 'invoke' && ASYNC_LOOKUP.test(target.name))
    return intrinsic({ kind: 'caught' }, [target], span);
  if ((name === 'catch' || name === 'finally') && args.length === 1) return target;
  const viaSuper = callee.expression.kind === Kind.SuperKeyword;
  return {
    kind: 'invoke',
    target,
    name,
    nameSpan: lowering.span(callee.name),
    args,
    viaSuper,
    optional: ts.isOptionalChain(callee),
    span,
  };
}

function lowerObject(lowering: Lowering, node: ts.ObjectLiteralExpression, span: Span): Expression {
  const entries = node.properties
    .filter((property) => !ts.isSetAccessor(property))
    .map((property) => {
      if (ts.isSpreadAssignment(property)) return { value: lowerExpression(lowering, property.expression) };
      const name = lowering.nameOf(property.name) ?? '';
      const place = lowering.span(property);
      const key = ts.isComputedPropertyName(property.name)
        ? lowerExpression(lowering, property.name.expression)
        : literal(name, place);
      if (ts.isPropertyAssignment(property))
        return { key, value: lowerExpression(lowering, property.initializer, name) };
      if (ts.isShorthandPropertyAssignment(property)) return { key, value: lowerExpression(lowering, property.name) };
      const value: Expression = ts.isMethodDeclaration(property)
        ? { kind: 'function', routine: lowerFunction(lowering, property, name), span: place }
        : { kind: 'opaque', reason: `${name} is computed by a getter`, span: place };
      return { key, value };
    });
  // A CommonJS module offers by a getter what it makes on first use.
  const hasLazyGetters = isJavaScript(lowering.file) && !lowering.file.includes('node_modules/');
  return node.properties
    .filter(ts.isGetAccessor)
    .filter((getter) => hasLazyGetters || onlyReads(getter))
    .reduce<Expression>(
      (object, getter) => {
        const name = lowering.nameOf(getter.name) ?? '';
        return intrinsic(
          { kind: onlyReads(getter) ? 'getter' : 'lazy getter', name },
          [object, { kind: 'function', routine: lowerFunction(lowering, getter, name), span }],
          span,
        );
      },
      { kind: 'object', entries, span },
    );
}

/** Such as `get exports() { return [...this.providers]; }`, which does no harm if it runs before anyone asks. */
function onlyReads({ body }: ts.GetAccessorDeclaration): boolean {
  const [first] = body?.statements ?? [];
  const result = first && ts.isReturnStatement(first) && first.expression ? unwrap(first.expression) : undefined;
  const isOwnField = (part: ts.Expression): boolean =>
    ts.isPropertyAccessExpression(part) && part.expression.kind === Kind.ThisKeyword;
  return (
    result !== undefined &&
    (ts.isArrayLiteralExpression(result)
      ? result.elements.every(
          (part) => ts.isIdentifier(part) || (ts.isSpreadElement(part) && isOwnField(unwrap(part.expression))),
        )
      : isOwnField(result))
  );
}

function lowerUnary(
  lowering: Lowering,
  node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
  span: Span,
): Expression {
  const operand = lowerExpression(lowering, node.operand);
  const operator = ts.tokenToString(node.operator) ?? '';
  if (operator.length === 1) return { kind: 'unary', operator, operand, span };
  const value: Expression = {
    kind: 'binary',
    operator: operator.charAt(0),
    left: operand,
    right: literal(1, span),
    span,
  };
  return { kind: 'assign', target: operand, value, yieldsOld: ts.isPostfixUnaryExpression(node), span };
}

function lowerBinary(lowering: Lowering, node: ts.BinaryExpression, span: Span): Expression {
  const { kind } = node.operatorToken;
  const operator = ts.tokenToString(kind) ?? '';
  const [left, right] = [lowerExpression(lowering, node.left), lowerExpression(lowering, node.right)];
  if (operator === '=') return assignment(left, right, span);
  if (OPERATORS[operator] === '==' && isMainTest(left, right)) return intrinsic({ kind: 'main' }, [], span);
  if (operator === 'instanceof' || operator === 'in') return intrinsic({ kind: operator }, [left, right], span);
  if (operator === '!=')
    return { kind: 'unary', operator: '!', operand: { kind: 'binary', operator: '~=', left, right, span }, span };
  if (kind < Kind.FirstCompoundAssignment || kind > Kind.LastCompoundAssignment) {
    return { kind: 'binary', operator: OPERATORS[operator] ?? operator, left, right, span };
  }
  return assignment(left, { kind: 'binary', operator: operator.slice(0, -1), left, right, span }, span);
}

/** `require.main === module`, in either order. */
function isMainTest(...sides: readonly Expression[]): boolean {
  const isName = (part: Expression, name: string): boolean => part.kind === 'name' && part.name === name;
  return (
    sides.some((side) => isName(side, 'module')) &&
    sides.some((side) => side.kind === 'member' && side.name === 'main' && isName(side.target, 'require'))
  );
}

/** `[a, b] = value` and `({ a } = value)` become a lambda that takes the value and assigns its parts. */
function assignment(target: Expression, value: Expression, span: Span): Expression {
  if (target.kind !== 'list' && target.kind !== 'object') return { kind: 'assign', target, value, span };
  const whole: Expression = { kind: 'name', name: '%assigned', span };
  const parts =
    target.kind === 'list'
      ? target.items.map((item, index) => ({ key: literal(index, span), value: item }))
      : target.entries;
  const body = parts.map(({ key, value: part }): Statement => {
    const isPlain = key !== undefined && part.kind !== 'spread' && part.kind !== 'assign';
    const assigned = part.kind === 'spread' ? part.operand : part.kind === 'assign' ? part.target : part;
    const source: Expression = isPlain
      ? { kind: 'index', target: whole, index: key, span }
      : { kind: 'opaque', reason: 'the assignment is not understood', operands: [whole], span };
    return { kind: 'expression', expression: assignment(assigned, source, span) };
  });
  const routine: Routine = {
    name: '',
    span,
    lambda: true,
    parameters: [{ pattern: { kind: 'name', name: whole.name } }],
    body: () => body,
  };
  return { kind: 'call', callee: { kind: 'function', routine, span }, args: [value], span };
}
