import type { TemplateNode } from '../../../../languages/markup/html';
import type { Selectable } from '../../../../languages/markup/selector';
import { NONE } from '../../../../model/collections';
import type { Demand } from '../../../../model/wiring';
import type { TemplateCall } from '../../model';

const PIPE = /(?<!\|)\|(?!\|)\s*([\w$]+)/g;
const STRING = /'[^']*'|"[^"]*"|`[^`$]*`/g;
const BINDING = /^(?:\[\((.+)\)\]|\[(.+)\]|\((.+)\)|(?:bind|on|bindon)-(.+))$/;
const CALL = /(?<![\w$.])(?:([\w$]+)\.)?([\w$]+)(\()?/g;
const BRANCH = /\?|&&|\|\||=>/;
const DECLARATION = /\b(?:let|as)\s+([\w$]+)|([\w$]+)\s+of\s/g;
const DECLARING_ATTRIBUTE = /^(?:#|ref-|let-)(.+)/;

/** Selectors see a bound property or an event as an attribute with no value. */
export function selectable({ name, attributes }: TemplateNode): Selectable {
  const entries = Object.entries(attributes).map(([written, value]): [string, string] => {
    const bound = BINDING.exec(written)?.slice(1).find(Boolean);
    return bound ? [bound, ''] : [written, value];
  });
  return { name, attributes: new Map(entries) };
}

/** The `ng-template` that `*name="… key value"` stands for. */
export function templateFor(name: string, microsyntax: string): Selectable {
  const keys = (microsyntax.match(/\w+/g) ?? []).map((word) => name + word.charAt(0).toUpperCase() + word.slice(1));
  return { name: 'ng-template', attributes: new Map([name, ...keys].map((key) => [key, ''])) };
}

/** The field whose class an `ngComponentOutlet` shows, unless the outlet is given an injector. */
export function componentOutletField({ attributes }: TemplateNode): string | undefined {
  const expression = attributes['*ngComponentOutlet'] ?? attributes['[ngComponentOutlet]'];
  if (
    expression === undefined ||
    Object.entries(attributes)
      .flat()
      .some((text) => /injector/i.test(text))
  )
    return undefined;
  return /^\s*([\w$]+)(?:\(\))?\s*(?:;|$)/.exec(expression)?.[1];
}

/** The code that is evaluated when the node is rendered, without its strings. */
function renderedCode({ attributes, expressions }: TemplateNode): string[] {
  const bound = Object.entries(attributes).flatMap(([name, value]) =>
    /^(\[|\*|bind-)/.test(name) ? [value] : (value.match(/\{\{[^]*?\}\}/g) ?? []),
  );
  return [...expressions, ...bound].map((code) => code.replace(STRING, ''));
}

/** The variables that are declared in or below a node. They hide the component's fields. */
export function variablesIn(node: TemplateNode): string[] {
  return [
    ...Object.keys(node.attributes).flatMap((name) => DECLARING_ATTRIBUTE.exec(name)?.[1] ?? []),
    ...renderedCode(node).flatMap((code) =>
      Array.from(code.matchAll(DECLARATION), ([, name, item]) => name ?? item ?? ''),
    ),
    ...node.children.flatMap(variablesIn),
  ];
}

export function pipesIn(node: TemplateNode): Iterable<string> {
  const hasBar = (text: string): boolean => text.includes('|');
  if (!node.expressions.some(hasBar) && !Object.values(node.attributes).some(hasBar)) return NONE;
  return new Set(renderedCode(node).flatMap((code) => Array.from(code.matchAll(PIPE), ([, name = '']) => name)));
}

/** `demand` tells how surely the node is rendered. */
export function callsIn(node: TemplateNode, demand: Demand): TemplateCall[] {
  const callsOf = (code: string, surely: Demand): TemplateCall[] =>
    Array.from(code.matchAll(CALL), ([, field, member = '', bracket]) => ({
      field,
      member,
      isCalled: Boolean(bracket),
      demand: surely,
    }));
  const handlers = Object.entries(node.attributes)
    .filter(([name]) => name.startsWith('('))
    .map(([, code]) => code.replace(STRING, ''));
  return [
    ...renderedCode(node).flatMap((code) => callsOf(code, BRANCH.test(code) ? 'possible' : demand)),
    ...handlers.flatMap((code) => callsOf(code, 'possible')),
  ];
}

/** Whether a node shows a template with an injector of its own. */
export function hasOutletInjector({ attributes }: TemplateNode): boolean {
  return '[ngTemplateOutletInjector]' in attributes || /[;\s]injector\b/.test(attributes['*ngTemplateOutlet'] ?? '');
}
