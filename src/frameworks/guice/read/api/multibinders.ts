import { type LibraryCall, type Value, UNDEFINED } from '../../../../evaluator/values';
import type { JavaHandle } from '../../../../languages/jvm/runtime/values';
import { type JavaType, classType } from '../../../../languages/jvm/types';
import type { Span } from '../../../../model/span';
import { labelOfCode } from '../../explain/labels';
import type { Collection, Membership } from '../../model';
import { type GuiceKey, type KeyReading, isUnread, keyOf, withType } from '../../keys';
import { Binder } from './binder';
import { BindingBuilder, requireTarget } from './binding-builder';

const CLASSES: Readonly<Record<Collection['shape'], string>> = {
  set: 'java.util.Set',
  map: 'java.util.Map',
  optional: 'java.util.Optional',
};
const SHAPES: Readonly<Record<string, Collection['shape']>> = {
  newSetBinder: 'set',
  newMapBinder: 'map',
  newOptionalBinder: 'optional',
};

/** Binds a collection's own key. Doing so again is no duplicate. */
export function declareCollection(
  binder: Binder,
  shape: Collection['shape'],
  element: GuiceKey,
  span: Span,
  mapKey?: JavaType,
): Collection {
  const type = classType(binder.api.classNamed(CLASSES[shape]), ...(mapKey ? [mapKey] : []), element.type);
  const collection = { shape, element, key: keyOf(type, element.qualifier) };
  binder.bindTo(collection.key, { kind: 'collection', collection }, span);
  return collection;
}

/** The key of a binding in a collection, which no point can ask for. Only an optional's can be bound twice, or overridden. */
export function memberKey(binder: Binder, { collection, role }: Membership, span: Span): GuiceKey {
  const { element } = collection;
  if (role) binder.bindTo(element, { kind: 'collection', collection }, span);
  return { ...element, id: `${collection.key.id} ${role ?? binder.api.newId()}` };
}

/** `Multibinder.newSetBinder`, `MapBinder.newMapBinder` and `OptionalBinder.newOptionalBinder`. */
export function newMultibinder({ name, args: [binder, ...rest], span }: LibraryCall): Value | undefined {
  const shape = SHAPES[name];
  if (!shape || !(binder instanceof Binder)) return undefined;
  const { keys } = binder.api;
  const mapKey = shape === 'map' ? keys.keyIn(rest.shift() ?? UNDEFINED, span) : undefined;
  const element = keys.keyIn(rest[0] ?? UNDEFINED, span, rest[1]);
  if (mapKey && isUnread(mapKey)) return unreadMultibinder(binder, shape, { gap: mapKey.gap }, span);
  if (isUnread(element)) return unreadMultibinder(binder, shape, element, span);
  const collection = declareCollection(binder, shape, element, span, mapKey?.type);
  const handle: JavaHandle = {
    kind: 'handle',
    invoke: (method, call) =>
      binder.api.forEachOption(call, ({ args: [key], items: [written] }) => {
        if (method === 'permitDuplicates') {
          binder.state({ kind: 'permit-duplicates', collection }, call.span);
          return handle;
        }
        const id = key && keys.valueIdOf(key, call.span);
        const into: Membership = {
          collection,
          role: method === 'setDefault' ? 'default' : method === 'setBinding' ? 'actual' : undefined,
          mapKey:
            id && written
              ? { id, label: key.kind === 'constant' ? id : labelOfCode(binder.api.program, written.span) }
              : undefined,
        };
        return new BindingBuilder(binder, memberKey(binder, into, call.span), call.span, into);
      }),
  };
  return handle;
}

function unreadMultibinder(binder: Binder, shape: Collection['shape'], element: KeyReading, span: Span): Value {
  const raw = binder.api.classNamed(CLASSES[shape]);
  const key = withType(element, (type) => classType(raw, type));
  if (isUnread(key))
    binder.addGap(
      { kind: 'key', key: { ...key, type: shape === 'map' ? undefined : key.type, bound: raw.rawType }, gap: key.gap },
      span,
    );
  if (shape === 'optional' && isUnread(element)) binder.addGap({ kind: 'key', key: element, gap: element.gap }, span);
  const handle: JavaHandle = {
    kind: 'handle',
    invoke(name, { args: [first = UNDEFINED], span: place }) {
      const target = name === 'to' || name === 'toProvider' ? binder.api.keys.keyIn(first, place) : undefined;
      // An optional's default may give way to its actual binding.
      if (target && !isUnread(target) && shape !== 'optional') binder.state(requireTarget(target), place);
      return handle;
    },
  };
  return handle;
}
