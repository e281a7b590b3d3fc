import { groupBy } from '../../../src/model/collections';
import type { Case, Marker } from '../../support/case-file';
import type { Judge, Observation } from '../judge';
import { runOnJvm } from '../jvm/run';
import { wasRun } from '../support';

const PROGRAMS_A_COMPILATION = 16;
const OPTIONS = {
  sources: 'koin/observer',
  observer: 'observer.KoinObserver',
  libraries: ['org.ow2.asm:asm-tree:9.7.1'],
};

const pathIn = (nth: number, file: string) => `p${nth}/${file}`;
/** The observer reports each program's outcome as an edge at this place. */
const outcomeOf = (nth: number): Marker => ({ kind: 'resolves', value: '', file: `p${nth}`, line: 0 });

/** Starting the compiler costs far more than a small program does, so several become one, each under a package of its own. */
function joined(programs: Case[]): Case {
  const files = programs.flatMap((program, nth) => {
    const sources = Object.entries(program.files).filter(([file]) => /\.(kt|java)$/.test(file));
    const roots = new Set(sources.map(([, text]) => /^package (\w+)/m.exec(text)?.[1]));
    const own = new RegExp(`^(package|import|import static) (?=(${[...roots].join('|')})\\b)`, 'gm');
    return sources.map(([file, text]) => [pathIn(nth, file), text.replace(own, `$1 p${nth}.`)]);
  });
  const markers = programs.flatMap((program, nth) => [
    outcomeOf(nth),
    ...program.markers.map((marker) => ({ ...marker, file: pathIn(nth, marker.file) })),
  ]);
  return {
    ...programs[0]!,
    files: { ...Object.fromEntries(files), 'pom.xml': programs[0]!.files['pom.xml'] },
    markers,
  };
}

function partOf(whole: Observation, program: Case, nth: number): Observation {
  if (whole.verdict === 'fails') return whole;
  const at = (file: string, line: number) =>
    whole.served.find(({ marker }) => marker.file === file && marker.line === line)?.providers ?? [];
  const [outcome = 'Not run: it has no main function'] = at(`p${nth}`, 0);
  if (outcome !== 'starts') return { verdict: 'fails', error: outcome.replaceAll(`p${nth}.`, ''), served: [] };
  const served = program.markers
    .filter(({ kind }) => kind === 'resolves')
    .map((marker) => ({ marker, providers: at(pathIn(nth, marker.file), marker.line) }));
  return { verdict: 'starts', served };
}

async function runTogether(programs: Case[], size: number): Promise<Map<Case, Observation>> {
  const batches = [...groupBy(programs, ({ files }) => files['pom.xml']).values()].flatMap((alike) => [
    ...groupBy(alike, (program) => Math.floor(alike.indexOf(program) / size)).values(),
  ]);
  const wholes = await runOnJvm(batches.map(joined), OPTIONS);
  return new Map(
    batches.flatMap((batch, at) => batch.map((program, nth) => [program, partOf(wholes[at]!, program, nth)])),
  );
}

export const judge: Judge = {
  async run(programs) {
    const observed = await runTogether(programs, PROGRAMS_A_COMPILATION);
    // One program that does not compile stops its whole batch.
    const alone = await runTogether(
      programs.filter((program) => !wasRun(observed.get(program)!)),
      1,
    );
    return programs.map((program) => alone.get(program) ?? observed.get(program)!);
  },
};
