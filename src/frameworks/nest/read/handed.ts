import { partsOf } from '../../../evaluator/escape';
import { callWith, type Value } from '../../../evaluator/values';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { flatMap, NONE, reachable } from '../../../model/collections';
import { COMMON } from '../libraries';
import { tokenOf } from '../tokens';

/**
 * The ids of the tokens that a library is given in a value, and the names of the packages whose values it is given. What a factory
 * merely asks for is not among them.
 */
export function handedIn(value: Value): Set<string> {
  const given = [...reachable([value], readablePartsOf)];
  const parts = [...given, ...flatMap(given.filter(isClass), toldByDecorators)];
  const packages = flatMap(given, (part) => (part.kind === 'library' ? [part.library] : NONE));
  return new Set([...parts.map((part) => tokenOf(part).id), ...packages]);
}

/** Whoever has a class can read what its decorators say, as an ORM finds the repository in `@Entity({ repository: () => Books })`. */
function toldByDecorators(type: TypeScriptClass): Value[] {
  const { runtime, span } = type;
  const told = flatMap(type.decorations(), ({ library, args }) => (library === COMMON ? NONE : args));
  return [...reachable(told, readablePartsOf)].map((part) =>
    part.kind === 'function' && part.routine.parameters.length === 0
      ? runtime.isolated(span, () => runtime.evaluator.apply(part, callWith([], span)))
      : part,
  );
}

function readablePartsOf(value: Value): Iterable<Value> {
  if (value.kind === 'list' || value.kind === 'choice') return partsOf(value);
  if (value.kind === 'library') return [...(value.call?.args ?? []), ...(value.parent ? [value.parent] : [])];
  return value.kind === 'object'
    ? [...value.fields].filter(([name]) => name !== 'inject').map(([, field]) => field)
    : [];
}
