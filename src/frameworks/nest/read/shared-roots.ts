import { SAME_DATA } from '../../../db/equality';
import { type Pausing, query } from '../../../db/query';
import { type Call, isOpaque, type Value } from '../../../evaluator/values';
import { typeScriptProgram } from '../../../languages/ecmascript/front-end';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import { append, reachable, uniqueBy } from '../../../model/collections';
import { STARTS_APPLICATION } from './bootstraps';
import { NestSources } from './sources';

interface Root {
  readonly value: Value;
  /** The file that was run to get there. */
  readonly entry: string;
}

/** The root classes that a file's applications have, each with the source set that starts it. */
const startedRoots = query(
  'NestJS roots',
  (db, file: string): string[] => {
    const program = typeScriptProgram(db);
    // The check runs the start in full. Most name their root outright, and then their other work need not be done twice.
    const outright = rootsIn(new NestSources(program, (callee, call) => isPreparation(program, callee, call)), file);
    const isKnown = outright.length > 0 && !outright.some(({ value }) => isOpaque(value));
    return (isKnown ? outright : rootsIn(new NestSources(program), file)).flatMap(({ value, entry }) =>
      isClass(value) ? `${value.id} ${program.workspace.sourceSetOf(entry).id}` : [],
    );
  },
  SAME_DATA,
);

function rootsIn({ bootstraps, evaluator }: NestSources, file: string): Root[] {
  const search = bootstraps.search([file]);
  let step = search.next();
  while (!step.done) step = search.next();
  return step.value.flatMap(({ root, entry }) => evaluator.alternatives([root]).map(({ value }) => ({ value, entry })));
}

/** A plain function of another file, which starts nothing there and is handed no class or callback. */
function isPreparation({ index }: TypeScriptProgram, callee: Value, { args, span }: Call): boolean {
  if (callee.kind !== 'function' || callee.frame.self) return false;
  const { file } = callee.routine.span;
  return (
    file !== span.file &&
    !args.some(({ kind }) => kind === 'function' || kind === 'class') &&
    !index.has(file, STARTS_APPLICATION)
  );
}

/** Files that start the same root are checked together. */
export function* sharingRoots({ db }: TypeScriptProgram, files: readonly string[]): Pausing<string[][]> {
  if (files.length < 2) return files.map((file) => [file]);
  const starters = new Map<string, string[]>();
  for (const file of files) {
    for (const root of db.get(startedRoots, file)) append(starters, root, file);
    yield;
  }
  const partnersOf = (file: string): string[] => db.get(startedRoots, file).flatMap((root) => starters.get(root) ?? []);
  return uniqueBy(
    files.map((file) => [...reachable([file], partnersOf)].sort()),
    ([first]) => first,
  );
}
