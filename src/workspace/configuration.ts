import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { FINDING_CODES, type Finding, type FindingCode, type Severity } from '../model/finding';
import {
  CONFIGURATION_FILE,
  type Complain,
  knownProperties,
  propertiesOf,
  spanOf,
  stringsOf,
} from './configuration-nodes';
import { rulesOf } from './configuration-rules';
import type { Configuration } from './types';

export { CONFIGURATION_FILE };

const SETTINGS = ['exclude', 'entryPoints', 'provided', 'profiles', 'severity', 'forbid', 'forbidModuleCycles'];
const LEVELS: readonly (Severity | 'off')[] = ['error', 'warning', 'info', 'hint', 'off'];

/** Reads `di-graph.json`. A mistake costs only the entry that holds it. */
export function readConfiguration(text: string | undefined): { configuration: Configuration; notices: Finding[] } {
  const notices: Finding[] = [];
  const complain: Complain = (at, message) =>
    notices.push({ code: 'invalid-configuration', severity: 'warning', message, span: spanOf(at) });
  const stray = (name: string): string | undefined =>
    name === '$schema' ? undefined : `"${name}" is not a setting. The settings are: ${SETTINGS.join(', ')}.`;
  const settings = knownProperties(parse(text ?? '', complain), SETTINGS, stray, complain);
  const list = (name: string): Node[] | undefined => stringsOf(name, settings.get(name), complain);
  const texts = (nodes: Node[] | undefined): string[] | undefined => nodes?.map(({ value }) => String(value));
  const configuration: Configuration = {
    exclude: texts(list('exclude')?.filter((pattern) => isExclusion(pattern, complain))) ?? [],
    entryPoints: list('entryPoints')?.map((node) => ({ name: String(node.value), span: spanOf(node) })) ?? [],
    provided: texts(list('provided')) ?? [],
    profiles: texts(list('profiles')),
    severity: severitiesOf(settings.get('severity'), complain),
    forbid: rulesOf(settings.get('forbid'), complain),
    forbidModuleCycles: isOn('forbidModuleCycles', settings.get('forbidModuleCycles'), complain),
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

function isOn(setting: string, node: Node | undefined, complain: Complain): boolean {
  if (node && node.type !== 'boolean') complain(node, `"${setting}" must be true or false.`);
  return node?.value === true;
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
