import { cached } from '../model/collections';
import type { Conditions } from '../model/condition';
import type { Span } from '../model/span';
import type { Gap } from '../model/wiring';
import { optionsOf } from './choices';
import type { Expression, Routine } from './code';
import { STEP_LIMIT } from './costs';
import type { Evaluator } from './evaluator';
import type { Frame } from './frame';
import { type Call, type UnknownValue, type Value, UNDEFINED, callOf, isNullish, unknown } from './values';

/** The steps that a loop or a routine may take without wiring anything, however much the run has spent. */
const LEAST_ALLOWANCE = 1000;
/** While steps are plenty, a loop takes this many turns whatever they cost. */
const FEW_TURNS = 8;
/** A routine that is called no more often than this is always run. */
const FEW_CALLS = 32;
/** From this depth of the call stack, recursion that has wired nothing is summarized. */
const DEEP = 80;

const TOO_LONG = 'it comes from a computation that is too long to follow';

/** What a routine has cost since the last wiring. */
interface Tally {
  calls: number;
  steps: number;
  /** The run's steps when its outermost running call began. */
  since?: number;
}

/** The receiver and the arguments that a summary of a routine holds for. */
interface CallSummary {
  readonly routine: Routine;
  readonly frame: Frame;
  readonly inputs: readonly Value[];
}

/** The outermost summary that is under way. */
interface Widening {
  readonly path: Conditions;
  readonly span: Span;
  /** The targets of the assignments met so far. */
  readonly targets: Set<Expression>;
}

/**
 * Keeps long computations that wire nothing from spending the budget of one run. The rest of such a loop or recursion is
 * summarized: it is run under a condition, and what it assigns becomes unknown, until a pass meets no new assignment.
 */
export class Summaries {
  /** Set once summarized code has wired something, which is then known only in outline. */
  blurredWiring?: Gap;
  widening?: Widening;
  private wiringCount = 0;
  private wiredAt = 0;
  private tallies?: Map<Routine, Tally>;
  private readonly active: CallSummary[] = [];
  /** It also holds for calls that follow with no statement between, as those of `forEach` do. */
  private latest?: { readonly summary: CallSummary; readonly statements: number };

  constructor(private readonly evaluator: Evaluator) {}

  /** The code has called the framework. */
  noteWiring(): void {
    this.wiringCount++;
    this.wiredAt = this.evaluator.steps;
    this.tallies = undefined;
  }

  /** Whether the rest of a loop that began at the step `start` is to be summarized. */
  isLong(start: number, turns: number): boolean {
    const idle = this.evaluator.steps - Math.max(start, this.wiredAt);
    if (idle <= LEAST_ALLOWANCE) return false;
    const { allowance } = this;
    return idle > allowance && (turns >= FEW_TURNS || allowance === LEAST_ALLOWANCE);
  }

  /** Runs the passes of a summary. A pass gives false if its code goes on forever, so that there is no end to miss. */
  summarize(span: Span, pass: () => boolean): void {
    const { widening: outer, wiringCount } = this;
    const { targets } = (this.widening = outer ?? { path: this.evaluator.path, span, targets: new Set() });
    try {
      let known: number;
      let ends = false;
      do {
        known = targets.size;
        ends = pass() || ends;
      } while (known < targets.size);
      if (ends && this.wiringCount > wiringCount)
        this.blurredWiring ??= { reason: 'code that wires repeats too often to be followed turn by turn', span };
    } finally {
      this.widening = outer;
    }
  }

  /** What an assignment stores during a summary; undefined for a value that repeating the code cannot vary. */
  widen(target: Expression, value: Value): UnknownValue | undefined {
    if (!this.widening) return undefined;
    this.widening.targets.add(target);
    if (isNullish(value) || optionsOf(value).some(({ value: { kind } }) => kind === 'handle' || kind === 'class'))
      return undefined;
    const widened = unknownLike(value, this.widening.span);
    this.evaluator.escape(value, widened);
    return widened;
  }

  /** An unknown value takes the place of this one in a summary, so what the code would do to it is not seen. */
  passOver(value: Value, span: Span): UnknownValue {
    const standIn = unknownLike(value, span);
    if (value.kind === 'object') {
      value.rest ??= unknown(TOO_LONG, span);
      for (const [name, held] of value.fields) if (held.kind === 'constant') value.fields.set(name, value.rest);
    }
    this.evaluator.escape(value, standIn);
    return standIn;
  }

