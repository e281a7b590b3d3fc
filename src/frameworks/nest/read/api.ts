import {
  callWith,
  constant,
  isNullish,
  isOpaque,
  type LibraryCall,
  type LibraryValue,
  nativeFunction,
  stringOf,
  UNDEFINED,
  type Value,
} from '../../../evaluator/values';
import { ownerOf } from '../../../languages/ecmascript/runtime/class';
import { packageOf } from '../../../languages/ecmascript/runtime/installed';
import { GLOBAL, resultOf } from '../../../languages/ecmascript/runtime/library';
import { loadModule } from '../../../languages/ecmascript/runtime/namespace';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import { COMMON, CORE, ENTITY_NAMER, ID_GENERATORS, PICKERS } from '../libraries';
import { isNamedLikeAClass } from '../tokens';
import { configurableModuleBuilder } from './configurable-module';
import { callConfig } from './configuration';
import { schemaOptionsOf } from './libraries/instances';
import type { Libraries } from './libraries/libraries';
import { MODULE_LISTS } from './libraries/package';
import { forwardReference, literalOf } from './values';

const NOWHERE = { file: '', start: 0, end: 0 };

/** The tests in `@nestjs/common/utils/shared.utils`, with which libraries look at their arguments. */
const TYPE_TESTS = new Map<string, (value: Value) => boolean>([
  ['isNil', isNullish],
  ['isUndefined', (value) => value.kind === 'constant' && value.value === undefined],
  ['isString', (value) => value.kind === 'constant' && typeof value.value === 'string'],
  ['isSymbol', ({ kind }) => kind === 'token'],
  ['isFunction', ({ kind }) => kind === 'function' || kind === 'class'],
  ['isObject', ({ kind }) => kind === 'object' || kind === 'list' || kind === 'map'],
]);

/** Providers of these tokens add to each other, where others replace each other. */
export const GLOBAL_ENHANCERS = ['APP_GUARD', 'APP_INTERCEPTOR', 'APP_PIPE', 'APP_FILTER'];

/** The constants that Nest's packages export, and what token helpers read from a library's entity. */
export function readExport({ evaluator }: Runtime, { library, name, parent }: LibraryValue): Value | undefined {
  if (library === CORE && (GLOBAL_ENHANCERS.includes(name) || name === 'REQUEST' || name === 'INQUIRER'))
    return constant(name);
  if (parent && library !== GLOBAL && name === `${parent.name}.name` && isNamedLikeAClass(parent))
    return constant(parent.name);
  if (name.endsWith('().options')) return schemaOptionsOf(parent);
  if (library !== COMMON || name !== 'MODULE_METADATA') return undefined;
  return literalOf(
    evaluator,
    Object.fromEntries(MODULE_LISTS.map((list) => [list.toUpperCase(), constant(list)])),
    NOWHERE,
  );
}

/** The calls that describe wiring, as against those that start or ask a container. */
export function callApi(libraries: Libraries, call: LibraryCall): Value | undefined {
  const { runtime, evaluator } = libraries;
  const {
    library,
    name,
    args: [first = UNDEFINED],
    span,
  } = call;
  if (library === COMMON) {
    if (name === 'forwardRef') return forwardReference(runtime, first, span);
    if (name === 'mixin') return first;
    if (name === 'flatten') return evaluator.invoke(first, 'flat', callWith([constant(Infinity)], span));
    const test = TYPE_TESTS.get(name);
    if (test)
      return evaluator.map(first, (one) =>
        isOpaque(one) || one.kind === 'handle' ? resultOf(call) : constant(test(one)),
      );
    if (name === 'ConfigurableModuleBuilder') return configurableModuleBuilder(evaluator, call);
    if (name === 'applyDecorators') {
      return nativeFunction((target) => {
        for (const decorator of call.items)
          evaluator.forItem(decorator, () =>
            ownerOf(target.args[0])
              ? runtime.decorators.apply(decorator.value, target)
              : evaluator.apply(decorator.value, target),
          );
        return UNDEFINED;
      });
    }
  }
  if (PICKERS.has(`${library}:${name}`)) return picked(runtime, call);
  if (packageOf(span.file) !== undefined) {
    if (ID_GENERATORS.has(`${library}:${name}`)) return constant('generated');
    if (`${library}:${name}` === ENTITY_NAMER)
      return evaluator.map(first, (one) => (one.kind === 'constant' ? one : evaluator.readMember(one, 'name', span)));
    if (name === 'createRequire')
      return nativeFunction(({ args: [specifier] }) => loadModule(runtime, specifier, span));
  }
  // A module's options hold factories, which would be run for nothing if they escaped.
  return (
    libraries.installedCode.intercept(call) ??
    callConfig(libraries, call) ??
    libraries.intercept(call) ??
    (library !== GLOBAL && /Module\.\w+$|^createParamDecorator$/.test(name) ? resultOf(call) : undefined)
  );
}

/** Undefined unless the object and the plain names of the fields are known. */
function picked({ evaluator }: Runtime, { args: [source, ...rest] }: LibraryCall): Value | undefined {
  const names = rest
    .flatMap((one) => (one.kind === 'list' ? one.items.map(({ value }) => value) : [one]))
    .map(stringOf);
  if (source?.kind !== 'object' || source.rest || names.some((name) => !name || name.includes('.'))) return undefined;
  const copy = evaluator.object(source.span);
  for (const [name, field] of source.fields) if (names.includes(name)) copy.fields.set(name, field);
  for (const [name, place] of source.spans) if (names.includes(name)) copy.spans.set(name, place);
  return copy;
}
