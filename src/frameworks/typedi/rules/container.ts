import {
  booleanOf,
  type Call,
  callOf,
  callWith,
  gapOf,
  isNullish,
  type Item,
  item,
  type ObjectValue,
  stringOf,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../evaluator/values';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { NONE } from '../../../model/collections';
import type { Conditions } from '../../../model/condition';
import type { Span } from '../../../model/span';
import type { Key } from '../../../model/wiring';
import { keyOf } from '../../shared/registry/keys';
import type { ClassMetadata, Need, Provider, Registration, Request, Selection } from '../../shared/registry/model';
import { field } from '../../shared/registry/read/fields';
import { detachedMethod, isSureUnder, Registry } from '../../shared/registry/read/registry';
import { SINGLETON } from '../../shared/registry/rules/planner';
import type { TypeDiRun } from '../read/program-run';

/** What a constructor asks for that takes the container. */
export const CONTAINER_KEY: Key = { id: 'typedi:container', label: 'ContainerInstance' };

/** Starts the key of a point whose token is a handler: the function that gives its value. */
export const HANDLED = 'handler ';

const METHODS = new Set(['get', 'getMany', 'set', 'has', 'remove', 'reset', 'of', 'import', 'registerHandler']);

export class TypeDiContainer extends Registry {
  declare readonly run: TypeDiRun;
  readonly rechecksSingletons = false;
  /** The options that each service was registered with. */
  private readonly options = new Map<Registration, Value | undefined>();

  select(need: Need, _: Request | undefined, given: Conditions): Selection {
    const { run } = this;
    const { token, key, many, span } = need;
    if (key === CONTAINER_KEY) return this.onDemand(need, { kind: 'value', value: this }, this);
    if (key.id.startsWith(HANDLED))
      return this.onDemand(need, {
        kind: 'computed',
        run: (asked) => run.evaluator.apply(token, callWith([asked], span)),
      });
    if (isClass(token)) run.decorate(token);
    // A named container has no list but its own.
    const registrations = many ? this.own(key.id, given) : this.firstOf(need, given);
    if (registrations.length > 0 || (many && !this.gapFor(need))) return { status: 'found', registrations };
    const mayBeClass = isClass(token) || (token.kind === 'library' && need.tokenSpan === need.type?.().span);
    return mayBeClass && !many && run.isLenient(span.file) ? this.onDemand(need) : { status: 'absent', registrations };
  }

  override builderOf(registration: Registration): Registry | undefined {
    return this.parent && this.run.global().isSet(registration, 'global') ? this.root() : undefined;
  }

  classMetadataOf(type: TypeScriptClass): ClassMetadata {
    return this.run.classMetadataOf(type);
  }

  read(name: string): Value | undefined {
    return METHODS.has(name) ? detachedMethod(this, (call) => this.invoke(name, call)) : undefined;
  }

  invoke(name: string, call: Call): Value | undefined {
    const { run } = this;
    const {
      span,
      args: [first],
    } = call;
    switch (name) {
      case 'get':
      case 'getMany': {
        const many = name === 'get' ? undefined : 'own';
        return this.forEachToken(call, (token) =>
          run.lookUp(this, run.needOf(token, { span, via: 'lookup', many }), call),
        );
      }
      case 'set':
        return this.forEachToken(call, (token) => this.set(token, call));
      case 'has':
        return this.forEachToken(call, (token) => {
          if (isClass(token.value)) run.decorate(token.value);
          return this.has(token, [this]);
        });
      case 'remove':
        for (const { value } of call.items.flatMap((one) => (one.value.kind === 'list' ? one.value.items : [one])))
          this.remove(this.own(keyOf(value, span)?.id ?? ''), span);
        return this;
      case 'reset':
        // The new versions keep the services and drop only their objects, unless told otherwise.
        if (run.isLenient(span.file) || stringOf(field(first, 'strategy')) === 'resetServices') this.tearDown(span);
        return this;
      case 'of':
        return run.containerNamed(call);
      case 'registerHandler':
        run.addHandler(first);
        return this;
      case 'import':
        return this;
      default:
        return undefined;
    }
  }

  /** `given` is the argument of `@Service`: an id, or options. */
  addService(type: TypeScriptClass, given: Item | undefined, span: Span): void {
    const self = item(type, type.span);
    const options = given?.value.kind === 'object' ? given.value : undefined;
    const id = options ? partOf(options, 'id') : given;
    const factory = options && partOf(options, 'factory');
    const provider: Provider = factory ? this.factoryOf(factory, type) : { kind: 'class', type };
    this.enter(id && !isNullish(id.value) ? id : self, provider, options, span);
  }

  private set(first: Item, call: Call): this {
    const { evaluator } = this.run;
    const { value } = first;
    if (value.kind === 'list') {
      for (const entry of evaluator.alternatives(evaluator.itemsOf(value, first.span)))
        evaluator.forItem(entry, () => this.set(entry, callOf([entry], entry.span)));
    } else if (value.kind !== 'object') {
      this.enter(first, { kind: 'value', value: call.args[1] ?? UNDEFINED }, undefined, call.span);
    } else {
      const [id, type, ready, factory] = ['id', 'type', 'value', 'factory'].map((name) => partOf(value, name));
      const token = id ?? type;
      const provider: Provider =
        !ready && factory
          ? this.factoryOf(factory, type?.value)
          : !ready && token && (type ?? isClass(token.value))
            ? { kind: 'class', type: (type ?? token).value }
            : { kind: 'value', value: ready?.value ?? unknown('the service has no value', call.span) };
      if (token) this.enter(token, provider, value, call.span);
      else this.open(gapOf(value.rest ?? value, first.span));
    }
    return this;
  }

  /** A service replaces the one of its id, unless that is one of `multiple`. */
  private enter(token: Item, provider: Provider, options: Value | undefined, span: Span): void {
    const { run } = this;
    if (isClass(token.value)) run.decorate(token.value);
    const earlier = this.own(keyOf(token.value, token.span)?.id ?? '', run.given());
    const replaced = earlier.filter((other) => !this.isSet(other, 'multiple'));
    if (replaced.length > 0) this.remove(replaced, span);
    const call = callOf([token], span);
    const registration = this.add(token, provider, call);
    if (!registration) return;
    this.options.set(registration, options);
    if (provider.kind !== 'value' && !this.isSet(registration, 'transient')) registration.scope = SINGLETON;
    if (this.isSet(registration, 'eager') && !run.isLenient(span.file))
      run.lookUp(this, run.needOf(token, { span, via: 'lookup' }), call);
  }

  private isSet(registration: Registration, option: string): boolean {
    return booleanOf(field(this.options.get(registration), option)) === true;
  }

  /** A `global` service comes before a named container's own, and the default container's others come after it. */
  private firstOf({ key, token, tokenSpan }: Need, given: Conditions): readonly Registration[] {
    const upToSure = (all: readonly Registration[]): readonly Registration[] => {
      const sure = all.findIndex((registration) => isSureUnder(given, registration));
      return sure < 0 ? all : all.slice(0, sure + 1);
    };
    const own = upToSure(this.own(key.id, given));
    if (!this.parent) return own;
    const global = this.run.global();
    const shared = upToSure(global.own(key.id, given));
    if (shared.some((registration) => global.isSet(registration, 'global'))) return shared;
    if (own.length > 0) return own;
    // A named container copies a service without its object, so nothing is left of a plain value.
    const copied = shared.filter(({ provider }) => provider.kind !== 'value' || isClass(token));
    const [only] = copied;
    if (!only || copied.length > 1 || only.when.length > 0) return copied;
    const provider: Provider = only.provider.kind === 'value' ? { kind: 'class', type: token } : only.provider;
    const copy = this.add(item(token, tokenSpan), provider, undefined);
    if (copy) copy.scope = only.scope;
    return copy ? [copy] : NONE;
  }

  /** A function, or a class and the name of its method. The old versions hand it the constructor's arguments. */
  private factoryOf({ value: factory, span }: Item, type: Value | undefined): Provider {
    const { run } = this;
    const { evaluator } = run;
    const isLenient = run.isLenient(span.file);
    const all = isClass(type) ? run.classMetadataOf(type).needs : NONE;
    const needs = all.filter(({ via, key }) => key !== CONTAINER_KEY && (via === 'field' || isLenient));
    const [maker, method] = factory.kind === 'list' ? factory.items : [];
    const make = (asked: Registry, values: readonly Value[]): Value => {
      const call = callWith([...values.filter((_, index) => needs[index]?.via !== 'field'), asked], { ...span });
      if (!maker) return evaluator.apply(factory, call);
      const owner = run.lookUp(asked, run.needOf(maker, { span: maker.span, via: 'lookup', optional: true }), call);
      return evaluator.invoke(
        owner === UNDEFINED ? evaluator.construct(maker.value, callWith([], span)) : owner,
        stringOf(method?.value) ?? '',
        call,
      );
    };
    return { kind: 'computed', needs, run: make };
  }
}

function partOf(options: ObjectValue, name: string): Item | undefined {
  const value = options.fields.get(name);
  return value && value !== UNDEFINED ? item(value, options.spans.get(name) ?? options.span) : undefined;
}
