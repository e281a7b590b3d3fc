import { SAME_DATA } from '../db/equality';
import { type Db, type Pausing, type Query, pausingQuery } from '../db/query';
import type { Checking, ContainerRef, Results } from '../frameworks/framework';
import { checkContainer } from '../graph/check';
import { plainFinding, plainGraph } from '../graph/plain';
import type { WorkingGraph } from '../graph/wiring';
import type { Program } from '../languages/front-end';
import type { Finding } from '../model/finding';
import type { CheckedGraph } from '../model/graph';
import { failed } from '../model/omissions';
import type { Span } from '../model/span';
import { withoutRivalsOfOtherBuilds } from './build-choices';
import { withoutUncertainFaults } from './half-typed';
import { jobSharing } from './job-sharing';
import { withProvided } from './provided';

/** A framework that is in use, with its code and its language's parser at hand. */
export interface LoadedFramework {
  readonly name: string;
  readonly base?: LoadedFramework;
  hasMetDamagedLibrary(): boolean;
  /** Where to report a failure that has no better place. */
  home(db: Db): Span;
  discover(db: Db, results: Results<ContainerRef, unknown>): Pausing<Discovery>;
  check(
    db: Db,
    ref: ContainerRef,
    results: Results<ContainerRef, unknown>,
  ): { program: Program; steps: Checking<unknown> };
}

export interface Job {
  readonly framework: LoadedFramework;
  readonly ref: ContainerRef;
}

export interface Discovery {
  readonly refs: readonly ContainerRef[];
  readonly notices: readonly Finding[];
}

/** What one job found, as plain data. */
export interface Checked {
  readonly graphs: readonly CheckedGraph[];
  readonly notices: readonly Finding[];
  readonly facts: unknown;
}

export function idOfJob({ framework, ref }: Job): string {
  return `${framework.name} ${JSON.stringify(ref)}`;
}

export const discovered: Query<LoadedFramework, Discovery> = pausingQuery(
  'discover',
  function* (db, framework: LoadedFramework): Pausing<Discovery> {
    try {
      return yield* framework.discover(db, resultsOf(db, framework));
    } catch (error) {
      return { refs: [], notices: [notAnalyzed(`The ${framework.name} wiring`, error, framework.home(db))] };
    }
  },
  SAME_DATA,
);

export const checked: Query<Job, Checked> = pausingQuery(
  'check',
  function* (db, job: Job): Pausing<Checked> {
    const shared = db.get(jobSharing)?.take({ framework: job.framework.name, ref: job.ref });
    if (shared && !job.framework.hasMetDamagedLibrary()) return shared;
    const graphs: CheckedGraph[] = [];
    return { ...(yield* runJob(db, job, (graph) => graphs.push(plainGraph(graph)))), graphs };
  },
  { identify: idOfJob },
);

/** Apart from the graphs, so that an edit which leaves them alone starts no new discovery. */
const facts = pausingQuery(
  'facts',
  function* (db, job: Job) {
    return (yield* db.wait(checked, job)).facts;
  },
  { ...SAME_DATA, identify: idOfJob },
);

/** Hands over each container while its framework's objects are still alive. A failure costs only what it cuts short. */
export function* runJob(
  db: Db,
  { framework, ref }: Job,
  take: (graph: WorkingGraph) => void,
): Pausing<Omit<Checked, 'graphs'>> {
  const notices: Finding[] = [];
  const { program, steps } = framework.check(db, ref, resultsOf(db, framework));
  try {
    for (;;) {
      const { done, value: step } = steps.next();
      if (done) return { notices: [...notices, ...(program.noticesMet?.() ?? [])], facts: step };
      if (step && 'code' in step) {
        notices.push(plainFinding(step));
      } else if (step) {
        try {
          const graph = checkContainer(withProvided(step, program.workspace.configuration.provided));
          take(withoutUncertainFaults(withoutRivalsOfOtherBuilds(graph, program.workspace), program));
        } catch (error) {
          const { name, span = framework.home(db) } = step.container;
          notices.push(notAnalyzed(`The container ${name}`, error, span));
        }
      }
      yield;
    }
  } catch (error) {
    const failure = notAnalyzed(`The ${framework.name} wiring of ${ref.name}`, error, framework.home(db));
    return { notices: [...notices, failure], facts: undefined };
  } finally {
    // When the job is cancelled, so are the queries that it waits for.
    steps.return(undefined);
  }
}

/** Tells other threads, if there are any, that these jobs are about to be asked for. */
export function offerJobs(db: Db, { name }: LoadedFramework, refs: readonly ContainerRef[]): void {
  db.get(jobSharing)?.offer(refs.map((ref) => ({ framework: name, ref })));
}

export function resultsOf(db: Db, framework: LoadedFramework): Results<ContainerRef, unknown> {
  const { base } = framework;
  return {
    *factsOf(refs) {
      offerJobs(db, framework, refs);
      const all = [];
      for (const ref of refs) all.push(yield* db.wait(facts, { framework, ref }));
      return all.filter((one) => one !== undefined && one !== null);
    },
    *baseRefs() {
      return base ? (yield* db.wait(discovered, base)).refs : [];
    },
    *baseGraphs(ref) {
      return base ? (yield* db.wait(checked, { framework: base, ref })).graphs : [];
    },
  };
}

function notAnalyzed(what: string, error: unknown, span: Span): Finding {
  const isOverflow = error instanceof RangeError && error.message.includes('call stack');
  const cause = isOverflow ? 'it nests too deeply' : (error as Error).message;
  return plainFinding(failed(span, `${what} was not analyzed: ${cause}.`, error));
}
