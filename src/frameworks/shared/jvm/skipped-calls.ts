import { type Call, type Value, UNDEFINED, unknown } from '../../../evaluator/values';
import type { JavaMethod } from '../../../languages/jvm/members';
import type { JavaCode, JavaProgram } from '../../../languages/jvm/program';
import type { JavaRuntime } from '../../../languages/jvm/runtime/runtime';
import { isJavaObject } from '../../../languages/jvm/runtime/values';

// What takes the place of a call that has no bearing on the wiring, for a runtime's `replace`.

/** Skips a call as if it had no effects. */
export function skipCall(method: JavaMethod, { span }: Call): Value {
  return method.isConstructor ? UNDEFINED : unknown(`${method.name} gives it`, span, method.returnType);
}

/** Skips a call, but allows for its effects: its callbacks are run, and its object may have changed. */
export function skipCallWithEffects(
  { evaluator }: JavaRuntime,
  method: JavaMethod,
  self: Value | undefined,
  call: Call,
): Value {
  const reason = `${method.name} is not followed`;
  if (isJavaObject(self)) self.rest ??= unknown(reason, call.span);
  return evaluator.unreadable(call, reason, method.returnType);
}

/** A runtime that runs one member's own statements, and skips the calls that they make. */
export function runtimeForOnly(program: JavaProgram, code: JavaCode): JavaRuntime {
  return program.createRuntime({
    replace: (method, _self, call) => (method === code ? undefined : skipCall(method, call)),
  });
}
