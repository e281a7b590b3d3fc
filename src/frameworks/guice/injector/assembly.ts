import type { Root } from '../../../graph/wiring';
import type { JavaMethod } from '../../../languages/java/members';
import { type ClassType, isClass } from '../../../languages/java/types';
import { append, cached, lazy } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { type Demand, type Gap, lowestDemand } from '../../../model/wiring';
import { INJECTOR } from '../api/injector-handle';
import { SINGLETON } from '../dialect';
import type { BindingElement, Element, InjectorRecord, PrivateElement, Use } from '../elements';
import type { Problem } from '../inspector';
import { type GuiceKey, isUnread, keyOf } from '../keys';
import type { FoundInjector } from '../reader';
import { link } from './bindings';
import { viewsOf } from './collections';
import { clashOf, isSameBinding } from './duplicates';
import { Environment, type GuiceAnswer, type GuiceBinding, type GuicePoint, resolved } from './environment';
import { Resolver } from './resolver';

const RESERVED = [
  'AbstractModule',
  'Binder',
  'Binding',
  'Injector',
  'Key',
  'MembersInjector',
  'Module',
  'Provider',
  'Scope',
  'Stage',
  'TypeLiteral',
].map((name) => `com.google.inject.${name}`);
const LOGGER = 'java.util.logging.Logger';

/** Something that is built while the program runs: a binding, or one point of it. */
export interface Step {
  readonly binding: GuiceBinding;
  readonly point?: GuicePoint;
  readonly demand: Demand;
}

export interface Fault extends Problem {
  readonly demand: Demand;
  readonly key?: string;
}

/** The code that asks an injector for objects, and what it has asked for so far. */
interface Entry {
  readonly binding: GuiceBinding;
  readonly points: GuicePoint[];
}

/** Puts an injector together in Guice's order: bindings, private modules, validation, eager objects, and then what the program asks. */
export class Assembly {
  readonly resolver: Resolver;
  readonly roots: Root<GuiceBinding>[] = [];
  readonly steps: Step[] = [];
  readonly faults: Fault[] = [];
  readonly gaps: Gap[] = [];
  readonly environments: Environment[] = [];
  private readonly answers = new Map<GuiceBinding, Map<GuicePoint, GuiceAnswer>>();
  private readonly entries = new Map<Environment, Map<string, Entry>>();
  /** The private module behind each exposed key. */
  private readonly exposures = new Map<GuiceBinding, Environment>();
  /** The constructors and provider methods whose objects are given the injector itself. */
  private readonly holders = new Map<JavaMethod, Environment>();
  /** Methods that the program surely calls on objects from the injector. */
  readonly called = new Set<JavaMethod>();

  constructor(private readonly found: FoundInjector) {
    this.resolver = new Resolver(found);
    this.create(found.record, undefined, 'certain');
    for (const [maker, home] of this.holders) {
      for (const { method, uses } of found.reader.heldInjectors.usesOf(maker)) {
        const limit = lowestDemand(this.called.has(method) && !home.isOpen ? 'certain' : 'possible', found.record.demand);
        for (const use of uses) this.apply(use, home, limit);
      }
    }
  }

  answerOf(point: GuicePoint, consumer: GuiceBinding): GuiceAnswer {
    return this.answers.get(consumer)?.get(point) ?? this.resolver.answer(point, consumer.home);
  }

  private create(record: InjectorRecord, parent: Environment | undefined, limit: Demand): void {
    const sure = lowestDemand(record.demand, limit);
    const top = new Environment(record.elements, parent);
    const made = [top];
    const bindings: GuiceBinding[] = [];
    for (const environment of made) made.push(...this.load(environment, bindings, sure));
    this.environments.push(...made);

    // A module that was not read may replace or supply anything.
    const demand = top.isOpen ? lowestDemand(sure, 'possible') : sure;
    const requests = made.flatMap((home) => home.elements.flatMap((element) => this.requestOf(element, home) ?? []));
    for (const binding of [...bindings, ...requests]) this.roots.push({ binding, demand });
    const reached = this.settle([...bindings, ...requests]);
    if (record.stage !== 'TOOL') {
      const isEager = ({ scoping, home }: GuiceBinding): boolean =>
        scoping?.id === SINGLETON && made.includes(home) && (record.stage === 'PRODUCTION' || scoping.isEager === true);
      const eager = made.flatMap((environment) => reached.filter((binding) => binding.home === environment && isEager(binding)));
      for (const binding of [...requests, ...bindings.filter(({ making }) => making === 'instance'), ...eager])
        this.steps.push({ binding, demand });
    }
    for (const use of record.uses) this.apply(use, top, demand);
  }

