import { type Query, query } from '../../../db/query';
import type { Report } from '../../../graph/wiring';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { type JavaProgram, javaProgram } from '../../../languages/jvm/program';
import { exhausted } from '../../../model/omissions';
import { isSyntaxError } from '../../../model/syntax-errors';
import type { Gap } from '../../../model/wiring';
import type { InjectorRecord } from '../model';
import { GuiceApi } from './api/guice-api';
import { type Handed, addHanded } from './api/library-calls';
import { UnrelatedCalls } from './api/unrelated-calls';
import type { GuiceVersion } from './version';

export interface Outcome<Result> {
  readonly result: Result;
  readonly injectors: readonly InjectorRecord[];
  readonly cut?: Gap;
}

export type Series = <Result>(start: JavaClass, work: (api: GuiceApi) => Result) => Outcome<Result>;

/** What a query got from running code. Its readers must not change it. */
export interface Shared<Result> {
  readonly result: Result;
  readonly runs: Runs;
}

/** A query that runs code, for `Runs.ask`. */
export function runQuery<Key, Result>(
  name: string,
  work: (runs: Runs, key: Key) => Result,
): Query<Key, Shared<Result>> {
  return query(name, (db, key: Key) => {
    const runs = new Runs(javaProgram(db));
    return { result: work(runs, key), runs };
  });
}

/** Runs code for one query, and gathers what that and the runs that it builds on have met along the way. */
export class Runs {
  /** The classes of the modules that have been run. */
  readonly installedClasses = new Set<JavaClass>();
  /** For the runs that met a limit and made no injector, which would report it. */
  readonly notices = new Map<JavaClass, Report>();
  readonly handed: Handed = new Map();
  private readonly included = new Set<Runs>();

  constructor(readonly program: JavaProgram) {}

  /** Does work as an entry point in a class, in a fresh runtime. `purpose` tells it from the class's other runs. */
  once<Result>(
    version: GuiceVersion,
    start: JavaClass,
    purpose: string,
    work: (api: GuiceApi) => Result,
  ): Outcome<Result> {
    return this.series(version, start, purpose)(start, work);
  }

  /** For runs that are to share their static constants, and with them an injector that one holds. */
  series(version: GuiceVersion, first: JavaClass, purpose: string): Series {
    const api = new GuiceApi(this.program, version, first.sourceSet, `${first.id} ${purpose}`);
    return (start, work) =>
      this.keep(
        api,
        start,
        api.run(start.sourceSet, () => work(api)),
      );
  }

  /** For runs that share nothing, and of which only the injectors matter. See `UnrelatedCalls`. */
  forInjectors(version: GuiceVersion, purpose: string): Series {
    return (start, work) => {
      const api = new GuiceApi(this.program, version, start.sourceSet, `${start.id} ${purpose}`);
      const calls = (api.unrelatedCalls = new UnrelatedCalls(api));
      const outcome = api.run(start.sourceSet, () => work(api));
      return calls.isVoid ? this.once(version, start, purpose, work) : this.keep(api, start, outcome);
    };
  }

  ask<Key, Result>(shared: Query<Key, Shared<Result>>, key: Key): Result {
    const { result, runs } = this.program.db.get(shared, key);
    this.include(runs);
    return result;
  }

  include(other: Runs): void {
    if (this.included.has(other)) return;
    this.included.add(other);
    this.program.includeReadingOf(other.program);
    this.add(other.installedClasses, other.handed);
    for (const [start, notice] of other.notices) this.notices.set(start, notice);
  }

  private keep<Result>(api: GuiceApi, start: JavaClass, outcome: Outcome<Result>): Outcome<Result> {
    const { injectors, cut } = outcome;
    if (cut && injectors.length === 0 && !isSyntaxError(cut))
      this.notices.set(start, exhausted(start.nameSpan, `Part of ${start.name} was not analyzed: ${cut.reason}.`));
    this.add(api.installer.installedClasses, api.libraries.handed);
    return outcome;
  }

  private add(installedClasses: Iterable<JavaClass>, handed: Handed): void {
    for (const declaration of installedClasses) this.installedClasses.add(declaration);
    addHanded(this.handed, handed);
  }
}
