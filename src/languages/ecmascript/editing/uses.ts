import { ts } from '../syntax/compiler';
import { wholeWord } from '../../../model/patterns';
import { namesDeclaredBy } from './imports';
import type { Source } from './source';

const { SyntaxKind: Kind } = ts;
/** What test runners declare globally. */
const TEST_GLOBALS = ['jest', 'vi', 'jasmine', 'undefined'];

/** See `TypeScriptEditing.mayBeAbsent`. */
export function mayBeAbsent(injected: ts.Node): boolean {
  if (ts.isParameter(injected) || ts.isPropertyDeclaration(injected)) return isNeverReliedOn(injected);
  const { parent } = injected;
  if (ts.isPropertyDeclaration(parent) || ts.isVariableDeclaration(parent))
    return parent.type === undefined && isNeverReliedOn(parent);
  return ts.isExpressionStatement(parent) || isTested(injected);
}

/** See `TypeScriptEditing.providerWrittenFor`. */
export function providerWrittenFor({ tree }: Source, token: string): string | undefined {
  const inSight = new Set([...tree.statements.flatMap(namesDeclaredBy), ...TEST_GLOBALS]);
  const isFor = ({ properties }: ts.ObjectLiteralExpression): boolean =>
    properties.some(
      (one) => ts.isPropertyAssignment(one) && one.name.getText() === 'provide' && one.initializer.getText() === token,
    );
  const isPortable = (node: ts.Node): boolean =>
    descendantsOf(node).every((one) => !ts.isIdentifier(one) || isMemberName(one) || inSight.has(one.text));
  return descendantsOf(tree)
    .find((node) => ts.isObjectLiteralExpression(node) && isFor(node) && isPortable(node))
    ?.getText()
    .replace(/\s*\n\s*/g, ' ');
}

function isNeverReliedOn(
  declaration: ts.ParameterDeclaration | ts.PropertyDeclaration | ts.VariableDeclaration,
): boolean {
  const { name } = declaration;
  if (!ts.isIdentifier(name)) return false;
  const isMember = !ts.isVariableDeclaration(declaration);
  const scope = ts.findAncestor(declaration, (node) =>
    isMember ? ts.isClassLike(node) : ts.isBlock(node) || ts.isSourceFile(node),
  );
  if (!scope) return false;
  const nodes = descendantsOf(scope);
  const isPrivate = (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private) !== 0;
  const isTemplate = (node: ts.Node): boolean =>
    ts.isPropertyAssignment(node) &&
    (node.name.getText() === 'templateUrl' ||
      (node.name.getText() === 'template' && wholeWord(name.text).test(node.initializer.getText())));
  if (isMember && !isPrivate && nodes.some(isTemplate)) return false;
  const reads = nodes.flatMap((node): ts.Node[] => {
    if (!ts.isIdentifier(node) || node.text !== name.text || node === name) return [];
    if (!isMemberName(node)) return [node];
    const { parent } = node;
    return ts.isPropertyAccessExpression(parent) && parent.expression.kind === Kind.ThisKeyword ? [parent] : [];
  });
  const tests = reads.filter(isTested);
  const isGuarded = (read: ts.Node): boolean =>
    ts.findAncestor(read, (node) => {
      const test = ts.isIfStatement(node) ? node.expression : ts.isBinaryExpression(node) ? node.left : undefined;
      return tests.some((one) => one === test);
    }) !== undefined;
  return reads.every((read) => tests.includes(read) || isGuarded(read));
}

/** It stands before `?.`, `??`, `&&` or `||`, or is a condition. */
function isTested(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isOptionalChain(parent)) return 'questionDotToken' in parent && parent.questionDotToken !== undefined;
  if (ts.isBinaryExpression(parent))
    return parent.left === node && /^(\?\?|&&|\|\||[!=]==?)$/.test(parent.operatorToken.getText());
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  return ts.isIfStatement(parent) || (ts.isPrefixUnaryExpression(parent) && parent.operator === Kind.ExclamationToken);
}

function isMemberName(node: ts.Identifier): boolean {
  const { parent } = node;
  return (ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) && parent.name === node;
}

function descendantsOf(root: ts.Node): ts.Node[] {
  const all: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    all.push(node);
    node.forEachChild(visit);
  };
  visit(root);
  return all;
}
