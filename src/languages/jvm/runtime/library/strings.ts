import type { Primitive } from '../../../../evaluator/code';
import { concatenate } from '../../../../evaluator/operators';
import { type Call, type Value, UNDEFINED, constant, isExact, item, stringOf } from '../../../../evaluator/values';
import type { JavaRuntime } from '../runtime';
import { listOf } from './factories';

type Method = (text: string, first: string, second: string) => Primitive;

const METHODS: ReadonlyMap<string, Method> = new Map(
  Object.entries<Method>({
    toString: (text: string) => text,
    intern: (text) => text,
    length: (text) => text.length,
    isEmpty: (text) => text === '',
    isBlank: (text) => text.trim() === '',
    trim: (text) => text.trim(),
    strip: (text) => text.trim(),
    concat: (text, more) => text + more,
    contains: (text, part) => text.includes(part),
    startsWith: (text, part) => text.startsWith(part),
    endsWith: (text, part) => text.endsWith(part),
    equalsIgnoreCase: (text, other) => text.toLowerCase() === other.toLowerCase(),
    replace: (text, old, fresh) => text.split(old).join(fresh),
    substring: (text, start, end) => text.slice(Number(start), end ? Number(end) : undefined),
  }),
);

export function invokeOnString(runtime: JavaRuntime, text: string, name: string, call: Call): Value | undefined {
  if (name === 'toLowerCase' || name === 'toUpperCase') return constant(text[name]());
  if (name === 'formatted') return format(runtime, text, call.args, call);
  const args = call.args.flatMap((value) => (value.kind === 'constant' ? [String(value.value)] : []));
  const [first = '', second = ''] = args;
  if (args.length < call.args.length) return undefined;
  if (name === 'split' && /^[,;:/ _-]$/.test(first))
    return listOf(
      runtime,
      text.split(first).map((part) => item(constant(part), call.span)),
      call,
      'array',
    );
  const method = METHODS.get(name);
  return method && constant(method(text, first, second));
}

/** The static methods of `String`. */
export function formatText(runtime: JavaRuntime, name: string, call: Call): Value | undefined {
  const [first = UNDEFINED, ...rest] = call.args;
  const text = stringOf(first);
  if (name === 'valueOf') return concatenate(runtime.evaluator, [first], call.span);
  if (text === undefined) return undefined;
  if (name === 'format') return format(runtime, text, rest, call);
  const parts = runtime.spread(call.items.slice(1));
  return name === 'join' && isExact(parts)
    ? concatenate(runtime.evaluator, parts.flatMap(({ value }) => [first, value]).slice(1), call.span)
    : undefined;
}

function format(
  { evaluator }: JavaRuntime,
  pattern: string,
  args: readonly Value[],
  { span }: Call,
): Value | undefined {
  const pieces = pattern.split(/%[sd]/);
  if (pieces.some((piece) => piece.includes('%')) || pieces.length > args.length + 1) return undefined;
  return concatenate(
    evaluator,
    pieces.flatMap((piece, index) =>
      index === 0 ? [constant(piece)] : [args[index - 1] ?? UNDEFINED, constant(piece)],
    ),
    span,
  );
}
