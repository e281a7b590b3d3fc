import { once } from 'node:events';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { afterAll, expect, test } from 'vitest';
import type { Checked } from '../../src/analysis/containers';
import { analyzedSources } from '../../src/analysis/sources';
import { graphReport } from '../../src/ide/report';
import { analyzeFiles } from '../support/analyze';
import { openJobs } from './jobs';
import { sampleCases } from './samples';

const script = JSON.stringify(path.resolve('test/reliability/job-worker.ts'));
const worker = new Worker(
  `require('tsx/cjs'); import('tsx/esm/api').then(({ register }) => { register(); require(${script}); });`,
  { eval: true },
);
afterAll(() => worker.terminate());

/** Several cases of a framework as the projects of one workspace, so that their containers could disturb each other. */
function together(framework: string) {
  const cases = sampleCases('together', 5).filter((one) => one.framework === framework);
  return Object.fromEntries(
    cases.flatMap(({ files }, index) => Object.entries(files).map(([file, text]) => [`p${index}/${file}`, text])),
  );
}

function jsonOf({ graphs, notices }: Checked) {
  const findings = [...graphs.flatMap((graph) => graph.findings), ...notices];
  const sources = analyzedSources(() => undefined);
  return JSON.stringify(graphReport({ graphs, findings, incomplete: [], unread: [], fileCount: 0, sources }));
}

const FRAMEWORKS = [...new Set(sampleCases('together', 1).map(({ framework }) => framework))];

test.each(FRAMEWORKS)('%s gives the same alone, in reverse order and in a worker', async (framework) => {
  const files = together(framework);
  const inOrder = await openJobs(files);
  const jobs = inOrder.discover();
  const expected = jobs.map(inOrder.check).map(jsonOf);
  expect(jobs.length).toBeGreaterThan(1);

  expect(
    jobs
      .toReversed()
      .map((await openJobs(files)).check)
      .map(jsonOf)
      .reverse(),
  ).toEqual(expected);
  for (const [index, job] of jobs.entries()) expect(jsonOf((await openJobs(files)).check(job))).toBe(expected[index]);
  worker.postMessage({ files, jobs });
  const [results] = (await once(worker, 'message')) as [Checked[]];
  expect(results.map(jsonOf)).toEqual(expected);
});

test.each(FRAMEWORKS)('a whole analysis of %s survives structuredClone', async (framework) => {
  const { sources, ...result } = await analyzeFiles(together(framework));
  const copy = structuredClone(result);
  expect(copy).toStrictEqual(result);
  expect(graphReport({ ...copy, sources })).toEqual(graphReport({ ...result, sources }));
});
