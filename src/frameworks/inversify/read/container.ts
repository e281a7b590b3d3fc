import {
  booleanOf,
  type Call,
  gapOf,
  isNullish,
  type Item,
  item,
  NULL,
  stringOf,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../evaluator/values';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { Conditions } from '../../../model/condition';
import type { Span } from '../../../model/span';
import type { Gap, Module } from '../../../model/wiring';
import { keyOf } from '../../shared/registry/keys';
import type { ClassMetadata, Need, Registration, Request, Selection, Tag } from '../../shared/registry/model';
import { field } from '../../shared/registry/read/fields';
import { detachedMethod, Registry } from '../../shared/registry/read/registry';
import { nothingToUnbind } from '../explain/messages';
import type { Dialect } from '../rules/dialect';
import { selectAmong } from '../rules/selection';
import { nameTag, tagOf } from '../rules/tags';
import { BindingSyntax } from './binding-syntax';
import { providerOf, seesProviders } from './companions';
import { onlyObserves } from './middleware';
import { ContainerModule } from './module';
import { siteOptions } from './options';
import type { InversifyRun } from './program-run';

export interface ContainerOptions {
  /** Undefined where the options cannot be read. */
  readonly autobind: boolean | undefined;
  readonly defaultScope?: string;
  readonly skipsBaseChecks: boolean;
}

const LOOKUP = /^(?<tries>tryG|g)et(?<all>All)?(?<by>Named|Tagged)?(Async)?$/;
const METHOD = /^((re|un)?bind|is(Current)?Bound|(un)?load|get|tryGet|resolve|createChild|snapshot|restore)/;
/** These change neither what is bound nor what is asked for. */
const HARMLESS = new Set(['onActivation', 'onDeactivation', 'register', 'toString', 'hasOwnProperty']);

export class InversifyContainer extends Registry {
  readonly rechecksSingletons: boolean;
  private readonly snapshots: Map<string, Registration[]>[] = [];
  /** A middleware that may answer a lookup by itself. */
  private middleware?: Gap;
  private metadataReader?: Gap;

  constructor(
    override readonly run: InversifyRun,
    span: Span,
    readonly dialect: Dialect,
    readonly options: ContainerOptions,
  ) {
    super(run, span);
    this.rechecksSingletons = dialect.major > 6;
  }

  select(need: Need, parent: Request | undefined, given: Conditions): Selection {
    const levels = this.levels(need.key.id, given, need.many === 'chained');
    const selection = selectAmong(levels, need, parent, given);
    if (selection.status !== 'absent') return selection;
    if (need.builds === 'itself' && levels.length === 0) return this.onDemand(need);
    const binder = this.autobinderFor(need, parent, levels.length > 0);
    if (binder && this.canAutobind(need, levels.length > 0)) {
      return binder.options.autobind || need.builds === 'all' || parent?.buildsAll
        ? binder.autobind(need)
        : {
            status: 'undecided',
            registrations: [],
            gap: { reason: "the container's options are not known", span: binder.span },
          };
    }
    const gap = this.middleware ?? this.unseenProviderOf(need);
    if (gap) return { status: 'undecided', registrations: [], gap };
    return need.many && this.dialect.major > 6 && !this.gapFor(need)
      ? { status: 'found', registrations: [] }
      : selection;
  }

  classMetadataOf(type: TypeScriptClass): ClassMetadata {
    const usual = this.run.classMetadataOf(type, this.dialect, this.options.skipsBaseChecks);
    const gap = this.metadataReader;
    return gap ? { needs: usual.needs.map((need) => ({ ...need, gap, error: undefined })), errors: [] } : usual;
  }

  override contextOf(request: Request): string {
    const {
      registration: { provider },
      need,
      parent,
      buildsAll,
    } = request;
    if (provider.kind === 'computed' && !provider.needs) return '';
    if (provider.kind !== 'alias') return this.testsPassedBy(request) + (buildsAll ? '+' : '');
    if (!provider.forwards) return '';
    const tags = need.tags?.map(({ key, value, span }) => `${keyOf(key, span)?.id}=${keyOf(value, span)?.id}`);
    return [need.many, need.optional, buildsAll, need.key.id, tags, parent && this.testsPassedBy(parent)].join(';');
  }

  read(name: string): Value | undefined {
    if (name === 'parent') return this.parent ?? NULL;
    return METHOD.test(name) ? detachedMethod(this, (call) => this.invoke(name, call)) : undefined;
  }

  write(name: string, value: Value, span: Span): void {
    if (name === 'parent') this.setParent(value, span);
  }

  setParent(value: Value, span: Span): void {
    for (const { value: option } of this.run.evaluator.alternatives([item(value, span)])) {
      const parent = option.kind === 'object' ? this.run.runtime.libraryPartOf(option) : option;
      if (parent instanceof Registry) this.parent = parent;
      else if (!isNullish(option))
        this.openFor(option, { reason: `the parent container is not known, because ${gapOf(option).reason}`, span });
    }
    this.touch();
  }

  /** `module` is the one whose callback makes the call. */
  invoke(written: string, call: Call, module?: Module): Value | undefined {
    const { evaluator } = this.run;
    const name = written.endsWith('ync') ? written.replace(/(Async|Sync)$/, '') : written;
    if (name === 'bind') return this.forEachToken(call, (token) => new BindingSyntax(this, token, call, module));
    if (LOOKUP.test(name) || name === 'resolve')
      return this.forEachToken(call, (token) => this.run.lookUp(this, this.needFor(name, token, call), call));
    if (/^is(Current)?Bound/.test(name)) return this.forEachToken(call, (token) => this.isBound(name, token, call));
    switch (name) {
      case 'rebind':
      case 'unbind':
        return this.forEachToken(call, (token) => {
          this.unbind(token, call, name);
          return name === 'rebind' ? new BindingSyntax(this, token, call, module) : UNDEFINED;
        });
      case 'load':
      case 'unload':
        for (const found of evaluator.alternatives(call.items))
          evaluator.forItem(found, () => this.useModule(name, found, call));
        return UNDEFINED;
      case 'createChild':
        return this.run.createContainer(call, this);
      default:
        return this.changeState(name, call);
    }
  }

  private unseenProviderOf({ key }: Need): Gap | undefined {
    const { run } = this;
    const type = run.loadsUnknown && seesProviders(run, this) ? providerOf(run, key)?.type : undefined;
    if (!type || run.loaded.has(type.span.file)) return undefined;
    return {
      reason: `${type.name} provides it, if its file is among those that are loaded by a computed name`,
      span: run.loadsUnknown?.span,
    };
  }

  private testsPassedBy(request: Request): string {
    return this.run.requestTests.reduce((passed, test, index) => (test(request) ? `${passed}${index},` : passed), '');
  }

  private changeState(name: string, call: Call): Value | undefined {
    if (name === 'unbindAll') {
      this.tearDown(call.span);
    } else if (name === 'snapshot') {
      this.snapshots.push(this.copyOfTable());
    } else if (name === 'restore') {
      this.table = this.snapshots.pop() ?? this.table;
      this.touch();
    } else if (name === 'applyMiddleware') {
      const { evaluator } = this.run;
      const active = evaluator.alternatives(call.items).find((one) => !onlyObserves(evaluator, one));
      if (active) this.middleware = { reason: 'a middleware may answer the lookup', span: active.span };
    } else if (name === 'applyCustomMetadataReader') {
      this.metadataReader = { reason: 'the container has a metadata reader of its own', span: call.span };
    } else if (!HARMLESS.has(name)) {
      this.open({ reason: `the call of ${name} is not understood`, span: call.span });
      return undefined;
    }
    return UNDEFINED;
  }

  private useModule(action: 'load' | 'unload', { value, span }: Item, call: Call): void {
    const module = value.kind === 'object' ? this.run.runtime.libraryPartOf(value) : value;
    if (module instanceof ContainerModule) {
      if (action === 'load') module.loadInto(this, call);
      else
        this.remove(
          this.present().filter((registration) => registration.module === module.group),
          call.span,
        );
    } else if (action === 'load') {
      this.openFor(value, { reason: `a module is not known, because ${gapOf(value).reason}`, span });
    }
  }

  private unbind(token: Item, call: Call, name: string): void {
    const need = this.run.needOf(token, { span: call.span, via: 'lookup' });
    const own = this.own(need.key.id, this.run.given());
    if (token.value instanceof BindingSyntax) return this.remove(token.value.registrations, call.span);
    if (own.length > 0) return this.remove(own, call.span);
    if (this.dialect.major > 6 || need.gap || this.gapFor(need, [this]) || this.run.deferredCall?.gap) return;
    const inherited = this.levels(need.key.id, []).flat();
    this.run.reportThrow(this, nothingToUnbind(this.run, name, token, call, inherited));
  }

  private needFor(name: string, token: Item, { items, span }: Call): Need {
    const { tries, all, by } = LOOKUP.exec(name)?.groups ?? {};
    const options = by ? undefined : items[1];
    const stated = siteOptions(options);
    const tags = by ? tagsOf(by, items) : stated.tags;
    const isUnconstrained =
      this.dialect.major === 6 && !by && booleanOf(field(options?.value, 'enforceBindingConstraints')) !== true;
    return this.run.needOf(token, {
      span,
      tags,
      gap: stated.gap,
      via: 'lookup',
      optional: tries === 'tryG' || stated.optional,
      many: all ? (isUnconstrained ? 'unconstrained' : (stated.many ?? 'own')) : undefined,
      builds: name === 'resolve' ? 'itself' : stated.builds,
    });
  }

  private isBound(name: string, token: Item, { items, span }: Call): Value {
    const by = /Named|Tagged/.exec(name)?.[0];
    const need = this.run.needOf(token, {
      span,
      via: 'lookup',
      tags: by ? tagsOf(by, items) : siteOptions(items[1]).tags,
    });
    const isConstrained = by !== undefined || this.dialect.major > 6;
    if (token.value.kind === 'unknown') return unknown(token.value.reason, span);
    return this.has(
      token,
      name.includes('Current') ? [this] : this.chain(),
      ({ constraint }) => !isConstrained || !constraint || constraint.accepts(need, undefined),
    );
  }

  /** The container that may bind an unbound class. The outermost one is asked first, and a chained lookup asks no other parent. */
  private autobinderFor(need: Need, parent: Request | undefined, isBound: boolean): InversifyContainer | undefined {
    const parents = this.dialect.autobindsForChildren && !isBound ? this.chain().slice(1) : [];
    const asked = (need.many === 'chained' ? parents.slice(-1) : parents).filter(
      (other) => other instanceof InversifyContainer,
    );
    const outermost = asked.findLast(({ options }) => options.autobind);
    if (outermost) return outermost;
    if (need.builds === 'all' || parent?.buildsAll || this.options.autobind !== false) return this;
    return asked.find(({ options }) => options.autobind === undefined);
  }

  private canAutobind({ token }: Need, hasOtherBindings: boolean): boolean {
    if (this.dialect.major === 6 && hasOtherBindings) return false;
    if (!isClass(token)) return token.kind === 'library' && !token.name.includes('.') && !token.call;
    return !this.dialect.needsInjectable || token.lineage().some((type) => this.run.isInjectable(type));
  }

  private autobind({ token, tokenSpan }: Need): Selection {
    const registration = this.add(item(token, tokenSpan), { kind: 'class', type: token }, undefined);
    if (registration) registration.scope = this.scopeFor(token);
    return { status: 'found', registrations: registration ? [registration] : [] };
  }

  /** From 7, `@injectable('Singleton')` comes before the container's default. */
  scopeFor(type: Value | undefined): string | undefined {
    const injectable =
      isClass(type) && this.dialect.major > 6
        ? type.decorations().find(({ name }) => name === 'injectable')
        : undefined;
    return stringOf(injectable?.args[0]) ?? this.options.defaultScope;
  }
}

function tagsOf(by: string, [, second, third]: readonly Item[]): Tag[] {
  if (!second) return [];
  return [by === 'Named' ? nameTag(second) : tagOf(second, third)];
}
