import { overwrite } from '../../../evaluator/choices';
import type { Evaluator } from '../../../evaluator/evaluator';
import { fieldNameOf } from '../../../evaluator/expressions';
import {
  callOf,
  constant,
  item,
  type LibraryCall,
  stringOf,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../evaluator/values';
import { cached } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { ownerOf, type TypeScriptClass } from './class';
import type { DeclaredType } from './declared-type';
import { GLOBAL, resultOf } from './library';
import type { Runtime } from './runtime';

/** `Reflect.defineMetadata` and `Reflect.getMetadata` on classes. A definition also shows as a `Decoration` of that name. */
export class Metadata {
  private readonly stores = new WeakMap<TypeScriptClass, Map<string, Value>>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly runtime: Runtime,
  ) {}

  define(call: LibraryCall): Value {
    const [key = UNDEFINED, value = UNDEFINED, target, member] = call.args;
    if (this.store(key, value, target, member))
      this.runtime.decorators.record(resultOf(call), callOf(call.items.slice(2), call.span));
    return UNDEFINED;
  }

  /** Defines it with no decoration, as the compiler does for types. False if the target is no class or prototype. */
  store(key: Value, value: Value, target?: Value, member?: Value): boolean {
    const owner = ownerOf(target);
    if (!owner) return false;
    const store = cached(this.stores, owner, () => new Map<string, Value>());
    const slot = slotOf(key, member);
    store.set(slot, overwrite(store.get(slot) ?? UNDEFINED, value, this.evaluator.path));
    return true;
  }

  /** What has been defined on a class itself, or on its member. */
  stored(owner: TypeScriptClass, key: string, member?: string): Value | undefined {
    return this.stores.get(owner)?.get(slotOf(constant(key), constant(member)));
  }

  get({ args: [key = UNDEFINED, target, member], span }: LibraryCall, isInherited: boolean): Value {
    const start = ownerOf(target);
    const open = unknown('the metadata is set at run time', span);
    if (!start || key.kind === 'unknown') return open;
    const name = stringOf(member);
    for (const owner of isInherited ? start.lineage() : [start]) {
      const emitted = this.emitted(owner, stringOf(key), name, span);
      const decorations = emitted ? [] : this.runtime.decorators.on(owner, name);
      const value = emitted ?? this.stores.get(owner)?.get(slotOf(key, member));
      if (value) return value;
      // A library's decorator may set any key that can be spelled.
      if (key.kind !== 'token' && decorations.some(({ library }) => library !== GLOBAL)) return open;
    }
    return UNDEFINED;
  }

  private emitted(
    owner: TypeScriptClass,
    key: string | undefined,
    name: string | undefined,
    span: Span,
  ): Value | undefined {
    if (!key?.startsWith('design:')) return undefined;
    const member = owner.members().find((candidate) => candidate.name === name);
    if (key === 'design:type') return member && emittedValue(member.type());
    const parameters = name === undefined ? owner.parameters() : member?.parameters;
    if (key !== 'design:paramtypes' || !parameters) return undefined;
    return this.evaluator.list(
      parameters.map((parameter) => item(emittedValue(parameter.type()), parameter.type().span)),
      span,
    );
  }
}

function emittedValue(type: DeclaredType): Value {
  return type.kind === 'erased' ? { kind: 'library', library: GLOBAL, name: type.emitted } : type.value;
}

function slotOf(key: Value, member: Value | undefined): string {
  return `${stringOf(member) ?? ''}:${key.kind === 'library' ? `${key.library}:${key.name}` : fieldNameOf(key)}`;
}
