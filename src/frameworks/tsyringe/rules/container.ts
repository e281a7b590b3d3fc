import {
  booleanOf,
  type Call,
  callWith,
  gapOf,
  isNullish,
  item,
  type Item,
  stringOf,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../evaluator/values';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { reachable } from '../../../model/collections';
import type { Conditions } from '../../../model/condition';
import { keyOf } from '../../shared/registry/keys';
import type { ClassMetadata, Need, Provider, Request, Selection } from '../../shared/registry/model';
import { field } from '../../shared/registry/read/fields';
import { detachedMethod, isSureUnder, Registry } from '../../shared/registry/read/registry';
import { SINGLETON } from '../../shared/registry/rules/planner';
import { lifecycleOfValue, explainAliasCycle } from '../explain/messages';
import type { TsyringeRun } from '../read/program-run';
import { tokenNeed, unwrapDelay } from '../read/tokens';

const METHOD = /^(register|resolve|isRegistered|createChildContainer|reset|clearInstances)/;
const HARMLESS = new Set(['beforeResolution', 'afterResolution', 'dispose']);

export class TsyringeContainer extends Registry {
  declare readonly run: TsyringeRun;
  readonly rechecksSingletons = false;

  /** The last registration wins, and a class that has none is built anyway. */
  select(need: Need, _: Request | undefined, given: Conditions): Selection {
    const levels = this.levels(need.key.id, given);
    const registrations = levels.flatMap((level) =>
      need.many
        ? level
        : level.slice(
            Math.max(
              0,
              level.findLastIndex((registration) => isSureUnder(given, registration)),
            ),
          ),
    );
    if (registrations.length > 0) return { status: 'found', registrations };
    const { token, tokenSpan, type } = need;
    const isLibraryClass = token.kind === 'library' && tokenSpan === type?.().span;
    return isClass(token) || isLibraryClass ? this.onDemand(need) : { status: 'absent', registrations: [] };
  }

  classMetadataOf(type: TypeScriptClass): ClassMetadata {
    return this.run.classMetadataOf(type);
  }

  read(name: string): Value | undefined {
    return METHOD.test(name) ? detachedMethod(this, (call) => this.invoke(name, call)) : undefined;
  }

  invoke(name: string, call: Call): Value | undefined {
    const { run } = this;
    if (name.startsWith('register')) return this.forEachToken(call, (token) => this.registerBy(name, token, call));
    switch (name) {
      case 'resolve':
      case 'resolveAll':
        return this.forEachToken(call, (token) =>
          run.lookUp(
            this,
            tokenNeed(run, token, { span: call.span, via: 'lookup', many: name === 'resolve' ? undefined : 'own' }),
            call,
          ),
        );
      case 'isRegistered':
        return this.forEachToken(call, (token) => this.has(token, booleanOf(call.args[1]) ? this.chain() : [this]));
      case 'createChildContainer':
        return this.createChild(call);
      case 'reset':
        this.tearDown(call.span);
        return UNDEFINED;
      case 'clearInstances':
        this.remove(
          this.present().filter(({ provider }) => provider.kind === 'value'),
          call.span,
        );
        return UNDEFINED;
      default:
        return HARMLESS.has(name) ? UNDEFINED : undefined;
    }
  }

  /** `written` is a provider object or a class, as `register` takes them. */
  register(token: Item, written: Item, scope: string | undefined, call: Call): void {
    this.run.evaluator.each(written.value, (option) =>
      this.enter(token, this.providerOf({ ...written, value: option }, call), scope, call),
    );
  }

  private registerBy(name: string, token: Item, call: Call): Value {
    const [, target = token, options] = call.items;
    const second = name === 'registerSingleton' && isNullish(target.value) ? token : target;
    if (name === 'register') this.register(token, second, stringOf(field(options?.value, 'lifecycle')), call);
    else if (name === 'registerInstance') this.enter(token, { kind: 'value', value: second.value }, undefined, call);
    else {
      this.run.evaluator.each(second.value, (value) => {
        const provider =
          value.kind === 'constant' || value.kind === 'token'
            ? this.aliasOf({ ...second, value }, call)
            : this.classOf({ ...second, value }, call);
        this.enter(token, provider, name === 'registerSingleton' ? SINGLETON : undefined, call);
      });
    }
    return this;
  }

  private enter(token: Item, provider: Provider, scope: string | undefined, call: Call): void {
    const lifecycle = scope === 'Transient' ? undefined : scope;
    if (
      lifecycle &&
      (provider.kind === 'computed' || (provider.kind === 'value' && provider.value.kind !== 'unknown'))
    ) {
      this.run.reportThrow(this, lifecycleOfValue(lifecycle, call));
    }
    if (provider.kind === 'alias' && this.closesRing(token, provider.target, call)) return;
    const registration = this.add(token, provider, call);
    if (registration) registration.scope = lifecycle;
  }

  /** Refuses an alias that leads back to its own token. */
  private closesRing(token: Item, target: Need, call: Call): boolean {
    const key = keyOf(token.value, token.span);
    const next = ({ key: { id } }: Need): Need[] => {
      const provider = this.own(id, this.run.given()).at(-1)?.provider;
      return id !== key?.id && provider?.kind === 'alias' ? [provider.target] : [];
    };
    const path = [...reachable([target], next)].map((need) => need.key);
    if (!key || path.at(-1)?.id !== key.id) return false;
    const message = explainAliasCycle(key, path);
    this.run.reportThrow(this, { code: 'dependency-cycle', span: call.span, message });
    return true;
  }

  private providerOf(written: Item, call: Call): Provider {
    const { value: object, span } = written;
    if (object.kind !== 'object') return this.classOf(written, call);
    const part = (name: string): Item | undefined => {
      const value = object.fields.get(name);
      return value && item(value, object.spans.get(name) ?? span);
    };
    const [value, token, type, factory] = ['useValue', 'useToken', 'useClass', 'useFactory'].map(part);
    if (value) return { kind: 'value', value: value.value };
    if (token) return this.aliasOf(token, call);
    if (type) return this.classOf(type, call);
    if (!factory) return { kind: 'value', value: unknown(gapOf(object.rest ?? object).reason, span) };
    return { kind: 'computed', run: (asked) => this.run.evaluator.apply(factory.value, callWith([asked], span)) };
  }

  /** A delayed class is a proxy that resolves the class as a token. */
  private classOf(type: Item, call: Call): Provider {
    return unwrapDelay(this.run, type) ? this.aliasOf(type, call) : { kind: 'class', type: type.value };
  }

  private aliasOf(target: Item, { span }: Call): Provider {
    return { kind: 'alias', target: tokenNeed(this.run, target, { span, via: 'link' }) };
  }

  private createChild({ span }: Call): TsyringeContainer {
    const child = new TsyringeContainer(this.run, span);
    child.parent = this;
    // A child starts with copies of the tokens that have a container-scoped registration.
    child.table = new Map(
      [...this.copyOfTable()].filter(([, registrations]) =>
        registrations.some(({ scope }) => scope === 'ContainerScoped'),
      ),
    );
    return child;
  }
}
