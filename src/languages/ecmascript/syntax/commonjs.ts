import { ts } from './compiler';

/** What a statement of compiled CommonJS exports. */
export type CompiledExport =
  /** `isStatement` is set where the statement also assigns a local variable, and so must stay. */
  | { readonly kind: 'named'; readonly name: string; readonly value: ts.Expression; readonly isStatement?: boolean }
  | { readonly kind: 'star'; readonly specifier: string }
  /** `exports.a = exports.b = void 0` */
  | { readonly kind: 'placeholder' };

/** Knows the forms that the TypeScript compiler writes. An undefined entry is a part of the statement that exports nothing. */
export function compiledExportsIn(statement: ts.Statement): (CompiledExport | undefined)[] {
  return ts.isExpressionStatement(statement) ? partsOf(statement.expression).map(exportIn) : [undefined];
}

/** `export const { a, b } = c` becomes `_a = c, exports.a = _a.a, exports.b = _a.b`. */
function partsOf(expression: ts.Expression): ts.Expression[] {
  const isSequence = ts.isBinaryExpression(expression) && expression.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return isSequence ? [...partsOf(expression.left), expression.right] : [expression];
}

function exportIn(expression: ts.Expression): CompiledExport | undefined {
  if (ts.isCallExpression(expression)) return exportByCall(expression);
  if (
    !isAssignment(expression) ||
    !ts.isPropertyAccessExpression(expression.left) ||
    !isExports(expression.left.expression)
  )
    return undefined;
  let last = expression.right;
  while (isAssignment(last)) last = last.right;
  if (ts.isVoidExpression(last)) return { kind: 'placeholder' };
  const {
    left: {
      name: { text: name },
    },
    right,
  } = expression as typeof expression & { left: ts.PropertyAccessExpression };
  return isAssignment(right) && ts.isIdentifier(right.left)
    ? { kind: 'named', name, value: right.left, isStatement: true }
    : { kind: 'named', name, value: right };
}

function exportByCall({
  expression: callee,
  arguments: [first, second, third],
}: ts.CallExpression): CompiledExport | undefined {
  const called = ts.isPropertyAccessExpression(callee) ? callee.name.text : ts.isIdentifier(callee) ? callee.text : '';
  if (/^__export(Star)?$/.test(called) && first && ts.isCallExpression(first)) {
    const [specifier] = first.arguments;
    return specifier && ts.isStringLiteral(specifier) ? { kind: 'star', specifier: specifier.text } : undefined;
  }
  if (called !== 'defineProperty' || !first || !isExports(first) || !second || !ts.isStringLiteral(second))
    return undefined;
  const getter =
    third && ts.isObjectLiteralExpression(third)
      ? third.properties
          .filter(ts.isPropertyAssignment)
          .map(({ initializer }) => initializer)
          .find(ts.isFunctionExpression)
      : undefined;
  const value = getter?.body.statements.find(ts.isReturnStatement)?.expression;
  return value ? { kind: 'named', name: second.text, value } : { kind: 'placeholder' };
}

function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

function isExports(node: ts.Node): boolean {
  return ts.isIdentifier(node) && node.text === 'exports';
}

/** The specifier in `require('…')`, and the export in `require('…').name`. */
export function requiredBy(node: ts.Expression | undefined): { specifier: string; member?: string } | undefined {
  const access = node && ts.isPropertyAccessExpression(node) ? node : undefined;
  const call = access?.expression ?? node;
  if (!call || !ts.isCallExpression(call) || !ts.isIdentifier(call.expression) || call.expression.text !== 'require')
    return undefined;
  const [specifier] = call.arguments;
  return specifier && ts.isStringLiteralLike(specifier)
    ? { specifier: specifier.text, member: access?.name.text }
    : undefined;
}
