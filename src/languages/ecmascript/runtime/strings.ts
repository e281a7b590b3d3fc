import type { Evaluator } from '../../../evaluator/evaluator';
import { type Call, type Constant, constant, item, stringOf, type Value } from '../../../evaluator/values';

/** Methods of strings that change nothing and give a result no larger than their input allows. */
const PURE_METHODS = new Set([
  'at',
  'charAt',
  'concat',
  'endsWith',
  'includes',
  'indexOf',
  'lastIndexOf',
  'replace',
  'slice',
  'split',
  'startsWith',
  'substr',
  'substring',
  'toLocaleLowerCase',
  'toLocaleUpperCase',
  'toLowerCase',
  'toString',
  'toUpperCase',
  'trim',
  'trimEnd',
  'trimStart',
  'valueOf',
]);

/** Doubling a string in a loop would otherwise fill the memory. */
const LENGTH_LIMIT = 10_000;

export function invokeOnConstant(
  evaluator: Evaluator,
  { value }: Constant,
  name: string,
  { args, span }: Call,
): Value | undefined {
  if (name === 'toString' && args.length === 0) return constant(String(value));
  // The locale is the program's, and not that of the machine that analyzes it: English stands for it.
  const other = name === 'localeCompare' && args.length === 1 ? stringOf(args[0]) : undefined;
  if (typeof value === 'string' && other !== undefined) return constant(value.localeCompare(other, 'en'));
  if (typeof value !== 'string' || value.length > LENGTH_LIMIT || !PURE_METHODS.has(name)) return undefined;
  if (!args.every((argument) => argument.kind === 'constant')) return undefined;
  const method = Reflect.get(String.prototype, name) as (
    ...given: unknown[]
  ) => string | number | boolean | string[] | undefined;
  const result = method.apply(
    value,
    args.map((argument) => argument.value),
  );
  return Array.isArray(result)
    ? evaluator.list(
        result.map((part) => item(constant(part), span)),
        span,
      )
    : constant(result);
}
