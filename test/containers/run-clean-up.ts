// Takes every clean-up fix in the working cases, and starts what is left on the real containers.
// Usage: npm run test:clean-up -- [--every N] [name prefix...]
import { parseArgs } from 'node:util';
import { groupBy } from '../../src/model/collections';
import { loadCases } from '../support/case-file';
import { cleanedUp } from '../support/clean-up';
import { judgeOf, runSuite, wholeNumber } from './support';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { every: { type: 'string' } } });
const every = wholeNumber('--every', values.every, 1) || 1;
const working = loadCases(...positionals)
  .filter(({ verdict }) => verdict === 'starts')
  .filter((_, index) => index % every === 0);
const cases = groupBy(working, ({ framework }) => framework);

void runSuite([...cases.keys()], async (framework) => {
  const cleaned = [];
  for (const original of cases.get(framework)!) {
    const { files, titles } = await cleanedUp(original.files);
    if (titles.length > 0) cleaned.push({ program: { ...original, files, markers: [] }, titles });
  }
  console.log(`${framework}: ${cleaned.flatMap(({ titles }) => titles).length} removals in ${cleaned.length} cases`);
  if (cleaned.length === 0) return [];
  const observations = await (await judgeOf(framework)).run(cleaned.map(({ program }) => program));
  return cleaned.map(({ program, titles }, index) => {
    const { verdict, error } = observations[index]!;
    return {
      name: `${program.name}: ${titles.join('; ')}`,
      problems: verdict === 'fails' ? [`It fails: ${error}`] : [],
    };
  });
});
