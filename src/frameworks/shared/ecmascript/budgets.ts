import type { Report } from '../../../graph/wiring';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import { exhausted } from '../../../model/omissions';
import type { Span } from '../../../model/span';
import type { Gap } from '../../../model/wiring';

/** For each container, the steps for the methods of the objects that it built. */
export const METHOD_STEPS = 1_000_000;

/** Evaluator steps that several pieces of work share. Work within work counts once. */
export class StepBudget {
  private spent = 0;
  private startedAt?: number;

  constructor(
    private readonly runtime: Runtime,
    private readonly limit: number,
  ) {}

  get isSpent(): boolean {
    return this.spent + this.runtime.stepCount - (this.startedAt ?? this.runtime.stepCount) > this.limit;
  }

  charge<T>(work: () => T): T {
    if (this.startedAt !== undefined) return work();
    const startedAt = (this.startedAt = this.runtime.stepCount);
    try {
      return work();
    } finally {
      this.spent += this.runtime.stepCount - startedAt;
      this.startedAt = undefined;
    }
  }
}

export function noticeOfLimit({ reason, span }: Gap, fallback: Span): Report {
  return exhausted(span ?? fallback, `Part of this code was not followed, because ${reason}.`);
}
