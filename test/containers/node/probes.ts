import ts from 'typescript';
import type { Case } from '../../support/case-file';

/** Declares for the compiler what `harness.ts` defines. */
export const PROBE_DECLARATIONS = `
declare function __served<T>(marker: number, value: T): T;
declare function __watch(marker: number, owner: object, property: string): void;
`;

const CRADLE = /(^|\.)(cradle|deps)$/;
const LOOKUP = /(^|\.)(inject|get|resolve)\w*$/;

type Insertion = [offset: number, text: string];

/**
 * The program's files, in which the point of each `resolves` marker reports the value that it receives.
 * So edges are seen from inside the program, whatever the container. No line moves.
 */
export function withProbes(program: Case): Record<string, string> {
  return Object.fromEntries(
    Object.entries(program.files).map(([file, text]) => {
      const markers = [...program.markers.entries()].filter(
        ([, marker]) => marker.kind === 'resolves' && marker.file === file,
      );
      if (markers.length === 0) return [file, text];
      const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
      const nodes = nodesByLine(source);
      const insertions = markers.flatMap(([id, { line }]) => {
        const found = probe(id, nodes.get(line) ?? []);
        if (!found)
          throw new Error(`${program.name}: ${file}:${line} has no parameter, property or lookup to observe.`);
        return found;
      });
      insertions.sort(([a], [b]) => b - a);
      return [
        file,
        insertions.reduce((result, [offset, added]) => result.slice(0, offset) + added + result.slice(offset), text),
      ];
    }),
  );
}

/** Outer nodes first. A declaration counts on every line from its first decorator to its name. */
function nodesByLine(source: ts.SourceFile): Map<number, ts.Node[]> {
  const nodes = new Map<number, ts.Node[]>();
  const lineOf = (node: ts.Node) => source.getLineAndCharacterOfPosition(node.getStart()).line + 1;
  const visit = (node: ts.Node) => {
    if (ts.isDecorator(node)) return void ts.forEachChild(node.expression, visit);
    const last = ts.isParameter(node) || ts.isPropertyDeclaration(node) ? node.name : node;
    for (let line = lineOf(node); line <= lineOf(last); line++) nodes.set(line, [...(nodes.get(line) ?? []), node]);
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(source, visit);
  return nodes;
}

function probe(id: number, nodes: ts.Node[]): Insertion[] | undefined {
  const lookup = nodes.filter(ts.isCallExpression).find((call) => LOOKUP.test(call.expression.getText()));
  if (lookup) {
    const value = ts.isAwaitExpression(lookup.parent) ? lookup.parent : lookup;
    return [
      [value.getStart(), `__served(${id}, `],
      [value.end, ')'],
    ];
  }
  const element = nodes.find(ts.isBindingElement);
  const read = nodes.filter(ts.isPropertyAccessExpression).find((node) => CRADLE.test(node.expression.getText()));
  if (read) {
    return [
      [read.getStart(), `__served(${id}, `],
      [read.end, ')'],
    ];
  }
  for (const node of element ? [element.parent.parent] : nodes) {
    if (ts.isPropertyDeclaration(node)) {
      if (node.getSourceFile().fileName.endsWith('.js'))
        return [[node.end, `; __watch${id} = __watch(${id}, this, '${node.name.getText()}');`]];
      // Optional, so that the class's type accepts the same objects as before.
      return [[node.end, `; __watch${id}?: void = __watch(${id}, this, '${node.name.getText()}');`]];
    }
    const body = ts.isParameter(node) && (node.parent as ts.FunctionLikeDeclaration).body;
    if (body) {
      const report = `__served(${id}, ${(element ?? node).name.getText()})`;
      return ts.isBlock(body)
        ? [[body.getStart() + 1, `${report};`]]
        : [
            [body.getStart(), `(${report}, `],
            [body.end, ')'],
          ];
    }
  }
  return undefined;
}