  /** Registers an injector's own bindings, and gives the injectors of its private modules. */
  private load(home: Environment, bindings: GuiceBinding[], demand: Demand): Environment[] {
    const inner: Environment[] = [];
    for (const element of home.elements) {
      if (element.kind === 'binding') bindings.push(...this.bind(element, home, demand));
      else if (element.kind === 'private') inner.push(this.expose(element, home, bindings, demand));
      else if (element.kind === 'blind') this.gaps.push(element.spot.gap);
      else if (element.kind === 'problem') this.faults.push({ ...element.problem, demand: demandUnder(element, demand) });
    }
    for (const element of home.isPrivate ? home.elements : []) {
      if (
        element.kind !== 'expose' ||
        this.ownBindings(home, element.key).length > 0 ||
        this.resolver.blindSpots.hiding(home.spots, element.key) ||
        home.isOpen
      )
        continue;
      const message = `${element.key.label} is exposed, but this private module does not bind it explicitly.`;
      this.faults.push({
        code: 'invalid-binding',
        span: element.span,
        key: element.key.label,
        message,
        demand: demandUnder(element, demand),
      });
    }
    return inner;
  }

  private bind(element: BindingElement, home: Environment, demand: Demand): GuiceBinding[] {
    const { key, into, span } = element;
    if (!into && (isClass(key.type, ...RESERVED) || key.id === LOGGER)) {
      const code = key.id === LOGGER ? 'duplicate-binding' : 'invalid-binding';
      this.faults.push({
        code,
        span,
        message: `Guice keeps ${key.label} to itself, so no module may bind it.`,
        demand: demandUnder(element, demand),
      });
      return [];
    }
    const binding = this.resolver.maker.fromElement(element, home);
    if (key.fallback) append(home.doubtful, key.fallback.id, binding);
    if (!into || into.role) return this.register(binding, home, demand) ? [binding] : [];
    append(home.members, into.collection.key.id, binding);
    return [binding];
  }

  /** False if the binding only repeats one that is there. */
  private register(binding: GuiceBinding, home: Environment, demand: Demand): boolean {
    const { key, span } = binding;
    for (const other of home.chain.flatMap(({ explicit }) => explicit.get(key.id) ?? [])) {
      if (this.exposedFrom(other, home)) continue;
      const isSame = other.home === home && isSameBinding(other, binding);
      if (isSame !== false && !other.conditions?.length) return false;
      if (isSame !== false || !span) continue;
      const where =
        other.module && other.module.name !== binding.module?.name
          ? `in ${other.module.name}`
          : other.home === home
            ? 'with another target or scope'
            : 'by the parent injector';
      const message =
        other.span === span
          ? `${key.label} is bound twice, because two objects of ${binding.module?.name} are installed.`
          : `${key.label} is already bound ${where}.`;
      const notes = [{ text: 'The other binding. Modules.override can replace it.', span: other.span }];
      this.faults.push({
        code: 'duplicate-binding',
        span,
        key: key.label,
        message,
        notes,
        alsoAt: other.span && [other.span],
        demand: lowestDemand(clashOf(other, binding), demand),
      });
    }
    const early = home.parent?.findJustInTime(key.id);
    if (early?.kind === 'class' && span) {
      const message = `${key.label} cannot be bound in a child injector, because its parent has already made it just in time.`;
      this.faults.push({
        code: 'duplicate-binding',
        span,
        key: key.label,
        message,
        demand: binding.conditions?.length ? lowestDemand(demand, 'possible') : demand,
      });
    }
    append(home.explicit, key.id, binding);
    for (const ancestor of home.chain.slice(1)) ancestor.banned.set(key.id, binding);
    return true;
  }

  /** The binding only exposes what this private module, or one around it, binds. */
  private exposedFrom(binding: GuiceBinding, home: Environment): boolean {
    const source = this.exposures.get(binding);
    return source !== undefined && home.chain.includes(source);
  }

  private expose({ elements }: PrivateElement, home: Environment, bindings: GuiceBinding[], demand: Demand): Environment {
    const inner = new Environment(elements, home, true);
    for (const element of elements) {
      if (element.kind !== 'expose' || home.explicit.get(element.key.id)?.some((other) => this.exposures.get(other) === inner)) continue;
      const { key, span, module, when: conditions } = element;
      const points = lazy(() => {
        const own = this.ownBindings(inner, key);
        return [
          link(
            key,
            span,
            own.length > 0 ? resolved(own) : { status: 'unknown', reason: 'no binding of it was read in the private module', span },
          ),
        ];
      });
      const binding: GuiceBinding = { key, kind: 'alias', name: key.label, span, module, conditions, home, making: 'link', points };
      this.exposures.set(binding, inner);
      if (this.register(binding, home, demand)) bindings.push(binding);
    }
    return inner;
  }

