import { type Call, type Value, UNDEFINED, callWith } from '../../../../evaluator/values';
import type { JavaRuntime } from '../runtime';
import { applyFunction, callWithReceiver } from './context';

/** What the tables of the standard library are made with. */

export type TopLevel = (runtime: JavaRuntime, call: Call) => Value | undefined;
export type Extension = (runtime: JavaRuntime, target: Value, call: Call) => Value | undefined;

export function each<Row>(names: string, row: Row): [string, Row][] {
  return names.split(/\s+/).map((name) => [name, row]);
}

export const lastOf = ({ args }: Call): Value => args.at(-1) ?? UNDEFINED;

/** Calls the lambda that is the last argument. */
export function runLambda({ evaluator }: JavaRuntime, call: Call, ...args: Value[]): Value {
  return applyFunction(evaluator, lastOf(call), callWith(args, call.span));
}

export function runOn({ evaluator }: JavaRuntime, call: Call, receiver: Value): Value {
  return callWithReceiver(evaluator, lastOf(call), receiver, callWith([], call.span));
}

export function built(runtime: JavaRuntime, call: Call, value: Value): Value {
  runOn(runtime, call, value);
  return value;
}
