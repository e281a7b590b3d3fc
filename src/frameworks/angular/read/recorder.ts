import type { Activation } from '../../../evaluator/evaluator';
import {
  booleanOf,
  type Call,
  callWith,
  type FunctionValue,
  gapOf,
  isNullish,
  isOpaque,
  item,
  type Item,
  type LibraryCall,
  numberOf,
  UNDEFINED,
  unknownFrom,
  type Value,
} from '../../../evaluator/values';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { cached } from '../../../model/collections';
import { type Condition, type Conditions, implies, includesCondition, without } from '../../../model/condition';
import type { Span } from '../../../model/span';
import type { Demand, Gap } from '../../../model/wiring';
import { CallBudget } from '../../shared/ecmascript/call-budget';
import {
  type AngularKey,
  type AngularRuntime,
  type Bootstrap,
  CORE,
  type InjectorRef,
  type Modifiers,
  type Request,
} from '../model';
import { keyOf } from './keys';
import { leavesOf, optionOf } from './metadata';
import { INJECTS, WIRES } from './uses';

/** A component that is created by a call. */
export interface Creation {
  readonly type: TypeScriptClass;
  readonly span: Span;
  readonly demand: Demand;
  /** It is put in the caller's own view container, with that container's injector. */
  readonly isAnchored: boolean;
  /** The dialog service that opens it. */
  readonly opener?: AngularKey;
}

/** What a piece of code asks of Angular when it runs. */
export class Recording {
  readonly requests: Request[] = [];
  readonly bootstraps: Bootstrap[] = [];
  /** The URLs that it surely navigates to. */
  readonly urls: string[] = [];
  readonly created: Creation[] = [];
  result: Value = UNDEFINED;
  /** It is an interceptor that hands the request to the next one before it returns. */
  passesOn = false;
}

/** The circumstances under which code runs. */
export interface Context {
  readonly recording: Recording;
  /** What `inject()` asks. Outside an injection context, the words for where that is: "in ngOnInit". */
  readonly injector: InjectorRef | string;
  /** The consumer already exists. */
  readonly isLate?: boolean;
  readonly demand?: Demand;
  readonly through?: Request['through'];
}

/** The values of `InjectFlags`, which Angular had until version 20. */
export const INJECT_FLAGS = { Default: 0, Host: 1, Self: 2, SkipSelf: 4, Optional: 8 } as const;

/**
 * On the evaluator's path while the context is in force. A top-level constant is computed on first use, on a path of its own, and
 * what it asks for is not the business of the consumer that happened to use it.
 */
const IN_CONTEXT: Condition = { id: 'angular context', holds: true, text: 'it runs' };

/** A consumer's own code and its direct helpers are followed whatever they cost. */
const FOLLOWED_CALLS = 3;

/** Keeps the present injection context, and notes the lookups that are made in it. */
export class Recorder {
  /** Where a budget ended a run, so that the lookups after that place are lost. */
  readonly cutShort: Gap[] = [];
  private context?: Context;
  /** The depth of the evaluator's call stack at which the context began. */
  private depth = 0;
  readonly budget: CallBudget;
  /** The running functions that have passed an `await`, with the paths on which they did. */
  private readonly suspended = new WeakMap<Activation, Conditions[]>();

  constructor(
    private readonly runtime: AngularRuntime,
    program: TypeScriptProgram,
  ) {
    this.budget = new CallBudget(runtime, program, INJECTS);
  }

  get recording(): Recording | undefined {
    return this.context?.recording;
  }

  /** What must hold for the present code to run. */
  get conditions(): Conditions {
    return without(this.runtime.evaluator.path, [IN_CONTEXT]);
  }

  get demand(): Demand {
    if (this.runtime.evaluator.isCaught) return 'none';
    return this.context?.demand ?? (this.conditions.length > 0 ? 'possible' : 'certain');
  }

  /** The class that is surely being constructed, if any is. */
  get constructing(): TypeScriptClass | undefined {
    const { injector, isLate } = this.present() ?? {};
    const isSure = !isLate && this.demand === 'certain' && includesCondition(this.runtime.evaluator.path, IN_CONTEXT);
    return isSure && typeof injector === 'object' && 'owner' in injector ? injector.owner : undefined;
  }

  /** The present code runs after the consumer's own code has returned, or may do so. */
  get isPostponed(): boolean {
    return this.present()?.isLate === true || this.isInOpenCallback();
  }

  /** Notes an HTTP request that is surely sent. */
  send({ key, from }: Request, span: Span): void {
    if (this.demand === 'certain' && includesCondition(this.runtime.evaluator.path, IN_CONTEXT))
      this.ask(item(key.value, span), span, from, { via: 'link', sends: true });
  }

  /** Runs code afresh, with a budget of its own. */
  record(context: Context, work: () => Value): Value {
    const { evaluator, decorators } = this.runtime;
    return evaluator.run(() => {
      const result = decorators.outside(() => this.enter(context, work));
      const cut = evaluator.cutShort ?? evaluator.summaries.blurredWiring;
      if (cut) this.cutShort.push(cut);
      return result;
    });
  }

  /** Goes on with the present recording under other circumstances. */
  within(change: Partial<Context>, work: () => Value): Value | undefined {
    const context = this.present();
    return context && this.enter({ ...context, ...change }, work);
  }

  callWithin(change: Partial<Context>, callback: Value | undefined, span: Span): Value | undefined {
    return callback && this.within(change, () => this.runtime.evaluator.apply(callback, callWith([], span)));
  }

