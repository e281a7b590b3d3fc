import type { Branches } from '../../../evaluator/branches';
import { gapOf, type Item, stringOf, type Value } from '../../../evaluator/values';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import type { Mutable } from '../../../model/collections';
import { type Span, spanId } from '../../../model/span';
import type { Key } from '../../../model/wiring';
import { labelAt } from './explain/labels';
import type { Complete, Need, Tag } from './model';

/** The key that a value is as a token; undefined if the value is not known. A string counts as declared where it is written. */
export function keyOf(token: Value, span: Span): Key | undefined {
  switch (token.kind) {
    case 'class':
      return { id: token.id, label: token.name, declaredAt: isClass(token) ? token.span : undefined };
    case 'token':
      return { id: token.id, label: token.label ?? `Symbol(${token.name})`, declaredAt: token.span };
    case 'constant': {
      const label = typeof token.value === 'string' ? `'${token.value}'` : String(token.value);
      return { id: label, label, declaredAt: span };
    }
    case 'library':
      return { id: `${token.library}:${token.name}${callSitesOf(token)}`, label: token.name || token.library };
    case 'function':
      return {
        id: spanId(token.routine.span),
        label: token.routine.name || 'a function',
        declaredAt: token.routine.span,
      };
    default:
      return undefined;
  }
}

function callSitesOf(value: Value | undefined): string {
  return value?.kind === 'library' ? callSitesOf(value.parent) + (value.call ? `@${spanId(value.call.span)}` : '') : '';
}

/** A string or a `Symbol.for`, which any code can name without importing anything of the workspace. */
export function isSpelled(token: Value): boolean {
  return token.kind === 'constant' || (token.kind === 'token' && token.id.startsWith('Symbol.for('));
}

export function labelOf(value: Value, span: Span): string {
  return keyOf(value, span)?.label ?? '…';
}

/** The tag key that stands for a name. */
export const NAME_TAG = 'named';

export function describeTags(tags: readonly Tag[] = []): string {
  return tags
    .map(({ key, value, span }) =>
      stringOf(key) === NAME_TAG
        ? ` named ${labelOf(value, span)}`
        : ` tagged ${labelOf(key, span)}: ${labelOf(value, span)}`,
    )
    .join('');
}

type Site = Omit<Need, 'key' | 'token' | 'tokenSpan'>;
type Asked = Pick<Need, 'key' | 'token' | 'tokenSpan' | 'gap'>;

/** A token that cannot be read is labelled with its text. */
export function needOf({ value, span }: Pick<Item, 'value' | 'span'>, site: Site, branches: Branches): Need {
  const key = keyOf(value, span);
  const gap = site.gap ?? (key ? undefined : gapOf(value, span));
  return copyOf(site, {
    key: key ?? { id: spanId(span), label: labelAt(branches, span) },
    token: value,
    tokenSpan: span,
    gap,
  });
}

/** Every need is made here, so that all have one shape. */
export function copyOf(need: Need): Mutable<Need>;
export function copyOf(site: Site, asked: Asked): Mutable<Need>;
export function copyOf(site: Site, { key, token, tokenSpan, gap }: Asked = site as Need): Mutable<Need> {
  return {
    key,
    token,
    tokenSpan,
    gap,
    span: site.span,
    via: site.via,
    name: site.name,
    optional: site.optional,
    deferred: site.deferred,
    demand: site.demand,
    conditions: site.conditions,
    type: site.type,
    tags: site.tags,
    many: site.many,
    builds: site.builds,
    error: site.error,
  } satisfies Complete<Need>;
}
