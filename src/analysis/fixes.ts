import { type Pausing, pausingQuery } from '../db/query';
import type { Finding, Fix } from '../model/finding';
import { spanId } from '../model/span';
import { type Job, idOfJob, runJob } from './containers';

interface Request {
  readonly job: Job;
  /** Which of the job's containers. */
  readonly index: number;
  readonly finding: Finding;
}

/** Results hold nothing that a fix could be made from, so the finding's container is built again when its fixes are asked for. */
export const fixesFor = pausingQuery(
  'fixes',
  function* (db, { job, index, finding }: Request): Pausing<readonly Fix[]> {
    let fixes: (() => readonly Fix[]) | undefined;
    let count = 0;
    yield* runJob(db, job, ({ findings }) => {
      if (count++ === index) fixes = findings.find((one) => idOfFinding(one) === idOfFinding(finding))?.fixes;
    });
    return fixes?.() ?? [];
  },
  { identify: ({ job, index, finding }) => `${idOfJob(job)} ${index} ${idOfFinding(finding)}` },
);

export function idOfFinding({ code, span, message }: Finding): string {
  return `${code} ${spanId(span)} ${message}`;
}
