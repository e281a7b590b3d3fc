import type { JavaClass } from '../java-class';
import type { JavaField, JavaMethod, JavaParameter } from '../members';
import type { TypeSyntax } from '../syntax/declarations';
import { type JavaType, classOf, hasTypeVariable } from '../types';

/** A value class stays a type of its own here, since Kotlin's calls go by it. These say what reflection sees in its place. */

/** The type that the compiler writes for a variable or a result, if it passes the value inside a value class. */
export function unboxedTypeOf(member: JavaField | JavaParameter | JavaMethod): JavaType | undefined {
  if (!member.owner.isKotlin) return undefined;
  return member.kind === 'method'
    ? unboxed(member.returnType, member.syntax.returnType, [])
    : unboxed(member.type, member.syntax.type, []);
}

/** The compiler moves the annotations of a constructor with such a parameter to a synthetic one, which also takes a marker. */
export function hidingParameterOf({ owner, parameters, visibility }: JavaMethod): JavaParameter | undefined {
  if (!owner.isKotlin || visibility === 'private') return undefined;
  return parameters.find(({ type }) => classOf(type)?.has('value'));
}

/** A nullable one is unboxed only where null cannot be the value inside it. */
function unboxed(type: JavaType, syntax: TypeSyntax | undefined, around: readonly JavaClass[]): JavaType | undefined {
  const declaration = type.kind === 'class' ? type.declaration : undefined;
  if (!declaration?.has('value') || around.includes(declaration)) return undefined;
  const field = declaration.fields.find(({ isStatic }) => !isStatic);
  if (!field || hasTypeVariable(field.type)) return undefined;
  const inner = unboxed(field.type, field.syntax.type, [...around, declaration]) ?? field.type;
  return syntax?.isNullable && (inner.kind === 'primitive' || field.syntax.type.isNullable) ? undefined : inner;
}
