import { type Conditions, both, negate, without } from '../model/condition';
import { type Possibility, choose } from './choices';
import { type Expression, type Loop, SWITCH_SUBJECT, type Statement, type SwitchCase } from './code';
import type { Evaluator } from './evaluator';
import { assign } from './expressions';
import { type Frame, inner } from './frame';
import { bindPattern } from './patterns';
import { UNDEFINED, type Value, constant, isExact, unknown } from './values';

/** `while (true)` that has not ended by then never will. */
const ENDLESS_LOOP_TURNS = 32;
/** A loop that counts further goes on an unknown number of times. */
const COUNTED_TURNS = 5000;

/** How code ends on every way through it; `next` if some way goes on. */
type Completion = 'next' | 'return' | 'throw' | 'break' | 'continue';

export function runBody(evaluator: Evaluator, statements: readonly Statement[], frame: Frame): Value {
  return new BodyRun(evaluator).run(statements, frame);
}

/** One run of a body. Where one side of a test leaves early, the other side's condition stays on the path for what follows. */
class BodyRun {
  private readonly entry: Conditions;
  private readonly results: Possibility[] = [];
  private breaks = 0;

  constructor(private readonly evaluator: Evaluator) {
    this.entry = evaluator.path;
  }

  run(statements: readonly Statement[], frame: Frame): Value {
    try {
      if (this.sequence(statements, frame) === 'next') this.leaveWith(UNDEFINED);
      const [only] = this.results;
      return only && this.results.length === 1 ? only.value : choose(this.results);
    } finally {
      this.evaluator.path = this.entry;
    }
  }

  private leaveWith(value: Value): Completion {
    this.results.push({ value, when: this.evaluator.since(this.entry) });
    return 'return';
  }

  private sequence(statements: readonly Statement[], frame: Frame): Completion {
    for (const statement of statements) {
      if (!this.evaluator.step()) return this.leaveWith(unknown(this.evaluator.cutShort?.reason ?? ''));
      const completion = this.statement(statement, frame);
      if (completion !== 'next') return completion;
    }
    return 'next';
  }

  private block(statements: readonly Statement[], frame: Frame): Completion {
    return statements.length === 0 ? 'next' : this.sequence(statements, inner(frame));
  }

  private statement(statement: Statement, frame: Frame): Completion {
    const { evaluator } = this;
    switch (statement.kind) {
      case 'expression':
        evaluator.evaluate(statement.expression, frame);
        return 'next';
      case 'declare':
        bindPattern(evaluator, statement.pattern, evaluator.evaluate(statement.value, frame), statement.value.span, frame);
        return 'next';
      case 'block':
        return this.block(statement.body, frame);
      case 'if':
        return this.fork(statement.test, frame, () => this.block(statement.then, frame), () => this.block(statement.otherwise, frame));
      case 'each':
        return this.each(statement, frame);
      case 'loop':
        return this.loop(statement, frame);
      case 'switch': {
        const cases = inner(frame);
        cases.environment.declare(SWITCH_SUBJECT, evaluator.evaluate(statement.subject, frame), evaluator.path);
        return this.breakable(() => this.switchFrom(0, statement.cases, cases));
      }
      case 'try':
        return this.attempt(statement, frame);
      case 'return':
        return this.leaveWith(statement.value ? evaluator.evaluate(statement.value, frame) : UNDEFINED);
      case 'break':
        this.breaks++;
        return 'break';
      default:
        return statement.kind;
    }
  }

  private fork(test: Expression, frame: Frame, then: () => Completion, otherwise: () => Completion): Completion {
    const { evaluator } = this;
    const truth = evaluator.truthOf(evaluator.evaluate(test, frame), test.span);
    if (typeof truth === 'boolean') return truth ? then() : otherwise();
    const before = evaluator.path;
    const side = (condition: typeof truth, run: () => Completion): { completion: Completion; path: Conditions } => {
      evaluator.path = [...before, condition];
      return { completion: run(), path: evaluator.path };
    };
    const yes = side(truth, then);
    const no = side(negate(truth), otherwise);
    const [staying, leaving] = yes.completion === 'next' ? [yes, no] : [no, yes];
    if (leaving.completion === 'next') {
      const hasPartlyLeft = Math.max(yes.path.length, no.path.length) > before.length + 1;
      evaluator.path = hasPartlyLeft ? [...before, evaluator.branches.fresh('the code has not left early')] : before;
      return 'next';
    }
    // A program that works does not take the side that throws, so that side makes nothing conditional.
    evaluator.path = leaving.completion === 'throw' ? without(staying.path, [truth, negate(truth)]) : staying.path;
    return mildest(staying.completion, leaving.completion);
  }

