import type { Span } from '../../../model/span';
import type { MemberSyntax, ParameterSyntax, TypeScriptRoutine } from '../syntax/facts';
import type { TypeScriptClass } from './class';
import { type DeclaredType, declaredType } from './declared-type';
import type { Decoration } from './decorators';

/** A parameter of a constructor or a method, in one runtime. */
export class ClassParameter {
  readonly name: string;
  /** With its decorators. */
  readonly span: Span;
  readonly isOptional: boolean;
  readonly hasDefault: boolean;
  readonly isRest: boolean;
  /** A decorator is written on it. */
  readonly isDecorated: boolean;
  private declared?: DeclaredType;

  /** `member` is absent for the constructor. */
  constructor(
    private readonly owner: TypeScriptClass,
    private readonly syntax: ParameterSyntax,
    readonly index: number,
    private readonly member?: string,
  ) {
    this.name = syntax.name;
    this.span = syntax.span;
    this.isOptional = syntax.isOptional;
    this.hasDefault = syntax.hasDefault;
    this.isRest = syntax.isRest;
    this.isDecorated = syntax.decorators.length > 0;
  }

  /** In the order in which they are applied, which is from the last written to the first. */
  decorations(): readonly Decoration[] {
    return this.owner.runtime.decorators.on(this.owner, this.member, this.index);
  }

  type(): DeclaredType {
    return (this.declared ??= declaredType(this.owner.runtime, this.syntax.type, this.owner.frame, this.span));
  }
}

/** A field, method or accessor, in one runtime. */
export class ClassMember {
  readonly kind: MemberSyntax['kind'];
  readonly name: string;
  readonly nameSpan: Span;
  /** With its decorators and its body. */
  readonly span: Span;
  readonly isStatic: boolean;
  readonly isOptional: boolean;
  readonly hasInitializer: boolean;
  /** A decorator is written on it. */
  readonly isDecorated: boolean;
  private declared?: DeclaredType;
  private described?: readonly ClassParameter[];

  constructor(
    private readonly owner: TypeScriptClass,
    private readonly syntax: MemberSyntax,
  ) {
    this.kind = syntax.kind;
    this.name = syntax.name;
    this.nameSpan = syntax.nameSpan;
    this.span = syntax.span;
    this.isStatic = syntax.isStatic;
    this.isOptional = syntax.isOptional;
    this.hasInitializer = syntax.initializer !== undefined;
    this.isDecorated = syntax.decorators.length > 0;
  }

  get parameters(): readonly ClassParameter[] {
    const { routine } = this.syntax;
    return (this.described ??= routine ? parametersOf(this.owner, routine, this.name) : []);
  }

  get decoratedParameters(): readonly ClassParameter[] {
    return this.syntax.routine?.isPlain ? [] : this.parameters.filter(({ isDecorated }) => isDecorated);
  }

  /** In the order in which they are applied. */
  decorations(): readonly Decoration[] {
    return this.owner.runtime.decorators.on(this.owner, this.name);
  }

  type(): DeclaredType {
    return (this.declared ??= declaredType(this.owner.runtime, this.syntax.type, this.owner.frame, this.nameSpan));
  }
}

export function parametersOf(
  owner: TypeScriptClass,
  { signature }: TypeScriptRoutine,
  member?: string,
): ClassParameter[] {
  return signature.map((syntax, index) => new ClassParameter(owner, syntax, index, member));
}
