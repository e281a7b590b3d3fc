// Takes every clean-up fix in the working NestJS and Angular cases, and starts what is left on the real containers.
// Usage: npm run test:clean-up -- [name prefix...]
import { groupBy } from '../../src/model/collections';
import { loadCases } from '../support/case-file';
import { cleanedUp } from '../support/clean-up';
import { judgeOf, runSuite } from './support';

const prefixes = process.argv.slice(2);
const working = loadCases(...(prefixes.length > 0 ? prefixes : ['nest/', 'angular/'])).filter(
  ({ verdict }) => verdict === 'starts',
);
const cases = groupBy(working, ({ framework }) => framework);

void runSuite([...cases.keys()], async (framework) => {
  const cleaned = [];
  for (const original of cases.get(framework)!) {
    const { files, titles } = await cleanedUp(original.files);
    if (titles.length > 0) cleaned.push({ program: { ...original, files, markers: [] }, titles });
  }
  console.log(`${framework}: ${cleaned.flatMap(({ titles }) => titles).length} removals in ${cleaned.length} cases`);
  const observations = await (await judgeOf(framework)).run(cleaned.map(({ program }) => program));
  return cleaned.map(({ program, titles }, index) => {
    const { verdict, error } = observations[index]!;
    return {
      name: `${program.name}: ${titles.join('; ')}`,
      problems: verdict === 'fails' ? [`It fails: ${error}`] : [],
    };
  });
});
