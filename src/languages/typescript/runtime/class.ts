import { type Frame, inner } from '../../../evaluator/frame';
import { type ClassValue, type FunctionValue, type ObjectValue, UNDEFINED, unknown, type Value } from '../../../evaluator/values';
import { cached, lazy, reachable } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { ClassSyntax, MemberSyntax, ParameterSyntax, TypeScriptRoutine } from '../syntax/facts';
import { ClassScope } from './class-scope';
import { type DeclaredType, declaredType } from './declared-type';
import type { Decoration } from './decorators';
import type { DeclaredFunction, Runtime } from './runtime';

interface Decorated {
  /** In the order in which they are applied, which is from the last written to the first. */
  decorations(): readonly Decoration[];
  type(): DeclaredType;
  /** A decorator is written on it. Evaluates nothing. */
  readonly isDecorated: boolean;
}

export interface ClassParameter extends Decorated, Pick<ParameterSyntax, 'name' | 'span' | 'isOptional' | 'hasDefault' | 'isRest'> {
  readonly index: number;
}

export interface ClassMember extends Decorated, Pick<MemberSyntax, 'kind' | 'name' | 'nameSpan' | 'span' | 'isStatic' | 'isOptional'> {
  readonly hasInitializer: boolean;
  readonly parameters: readonly ClassParameter[];
}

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

  /** What it extends: a class, a library value, or anything that a mixin call gives. */
  readonly base = lazy((): Value | undefined => this.evaluateBase());
  /** Those of its own constructor; undefined if it declares none. */
  readonly parameters = lazy(() => this.syntax.ownConstructor && this.parametersOf(this.syntax.ownConstructor, undefined));
  /** Its own fields, methods and accessors. Parameter properties are not among them. */
  readonly members = lazy((): readonly ClassMember[] => this.syntax.members.map((member) => this.describe(member)));
  /** The types after `implements`. */
  readonly interfaces = lazy(() => this.syntax.interfaces.map((type) => declaredType(this.runtime, type, this.frame, type.span)));
  /** An instance of which only the class is known, for exploring its methods. Fields may be set on it. */
  readonly someInstance = lazy(() => this.runtime.semantics.instances.unconstructed(this));

  readonly prototype = lazy(() => this.blankObject(this));
  readonly statics = lazy(() => this.blankObject());
  /** Runs the top-level statements that decorate it or set its static fields. */
  beforeUse?: () => void;
  private readonly frames = new Map<boolean, Frame>();
  private isEvaluatingBase = false;

  constructor(private readonly runtime: Runtime, readonly id: string, readonly syntax: ClassSyntax, readonly frame: Frame) {
    this.name = syntax.name;
    this.span = syntax.nameSpan;
    this.declaration = syntax.span;
    this.isAbstract = syntax.isAbstract;
  }

  /** A decorator is written on the class or on a parameter of its constructor, so the compiler emits the parameter types. */
  get emitsParameterTypes(): boolean {
    const { decorators, ownConstructor } = this.syntax;
    return ownConstructor !== undefined && (decorators.length > 0 || ownConstructor.signature.some((own) => own.decorators.length > 0));
  }

  /** Those on the class itself, in the order in which they are applied. Wrappers are evaluated down to library decorators. */
  decorations(): readonly Decoration[] {
    return this.runtime.decorators.on(this);
  }

  /** Itself, then its base classes as far as the workspace declares them. The `base()` of the last tells what lies beyond. */
  lineage(): TypeScriptClass[] {
    return [...reachable<TypeScriptClass>([this], (type) => [type.base()].filter(isClass))];
  }

  /** Its own constructor, methods, accessors and fields that hold a function, ready for `Runtime.explore`. */
  functions(isWanted: (member: { readonly span: Span }) => boolean): DeclaredFunction[] {
    const { ownConstructor, members } = this.syntax;
    const all = [{ routine: ownConstructor, isStatic: false }, ...members.map(({ routine, initializer, isStatic }) =>
      ({ routine: routine ?? (initializer?.kind === 'function' ? initializer.routine : undefined), isStatic }))];
    return all.flatMap(({ routine, isStatic }) => {
      if (!routine || !isWanted(routine)) return [];
      const self = isStatic ? this : this.someInstance();
      const value: FunctionValue = { kind: 'function', routine, frame: this.frameFor(self, isStatic) };
      return [{ value, self, owner: this }];
    });
  }

  /** Where its members' code runs. */
  frameFor(self: Value | undefined, isStatic: boolean): Frame {
    const frame = cached(this.frames, isStatic, () => {
      const { environment, scope } = inner(this.frame);
      environment.declare(this.name, this, []);
      return { environment, scope: new ClassScope(this.runtime, this, isStatic, scope) };
    });
    return { ...frame, self };
  }

  private evaluateBase(): Value | undefined {
    const { syntax: { base }, runtime } = this;
    if (!base) return undefined;
    if (this.isEvaluatingBase) return unknown(`${this.name} extends itself`, base.span);
    this.isEvaluatingBase = true;
    return runtime.isolated(base.span, () => runtime.evaluator.evaluate(base, this.frame));
  }

  private blankObject(type?: ClassValue): ObjectValue {
    return { ...this.runtime.evaluator.object(this.span, type), born: [] };
  }

  private describe(member: MemberSyntax): ClassMember {
    const { kind, name, nameSpan, span, isStatic, isOptional, routine } = member;
    return {
      kind, name, nameSpan, span, isStatic, isOptional,
      hasInitializer: member.initializer !== undefined,
      isDecorated: member.decorators.length > 0,
      parameters: routine ? this.parametersOf(routine, name) : [],
      decorations: () => this.runtime.decorators.on(this, name),
      type: lazy(() => declaredType(this.runtime, member.type, this.frame, nameSpan)),
    };
  }

  private parametersOf({ signature }: TypeScriptRoutine, member: string | undefined): readonly ClassParameter[] {
    return signature.map(({ name, span, isOptional, hasDefault, isRest, type, decorators }, index) => ({
      index, name, span, isOptional, hasDefault, isRest,
      isDecorated: decorators.length > 0,
      decorations: () => this.runtime.decorators.on(this, member, index),
      type: lazy(() => declaredType(this.runtime, type, this.frame, span)),
    }));
  }
}

/** The class that a decorator's target belongs to: the class itself, or its prototype. */
export function ownerOf(target: Value = UNDEFINED): TypeScriptClass | undefined {
  if (isClass(target)) return target;
  return target.kind === 'object' && isClass(target.type) && target.type.prototype() === target ? target.type : undefined;
}
