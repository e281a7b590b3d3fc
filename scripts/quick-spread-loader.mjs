// In Node 20, an object literal that starts with a spread and then adds a property takes about twenty times as long as one that does
// not start with it. Analysis makes millions of them, so this webpack loader puts an empty spread first, which changes no result.
import ts from 'typescript';

export default function quickSpreadLoader(code) {
  if (!/\{\s*\.\.\./.test(code)) return code;
  const parts = [];
  let done = 0;
  const visit = (node) => {
    if (ts.isObjectLiteralExpression(node) && node.properties.length > 1 && ts.isSpreadAssignment(node.properties[0])) {
      parts.push(code.slice(done, node.properties.pos));
      done = node.properties.pos;
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile('module.js', code, ts.ScriptTarget.Latest));
  return [...parts, code.slice(done)].join(' ...null,');
}