  private ownBindings(home: Environment, key: GuiceKey): readonly GuiceBinding[] {
    const keys = [key, ...viewsOf(key, this.found.reader.api).map((view) => view.key)];
    return keys.map(({ id }) => home.explicit.get(id) ?? home.doubtful.get(id)).find(Boolean) ?? [];
  }

  /** The consumer for what a module asks of the injector. */
  private requestOf(element: Element, home: Environment): GuiceBinding | undefined {
    const { span, module, when: conditions } = element;
    if (element.kind === 'inject') return { ...this.membersEntry(element.type, span, home, element.isStatic), module, conditions };
    if (element.kind !== 'require') return undefined;
    const points: GuicePoint[] = [{ key: element.key, span, via: 'lookup', deferred: true }];
    return { ...this.entry(module?.name ?? this.found.name, span, home, points), module, conditions };
  }

  private apply(use: Use, home: Environment, limit: Demand): void {
    const { span } = use;
    const demand = lowestDemand(use.demand, limit);
    if (use.kind === 'child') return this.create(use.injector, home, demand);
    if (use.kind === 'call') {
      if (demand === 'certain') this.called.add(use.method);
    } else if (use.kind === 'members') {
      const binding = this.membersEntry(use.type, span, home, false);
      this.roots.push({ binding, demand });
      this.steps.push({ binding, demand });
      this.settle([binding]);
    } else if (use.kind === 'escape' || isUnread(use.key)) {
      this.gaps.push(use.kind === 'escape' ? use.gap : { reason: 'it is asked for a key that is computed at run time', span });
    } else {
      this.lookUp({ key: use.key, span, via: 'lookup', deferred: !use.builds, demand }, use.caller, home);
    }
  }

  private lookUp(point: GuicePoint, caller: string, home: Environment): void {
    const { binding, points } = cached(
      cached(this.entries, home, () => new Map<string, Entry>()),
      caller,
      () => {
        const asked: GuicePoint[] = [];
        const entry = this.entry(caller, point.span, home, asked);
        this.roots.push({ binding: entry, demand: 'certain' });
        return { binding: entry, points: asked };
      },
    );
    const { demand = 'certain', deferred, key, span } = point;
    if (points.some((other) => other.span === span && other.key.id === key.id && other.demand === demand && other.deferred === deferred))
      return;
    points.push(point);
    if (!deferred) this.steps.push({ binding, point, demand });
    const answer = this.resolver.answer(point, home);
    cached(this.answers, binding, () => new Map()).set(point, answer);
    if (answer.status === 'resolved') this.settle(answer.bindings);
  }

  private membersEntry(type: ClassType, span: Span, home: Environment, isStatic: boolean): GuiceBinding {
    const { inspector } = this.found.reader;
    const { dependencies, problems } = isStatic ? inspector.staticMembersOf(type.declaration) : inspector.membersOf(type);
    return { ...this.entry(type.declaration.name, span, home, dependencies), problems, definition: type.declaration.declaredAt };
  }

  private entry(name: string, span: Span, home: Environment, points: readonly GuicePoint[]): GuiceBinding {
    const key = { ...keyOf(this.found.reader.api.classNamed('java.lang.Void').rawType), id: `entry ${name}`, label: name };
    return { key, kind: 'entry', name, span, home, making: 'gathering', points: () => points };
  }

  /** Answers the points of some bindings and of all that they lead to, and gives the bindings that were new. */
  private settle(starts: readonly GuiceBinding[]): GuiceBinding[] {
    const fresh = new Set(starts.filter((binding) => !this.answers.has(binding)));
    for (const binding of fresh) {
      const answers = new Map<GuicePoint, GuiceAnswer>();
      this.answers.set(binding, answers);
      for (const point of binding.points()) {
        const answer = this.resolver.answer(point, binding.home);
        answers.set(point, answer);
        if (binding.maker && isClass(point.key.type, INJECTOR) && this.found.role !== 'library' && !this.holders.has(binding.maker))
          this.holders.set(binding.maker, binding.home);
        for (const target of answer.status === 'resolved' ? answer.bindings : []) if (!this.answers.has(target)) fresh.add(target);
      }
    }
    return [...fresh];
  }
}

function demandUnder({ when }: Element, demand: Demand): Demand {
  return when.length > 0 ? lowestDemand(demand, 'possible') : demand;
}
