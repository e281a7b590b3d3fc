import type { JavaClass } from '../../languages/java/java-class';
import type { JavaProgram } from '../../languages/java/program';
import { cached, remembered } from '../../model/collections';
import type { SourceSet } from '../../workspace/types';
import { GuiceApi } from './api/guice-api';
import type { Handed } from './api/libraries';
import type { Dialect } from './dialect';
import type { InjectorRecord } from './elements';

/** All that one run of some code showed. */
export interface Outcome<Result> {
  readonly result: Result;
  readonly injectors: readonly InjectorRecord[];
  readonly installedClasses: ReadonlySet<JavaClass>;
  readonly handed: Handed;
  readonly steps: number;
  /** Of the workspace's methods. */
  readonly calls: number;
}

const outcomesOf = remembered<JavaClass, Map<string, Outcome<unknown>>>(() => new Map());

/** Runs code, each time from a clean slate. So an outcome follows from the code alone, and holds until some of that is edited. */
export class Runs {
  /** The classes of the modules that have been run. */
  readonly installedClasses = new Set<JavaClass>();
  private readonly handed = new Map<JavaClass | string, Set<SourceSet>>();

  constructor(private readonly program: JavaProgram, private readonly dialect: Dialect) {}

  /** Does work as an entry point of a source set. */
  once<Result>(sourceSet: SourceSet, work: (api: GuiceApi) => Result): Outcome<Result> {
    return this.counted(this.perform(sourceSet, work));
  }

  /** The same for work that starts from a class. Later analyses take over the outcome, and know it by its `purpose`. */
  kept<Result>(start: JavaClass, purpose: string, work: (api: GuiceApi) => Result): Outcome<Result> {
    const [outcomes, id] = [outcomesOf(start), `${this.dialect.major} ${purpose}`];
    const known = outcomes.get(id) as Outcome<Result> | undefined;
    if (known) return this.counted(known);
    const { result: outcome, isLasting } = this.program.onBehalfOf(start, () => this.perform(start.sourceSet, work));
    if (isLasting) outcomes.set(id, outcome);
    return this.counted(outcome);
  }

  /** A library can bind a class of the workspace only if it is given the class, an object of it, or its package. */
  wasHanded(declaration: JavaClass, from: SourceSet): boolean {
    const packages = declaration.qualifiedName.split('.').map((_, index, names) => names.slice(0, index + 1).join('.'));
    return [declaration, ...packages].some((given) => [...this.handed.get(given) ?? []].some((sourceSet) => from.visible.has(sourceSet)));
  }

  private perform<Result>(sourceSet: SourceSet, work: (api: GuiceApi) => Result): Outcome<Result> {
    const api = new GuiceApi(this.program, this.dialect, sourceSet);
    const result = api.run(() => work(api));
    const { injectors, installer: { installedClasses }, libraries: { handed }, evaluator: { allSteps: steps }, callCount: calls } = api;
    return { result, injectors, installedClasses, handed, steps, calls };
  }

  private counted<Result>(outcome: Outcome<Result>): Outcome<Result> {
    for (const declaration of outcome.installedClasses) this.installedClasses.add(declaration);
    for (const [given, sourceSets] of outcome.handed) {
      for (const sourceSet of sourceSets) cached(this.handed, given, () => new Set()).add(sourceSet);
    }
    return outcome;
  }
}
