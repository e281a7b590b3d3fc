import { type Value, callWith, isNullish, unknown } from '../../../evaluator/values';
import type { JavaField, JavaMethod } from '../../../languages/java/members';
import type { JavaHandle } from '../../../languages/java/runtime/values';
import type { Span } from '../../../model/span';
import type { GuiceApi } from '../api/guice-api';
import type { GuiceBinding, GuicePoint } from '../injector/environment';

/** Questions about what a method does with what is injected, answered by running it. */

function argumentsFor({ parameters }: JavaMethod): Value[] {
  return parameters.map(({ name, span, type }) => unknown(`${name} is known only at run time`, span, type));
}

/** The constructor or provider method always calls `get()` on this provider, which therefore defers nothing. */
export function isCalledAtOnce({ variable, via }: GuicePoint, { maker, element }: GuiceBinding, api: GuiceApi): boolean {
  if (!maker || via !== 'constructor' || variable?.kind !== 'parameter' || element?.target.kind === 'checked') return false;
  if (api.program.codeMentioning(/\.get\(\)/, [maker.owner]).every((code) => code !== maker)) return false;
  let isCalled = false;
  const provider: JavaHandle = {
    kind: 'handle',
    invoke: (name, { span }) => {
      isCalled ||= name === 'get' && api.evaluator.path.length === 0 && !api.evaluator.isCaught;
      return unknown('it comes from a provider', span);
    },
  };
  api.run(maker.owner.sourceSet, () => {
    api.runtime.calls.callMethod(maker, api.runtime.someObject(maker.owner), callWith(argumentsFor(maker).with(variable.index, provider), maker.nameSpan));
  });
  return isCalled;
}

/** The provider method does nothing but return null. */
export function returnsNull(method: JavaMethod, api: GuiceApi): boolean {
  if (!api.program.codeMentioning(/^\{\s*return null;/, [method.owner]).includes(method)) return false;
  let isNull = false;
  api.run(method.owner.sourceSet, () => {
    isNull = isNullish(api.runtime.enter(method));
  });
  return isNull;
}

/** Where a method calls something on the objects in some fields, other than in a callback that runs later. */
export function usesOfFields(method: JavaMethod, fields: readonly JavaField[], api: GuiceApi): Map<JavaField, Span> {
  const uses = new Map<JavaField, Span>();
  const { runtime, evaluator } = api;
  api.run(method.owner.sourceSet, () => {
    const object = runtime.someObject(method.owner);
    for (const field of fields) {
      const watcher: JavaHandle = {
        kind: 'handle',
        invoke: (_name, { span }) => {
          if (!uses.has(field) && !evaluator.callStack.some(({ routine }) => routine.lambda)) uses.set(field, span);
          return unknown(`it comes from ${field.name}`, span);
        },
      };
      runtime.fields.write(object, field, watcher, field.span);
    }
    runtime.enter(method, object);
  });
  return uses;
}
