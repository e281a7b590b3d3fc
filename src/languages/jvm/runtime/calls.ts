import type { Parameter, Routine, Statement } from '../../../evaluator/code';
import { Environment, type Frame } from '../../../evaluator/frame';
import {
  type Call,
  type Item,
  type Value,
  UNDEFINED,
  callOf,
  callWith,
  item,
  unknown,
} from '../../../evaluator/values';
import { cached, extended, lazy } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { roleOf } from '../code';
import type { JavaClass } from '../java-class';
import type { JavaField, JavaMethod } from '../members';
import type { JavaProgram } from '../program';
import { intrinsic } from '../syntax/forms';
import { kotlinIntrinsic } from '../syntax/kotlin/forms';
import type { CodeRole } from '../syntax/source-file';
import { jvmTools } from '../tools';
import type { ClassType } from '../types';
import { findField } from './fields';
import { frameForCall, matchOf, withDefaults } from './kotlin/arguments';
import { type ExpectedType, kotlinDetailsOf, withContext } from './kotlin/context';
import { isPlainAccessor, runPlainAccessor } from './kotlin/properties';
import { chooseOverload, passesArray } from './overloads';
import type { JavaRuntime } from './runtime';
import { ClassScope } from './scope';
import { type JavaList, type JavaObject, classValue, isJavaObject, typed } from './values';

/** Runs the workspace's methods, constructors and initializers. */
export class Calls {
  private readonly stretches = new Map<Span, Routine>();
  /** Each runtime has its own, so that a body is read by the query that runs it. */
  private readonly routines = new Map<JavaMethod, Routine>();
  /** The Kotlin object whose initializers are running. */
  private constructing?: { readonly object: JavaObject; readonly owner: JavaClass; readonly parameters: Environment };
  private readonly scopes = new Map<JavaMethod | JavaClass, ClassScope>();

  constructor(private readonly runtime: JavaRuntime) {}

  frameOf(owner: JavaClass, self: Value | undefined, method?: JavaMethod): Frame {
    const scope = cached(this.scopes, method ?? owner, () => {
      const Scope = owner.isKotlin ? this.runtime.program.db.get(jvmTools).kotlin().Scope : ClassScope;
      return new Scope(this.runtime, owner, method);
    });
    const captured = isJavaObject(self) && isInsideBody(owner) ? self.outer?.environment : undefined;
    return { scope, self, environment: captured ?? new Environment() };
  }

  readonly isRunning = (method: JavaMethod): boolean => {
    const scope = this.scopes.get(method);
    return this.runtime.evaluator.callStack.some(({ frame }) => frame.scope === scope);
  };

  /** Runs exactly this method, with no dispatch. */
  callMethod(method: JavaMethod, self: Value | undefined, call: Call): Value {
    return this.runtime.options.replace?.(method, self, call) ?? this.runMethod(method, self, call);
  }

  /** The same, without offering the call to the framework. */
  runMethod(method: JavaMethod, self: Value | undefined, call: Call): Value {
    const { evaluator } = this.runtime;
    if (isPlainAccessor(method)) return runPlainAccessor(this.runtime, method, self, call);
    const full = method.syntax.overloadOf && withDefaults(method, call);
    if (full) return this.runMethod(full.method, self, full.call);
    evaluator.cutShort ??= method.owner.damage;
    const [frame, adapted] = [
      this.frameOf(method.owner, method.isStatic ? undefined : self, method),
      this.adapt(method, call),
    ];
    const result = evaluator.callRoutine(
      cached(this.routines, method, () => routineOf(this.runtime.program, method)),
      method.owner.isKotlin ? frameForCall(frame, method, call, adapted) : frame,
      adapted,
    );
    return method.has('suspend') ? result : typed(result, () => method.returnType);
  }

  initializerOf(field: JavaField, self: JavaObject | undefined): Value {
    const { initializer: span = field.span, type } = field.syntax;
    const isInferred = [type, ...(type.kind === 'named' ? type.args : [])].some(({ inferredFrom }) => inferredFrom);
    const value = this.runStretch(field.owner, field.name, span, self, roleOf(field), () =>
      isInferred ? undefined : field.type,
    );
    return typed(value, () => field.type);
  }

  runBlock(owner: JavaClass, span: Span, self: JavaObject | undefined): Value {
    return this.runStretch(owner, owner.name, span, self, { kind: 'block' });
  }

  /** An object whose constructor has not run. */
  allocate(type: ClassType, span: Span, outer?: Frame): JavaObject {
    const { evaluator, fields } = this.runtime;
    return extended(evaluator.object(span), { type: classValue(type), outer, madeIn: fields.initialization });
  }

  /** Runs the constructor of one class of an object's lineage. */
  construct(object: JavaObject, owner: JavaClass, call: Call, chosen?: JavaMethod): void {
    if (!owner.isInWorkspace) return this.runtime.constructLibraryPart(object, owner, call);
    this.runtime.evaluator.cutShort ??= owner.damage;
    if (!owner.identity.simpleName) return this.constructSuper(object, owner, call);
    const match =
      !chosen && kotlinDetailsOf(call) ? matchOf(this.runtime.evaluator, owner.constructors, call) : undefined;
    if (match) return this.construct(object, owner, match.call, match.method);
    const constructor = chosen ?? chooseOverload(owner.constructors, call.args);
    if (!constructor) {
      object.rest = this.runtime.evaluator.unreadable(call, `no constructor of ${owner.name} takes these arguments`);
      return;
    }
    if (constructor.generatedBy) this.constructSuper(object, owner, callWith([], call.span));
    else this.callMethod(constructor, object, call);
    if (!constructor.generatedBy && !constructor.syntax.isCompact) return;
    this.adapt(constructor, call).items.forEach(({ value, span }, index) => {
      const field = findField(owner, constructor.parameters[index]?.name ?? '');
      if (field) this.runtime.fields.write(object, field, value, span);
    });
  }

