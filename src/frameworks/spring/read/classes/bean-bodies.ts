import { optionsOf } from '../../../../evaluator/choices';
import { type Call, type LibraryCall, type Value, isNullish, stringOf } from '../../../../evaluator/values';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../../languages/jvm/members';
import type { JavaProgram } from '../../../../languages/jvm/program';
import type { JavaRuntime } from '../../../../languages/jvm/runtime/runtime';
import { classOfValue, isJavaObject, literalOf, typeOf } from '../../../../languages/jvm/runtime/values';
import { type ClassType, classOf } from '../../../../languages/jvm/types';
import { cached, uniqueBy, remembered } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import type { Gap } from '../../../../model/wiring';
import { skipCall } from '../../../shared/jvm/skipped-calls';
import { exploreMember } from '../../../shared/jvm/entry-points';
import { merged } from './merged';
import { BEAN } from '../../names';

/** What running a method shows of the bean that it makes. */
export interface Body {
  readonly results: ClassType[];
  hasUnknownResult: boolean;
  /** The other bean methods that it calls; `isSure` if on every run. */
  readonly calls: { readonly method: JavaMethod; readonly span: Span; readonly isSure: boolean }[];
  /** The qualified names of the classes that it gives to library code, and the strings that may be names of classes or packages. */
  readonly handed: string[];
  /** The class that it returns as a literal. */
  literal?: JavaClass;
  /** Why it was not followed in full. */
  limit?: Gap;
}

const bodiesOf = remembered((program: JavaProgram) => new BeanBodies(program));

export function bodyOf(method: JavaMethod): Body {
  return bodiesOf(method.owner.program).of(method);
}

class BeanBodies {
  private readonly runtime: JavaRuntime;
  private readonly bodies = new Map<JavaMethod, Body>();
  private present?: { readonly method: JavaMethod; readonly body: Body };

  constructor(program: JavaProgram) {
    this.runtime = program.createRuntime({
      intercept: (call) => this.noteHanded(call),
      replace: (method, _, call) => this.prune(method, call),
    });
  }

  of(method: JavaMethod): Body {
    return cached(this.bodies, method, () => {
      const body: Body = { results: [], hasUnknownResult: !method.syntax.body, calls: [], handed: [] };
      if (!method.syntax.body || !method.owner.isInWorkspace) return body;
      this.present = { method, body };
      const { value: result, limit } = exploreMember(this.runtime, method);
      body.limit = limit;
      const values = optionsOf(result)
        .map(({ value }) => value)
        .filter((value) => !isNullish(value));
      const types = values
        .flatMap((value) => (value.kind === 'function' ? [] : (typeOf(value) ?? [])))
        .filter((type) => type.kind === 'class');
      body.results.push(...uniqueBy(types, ({ declaration }) => declaration));
      body.hasUnknownResult = values.some(
        (value) => value.kind !== 'function' && value.kind !== 'constant' && !isJavaObject(value),
      );
      body.literal = values.length === 1 ? classOf(literalOf(values[0])) : undefined;
      return body;
    });
  }

  private noteHanded({ args }: LibraryCall): undefined {
    for (const value of args) {
      const name = classOf(literalOf(value))?.qualifiedName ?? stringOf(value);
      if (name) this.present?.body.handed.push(name);
    }
    return undefined;
  }

  /** Only the configuration's own helpers and static factories can tell what the result is. */
  private prune(method: JavaMethod, call: Call): Value | undefined {
    const { span, args } = call;
    const {
      present,
      runtime: { evaluator },
    } = this;
    if (!present || (method === present.method && evaluator.callStack.length === 0)) return undefined;
    if (method.isConstructor) {
      present.body.handed.push(...args.flatMap((value) => classOf(literalOf(value))?.qualifiedName ?? []));
      return skipCall(method, call);
    }
    const isOwn = present.method.owner.isSubclassOf(method.owner);
    if (merged(method, BEAN) && !(method.name === present.method.name && isOwn)) {
      const isOnThis = isOwn && classOfValue(evaluator.callStack.at(-1)?.frame.self) === present.method.owner;
      if (isOnThis && !method.isStatic) present.body.calls.push({ method, span, isSure: evaluator.path.length === 0 });
    } else if (isOwn || (method.isStatic && method.returnType.kind === 'class' && evaluator.callStack.length < 3)) {
      return undefined;
    }
    return skipCall(method, call);
  }
}
