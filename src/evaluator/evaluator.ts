import { flatMap } from '../model/collections';
import {
  ALWAYS,
  type Condition,
  type Conditions,
  areExclusive,
  both,
  includesCondition,
  negate,
  without,
} from '../model/condition';
import { withCommas } from '../model/numbers';
import type { Span } from '../model/span';
import type { Gap } from '../model/wiring';
import { Branches } from './branches';
import { choose, narrow, optionsOf, overwrite } from './choices';
import type { Expression, Routine, Statement } from './code';
import { MAKING, STEP_LIMIT } from './costs';
import { escapeValue } from './escape';
import { evaluate } from './expressions';
import { type Frame, type Semantics, inner } from './frame';
import { bindParameters } from './patterns';
import { entriesOf, itemsOfList } from './sorting';
import { runBody } from './statements';
import { Summaries } from './summaries';
import {
  type Call,
  type Choice,
  type ClassValue,
  type FunctionValue,
  type Interceptor,
  type Item,
  type LibraryCall,
  type ListValue,
  type MapValue,
  type ObjectValue,
  type UnknownValue,
  type Value,
  UNDEFINED,
  gapOf,
  isNullish,
  item,
  unknown,
  unknownFrom,
} from './values';

/** Looking at this many items of a collection counts as one step. */
const ITEMS_A_STEP = 64;
const ITEM_LIMIT = 100_000;
const DEPTH_LIMIT = 100;
/** How often a routine may call itself under conditions that only a run decides. */
const OPEN_RECURSION_LIMIT = 2;

export interface Activation {
  readonly routine: Routine;
  readonly call: Call;
  readonly frame: Frame;
  readonly pathLength: number;
  /** The run's steps when it began. */
  readonly steps: number;
}

type DecidedItem = Item & { readonly value: Exclude<Value, Choice> };

function isDecided(found: Item): found is DecidedItem {
  return found.value.kind !== 'choice';
}

function isUntyped(value: Value): boolean {
  return value.kind === 'unknown' && value.type === undefined;
}

/**
 * Runs code over abstract values. Both sides of a run-time test are run, one after the other on the same objects, each with its
 * condition on `path`; whatever is changed meanwhile remembers that condition.
 */
export class Evaluator {
  /** What must be true for the present code to run. An effect is conditional by `since(path at which its owner was made)`. */
  path: Conditions = ALWAYS;
  /** The present code is inside a `try` that has a handler, so a failure here may be expected. */
  isCaught = false;
  /** Set when a limit left part of the present run unread. */
  cutShort?: Gap;
  /** For an object that a hashed collection gave out, and that no sort has placed since: that collection. */
  readonly hashedIn = new WeakMap<Value, Value>();
  /** Outermost first. */
  readonly callStack: Activation[] = [];
  /** Those that escaped and are being run for that. */
  readonly runningCallbacks = new Set<Value>();
  readonly semantics: Semantics;
  readonly branches = new Branches((span) => this.semantics.sourceText(span));
  /** The rest of a loop that counts further is summarized. */
  countedTurns = 5000;
  /** Of all runs so far. */
  allSteps = 0;
  /** Of the present run. */
  steps = 0;
  /** How many have been run. */
  statements = 0;
  summaries = new Summaries(this);
  /** Told of each `throw`, while `path` holds the conditions that lead to it. */
  onThrow?: () => void;
  /** True if nothing that an escaping callback does can matter. */
  skipsCallbacks?: (callback: FunctionValue) => boolean;
  private endless?: Set<Routine>;

  constructor(
    createSemantics: (evaluator: Evaluator) => Semantics,
    private readonly intercept: Interceptor = () => undefined,
  ) {
    this.semantics = createSemantics(this);
  }

  /** Does work with a budget of its own and no conditions: an entry point, or a constant that is computed on first use. */
  run<T>(work: () => T): T {
    const { path, isCaught, cutShort, steps, endless, summaries } = this;
    this.enterRun(ALWAYS, false, undefined, 0, undefined, new Summaries(this));
    try {
      return work();
    } finally {
      this.enterRun(path, isCaught, cutShort, steps, endless, summaries);
    }
  }

