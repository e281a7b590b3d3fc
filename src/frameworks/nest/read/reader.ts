import type { Evaluator } from '../../../evaluator/evaluator';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import { callApi, readExport } from './api';
import { Catalogue } from './catalogue';
import { Classes } from './classes';
import { Definitions } from './definitions';
import { isBesideTheWiring } from './irrelevant';
import { Launches } from './launches';
import { Behaviour } from './lookups';

/** What is read from the sources once, for all containers. */
export class Reader {
  readonly runtime: Runtime;
  readonly evaluator: Evaluator;
  readonly launches: Launches;
  readonly classes: Classes;
  readonly behaviour: Behaviour;
  readonly definitions: Definitions;
  readonly catalogue: Catalogue;

  constructor(readonly program: TypeScriptProgram) {
    this.launches = new Launches(program, () => this.runtime);
    this.runtime = program.createRuntime({
      intercept: (call) => this.launches.intercept(call) ?? callApi(this.runtime, call),
      ignores: (callee) => isBesideTheWiring(program, callee),
      ignoresCall: (callee) => this.behaviour.ignoresCall(callee),
      read: (value) => readExport(this.runtime, value),
    });
    this.evaluator = this.runtime.evaluator;
    this.classes = new Classes(program, this.evaluator);
    this.behaviour = new Behaviour(program, this.runtime, this.classes);
    this.definitions = new Definitions(this.runtime);
    this.catalogue = new Catalogue(program, this.runtime, this.definitions);
  }
}