  /** `super(…)`, and then the class's own initializers. Those of a Kotlin class see the `parameters` of its primary constructor. */
  constructSuper(object: JavaObject, owner: JavaClass, call: Call, parameters?: Environment): void {
    const parent = owner.lineage[1];
    if (parent && !(parent.isInWorkspace && parent.isInterface)) this.construct(object, parent, call);
    const { constructing: outer } = this;
    this.constructing = parameters && { object, owner, parameters };
    try {
      this.initialize(object, owner, parameters);
    } finally {
      this.constructing = outer;
    }
  }

  private initialize(object: JavaObject, owner: JavaClass, parameters: Environment | undefined): void {
    const blocks = owner.syntax?.initializers.filter(({ isStatic }) => !isStatic).map(({ body }) => body) ?? [];
    const parts = [...owner.fields.filter(({ isStatic }) => !isStatic), ...blocks].sort(
      (a, b) => startOf(a) - startOf(b),
    );
    for (const part of parts) {
      const given = 'syntax' in part && part.has('parameter') ? parameters?.find(part.name)?.value : undefined;
      if (!('syntax' in part)) this.runBlock(owner, part, object);
      else if (given) this.runtime.fields.write(object, part, given, part.span);
      else this.runtime.fields.initialize(object, part);
    }
  }

  private runStretch(
    owner: JavaClass,
    name: string,
    span: Span,
    self: JavaObject | undefined,
    role: CodeRole,
    expected?: ExpectedType,
  ): Value {
    const {
      runtime: { program },
      constructing,
    } = this;
    const routine = cached(this.stretches, span, () => lazyRoutine(name, span, [], () => lowered(program, span, role)));
    let frame = this.frameOf(owner, self);
    if (constructing && constructing.object === self && constructing.owner === owner)
      frame = { ...frame, environment: constructing.parameters };
    return this.runtime.evaluator.callRoutine(
      routine,
      owner.isKotlin ? withContext(frame, { expected }) : frame,
      callWith([], span),
    );
  }

  /** Packs variable arguments, and tells unknown values and lambdas their parameters' types. */
  private adapt(method: JavaMethod, call: Call): Call {
    const { parameters } = method;
    const last = parameters.length - 1;
    const type = parameters[last]?.type;
    let { items } = call;
    if (
      parameters[last]?.syntax.isVariadic &&
      type?.kind === 'array' &&
      !(kotlinDetailsOf(call) && call.args[last] === UNDEFINED) &&
      !passesArray(method, call.args)
    ) {
      const rest = items.slice(last).map((found) => ({ ...found, value: typed(found.value, () => type.element) }));
      const packed: JavaList = { ...this.runtime.evaluator.list(rest, call.span), shape: 'array' };
      items = [...items.slice(0, last), item(packed, call.span)];
    }
    return callOf(
      parameters.map((parameter, index): Item => {
        const given = items[index] ?? item(UNDEFINED, call.span);
        const value =
          given.value === UNDEFINED && !parameter.syntax.defaultValue
            ? unknown(`${parameter.name} is known only at run time`, parameter.span)
            : given.value;
        return item(
          typed(value, () => parameter.type),
          given.span,
        );
      }),
      call.span,
      call.nameSpan,
    );
  }
}

function routineOf(program: JavaProgram, method: JavaMethod): Routine {
  const { body = method.span } = method.syntax;
  return lazyRoutine(
    method.name,
    method.span,
    method.parameters.map(({ name, syntax: { defaultValue: code, type } }) => ({
      pattern: { kind: 'name', name, fallback: code && kotlinIntrinsic({ kind: 'kotlin-default', code, type }, code) },
    })),
    () => {
      const statements = method.syntax.body ? lowered(program, body, { kind: 'block' }) : [];
      if (method.isConstructor && method.owner.isKotlin) {
        const expression = kotlinIntrinsic(
          { kind: 'kotlin-constructor-call', viaSuper: true, names: [] },
          method.nameSpan,
        );
        return statements.some(isConstructorCall) ? statements : [{ kind: 'expression', expression }, ...statements];
      }
      if (!method.syntax.body)
        return [
          { kind: 'return', value: { kind: 'opaque', reason: `${method.name} has no body`, span: method.nameSpan } },
        ];
      if (!method.isConstructor || statements.some(isConstructorCall)) return statements;
      return [
        { kind: 'expression', expression: intrinsic({ kind: 'constructor-call', viaSuper: true }, method.nameSpan) },
        ...statements,
      ];
    },
  );
}

function lazyRoutine(
  name: string,
  span: Span,
  parameters: readonly Parameter[],
  lower: () => readonly Statement[],
): Routine {
  return { name, span, parameters, lambda: false, body: lazy(lower) };
}

function lowered(program: JavaProgram, span: Span, role: CodeRole): readonly Statement[] {
  return program.lowered(span, role) ?? [{ kind: 'return', value: intrinsic({ kind: 'syntax-error' }, span) }];
}

function isInsideBody(owner: JavaClass | undefined): boolean {
  return owner !== undefined && (owner.isLocal || isInsideBody(owner.outer));
}

function startOf(part: JavaField | Span): number {
  return 'syntax' in part ? part.span.start : part.start;
}

function isConstructorCall(statement: Statement): boolean {
  return (
    statement.kind === 'expression' &&
    statement.expression.kind === 'intrinsic' &&
    (statement.expression.form as { kind: string }).kind.endsWith('constructor-call')
  );
}
