import { isAssignable } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import {
  type JavaType,
  type TypeVariable,
  type WildcardType,
  boxed,
  erasure,
  isClass,
} from '../../../languages/jvm/types';

const isObject = (type: JavaType): boolean => isClass(type, 'java.lang.Object');

/** Where a library's supertypes are not known, a bound counts as met. */
const fits = (type: JavaType, bound: JavaType): boolean => isAssignable(type, bound) !== false;

export function hasType(types: readonly JavaType[], required: JavaType): boolean {
  return isObject(required) || required.kind === 'wildcard' || types.some((type) => matchesType(required, type));
}

/** CDI's rule for a required type and one type of a bean. A subtype does not match. */
function matchesType(requiredType: JavaType, beanType: JavaType): boolean {
  const [required, offered] = [boxed(requiredType), boxed(beanType)];
  if (required.kind === 'array' && offered.kind === 'array')
    return (
      (required.element.kind === 'primitive') === (offered.element.kind === 'primitive') &&
      matchesType(required.element, offered.element)
    );
  if (required.kind !== 'class' || offered.kind !== 'class' || !isSameClass(required.declaration, offered.declaration))
    return false;
  if (required.args.length === 0 || offered.args.length === 0)
    return [...required.args, ...offered.args].every(
      (one) => isObject(one) || (one.kind === 'variable' && one.bounds().every(isObject)),
    );
  return required.args.every((argument, index) => matchesArgument(argument, offered.args[index] ?? argument));
}

function isSameClass(a: JavaClass, b: JavaClass): boolean {
  return a.isSame(b) || ((a.isGuessed || b.isGuessed) && a.name === b.name);
}

function matchesArgument(required: JavaType, offered: JavaType): boolean {
  if (required.kind === 'wildcard') return isWithin(offered, required);
  if (offered.kind === 'variable') return offered.bounds().every((bound) => fits(required, erasure(bound)));
  return matchesType(required, offered);
}

function isWithin(offered: JavaType, { bound, isSuper }: WildcardType): boolean {
  if (!bound) return true;
  if (offered.kind === 'variable') return overlaps(offered, bound, isSuper);
  return isSuper ? fits(bound, offered) : fits(offered, bound);
}

function overlaps(variable: TypeVariable, bound: JavaType, isSuper: boolean | undefined): boolean {
  const own = variable.bounds().map((one) => erasure(one));
  return own.every((one) => fits(bound, one)) || (!isSuper && own.some((one) => fits(one, bound)));
}
