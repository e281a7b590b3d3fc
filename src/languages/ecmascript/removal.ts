import type { Db } from '../../db/query';
import { groupBy, mapDefined } from '../../model/collections';
import type { TextEdit } from '../../model/finding';
import type { Span, TextRange } from '../../model/span';
import { StyledText } from '../styled-text';
import { leavesOf } from './mentions';
import { ts } from './syntax/compiler';
import { fileLayout, writtenText } from './text/queries';

type Stretch = readonly [start: number, end: number];

/** Takes elements out of their arrays, with the imports that only they use. Undefined if one of the spans is no element. */
export function removeElements(db: Db, elements: readonly Span[]): TextEdit[] | undefined {
  const edits: TextEdit[] = [];
  for (const [file, spans] of groupBy(elements, (span) => span.file)) {
    const source = new StyledText(file, writtenText(db, file));
    const tree = ts.createSourceFile(file, source.text, ts.ScriptTarget.Latest, true);
    const nodes = mapDefined(spans, (span) => elementAt(tree, db.get(fileLayout, file).rangeOf(span)));
    if (nodes.length < spans.length) return undefined;
    const gone = new Set([...nodes, ...importsOnlyFor(tree, nodes)]);
    const stretches = [...gone].map((node) => stretchOf(source, node, gone));
    edits.push(...joined(stretches).map(([start, end]) => source.replace(start, end, '')));
  }
  return edits;
}

/** The element that is the range, or that only wraps it, as `forwardRef(() => …)` does. */
function elementAt(tree: ts.SourceFile, { start, end }: TextRange): ts.Node | undefined {
  const childAround = (node: ts.Node): ts.Node | undefined =>
    node.forEachChild((child) => (child.getStart() <= start && end <= child.end ? child : undefined));
  let node: ts.Node = tree;
  for (let child = childAround(node); child; child = childAround(node)) node = child;
  for (; node !== tree; node = node.parent) {
    const { parent } = node;
    if (ts.isArrayLiteralExpression(parent)) return node;
    const isWrapper = ts.isCallExpression(parent) ? ts.isArrowFunction(node) : ts.isArrowFunction(parent);
    if (!isWrapper && !ts.isAssertionExpression(parent) && !ts.isParenthesizedExpression(parent)) break;
  }
  return undefined;
}

/** A compiler that is set to refuse unused names would refuse these. */
function importsOnlyFor(tree: ts.SourceFile, removed: readonly ts.Node[]): ts.Node[] {
  const inRemoved = new Set(removed.flatMap(leavesOf));
  const named = new Set([...inRemoved].map(({ text }) => text));
  const others = tree.statements.filter((statement) => !ts.isImportDeclaration(statement)).flatMap(leavesOf);
  for (const leaf of others) if (ts.isIdentifier(leaf) && !inRemoved.has(leaf)) named.delete(leaf.text);
  return tree.statements.filter(ts.isImportDeclaration).flatMap((statement): ts.Node[] => {
    const { name, namedBindings: list } = statement.importClause ?? {};
    if (!list || !ts.isNamedImports(list)) return name && !list && named.has(name.text) ? [statement] : [];
    const idle = list.elements.filter((element) => named.has(element.name.text));
    return idle.length > 0 && idle.length === list.elements.length && !name ? [statement] : idle;
  });
}

/** With its comma, and with its line if it has that to itself. */
function stretchOf(source: StyledText, node: ts.Node, gone: ReadonlySet<ts.Node>): Stretch {
  const { text } = source;
  const { parent } = node;
  const start = node.getStart();
  const items: readonly ts.Node[] =
    ts.isArrayLiteralExpression(parent) || ts.isNamedImports(parent) ? parent.elements : [];
  const tokens = items.length > 0 ? parent.getChildAt(1).getChildren() : [];
  const comma = tokens.find((token) => token.kind === ts.SyntaxKind.CommaToken && token.pos === node.end);
  const end = comma?.end ?? node.end;
  const lineEnd = /^[ \t]*\r?\n/.exec(text.slice(source.pastComment(end)));
  if (lineEnd && source.isFirstOnLine(start))
    return [source.lineStart(start), source.pastComment(end) + lineEnd[0].length];
  const kept = items.findLast((item) => !gone.has(item));
  if (kept && kept.end <= start && !source.isFirstOnLine(start) && !text.slice(kept.end, start).includes('//'))
    return [kept.end, node.end];
  return [start, end + (/^[ \t]*/.exec(text.slice(end))?.[0].length ?? 0)];
}

function joined(stretches: readonly Stretch[]): Stretch[] {
  const all: Stretch[] = [];
  for (const [start, end] of stretches.toSorted((a, b) => a[0] - b[0])) {
    const last = all.at(-1);
    if (last && start <= last[1]) all[all.length - 1] = [last[0], Math.max(last[1], end)];
    else all.push([start, end]);
  }
  return all;
}
