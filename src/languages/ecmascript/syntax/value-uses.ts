import { ts } from './compiler';
import { parse } from './lowering';
import { pathOf } from './types';

/** The names that a file's output still mentions: `true` in its code, `false` only in the types that decorators have emitted. */
export function valueUses(file: string, text: string): Map<string, boolean> {
  const uses = new Map<string, boolean>();

  function emitType(type: ts.TypeNode | undefined): void {
    if (type && ts.isUnionTypeNode(type)) type.types.forEach(emitType);
    const [name] = type && ts.isTypeReferenceNode(type) ? pathOf(type.typeName) : [];
    if (name && !uses.has(name)) uses.set(name, false);
  }

  function visitClass(node: ts.ClassLikeDeclaration): void {
    for (const clause of node.heritageClauses ?? []) {
      if (clause.token === ts.SyntaxKind.ExtendsKeyword) clause.types.forEach(({ expression }) => visit(expression));
    }
    for (const member of node.members) {
      const parameters = ts.isFunctionLike(member) ? member.parameters : [];
      if (![ts.isConstructorDeclaration(member) ? node : member, ...parameters].some(isDecorated)) continue;
      for (const typed of [member, ...parameters]) emitType((typed as { type?: ts.TypeNode }).type);
    }
  }

  function visit(node: ts.Node): void {
    if (ts.isIdentifier(node)) uses.set(node.text, true);
    else if (ts.isPropertyAccessExpression(node) || ts.isExpressionWithTypeArguments(node)) visit(node.expression);
    else if (ts.isShorthandPropertyAssignment(node)) visit(node.name);
    else if (ts.isExportSpecifier(node)) visit(node.propertyName ?? node.name);
    else if (!isErased(node)) {
      if (ts.isClassLike(node)) visitClass(node);
      const { name } = node as ts.NamedDeclaration;
      ts.forEachChild(node, (child) => (child === name && ts.isIdentifier(child) ? undefined : visit(child)));
    }
  }

  visit(parse(file, text));
  return uses;
}

function isErased(node: ts.Node): boolean {
  return (
    ts.isTypeNode(node) ||
    ts.isHeritageClause(node) ||
    ts.isImportDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    (ts.isExportDeclaration(node) && (node.isTypeOnly || node.moduleSpecifier !== undefined))
  );
}

function isDecorated(node: ts.Node): boolean {
  return ts.canHaveDecorators(node) && ts.getDecorators(node) !== undefined;
}
