// Applies every quick fix that is offered on the faulty cases, and compiles and starts each result on the real container.
// Usage: npm run test:fixes -- [--verbose] [--every N] [name prefix...]
import { parseArgs } from 'node:util';
import { groupBy, uniqueBy } from '../../src/model/collections';
import type { Finding } from '../../src/model/finding';
import { analyzeFiles, fixesOf } from '../support/analyze';
import { applyEdits } from '../support/apply-edits';
import { type Case, loadCases } from '../support/case-file';
import type { Observation } from './judge';
import { type Outcome, judgeOf, runSuite, wasRun, wholeNumber } from './support';

const FIXABLE = /missing-binding|dependency-cycle/;
const FAILED_ASSERTION = /^Expected .* to /;
const SHARE_WITH_A_FIX = 0.8;
const MOST_FIXES = 12;

/** A case after one of its fixes, and then the first fixes of its other faults. */
interface Repair {
  original: Case;
  files: Case['files'];
  titles: string[];
  isPlaceholder?: boolean;
  /** Faults that have no fix. They excuse a failure to start, but not one to compile. */
  remaining: Finding[];
}

async function faultsIn(files: Case['files']) {
  const { findings } = await analyzeFiles(files);
  const faults = findings.filter(({ severity }) => severity === 'error' || severity === 'warning');
  return { faults, fixes: (await Promise.all(faults.map(fixesOf))).flat() };
}

async function repairsOf(original: Case): Promise<Repair[]> {
  const repairs: Repair[] = [];
  for (const offered of (await faultsIn(original.files)).fixes) {
    let files = applyEdits(original.files, offered.edits);
    const titles = [offered.title];
    for (;;) {
      const { faults, fixes } = await faultsIn(files);
      if (!fixes[0] || titles.length === MOST_FIXES) {
        repairs.push({ original, files, titles, isPlaceholder: offered.isPlaceholder, remaining: faults });
        break;
      }
      files = applyEdits(files, fixes[0].edits);
      titles.push(fixes[0].title);
    }
  }
  return uniqueBy(repairs, ({ files }) => JSON.stringify(files));
}

function problemsOf({ remaining, isPlaceholder }: Repair, observed: Observation) {
  if (!wasRun(observed)) return [observed.error!];
  // The container has started, and a test wants the value that only its author knows.
  if (isPlaceholder && FAILED_ASSERTION.test(observed.error ?? '')) return [];
  return observed.verdict === 'fails' && remaining.length === 0 ? [`The fixed program fails: ${observed.error}`] : [];
}

/** The lines that the fixes wrote. */
const changesOf = ({ original, files }: Repair) =>
  Object.entries(files).flatMap(([file, text]) => {
    const old = new Set(original.files[file]?.split('\n'));
    const lines = text.split('\n').filter((line) => !old.has(line));
    return lines.length > 0 ? [`-- ${file} --`, ...lines] : [];
  });

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { verbose: { type: 'boolean' }, every: { type: 'string' } },
});
const every = wholeNumber('--every', values.every, 1) || 1;
const sample = loadCases(...positionals)
  .filter(({ markers }) => markers.some(({ kind }) => kind !== 'resolves'))
  .filter((_, index) => index % every === 0);
const cases = groupBy(sample, ({ framework }) => framework);

void runSuite([...cases.keys()], async (framework) => {
  const repairs: Repair[] = [];
  for (const program of cases.get(framework)!) repairs.push(...(await repairsOf(program)));
  const observations = await (
    await judgeOf(framework)
  ).run(repairs.map(({ original, files }) => ({ ...original, files, markers: [] })));

  const outcomes = repairs.map((repair, index): Outcome => {
    const name = `${repair.original.name}: ${repair.titles.join('; ')}`;
    const problems = problemsOf(repair, observations[index]!);
    if (values.verbose) console.log([name, ...changesOf(repair)].join('\n    '));
    return { name, problems: problems.length > 0 ? [...problems, ...changesOf(repair)] : [] };
  });

  const fixable = cases
    .get(framework)!
    .filter(({ markers }) => markers.some(({ kind, value }) => kind === 'expect' && FIXABLE.test(value)));
  const without = fixable
    .filter((program) => !repairs.some(({ original }) => original === program))
    .map(({ name }) => `No fix for ${name}.`);
  const share = `${framework}: ${fixable.length - without.length} of ${fixable.length} cases offer a fix`;
  const excused = repairs.filter(({ remaining }, index) => remaining[0] && observations[index]!.verdict === 'fails');
  console.log(`${share}; ${excused.length} fixed programs are stopped by another fault, which has no fix`);
  if (values.verbose) console.log(without.join('\n'));
  // A sample says little about the share.
  const isWhole = every === 1 && positionals.every((prefix) => !/\/./.test(prefix));
  const isTooFew = isWhole && fixable.length - without.length < SHARE_WITH_A_FIX * fixable.length;
  return [...outcomes, { name: share, problems: isTooFew ? without : [] }];
});
