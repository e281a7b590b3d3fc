// Compares our verdicts and edges with the real containers' on random programs.
// Usage: npm run test:generated -- [framework...] [--count N] [--seed S]
import { parseArgs } from 'node:util';
import { providersOf } from '../../src/graph/paths';
import { analyzeFiles } from '../support/analyze';
import { type Case, parseCase } from '../support/case-file';
import { seededRandom } from '../support/random';
import type { Generator, Judge, Observation } from './judge';
import { type Outcome, frameworksWith, generatorOf, judgeOf, nameList, runSuite, wasRun, wholeNumber } from './support';

const QUICK_COUNT = 25;
const PROGRAMS_A_BATCH = 100;
const SHRINKING_ROUNDS = 30;
const CANDIDATES_A_ROUND = 24;

interface Trial {
  plan: unknown;
  program: Case;
  observed: Observation;
  /** Shrinking keeps the kind, so that it does not wander to another disagreement. */
  disagreement?: { kind: 'not run' | 'false error' | 'missed fault' | 'edge'; text: string };
  points: number;
  unknown: number;
}

async function compare(program: Case, observed: Observation): Promise<Omit<Trial, 'plan' | 'program' | 'observed'>> {
  if (!wasRun(observed)) return { disagreement: { kind: 'not run', text: observed.error! }, points: 0, unknown: 0 };
  const { graphs, findings, sources } = await analyzeFiles(program.files);
  const edges = graphs.flatMap((graph) =>
    [...graph.nodes.values()]
      .flatMap(({ needs }) => needs)
      .map((edge) => ({
        ...edge,
        place: sources.placeOf(edge.point.span),
        names: providersOf(graph, edge).map(({ name }) => name),
      })),
  );
  const points = edges.filter(({ point }) => point.via !== 'link');
  const counts = { points: points.length, unknown: points.filter(({ answer }) => answer.status === 'unknown').length };
  const error = findings.find(({ severity }) => severity === 'error');

  if (observed.verdict === 'fails')
    return error ? counts : { ...counts, disagreement: { kind: 'missed fault', text: observed.error! } };
  if (error) {
    const { file, line } = sources.placeOf(error.span);
    return {
      ...counts,
      disagreement: { kind: 'false error', text: `${file}:${line} ${error.code}: ${error.message}` },
    };
  }
  for (const {
    marker: { file, line },
    providers,
  } of observed.served) {
    const here = points.filter(({ place }) => place.file === file && place.line <= line && line <= place.endLine);
    // The container shows no edge for what it never had to build.
    const comparable = here.filter(
      ({ demand }) => demand === 'certain' || (providers.length > 0 && demand === 'possible'),
    );
    const [ours, real] = [nameList(comparable.flatMap(({ names }) => names)), nameList(providers)];
    // A binding that nobody asks for may add what a later lookup would get.
    const isOnlySupposed =
      providers.length > 0 &&
      real === nameList(here.filter(({ demand }) => demand === 'certain').flatMap(({ names }) => names));
    if (ours !== real && !isOnlySupposed)
      return {
        ...counts,
        disagreement: { kind: 'edge', text: `${file}:${line} gets [${real}], but we say [${ours}].` },
      };
  }
  return counts;
}

class Comparison {
  constructor(
    private readonly framework: string,
    private readonly generator: Generator,
    private readonly judge: Judge,
  ) {}

  async run(plans: unknown[]) {
    const trials: Trial[] = [];
    for (let start = 0; start < plans.length; start += PROGRAMS_A_BATCH) {
      const batch = plans.slice(start, start + PROGRAMS_A_BATCH);
      const programs = batch.map((plan, index) =>
        parseCase(`${this.framework}/generated-${start + index}`, this.generator.write(plan)),
      );
      for (const [index, observed] of (await this.judge.run(programs)).entries()) {
        trials.push({
          plan: batch[index],
          program: programs[index]!,
          observed,
          ...(await compare(programs[index]!, observed)),
        });
      }
    }
    return trials;
  }

  /** The text of the smallest program found that disagrees in the same way. */
  async shrink(trial: Trial) {
    const size = (plan: unknown) => this.generator.write(plan).length;
    let smallest = trial;
    let skipped = 0;
    for (let round = 0; round < SHRINKING_ROUNDS; round++) {
      const candidates = this.generator
        .smaller(smallest.plan)
        .sort((a, b) => size(a) - size(b))
        .slice(skipped, skipped + CANDIDATES_A_ROUND);
      if (candidates.length === 0) break;
      const found = (await this.run(candidates)).find(
        ({ disagreement }) => disagreement?.kind === trial.disagreement!.kind,
      );
      skipped = found ? 0 : skipped + CANDIDATES_A_ROUND;
      smallest = found ?? smallest;
    }
    return `Shrunk: ${smallest.disagreement!.text}\nverdict: ${smallest.observed.verdict}\n${this.generator.write(smallest.plan)}`;
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { count: { type: 'string' }, seed: { type: 'string' }, 'no-shrink': { type: 'boolean' } },
});
const count = wholeNumber('--count', values.count, QUICK_COUNT);
const firstSeed = wholeNumber('--seed', values.seed, 1);

void runSuite(positionals.length > 0 ? positionals : frameworksWith('generator.ts'), async (framework) => {
  const generator = await generatorOf(framework);
  const comparison = new Comparison(framework, generator, await judgeOf(framework));
  const trials = await comparison.run(
    Array.from({ length: count }, (_, index) => generator.plan(seededRandom(firstSeed + index))),
  );
  const sum = (of: (trial: Trial) => number) => trials.reduce((total, trial) => total + of(trial), 0);
  console.log(
    `${framework}: the container refuses ${sum(({ observed }) => Number(observed.verdict === 'fails'))} of ${count} programs;` +
      ` ${sum(({ unknown }) => unknown)} of ${sum(({ points }) => points)} points are unknown`,
  );

  const outcomes = trials.map(({ disagreement }, index): Outcome => ({
    name: `${framework} --seed ${firstSeed + index} --count 1`,
    problems: disagreement ? [`${disagreement.kind}: ${disagreement.text}`] : [],
  }));
  const first = trials.find(({ disagreement }) => disagreement);
  if (first && !values['no-shrink'])
    console.log(
      `${framework}: ${outcomes.filter(({ problems }) => problems.length > 0).length} disagree; shrinking the first`,
    );
  if (first)
    outcomes[trials.indexOf(first)]!.problems.push(
      values['no-shrink'] ? generator.write(first.plan) : await comparison.shrink(first),
    );
  return outcomes;
});
