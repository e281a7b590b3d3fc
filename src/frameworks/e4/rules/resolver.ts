import type { Value } from '../../../evaluator/values';
import type { Resolution } from '../../../graph/wiring';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { classOfValue } from '../../../languages/jvm/runtime/values';
import { classOf } from '../../../languages/jvm/types';
import { cached } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Gap, Key } from '../../../model/wiring';
import { type Absence, answerAbsence } from './absence';
import type { Context } from '../read/context';
import { fits, isFunction } from './assignability';
import { Injector } from './injector';
import {
  type Entry,
  type InjectorBinding,
  type Node,
  type Point,
  type Request,
  type Run,
  type Scope,
  served,
} from '../model';
import { ACTIVE, CONTEXT, CREATABLE } from '../names';
import { isPlatformKey, supplierOf } from './platform';
import type { Explorer } from '../read/explorer';
import { requestForType } from '../read/requests';

export type Outcome = Resolution<Node> | Absence;

export function fails(outcome: Outcome): boolean {
  return outcome.status === 'absent' || (outcome.status === 'resolved' && outcome.bindings.some((node) => node.fails));
}

/** Finds what serves a request in one run, in e4's order: a supplier, the contexts, the injector's bindings, `@Creatable`. */
export class Resolver {
  readonly injector: Injector;
  private readonly values = new Map<Entry, Map<Context | undefined, Node>>();
  private readonly aliases = new Map<Node, Map<Span, Node>>();
  private readonly supplied = new Map<string, Node>();
  private readonly makers = new Map<Value, Node>();

  constructor(
    private readonly explorer: Explorer,
    readonly run: Run,
  ) {
    this.injector = new Injector(explorer.runtime, this);
  }

  /** Grows whenever a request could get another outcome. */
  changes(): number {
    return this.explorer.changes;
  }

  resolve(request: Request, scope: Scope): Outcome {
    const { name, type, key } = request;
    const { isInWorkbench } = scope.context;
    const supplier = isInWorkbench ? supplierOf(this.explorer.java, request) : undefined;
    if (supplier && !(supplier === 'Service' && key.declaredAt))
      return served(this.library({ id: supplier, label: `@${supplier}` }));
    if (name === undefined)
      return { status: 'unknown', reason: 'its name is not a constant that can be read', span: request.variable?.span };
    const context = request.variable?.annotation(ACTIVE) ? scope.context.activeLeaf : scope.context;
    if (name === CONTEXT) return served(this.library(key, scope.staticContext ?? context));

    const entries = this.entriesOf(name, { ...scope, context });
    const fitting = entries.filter((entry) =>
      fits((isFunction(entry.value) && this.nodeOf(entry, scope).value) || entry.value, type),
    );
    const platform =
      isInWorkbench && isPlatformKey(request) ? [this.library(request.isNamed ? { id: name, label: name } : key)] : [];
    if (fitting.length + platform.length > 0)
      return served(...platform, ...fitting.map((entry) => this.nodeOf(entry, scope)));
    const node = entries.length > 0 ? undefined : (this.bound(request, scope) ?? this.created(request, scope));
    if (node) return served(node);
    const assumed = isInWorkbench ? this.explorer.assumed(request) : [];
    if (assumed.length > 0) return served(...assumed.map((entry) => this.nodeOf(entry, scope)));
    return request.isOptional ? served() : { status: 'absent', misfit: entries[0], gap: gapOf(scope) };
  }

  /** `Provider.get` looks up the class whatever the point's name, and builds it even if it is not `@Creatable`. */
  resolveProvider(request: Request, scope: Scope): Outcome {
    const target = this.bindingOf(request)?.implementation?.rawType ?? request.type;
    const outcome = this.resolve(requestForType(target, request.consumer), scope);
    const declaration = classOf(target);
    return outcome.status === 'absent' && declaration?.isInWorkspace && !declaration.isAbstract
      ? served(this.injector.make(declaration, scope))
      : outcome;
  }

