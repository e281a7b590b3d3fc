import type { Value } from '../../../evaluator/values';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import { FOLLOWED_STEPS } from '../../shared/ecmascript/call-budget';
import { SWAGGER } from '../libraries';

const WIRING_WORDS = /Module|NestFactory|\bprovide\b|\bProvider\b/;
const INJECTING_WORDS = /Use(Guards|Interceptors|Filters|Pipes)|Inject|Module|Controller|Optional|Auth/;

/**
 * API documentation, and the objects that a long computation builds by hand. Evaluating them would parse much of a workspace for
 * nothing. Such an object is unknown, and so is any token or provider that is read from it.
 */
export function isIrrelevant(program: TypeScriptProgram, callee: Value): boolean {
  if (callee.kind === 'library') return callee.library === SWAGGER;
  if (callee.kind === 'function') {
    const { file } = callee.routine.span;
    return program.mentions(file, SWAGGER) && !program.mentions(file, INJECTING_WORDS);
  }
  return (
    isClass(callee) &&
    callee.runtime.evaluator.steps > FOLLOWED_STEPS &&
    !callee.lineage().some(({ span }) => program.mentions(span.file, WIRING_WORDS))
  );
}
