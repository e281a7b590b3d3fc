import { MAKING } from '../../../evaluator/costs';
import type { Evaluator } from '../../../evaluator/evaluator';
import { fieldNameOf } from '../../../evaluator/expressions';
import { itemAt } from '../../../evaluator/lists';
import { copyFields } from '../../../evaluator/patterns';
import {
  type Call,
  constant,
  type Entry,
  isExact,
  item,
  type ObjectValue,
  stringOf,
  UNDEFINED,
  unknown,
  unknownFrom,
  type Value,
} from '../../../evaluator/values';
import { both } from '../../../model/condition';
import type { Span } from '../../../model/span';
import { isNamespace } from './namespace';

/** The properties of an object, an array or a module. What cannot be listed is one unknown entry that is `many`. */
export function entriesOf(evaluator: Evaluator, source: Value, span: Span): Entry[] {
  const more = (value: Value): Entry => ({
    key: unknownFrom(value, span),
    many: true,
    ...item(unknownFrom(value, span), span),
  });
  const own = (value: Value): Entry[] => {
    if (value.kind === 'object') {
      evaluator.charge(value.fields.size, MAKING);
      const fields = [...value.fields].map(([name, field]) => ({
        key: constant(name),
        ...item(field, value.spans.get(name) ?? span),
      }));
      return value.rest ? [...fields, more(value.rest)] : fields;
    }
    if (isNamespace(value)) {
      const { names, isComplete } = value.members();
      const members = names.map((name) => ({
        ...item(evaluator.readMember(value, name, span), span),
        key: constant(name),
      }));
      return isComplete ? members : [...members, more(unknown('the module passes on exports that are not read', span))];
    }
    if (value.kind === 'list' && isExact(value.items))
      return value.items.map((found, index) => ({ ...found, key: constant(String(index)) }));
    return value.kind === 'constant' ? [] : [more(value)];
  };
  return evaluator
    .alternatives([item(source, span)])
    .flatMap(({ value, when }) => own(value).map((entry) => ({ ...entry, when: both(when, entry.when) })));
}

/** The key and the value of each `[key, value]` in a list. */
export function pairsOf(evaluator: Evaluator, source: Value, span: Span): Entry[] {
  return evaluator.itemsOf(source, span).map((pair) => {
    const parts = evaluator.itemsOf(pair.value, pair.span);
    return { ...pair, key: itemAt(parts, 0, span), value: itemAt(parts, 1, span) };
  });
}

export function listOfPairs(evaluator: Evaluator, entries: readonly Entry[], span: Span): Value {
  const pairs = entries.map(({ key, ...entry }) => ({
    ...entry,
    value: evaluator.list([item(key, span), item(entry.value, entry.span)], span),
  }));
  return evaluator.list(pairs, span);
}

export function objectOf(evaluator: Evaluator, entries: readonly Entry[], span: Span): ObjectValue {
  const object = evaluator.object(span);
  for (const entry of entries) {
    const name = fieldNameOf(entry.key);
    if (name === undefined) object.rest = unknownFrom(entry.key, span);
    else evaluator.forItem(entry, () => evaluator.setField(object, name, entry.value, entry.span));
  }
  return object;
}

/** `Object.assign` */
export function assignFields(evaluator: Evaluator, { args: [target = UNDEFINED], items }: Call): Value {
  evaluator.each(target, (option) => {
    for (const source of items.slice(1)) {
      evaluator.forItem(source, () => {
        if (option.kind === 'object') return copyFields(evaluator, source.value, option, source.span);
        for (const { key, value, span } of entriesOf(evaluator, source.value, source.span)) {
          evaluator.writeMember(option, stringOf(key) ?? '', value, span);
        }
      });
    }
  });
  return target;
}

/** `Object.defineProperty` */
export function defineField(
  evaluator: Evaluator,
  { args: [target = UNDEFINED, key = UNDEFINED, descriptor], span }: Call,
): Value {
  const name = fieldNameOf(key);
  const value =
    (descriptor?.kind === 'object' && descriptor.fields.get('value')) ||
    unknown(`${name ?? 'it'} is computed by a getter`, span);
  if (name !== undefined) evaluator.writeMember(target, name, value, span);
  else if (target.kind === 'object') target.rest = unknownFrom(key, span);
  return target;
}

/** The string or symbol that a field's name stands for. It undoes `fieldNameOf`. */
export function keyOfField(name: string, span: Span): Value {
  const description = /(?:#Symbol|^Symbol\.for)\((.*)\)[^)]*$/s.exec(name)?.[1];
  return description === undefined ? constant(name) : { kind: 'token', id: name, name: description, span };
}
