import {
  type Call,
  constant,
  type Handle,
  type Item,
  item,
  stringOf,
  UNDEFINED,
  type Value,
} from '../../../evaluator/values';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import type { Span } from '../../../model/span';

/** The symbol `RESOLVER`, under which a class or function keeps its own options. */
export const RESOLVER: Value & { readonly kind: 'token' } = { kind: 'token', id: 'awilix:RESOLVER', name: 'RESOLVER' };
const NAMES_RESOLVER = { name: RESOLVER.name };

/** By Awilix's own names, such as `lifetime`, `injectionMode` and `injector`. */
export type Options = ReadonlyMap<string, Value>;

export const NO_OPTIONS: Options = new Map();

/** Set among the options if there may be more than were read. */
const UNREAD = '%unread';

/** The option that each method of a resolver sets, and its value unless that is the argument. */
const SETTERS = new Map<string, readonly [option: string, value?: string]>([
  ['singleton', ['lifetime', 'SINGLETON']],
  ['scoped', ['lifetime', 'SCOPED']],
  ['transient', ['lifetime', 'TRANSIENT']],
  ['setLifetime', ['lifetime']],
  ['classic', ['injectionMode', 'CLASSIC']],
  ['proxy', ['injectionMode', 'PROXY']],
  ['setInjectionMode', ['injectionMode']],
  ['inject', ['injector']],
  ['disposer', ['dispose']],
]);

/** What `asClass`, `asFunction`, `asValue` and `aliasTo` return. It never changes: each method gives a new one. */
export class Resolver implements Handle {
  readonly kind = 'handle';

  constructor(
    readonly form: 'class' | 'function' | 'value' | 'alias',
    readonly target: Item,
    readonly options: Options = NO_OPTIONS,
  ) {}

  /** Undefined where only a run can tell. */
  get lifetime(): string | undefined {
    return settingOf(this.options, 'lifetime', 'TRANSIENT');
  }

  /** Whether a consumer that lives longer may keep its object, as far as can be told. */
  get isLeakSafe(): boolean {
    const given = this.options.get('isLeakSafe') ?? UNDEFINED;
    return this.form === 'value' || this.form === 'alias' || given.kind !== 'constant' || Boolean(given.value);
  }

  invoke(name: string, { args: [first = UNDEFINED] }: Call): Value | undefined {
    const [option, value] = SETTERS.get(name) ?? [];
    if (option === undefined) return undefined;
    return new Resolver(this.form, this.target, new Map(this.options).set(option, value ? constant(value) : first));
  }
}

/** Later ones win. */
export function merged(...sources: readonly (Value | Options | undefined)[]): Options {
  const options = new Map<string, Value>();
  for (const source of sources) {
    if (!source || ('kind' in source && source.kind === 'constant')) continue;
    const fields = 'kind' in source ? (source.kind === 'object' ? source.fields : NO_OPTIONS) : source;
    for (const [name, value] of fields) options.set(name, value);
    if ('kind' in source && (source.kind !== 'object' || source.rest)) options.set(UNREAD, source);
  }
  return options;
}

/** Undefined where only a run can tell. */
export function settingOf(options: Options, name: string, otherwise: string | undefined): string | undefined {
  const value = options.get(name);
  if (value && value !== UNDEFINED) return stringOf(value);
  return options.has(UNREAD) ? undefined : otherwise;
}

/** The options that a class or function carries under `RESOLVER`. */
export function inlineOptionsOf(runtime: Runtime, target: Value): Value | undefined {
  const span = definitionOf(target);
  if (!span) return undefined;
  const { index } = runtime.sources;
  const owners = isClass(target) ? target.lineage() : [];
  for (const { file } of [span, ...owners.map((owner) => owner.span)])
    if (index.has(file, NAMES_RESOLVER)) runtime.runEffectsWith(file, NAMES_RESOLVER);
  const declared = owners
    .flatMap(({ syntax }) => syntax.members)
    .find(({ isStatic, name, nameSpan }) => isStatic && name.startsWith('[') && index.has(nameSpan, NAMES_RESOLVER));
  const options = runtime.evaluator.readMember(target, declared?.name ?? RESOLVER.id, span);
  return options.kind === 'object' ? options : undefined;
}

/** As `asClass` and `asFunction` make one: the target's own options win over the given ones. */
export function resolverOf(
  runtime: Runtime,
  form: 'class' | 'function',
  target: Item,
  given?: Value | Options,
): Resolver {
  return new Resolver(form, target, merged(given, inlineOptionsOf(runtime, target.value)));
}

/** Awilix takes a function whose name starts with a capital for a class. */
export function guessResolver(runtime: Runtime, target: Value, span: Span, given?: Value | Options): Resolver {
  const isConstructor = target.kind === 'function' && !target.routine.lambda && /^[A-Z]/.test(target.routine.name);
  return resolverOf(runtime, isClass(target) || isConstructor ? 'class' : 'function', item(target, span), given);
}

export function definitionOf(target: Value): Span | undefined {
  return isClass(target) ? target.span : target.kind === 'function' ? target.routine.span : undefined;
}
