import { optionsOf } from '../../../evaluator/choices';
import { type Handle, type Value, callWith, isNullish, item, numberOf, unknown } from '../../../evaluator/values';
import { commonSupertype, inferResult } from '../../../languages/jvm/kotlin/inference';
import type { JavaMethod } from '../../../languages/jvm/members';
import { type KotlinFunction, callWithReceiver, kotlinDetailsOf } from '../../../languages/jvm/runtime/kotlin/context';
import type { ClassScope } from '../../../languages/jvm/runtime/scope';
import { classOfValue, isJavaObject } from '../../../languages/jvm/runtime/values';
import { type JavaType, classOf } from '../../../languages/jvm/types';
import type { Span } from '../../../model/span';
import type { Body, Request } from '../model';
import { requestsOfAnnotated } from './annotated-definitions';
import { ScopeValue } from './lookups';
import type { Reader } from './reader';
import { givenOf, known, originOfHeld, typeArgumentOf } from './values';

/** `single { … }` */
export function bodyOfLambda(reader: Reader, lambda: Value, written: JavaType | undefined, span: Span): Body {
  const { runtime } = reader;
  const { requests, result, code, handed } = reader.readDefinition(() => {
    const call = callWith([parametersHolder(reader)], span);
    return callWithReceiver(runtime.evaluator, lambda, new ScopeValue(reader, {}), call, () => written);
  });
  const values = optionsOf(result).flatMap(({ value }) => (isNullish(value) ? [] : [value]));
  const [only, other] = values;
  const made = !other && isJavaObject(only) ? classOfValue(only) : undefined;
  const isAlias = requests.length === 1 && result.kind === 'unknown' && result.span === requests[0]?.span;
  if (written) return { type: written, made, requests, isAlias };
  const declared = staticTypeOf(lambda);
  const held = declared ? undefined : originOfHeld(result, span);
  const type = declared ?? commonSupertype(values.map((one) => givenOf(runtime, item(one, span)).type));
  const libraries = values.flatMap((value) => reader.origins.behind(value));
  // A library's function may have a capital, and is then taken for a constructor.
  const isSure = type !== undefined && made?.origin !== 'absent';
  return { type, made, requests, isAlias, origin: isSure ? held : { libraries, code: [span, ...code], handed } };
}

/** The compiler defines the key by the declared type of the result, whatever class the object has. */
function staticTypeOf(lambda: Value): JavaType | undefined {
  if (lambda.kind !== 'function') return undefined;
  const { owner, method } = lambda.frame.scope as ClassScope;
  return known(inferResult(lambda.routine.body(), owner, method));
}

/** `singleOf(::A)`, which asks for every parameter, even one that is nullable or has a default. */
export function bodyOfReference(reader: Reader, reference: Value, written: readonly JavaType[], span: Span): Body {
  const { referenced, constructs } = reference as Partial<KotlinFunction>;
  const overloads = referenced?.() ?? [];
  const fitting = written.length > 0 ? overloads.filter((one) => one.parameters.length === written.length - 1) : [];
  const method = fitting[0] ?? overloads.find((one) => one.has('primary')) ?? overloads[0];
  const type = known(written[0] ?? constructs?.rawType ?? method?.returnType);
  const requests = (method?.parameters ?? []).map((parameter, at): Request => ({
    kind: 'one',
    type: known(written[at + 1] ?? parameter.type),
    span: parameter.owner.isInWorkspace ? parameter.span : span,
    via: method?.isConstructor ? 'constructor' : 'method',
    name: parameter.name,
  }));
  return {
    type,
    made: constructs,
    requests: [...requests, ...requestsInside(reader, method)],
    origin: type ? undefined : { libraries: [], code: [span, ...(method ? [method.span] : [])] },
  };
}

/** `single<A>()` of Koin's compiler plugin, and an annotated class. */
export function bodyOfClass(reader: Reader, type: JavaType | undefined, span: Span): Body {
  const made = classOf(type);
  const constructor = made?.constructors.find((one) => one.has('primary')) ?? made?.constructors[0];
  const origin = type ? undefined : { libraries: [], code: [span] };
  return { type, made, requests: constructor ? bodyOfAnnotated(reader, constructor).requests : [], origin };
}

export function bodyOfAnnotated(reader: Reader, method: JavaMethod): Body {
  const type = known(method.returnType);
  const requests = [...requestsOfAnnotated(method), ...requestsInside(reader, method)];
  return { type, requests, origin: type ? undefined : { libraries: [], code: [method.span] } };
}

/** What a constructor or function asks Koin for by itself, as that of a `KoinComponent` may. */
function requestsInside(reader: Reader, method: JavaMethod | undefined): readonly Request[] {
  return method && reader.usesKoin(method) ? reader.readDefinition(() => reader.runtime.enter(method)).requests : [];
}

/** What a definition's lambda takes. */
function parametersHolder(reader: Reader): Handle {
  return {
    kind: 'handle',
    invoke(name, call) {
      const position = /^component(\d)$/.exec(name)?.[1];
      if (!position && !['get', 'getOrNull', 'elementAt'].includes(name)) return undefined;
      const { span } = call;
      const type = known(typeArgumentOf(call) ?? kotlinDetailsOf(call)?.expectedType());
      const index = position ? Number(position) - 1 : numberOf(call.args[0]);
      if (index !== undefined || (type && call.args.length === 0))
        reader.ask({ kind: 'parameter', type, index, span, via: 'lookup', optional: name === 'getOrNull' });
      return unknown('the caller passes it', span, type);
    },
  };
}
