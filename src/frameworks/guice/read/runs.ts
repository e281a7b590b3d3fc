import { cached } from '../../../model/collections';
import type { Report } from '../../../graph/wiring';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { exhausted } from '../../../model/omissions';
import { isSyntaxError } from '../../../model/syntax-errors';
import type { Gap } from '../../../model/wiring';
import type { SourceSet } from '../../../workspace/types';
import { GuiceApi } from './api/guice-api';
import { type Handed, addHanded } from './api/library-calls';
import type { Dialect } from '../rules/dialect';
import type { InjectorRecord } from '../model';

/** All that one run of some code showed. */
export interface Outcome<Result> {
  readonly result: Result;
  readonly injectors: readonly InjectorRecord[];
  /** Why it was not followed in full. */
  readonly cut?: Gap;
  readonly installedClasses: ReadonlySet<JavaClass>;
  readonly handed: Handed;
}

export type Series = <Result>(start: JavaClass, work: (api: GuiceApi) => Result) => Outcome<Result>;

/** Runs code in a fresh runtime each time, so that an outcome depends only on the code and holds until that is edited. */
export class Runs {
  /** The classes of the modules that have been run. */
  readonly installedClasses = new Set<JavaClass>();
  /** For the runs that met a limit and made no injector, which would report it. */
  readonly notices = new Map<JavaClass, Report>();
  private readonly outcomes = new Map<string, Outcome<unknown>>();
  private readonly handed: Handed = new Map();

  constructor(
    private readonly program: JavaProgram,
    private readonly dialect: Dialect,
  ) {}

  /** Does work as an entry point in a class. */
  once<Result>(start: JavaClass, work: (api: GuiceApi) => Result): Outcome<Result> {
    return this.series(start.sourceSet)(start, work);
  }

  /** For runs that are to share their static constants, and with them an injector that one holds. None of them is kept. */
  series(first: SourceSet): Series {
    const api = new GuiceApi(this.program, this.dialect, first);
    return (start, work) => this.counted(start, outcomeOf(api, start.sourceSet, work));
  }

  /** Like `once`, but done only once for each `purpose`. */
  kept<Result>(start: JavaClass, purpose: string, work: (api: GuiceApi) => Result): Outcome<Result> {
    const { program, dialect } = this;
    return this.counted(
      start,
      cached(this.outcomes, `${start.id} ${purpose}`, () =>
        outcomeOf(new GuiceApi(program, dialect, start.sourceSet), start.sourceSet, work),
      ) as Outcome<Result>,
    );
  }

  /** A library can bind a class of the workspace only if it is given the class, an object of it, or its package. */
  wasHanded(declaration: JavaClass, from: SourceSet): boolean {
    const packages = declaration.qualifiedName.split('.').map((_, index, names) => names.slice(0, index + 1).join('.'));
    return [declaration, ...packages].some((given) =>
      [...(this.handed.get(given) ?? [])].some((sourceSet) => from.visible.has(sourceSet)),
    );
  }

  private counted<Result>(start: JavaClass, outcome: Outcome<Result>): Outcome<Result> {
    const { cut, injectors } = outcome;
    if (cut && injectors.length === 0 && !isSyntaxError(cut))
      this.notices.set(start, exhausted(start.nameSpan, `Part of ${start.name} was not analyzed: ${cut.reason}.`));
    for (const declaration of outcome.installedClasses) this.installedClasses.add(declaration);
    addHanded(this.handed, outcome.handed);
    return outcome;
  }
}

function outcomeOf<Result>(api: GuiceApi, sourceSet: SourceSet, work: (api: GuiceApi) => Result): Outcome<Result> {
  const { installer, libraries } = api;
  return {
    ...api.run(sourceSet, () => work(api)),
    installedClasses: installer.installedClasses,
    handed: libraries.handed,
  };
}
