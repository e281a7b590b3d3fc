import { ts } from './compiler';
import type { TypeSyntax } from './facts';
import type { Lowering } from './lowering';

const { SyntaxKind: Kind } = ts;

const EMITTED: Readonly<Partial<Record<ts.SyntaxKind, string>>> = {
  [Kind.StringKeyword]: 'String',
  [Kind.StringLiteral]: 'String',
  [Kind.TemplateLiteralType]: 'String',
  [Kind.NumberKeyword]: 'Number',
  [Kind.NumericLiteral]: 'Number',
  [Kind.BooleanKeyword]: 'Boolean',
  [Kind.TrueKeyword]: 'Boolean',
  [Kind.FalseKeyword]: 'Boolean',
  [Kind.BigIntKeyword]: 'BigInt',
  [Kind.SymbolKeyword]: 'Symbol',
  [Kind.ArrayType]: 'Array',
  [Kind.TupleType]: 'Array',
  [Kind.FunctionType]: 'Function',
  [Kind.ConstructorType]: 'Function',
  [Kind.VoidKeyword]: 'undefined',
  [Kind.UndefinedKeyword]: 'undefined',
  [Kind.NullKeyword]: 'undefined',
  [Kind.NeverKeyword]: 'undefined',
};

export function lowerType(lowering: Lowering, node: ts.TypeNode): TypeSyntax {
  const span = lowering.span(node);
  if (ts.isParenthesizedTypeNode(node)) return lowerType(lowering, node.type);
  if (ts.isTypeOperatorNode(node) && node.operator === Kind.ReadonlyKeyword)
    return { ...lowerType(lowering, node.type), span };
  if (ts.isTypeReferenceNode(node)) return { span, path: pathOf(node.typeName), emitted: 'Object' };
  if (ts.isExpressionWithTypeArguments(node)) return { span, path: pathOf(node.expression), emitted: 'Object' };
  if (!ts.isUnionTypeNode(node))
    return { span, emitted: EMITTED[ts.isLiteralTypeNode(node) ? node.literal.kind : node.kind] ?? 'Object' };
  const present = node.types.map((part) => lowerType(lowering, part)).filter(({ emitted }) => emitted !== 'undefined');
  const [first] = present;
  const isUniform =
    first && present.every(({ emitted, path }) => emitted === first.emitted && path?.join() === first.path?.join());
  return isUniform ? { ...first, nullable: present.length < node.types.length } : { span, emitted: 'Object' };
}

export function pathOf(name: ts.Node): string[] {
  if (ts.isQualifiedName(name)) return [...pathOf(name.left), name.right.text];
  if (ts.isPropertyAccessExpression(name)) return [...pathOf(name.expression), name.name.text];
  return [ts.isIdentifier(name) ? name.text : ''];
}
