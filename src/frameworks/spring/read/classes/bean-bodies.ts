import { query } from '../../../../db/query';
import { optionsOf } from '../../../../evaluator/choices';
import { type Call, type LibraryCall, type Value, isNullish, stringOf } from '../../../../evaluator/values';
import type { Report } from '../../../../graph/wiring';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../../languages/jvm/members';
import { type JavaProgram, javaProgram } from '../../../../languages/jvm/program';
import type { JavaRuntime } from '../../../../languages/jvm/runtime/runtime';
import { classOfValue, isJavaObject, literalOf, typeOf } from '../../../../languages/jvm/runtime/values';
import { type ClassType, classOf } from '../../../../languages/jvm/types';
import { uniqueBy } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import type { Gap } from '../../../../model/wiring';
import { skipCall } from '../../../shared/jvm/skipped-calls';
import { exploreMember } from '../../../shared/jvm/entry-points';
import { noticesOfCut } from '../../../shared/limit-notices';
import { merged } from './merged';
import { BEAN } from '../../names';

/** What running a method shows of the bean that it makes. */
export interface Body {
  readonly results: ClassType[];
  hasUnknownResult: boolean;
  /** It returns null on every run. */
  isNull?: boolean;
  /** The other bean methods that it calls; `isSure` if on every run. */
  readonly calls: { readonly method: JavaMethod; readonly span: Span; readonly isSure: boolean }[];
  /** The qualified names of the classes that it gives to library code, and the strings that may be names of classes or packages. */
  readonly handed: string[];
  /** The class that it returns as a literal. */
  literal?: JavaClass;
  /** Why it was not followed in full. */
  limit?: Gap;
  readonly notices: Report[];
}

const bodies = query('Spring bean body', (db, method: JavaMethod) => new BodyReader(javaProgram(db), method).read());

export function bodyOf({ db }: JavaProgram, method: JavaMethod): Body {
  return db.get(bodies, method);
}

class BodyReader {
  private readonly runtime: JavaRuntime;
  private readonly body: Body;

  constructor(
    private readonly program: JavaProgram,
    private readonly method: JavaMethod,
  ) {
    this.body = { results: [], hasUnknownResult: !method.syntax.body, calls: [], handed: [], notices: [] };
    this.runtime = program.createRuntime({
      intercept: (call) => this.noteHanded(call),
      replace: (called, _, call) => this.prune(called, call),
    });
  }

  read(): Body {
    const { method, body } = this;
    if (!method.syntax.body || !method.owner.isInWorkspace) return body;
    const { value: result, limit } = exploreMember(this.runtime, method);
    body.limit = limit;
    body.notices.push(...noticesOfCut(method, limit), ...this.program.noticesMet());
    const values = optionsOf(result)
      .map(({ value }) => value)
      .filter((value) => !isNullish(value));
    const types = values
      .flatMap((value) => (value.kind === 'function' ? [] : (typeOf(value) ?? [])))
      .filter((type) => type.kind === 'class');
    body.results.push(...uniqueBy(types, ({ declaration }) => declaration.id));
    body.hasUnknownResult = values.some(
      (value) => value.kind !== 'function' && value.kind !== 'constant' && !isJavaObject(value),
    );
    body.isNull = values.length === 0 && !limit && this.program.index.has(method, { returnsNull: true });
    body.literal = values.length === 1 ? classOf(literalOf(values[0])) : undefined;
    return body;
  }

  private noteHanded({ args }: LibraryCall): undefined {
    for (const value of args) {
      const name = classOf(literalOf(value))?.qualifiedName ?? stringOf(value);
      if (name) this.body.handed.push(name);
    }
    return undefined;
  }

  /** Only the configuration's own helpers and static factories can tell what the result is. */
  private prune(method: JavaMethod, call: Call): Value | undefined {
    const { span, args } = call;
    const {
      body,
      method: entry,
      runtime: { evaluator },
    } = this;
    if (method === entry && evaluator.callStack.length === 0) return undefined;
    if (method.isConstructor) {
      body.handed.push(...args.flatMap((value) => classOf(literalOf(value))?.qualifiedName ?? []));
      return skipCall(method, call);
    }
    const isOwn = entry.owner.isSubclassOf(method.owner);
    if (merged(method, BEAN) && !(method.name === entry.name && isOwn)) {
      const isOnThis = isOwn && classOfValue(evaluator.callStack.at(-1)?.frame.self) === entry.owner;
      if (isOnThis && !method.isStatic) body.calls.push({ method, span, isSure: evaluator.path.length === 0 });
    } else if (isOwn || (method.isStatic && method.returnType.kind === 'class' && evaluator.callStack.length < 3)) {
      return undefined;
    }
    return skipCall(method, call);
  }
}
