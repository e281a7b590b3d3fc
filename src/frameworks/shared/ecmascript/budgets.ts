import type { Evaluator } from '../../../evaluator/evaluator';
import type { Summaries } from '../../../evaluator/summaries';
import type { Report } from '../../../graph/wiring';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import { mapDefined } from '../../../model/collections';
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

/** Finds where the evaluator summarized a long loop or recursion that calls the container, whose wiring is then known only in outline. */
export class SummarizedWiring {
  private readonly runs = new Set<Summaries>();

  constructor(private readonly evaluator: Evaluator) {}

  /** To be called whenever the code calls the container. */
  watch(): void {
    const { summaries } = this.evaluator;
    if (summaries.widening) this.runs.add(summaries);
  }

  gaps(): Gap[] {
    return mapDefined([...this.runs], ({ blurredWiring }) => blurredWiring);
  }
}

export function noticeOfLimit({ reason, span }: Gap, fallback: Span): Report {
  return exhausted(span ?? fallback, `Part of this code was not followed, because ${reason}.`);
}
