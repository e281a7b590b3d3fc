import { putEntry } from '../../../../evaluator/lists';
import { type LibraryCall, type MapValue, type Value, UNDEFINED, gapOf, unknown } from '../../../../evaluator/values';
import { putAll } from '../../../../languages/jvm/runtime/library/maps';
import type { JavaHandle } from '../../../../languages/jvm/runtime/values';
import type { Span } from '../../../../model/span';
import { isUnread, keyOf } from '../../keys';
import type { Binder } from './binder';
import type { GuiceApi } from './guice-api';

interface PropertiesHandle extends JavaHandle {
  readonly entries?: MapValue;
}

/** `new Properties()`. Once it loads a file, or unreadable code has it, it may hold any name. */
export function callProperties(
  api: GuiceApi,
  { isNew, receiver, items, span }: LibraryCall,
): PropertiesHandle | undefined {
  const { evaluator, runtime } = api;
  if (!isNew || (receiver?.kind === 'object' && receiver.type?.name !== 'Properties')) return undefined;
  const entries = evaluator.newMap(span);
  const open = (reason: string, at: Span = span): void =>
    putEntry(evaluator, entries, unknown(reason, at), unknown(reason, at), at);
  if (items.length > 0) open('the properties have defaults');
  return {
    kind: 'handle',
    javaClass: 'java.util.Properties',
    entries,
    escape: (gap) => open(gap.reason, gap.span),
    invoke(name, call) {
      const [key = UNDEFINED, value = UNDEFINED] = call.args;
      if (name === 'setProperty' || name === 'put') putEntry(evaluator, entries, key, value, call.span);
      else if (name === 'putAll')
        putAll(
          runtime,
          entries,
          call.items.map((found) => ({ ...found, value: entriesOf(found.value) })),
        );
      else if (name.startsWith('load') || name.startsWith('put'))
        open('the properties are loaded at run time', call.span);
      return unknown(
        'it is read from properties at run time',
        call.span,
        name === 'getProperty' ? api.classNamed('java.lang.String').rawType : undefined,
      );
    },
  };
}

function entriesOf(value: Value): Value {
  return (value.kind === 'handle' ? (value as PropertiesHandle).entries : undefined) ?? value;
}

/** `Names.bindProperties`. */
export function bindProperties(binder: Binder, properties: Value, span: Span): Value {
  const { evaluator, keys } = binder.api;
  const type = binder.api.classNamed('java.lang.String').rawType;
  for (const entry of evaluator.itemsOf(entriesOf(properties), span)) {
    const [name, value] = entry.value.kind === 'list' ? entry.value.items.map((part) => part.value) : [];
    const qualifier = keys.named(name ?? unknown(gapOf(entry.value, span).reason, span), span);
    evaluator.under(entry.when, () => {
      if (isUnread(qualifier)) binder.addGap({ kind: 'key', key: { ...qualifier, type }, gap: qualifier.gap }, span);
      else binder.bindTo(keyOf(type, qualifier), { kind: 'instance', value: value ?? UNDEFINED }, span);
    });
  }
  return UNDEFINED;
}