  /** In a long computation, only the functions that may inject or provide matter. */
  ignores(callee: FunctionValue | TypeScriptClass, call: Call): boolean {
    const {
      evaluator: { path, callStack },
      sources,
    } = this.runtime;
    if (callee.kind !== 'function' || !includesCondition(path, IN_CONTEXT)) return false;
    const isRelevant = (): boolean =>
      callStack.length - this.depth < FOLLOWED_CALLS || sources.index.has(callee.routine.span, WIRES);
    return this.budget.skips(callee, call, isRelevant);
  }

  suspend(): void {
    const { callStack, path } = this.runtime.evaluator;
    const running = callStack.at(-1);
    if (running) cached(this.suspended, running, () => []).push(path);
  }

  /** `inject(token, options)` */
  inject({ items: [token], args: [, options], span }: Call, isLate = false): Request[] {
    const context = this.present();
    const { path } = this.runtime.evaluator;
    const injector = includesCondition(path, IN_CONTEXT)
      ? context?.injector
      : path.length === 0
        ? 'while the file is loaded'
        : undefined;
    if (!injector) return [];
    const modifiers = {
      ...this.modifiersOf(options, span),
      ...(isLate && { deferred: true, demand: 'possible' as const }),
    };
    if (this.isInOpenCallback()) {
      return this.ask(
        token,
        span,
        { kind: 'unknown', gap: { reason: 'it is not known who calls the callback', span } },
        modifiers,
      );
    }
    if (typeof injector !== 'string') return this.ask(token, span, injector, modifiers);
    return this.ask(
      token,
      span,
      { kind: 'own' },
      { fault: `inject() is called ${injector}, outside an injection context.` },
    );
  }

  /** A function of Angular that calls `inject()` itself, such as `effect`. False if it surely has no context. */
  requireContext({ name, span }: LibraryCall): boolean {
    const injector = includesCondition(this.runtime.evaluator.path, IN_CONTEXT) ? this.present()?.injector : undefined;
    if (typeof injector !== 'string' || this.isInOpenCallback()) return true;
    const token = item({ kind: 'library', library: CORE, name: 'Injector' }, span);
    this.ask(token, span, { kind: 'own' }, { fault: `${name}() is called ${injector}, outside an injection context.` });
    return false;
  }

  /** `injector.get(token, notFoundValue, options)` */
  get(from: InjectorRef, { items: [token], args: [, fallback = UNDEFINED, options], span }: Call): Request[] {
    const hasFallback = fallback.kind !== 'constant' || fallback.value !== undefined;
    // A lookup under a condition is most often in a callback, and is the usual way out of a cycle.
    const timing = this.conditions.length > 0 && { deferred: true };
    return this.ask(token, span, from, {
      ...this.modifiersOf(options, span),
      ...timing,
      ...(hasFallback && { optional: true }),
    });
  }

  /** An injection context does not outlast an `await`. */
  private present(): Context | undefined {
    const {
      context,
      runtime: {
        evaluator: { callStack, path },
      },
    } = this;
    const isResumed = callStack
      .slice(this.depth)
      .some((running) => this.suspended.get(running)?.some((when) => implies(path, when)));
    return context && isResumed ? { ...context, injector: 'after an await', isLate: true } : context;
  }

  /** A library may call a callback in a context of its own, as it does with a factory in the options of a dialog. */
  private isInOpenCallback(): boolean {
    const inner = this.runtime.evaluator.callStack.slice(this.depth);
    return inner.some(
      ({ routine, pathLength }, index) => routine.lambda && pathLength > (inner[index - 1]?.pathLength ?? Infinity),
    );
  }

  private enter(context: Context, work: () => Value): Value {
    const { context: outer, depth } = this;
    this.context = context;
    this.depth = this.runtime.evaluator.callStack.length;

    try {
      return this.budget.during(() => this.runtime.evaluator.under([IN_CONTEXT], work));
    } finally {
      this.context = outer;
      this.depth = depth;
    }
  }

  private ask(token: Item | undefined, span: Span, from: InjectorRef, details: Partial<Request>): Request[] {
    const { conditions, demand, runtime } = this;
    const context = this.present();
    if (!context) return [];
    const requests = requestsFor(runtime, token ?? item(UNDEFINED, span), {
      span,
      from,
      via: 'lookup',
      deferred: context.isLate,
      through: context.through,
      conditions,
      demand,
      ...details,
    });
    context.recording.requests.push(...requests);
    return requests;
  }

  private modifiersOf(options: Value | undefined, span: Span): Modifiers & Pick<Request, 'gap'> {
    if (!options || isNullish(options)) return {};
    const flags = numberOf(options);
    const isSet = (name: string, flag: number): boolean | undefined => {
      const option = flags === undefined && optionOf(this.runtime, options, name, span);
      return option ? booleanOf(option.value) : ((flags ?? 0) & flag) !== 0;
    };
    const { Host, Self, SkipSelf, Optional } = INJECT_FLAGS;
    const modifiers = {
      optional: isSet('optional', Optional),
      self: isSet('self', Self),
      skipSelf: isSet('skipSelf', SkipSelf),
      host: isSet('host', Host),
    };
    const isKnown = !Object.values(modifiers).includes(undefined);
    return isKnown ? modifiers : { gap: { reason: 'the options of the lookup are computed at run time', span } };
  }
}

/** One request for each thing that a token may be. */
export function requestsFor(runtime: AngularRuntime, token: Item, details: Omit<Request, 'key'>): Request[] {
  const readable = token.value.kind === 'list' ? item(unknownFrom(token.value), token.span) : token;
  return leavesOf(runtime, readable).map(({ value, when, span }) => ({
    gap: value.kind === 'unknown' || (!isOpaque(value) && isNullish(value)) ? gapOf(value, span) : undefined,
    ...details,
    key: keyOf(runtime, value, span),
    conditions: [...(details.conditions ?? []), ...when],
  }));
}
