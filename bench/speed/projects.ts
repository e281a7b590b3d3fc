import { keystrokeTimes } from './keystrokes';
import { medianOf } from './median';
import { check, compare, describe, parseOnly } from './processes';

const LARGE_PROJECT = 500;

/** A project's times, as shares of its bare parse. */
export interface Shares {
  readonly name: string;
  readonly files: number;
  readonly cold: number;
  /** Absent if no deletion was timed. */
  readonly keystroke?: number;
}

const milliseconds = (seconds: number) => `${Math.round(seconds * 1000)} ms`;
const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

export async function timeProject(name: string, folder: string, deletionCount: number): Promise<Shares> {
  const parse = parseOnly(folder);
  const files = parse.input!.split('\n').length;
  const [ours, parsing] = await compare(check(folder), parse);
  const shares = { name, files, cold: ours.seconds / parsing.seconds };
  console.log(
    `${name}: ${files} files; bare parse ${describe(parsing)}; cold check ${describe(ours)}; ratio ${shares.cold.toFixed(2)}`,
  );
  if (deletionCount === 0) return shares;

  const times = await keystrokeTimes(folder, deletionCount);
  if (!times?.toDiagnostic.length) {
    console.log(`${name}: ${times ? `none of ${times.deletions} deleted bindings reported` : 'no binding to delete'}`);
    return shares;
  }
  const { toDiagnostic, deletions, hoverDuringEdits, hoverDuringStart } = times;
  const share = (time: number) => `${milliseconds(time)} (${percent(time / parsing.seconds)})`;
  console.log(
    `${name}: ${toDiagnostic.length} of ${deletions} deleted bindings reported, ` +
      `after a median of ${share(medianOf(toDiagnostic))} and at most ${share(Math.max(...toDiagnostic))}; ` +
      `a hover waits at most ${milliseconds(hoverDuringEdits)}, and ${milliseconds(hoverDuringStart)} in the first analysis`,
  );
  return { ...shares, keystroke: medianOf(toDiagnostic) / parsing.seconds };
}

export function summarize(all: readonly Shares[]): void {
  const line = (title: string, projects: readonly Shares[], figure: 'cold' | 'keystroke', show: typeof percent) => {
    if (projects.length === 0) return;
    const values = projects.map((one) => one[figure]!);
    const worst = Math.max(...values);
    console.log(
      `${title}, against the bare parse: ${show(medianOf(values))} for the median of ${projects.length} projects, ` +
        `${show(worst)} for the worst (${projects[values.indexOf(worst)]!.name})`,
    );
  };
  line('Cold check', all, 'cold', (ratio) => `${ratio.toFixed(2)} times`);
  const timed = all.filter(({ files, keystroke }) => files > LARGE_PROJECT && keystroke !== undefined);
  line(`Keystroke to diagnostic with over ${LARGE_PROJECT} files`, timed, 'keystroke', percent);
}
