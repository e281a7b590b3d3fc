import { type Value, callWith, unknown } from '../../../evaluator/values';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaField, JavaMethod, JavaParameter } from '../../../languages/jvm/members';
import type { JavaRuntime } from '../../../languages/jvm/runtime/runtime';
import type { JavaObject } from '../../../languages/jvm/runtime/values';
import { lazy } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Demand } from '../../../model/wiring';
import { INJECT, SINGLETON, POST_CONSTRUCT } from '../../shared/jvm/jsr330';
import { unusableClass } from '../explain/explain';
import type { Node, Point, Request, Scope } from '../model';
import { CREATABLE } from '../names';
import {
  injectedFields,
  isConstructible,
  keyOfClass,
  markedMethods,
  requestOf,
  usableConstructors,
} from '../read/requests';
import { type Outcome, type Resolver, fails } from './resolver';

/** A point with what was found for it; a provider's has no outcome until it is asked. */
interface Filled {
  readonly point: Point;
  readonly outcome?: Outcome;
  readonly value: Value;
}

interface Made {
  readonly node: Node;
  readonly servers: readonly Node[];
  changes: number;
}

/** Does what e4's injector does, at the moment it is called: chooses a constructor, fills the members, and runs their code. */
export class Injector {
  private readonly singletons = new Map<string, Node>();
  private readonly unfinished = new Map<string, Node>();
  private readonly made = new Map<string, Made>();

  constructor(
    private readonly runtime: JavaRuntime,
    private readonly resolver: Resolver,
  ) {}

  /** `ContextInjectionFactory.make`. A class that is met again while it is being made closes a cycle. */
  make(declaration: JavaClass, scope: Scope): Node {
    const known = this.singletons.get(declaration.id) ?? this.unfinished.get(declaration.id);
    if (known) return known;
    const id = [declaration.id, scope.context.module.id, scope.staticContext?.module.id].join(' ');
    const earlier = this.made.get(id);
    const changes = this.resolver.changes();
    if (earlier?.changes === changes) return earlier.node;

    const object = this.runtime.someObject(declaration);
    const fresh = this.nodeOf(declaration, scope, object);
    this.unfinished.set(declaration.id, fresh);
    const filled = [
      ...this.construct(fresh, declaration, scope, object),
      ...this.fillMembers(declaration, scope, object),
    ];
    this.unfinished.delete(declaration.id);
    finish(fresh, filled);

    const servers = filled.flatMap(({ outcome }) => (outcome?.status === 'resolved' ? outcome.bindings : []));
    const isAsBefore =
      earlier?.servers.length === servers.length && earlier.servers.every((server, index) => server === servers[index]);
    const node =
      isAsBefore && !fresh.fails && !earlier.node.fails ? Object.assign(earlier.node, { value: object }) : fresh;
    this.made.set(id, { node, servers, changes });
    if (node.scope && !node.fails) this.singletons.set(declaration.id, node);
    return node;
  }

  /** `ContextInjectionFactory.inject` */
  inject(declaration: JavaClass, scope: Scope, object: JavaObject): Node {
    return finish(this.nodeOf(declaration, scope, object), this.fillMembers(declaration, scope, object));
  }

  /** `ContextInjectionFactory.invoke`: the points of the first method that can be served, or else of the nearest miss. */
  invoke(
    methods: readonly JavaMethod[],
    declaration: JavaClass,
    scope: Scope,
    object?: JavaObject,
    demand?: Demand,
  ): Point[] {
    const { method, filled } = this.choose(methods, declaration, scope);
    if (method && object) this.run(method, filled, scope, object);
    return filled.map(({ point }) => (demand ? { ...point, demand } : point));
  }

  private nodeOf(built: JavaClass, { context }: Scope, value: Value): Node {
    return {
      key: keyOfClass(built),
      kind: 'class',
      name: built.name,
      span: built.declaredAt,
      built,
      value,
      points: [],
      library: built.library,
      module: context.module,
      scope: built.annotation(...SINGLETON) && '@Singleton',
      implicit: !built.annotation(CREATABLE),
    };
  }

  private construct(node: Node, declaration: JavaClass, scope: Scope, object: JavaObject): Filled[] {
    if (!declaration.isInWorkspace || declaration.damage) return [];
    if (!isConstructible(declaration)) {
      node.fault = unusableClass(this.runtime.program, declaration);
      return [];
    }
    const { method, filled } = this.choose(usableConstructors(declaration), declaration, scope);
    if (method) this.run(method, filled, scope, object);
    return filled;
  }

  private choose(
    methods: readonly JavaMethod[],
    consumer: JavaClass,
    scope: Scope,
  ): { method?: JavaMethod; filled: Filled[] } {
    let nearest: { method?: JavaMethod; filled: Filled[] } = { filled: [] };
    for (const method of methods) {
      const filled = method.parameters.map((parameter) => this.fill(parameter, consumer, scope));
      if (failuresIn(filled) === 0) return { method, filled };
      if (!nearest.method || failuresIn(filled) <= failuresIn(nearest.filled)) nearest = { method, filled };
    }
    return nearest;
  }

