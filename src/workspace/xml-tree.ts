import { SaxesParser } from 'saxes';
import type { Span } from '../model/span';

const MAX_DEPTH = 500;
const MAX_ENTITY_TEXT = 1_000_000;
const MAX_ERRORS = 100;
const CDATA = '<![CDATA[';

export interface XmlText {
  /** With entities replaced. */
  readonly value: string;
  /** Without quotes or surrounding white space. */
  readonly span: Span;
}

export interface XmlAttribute extends XmlText {
  /** Without its prefix. */
  readonly name: string;
  /** The URI; empty for an attribute without a prefix. */
  readonly namespace: string;
  readonly nameSpan: Span;
}

export interface XmlElement {
  /** Without its prefix. */
  readonly name: string;
  /** The URI, or empty. */
  readonly namespace: string;
  /** Without the `xmlns` ones. */
  readonly attributes: readonly XmlAttribute[];
  readonly children: readonly XmlElement[];
  readonly parent?: XmlElement;
  /** Its own text and CDATA, trimmed. */
  readonly text: XmlText;
  readonly span: Span;
  /** The start tag alone. */
  readonly tagSpan: Span;
}

/** Why a file could be read only in part, as a clause that can follow a colon. */
export interface SyntaxProblem {
  readonly reason: string;
  readonly span: Span;
}

export interface XmlDocument {
  readonly root?: XmlElement;
  /** The first error. The tree holds what could be read despite it. */
  readonly problem?: SyntaxProblem;
}

type OpenElement = { -readonly [K in keyof XmlElement]: XmlElement[K] } & { children: XmlElement[] };

/** Never throws, and never opens another file: an external entity is an error. */
export function parseXml(file: string, source: string): XmlDocument {
  const parser = new SaxesParser({ xmlns: true, position: false });
  const span = (start: number, end: number): Span => ({ file, start, end });
  const open: OpenElement[] = [];
  const attributeSpans = new Map<string, { span: Span; nameSpan: Span }>();
  let root: XmlElement | undefined;
  let problem: SyntaxProblem | undefined;
  let errors = 0;
  let markupEnd = 0;

  const complain = (error: unknown): void => {
    const at = Math.min(parser.position, source.length);
    problem ??= { reason: (error as Error).message.replace(/\.$/, ''), span: span(Math.max(at - 1, 0), at) };
  };
  const addText = (value: string, start: number, end: number): void => {
    const element = open.at(-1);
    if (!element || (element.text.value === '' && value.trim() === '')) return;
    const written = source.slice(start, end);
    const first = element.text.value === '' ? end - written.trimStart().length : element.text.span.start;
    const last = value.trim() === '' ? element.text.span.end : start + written.trimEnd().length;
    element.text = { value: element.text.value + value, span: span(first, last) };
  };
  const close = (end: number): void => {
    const element = open.pop();
    if (!element) return;
    element.span = span(element.span.start, end);
    element.text = { value: element.text.value.trim(), span: element.text.span };
  };

  parser.on('error', (error) => {
    complain(error);
    if (++errors > MAX_ERRORS) throw error;
  });
  // With more than six handlers the parser takes several times as long, so the rare ones are set only where they are needed.
  if (source.includes('<!DOCTYPE')) parser.on('doctype', (doctype) => defineEntities(parser.ENTITIES, doctype));
  if (source.includes(CDATA))
    parser.on('cdata', (value) => {
      addText(value, source.indexOf(CDATA, markupEnd) + CDATA.length, parser.position - ']]>'.length);
      markupEnd = parser.position;
    });
  parser.on('comment', () => (markupEnd = source.indexOf('>', parser.position - 1) + 1));
  parser.on('text', (value) => addText(value, markupEnd, parser.position - 1));
  parser.on('attribute', ({ name }) => {
    const end = parser.position - 1;
    const quote = source.lastIndexOf(source.charAt(end), end - 1);
    const nameStart = source.lastIndexOf(name, quote);
    attributeSpans.set(name, { span: span(quote + 1, end), nameSpan: span(nameStart, nameStart + name.length) });
  });
  parser.on('opentag', (tag) => {
    if (open.length >= MAX_DEPTH) throw new Error(`elements are nested more than ${MAX_DEPTH} deep`);
    const tagSpan = span(source.lastIndexOf(`<${tag.name}`, parser.position - 1), parser.position);
    const attributes = Object.values(tag.attributes).flatMap(({ name, prefix, local, uri, value }) => {
      const spans = attributeSpans.get(name);
      return spans && name !== 'xmlns' && prefix !== 'xmlns' ? [{ name: local, namespace: uri, value, ...spans }] : [];
    });
    attributeSpans.clear();
    const parent = open.at(-1);
    const text = { value: '', span: span(tagSpan.end, tagSpan.end) };
    const element: OpenElement = {
      name: tag.local,
      namespace: tag.uri,
      attributes,
      children: [],
      parent,
      text,
      span: tagSpan,
      tagSpan,
    };
    parent?.children.push(element);
    root ??= element;
    open.push(element);
    markupEnd = parser.position;
  });
  parser.on('closetag', () => close((markupEnd = parser.position)));

  try {
    parser.write(source).close();
  } catch (error) {
    complain(error);
  }
  while (open.length > 0) close(source.length);
  return { root, problem };
}

/** Only entities that are plain text, and only so much of it in all. */
function defineEntities(entities: Record<string, string>, doctype: string): void {
  let expanded = 0;
  for (const [, name = '', , value = ''] of doctype.matchAll(/<!ENTITY\s+([\w.-]+)\s+(["'])([^&<%]*?)\2\s*>/g)) {
    const get = (): string => {
      if ((expanded += value.length) > MAX_ENTITY_TEXT)
        throw new Error(`entities expand to more than ${MAX_ENTITY_TEXT} characters`);
      return value;
    };
    if (!(name in entities)) Object.defineProperty(entities, name, { get });
  }
}

/** Without `namespace`, the attribute that has no prefix. */
export function attributeOf(element: XmlElement, name: string, namespace = ''): XmlAttribute | undefined {
  return element.attributes.find((attribute) => attribute.name === name && attribute.namespace === namespace);
}

/** The elements at the end of a path of names: `childrenAt(project, 'modules', 'module')`. */
export function childrenAt(element: XmlElement | undefined, ...path: string[]): XmlElement[] {
  let found = element ? [element] : [];
  for (const name of path) found = found.flatMap(({ children }) => children.filter((child) => child.name === name));
  return found;
}

/** The text of the first element at the end of a path of names, unless it is empty. */
export function textAt(element: XmlElement | undefined, ...path: string[]): string | undefined {
  const found =
    path.length === 1 ? element?.children.find(({ name }) => name === path[0]) : childrenAt(element, ...path)[0];
  return found?.text.value || undefined;
}
