import type { JavaClass } from '../../languages/jvm/java-class';
import type { JavaProgram } from '../../languages/jvm/program';
import type { Gap } from '../../model/wiring';
import type { SourceSet } from '../../workspace/types';
import { GuiceApi } from './api/guice-api';
import { type Handed, addHanded } from './api/libraries';
import type { Dialect } from './dialect';
import type { InjectorRecord } from './elements';

/** All that one run of some code showed. */
export interface Outcome<Result> {
  readonly result: Result;
  readonly injectors: readonly InjectorRecord[];
  readonly cutShort?: Gap;
  readonly installedClasses: ReadonlySet<JavaClass>;
  readonly handed: Handed;
  readonly steps: number;
  /** Of the workspace's methods. */
  readonly calls: number;
}

export type Series = <Result>(sourceSet: SourceSet, work: (api: GuiceApi) => Result) => Outcome<Result>;

/** Runs code, each time from a clean slate. So an outcome follows from the code alone, and holds until some of that is edited. */
export class Runs {
  /** The classes of the modules that have been run. */
  readonly installedClasses = new Set<JavaClass>();
  private readonly handed: Handed = new Map();

  constructor(
    private readonly program: JavaProgram,
    private readonly dialect: Dialect,
  ) {}

  /** Does work as an entry point of a source set. */
  once<Result>(sourceSet: SourceSet, work: (api: GuiceApi) => Result): Outcome<Result> {
    return this.series(sourceSet)(sourceSet, work);
  }

  /** For runs that are to share their static constants, and with them an injector that one holds. None of them is kept. */
  series(first: SourceSet): Series {
    const api = new GuiceApi(this.program, this.dialect, first);
    return (sourceSet, work) => {
      const {
        evaluator,
        installer: { installedClasses },
        libraries: { handed },
      } = api;
      const [steps, calls] = [evaluator.allSteps, api.callCount];
      return this.counted({
        ...api.run(sourceSet, () => work(api)),
        installedClasses,
        handed,
        steps: evaluator.allSteps - steps,
        calls: api.callCount - calls,
      });
    };
  }

  /** Like `once`, for work that starts from a class. Later analyses take over the outcome, and know it by its `purpose`. */
  kept<Result>(start: JavaClass, purpose: string, work: (api: GuiceApi) => Result): Outcome<Result> {
    return this.counted(
      this.program.onBehalfOf(start, `Guice ${this.dialect.major} ${purpose}`, () => this.once(start.sourceSet, work)),
    );
  }

  /** A library can bind a class of the workspace only if it is given the class, an object of it, or its package. */
  wasHanded(declaration: JavaClass, from: SourceSet): boolean {
    const packages = declaration.qualifiedName.split('.').map((_, index, names) => names.slice(0, index + 1).join('.'));
    return [declaration, ...packages].some((given) =>
      [...(this.handed.get(given) ?? [])].some((sourceSet) => from.visible.has(sourceSet)),
    );
  }

  private counted<Result>(outcome: Outcome<Result>): Outcome<Result> {
    for (const declaration of outcome.installedClasses) this.installedClasses.add(declaration);
    addHanded(this.handed, outcome.handed);
    return outcome;
  }
}
