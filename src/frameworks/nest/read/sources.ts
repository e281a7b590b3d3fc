import type { Evaluator } from '../../../evaluator/evaluator';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { Runtime, RuntimeHooks } from '../../../languages/ecmascript/runtime/runtime';
import { cached } from '../../../model/collections';
import { SummarizedWiring } from '../../shared/ecmascript/budgets';
import { callApi, readExport } from './api';
import { BootstrapFinder } from './bootstraps';
import { Catalogue } from './catalogue';
import { Classes } from './classes';
import { Definitions } from './definitions';
import { isIrrelevant } from './irrelevant';
import { isLibraryInstance } from './libraries/instances';
import { Libraries } from './libraries/libraries';
import { DynamicLookups } from './lookups';
import { Plugins } from './plugins';
import { TestRun } from './test-run';

/** What is read from the sources once, for all the containers of a check. */
export class NestSources {
  readonly runtime: Runtime;
  readonly evaluator: Evaluator;
  readonly libraries: Libraries;
  readonly bootstraps: BootstrapFinder;
  readonly summarized: SummarizedWiring;
  readonly classes: Classes;
  readonly dynamicLookups: DynamicLookups;
  readonly definitions: Definitions;
  readonly catalogue: Catalogue;
  readonly plugins: Plugins;
  private readonly testRuns = new Map<string, TestRun>();

  constructor(
    readonly program: TypeScriptProgram,
    skips?: RuntimeHooks['ignoresCall'],
  ) {
    this.bootstraps = new BootstrapFinder(program, () => this.libraries);
    this.runtime = program.createRuntime({
      intercept: (call) => {
        this.summarized.watch();
        return this.bootstraps.intercept(call) ?? callApi(this.libraries, call);
      },
      ignores: (callee) => isIrrelevant(program, callee),
      ignoresCall: (callee, call) =>
        skips?.(callee, call) ||
        this.plugins.ignoresCall(callee, call) ||
        this.dynamicLookups.ignoresCall(callee, call),
      isInstance: (value, { library, name }) => isLibraryInstance(value, `${library}:${name}`),
      read: (value) => readExport(this.runtime, value),
    });
    this.evaluator = this.runtime.evaluator;
    this.plugins = new Plugins(program, this.runtime);
    this.libraries = new Libraries(program, this.runtime);
    this.summarized = new SummarizedWiring(this.evaluator);
    this.classes = new Classes(program, this.libraries);
    this.dynamicLookups = new DynamicLookups(program, this.libraries, this.classes);
    this.evaluator.skipsCallbacks = (callback) => this.dynamicLookups.skipsCallback(callback);
    this.definitions = new Definitions(this.libraries);
    this.catalogue = new Catalogue(program, this.runtime);
  }

  testRunOf(entry: string): TestRun {
    return cached(this.testRuns, entry, () => new TestRun(this.program, this.runtime, entry));
  }
}
