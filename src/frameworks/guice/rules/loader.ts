import { constantNameOf } from '../../../languages/jvm/runtime/values';
import { classOf } from '../../../languages/jvm/types';
import { append, lazy } from '../../../model/collections';
import { type Demand, lowestDemand } from '../../../model/wiring';
import type { BindingElement, Element, PrivateElement } from '../model';
import type { Problem } from '../read/inspector';
import type { GuiceKey } from '../keys';
import type { GuiceAnalysis } from '../read/analysis';
import { link } from './bindings';
import { viewsOf } from './collections';
import { areEqualObjects, clashOf, isSameBinding } from './duplicates';
import { Environment, type GuiceAnswer, type GuiceBinding, resolved } from './environment';
import type { Resolver } from './resolver';

const RESERVED =
  /^com\.google\.inject\.(AbstractModule|Binder|Binding|Injector|Key|MembersInjector|Module|Provider|Scope|Stage|TypeLiteral)$/;
const LOGGER = 'java.util.logging.Logger';

export interface Fault extends Problem {
  readonly demand: Demand;
  readonly key?: string;
}

/** Registers the explicit bindings of an injector and of its private modules, and finds those that clash. */
export class Loader {
  /** The injector itself first, and then its private modules from the outside in. */
  readonly environments: Environment[];
  readonly bindings: GuiceBinding[] = [];
  readonly faults: Fault[] = [];
  /** The private module behind each exposed key. */
  private readonly exposures = new Map<GuiceBinding, Environment>();

  constructor(
    top: Environment,
    private readonly resolver: Resolver,
    private readonly analysis: GuiceAnalysis,
    private readonly demand: Demand,
  ) {
    this.environments = [top];
    for (const home of this.environments) {
      for (const element of home.elements) {
        if (element.kind === 'binding') this.bind(element, home);
        else if (element.kind === 'private') this.environments.push(this.expose(element, home));
        else if (element.kind === 'problem') this.refuse(element, element.problem);
        else if (element.kind === 'scope') this.checkScope(element, home);
      }
      if (!home.isOpen) this.checkExposures(home);
    }
  }

  private refuse({ when, span }: Element, problem: Omit<Problem, 'span'>): void {
    this.faults.push({
      span,
      ...problem,
      demand: when.length > 0 ? lowestDemand(this.demand, 'possible') : this.demand,
    });
  }

  private checkScope(element: Extract<Element, { kind: 'scope' }>, { elements }: Environment): void {
    const first = elements.find(
      (other) => other.kind === 'scope' && other.annotation === element.annotation,
    ) as typeof element;
    if (first.when.length > 0 || !first.scope || !element.scope) return;
    const [before, now] = [first.scope, element.scope].map(constantNameOf);
    if (before && now ? before !== now : areEqualObjects(first.scope, element.scope) === false)
      this.refuse(element, {
        code: 'duplicate-binding',
        message: 'This annotation is already bound to another scope.',
        alsoAt: [first.span],
      });
  }

  private bind(element: BindingElement, home: Environment): void {
    const { key, into } = element;
    const isReserved =
      !key.declaredAt &&
      (RESERVED.test(classOf(key.type)?.qualifiedName ?? '') ||
        this.analysis.dialect.providedBy(key.type) !== undefined);
    if (!into && (key.id === LOGGER || isReserved)) {
      const code = key.id === LOGGER ? 'duplicate-binding' : 'invalid-binding';
      return this.refuse(element, { code, message: `Guice keeps ${key.label} to itself, so no module may bind it.` });
    }
    const binding = this.resolver.maker.fromElement(element, home);
    if (key.fallback) append(home.byFallbackKey, key.fallback.id, binding);
    if (!into || into.role) return this.register(binding, element);
    append(home.members, into.collection.key.id, binding);
    this.bindings.push(binding);
  }

  /** A binding that only repeats one that is there is dropped. */
  private register(binding: GuiceBinding, element: Element): void {
    const { key, home } = binding;
    for (const other of home.findAllExplicit(key.id)) {
      const source = this.exposures.get(other);
      if (source && home.chain.includes(source)) continue;
      const isSame = other.home === home && isSameBinding(other, binding);
      if (isSame === false) this.reportClash(other, binding, element);
      else if (!other.conditions?.length) return;
    }
    if (home.parent?.findJustInTime(key.id)?.kind === 'class') {
      const message = `${key.label} cannot be bound in a child injector, because its parent has already made it just in time.`;
      this.refuse(element, { code: 'duplicate-binding', message });
    }
    append(home.explicit, key.id, binding);
    for (const ancestor of home.parent?.chain ?? []) ancestor.banned.set(key.id, binding);
    this.bindings.push(binding);
  }

  private reportClash(other: GuiceBinding, binding: GuiceBinding, { span }: Element): void {
    this.faults.push({
      code: 'duplicate-binding',
      span,
      key: binding.key.label,
      message: `${binding.key.label} is ${describeClash(other, binding)}.`,
      notes: [{ text: 'The other binding. Modules.override can replace it.', span: other.span }],
      alsoAt: other.span && [other.span],
      demand: lowestDemand(clashOf(other, binding), this.demand),
    });
  }

  private expose({ elements }: PrivateElement, home: Environment): Environment {
    const inner = new Environment(elements, home, true);
    for (const element of elements) {
      if (
        element.kind !== 'expose' ||
        home.explicit.get(element.key.id)?.some((other) => this.exposures.get(other) === inner)
      )
        continue;
      const { key, span, module, when: conditions } = element;
      const unread: GuiceAnswer = {
        status: 'unknown',
        reason: 'no binding of it was read in the private module',
        span,
      };
      const points = lazy(() => {
        const own = this.ownBindings(inner, key);
        return [link(key, span, own ? resolved(own) : unread)];
      });
      const binding: GuiceBinding = {
        key,
        kind: 'alias',
        name: key.label,
        span,
        module,
        conditions,
        home,
        making: 'link',
        points,
      };
      this.exposures.set(binding, inner);
      this.register(binding, element);
    }
    return inner;
  }

  private checkExposures(home: Environment): void {
    for (const element of home.elements) {
      if (element.kind !== 'expose') continue;
      const { key } = element;
      // A library may have installed the module in a private binder.
      if (
        home.isPrivate
          ? (this.ownBindings(home, key) ?? this.resolver.unknownBindings.hiding(home.bindingGaps, key))
          : home.bindingGaps.some(({ kind }) => kind !== 'key')
      )
        continue;
      const why = home.isPrivate
        ? 'this private module does not bind it explicitly'
        : 'its module is not installed in a private one';
      this.refuse(element, { code: 'invalid-binding', message: `${key.label} is exposed, but ${why}.` });
    }
  }

  private ownBindings(home: Environment, key: GuiceKey): readonly GuiceBinding[] | undefined {
    const keys = [key, ...viewsOf(key, this.analysis).map((view) => view.key)];
    return keys.map(({ id }) => home.explicit.get(id) ?? home.byFallbackKey.get(id)).find(Boolean);
  }
}

function describeClash(other: GuiceBinding, { span, module, home }: GuiceBinding): string {
  if (other.span === span && other.module !== module)
    return `bound twice, because two objects of ${module?.name} are installed`;
  if (other.module && other.module.name !== module?.name) return `already bound in ${other.module.name}`;
  return other.home === home ? 'already bound with another target or scope' : 'already bound by the parent injector';
}