  /** Counts one step; false once the budget is spent. */
  step(span?: Span): boolean {
    return this.spend(1 + (this.path.length >> 2), span);
  }

  /** The same for work that grows with a collection. `weight` is for what costs more than a look at each item. */
  charge(items: number, weight = 1): boolean {
    return this.spend(Math.floor((items * weight) / ITEMS_A_STEP));
  }

  /** Ends the run once a list has grown past the limit, since one step may double it. */
  limitSize({ items, span }: ListValue): void {
    if (items.length <= ITEM_LIMIT) return;
    this.cutShort ??= { reason: `a collection has more than ${withCommas(ITEM_LIMIT)} items`, span };
    this.steps += STEP_LIMIT;
  }

  /** The conditions that were added to the path after `born`. */
  since(born: Conditions): Conditions {
    return without(this.path, born);
  }

  under<T>(conditions: Conditions, work: () => T): T {
    const { path } = this;
    this.path = both(path, conditions);
    try {
      return work();
    } finally {
      this.path = path;
    }
  }

  /** Does work whose failure the program handles, if `hasHandler`. */
  catching<T>(hasHandler: boolean, work: () => T): T {
    const { isCaught } = this;
    this.isCaught ||= hasHandler;
    try {
      return work();
    } finally {
      this.isCaught = isCaught;
    }
  }

  /** Does work that a real run may or may not do. */
  maybe<T>(text: string, work: () => T): T {
    return this.under([this.branches.fresh(text)], work);
  }

  truthOf(value: Value, span: Span): boolean | Condition {
    return this.branches.truthOf(value, span, this.path);
  }

  branch(test: Value, span: Span, then: () => Value, otherwise: () => Value): Value {
    const truth = this.truthOf(test, span);
    if (typeof truth === 'boolean') return truth ? then() : otherwise();
    const [yes, no] = [[truth], [negate(truth)]];
    return choose([
      { when: yes, value: this.under(yes, then) },
      { when: no, value: this.under(no, otherwise) },
    ]);
  }

  /** Computes from each thing that a value may be, under the conditions of its being that. */
  map(value: Value, compute: (option: Exclude<Value, Choice>) => Value): Value {
    const narrowed = narrow(value, this.path);
    if (narrowed.kind !== 'choice') return compute(narrowed);
    return choose(
      narrowed.options.map(({ value: option, when }) => ({ when, value: this.under(when, () => compute(option)) })),
    );
  }

  each(value: Value, visit: (option: Exclude<Value, Choice>) => void): void {
    for (const option of optionsOf(narrow(value, this.path))) this.under(option.when, () => visit(option.value));
  }

  /** What a loop over a value meets. What cannot be read is one unknown item that is `many`. */
  itemsOf(source: Value, span: Span): Item[] {
    const items = flatMap(optionsOf(narrow(source, this.path)), ({ value, when }) =>
      this.ownItems(value, span)
        .filter((found) => !areExclusive(found.when, this.path) && !areExclusive(found.when, when))
        .map((found) =>
          when.length + found.when.length === 0
            ? found
            : { ...found, when: without(both(when, found.when), this.path) },
        ),
    );
    this.charge(items.length, source.kind === 'map' ? MAKING : 1);
    return items;
  }

  /** The items with each choice among them taken apart. */
  alternatives(items: readonly Item[]): DecidedItem[] {
    return flatMap(items, (found) =>
      isDecided(found)
        ? [found]
        : optionsOf(narrow(found.value, both(this.path, found.when))).map(({ value, when }) => ({
            ...found,
            value,
            when: both(found.when, when),
          })),
    );
  }

  /** Does work for one item under its conditions. */
  forItem<T>({ when, many, span }: Item, work: () => T): T {
    return this.under(
      many ? [...when, this.branches.fresh(`${this.branches.describe(span)} is not empty`)] : when,
      work,
    );
  }

