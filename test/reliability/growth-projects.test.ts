import { expect, test } from 'vitest';
import { RECIPES, dimensionsOf } from '../../bench/growth/frameworks';
import { planOf } from '../../bench/growth/plan';
import { projectOf } from '../../bench/growth/project';
import { shortcomingsOf } from '../../bench/growth/verify';
import { checkReport } from '../../src/ide/report';
import { analyzeFiles } from '../support/analyze';

const SIZES = { files: 80, tests: 8, applications: 2 };

for (const recipe of RECIPES)
  test.each(dimensionsOf(recipe))(
    `the benchmark's ${recipe.name} project of many %s is analyzed`,
    async (dimension) => {
      const plan = planOf(dimension, SIZES[dimension]);
      const report = checkReport(await analyzeFiles(projectOf(recipe, plan)));
      expect(shortcomingsOf(recipe, plan, report)).toEqual([]);
    },
  );

test('a project that is not analyzed does not count', async () => {
  const plan = planOf('files', SIZES.files);
  expect(shortcomingsOf(RECIPES[0]!, plan, checkReport(await analyzeFiles({})))).toEqual([
    '0 of 1 containers were found',
    expect.stringMatching(/^0 of \d+ points are resolved$/),
    'the planted fault is not reported',
  ]);
});