  /** Runs what `break` leaves. The ways through it meet again after it, unless one of them returned. */
  private breakable(run: () => Completion): Completion {
    const { breaks, evaluator: { path }, results: { length: returns } } = this;
    const completion = run();
    const hasBroken = this.breaks > breaks;
    this.breaks = breaks;
    if (this.results.length === returns && completion !== 'continue') this.evaluator.path = path;
    else if (hasBroken) this.evaluator.path = [...path, this.evaluator.branches.fresh('the code has not left early')];
    return hasBroken ? 'next' : completion;
  }

  /** One turn of a loop. The ways through it meet again at its end, unless one of them left the loop. */
  private turn(body: readonly Statement[], frame: Frame): Completion {
    const { evaluator: { path }, breaks, results: { length: returns } } = this;
    const completion = this.sequence(body, frame);
    if (this.breaks === breaks && this.results.length === returns) this.evaluator.path = path;
    return completion === 'continue' ? 'next' : completion;
  }

  /** A turn that only some runs take. */
  private possibleTurn(enter: (turn: () => void) => void, body: () => Completion): void {
    const exits = this.breaks + this.results.length;
    enter(body);
    if (this.breaks + this.results.length > exits) this.evaluator.path = both(this.evaluator.path, [this.evaluator.branches.fresh('the loop goes on')]);
  }

  private each({ pattern, source, body }: Extract<Statement, { kind: 'each' }>, frame: Frame): Completion {
    const { evaluator } = this;
    return this.breakable(() => {
      for (const found of evaluator.itemsOf(evaluator.evaluate(source, frame), source.span)) {
        const visit = (): Completion => {
          const turn = inner(frame);
          bindPattern(evaluator, pattern, found.value, found.span, turn);
          return this.turn(body, turn);
        };
        if (!isExact([found])) {
          this.possibleTurn((turn) => evaluator.forItem(found, turn), visit);
          continue;
        }
        const completion = visit();
        if (completion !== 'next') return completion;
      }
      return 'next';
    });
  }

  private loop({ test, update, body, bodyFirst }: Loop, frame: Frame): Completion {
    const { evaluator } = this;
    const { length: conditions } = evaluator.path;
    return this.breakable(() => {
      for (let turns = 0; evaluator.step(test.span) && (test.kind !== 'constant' || turns < ENDLESS_LOOP_TURNS); turns++) {
        const tested = bodyFirst && turns === 0 ? constant(true) : evaluator.evaluate(test, frame);
        // `matcher.find()` may be on the path already, and yet be false the next time.
        const isOpen = turns === COUNTED_TURNS || (turns > 0 && tested.kind === 'unknown');
        const truth = isOpen ? evaluator.branches.fresh(evaluator.branches.textAt(test.span)) : evaluator.truthOf(tested, test.span);
        if (truth === false || (test.kind === 'constant' && evaluator.path.length > conditions)) break;
        if (truth !== true) {
          // One turn with unknown counters stands for all that remain.
          for (const step of update) {
            if (step.kind === 'assign') assign(evaluator, step.target, unknown('the loop runs an unknown number of times', test.span), step.span, frame);
          }
          this.possibleTurn((turn) => evaluator.under([truth], turn), () => this.turn(body, inner(frame)));
          break;
        }
        const completion = this.turn(body, inner(frame));
        if (completion !== 'next') return completion;
        for (const step of update) evaluator.evaluate(step, frame);
      }
      return 'next';
    });
  }

  private switchFrom(index: number, cases: readonly SwitchCase[], frame: Frame): Completion {
    const enter = (start: number): Completion => (start < 0 ? 'next' : this.block(cases.slice(start).flatMap(({ body }) => body), frame));
    if (index === cases.length) return enter(cases.findIndex(({ test }) => !test));
    const later = (): Completion => this.switchFrom(index + 1, cases, frame);
    const test = cases[index]?.test;
    return test ? this.fork(test, frame, () => enter(index), later) : later();
  }

  /** The handler runs only where the body is sure to throw. */
  private attempt({ body, handler, finalizer }: Extract<Statement, { kind: 'try' }>, frame: Frame): Completion {
    const { isCaught } = this.evaluator;
    this.evaluator.isCaught ||= handler !== undefined && handler.at(-1)?.kind !== 'throw';
    let completion = this.block(body, frame);
    this.evaluator.isCaught = isCaught;
    if (completion === 'throw' && handler) completion = this.block(handler, frame);
    const last = this.block(finalizer, frame);
    return last === 'next' ? completion : last;
  }
}

const MILDEST_FIRST: readonly Completion[] = ['next', 'continue', 'break', 'return', 'throw'];

function mildest(a: Completion, b: Completion): Completion {
  return MILDEST_FIRST.indexOf(a) <= MILDEST_FIRST.indexOf(b) ? a : b;
}
