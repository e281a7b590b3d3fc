import { ts } from './compiler';
import { allowsJsx, Lexer } from './lexer';
import { diagnosticsOf, parse } from './lowering';
import { Token } from './tokens';

/** Equal for two texts that differ only in comments and blank space. The tree is part of it, since a line break may end a statement. */
export function shapeOf(file: string, text: string): string {
  const tree = parse(file, text);
  const parts: (string | number)[] = [diagnosticsOf(tree).length];
  const visit = (node: ts.Node): void => {
    parts.push(node.kind);
    if (ts.isToken(node)) parts.push(node.getText(tree));
    else ts.forEachChild(node, visit);
  };
  visit(tree);
  const lexer = new Lexer(text, allowsJsx(file));
  while (lexer.nextCode() !== Token.End) parts.push(lexer.tokenText);
  return parts.join('\0');
}
