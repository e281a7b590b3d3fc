import { type Ast, parseHtml, type ParseTreeResult } from 'angular-html-parser';

/** An element of a component template, or a block such as `@if (…) { … }`. Offsets count from the template's start. */
export interface TemplateNode {
  readonly kind: 'element' | 'block';
  readonly name: string;
  /** By their written names, brackets included. */
  readonly attributes: Readonly<Record<string, string>>;
  /** A block's parameters, then the code directly in it: `{{ }}`, `@let` and the subjects of ICU messages. */
  readonly expressions: readonly string[];
  readonly children: readonly TemplateNode[];
  /** A `@case` or `@default` with no braces, which shares the body of the next. */
  readonly fallsThrough?: boolean;
  readonly start: number;
  readonly end: number;
}

export interface ParsedTemplate {
  /** The whole template as one block with no name. After an error it is the parser's best guess. */
  readonly root: TemplateNode;
  /** The first reason for which Angular refuses it. */
  readonly error?: { readonly message: string; readonly start: number; readonly end: number };
}

/** Before this major version of Angular, `@` and `}` are plain text. */
const BLOCKS_SINCE = 17;
/** Blocks that came later. Until then, text may hold an address such as `info@content.example`. */
const LATER_BLOCKS: Readonly<Record<string, number>> = { boundary: 22, content: 22 };

/** `version` is Angular's major version. */
export function parseTemplate(text: string, version = Infinity): ParsedTemplate {
  const hasBlocks = version >= BLOCKS_SINCE;
  const { rootNodes, errors } = parseHtml(text, {
    canSelfClose: true,
    allowStartTagComments: true,
    tokenizeAngularBlocks: hasBlocks,
    tokenizeAngularLetDeclaration: hasBlocks,
  });
  const isPlainText = ({ span }: ParseTreeResult['errors'][number]): boolean =>
    Object.entries(LATER_BLOCKS).some(
      ([name, since]) => version < since && text.startsWith(`@${name}`, span.start.offset),
    );
  const error = errors.find((found) => !isPlainText(found));
  return {
    root: { kind: 'block', name: '', attributes: {}, ...contentOf(rootNodes, []), start: 0, end: text.length },
    error: error && {
      message: error.msg.split(/\.(?: |$)/)[0] ?? error.msg,
      start: error.span.start.offset,
      end: error.span.end.offset,
    },
  };
}

function contentOf(nodes: readonly Ast.Node[], parameters: string[]): Pick<TemplateNode, 'expressions' | 'children'> {
  return {
    expressions: [...parameters, ...nodes.flatMap(codeOf)],
    children: nodes.filter((node) => node.kind === 'element' || node.kind === 'block').map(nodeOf),
  };
}

function nodeOf(node: Ast.Element | Ast.Block): TemplateNode {
  const { kind, children, startSourceSpan, endSourceSpan } = node;
  const [start, end] = [startSourceSpan.start.offset, startSourceSpan.end.offset];
  if (kind === 'element') {
    const attributes = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
    // The parser writes a namespace as `:svg:circle`, and selectors ignore it.
    return { start, end, kind, name: node.name.replace(/^:[^:]+:/, ''), attributes, ...contentOf(children, []) };
  }
  return {
    start,
    end,
    kind,
    name: node.name,
    attributes: {},
    fallsThrough: endSourceSpan !== null && endSourceSpan.start.offset === endSourceSpan.end.offset,
    ...contentOf(children, [node.parameters.map(({ expression }) => expression).join('; ')]),
  };
}

function codeOf(node: Ast.Node): string[] {
  switch (node.kind) {
    case 'text':
      return node.tokens.filter(({ parts }) => parts[0] === '{{').map(({ parts }) => parts.join(''));
    case 'letDeclaration':
      return [`@let ${node.name} = ${node.value}`];
    case 'expansion':
      return [node.switchValue, ...node.cases.flatMap(({ expression }) => expression.flatMap(codeInMessage))];
    default:
      return [];
  }
}

/** The elements of an ICU message get no directives, so only their code counts. */
function codeInMessage(node: Ast.Node): string[] {
  return node.kind === 'element' ? node.children.flatMap(codeInMessage) : codeOf(node);
}