  list(items: readonly Item[], span: Span, distinct = false): ListValue {
    const list: ListValue = { kind: 'list', items: [...items], born: this.path, span, distinct };
    this.charge(items.length);
    this.limitSize(list);
    return list;
  }

  newMap(span: Span): MapValue {
    return { kind: 'map', entries: [], born: this.path, span };
  }

  object(span: Span, type?: ClassValue, born = this.path): ObjectValue {
    return { kind: 'object', type, fields: new Map(), spans: new Map(), born, span };
  }

  /** Undefined if the object has no such field of its own. */
  getField(object: ObjectValue, name: string): Value | undefined {
    const value = object.fields.get(name);
    return value && narrow(value, this.path);
  }

  setField(object: ObjectValue, name: string, value: Value, span: Span): void {
    object.fields.set(
      name,
      overwrite(object.fields.get(name) ?? object.rest ?? UNDEFINED, value, this.since(object.born)),
    );
    object.spans.set(name, span);
  }

  evaluate(expression: Expression, frame: Frame): Value {
    return evaluate(this, expression, frame);
  }

  /** Runs statements whose declarations stay in the frame, and gives what they return. */
  execute(statements: readonly Statement[], frame: Frame): Value {
    return runBody(this, statements, frame);
  }

  readMember(target: Value, name: string, span: Span): Value {
    if (target.kind === 'choice') return this.map(target, (option) => this.readMember(option, name, span));
    if (target.kind === 'handle') return target.read?.(name, span) ?? unknown(`${name} is set at run time`, span);
    return narrow(this.semantics.readMember(target, name, span), this.path);
  }

  writeMember(target: Value, name: string, value: Value, span: Span): void {
    this.each(target, (option) =>
      option.kind === 'handle'
        ? option.write?.(name, value, span)
        : this.semantics.writeMember(option, name, value, span),
    );
  }

  invoke(target: Value, name: string, call: Call): Value {
    if (target.kind === 'choice') return this.invokeOnEach(target, name, call);
    if (target.kind !== 'handle') return this.semantics.invoke(target, name, call);
    // Binders and containers mind who has them, and the languages' built-ins do not.
    if (target.escape) this.summaries.noteWiring();
    return target.invoke?.(name, call) ?? this.unreadable(call, `the call of ${name} is not understood`);
  }

  apply(callee: Value, call: Call, self?: Value): Value {
    if (callee.kind === 'choice') return this.map(callee, (option) => this.apply(option, call, self));
    if (callee.kind === 'handle') return callee.apply?.(call) ?? this.unreadable(call, 'the call is not understood');
    if (callee.kind !== 'function') return this.semantics.apply(callee, call);
    const { routine, frame } = callee;
    return this.callRoutine(
      routine,
      routine.lambda ? frame : { environment: frame.environment, scope: frame.scope, self },
      call,
    );
  }

  construct(callee: Value, call: Call): Value {
    return this.map(callee, (option) =>
      option.kind === 'handle' ? this.apply(option, call) : this.semantics.construct(option, call),
    );
  }

  /** Runs a routine in a new block of a frame. */
  callRoutine(routine: Routine, outer: Frame, call: Call): Value {
    const { summaries } = this;
    return summaries.watchesCalls ? summaries.call(routine, outer, call) : this.runRoutine(routine, outer, call);
  }

  /** The same, but never as a summary. */
  runRoutine(routine: Routine, outer: Frame, call: Call): Value {
    const refusal = this.refusalOf(routine, call);
    if (refusal) {
      if (outer.self) this.escape(outer.self, { reason: refusal, span: call.span });
      return this.unreadable(call, refusal);
    }
    const frame = inner(outer);
    this.callStack.push({ routine, call, frame, pathLength: this.path.length, steps: this.steps });
    try {
      bindParameters(this, routine.parameters, call, frame);
      return runBody(this, this.bodyOf(routine), frame);
    } finally {
      this.callStack.pop();
    }
  }

