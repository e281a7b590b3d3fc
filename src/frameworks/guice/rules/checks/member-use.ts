import { SAME_ITEMS } from '../../../../db/equality';
import { query } from '../../../../db/query';
import { returnsNullAtOnce } from '../../../../evaluator/parts';
import { type Value, callWith, unknown } from '../../../../evaluator/values';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaField, JavaMethod } from '../../../../languages/jvm/members';
import { javaProgram } from '../../../../languages/jvm/program';
import type { JavaHandle } from '../../../../languages/jvm/runtime/values';
import type { Span } from '../../../../model/span';
import type { GuiceBinding, GuicePoint } from '../environment';
import type { GuiceAnalysis } from '../../read/analysis';

/** Questions about what a method does with what is injected, answered by running it. */

function argumentsFor({ parameters }: JavaMethod): Value[] {
  return parameters.map(({ name, span, type }) => unknown(`${name} is known only at run time`, span, type));
}

/**
 * Whether `get()` is always called on the provider at a point: by the constructor or provider method itself, which then defers
 * nothing; or, if `later` is given, by that method of the finished object.
 */
export function isFetched(
  { variable, via }: GuicePoint,
  { maker, element }: GuiceBinding,
  { program, runs, version }: GuiceAnalysis,
  later?: JavaMethod,
): boolean {
  const parameter = variable?.kind === 'parameter' && via === 'constructor' ? variable : undefined;
  if (!maker || !(parameter ?? (later && variable?.kind === 'field')) || element?.target.kind === 'checked')
    return false;
  if (program.index.callsOf({ name: 'get', firstArgument: ['none'] }, maker.owner.lineage).length === 0) return false;
  let isCalled = false;
  runs.once(version, maker.owner, 'provider calls', ({ runtime, evaluator }) => {
    const provider: JavaHandle = {
      kind: 'handle',
      invoke: (name, { span }) => {
        isCalled ||= name === 'get' && evaluator.path.length === 0 && !evaluator.isCaught;
        return unknown('it comes from a provider', span);
      },
    };
    const object = runtime.someObject(maker.owner);
    if (parameter)
      runtime.calls.callMethod(
        maker,
        object,
        callWith(argumentsFor(maker).with(parameter.index, provider), maker.nameSpan),
      );
    if (variable?.kind === 'field') runtime.fields.write(object, variable, provider, variable.span);
    if (later) runtime.enter(later, object);
  });
  return isCalled;
}

const nullMethodsOf = query(
  'methods that return null',
  (db, owner: JavaClass) => {
    const program = javaProgram(db);
    return program.index
      .codeWhere({ returnsNull: true }, [owner])
      .filter((code) => returnsNullAtOnce(program.bodyOf(code) ?? []));
  },
  SAME_ITEMS,
);

/** The provider method does nothing but return null. */
export function returnsNull(method: JavaMethod, { program }: GuiceAnalysis): boolean {
  return program.db.get(nullMethodsOf, method.owner).includes(method);
}

/** Where a method calls something on the objects in some fields, other than in a callback that runs later. */
export function usesOfFields(
  method: JavaMethod,
  fields: readonly JavaField[],
  { runs, version }: GuiceAnalysis,
): Map<JavaField, Span> {
  const uses = new Map<JavaField, Span>();
  runs.once(version, method.owner, 'field uses', ({ runtime, evaluator }) => {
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
