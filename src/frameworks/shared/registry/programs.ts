// The production programs of a workspace, and their runs, as queries.

import { SAME_DATA, SAME_VALUE } from '../../../db/equality';
import { type Db, type Pausing, pausingQuery, type Query, query } from '../../../db/query';
import { typeScriptProgram } from '../../../languages/ecmascript/front-end';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { cached, flatMap } from '../../../model/collections';
import { type Span, spanId } from '../../../model/span';
import { configuredEntryPoints, type EntryPoints, findEntryPoints } from '../ecmascript/entry-points';
import type { RegistryFramework, RegistryRef } from '.';
import { DeferredCode } from './read/deferred-code';
import type { ProgramRun } from './read/program-run';
import { type Distance, runAlone, runEntry, runTest, runUnusedCode } from './read/starts';
import { type Summary, summaryOf } from './read/summary';

/** A question about one thing, in one framework. */
export type About<Subject> = readonly [framework: RegistryFramework, subject: Subject];

export function identify([{ name }, subject]: About<unknown>): string {
  return `${name} ${typeof subject === 'string' ? subject : JSON.stringify(subject)}`;
}

const NOTHING: Summary = {
  written: [],
  loaded: new Set(),
  used: new Map(),
  containerFiles: new Set(),
  surelyAsks: false,
};

/**
 * Programs ask about each other's registrations, so all must have run before any is checked. The run is handed to its check, which
 * saves running it twice, and only the summary stays.
 */
class FinishedRun {
  readonly summary: Summary;
  private run?: ProgramRun;

  constructor(run: ProgramRun) {
    this.summary = summaryOf(run);
    this.run = run;
  }

  /** Gives it once, since checking changes it. */
  take(): ProgramRun | undefined {
    const { run } = this;
    this.run = undefined;
    return run;
  }
}

const finishedRun: Query<About<RegistryRef>, FinishedRun> = pausingQuery(
  'program run',
  function* (db, [framework, ref]: About<RegistryRef>) {
    return new FinishedRun(yield* start(typeScriptProgram(db), framework, ref));
  },
  { identify },
);

export const summary: Query<About<RegistryRef>, Summary> = pausingQuery(
  'program summary',
  function* (db, about: About<RegistryRef>) {
    try {
      return (yield* db.wait(finishedRun, about)).summary;
    } catch {
      // Its own check reports the failure.
      return NOTHING;
    }
  },
  { ...SAME_DATA, identify },
);

/** A run that the asker may change. */
export function* runOf(
  program: TypeScriptProgram,
  framework: RegistryFramework,
  ref: RegistryRef,
): Pausing<ProgramRun> {
  const finished = ref.kind === 'test' ? undefined : yield* program.db.wait(finishedRun, [framework, ref] as const);
  return finished?.take() ?? (yield* start(program, framework, ref));
}

interface Starts extends EntryPoints {
  /** The programs that start at no entry point of the source. */
  readonly others: readonly RegistryRef[];
}

const starts: Query<RegistryFramework, Starts> = pausingQuery(
  'program starts',
  function* (db, framework: RegistryFramework): Pausing<Starts> {
    const program = typeScriptProgram(db);
    const { workspace } = program;
    const generated = framework.generated?.find(program) ?? [];
    const summaries = yield* summariesOf(db, framework, generated);
    // In a package that extends a generated program, a file that nothing imports is a module, so only a holder itself can be a program.
    const loadedProjects = new Set(
      flatMap(summaries, ({ loaded }) => [...loaded].map((file) => workspace.sourceSetOf(file).project.directory)),
    );
    const isCovered = (file: string): boolean =>
      [...workspace.sourceSetOf(file).visible].some(({ project }) => loadedProjects.has(project.directory));
    const holders = inProduction(program, framework.containerFiles(program));
    const alone = holders
      .filter((file) => isCovered(file) && !summaries.some(({ containerFiles }) => containerFiles.has(file)))
      .map((file): RegistryRef => ({ kind: 'holder', name: file, file }));
    const uncovered = holders.filter((file) => !isCovered(file));
    const configured = configuredEntryPoints(program).map(({ file }) => file);
    const entryPoints: EntryPoints =
      uncovered.length > 0
        ? findEntryPoints(program, uncovered, configured)
        : { entries: [], guessed: new Set(), reaching: new Set(), near: new Set() };
    return { ...entryPoints, others: [...generated, ...alone] };
  },
  SAME_DATA,
);