  /** All fields and methods are resolved before the first is injected; `@PostConstruct` sees what those did. */
  private fillMembers(declaration: JavaClass, scope: Scope, object: JavaObject): Filled[] {
    const fillAll = (method: JavaMethod): Filled[] =>
      method.parameters.map((parameter) => this.fill(parameter, declaration, scope));
    const fields = injectedFields(declaration).map((field) => ({
      field,
      filled: this.fill(field, declaration, scope),
    }));
    const methods = markedMethods(declaration, (method) => method.annotation(...INJECT)).map((method) => ({
      method,
      filled: fillAll(method),
    }));
    if (this.runsCodeIn(scope)) {
      for (const { field, filled } of fields) this.runtime.dispatch.writeField(field, object, filled.value, field.span);
    }
    for (const { method, filled } of methods) this.run(method, filled, scope, object);
    const afterwards = markedMethods(declaration, (method) => method.annotation(...POST_CONSTRUCT)).flatMap(
      (method) => {
        const filled = fillAll(method);
        this.run(method, filled, scope, object);
        return filled;
      },
    );
    return [...[...fields, ...methods].flatMap(({ filled }) => filled), ...afterwards];
  }

  private fill(variable: JavaField | JavaParameter, consumer: JavaClass, scope: Scope): Filled {
    const request = requestOf(variable, consumer);
    const { resolver } = this;
    // A subclass or a constructor that was cut off may be the one that counts.
    const demand = consumer.lineage.some(({ damage }) => damage) ? 'none' : undefined;
    const place = {
      key: request.key,
      span: variable.span,
      name: variable.name,
      variable,
      optional: request.isOptional,
      demand,
      via: variable.kind === 'field' ? 'field' : variable.method.isConstructor ? 'constructor' : 'method',
    } as const;
    if (request.isProvider) return this.provide(place, request, scope);
    const outcome = resolver.resolve(request, scope);
    return {
      point: { ...place, answer: lazy(() => resolver.answer(outcome, request, scope)) },
      outcome,
      value: valueOf(outcome, request, place.span),
    };
  }

  /** A provider fails only when it is asked, and closes a cycle only if that is while its consumer is being made. */
  private provide(place: Omit<Point, 'answer'>, request: Request, scope: Scope): Filled {
    const {
      resolver,
      runtime: { evaluator },
    } = this;
    let outcome: Outcome | undefined;
    const point: Point = {
      ...place,
      deferred: true,
      demand: place.demand ?? 'possible',
      answer: lazy(() => resolver.answer(outcome ?? resolver.resolveProvider(request, scope), request, scope)),
    };
    const get = (): Value => {
      const isSure = evaluator.path.length === 0 && !evaluator.isCaught;
      if (isSure) Object.assign(point, { demand: place.demand, deferred: !this.unfinished.has(request.consumer.id) });
      const found = resolver.resolveProvider(request, scope);
      outcome ??= found;
      return valueOf(found, request, place.span);
    };
    return { point, value: { kind: 'handle', invoke: (name) => (name === 'get' ? get() : undefined) } };
  }

  /** Code of the workbench's objects is explored by itself, since the order in which it runs is not known. */
  private runsCodeIn({ context }: Scope): boolean {
    return !context.isInWorkbench;
  }

  private run(method: JavaMethod, filled: readonly Filled[], scope: Scope, object: JavaObject): void {
    if (!this.runsCodeIn(scope)) return;
    const { calls, evaluator } = this.runtime;
    const call = callWith(
      filled.map(({ value }) => value),
      method.nameSpan,
    );
    const mayBeSkipped = filled.some(
      ({ point, outcome }) => point.optional && outcome?.status === 'resolved' && outcome.bindings.length === 0,
    );
    if (method.isConstructor) calls.construct(object, method.owner, call, method);
    else if (mayBeSkipped) evaluator.maybe(`${method.name} is called`, () => calls.callMethod(method, object, call));
    else calls.callMethod(method, object, call);
  }
}

function valueOf(outcome: Outcome, { key, type }: Request, span: Span): Value {
  const [only, other] = outcome.status === 'resolved' ? outcome.bindings : [];
  return (!other && only?.value) || unknown(`${key.label} is injected`, span, type);
}

function failuresIn(filled: readonly Filled[]): number {
  return filled.filter(({ outcome }) => outcome && fails(outcome)).length;
}

function finish(node: Node, filled: readonly Filled[]): Node {
  node.points.push(...filled.map(({ point }) => point));
  node.fails = node.fault !== undefined || failuresIn(filled) > 0;
  return node;
}