  /** `make` takes a binding into account, but no context's value. */
  resolveMake(request: Request, declaration: JavaClass, scope: Scope): Outcome {
    const node =
      this.bound(request, scope) ?? (declaration.isInterface ? undefined : this.injector.make(declaration, scope));
    if (node?.value) this.makers.set(node.value, node);
    return node ? served(node) : { status: 'absent', gap: gapOf(scope) };
  }

  answer(outcome: Outcome, request: Request, scope: Scope): Resolution<Node> {
    return outcome.status === 'absent' ? answerAbsence(this.explorer.java, outcome, request, scope, this.run) : outcome;
  }

  plainValueOf(entry: Entry): Node | undefined {
    return isFunction(entry.value) ? undefined : this.nodeOf(entry, { context: entry.context });
  }

  /** A context function is computed once for each context that asks. */
  nodeOf(entry: Entry, scope: Scope): Node {
    const asking = isFunction(entry.value) ? scope.context : undefined;
    const nodes = cached(this.values, entry, () => new Map<Context | undefined, Node>());
    const known = nodes.get(asking);
    if (known) return known;
    const { key, span, value, when, context, isAssumed } = entry;
    const declaration = classOfValue(value);
    const node: Node = {
      key,
      span,
      kind: 'value',
      name: declaration?.name ?? key.label,
      definition: declaration?.declaredAt,
      module: context.module,
      conditions: when,
      assumed: isAssumed,
      selfStarting: !key.declaredAt,
      points: [],
    };
    nodes.set(asking, node);
    const { result, lookups } = asking ? this.explorer.compute(entry, asking, this) : { result: value, lookups: [] };
    const maker = this.makers.get(result) ?? this.explorer.madeBy(result, this);
    const others = lookups.filter((lookup) => lookup.key.id !== maker?.key.id);
    node.points.push(...(maker ? [linkTo(maker, span)] : []), ...others);
    return Object.assign(node, { value: result, kind: maker ? 'alias' : asking ? 'method' : 'value' });
  }

  private entriesOf(name: string, { context, staticContext }: Scope): Entry[] {
    const { path } = this.explorer.runtime.evaluator;
    const first = staticContext?.find(name, path) ?? [];
    return first.length > 0 ? first : context.find(name, path);
  }

  /** A binding with another name, or with none, serves when no binding has the point's. */
  private bindingOf({ type, name, isNamed }: Request): InjectorBinding | undefined {
    const candidates = this.run.bindings.filter(({ bound }) => bound.isSame(classOf(type)));
    return candidates.findLast((binding) => binding.name === (isNamed ? name : undefined)) ?? candidates.at(-1);
  }

  private bound(request: Request, scope: Scope): Node | undefined {
    const binding = this.bindingOf(request);
    if (!binding) return undefined;
    const { bound, implementation = bound, span } = binding;
    const target = this.injector.make(implementation, scope);
    const { key } = requestForType(bound.rawType, bound);
    return cached(
      cached(this.aliases, target, () => new Map<Span, Node>()),
      span,
      (): Node => ({
        key,
        span,
        kind: 'alias',
        name: key.label,
        points: [linkTo(target, span)],
        value: target.value,
        fails: target.fails,
      }),
    );
  }

  private created({ type, isOptional }: Request, scope: Scope): Node | undefined {
    const declaration = classOf(type);
    return !isOptional && declaration?.annotation(CREATABLE) && !declaration.isAbstract
      ? this.injector.make(declaration, scope)
      : undefined;
  }

  private library(key: Key, context?: Context): Node {
    return cached(this.supplied, `${key.id} ${context?.module.id ?? ''}`, (): Node => ({
      key,
      kind: 'library',
      name: key.label,
      library: 'the Eclipse platform',
      module: context?.module,
      value: context,
      points: [],
    }));
  }
}

function linkTo(target: Node, span: Span): Point {
  return { key: target.key, span, via: 'link', answer: () => served(target) };
}

function gapOf({ context, staticContext }: Scope): Gap | undefined {
  return [...(staticContext?.chain ?? []), ...context.chain].find(({ gap }) => gap)?.gap;
}
