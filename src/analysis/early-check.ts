import type { Db, Pausing } from '../db/query';
import { mergeFindings } from '../graph/merge-findings';
import { cached, groupBy } from '../model/collections';
import type { Finding } from '../model/finding';
import type { CheckedGraph } from '../model/graph';
import { workspaceOf } from '../workspace/workspace';
import { architectureCheck } from './architecture';
import { type Job, type LoadedFramework, checked, idOfJob, resultsOf } from './containers';
import { type WorkspaceWiring, liesOutsideRoot } from './wiring';

/** A job of the last analysis, with the graphs that it gave then. */
interface PastJob {
  readonly job: Job;
  readonly graphs: readonly CheckedGraph[];
}

/**
 * Checks some jobs of the last analysis ahead of the rest: each application by itself, and then the tests together. Whenever one
 * has other faults than before, it reports those of all so far. The whole analysis then finds these checks done.
 */
export function* checkEarly(
  db: Db,
  last: WorkspaceWiring,
  goesFirst: (graph: CheckedGraph) => boolean,
  report: (containers: readonly string[], findings: readonly Finding[]) => void,
): Pausing {
  const withRules = architectureCheck(workspaceOf(db).configuration);
  const rolls = new Map<LoadedFramework, Roll>();
  const replaced: string[] = [];
  const fresh: CheckedGraph[] = [];
  try {
    for (const batch of batchesOf(last, goesFirst)) {
      const countBefore = replaced.length;
      for (const { job, graphs: old } of batch) {
        const { graphs: all } = yield* db.wait(checked, job);
        const graphs = all.filter((graph) => !liesOutsideRoot(graph)).map(withRules);
        if (faultsOf(graphs) === faultsOf(old)) continue;
        if (!(yield* cached(rolls, job.framework, (framework) => new Roll(db, framework)).has(job))) continue;
        replaced.push(...old.map(({ container }) => container.id));
        fresh.push(...graphs);
      }
      if (replaced.length > countBefore) report([...replaced], mergeFindings(fresh));
    }
  } finally {
    for (const roll of rolls.values()) roll.close();
  }
}

function batchesOf(
  { graphs: all, origins }: WorkspaceWiring,
  goesFirst: (graph: CheckedGraph) => boolean,
): PastJob[][] {
  const jobs = [...groupBy(all, ({ container }) => origins.get(container.id)?.job)].flatMap(([job, graphs]) =>
    job && graphs.some(goesFirst) ? [{ job, graphs }] : [],
  );
  const has = ({ graphs }: PastJob, role: string): boolean => graphs.some(({ container }) => container.role === role);
  const applications = jobs.filter((one) => has(one, 'application'));
  return [...applications.map((one) => [one]), jobs.filter((one) => !has(one, 'application') && has(one, 'test'))];
}

/** Without their places, which move with the edit. */
function faultsOf(graphs: readonly CheckedGraph[]): string {
  return JSON.stringify(
    graphs.flatMap(({ findings }) => findings.map(({ severity, span, message }) => [severity, span.file, message])),
  );
}

/**
 * Tells whether a framework still has a job, since the faults of one that the edit has done away with would be false. A whole
 * discovery may check every container, so it runs only until it asks for that job's facts.
 */
class Roll {
  private readonly met = new Set<string>();
  private readonly discovery: Pausing;

  constructor(db: Db, framework: LoadedFramework) {
    this.discovery = this.discover(db, framework);
  }

  *has(job: Job): Pausing<boolean> {
    const id = idOfJob(job);
    while (!this.met.has(id) && !this.discovery.next().done) yield;
    return this.met.has(id);
  }

  close(): void {
    this.discovery.return();
  }

  private *discover(db: Db, framework: LoadedFramework): Pausing {
    const { met } = this;
    const results = resultsOf(db, framework);
    try {
      const { refs } = yield* framework.discover(db, {
        ...results,
        *factsOf(asked) {
          for (const ref of asked) met.add(idOfJob({ framework, ref }));
          // No query is under way here, so others may be asked while the discovery rests.
          yield;
          return yield* results.factsOf(asked);
        },
      });
      for (const ref of refs) met.add(idOfJob({ framework, ref }));
    } catch {
      // The whole analysis meets the same failure, and reports it.
    }
  }
}
