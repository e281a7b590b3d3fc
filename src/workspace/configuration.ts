import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { FINDING_CODES, type Finding, type FindingCode, type Severity } from '../model/finding';
import type { Span } from '../model/span';
import type { Configuration } from './types';

export const CONFIGURATION_FILE = 'di-graph.json';

const SETTINGS = ['exclude', 'entryPoints', 'provided', 'profiles', 'severity'];
const LEVELS: readonly (Severity | 'off')[] = ['error', 'warning', 'info', 'hint', 'off'];

type Complain = (at: { offset: number; length: number }, message: string) => void;

/** Reads `di-graph.json`. A mistake costs only the entry that holds it. */
export function readConfiguration(text: string | undefined): { configuration: Configuration; notices: Finding[] } {
  const notices: Finding[] = [];
  const complain: Complain = (at, message) =>
    notices.push({ code: 'invalid-configuration', severity: 'warning', message, span: spanOf(at) });
  const settings = new Map<string, Node>();
  for (const [key, value] of propertiesOf(parse(text ?? '', complain))) {
    const name = String(key.value);
    if (settings.has(name)) complain(key, `"${name}" is set twice; the first value counts.`);
    else if (SETTINGS.includes(name)) settings.set(name, value);
    else if (name !== '$schema') complain(key, `"${name}" is not a setting. The settings are: ${SETTINGS.join(', ')}.`);
  }
  const list = (name: string): Node[] | undefined => stringsOf(name, settings.get(name), complain);
  const texts = (nodes: Node[] | undefined): string[] | undefined => nodes?.map(({ value }) => String(value));
  const configuration: Configuration = {
    exclude: texts(list('exclude')?.filter((pattern) => isExclusion(pattern, complain))) ?? [],
    entryPoints: list('entryPoints')?.map((node) => ({ name: String(node.value), span: spanOf(node) })) ?? [],
    provided: texts(list('provided')) ?? [],
    profiles: texts(list('profiles')),
    severity: severitiesOf(settings.get('severity'), complain),
  };
  return { configuration, notices: notices.sort((a, b) => a.span.start - b.span.start) };
}

function parse(text: string, complain: Complain): Node | undefined {
  const errors: ParseError[] = [];
  let root: Node | undefined;
  try {
    root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch {
    complain({ offset: 0, length: 1 }, `${CONFIGURATION_FILE} is nested too deeply to read.`);
  }
  // Later syntax errors mostly follow from the first.
  const [error] = errors;
  if (error) {
    const cause = printParseErrorCode(error.error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    complain(error, `${CONFIGURATION_FILE} is not valid JSON: ${cause}.`);
  } else if (root && root.type !== 'object') {
    complain(root, `${CONFIGURATION_FILE} must hold an object, such as { "exclude": ["legacy"] }.`);
  }
  return root;
}

function propertiesOf(node: Node | undefined): [key: Node, value: Node][] {
  if (node?.type !== 'object') return [];
  return (node.children ?? []).flatMap<[Node, Node]>(({ children: [key, value] = [] }) =>
    key && value ? [[key, value]] : [],
  );
}

function stringsOf(setting: string, node: Node | undefined, complain: Complain): Node[] | undefined {
  if (!node) return undefined;
  if (node.type !== 'array') {
    complain(node, `"${setting}" must be a list of strings.`);
    return undefined;
  }
  return (node.children ?? []).filter((item) => {
    const isValid = item.type === 'string' && String(item.value).trim() !== '';
    if (!isValid) complain(item, `Each entry of "${setting}" must be a string that is not empty.`);
    return isValid;
  });
}

function isExclusion(pattern: Node, complain: Complain): boolean {
  const isNegated = String(pattern.value).startsWith('!');
  if (isNegated) complain(pattern, 'A pattern in "exclude" cannot start with "!". List only what to leave out.');
  return !isNegated;
}

function severitiesOf(node: Node | undefined, complain: Complain): Configuration['severity'] {
  const severities: Partial<Record<FindingCode, Severity | 'off'>> = {};
  if (node && node.type !== 'object')
    complain(node, '"severity" must be an object, such as { "unused-binding": "off" }.');
  for (const [key, value] of propertiesOf(node)) {
    const code = FINDING_CODES.find((known) => known === key.value);
    const level = LEVELS.find((known) => known === value.value);
    if (!code)
      complain(key, `"${String(key.value)}" is not a diagnostic code. The codes are: ${FINDING_CODES.join(', ')}.`);
    else if (!level) complain(value, `The severity of ${code} must be one of: ${LEVELS.join(', ')}.`);
    else severities[code] = level;
  }
  return severities;
}

function spanOf({ offset, length }: { offset: number; length: number }): Span {
  return { file: CONFIGURATION_FILE, start: offset, end: offset + length };
}
