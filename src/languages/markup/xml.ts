import { type XmlDocument, type XmlElement, parseXml as parseTree } from '../../workspace/xml-tree';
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