const applications: Query<RegistryFramework, readonly RegistryRef[]> = pausingQuery(
  'programs',
  function* (db, framework: RegistryFramework): Pausing<readonly RegistryRef[]> {
    const { others, entries, guessed } = yield* db.wait(starts, framework);
    return [
      ...others,
      ...entries.map((file): RegistryRef => ({ kind: 'entry', name: file, file, isGuessed: guessed.has(file) })),
    ];
  },
  SAME_DATA,
);

/** The applications, and then the code that none of them uses. All have run when it returns. */
export function* productionRefs(db: Db, framework: RegistryFramework): Pausing<readonly RegistryRef[]> {
  const refs: RegistryRef[] = [...(yield* db.wait(applications, framework)), { kind: 'unused', name: 'unused code' }];
  yield* summariesOf(db, framework, refs);
  return refs;
}

function* summariesOf(db: Db, framework: RegistryFramework, refs: readonly RegistryRef[]): Pausing<Summary[]> {
  const summaries: Summary[] = [];
  for (const ref of refs) summaries.push(yield* db.wait(summary, [framework, ref] as const));
  return summaries;
}

const applicationSummaries = query('application summaries', (db, framework: RegistryFramework) =>
  db.get(applications, framework).map((ref) => db.get(summary, [framework, ref] as const)),
);

const distance = query(
  'distance to a container',
  (db, [framework, file]: About<string>): Distance => {
    const { near, reaching } = db.get(starts, framework);
    return near.has(file) ? 'near' : reaching.has(file) ? 'far' : 'unrelated';
  },
  { ...SAME_VALUE, identify },
);

const isLoaded = query(
  'loaded by a program',
  (db, [framework, file]: About<string>) =>
    db.get(applicationSummaries, framework).some(({ loaded }) => loaded.has(file)),
  { ...SAME_VALUE, identify },
);

const isUsed = query(
  'used by a program',
  (db, [framework, span]: About<Span>) =>
    db.get(applicationSummaries, framework).some(({ used }) => used.get(span.file)?.includes(span.start)),
  { ...SAME_VALUE, identify: ([{ name }, span]) => `${name} ${spanId(span)}` },
);

function* start(program: TypeScriptProgram, framework: RegistryFramework, ref: RegistryRef): Pausing<ProgramRun> {
  const { db } = program;
  switch (ref.kind) {
    case 'test':
      return yield* runTest(program, framework, ref.file);
    case 'holder':
      return yield* runAlone(program, framework, ref.file);
    case 'entry': {
      const known = new Map<string, Distance>();
      const ask = (file: string): Distance => db.get(distance, [framework, file] as const);
      return yield* runEntry(program, framework, ref, (file) => cached(known, file, ask));
    }
    case 'unused':
      return yield* runUnusedCode(program, framework, inProduction(program, framework.declaringFiles(program)), {
        isLoaded: (file) => db.get(isLoaded, [framework, file] as const),
        isUsed: (span) => db.get(isUsed, [framework, span] as const),
      });
    case 'generated': {
      if (!framework.generated) throw new Error(`${framework.name} has no generated programs`);
      const run = yield* framework.generated.start(program, ref);
      yield* new DeferredCode(run).explore();
      return run;
    }
  }
}

function inProduction({ workspace }: TypeScriptProgram, files: readonly string[]): string[] {
  return files.filter((file) => !workspace.sourceSetOf(file).test);
}
