import { type Db, query } from '../../db/query';
import { flatMap } from '../../model/collections';
import { contains, type Span, type TextRange } from '../../model/span';
import { candidateFiles } from './source-files';
import { ts } from './syntax/compiler';
import { fileLayout, writtenText } from './text/queries';

/** One thing that a value goes through on its way out of an expression. */
export type Step =
  /** It becomes an element, the value of a property, an argument of a call, or what an arrow function gives. */
  | { readonly kind: 'element' | 'result' }
  | { readonly kind: 'property' | 'argument'; readonly name: string }
  // The rest end the way.
  /** One of its members is read. */
  | { readonly kind: 'member'; readonly name: string }
  | { readonly kind: 'variable'; readonly name: string; readonly isLocal: boolean }
  /** It is the type of a decorated class's constructor parameter, or of a decorated field. */
  | { readonly kind: 'injected type' }
  | { readonly kind: 'other' };

/** A place where code takes a name or a string as a value, and so could pass it on. Imports and plain types are none. */
export interface Mention {
  /** A string is written as `'text'`. */
  readonly name: string;
  readonly range: TextRange;
  /** It follows a dot. */
  readonly isMember: boolean;
  /** From the inside out. */
  readonly way: readonly Step[];
}

const OTHER: Step = { kind: 'other' };
const WORDS = /[\p{ID_Continue}$]+/gu;

/** The mentions of some names and strings in all source files, one file at a time. Parses only the files that have the words. */
export function* mentionsOf(db: Db, wanted: ReadonlySet<string>): Generator<readonly Mention[]> {
  const strings = [...wanted].filter(isString);
  for (const file of candidateFiles(db, [...wanted].map(wordOf).sort())) {
    const text = writtenText(db, file);
    const names = [...new Set(text.match(WORDS))].filter((word) => wanted.has(word));
    yield mentionsIn(db, file, [...names, ...strings.filter((name) => text.includes(wordOf(name)))]);
  }
}

export function mentionsIn(db: Db, file: string, names: readonly string[]): readonly Mention[] {
  return names.length > 0 ? db.get(mentionsInFile, { file, names }) : [];
}

/** Whether the range of a mention is part of the code at a span. */
export function liesIn(db: Db, range: Span, code: Span): boolean {
  return code.file === range.file && contains(db.get(fileLayout, code.file).rangeOf(code), range);
}

const isString = (name: string): boolean => name.startsWith("'");
const wordOf = (name: string): string => (isString(name) ? name.slice(1, -1) : name);

const mentionsInFile = query(
  'mentions',
  (db, { file, names }: { file: string; names: readonly string[] }): readonly Mention[] => {
    const tree = ts.createSourceFile(file, writtenText(db, file), ts.ScriptTarget.Latest, true);
    const wanted = new Set(names);
    return flatMap(leavesOf(tree), (node) => {
      const name = ts.isIdentifier(node) ? node.text : `'${node.text}'`;
      if (!wanted.has(name)) return [];
      const { parent } = node;
      const isMember =
        (ts.isPropertyAccessExpression(parent) && parent.name === node) ||
        (ts.isQualifiedName(parent) && parent.right === node);
      const way = wayOf(isMember ? parent : node);
      const range: TextRange = { file, start: node.getStart(), end: node.end, inText: true };
      return way ? [{ name, range, isMember, way }] : [];
    });
  },
  { identify: ({ file, names }) => JSON.stringify([file, names]) },
);

/** The names and strings below a node, without recursion, which deep code would overflow. */
export function leavesOf(root: ts.Node): (ts.Identifier | ts.StringLiteralLike)[] {
  const leaves: (ts.Identifier | ts.StringLiteralLike)[] = [];
  const nodes = [root];
  for (const node of nodes) {
    if (ts.isIdentifier(node) || ts.isStringLiteralLike(node)) leaves.push(node);
    else node.forEachChild((child) => void nodes.push(child));
  }
  return leaves.sort((a, b) => a.pos - b.pos);
}

/** Undefined if the value goes nowhere from here. */
function wayOf(start: ts.Node): Step[] | undefined {
  const { parent } = start;
  if (ts.isTypeReferenceNode(parent)) return isInjectedType(parent) ? [{ kind: 'injected type' }] : undefined;
  const isRenamed = (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) && parent.propertyName === start;
  if (isRenamed) return [{ kind: 'variable', name: parent.name.text, isLocal: ts.isImportSpecifier(parent) }];
  if (ts.isBindingElement(parent) && parent.propertyName === start) return [OTHER];
  // Importers give a default export any name.
  if (ts.isClassDeclaration(parent)) return hasModifier(parent, ts.SyntaxKind.DefaultKeyword) ? [OTHER] : undefined;
  const isDeclared = (parent as ts.NamedDeclaration).name === start && !ts.isShorthandPropertyAssignment(parent);
  const isOnlyNamed =
    ts.isTypeNode(parent) ||
    ts.isQualifiedName(parent) ||
    ts.isImportDeclaration(parent) ||
    ts.isExportDeclaration(parent) ||
    (ts.isNewExpression(parent) && parent.expression === start);
  return isDeclared || isOnlyNamed ? undefined : stepsFrom(start);
}

function stepsFrom(start: ts.Node): Step[] {
  const steps: Step[] = [];
  for (let node = start; ; node = node.parent) {
    const { parent } = node;
    if (ts.isArrayLiteralExpression(parent)) steps.push({ kind: 'element' });
    else if (ts.isArrowFunction(parent) && parent.body === node) steps.push({ kind: 'result' });
    else if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
      steps.push({ kind: 'property', name: nameOf(parent.name) });
    else if (ts.isCallExpression(parent) && parent.expression !== node)
      steps.push({ kind: 'argument', name: nameOf(parent.expression) });
    else if (!passesOn(parent, node)) return [...steps, lastStep(parent)];
  }
}

function passesOn(parent: ts.Node, node: ts.Node): boolean {
  return (
    ts.isObjectLiteralExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    ts.isParenthesizedExpression(parent) ||
    ts.isAssertionExpression(parent) ||
    ts.isSatisfiesExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    (ts.isConditionalExpression(parent) && parent.condition !== node)
  );
}

function lastStep(node: ts.Node): Step {
  if (ts.isPropertyAccessExpression(node)) return { kind: 'member', name: node.name.text };
  if (ts.isEnumMember(node)) return { kind: 'variable', name: nameOf(node.name), isLocal: false };
  if (!ts.isVariableDeclaration(node) || !ts.isIdentifier(node.name)) return OTHER;
  const block = node.parent.parent.parent;
  return { kind: 'variable', name: node.name.text, isLocal: !ts.isSourceFile(block) && !ts.isModuleBlock(block) };
}

function isInjectedType(type: ts.TypeNode): boolean {
  const owner = ts.isUnionTypeNode(type.parent) ? type.parent.parent : type.parent;
  if (ts.isPropertyDeclaration(owner)) return isDecorated(owner);
  if (!ts.isParameter(owner) || !ts.isConstructorDeclaration(owner.parent)) return false;
  return isDecorated(owner.parent.parent) || owner.parent.parameters.some(isDecorated);
}

function isDecorated(node: ts.HasDecorators): boolean {
  return ts.getDecorators(node) !== undefined;
}

function hasModifier(node: ts.HasModifiers, kind: ts.SyntaxKind): boolean {
  return ts.getModifiers(node)?.some((modifier) => modifier.kind === kind) === true;
}

function nameOf(node: ts.Node): string {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return ts.isIdentifier(node) || ts.isStringLiteralLike(node) ? node.text : '';
}
