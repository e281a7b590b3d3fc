import {
  type Call,
  callWith,
  type Handle,
  type Item,
  item,
  nativeFunction,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../evaluator/values';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import { NONE } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Module } from '../../../model/wiring';
import type { Need, Provider, Registration } from '../../shared/registry/model';
import { field } from '../../shared/registry/read/fields';
import { detachedMethod, type Registry } from '../../shared/registry/read/registry';
import { SINGLETON } from '../../shared/registry/rules/planner';
import { explainNoTarget, explainSelfOfNoClass } from '../explain/messages';
import { constraintOf } from '../rules/constraints';
import { nameTag } from '../rules/tags';
import type { InversifyContainer } from './container';
import { siteOptions } from './options';
import { unwrapLazy } from './tokens';

/** What `bind(token)` returns: `.to…()`, then `.in…Scope()`, `.when…()` and `.on…()`. */
export class BindingSyntax implements Handle {
  readonly kind = 'handle';
  registrations: readonly Registration[] = NONE;
  private hasTarget = false;

  constructor(
    private readonly container: InversifyContainer,
    private readonly token: Item,
    private readonly call: Call,
    private readonly module?: Module,
  ) {
    // Up to 6, `bind` alone already takes the token.
    if (container.dialect.major > 6) return;
    const message = explainNoTarget(token);
    this.register({ kind: 'broken', error: { code: 'invalid-binding', span: call.span, message } });
  }

  invoke(name: string, call: Call): Value | undefined {
    const { run } = this.container;
    if (name.startsWith('in') && name.endsWith('Scope')) {
      for (const registration of this.registrations)
        registration.scope = name === 'inSingletonScope' ? SINGLETON : name.slice('in'.length, -'Scope'.length);
    } else if (name.startsWith('when')) {
      const constraint = constraintOf(run, this.container.dialect, name, call);
      for (const registration of this.registrations) registration.constraint = constraint;
    } else if (name === 'onActivation') {
      const activate: Registration['activate'] = (asked, made) =>
        run.evaluator.apply(
          call.args[0] ?? UNDEFINED,
          callWith([contextOf(asked, this.container.dialect.major === 6), made], call.span),
        );
      for (const registration of this.registrations) registration.activate = activate;
    } else if (name === 'toSelf' && (this.token.value.kind === 'constant' || this.token.value.kind === 'token')) {
      const message = explainSelfOfNoClass(this.token);
      run.reportThrow(this.container, { code: 'invalid-binding', span: call.span, message });
      this.escape({ reason: 'its binding is refused', span: call.span });
    } else if (name.startsWith('to')) {
      const first = call.items[0] ?? item(UNDEFINED, call.span);
      if (first.value.kind === 'choice' && (name === 'to' || name === 'toService')) {
        run.evaluator.each(first.value, (value) => this.setTarget(this.providerOf(name, { ...first, value }, call)));
      } else {
        this.setTarget(this.providerOf(name, first, call), name.endsWith('Factory') || name.endsWith('Provider'));
      }
    } else if (name !== 'getIdentifier' && !name.startsWith('on')) {
      return undefined;
    }
    return this;
  }

  /** Code that cannot be read may give it any target. */
  escape({ reason, span }: { reason: string; span?: Span }): void {
    if (!this.hasTarget) this.setTarget({ kind: 'value', value: unknown(reason, span) });
  }

  private setTarget(provider: Provider, isMadeOnce = false): void {
    const { container } = this;
    const registration = this.placeholderFor(provider) ?? this.register(provider);
    if (!registration) return;
    if (provider.kind === 'class' || provider.kind === 'computed') {
      registration.scope = isMadeOnce
        ? SINGLETON
        : container.scopeFor(provider.kind === 'class' ? provider.type : undefined);
    }
    if (provider.kind === 'class' && container.dialect.major > 6) this.readParameters(provider.type);
  }

  /** The registration that `bind` made gets the target, or is taken back if anything has happened since. */
  private placeholderFor(provider: Provider): Registration | undefined {
    const { container, registrations, hasTarget } = this;
    this.hasTarget = true;
    const placeholder = hasTarget ? undefined : registrations[0];
    if (!placeholder) return undefined;
    if (container.isAsNew(placeholder)) {
      placeholder.provider = provider;
      return placeholder;
    }
    container.forget(placeholder);
    this.registrations = NONE;
    return undefined;
  }

  private register(provider: Provider): Registration | undefined {
    const registration = this.container.add(this.token, provider, this.call, this.module);
    if (registration)
      this.registrations = this.registrations === NONE ? [registration] : [...this.registrations, registration];
    return registration;
  }

  /** From 7, binding a class already throws on a parameter that has no token. */
  private readParameters(type: Value): void {
    const { container, call } = this;
    const needs = isClass(type) && type.parameters()?.length ? container.classMetadataOf(type).needs : [];
    for (const need of needs)
      if (need.error && need.via === 'constructor' && need.token.kind === 'unknown')
        container.run.lookUp(container, need, call);
  }

  private providerOf(name: string, argument: Item, call: Call): Provider {
    const {
      run,
      run: { evaluator },
      dialect,
    } = this.container;
    const { value } = argument;
    switch (name) {
      case 'to':
        return { kind: 'class', type: value };
      case 'toSelf':
        return { kind: 'class', type: this.token.value };
      case 'toService':
        return {
          kind: 'alias',
          target: run.needOf(argument, { span: call.span, via: 'link' }),
          forwards: dialect.major > 6,
        };
      case 'toDynamicValue':
      case 'toFactory':
      case 'toProvider':
        return {
          kind: 'computed',
          run: (asked) => evaluator.apply(value, callWith([contextOf(asked, dialect.major === 6)], call.span)),
        };
      case 'toResolvedValue': {
        const needs = evaluator
          .itemsOf(call.args[1] ?? UNDEFINED, call.span)
          .map((dependency) => this.dependencyOf(dependency));
        return { kind: 'computed', needs, run: (_, values) => evaluator.apply(value, callWith(values, call.span)) };
      }
      case 'toAutoFactory':
      case 'toAutoNamedFactory':
        return {
          kind: 'computed',
          run: (asked) => this.autoFactory(asked, argument, call, name === 'toAutoNamedFactory'),
        };
      default:
        return { kind: 'value', value };
    }
  }

  private dependencyOf(written: Item): Need {
    const { run } = this.container;
    const identifier = field(written.value, 'serviceIdentifier');
    const token = unwrapLazy(run, { ...written, value: identifier ?? written.value });
    return run.needOf(token, {
      ...(identifier && siteOptions(written)),
      span: written.span,
      via: 'method',
      conditions: written.when,
    });
  }

  private autoFactory(asked: Registry, token: Item, call: Call, isNamed: boolean): Value {
    const { run } = this.container;
    const { span } = token;
    const ask = (name: Value, site: Partial<Need>): Value =>
      run.lookUp(
        asked,
        run.needOf(token, { span, via: 'lookup', tags: isNamed ? [nameTag({ value: name, span })] : [], ...site }),
        call,
      );
    ask(unknown('the name is given at run time', span), { deferred: true, demand: 'possible' });
    return nativeFunction(({ args: [name = UNDEFINED] }) => ask(name, {}));
  }
}

/** What a dynamic value or a factory is handed: up to 6 it holds the container, and later it has the container's lookups. */
function contextOf(asked: Registry, holdsContainer: boolean): Handle {
  const lookUp = (name: string, call: Call): Value | undefined =>
    name.startsWith('get') ? asked.invoke(name, call) : undefined;
  return {
    kind: 'handle',
    invoke: lookUp,
    read(name) {
      if (holdsContainer) return name === 'container' ? asked : undefined;
      return name.startsWith('get') ? detachedMethod({ kind: 'handle' }, (call) => lookUp(name, call)) : undefined;
    },
  };
}
