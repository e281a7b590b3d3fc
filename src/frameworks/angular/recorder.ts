import {
  booleanOf, type Call, callWith, gapOf, isNullish, isOpaque, item, type Item, numberOf, UNDEFINED, unknownFrom, type Value,
} from '../../evaluator/values';
import type { TypeScriptClass } from '../../languages/typescript/runtime/class';
import type { Runtime } from '../../languages/typescript/runtime/runtime';
import { type Condition, type Conditions, includesCondition, without } from '../../model/condition';
import type { Span } from '../../model/span';
import type { Demand } from '../../model/wiring';
import { keyOf } from './keys';
import { leavesOf, optionOf } from './metadata';
import type { Bootstrap, InjectorRef, Modifiers, Request } from './model';

/** What a piece of code asks of Angular when it runs. */
export class Recording {
  readonly requests: Request[] = [];
  readonly bootstraps: Bootstrap[] = [];
  /** The URLs that it surely navigates to. */
  readonly urls: string[] = [];
  /** The components that it creates by a call; `isAnchored` if in its own view container. */
  readonly created: { readonly type: TypeScriptClass; readonly span: Span; readonly demand: Demand; readonly isAnchored: boolean }[] = [];
  result: Value = UNDEFINED;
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

/** Keeps the present injection context, and notes the lookups that are made in it. */
export class Recorder {
  private context?: Context;

  constructor(private readonly runtime: Runtime) {}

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

  /** Runs code afresh, with a budget of its own. */
  record(context: Context, work: () => Value): Value {
    const { evaluator, decorators } = this.runtime;
    return evaluator.run(() => decorators.outside(() => this.enter(context, work)));
  }

  /** Goes on with the present recording under other circumstances. */
  within(change: Partial<Context>, work: () => Value): Value | undefined {
    return this.context && this.enter({ ...this.context, ...change }, work);
  }

  callWithin(change: Partial<Context>, callback: Value | undefined, span: Span): Value | undefined {
    return callback && this.within(change, () => this.runtime.evaluator.apply(callback, callWith([], span)));
  }

  /** `inject(token, options)` */
  inject({ items: [token], args: [, options], span }: Call, isLate = false): Request[] {
    const { context } = this;
    const { path } = this.runtime.evaluator;
    const injector = includesCondition(path, IN_CONTEXT) ? context?.injector : path.length === 0 ? 'while the file is loaded' : undefined;
    if (!injector) return [];
    const modifiers = { ...this.modifiersOf(options, span), ...isLate && { deferred: true, demand: 'possible' as const } };
    if (typeof injector !== 'string') return this.ask(token, span, injector, modifiers);
    return this.ask(token, span, { kind: 'own' }, { fault: `inject() is called ${injector}, outside an injection context.` });
  }

  /** `injector.get(token, notFoundValue, options)` */
  get(from: InjectorRef, { items: [token], args: [, fallback = UNDEFINED, options], span }: Call): Request[] {
    const hasFallback = fallback.kind !== 'constant' || fallback.value !== undefined;
    return this.ask(token, span, from, { ...this.modifiersOf(options, span), ...hasFallback && { optional: true } });
  }

  private enter(context: Context, work: () => Value): Value {
    const outer = this.context;
    this.context = context;
    try {
      return this.runtime.evaluator.under([IN_CONTEXT], work);
    } finally {
      this.context = outer;
    }
  }

  private ask(token: Item | undefined, span: Span, from: InjectorRef, details: Partial<Request>): Request[] {
    const { context, conditions, demand, runtime } = this;
    if (!context) return [];
    const requests = requestsFor(runtime, token ?? item(UNDEFINED, span), {
      span, from, via: 'lookup', deferred: context.isLate, through: context.through, conditions, demand, ...details,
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
    const modifiers = { optional: isSet('optional', Optional), self: isSet('self', Self), skipSelf: isSet('skipSelf', SkipSelf), host: isSet('host', Host) };
    return Object.values(modifiers).includes(undefined) ? { gap: { reason: 'the options of the lookup are computed at run time', span } } : modifiers;
  }
}

/** One request for each thing that a token may be. */
export function requestsFor(runtime: Runtime, token: Item, details: Omit<Request, 'key'>): Request[] {
  const readable = token.value.kind === 'list' ? item(unknownFrom(token.value), token.span) : token;
  return leavesOf(runtime, readable).map(({ value, when, span }) => ({
    gap: value.kind === 'unknown' || (!isOpaque(value) && isNullish(value)) ? gapOf(value, span) : undefined,
    ...details,
    key: keyOf(runtime, value, span),
    conditions: [...details.conditions ?? [], ...when],
  }));
}
