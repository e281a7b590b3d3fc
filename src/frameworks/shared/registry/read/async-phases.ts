import type { Activation, Evaluator } from '../../../../evaluator/evaluator';
import type { Value } from '../../../../evaluator/values';
import { NONE } from '../../../../model/collections';

/** `first` is the start of the program up to its first pause. Code that may or may not have waited is `either`. */
export type Phase = 'first' | 'either' | 'later';

/** The evaluator goes straight on after an `await`. A real run first does all that needs no waiting, so this tells the two apart. */
export class AsyncPhases {
  private readonly resumed = new WeakMap<Activation, Phase>();
  /** Of the top level, which an `await` there holds up with all that follows. */
  private outermost: Phase = 'first';
  private callbacks = 0;
  private hasResumed = false;

  constructor(private readonly evaluator: Evaluator) {}

  get present(): Phase {
    if (this.callbacks > 0) return 'later';
    let phase = this.outermost;
    for (const running of this.hasResumed ? this.evaluator.callStack : NONE)
      if (phase !== 'later') phase = this.resumed.get(running) ?? phase;
    return phase;
  }

  suspend(): void {
    const { callStack, path } = this.evaluator;
    const running = callStack.at(-1);
    this.hasResumed = true;
    if (!running) this.outermost = 'either';
    else if (this.resumed.get(running) !== 'later')
      this.resumed.set(running, path.length > running.pathLength ? 'either' : 'later');
  }

  defer(callback: () => Value): Value {
    this.callbacks++;
    try {
      return callback();
    } finally {
      this.callbacks--;
    }
  }
}
