import { Parser } from 'htmlparser2';

/** An element of a component template, or a block such as `@if (…) { … }`. Offsets count from the template's start. */
export interface TemplateNode {
  readonly kind: 'element' | 'block';
  readonly name: string;
  /** By their written names, brackets included. */
  readonly attributes: Readonly<Record<string, string>>;
  /** A block's parameters, and the `{{ }}` expressions of the text directly in it. */
  readonly expressions: string[];
  readonly children: TemplateNode[];
  readonly start: number;
  readonly end: number;
}

const INTERPOLATION = /\{\{[^]*?\}\}/g;
/** Parameters may nest parentheses two deep. */
const BLOCK_START = /@(else if|[a-z]+)\s*(?:\(((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\))?\s*\{/;
const LET = /@let\s[^;]*;/;
const CODE = new RegExp([INTERPOLATION, BLOCK_START, LET].map(({ source }) => source).join('|'), 'g');
const TEXT_PART = new RegExp(`${CODE.source}|[{}]`, 'g');
/** The parser ends these at the next form control inside them, which Angular does not. It passes them by in capitals. */
const CONTROL_TAG = /<\/?(?:button|select|datalist)(?![\w-])/g;
const CONTROL_IN_CAPITALS = /^(?:BUTTON|SELECT|DATALIST)$/;

/** The whole template as one block with no name. Never fails: what is not closed ends with its parent. */
export function parseTemplate(text: string): TemplateNode {
  const root: TemplateNode = {
    kind: 'block',
    name: '',
    attributes: {},
    expressions: [],
    children: [],
    start: 0,
    end: text.length,
  };
  const open = [root];
  const top = (): TemplateNode => open.at(-1) ?? root;
  const enter = (node: Omit<TemplateNode, 'children'>): void => {
    const child = { ...node, children: [] };
    top().children.push(child);
    open.push(child);
  };

  let textStart = 0;
  const readTextUpTo = (end: number, next: number): void => {
    for (const { 0: part, 1: name = '', 2: parameters = '', index } of text.slice(textStart, end).matchAll(TEXT_PART)) {
      const start = textStart + index;
      if (part === '}') open.length -= Number(top().kind === 'block' && top() !== root);
      else if (part.endsWith('{'))
        enter({ kind: 'block', name, attributes: {}, expressions: [parameters], start, end: start + part.length });
      else top().expressions.push(part);
    }
    textStart = Math.max(textStart, next);
  };

  const parser: Parser = new Parser(
    {
      onopentag(name, attributes) {
        const [start, end] = [parser.startIndex, parser.endIndex + 1];
        readTextUpTo(start, end);
        enter({
          kind: 'element',
          name: name.replace(CONTROL_IN_CAPITALS, (own) => own.toLowerCase()),
          attributes,
          expressions: [],
          start,
          end,
        });
      },
      onclosetag(_name, isImplied) {
        if (!isImplied) readTextUpTo(parser.startIndex, parser.endIndex + 1);
        open.length = Math.max(
          1,
          open.findLastIndex(({ kind }) => kind === 'element'),
        );
      },
      oncomment: () => readTextUpTo(parser.startIndex, parser.endIndex + 1),
    },
    { recognizeSelfClosing: true, lowerCaseAttributeNames: false, lowerCaseTags: false, decodeEntities: false },
  );
  // A comparison in code would be taken for a tag.
  parser.end(
    text.replace(CODE, (code) => code.replace(/<(?![/!])/g, ' ')).replace(CONTROL_TAG, (tag) => tag.toUpperCase()),
  );
  readTextUpTo(text.length, text.length);
  return root;
}
