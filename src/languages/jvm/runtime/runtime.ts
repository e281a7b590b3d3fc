import { Evaluator } from '../../../evaluator/evaluator';
import type { Frame } from '../../../evaluator/frame';
import { flatItems } from '../../../evaluator/lists';
import { applyBinary } from '../../../evaluator/operators';
import {
  type Call,
  type Handle,
  type Interceptor,
  type Item,
  type Value,
  callWith,
  unknown,
} from '../../../evaluator/values';
import { extended, flatMap } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import type { SourceSet } from '../../../workspace/types';
import type { JavaClass } from '../java-class';
import type { JavaMethod } from '../members';
import type { JavaCode, JavaProgram } from '../program';
import type { ClassType } from '../types';
import { Calls } from './calls';
import { Dispatch } from './dispatch';
import { Fields } from './fields';
import { constructBuiltIn } from './library';
import { type JavaObject, typeOf } from './values';

export interface RuntimeOptions {
  /**
   * Is offered every call that has no body in the workspace. `library` is the qualified name of the class that is named, or of the
   * receiver's class, or of the library class that the receiver inherits from; it is empty for a receiver of unknown type. `new` has
   * the simple name, and as its receiver the new object: return that, or a value to take its place if the class is the library's own.
   */
  readonly intercept?: Interceptor;
  /** Is offered every call of a workspace method first; a value takes the place of running it. */
  readonly replace?: (method: JavaMethod, self: Value | undefined, call: Call) => Value | undefined;
}

export interface Exploration {
  readonly value: Value;
  /** A limit or a syntax error hid part of the code, so whatever it built may have more. */
  readonly cutShort?: Gap;
}

/**
 * Runs Java. Static constants are computed once and then shared by all explorations, so a handle that one may hold must not change.
 * Call methods on values with `evaluator.invoke(value, name, callWith(args, span))`; on a lambda, any name runs it.
 */
export class JavaRuntime {
  readonly dispatch = new Dispatch(this);
  readonly calls = new Calls(this);
  readonly fields = new Fields(this);
  readonly evaluator: Evaluator;
  /** Whose class path `ServiceLoader` and `Class.forName` see: that of the code that is explored. */
  sourceSet?: SourceSet;
  /** Some code has looked at that class path. */
  hasUsedClassPath = false;

  constructor(
    readonly program: JavaProgram,
    readonly options: RuntimeOptions,
  ) {
    this.evaluator = new Evaluator(() => this.dispatch, options.intercept);
  }

  /** Runs a member as an entry point, with unknown arguments. `self` is some object of its class unless given. */
  explore(code: JavaCode, self?: JavaObject): Exploration {
    this.fields.forgetVariables();
    this.sourceSet = code.owner.sourceSet;
    return this.evaluator.run(() => ({ value: this.enter(code, self), cutShort: this.evaluator.cutShort }));
  }

  /** As `explore`, but as part of the present run. */
  enter(code: JavaCode, self?: JavaObject): Value {
    const { calls } = this;
    const object = code.isStatic ? undefined : (self ?? this.someObject(code.owner));
    if (code.kind === 'initializer') return calls.runBlock(code.owner, code.span, object);
    if (code.kind === 'field') return calls.initializerOf(code, object);
    const call = callWith(
      code.parameters.map(({ name, span, type }) => unknown(`${name} is known only at run time`, span, type)),
      code.nameSpan,
    );
    if (!code.isConstructor) return calls.callMethod(code, object, call);
    const made = calls.allocate(code.owner.type, code.nameSpan);
    calls.construct(made, code.owner, call, code);
    return made;
  }

  /** `new`. `outer` is the frame that an inner class's object is made in. */
  instantiate(type: ClassType, call: Call, outer?: Frame): Value {
    const { declaration } = type;
    const object = this.calls.allocate(
      type,
      call.span,
      declaration.isInWorkspace && declaration.isInner ? outer : undefined,
    );
    if (!declaration.isInWorkspace)
      return (
        this.offerConstruction(object, declaration, call) ??
        constructBuiltIn(this, declaration, call) ??
        this.hide(object, declaration, call)
      );
    this.calls.construct(object, declaration, call);
    return object;
  }

  /** An object whose construction was not seen. Its final fields have their initializers' values, and the others are unknown. */
  someObject(declaration: JavaClass): JavaObject {
    const object = this.calls.allocate(declaration.type, declaration.nameSpan);
    object.rest = unknown(`the ${declaration.name} is made at run time`, declaration.declaredAt);
    return object;
  }

  /** The arguments of a call that takes variable arguments or an `Iterable`, one item for each element. */
  spread(items: readonly Item[]): Item[] {
    const isMany = (value: Value): boolean =>
      value.kind === 'list' || (value.kind === 'unknown' && isCollection(value));
    return flatMap(this.evaluator.alternatives(items), (found) =>
      isMany(found.value) ? flatItems(this.evaluator, [found]) : [found],
    );
  }

  /** `a.equals(b)`, or its opposite. */
  compare(a: Value, b: Value, span: Span, isEqual = true): Value {
    return applyBinary(this.evaluator, isEqual ? '==' : '!=', a, b, span);
  }

  /** A lambda whose code is the caller's. */
  lambda(apply: (call: Call) => Value): Handle {
    return { kind: 'handle', apply, invoke: (_name, call) => apply(call) };
  }

  /** `super(…)` has reached a library class. */
  constructLibraryPart(object: JavaObject, parent: JavaClass, call: Call): void {
    if (!this.offerConstruction(object, parent, call)) this.hide(object, parent, call);
  }

  private offerConstruction(object: JavaObject, owner: JavaClass, call: Call): Value | undefined {
    object.superCall = call;
    return this.evaluator.tryLibrary(
      extended(call, { library: owner.qualifiedName, name: owner.name, isNew: true, receiver: object }),
    );
  }

  private hide(object: JavaObject, owner: JavaClass, call: Call): JavaObject {
    if (call.args.length > 0) this.evaluator.unreadable(call, `it is handed to ${owner.name}, which is library code`);
    return object;
  }
}

function isCollection(value: Value): boolean {
  const type = typeOf(value);
  return type?.kind === 'array' || (type?.kind === 'class' && type.declaration.isSubclassOf('java.lang.Iterable'));
}
