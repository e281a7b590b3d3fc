import type { Evaluator } from '../../../evaluator/evaluator';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import { callApi, readExport } from './api';
import { Catalogue } from './catalogue';
import { Classes } from './classes';
import { Definitions } from './definitions';
import { isBesideTheWiring } from './irrelevant';
import { BootstrapFinder } from './bootstraps';
import { DynamicLookups } from './lookups';

/** What is read from the sources once, for all containers. */
export class NestSources {
  readonly runtime: Runtime;
  readonly evaluator: Evaluator;
  readonly bootstraps: BootstrapFinder;
  readonly classes: Classes;
  readonly dynamicLookups: DynamicLookups;
  readonly definitions: Definitions;
  readonly catalogue: Catalogue;

  constructor(readonly program: TypeScriptProgram) {
    this.bootstraps = new BootstrapFinder(program, () => this.runtime);
    this.runtime = program.createRuntime({
      intercept: (call) => this.bootstraps.intercept(call) ?? callApi(this.runtime, call),
      ignores: (callee) => isBesideTheWiring(program, callee),
      ignoresCall: (callee) => this.dynamicLookups.ignoresCall(callee),
      read: (value) => readExport(this.runtime, value),
    });
    this.evaluator = this.runtime.evaluator;
    this.classes = new Classes(program, this.evaluator);
    this.dynamicLookups = new DynamicLookups(program, this.runtime, this.classes);
    this.definitions = new Definitions(this.runtime);
    this.catalogue = new Catalogue(program, this.runtime, this.definitions);
  }
}
