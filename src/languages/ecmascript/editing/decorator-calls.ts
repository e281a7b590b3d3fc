import type { TextEdit } from '../../../model/finding';
import { isJavaScript } from '../javascript-files';
import { ts } from '../syntax/compiler';
import type { Source } from './source';

/** Node has no decorators, so a JavaScript file may get one only if it has one already. */
export function lacksDecorators({ file, tree }: Source): boolean {
  const hasOne = (node: ts.Node): boolean => ts.isDecorator(node) || (ts.forEachChild(node, hasOne) ?? false);
  return isJavaScript(file) && !hasOne(tree);
}

/** Applies a decorator by a call after the class: `inject(Clock)(Till, undefined, 0)`. */
export function addDecoratorCall(
  source: Source,
  node: ts.ClassDeclaration | ts.PropertyDeclaration | ts.ParameterDeclaration,
  decorator: string,
): TextEdit[] | undefined {
  const owner = ts.findAncestor(node, ts.isClassDeclaration);
  const name = owner?.name?.text;
  if (!owner || !name || (ts.isParameter(node) && !ts.isConstructorDeclaration(node.parent))) return undefined;
  const target = ts.isParameter(node)
    ? `${name}, undefined, ${node.parent.parameters.indexOf(node)}`
    : ts.isPropertyDeclaration(node)
      ? `${name}.prototype, ${source.quote(node.name.getText())}`
      : name;
  const line = `\n${source.indentAt(owner.getStart())}${decorator}(${target})${source.semicolon}`;
  return [source.insert(source.pastComment(owner.end), line)];
}
