import { type Frame, inner } from '../../../evaluator/frame';
import {
  type ClassValue,
  type FunctionValue,
  type ObjectValue,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../evaluator/values';
import { flatMap, reachable } from '../../../model/collections';
import { ALWAYS } from '../../../model/condition';
import type { Span } from '../../../model/span';
import type { ClassSyntax, MemberSyntax } from '../syntax/facts';
import { ClassMember, type ClassParameter, parametersOf } from './class-parts';
import { ClassScope } from './class-scope';
import { type DeclaredType, declaredType } from './declared-type';
import type { Decoration } from './decorators';
import type { DeclaredFunction, Runtime } from './runtime';
import { isJavaScript } from '../javascript-files';

export function isClass(value: Value | undefined): value is TypeScriptClass {
  return value instanceof TypeScriptClass;
}

/** A class of the workspace. Its base, its decorators and its static fields are each evaluated on first use. */
export class TypeScriptClass implements ClassValue {
  readonly kind = 'class';
  readonly name: string;
  /** Of its name. */
  readonly span: Span;
  /** Of the whole declaration, with its decorators. */
  readonly declaration: Span;
  readonly isAbstract: boolean;
  /** Runs the top-level statements that decorate it or set its static fields. */
  beforeUse?: () => void;
  // Plain fields, since a large program has tens of thousands of classes and `lazy` would give each a dozen closures.
  private evaluatedBase?: Value;
  private isEvaluatingBase = false;
  private knownLineage?: readonly TypeScriptClass[];
  private ownParameters?: readonly ClassParameter[];
  private readonly ownMembers: ClassMember[] = [];
  private unconstructed?: ObjectValue;
  private prototypeObject?: ObjectValue;
  private staticFields?: ObjectValue;
  private instanceFrame?: Frame;
  private staticFrame?: Frame;

  constructor(
    readonly runtime: Runtime,
    readonly id: string,
    readonly syntax: ClassSyntax,
    readonly frame: Frame,
  ) {
    this.name = syntax.name;
    this.span = syntax.nameSpan;
    this.declaration = syntax.span;
    this.isAbstract = syntax.isAbstract;
  }

  /** A decorator is written on the class or on a parameter of its constructor, so the compiler emits the parameter types. */
  get emitsParameterTypes(): boolean {
    const { decorators, ownConstructor } = this.syntax;
    return (
      ownConstructor !== undefined &&
      !isJavaScript(this.span.file) &&
      (decorators.length > 0 || ownConstructor.signature.some((own) => own.decorators.length > 0))
    );
  }

  /** What it extends: a class, a library value, or anything that a mixin call gives. */
  base(): Value | undefined {
    const {
      syntax: { base },
      runtime,
    } = this;
    if (!base || this.evaluatedBase) return this.evaluatedBase;
    if (this.isEvaluatingBase) return unknown(`${this.name} extends itself`, base.span);
    this.isEvaluatingBase = true;
    return (this.evaluatedBase = runtime.isolated(base.span, () => runtime.evaluator.evaluate(base, this.frame)));
  }

  /** The types after `implements`. */
  interfaces(): DeclaredType[] {
    return this.syntax.interfaces.map((type) => declaredType(this.runtime, type, this.frame, type.span));
  }

  /** Those of its own constructor; undefined if it declares none. */
  parameters(): readonly ClassParameter[] | undefined {
    return (this.ownParameters ??= this.syntax.ownConstructor && parametersOf(this, this.syntax.ownConstructor));
  }

  /** Its own fields, methods and accessors. Parameter properties are not among them. */
  members(isWanted: (member: MemberSyntax) => boolean = () => true): readonly ClassMember[] {
    const members: ClassMember[] = [];
    this.syntax.members.forEach(
      (member, index) => isWanted(member) && members.push((this.ownMembers[index] ??= new ClassMember(this, member))),
    );
    return members;
  }

  /** An instance of which only the class is known, for exploring its methods. Fields may be set on it. */
  someInstance(): ObjectValue {
    return (this.unconstructed ??= this.runtime.semantics.instances.unconstructed(this));
  }

  prototype(): ObjectValue {
    return (this.prototypeObject ??= this.blankObject(this));
  }

  statics(): ObjectValue {
    return (this.staticFields ??= this.blankObject());
  }

  /** Those on the class itself, in the order in which they are applied. Wrappers are evaluated down to library decorators. */
  decorations(): readonly Decoration[] {
    return this.runtime.decorators.on(this);
  }

  /** Itself, then its base classes as far as the workspace declares them. The `base()` of the last tells what lies beyond. */
  lineage(): readonly TypeScriptClass[] {
    if (this.knownLineage) return this.knownLineage;
    if (!this.syntax.base) return (this.knownLineage = [this]);
    const lineage = [...reachable<TypeScriptClass>([this], (type) => [type.base()].filter(isClass))];
    // It may be asked for while a base is still being evaluated.
    if (lineage.every((type) => !type.syntax.base || type.evaluatedBase)) this.knownLineage = lineage;
    return lineage;
  }

  /** Its own constructor, methods, accessors and fields that hold a function, ready for `Runtime.explore`. */
  functions(isWanted: (member: { readonly span: Span }) => boolean): DeclaredFunction[] {
    const { ownConstructor, members } = this.syntax;
    const all = [
      { routine: ownConstructor, isStatic: false },
      ...members.map(({ routine, initializer, isStatic }) => ({
        routine: routine ?? (initializer?.kind === 'function' ? initializer.routine : undefined),
        isStatic,
      })),
    ];
    return flatMap(all, ({ routine, isStatic }) => {
      if (!routine || !isWanted(routine)) return [];
      const self = isStatic ? this : this.someInstance();
      const value: FunctionValue = { kind: 'function', routine, frame: this.frameFor(self, isStatic) };
      return [{ value, self, owner: this }];
    });
  }

  /** Where its members' code runs. */
  frameFor(self: Value | undefined, isStatic: boolean): Frame {
    const { environment, scope } = isStatic
      ? (this.staticFrame ??= this.bodyFrame(true))
      : (this.instanceFrame ??= this.bodyFrame(false));
    return { environment, scope, self };
  }

  private bodyFrame(isStatic: boolean): Frame {
    const { environment, scope } = inner(this.frame);
    environment.declare(this.name, this, ALWAYS);
    return { environment, scope: new ClassScope(this.runtime, this, isStatic, scope) };
  }

  private blankObject(type?: ClassValue): ObjectValue {
    return this.runtime.evaluator.object(this.span, type, ALWAYS);
  }
}

/** The class that a decorator's target belongs to: the class itself, or its prototype. */
export function ownerOf(target: Value = UNDEFINED): TypeScriptClass | undefined {
  if (isClass(target)) return target;
  return target.kind === 'object' && isClass(target.type) && target.type.prototype() === target
    ? target.type
    : undefined;
}
