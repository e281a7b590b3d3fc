import type { Expression } from '../../../../evaluator/code';
import type { Span } from '../../../../model/span';
import type { ClassSyntax, TypeSyntax } from '../declarations';

/** How arguments are written. */
export interface ArgumentsForm {
  /** One for each argument. */
  readonly names: readonly (string | undefined)[];
  readonly hasTrailingLambda?: boolean;
}

/** The operands are the target, if it has one, and the arguments. A constructor's call looks like any other. */
export interface CallForm extends ArgumentsForm {
  readonly kind: 'kotlin-call';
  readonly name: string;
  readonly nameSpan: Span;
  readonly typeArguments: readonly TypeSyntax[];
  readonly target?: 'plain' | 'safe' | 'super';
  /** The target as written, if it is a dotted name and so may be a package. */
  readonly path?: string;
  /** Its value is that of the argument, variable or result around it, so the type that is expected there is expected of it. */
  readonly takesExpected?: boolean;
}

/** The constructs of Kotlin that Java lacks, as the `form` of the evaluator's intrinsics. */
export type KotlinForm =
  | CallForm
  /** The operand is the target. `path` is the whole as a dotted name, if it is one. */
  | { readonly kind: 'kotlin-member'; readonly name: string; readonly isSafe: boolean; readonly path?: string }
  /** The operands are the target and the value. */
  | { readonly kind: 'kotlin-store'; readonly name: string; readonly isSafe: boolean }
  | { readonly kind: 'kotlin-this'; readonly label?: string }
  /** `A::class` and `a::class`. The operand reads the name as a variable. */
  | { readonly kind: 'kotlin-class'; readonly type?: TypeSyntax }
  /** `::b`, or `a::b` with `a` as its operand. */
  | { readonly kind: 'kotlin-reference'; readonly name: string }
  /** A lambda, or a local or anonymous function, which is its operand. */
  | { readonly kind: 'kotlin-lambda'; readonly label?: string; readonly hasReceiver?: boolean }
  /** `this(…)` or `super(…)` */
  | ({ readonly kind: 'kotlin-constructor-call'; readonly viaSuper: boolean } & ArgumentsForm)
  /** An enum's entry or an object expression. */
  | ({ readonly kind: 'kotlin-new'; readonly type: TypeSyntax; readonly body?: ClassSyntax } & ArgumentsForm)
  /** The operand stands where a type is expected. */
  | { readonly kind: 'kotlin-expect'; readonly type: TypeSyntax }
  /** The operands are a variable or property, and what is assigned to it. */
  | { readonly kind: 'kotlin-assigned' }
  /** The new value of `a` in `a += b`, where the operator's method is `plus`. */
  | { readonly kind: 'kotlin-compound'; readonly method: string }
  /** The value of a local variable that is declared with `by`. */
  | { readonly kind: 'kotlin-delegated' }
  /** Declares the variable as its operand, if it hides another. */
  | { readonly kind: 'kotlin-shadow'; readonly name: string }
  | { readonly kind: 'kotlin-not-null' }
  /** `==`, which calls `equals`. */
  | { readonly kind: 'kotlin-equals' }
  /** The value of a parameter that was left out. */
  | { readonly kind: 'kotlin-default'; readonly code: Span; readonly type: TypeSyntax };

export function kotlinIntrinsic(form: KotlinForm, span: Span, ...operands: Expression[]): Expression {
  return { kind: 'intrinsic', form, span, operands };
}

export function kotlinFormOf(expression: Expression | undefined): KotlinForm | undefined {
  const form = expression?.kind === 'intrinsic' ? (expression.form as KotlinForm) : undefined;
  return form?.kind.startsWith('kotlin-') ? form : undefined;
}
