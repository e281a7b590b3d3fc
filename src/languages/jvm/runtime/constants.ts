import type { Expression } from '../../../evaluator/code';
import type { AnnotationValue } from '../annotations';
import type { JavaClass } from '../java-class';
import type { JavaRuntime } from './runtime';
import { isJavaObject } from './values';

/** The value of a constant expression in an annotation. */
export function annotationValueOf(
  { evaluator, calls, program }: JavaRuntime,
  expression: Expression,
  place: JavaClass,
): AnnotationValue {
  const { span } = expression;
  const value = evaluator.run(() => evaluator.evaluate(expression, calls.frameOf(place, undefined)));
  if (value.kind === 'constant') return { ...value, span };
  if (value.kind === 'library') return { kind: 'reference', span, owner: value.library, name: value.name };
  const field = isJavaObject(value) ? value.enumConstant : undefined;
  if (field) return { kind: 'reference', span, owner: field.owner.qualifiedName, name: field.name };
  return { kind: 'unknown', span, text: program.textOf(span) };
}
