// Applies our quick fixes to the failing missing-binding and cycle cases, and starts the fixed programs on the real containers.
// Usage: npm run test:fixes -- [--verbose] [name prefix...]
import { parseArgs } from 'node:util';
import { groupBy } from '../../src/model/collections';
import { analyzeFiles, fixesOf } from '../support/analyze';
import { applyEdits } from '../support/apply-edits';
import { type Case, loadCases } from '../support/case-file';
import { type Outcome, judgeOf, runSuite } from './support';

const FIXABLE = /missing-binding|dependency-cycle/;
const SHARE_WITH_A_FIX = 0.8;
const MOST_FIXES = 8;

interface Repair {
  original: Case;
  files: Case['files'];
  titles: string[];
  /** The message of an error that is left. */
  remaining?: string;
}

/** Takes the first fix of the first error that has one, for as long as there are errors. */
async function repair(original: Case): Promise<Repair> {
  let { files } = original;
  const titles: string[] = [];
  for (;;) {
    const errors = (await analyzeFiles(files)).findings.filter(({ severity }) => severity === 'error');
    const [fix] = (await Promise.all(errors.map(fixesOf))).flat();
    if (!fix || titles.length === MOST_FIXES) return { original, files, titles, remaining: errors[0]?.message };
    files = applyEdits(files, fix.edits);
    titles.push(fix.title);
  }
}

const changedFiles = ({ original, files }: Repair) =>
  Object.entries(files)
    .filter(([file, text]) => text !== original.files[file])
    .map(([file, text]) => `-- ${file} --\n${text}`);

const { values, positionals } = parseArgs({ allowPositionals: true, options: { verbose: { type: 'boolean' } } });
const fixable = loadCases(...positionals).filter(({ markers }) =>
  markers.some(({ kind, value }) => kind === 'expect' && FIXABLE.test(value)),
);
const cases = groupBy(fixable, ({ framework }) => framework);

void runSuite([...cases.keys()], async (framework) => {
  const repairs: Repair[] = [];
  for (const program of cases.get(framework)!) repairs.push(await repair(program));
  const offered = repairs.filter(({ titles }) => titles.length > 0);
  const observations = await (
    await judgeOf(framework)
  ).run(offered.map(({ original, files }) => ({ ...original, files, markers: [] })));

  const outcomes = offered.map((fixed, index): Outcome => {
    const { verdict, error } = observations[index]!;
    const problems = [
      ...(fixed.remaining ? [`An error remains: ${fixed.remaining}`] : []),
      ...(verdict === 'fails' ? [`The fixed program fails: ${error}`] : []),
    ];
    const name = `${fixed.original.name}: ${fixed.titles.join('; ')}`;
    if (values.verbose) console.log(name);
    return { name, problems: problems.length > 0 && values.verbose ? [...problems, ...changedFiles(fixed)] : problems };
  });
  const without = repairs
    .filter(({ titles }) => titles.length === 0)
    .map(({ original }) => `No fix for ${original.name}.`);
  const share = `${framework}: ${offered.length} of ${repairs.length} cases offer a fix`;
  console.log([share, ...(values.verbose ? without : [])].join('\n'));
  return [...outcomes, { name: share, problems: offered.length < SHARE_WITH_A_FIX * repairs.length ? without : [] }];
});
