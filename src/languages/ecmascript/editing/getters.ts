import { ts } from '../syntax/compiler';
import type { TextEdit } from '../../../model/finding';
import { wholeWord } from '../../../model/patterns';
import type { Source } from './source';

/** See `TypeScriptEditing.turnIntoGetter`. */
export function turnIntoGetter(
  source: Source,
  property: ts.PropertyDeclaration | ts.ParameterDeclaration,
): TextEdit[] | undefined {
  const { type, parent } = property;
  const name = property.name.getText();
  const owner = ts.isConstructorDeclaration(parent) ? parent.parent : parent;
  if (!type || !ts.isClassLike(owner)) return undefined;
  const word = wholeWord(name);
  const runsAtOnce = owner.members.map((member) =>
    ts.isConstructorDeclaration(member)
      ? member.body
      : ts.isPropertyDeclaration(member)
        ? member.initializer
        : undefined,
  );
  if (runsAtOnce.some((code) => code && !ts.isFunctionLike(code) && word.test(code.getText()))) return undefined;

  const edits = [source.insert(type.getStart(), '() => ')];
  const visit = (node: ts.Node): void => {
    const isRead =
      ts.isPropertyAccessExpression(node) &&
      node.expression.kind === ts.SyntaxKind.ThisKeyword &&
      node.name.text === name;
    if (isRead) edits.push(source.insert(node.end, '()'));
    node.forEachChild(visit);
  };
  visit(owner);
  return edits;
}
