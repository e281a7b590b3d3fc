import type { Value } from '../../../evaluator/values';
import type { Uses } from '../../../languages/ecmascript/index/code-index';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import { FOLLOWED_STEPS } from '../../shared/ecmascript/call-budget';
import { SWAGGER } from '../libraries';

const WIRING: Uses = [{ part: ['Module', 'NestFactory'] }, { name: ['provide', 'Provider'] }];
const INJECTING: Uses = {
  part: [
    'UseGuards',
    'UseInterceptors',
    'UseFilters',
    'UsePipes',
    'Inject',
    'Module',
    'Controller',
    'Optional',
    'Auth',
  ],
};

/**
 * API documentation, and the objects that a long computation builds by hand. Evaluating them would parse much of a workspace for
 * nothing. Such an object is unknown, and so is any token or provider that is read from it.
 */
export function isIrrelevant({ index }: TypeScriptProgram, callee: Value): boolean {
  if (callee.kind === 'library') return callee.library === SWAGGER;
  if (callee.kind === 'function') {
    const { file } = callee.routine.span;
    return index.imports(file, SWAGGER) && !index.has(file, INJECTING);
  }
  return (
    isClass(callee) &&
    callee.runtime.evaluator.steps > FOLLOWED_STEPS &&
    !callee.lineage().some(({ span }) => index.has(span.file, WIRING))
  );
}
