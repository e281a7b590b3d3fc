import type { Value } from '../../../evaluator/values';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { isClass } from '../../../languages/ecmascript/runtime/class';

const SWAGGER = '@nestjs/swagger';
/** A class of so few tokens costs little to construct, and may be a holder of tokens or settings. */
const SMALL_CLASS = 180;
const WIRING_WORDS = /Module|NestFactory|\bprovide\b|\bProvider\b/;
const INJECTING_WORDS = /Use(Guards|Interceptors|Filters|Pipes)|Inject|Module|Controller|Optional|Auth/;

/** API documentation, and objects that the program builds by hand. Evaluating them would parse much of a workspace for nothing. */
export function isBesideTheWiring(program: TypeScriptProgram, callee: Value): boolean {
  if (callee.kind === 'library') return callee.library === SWAGGER;
  if (callee.kind === 'function') {
    const { file } = callee.routine.span;
    return program.mentions(file, SWAGGER) && !program.mentions(file, INJECTING_WORDS);
  }
  return (
    isClass(callee) &&
    program.index.isLongerThan(callee.declaration, SMALL_CLASS) &&
    !callee.lineage().some(({ span }) => program.mentions(span.file, WIRING_WORDS))
  );
}
