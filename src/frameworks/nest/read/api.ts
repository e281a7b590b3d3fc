import {
  constant,
  item,
  type LibraryCall,
  type LibraryValue,
  nativeFunction,
  stringOf,
  UNDEFINED,
  type Value,
} from '../../../evaluator/values';
import { GLOBAL, resultOf } from '../../../languages/ecmascript/runtime/library';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import { COMMON, CORE, CACHE, CONFIG } from '../libraries';
import { libraryExport } from '../tokens';
import { configurableModuleBuilder } from './configurable-module';
import { callPackage } from './library-modules';
import { PackageTokens } from './package-tokens';
import { forwardReference, literalOf } from './values';

const NOWHERE = { file: '', start: 0, end: 0 };
const LISTS = ['imports', 'providers', 'controllers', 'exports'];

/** Providers of these tokens add to each other, where others replace each other. */
export const GLOBAL_ENHANCERS = ['APP_GUARD', 'APP_INTERCEPTOR', 'APP_PIPE', 'APP_FILTER'];

/** The constants that Nest's packages export. */
export function readExport({ evaluator }: Runtime, { library, name }: LibraryValue): Value | undefined {
  if (library === CORE && (GLOBAL_ENHANCERS.includes(name) || name === 'REQUEST' || name === 'INQUIRER'))
    return constant(name);
  if (library === '@nestjs/graphql' || library === '@nestjs/microservices')
    return name === 'CONTEXT' ? constant('REQUEST') : undefined;
  if ((library === COMMON || library === CACHE) && name === 'CACHE_MANAGER') {
    return new PackageTokens(evaluator, NOWHERE).cacheManager(library);
  }
  if (library !== COMMON || name !== 'MODULE_METADATA') return undefined;
  return literalOf(evaluator, Object.fromEntries(LISTS.map((list) => [list.toUpperCase(), constant(list)])), NOWHERE);
}

/** The calls that describe wiring, as against those that start or ask a container. */
export function callApi(runtime: Runtime, call: LibraryCall): Value | undefined {
  const { evaluator } = runtime;
  const {
    library,
    name,
    args: [first = UNDEFINED],
    span,
  } = call;
  if (library === COMMON) {
    if (name === 'forwardRef') return forwardReference(runtime, first, span);
    if (name === 'mixin') return first;
    if (name === 'ConfigurableModuleBuilder') return configurableModuleBuilder(evaluator, call);
    if (name === 'applyDecorators') {
      return nativeFunction((target) => {
        for (const decorator of call.items)
          evaluator.forItem(decorator, () => runtime.decorators.apply(decorator.value, target));
        return UNDEFINED;
      });
    }
  }
  if (library === CONFIG && name === 'ConditionalModule.registerWhen') {
    // The test's code is not shown, since it may compare a setting with a secret.
    const test = stringOf(call.args[1]) ?? 'the test of registerWhen holds';
    const modules = [item(first, call.items[0]?.span ?? span, [evaluator.branches.fresh(test)])];
    return literalOf(
      evaluator,
      { module: libraryExport(CONFIG, 'ConditionalModule'), imports: modules, exports: modules },
      span,
    );
  }
  // A module's options hold factories, which would be run for nothing if they escaped.
  return (
    callPackage(evaluator, call) ??
    (library !== GLOBAL && /Module\.\w+$|^createParamDecorator$/.test(name) ? resultOf(call) : undefined)
  );
}
