import type { Expression, Statement } from '../../../evaluator/code';
import type { Span } from '../../../model/span';
import type { ClassSyntax, TypeSyntax } from './declarations';

/** The constructs of the JVM's languages that the evaluator lacks, as the `form` of the evaluator's intrinsics. */
export type JavaForm =
  | { readonly kind: 'class-literal'; readonly type: TypeSyntax }
  /** The operands are the arguments. */
  | { readonly kind: 'new'; readonly type: TypeSyntax; readonly body?: ClassSyntax }
  | { readonly kind: 'array' }
  /** A cast, or the value of a typed variable. */
  | { readonly kind: 'typed'; readonly type: TypeSyntax }
  | { readonly kind: 'instanceof'; readonly type: TypeSyntax; readonly variable?: string }
  /** The operands are the target, and the list of the arguments of one call. */
  | { readonly kind: 'method-reference'; readonly name: string }
  /** `this(…)` or `super(…)` */
  | { readonly kind: 'constructor-call'; readonly viaSuper: boolean }
  | { readonly kind: 'outer-this'; readonly className: string }
  | { readonly kind: 'local-class'; readonly syntax: ClassSyntax }
  /** `a.b.C`, unless `a` is a variable; the operand reads it as one. */
  | { readonly kind: 'qualified-class'; readonly name: string }
  /** `case NAME`. The operands are the subject, and the name as a variable. */
  | { readonly kind: 'case-name'; readonly name: string }
  | { readonly kind: 'syntax-error' };

export function intrinsic(form: JavaForm, span: Span, ...operands: Expression[]): Expression {
  return { kind: 'intrinsic', form, span, operands };
}

/** A body that does not parse starts with the mark of that. */
export function syntaxErrorOf([first]: readonly Statement[]): Span | undefined {
  const mark = first?.kind === 'expression' ? first.expression : undefined;
  return mark?.kind === 'intrinsic' && (mark.form as JavaForm).kind === 'syntax-error' ? mark.span : undefined;
}
