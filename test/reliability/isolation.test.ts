import { expect, test } from 'vitest';
import type { Checked } from '../../src/analysis/containers';
import { analyzedSources } from '../../src/analysis/sources';
import { graphReport } from '../../src/ide/report';
import { analyzeFiles } from '../support/analyze';
import { openJobs } from './jobs';
import { FRAMEWORKS, together } from './together';

function jsonOf({ graphs, notices }: Checked) {
  const findings = [...graphs.flatMap((graph) => graph.findings), ...notices];
  const sources = analyzedSources(() => undefined);
  return JSON.stringify(graphReport({ graphs, findings, incomplete: [], unread: [], fileCount: 0, sources }));
}

test.each(FRAMEWORKS)('%s gives the same alone and in reverse order', async (framework) => {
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
});

test.each(FRAMEWORKS)('a whole analysis of %s survives structuredClone', async (framework) => {
  const { sources, ...result } = await analyzeFiles(together(framework));
  const copy = structuredClone(result);
  expect(copy).toStrictEqual(result);
  expect(graphReport({ ...copy, sources })).toEqual(graphReport({ ...result, sources }));
});

// Early findings count on it: they are sent as soon as a discovery asks about their job.
test.each(FRAMEWORKS)('the discovery of %s gives every job that it asks about', async (framework) => {
  const { discover, checkedSoFar } = await openJobs(together(framework));
  expect(discover()).toEqual(expect.arrayContaining(checkedSoFar()));
});
