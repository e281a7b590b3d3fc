import { ts } from './compiler';
import type { Expression, Routine } from '../../../evaluator/code';
import { mapDefined } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { always } from './bodies';
import { lowerExpression } from './expressions';
import { type ClassSyntax, type MemberSyntax, STATIC_BLOCK } from './facts';
import { lowerDecorators, lowerFunction } from './functions';
import { hasModifier, intrinsic, type Lowering } from './lowering';
import { lowerStatements } from './statements';
import { lowerType } from './types';

const { SyntaxKind: Kind } = ts;

export function lowerClass(lowering: Lowering, node: ts.ClassLikeDeclaration, givenName: string): Expression {
  const span = lowering.span(node);
  const name = node.name?.text ?? (givenName || 'anonymous class');
  const heritage = (token: ts.SyntaxKind): readonly ts.ExpressionWithTypeArguments[] =>
    node.heritageClauses?.find((clause) => clause.token === token)?.types ?? [];
  const [base] = heritage(Kind.ExtendsKeyword);
  const ownConstructor = node.members.findLast(ts.isConstructorDeclaration);
  const syntax: ClassSyntax = {
    name,
    nameSpan: node.name ? lowering.span(node.name) : keywordOf(lowering, node),
    span,
    isAbstract: hasModifier(node, Kind.AbstractKeyword),
    base: base && lowerExpression(lowering, base.expression),
    interfaces: heritage(Kind.ImplementsKeyword).map((type) => lowerType(lowering, type)),
    decorators: lowerDecorators(lowering, node),
    ownConstructor: ownConstructor && lowerFunction(lowering, ownConstructor, name),
    members: mapDefined(node.members, (member) => lowerMember(lowering, member)),
  };
  return intrinsic({ kind: 'class', syntax }, [], span);
}

function keywordOf(lowering: Lowering, node: ts.ClassLikeDeclaration): Span {
  const { start } = lowering.stretch(node);
  return lowering.source.spanAt(start, start + 'class'.length);
}

function lowerStaticBlock(lowering: Lowering, node: ts.ClassStaticBlockDeclaration): MemberSyntax {
  const span = lowering.span(node);
  const routine: Routine = {
    name: '',
    span,
    lambda: true,
    parameters: [],
    body: always(lowerStatements(lowering, node.body.statements)),
  };
  const initializer: Expression = { kind: 'call', callee: { kind: 'function', routine, span }, args: [], span };
  const name = STATIC_BLOCK + span.start;
  return {
    kind: 'field',
    name,
    nameSpan: span,
    span,
    isStatic: true,
    isReadonly: true,
    isOptional: false,
    decorators: [],
    initializer,
  };
}

function lowerMember(lowering: Lowering, node: ts.ClassElement): MemberSyntax | undefined {
  if (ts.isClassStaticBlockDeclaration(node)) return lowerStaticBlock(lowering, node);
  const isField = ts.isPropertyDeclaration(node);
  if (!isField && !((ts.isMethodDeclaration(node) || ts.isAccessor(node)) && node.body)) return undefined;
  const name = lowering.nameOf(node.name) ?? node.name.getText(lowering.tree);
  const type = ts.isSetAccessor(node) ? node.parameters[0]?.type : node.type;
  const isStatic = hasModifier(node, Kind.StaticKeyword);
  if (isField && node.initializer && !isStatic) lowering.initializers.push(lowering.span(node.initializer));
  return {
    kind: isField ? 'field' : ts.isGetAccessor(node) ? 'getter' : ts.isSetAccessor(node) ? 'setter' : 'method',
    name,
    nameSpan: lowering.span(node.name),
    span: lowering.span(node),
    isStatic,
    isReadonly: hasModifier(node, Kind.ReadonlyKeyword),
    isOptional: node.questionToken !== undefined,
    type: type && !ts.isMethodDeclaration(node) ? lowerType(lowering, type) : undefined,
    decorators: lowerDecorators(lowering, node),
    initializer: isField && node.initializer ? lowerExpression(lowering, node.initializer, name) : undefined,
    routine: isField ? undefined : lowerFunction(lowering, node, name),
  };
}
