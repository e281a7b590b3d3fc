// Checks the verdicts, errors and `resolves` markers of the cases against the real containers.
// Usage: npm run test:containers -- [--verbose] [--every N] [name prefix...]
import { parseArgs } from 'node:util';
import { groupBy } from '../../src/model/collections';
import { type Case, loadCases } from '../support/case-file';
import type { Observation } from './judge';
import { judgeOf, nameList, runSuite, wasRun, wholeNumber } from './support';

/**
 * The recorded words must all occur. Hash codes and the order of a list differ between runs, and the error's class with how it is
 * printed.
 */
function isSameError(recorded: string, actual: string) {
  const wordsOf = (text: string) => text.replace(/\b[\da-f]{6,}\b/g, '').match(/[A-Za-z]+/g) ?? [];
  const wanted = wordsOf(recorded.replace(/^\S+( \[Error\])?: /, ''));
  const found = new Set<string>(wordsOf(actual));
  return wanted.length > 0 && wanted.every((word) => found.has(word));
}

function differences(program: Case, observed: Observation) {
  if (!wasRun(observed)) return [observed.error!];
  if (observed.verdict !== program.verdict) {
    return [`The case says "${program.verdict}", but the program ${observed.verdict}. ${observed.error ?? ''}`];
  }
  if (observed.verdict === 'fails') {
    const isSame = isSameError(program.observed ?? '', observed.error ?? '');
    return isSame ? [] : [`The case observed "${program.observed}", but the error is "${observed.error}".`];
  }
  return program.markers
    .filter(({ kind }) => kind === 'resolves')
    .flatMap(({ file, line, value }) => {
      const served = observed.served.filter(({ marker }) => marker.file === file && marker.line === line);
      const actual = nameList(served.flatMap(({ providers }) => providers));
      return actual === nameList(value.split(/,\s*/))
        ? []
        : [`${file}:${line} is marked ${value}, but got ${actual || 'nothing'}.`];
    });
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { verbose: { type: 'boolean' }, every: { type: 'string' } },
});
const every = wholeNumber('--every', values.every, 1) || 1;
const sample = loadCases(...positionals).filter((_, index) => index % every === 0);
const cases = groupBy(sample, ({ framework }) => framework);

void runSuite([...cases.keys()], async (framework) => {
  const programs = cases.get(framework)!;
  const observations = await (await judgeOf(framework)).run(programs);
  return programs.map((program, index) => {
    const observed = observations[index]!;
    if (values.verbose)
      console.log(`${program.name} ${observed.verdict}${observed.error ? `: ${observed.error}` : ''}`);
    return { name: program.name, problems: differences(program, observed) };
  });
});