  /** Whether a call has to go through `call`. Few do, since wiring comes every few steps. */
  get watchesCalls(): boolean {
    const { steps, callStack } = this.evaluator;
    return steps - this.wiredAt > LEAST_ALLOWANCE || callStack.length >= DEEP || this.widening !== undefined;
  }

  call(routine: Routine, frame: Frame, call: Call): Value {
    const { evaluator } = this;
    const tally = cached((this.tallies ??= new Map<Routine, Tally>()), routine, (): Tally => ({ calls: 0, steps: 0 }));
    const earlier = this.summaryOf(routine, frame);
    const { since = evaluator.steps } = tally;
    const isCostly = ++tally.calls > FEW_CALLS && tally.steps + evaluator.steps - since > this.allowance;
    if (earlier || isCostly || this.recursesIdly(routine)) return this.summarizeCall(routine, frame, call, earlier);
    if (tally.since !== undefined) return evaluator.runRoutine(routine, frame, call);
    tally.since = since;
    try {
      return evaluator.runRoutine(routine, frame, call);
    } finally {
      tally.steps += evaluator.steps - since;
      tally.since = undefined;
    }
  }

  /** It shrinks as the run goes on, so that many long computations leave steps for the wiring too. */
  private get allowance(): number {
    return this.widening ? LEAST_ALLOWANCE : Math.max(LEAST_ALLOWANCE, (STEP_LIMIT / 2 - this.evaluator.steps) / 8);
  }

  private recursesIdly(routine: Routine): boolean {
    const { callStack } = this.evaluator;
    const first = callStack.length >= DEEP ? callStack.find((active) => active.routine === routine) : undefined;
    return first !== undefined && first.steps >= this.wiredAt;
  }

  private summaryOf(routine: Routine, { environment }: Frame): CallSummary | undefined {
    const fits = (summary: CallSummary): boolean =>
      summary.routine === routine && (!routine.lambda || summary.frame.environment === environment);
    const { latest } = this;
    return (
      this.active.findLast(fits) ??
      (latest?.statements === this.evaluator.statements && fits(latest.summary) ? latest.summary : undefined)
    );
  }

  /** Data among the inputs becomes unknown, and so does whatever differs from the earlier call. */
  private summarizeCall(routine: Routine, frame: Frame, call: Call, earlier: CallSummary | undefined): Value {
    const { evaluator } = this;
    const { span } = call;
    const inputs = [frame.self ?? UNDEFINED, ...call.args].map((value, index) => {
      const before = earlier?.inputs[index];
      if (!before) return isData(value) && value !== UNDEFINED ? unknownLike(value, span) : value;
      if (before === value) return before;
      const standIn = this.passOver(value, span);
      return before.kind === 'unknown' ? before : standIn;
    });
    let result: Value = unknown(TOO_LONG, span);
    if (inputs.every((value, index) => value === earlier?.inputs[index])) return result;

    const summary = { routine, frame, inputs };
    const widened = callOf(
      call.items.map((given, index) => ({ ...given, value: inputs[index + 1] ?? given.value })),
      span,
      call.nameSpan,
    );
    this.active.push(summary);
    try {
      this.summarize(span, () => {
        result = evaluator.maybe('the computation goes on', () =>
          evaluator.runRoutine(routine, { ...frame, self: frame.self && inputs[0] }, widened),
        );
        return true;
      });
    } finally {
      this.active.pop();
    }
    this.latest = { summary, statements: evaluator.statements };
    return result;
  }
}

/** Equal for values that code treats alike: all data, and the objects or functions that one place makes. */
export function originOf(value: Value): unknown {
  if (isData(value)) return 'data';
  if (value.kind === 'function') return value.routine;
  return value.kind === 'object' || value.kind === 'list' || value.kind === 'map' ? value.span : value;
}

function isData(value: Value): boolean {
  return optionsOf(value).every(({ value: { kind } }) => kind === 'constant' || kind === 'unknown');
}

function unknownLike(value: Value, span: Span): UnknownValue {
  return unknown(TOO_LONG, span, value.kind === 'unknown' ? value.type : undefined);
}
