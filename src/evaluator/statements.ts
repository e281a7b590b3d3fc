import { type Conditions, both, negate, without } from '../model/condition';
import type { Span } from '../model/span';
import { type Possibility, choose } from './choices';
import { type Expression, type Loop, SWITCH_SUBJECT, type Statement, type SwitchCase } from './code';
import type { Evaluator } from './evaluator';
import { assign } from './expressions';
import { type Frame, inner } from './frame';
import { bindPattern } from './patterns';
import { originOf } from './summaries';
import { type Item, UNDEFINED, type Value, constant, isExact, unknown } from './values';

/** `while (true)` that has not ended by then seldom does, so the rest of it is summarized. */
const ENDLESS_LOOP_TURNS = 32;

const BREAK = 'break';

type Of<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

/** `next` if some way through the code goes on; `left` if it ends by returning or jumping. */
type Completion = 'next' | 'left' | 'throw';

/** A `break` or `continue` that has not landed yet. */
interface Jump {
  readonly target: string;
  readonly path: Conditions;
}

export function runBody(evaluator: Evaluator, statements: readonly Statement[], frame: Frame): Value {
  return new BodyRun(evaluator).run(statements, frame);
}

/** One run of a body. Where one side of a test leaves early, the other side's condition stays on the path for what follows. */
class BodyRun {
  private readonly entry: Conditions;
  private results: Possibility[] = [];
  private readonly jumps: Jump[] = [];
  private loopDepth = 0;
  /** The depth of the loop that each label names. */
  private labels?: Map<string | undefined, number>;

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
    const result = { value, when: this.evaluator.since(this.entry) };
    // Most bodies end in one way, and a list that is pushed to keeps room for sixteen more.
    if (this.results.length === 0) this.results = [result];
    else this.results.push(result);
    return 'left';
  }

  private sequence(statements: readonly Statement[], frame: Frame): Completion {
    for (const statement of statements) {
      if (!this.evaluator.step()) return this.leaveWith(unknown(this.evaluator.cutShort?.reason ?? ''));
      this.evaluator.statements++;
      const completion = this.statement(statement, frame);
      if (completion !== 'next') return completion;
    }
    return 'next';
  }

  private block(statements: readonly Statement[], frame: Frame): Completion {
    return statements.length === 0 ? 'next' : this.sequence(statements, inner(frame));
  }

  /** Cases that need a closure are methods of their own: one here would cost every statement an allocation. */
  private statement(statement: Statement, frame: Frame): Completion {
    const { evaluator } = this;
    switch (statement.kind) {
      case 'expression':
        evaluator.evaluate(statement.expression, frame);
        return 'next';
      case 'declare':
        bindPattern(
          evaluator,
          statement.pattern,
          evaluator.evaluate(statement.value, frame),
          statement.value.span,
          frame,
        );
        return 'next';
      case 'block':
        return this.block(statement.body, frame);
      case 'if':
        return this.decide(statement, frame);
      case 'each':
        return this.each(statement, frame);
      case 'loop':
        return this.loop(statement, frame);
      case 'switch':
        return this.switchOn(statement, frame);
      case 'try':
        return this.attempt(statement, frame);
      case 'return':
        return this.leaveWith(statement.value ? evaluator.evaluate(statement.value, frame) : UNDEFINED);
      case 'labelled':
        return this.labelled(statement, frame);
      case 'break':
        return this.jump(statement.label === undefined ? BREAK : `${BREAK} ${statement.label}`);
      case 'continue':
        return this.jump(nextTurnAt(this.labels?.get(statement.label) ?? this.loopDepth));
      case 'throw':
        evaluator.onThrow?.();
        return 'throw';
    }
  }

  private decide({ test, then, otherwise }: Of<'if'>, frame: Frame): Completion {
    return this.fork(
      test,
      frame,
      () => this.block(then, frame),
      () => this.block(otherwise, frame),
    );
  }

  private switchOn({ subject, cases }: Of<'switch'>, frame: Frame): Completion {
    const { evaluator } = this;
    const own = inner(frame);
    own.environment.declare(SWITCH_SUBJECT, evaluator.evaluate(subject, frame), evaluator.path);
    return this.upTo(BREAK, () => this.switchFrom(0, cases, own));
  }

  private labelled({ label, body }: Of<'labelled'>, frame: Frame): Completion {
    (this.labels ??= new Map()).set(label, this.loopDepth + 1);
    return this.upTo(`${BREAK} ${label}`, () => this.block(body, frame));
  }

  private fork(test: Expression, frame: Frame, then: () => Completion, otherwise: () => Completion): Completion {
    const { evaluator } = this;
    const truth = evaluator.truthOf(evaluator.evaluate(test, frame), test.span);
    if (typeof truth === 'boolean') return truth ? then() : otherwise();
    const before = evaluator.path;
    const side = (condition: typeof truth, run: () => Completion): { completion: Completion; path: Conditions } => {
      const { exits } = this;
      evaluator.path = [...before, condition];
      const completion = run();
      return { completion: completion === 'throw' && this.exits > exits ? 'left' : completion, path: evaluator.path };
    };
    const yes = side(truth, then);
    const no = side(negate(truth), otherwise);
    const [staying, leaving] = yes.completion === 'next' ? [yes, no] : [no, yes];
    if (leaving.completion === 'next') {
      const hasPartlyLeft = Math.max(yes.path.length, no.path.length) > before.length + 1;
      evaluator.path = hasPartlyLeft ? [...before, evaluator.branches.fresh('the code has not left early')] : before;
      return 'next';
    }
    if (staying.completion !== 'next') {
      evaluator.path = before;
      return staying.completion === 'throw' ? leaving.completion : 'left';
    }
    // A program that works does not take the side that throws, so that side makes nothing conditional.
    evaluator.path = leaving.completion === 'throw' ? without(staying.path, [truth, negate(truth)]) : staying.path;
    return 'next';
  }

  private jump(target: string): Completion {
    this.jumps.push({ target, path: this.evaluator.path });
    return 'left';
  }

  /** Grows with each way that leaves the present code. */
  private get exits(): number {
    return this.jumps.length + this.results.length;
  }

  /** Runs code at whose end some jumps land. The ways through it meet again there, but for those that left it for somewhere else. */
  private upTo(target: string, run: () => Completion): Completion {
    const {
      evaluator,
      evaluator: { path },
      exits,
      jumps,
      jumps: { length },
    } = this;
    const completion = run();
    const ways = completion === 'next' ? [evaluator.path] : [];
    for (const jump of jumps.splice(length)) {
      if (jump.target === target) ways.push(jump.path);
      else jumps.push(jump);
    }
    const [first] = ways;
    if (!first || this.exits === exits) evaluator.path = path;
    else
      evaluator.path = ways.length === 1 ? first : [...path, evaluator.branches.fresh('the code has not left early')];
    return first ? 'next' : completion;
  }

  private inLoop(run: () => Completion): Completion {
    this.loopDepth++;
    const completion = this.upTo(BREAK, run);
    this.loopDepth--;
    return completion;
  }

  private turn(body: readonly Statement[], frame: Frame): Completion {
    return this.upTo(nextTurnAt(this.loopDepth), () => this.sequence(body, frame));
  }

  /** A turn that only some runs take. */
  private possibleTurn(enter: (turn: () => void) => void, body: () => Completion): void {
    const { exits } = this;
    enter(body);
    if (this.exits > exits)
      this.evaluator.path = both(this.evaluator.path, [this.evaluator.branches.fresh('the loop goes on')]);
  }

  /** One turn of a summary stands for all that remain. `isEndless`: only a jump or a `return` ends the loop. */
  private summarize(span: Span, isEndless: boolean, body: () => Completion): void {
    const { evaluator } = this;
    evaluator.summaries.summarize(span, () => {
      const { exits } = this;
      this.possibleTurn((turn) => evaluator.maybe('the loop goes on', turn), body);
      return !isEndless || this.exits > exits;
    });
  }

  private each({ pattern, source, body }: Of<'each'>, frame: Frame): Completion {
    const { evaluator } = this;
    const visit = (value: Value, span: Span): Completion => {
      const turn = inner(frame);
      bindPattern(evaluator, pattern, value, span, turn);
      return this.turn(body, turn);
    };
    return this.inLoop(() => {
      const items = evaluator.itemsOf(evaluator.evaluate(source, frame), source.span);
      const { steps, summaries } = evaluator;
      /** Once the loop is long: the origins of the items that were visited. Further items of these are left to the summary. */
      let origins: Set<unknown> | undefined;
      let standIn: Value | undefined;
      for (let turns = 0; turns < items.length; turns++) {
        const found = items[turns] as Item;
        if (!origins && summaries.isLong(steps, turns)) origins = new Set();
        if (origins?.has(originOf(found.value))) {
          standIn = summaries.passOver(found.value, source.span);
          continue;
        }
        origins?.add(originOf(found.value));
        if (!isExact([found])) {
          this.possibleTurn(
            (turn) => evaluator.forItem(found, turn),
            () => visit(found.value, found.span),
          );
          continue;
        }
        const completion = visit(found.value, found.span);
        if (completion !== 'next') return completion;
      }
      const rest = standIn;
      if (rest) this.summarize(source.span, false, () => visit(rest, source.span));
      return 'next';
    });
  }

  private loop({ test, update, body, bodyFirst }: Loop, frame: Frame): Completion {
    const { evaluator } = this;
    const { path, steps, summaries } = evaluator;
    const isEndless = test.kind === 'constant';
    const countedTurns = isEndless ? ENDLESS_LOOP_TURNS : evaluator.countedTurns;
    return this.inLoop(() => {
      for (let turns = 0; evaluator.step(test.span); turns++) {
        const tested = bodyFirst && turns === 0 ? constant(true) : evaluator.evaluate(test, frame);
        // `matcher.find()` may be on the path already, and yet be false the next time.
        const truth =
          turns > 0 && tested.kind === 'unknown'
            ? evaluator.branches.fresh(evaluator.branches.describe(test.span))
            : evaluator.truthOf(tested, test.span);
        if (truth === false || (isEndless && evaluator.path.length > path.length)) break;
        if (truth !== true) {
          // One turn with unknown counters stands for all that remain.
          for (const step of update) {
            if (step.kind === 'assign')
              assign(
                evaluator,
                step.target,
                unknown('the loop runs an unknown number of times', test.span),
                step.span,
                frame,
              );
          }
          this.possibleTurn(
            (turn) => evaluator.under([truth], turn),
            () => this.turn(body, inner(frame)),
          );
          break;
        }
        if (turns === countedTurns || summaries.isLong(steps, turns)) {
          this.summarize(test.span, isEndless, () => {
            for (const step of [...update, test]) evaluator.evaluate(step, frame);
            return this.turn(body, inner(frame));
          });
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
    const enter = (start: number): Completion =>
      start < 0
        ? 'next'
        : this.block(
            cases.slice(start).flatMap(({ body }) => body),
            frame,
          );
    if (index === cases.length) return enter(cases.findIndex(({ test }) => !test));
    const later = (): Completion => this.switchFrom(index + 1, cases, frame);
    const test = cases[index]?.test;
    return test ? this.fork(test, frame, () => enter(index), later) : later();
  }

  /** The handler runs only where the body is sure to throw. */
  private attempt({ body, handler, finalizer }: Of<'try'>, frame: Frame): Completion {
    let completion = this.evaluator.catching(handler !== undefined && handler.at(-1)?.kind !== 'throw', () =>
      this.block(body, frame),
    );
    if (completion === 'throw' && handler) completion = this.block(handler, frame);
    const last = this.block(finalizer, frame);
    return last === 'next' ? completion : last;
  }
}

function nextTurnAt(loopDepth: number): string {
  return `continue ${loopDepth}`;
}
