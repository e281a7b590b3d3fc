import type { Node } from 'jsonc-parser';
import { mapDefined } from '../model/collections';
import { type Complain, isText, knownProperties, spanOf, stringsOf } from './configuration-nodes';
import type { ForbidRule, Glob, RuleException } from './types';

const RULE = '{ "from": "src/domain", "to": "src/web" }';
const EXCEPTION = '{ "from": "src/domain/legacy" }';

/** Reads `forbid`. */
export function rulesOf(node: Node | undefined, complain: Complain): ForbidRule[] {
  return mapDefined(objectsOf('forbid', node, RULE, complain), (rule) => ruleOf(rule, complain));
}

function ruleOf(node: Node, complain: Complain): ForbidRule | undefined {
  const parts = partsOf(node, 'a rule', ['from', 'to', 'because', 'except'], complain);
  const absent = ['from', 'to'].filter((name) => !parts.has(name));
  if (absent.length > 0) complain(node, `This rule is not checked: it has no "${absent.join('" and no "')}".`);
  const [from, to] = [globsOf('from', parts, complain), globsOf('to', parts, complain)];
  const because = reasonOf(parts, complain);
  const except = mapDefined(objectsOf('except', parts.get('except'), EXCEPTION, complain), (exception) =>
    exceptionOf(exception, complain),
  );
  return from?.length && to?.length ? { from, to, because, except, span: spanOf(node) } : undefined;
}

/** One with a misspelt side is left out whole, since the other side alone would allow more than was meant. */
function exceptionOf(node: Node, complain: Complain): RuleException | undefined {
  const parts = partsOf(node, 'an exception', ['from', 'to', 'because'], complain);
  const [from, to] = [globsOf('from', parts, complain), globsOf('to', parts, complain)];
  reasonOf(parts, complain);
  if (parts.size < (node.children ?? []).length) return undefined;
  if (from || to) return { from, to };
  complain(node, 'This exception allows nothing: it needs "from", "to" or both.');
  return undefined;
}

function partsOf(node: Node, what: string, names: readonly string[], complain: Complain): Map<string, Node> {
  const stray = (name: string): string => `"${name}" is no part of ${what}. The parts are: ${names.join(', ')}.`;
  return knownProperties(node, names, stray, complain);
}

function objectsOf(setting: string, node: Node | undefined, example: string, complain: Complain): Node[] {
  if (node && node.type !== 'array') {
    complain(node, `"${setting}" must be a list, such as [${example}].`);
    return [];
  }
  return (node?.children ?? []).filter((item) => {
    if (item.type !== 'object') complain(item, `Each entry of "${setting}" must be an object, such as ${example}.`);
    return item.type === 'object';
  });
}

function globsOf(side: string, parts: ReadonlyMap<string, Node>, complain: Complain): Glob[] | undefined {
  const node = parts.get(side);
  if (!node) return undefined;
  if (!isText(node) && !(node.type === 'array' && node.children?.length)) {
    complain(node, `"${side}" must be a glob, such as "src/web/**", or a list of globs.`);
    return [];
  }
  return mapDefined(isText(node) ? [node] : (stringsOf(side, node, complain) ?? []), (item) => {
    const pattern = String(item.value);
    if (!pattern.startsWith('!')) return { pattern, span: spanOf(item) };
    complain(item, `A glob in "${side}" cannot start with "!". List what is allowed under "except".`);
    return undefined;
  });
}

function reasonOf(parts: ReadonlyMap<string, Node>, complain: Complain): string | undefined {
  const node = parts.get('because');
  if (node && node.type !== 'string') complain(node, '"because" must be a string.');
  return node && isText(node) ? String(node.value).trim() : undefined;
}
