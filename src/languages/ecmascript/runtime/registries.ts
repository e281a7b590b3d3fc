import { item, unknown, type Value } from '../../../evaluator/values';
import type { Span } from '../../../model/span';
import { ANY_NAME, type Uses } from '../index/uses';

const ADDERS = ['push', 'unshift', 'add', 'set'];

/** Code that adds to any collection. */
export const ANY_ADDITION: Uses = [
  { name: ADDERS, receiver: ANY_NAME },
  { part: '', role: 'element assignment' },
];

/** Code that adds to the collection of this name. */
export function additionTo(name: string): Uses {
  return [
    { name, member: ADDERS },
    { name, role: 'element assignment' },
  ];
}

/**
 * Gives a collection one more entry that stands for any. It is for a registry that other files fill as they are loaded, say from
 * decorators: evaluation on demand has not run those files.
 */
export function leaveOpen(collection: Value, name: string, span: Span): void {
  const gap = unknown(`${name} is filled while the program loads`, span);
  const more = { ...item(gap, span), many: true };
  if (collection.kind === 'list') collection.items.push(more);
  if (collection.kind === 'map') collection.entries.push({ ...more, key: gap });
  if (collection.kind === 'object' && !collection.type) collection.rest ??= gap;
}