  /** A language overrides it to record the body as read by the running query. */
  bodyOf(routine: Routine): readonly Statement[] {
    return routine.body();
  }

  /** The framework's meaning for a call into a library, if it has one. */
  tryLibrary(call: LibraryCall): Value | undefined {
    const result = this.intercept(call);
    if (result) this.summaries.noteWiring();
    return result;
  }

  /** The result of a call whose code cannot be read. Its arguments escape. */
  unreadable(call: Call, reason: string, type?: unknown): UnknownValue {
    const result = unknown(reason, call.span, type);
    for (const argument of call.args) this.escape(argument, result);
    return result;
  }

  /** Tells the handles in a value that unreadable code has them, and runs its callbacks, which that code may call. */
  escape(value: Value, { reason, span }: Gap): void {
    if (value.kind !== 'constant' && value.kind !== 'unknown') escapeValue(this, value, { reason, span });
  }

  /** Nothing tells unknown receivers apart, so the callbacks that they are handed run once for all of them. */
  private invokeOnEach(target: Choice, name: string, call: Call): Value {
    const narrowed = narrow(target, this.path);
    const hasCallback = call.args.some(({ kind }) => kind === 'function');
    const alike = hasCallback ? optionsOf(narrowed).filter(({ value }) => isUntyped(value)) : [];
    const [first] = alike;
    if (!first || alike.length === 1) return this.map(narrowed, (option) => this.invoke(option, name, call));
    const common = first.when.filter((condition) => alike.every(({ when }) => includesCondition(when, condition)));
    const result = this.under(common, () => this.invoke(first.value, name, call));
    return this.map(narrowed, (option) => (isUntyped(option) ? result : this.invoke(option, name, call)));
  }

  private spend(cost: number, span?: Span): boolean {
    this.steps += cost;
    this.allSteps += cost;
    if (this.steps <= STEP_LIMIT) return true;
    this.cutShort ??= { reason: `the code takes more than ${withCommas(STEP_LIMIT)} steps`, span };
    return false;
  }

  private enterRun(
    path: Conditions,
    isCaught: boolean,
    cutShort: Gap | undefined,
    steps: number,
    endless: Set<Routine> | undefined,
    summaries: Summaries,
  ): void {
    this.path = path;
    this.isCaught = isCaught;
    this.cutShort = cutShort;
    this.steps = steps;
    this.endless = endless;
    this.summaries = summaries;
  }

  private refusalOf(routine: Routine, { span }: Call): string | undefined {
    if (!this.step(span)) return this.cutShort?.reason;
    const name = routine.name || 'a function';
    if (this.callStack.length >= DEPTH_LIMIT) (this.endless ??= new Set()).add(routine);
    if (this.endless?.has(routine)) {
      const reason = `calls of ${name} nest more than ${DEPTH_LIMIT} deep`;
      this.cutShort ??= { reason, span };
      return reason;
    }
    let open = 0;
    // By its place, since each `bind` of a function makes another routine.
    for (const active of this.callStack)
      if (active.routine.span === routine.span && active.pathLength < this.path.length) open++;
    return open >= OPEN_RECURSION_LIMIT ? `${name} calls itself under run-time conditions` : undefined;
  }

  private ownItems(source: Exclude<Value, Choice>, span: Span): readonly Item[] {
    if (source.kind === 'list') return itemsOfList(this, source);
    if (source.kind === 'map') {
      return entriesOf(this, source).map(({ key, ...entry }) => ({
        ...entry,
        value: this.list([item(key, span), item(entry.value, entry.span)], span),
      }));
    }
    const own = source.kind === 'handle' ? undefined : this.semantics.itemsOf?.(source, span);
    if (own) return own;
    if (isNullish(source)) return [];
    return [{ ...item(unknownFrom(source, span), gapOf(source, span).span ?? span), many: true }];
  }
}
