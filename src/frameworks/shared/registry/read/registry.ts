import {
  type Call,
  constant,
  gapOf,
  type Handle,
  HOLE,
  type Item,
  item,
  stringOf,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../../evaluator/values';
import type { TypeScriptClass } from '../../../../languages/ecmascript/runtime/class';
import { append, cached, NONE, reachable } from '../../../../model/collections';
import { ALWAYS, areExclusive, type Conditions, implies } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import type { Gap, Module } from '../../../../model/wiring';
import { METHOD_STEPS, StepBudget } from '../../ecmascript/budgets';
import { labelAt } from '../explain/labels';
import { isSpelled, keyOf } from '../keys';
import type {
  ClassMetadata,
  DeferredCall,
  Need,
  ContainerGap,
  Provider,
  Registration,
  Request,
  Selection,
} from '../model';
import type { ProgramRun } from './program-run';

/** A method that was taken off its object: `container.bind.bind(container)`, or the `bind` that a module is given. */
export function detachedMethod(owner: Handle, apply: (call: Call) => Value | undefined): Handle {
  const method: Handle = {
    kind: 'handle',
    apply,
    invoke(name, call) {
      if (name === 'call') return apply({ ...call, args: call.args.slice(1), items: call.items.slice(1) });
      return name === 'bind' && call.args.length <= 1 ? method : undefined;
    },
    escape: (gap) => owner.escape?.(gap),
  };
  return method;
}

export function isSureUnder(given: Conditions, { when, unless }: Registration): boolean {
  for (const removal of unless) if (!areExclusive(removal, given)) return false;
  return implies(given, when);
}

function isUnconditional({ when, unless }: Registration): boolean {
  return when.length === 0 && unless.length === 0;
}

function possibleUnder(given: Conditions, registrations: readonly Registration[]): Registration[] {
  return registrations.filter(
    ({ when, unless }) => !areExclusive(when, given) && !unless.some((removal) => implies(given, removal)),
  );
}

function hasOtherParent({ parent }: Registry, index: number, chain: readonly Registry[]): boolean {
  return parent !== chain[index + 1];
}

/** The symbol of the run-time answer to "is this key registered?". */
export function presenceSymbol(keyId: string): string {
  return `registered ${keyId}`;
}

/** A container that is a table which the program fills as it runs, with an optional parent. */
export abstract class Registry implements Handle {
  readonly kind = 'handle';
  /** Every registration that it ever had. */
  readonly history: Registration[] = [];
  readonly gaps: ContainerGap[] = [];
  readonly born: Conditions;
  readonly deferredCall?: DeferredCall;
  /** For the methods of the objects that it and its children built. */
  readonly methodSteps: StepBudget;
  parent?: Registry;
  protected table = new Map<string, Registration[]>();
  private changedAt = 0;
  private knownChain: readonly Registry[] = [this];
  private beforeTeardown?: Map<string, Registration[]>;
  private readonly unwritten = new Map<string, Registration>();

  /** `span` is where it is made; the library's own container has none. */
  constructor(
    readonly run: ProgramRun,
    readonly span?: Span,
  ) {
    this.born = span ? run.evaluator.path : [];
    this.deferredCall = span && run.deferredCall;
    this.methodSteps = new StepBudget(run.runtime, METHOD_STEPS);
    run.registries.push(this);
  }

  abstract select(need: Need, parent: Request | undefined, given: Conditions): Selection;
  abstract classMetadataOf(type: TypeScriptClass): ClassMetadata;
  abstract invoke(name: string, call: Call): Value | undefined;
  /** Whether it checks the needs of a singleton again that it has already built. */
  abstract readonly rechecksSingletons: boolean;

  /** What constraints can tell about a request. Requests with the same context share their nodes. */
  contextOf?(request: Request): string;

  /** The container that serves a registration's own needs, if that is not the one which was asked. */
  builderOf?(registration: Registration): Registry | undefined;

  /** Itself, then its parents. */
  chain(): readonly Registry[] {
    // The program may give any container on the chain another parent.
    if (this.knownChain.some(hasOtherParent)) {
      this.knownChain = [...reachable<Registry>([this], ({ parent }) => (parent ? [parent] : []))];
    }
    this.run.evaluator.charge(this.knownChain.length);
    return this.knownChain;
  }

  root(): Registry {
    return (this.parent && this.chain().at(-1)) ?? this;
  }

  /** When it or a parent last changed. */
  get version(): number {
    return this.parent
      ? this.chain().reduce((latest, { changedAt }) => Math.max(latest, changedAt), 0)
      : this.changedAt;
  }

  /** Its own present registrations of a key that can exist where `given` holds. The list may grow with the next `add`. */
  own(keyId: string, given: Conditions = ALWAYS): readonly Registration[] {
    const registrations = this.table.get(keyId);
    if (!registrations) return NONE;
    this.run.evaluator.charge(registrations.length);
    return registrations.every(isUnconditional) ? registrations : possibleUnder(given, registrations);
  }

  present(): Registration[] {
    const present: Registration[] = [];
    for (const registrations of this.table.values())
      for (const registration of registrations) present.push(registration);
    return present;
  }

  /** The registrations that a lookup sees, by container, nearest first. One that is surely there hides the parents'. */
  levels(keyId: string, given: Conditions, isChained = false): readonly (readonly Registration[])[] {
    let levels: readonly (readonly Registration[])[] = NONE;
    for (const registry of this.chain()) {
      const own = registry.own(keyId, given);
      if (own.length === 0) continue;
      levels = levels === NONE ? [own] : [...levels, own];
      if (isChained) continue;
      for (const registration of own) if (isSureUnder(given, registration)) return levels;
    }
    return levels;
  }

  /** Undefined if the token cannot be read, which leaves the container open. */
  add(token: Item, provider: Provider, call: Call | undefined, module?: Module): Registration | undefined {
    const { run } = this;
    const key = keyOf(token.value, token.span);
    if (!key) return void this.openForToken(token);
    const registration: Registration = {
      key,
      provider,
      call,
      module,
      token: token.value,
      registry: this,
      when: call ? run.conditionsOn(this) : ALWAYS,
      unless: NONE,
      madeAt: run.tick(),
      phase: run.phases.present,
      deferredCall: run.deferredCall,
      // Set by later calls; named here so that registrations keep one shape.
      scope: undefined,
      constraint: undefined,
      nodes: undefined,
    };
    append(this.table, key.id, registration);
    this.history.push(registration);
    // One that the container makes for itself changes no answer that it has given.
    if (call) this.touch();
    return registration;
  }

  /** Under run-time conditions, the registrations stay for the other runs. */
  remove(registrations: readonly Registration[], span: Span): void {
    const conditions = this.run.conditionsOn(this);
    for (const registration of registrations) {
      if (!implies(registration.when, conditions)) {
        registration.unless = [...registration.unless, conditions];
        continue;
      }
      registration.removedBy = span;
      this.drop(registration);
    }
    this.touch();
  }

  /** Empties the container. */
  tearDown(span: Span): void {
    if (this.present().length > 0) this.beforeTeardown = this.copyOfTable();
    this.remove(this.present(), span);
  }

  /** Restores a container that the program emptied at its end, since its factories ran before that. */
  undoTeardown(): void {
    if (!this.beforeTeardown || this.present().length > 0) return;
    this.table = this.beforeTeardown;
    this.touch();
  }

  /** Whether a placeholder registration equals the one that `add` would make now. */
  isAsNew(registration: Registration): boolean {
    return (
      registration.madeAt + 1 === this.run.now &&
      registration.when.length === 0 &&
      this.run.conditionsOn(this).length === 0 &&
      registration.deferredCall === this.run.deferredCall &&
      registration.phase === this.run.phases.present
    );
  }

  /** Removes a placeholder registration. */
  forget(registration: Registration): void {
    this.history.splice(this.history.lastIndexOf(registration), 1);
    this.drop(registration);
  }

  /** Whether a token is registered in any of some containers, as the program would learn it. */
  has(
    token: Item,
    registries: readonly Registry[],
    accepts: (registration: Registration) => boolean | undefined = () => true,
  ): Value {
    const need = this.run.needOf(token, { span: token.span, via: 'lookup' });
    const given = this.run.given();
    const found = registries
      .flatMap((registry) => registry.own(need.key.id, given))
      .filter((other) => accepts(other) !== false);
    if (found.some((registration) => isSureUnder(given, registration) && accepts(registration))) return constant(true);
    if (found.length === 0 && !need.gap && !this.gapFor(need, registries)) return constant(false);
    return {
      ...unknown(`only a run tells whether ${need.key.label} is there`, token.span),
      symbol: presenceSymbol(need.key.id),
    };
  }

  gapFor(need: Need, registries: readonly Registry[] = this.chain()): Gap | undefined {
    for (const { gaps } of registries)
      for (const containerGap of gaps) if (containerGap.mayBind(need)) return containerGap;
    return this.run.unreadSoFar();
  }

  escape(gap: Gap): void {
    const given = gap.span && this.run.libraryCalls.get(gap.span);
    if (!given) return this.open(gap);
    this.run.handOver(given);
    this.openForLibrary(gap);
  }

  open({ reason, span }: Gap, mayBind: ContainerGap['mayBind'] = () => true): void {
    if (!this.gaps.some((known) => known.span === span && known.reason === reason))
      this.gaps.push({ reason, span, mayBind });
  }

  /** For a module, container or list of providers that cannot be read. One that a library made has what it was made from. */
  openFor(source: Value, gap: Gap): void {
    if (source.kind !== 'library') return this.open(gap);
    for (let part: Value | undefined = source; part?.kind === 'library'; part = part.parent)
      this.run.handOver(part.call?.args ?? NONE);
    this.openForLibrary(gap);
  }

  /** A library can name its own tokens, those that anyone can spell, and those that it is handed. */
  openForLibrary(gap: Gap): void {
    this.open(gap, ({ token, key }) => !key.declaredAt || isSpelled(token) || this.run.isKnownToLibrary(token));
  }

  /** Does work for each thing that a call's first argument may be. */
  protected forEachToken({ items, span }: Call, work: (token: Item) => Value): Value {
    const first = items[0] ?? item(UNDEFINED, span);
    return first.value.kind === 'choice'
      ? this.run.evaluator.map(first.value, (value) => work({ ...first, value }))
      : work(first);
  }

  protected copyOfTable(): Map<string, Registration[]> {
    return new Map([...this.table].map(([id, registrations]) => [id, [...registrations]]));
  }

  protected touch(): void {
    this.changedAt = this.run.tick();
  }

  /** Serves a need without an entry in the table: by building its class, unless told otherwise. */
  protected onDemand(
    { token, key }: Need,
    provider: Provider = { kind: 'class', type: token },
    registry = this.root(),
  ): Selection {
    const registration = cached(registry.unwritten, key.id, (): Registration => ({
      key,
      token,
      provider,
      registry,
      when: [],
      unless: [],
      madeAt: 0,
    }));
    return { status: 'found', registrations: [registration] };
  }

  private drop(registration: Registration): void {
    const { id } = registration.key;
    const registrations = this.table.get(id) ?? [];
    this.run.evaluator.charge(registrations.length);
    this.table.set(
      id,
      registrations.filter((other) => other !== registration),
    );
  }

  private openForToken({ value, span }: Item): void {
    this.run.summarized.watch();
    const gap = {
      reason: `the token ${labelAt(this.run.evaluator.branches, span)} is not known, because ${gapOf(value).reason}`,
      span,
    };
    const parts = value.kind === 'unknown' ? value.template?.split(HOLE) : undefined;
    this.open(gap, ({ token }) => !parts || parts.every((part) => stringOf(token)?.includes(part)));
  }
}
