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

/**
 * Whether `get()` is always called on the provider at a point: by the constructor or provider method itself, which then defers
 * nothing; or, if `later` is given, by that method of the finished object.
 */
export function isFetched({ variable, via }: GuicePoint, { maker, element }: GuiceBinding, api: GuiceApi, later?: JavaMethod): boolean {
  const parameter = variable?.kind === 'parameter' && via === 'constructor' ? variable : undefined;
  if (!maker || !(parameter ?? (later && variable?.kind === 'field')) || element?.target.kind === 'checked') return false;
  if (api.program.codeMentioning(/\.get\(\)/, maker.owner.lineage).length === 0) return false;
  const { runtime, evaluator } = api;
  let isCalled = false;
  const provider: JavaHandle = {
    kind: 'handle',
    invoke: (name, { span }) => {
      isCalled ||= name === 'get' && evaluator.path.length === 0 && !evaluator.isCaught;
      return unknown('it comes from a provider', span);
    },
  };
  api.run(maker.owner.sourceSet, () => {
    const object = runtime.someObject(maker.owner);
    if (parameter) runtime.calls.callMethod(maker, object, callWith(argumentsFor(maker).with(parameter.index, provider), maker.nameSpan));
    if (variable?.kind === 'field') runtime.fields.write(object, variable, provider, variable.span);
    if (later) runtime.enter(later, object);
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
