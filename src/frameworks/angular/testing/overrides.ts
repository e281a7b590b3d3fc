import { areEqual, gapOf, isNullish, item, type Item, type Value } from '../../../evaluator/values';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import { cached } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { AngularRuntime } from '../model';
import { leavesOf, optionOf, settingOf } from '../read/metadata';
import { WIRING_FIELDS } from './libraries';
import type { TestBed } from './test-bed';

/** `overrideComponent(type, { set, add, remove })` and its siblings. */
export function overrideMetadata(runtime: AngularRuntime, bed: TestBed, type: Value, change: Value, span: Span): void {
  for (const operation of ['set', 'remove', 'add'] as const) {
    const given = optionOf(runtime, change, operation, span)?.value;
    if (!given) continue;
    if (given.kind !== 'object' || given.rest) {
      bed.gap ??= gapOf(given, span);
      return;
    }
    for (const name of [...given.fields.keys()].filter((field) => WIRING_FIELDS.has(field))) {
      if (!isClass(type)) {
        bed.gap ??= { reason: 'the test overrides a class that is not in the workspace', span };
        return;
      }
      const fields = cached(bed.metadata, type, () => new Map<string, Item | undefined>());
      const written = optionOf(runtime, given, name, span);
      const isTemplate = name === 'template' || name === 'templateUrl';
      if (isTemplate) fields.set('template', undefined).set('templateUrl', undefined);
      if (isTemplate || operation === 'set') {
        fields.set(name, operation === 'remove' ? undefined : written);
        continue;
      }
      const old = leavesOf(runtime, fields.has(name) ? fields.get(name) : settingOf(runtime, type, name));
      const named = leavesOf(runtime, written);
      const unread = operation === 'remove' && named.find(({ value }) => value.kind === 'unknown');
      if (unread) bed.gap ??= gapOf(unread.value, span);
      const items =
        operation === 'add'
          ? [...old, ...named]
          : old.filter(({ value }) => !named.some((other) => areAlike(value, other.value)));
      fields.set(name, item(runtime.evaluator.list(items, span), span));
    }
  }
}

/** Angular removes the entries that look the same, not only the very objects. */
function areAlike(a: Value | undefined, b: Value | undefined): boolean {
  if (!a || !b) return isNullish(a) && isNullish(b);
  if (a.kind === 'library' && b.kind === 'library') return a.library === b.library && a.name === b.name;
  if (a.kind !== 'object' || b.kind !== 'object') return areEqual(a, b) === true;
  return ['provide', 'ngModule', 'directive'].every((name) => areAlike(a.fields.get(name), b.fields.get(name)));
}
