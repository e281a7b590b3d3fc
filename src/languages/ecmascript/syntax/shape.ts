import { ts } from 'ts-morph';
import { parse } from './lowering';

const TRIVIA = /\/\/.*|\/\*[^]*?\*\/|\s+/g;

/** Equal for two texts that differ only in comments and blank space. */
export function shapeOf(file: string, text: string): string {
  const tree = parse(file, text);
  const parts: (string | number)[] = [];
  let done = 0;
  const passTo = (offset: number): void => {
    parts.push(text.slice(done, offset).replace(TRIVIA, ''));
    done = offset;
  };
  const visit = (node: ts.Node): void => {
    parts.push(node.kind);
    if (!ts.isToken(node)) return ts.forEachChild(node, visit);
    passTo(node.getStart(tree));
    parts.push(text.slice(done, node.end));
    done = node.end;
  };
  visit(tree);
  return parts.join('\0');
}
