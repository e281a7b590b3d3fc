import type { Node } from 'jsonc-parser';
import type { Span } from '../model/span';

export const CONFIGURATION_FILE = 'di-graph.json';

export type Complain = (at: { offset: number; length: number }, message: string) => void;

export function propertiesOf(node: Node | undefined): [key: Node, value: Node][] {
  if (node?.type !== 'object') return [];
  return (node.children ?? []).flatMap<[Node, Node]>(({ children: [key, value] = [] }) =>
    key && value ? [[key, value]] : [],
  );
}

/** The values of an object's known properties. `stray` words the complaint about any other, if there is to be one. */
export function knownProperties(
  node: Node | undefined,
  names: readonly string[],
  stray: (name: string) => string | undefined,
  complain: Complain,
): Map<string, Node> {
  const values = new Map<string, Node>();
  for (const [key, value] of propertiesOf(node)) {
    const name = String(key.value);
    const mistake = values.has(name)
      ? `"${name}" is set twice; the first value counts.`
      : names.includes(name)
        ? undefined
        : stray(name);
    if (mistake) complain(key, mistake);
    else values.set(name, value);
  }
  return values;
}

export function stringsOf(setting: string, node: Node | undefined, complain: Complain): Node[] | undefined {
  if (!node) return undefined;
  if (node.type !== 'array') {
    complain(node, `"${setting}" must be a list of strings.`);
    return undefined;
  }
  return (node.children ?? []).filter((item) => {
    if (!isText(item)) complain(item, `Each entry of "${setting}" must be a string that is not empty.`);
    return isText(item);
  });
}

export function isText({ type, value }: Node): boolean {
  return type === 'string' && String(value).trim() !== '';
}

export function spanOf({ offset, length }: { offset: number; length: number }): Span {
  return { file: CONFIGURATION_FILE, start: offset, end: offset + length };
}
