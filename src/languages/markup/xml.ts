import type { Span } from '../../model/span';
import { type XmlDocument, type XmlElement, type XmlText, parseXml as parseTree } from '../../workspace/xml-tree';
import { conflictIn } from './problems';

// The tree itself lives a layer down, because the project model reads pom.xml with it.
export * from '../../workspace/xml-tree';

/** Never throws. The problem's reason quotes nothing of the file, since a stray `<` makes a tag of part of a password. */
export function parseXml(file: string, source: string): XmlDocument {
  const { root, problem } = parseTree(file, source);
  return {
    root,
    problem: problem && (conflictIn(file, source) ?? { ...problem, reason: problem.reason.replace(/:.*/s, '') }),
  };
}

/** The element and all in it, in document order. */
export function descendantsOf(root: XmlElement | undefined): XmlElement[] {
  const found: XmlElement[] = [];
  const visit = (element: XmlElement): void => {
    found.push(element);
    element.children.forEach(visit);
  };
  if (root) visit(root);
  return found;
}

/** Where a stretch of `text.value` is written in `source`, the file's text. An entity or a CRLF is one character of the value. */
export function spanWithin(source: string, { value, span }: XmlText, start: number, end: number): Span {
  const written = source.slice(span.start, span.end);
  const offsetOf = (index: number): number => {
    let offset = index;
    if (written === value) return span.start + offset;
    for (const escape of written.matchAll(/&[#\w]+;|\r\n/g)) if (escape.index < offset) offset += escape[0].length - 1;
    return Math.min(span.start + offset, span.end);
  };
  return { file: span.file, start: offsetOf(start), end: offsetOf(end) };
}
