import { cached } from '../../model/collections';
import type { JavaClass } from './java-class';
import type { JavaMember, JavaMethod } from './members';
import {
  type ClassType,
  type JavaType,
  TYPE_DEPTH_LIMIT,
  boxed,
  erasure,
  isClass,
  substitute,
  substitutionOf,
  typeId,
} from './types';

/** The type and all its supertypes but `Object`, with their arguments: its superclasses first, nearest first, and then the interfaces. */
export function supertypesOf(type: ClassType): readonly ClassType[] {
  const substitution = substitutionOf(type);
  const inherited = type.declaration.ancestors;
  return [
    type,
    ...(substitution.size === 0
      ? inherited
      : inherited.map((ancestor) => substitute(ancestor, substitution) as ClassType)),
  ];
}

/** A class, and then the classes of its `ancestors`. */
export function withSupertypes(declaration: JavaClass): JavaClass[] {
  return [declaration, ...declaration.ancestors.map((type) => type.declaration)];
}

/** A type seen as one of its supertypes: `ArrayList<String>` as `java.lang.Iterable` is `Iterable<String>`. */
export function asSupertype(type: JavaType | undefined, ...wanted: (JavaClass | string)[]): ClassType | undefined {
  const start = type && (type.kind === 'class' ? type : upperBound(type));
  if (start?.kind !== 'class') return undefined;
  const isWanted = ({ declaration }: ClassType): boolean =>
    wanted.some((one) => (typeof one === 'string' ? declaration.is(one) : declaration.isSame(one)));
  if (isWanted(start)) return start;
  const found = start.declaration.ancestors.find(isWanted);
  return found && (substitute(found, substitutionOf(start)) as ClassType);
}

/** A type that is written in a member, as it is in a subtype of the member's class. */
export function typeAsMemberOf(type: JavaType, member: JavaMember, subtype: ClassType): JavaType {
  const owner = member.owner.typeParameters.length > 0 ? asSupertype(subtype, member.owner) : undefined;
  return owner ? substitute(type, substitutionOf(owner)) : type;
}

/** Undefined where it depends on the supertypes of a library class that is not on disk. A raw type or a type variable fits any arguments. */
export function isAssignable(from: JavaType, to: JavaType, depth = 0): boolean | undefined {
  if (depth > TYPE_DEPTH_LIMIT) return undefined;
  const [source, target] = [boxed(upperBound(from)), boxed(to)];
  if (target.kind === 'wildcard') return !target.bound || isAssignable(source, target.bound, depth + 1);
  if (target.kind === 'variable')
    return all(target.bounds().map((bound) => isAssignable(source, erasure(bound), depth + 1)));
  if (isClass(target, 'java.lang.Object')) return true;
  if (target.kind === 'array')
    return source.kind === 'array' && isAssignable(source.element, target.element, depth + 1);
  if (source.kind !== 'class' || target.kind !== 'class') return false;
  const seen = asSupertype(source, target.declaration);
  // A library class cannot extend a class of the workspace.
  if (!seen)
    return source.declaration.isHierarchyKnown || target.declaration.origin === 'workspace' ? false : undefined;
  return all(
    target.args.map((wanted, index) => !seen.args[index] || fitsArgument(seen.args[index], wanted, depth + 1)),
  );
}

/** The methods that an object of a class has, inherited ones too, without those that are overridden. Nearest first. */
export function methodsOf(declaration: JavaClass, onlyFromWorkspace = false): readonly JavaMethod[] {
  return declaration.fact(onlyFromWorkspace ? workspaceMethods : allMethods);
}

const allMethods = (declaration: JavaClass): readonly JavaMethod[] => collectMethods(declaration, false);
const workspaceMethods = (declaration: JavaClass): readonly JavaMethod[] => collectMethods(declaration, true);

function collectMethods(declaration: JavaClass, onlyFromWorkspace: boolean): readonly JavaMethod[] {
  const kept = new Map<string, JavaMethod[]>();
  for (const { declaration: owner } of supertypesOf(declaration.type)) {
    for (const method of onlyFromWorkspace && !owner.isInWorkspace ? [] : owner.methods) {
      const namesakes = cached(kept, method.name, () => []);
      const overriding = namesakes.findIndex((other) => overrides(other, method, declaration));
      // An interface's default stands in for an abstract method that was met first.
      if (overriding < 0) namesakes.push(method);
      else if (
        namesakes[overriding]?.isAbstract &&
        method.has('default') &&
        owner.isSubclassOf(namesakes[overriding].owner)
      )
        namesakes[overriding] = method;
    }
  }
  return [...kept.values()].flat();
}

/** Whether `method` takes the place of `inherited` in an object of `subclass`. */
export function overrides(method: JavaMethod, inherited: JavaMethod, subclass: JavaClass = method.owner): boolean {
  if (
    method.owner === inherited.owner ||
    method.name !== inherited.name ||
    method.parameters.length !== inherited.parameters.length
  )
    return false;
  if (
    inherited.visibility === 'private' ||
    (inherited.visibility === 'package' && inherited.owner.packageName !== method.owner.packageName)
  )
    return false;
  const seen = (type: JavaType, member: JavaMethod): string =>
    typeId(erasure(typeAsMemberOf(type, member, subclass.type)));
  return method.parameters.every(({ type }, index) => {
    const other = inherited.parameters[index]?.type ?? type;
    return seen(type, method) === seen(other, inherited) || typeId(erasure(type)) === typeId(erasure(other));
  });
}

function fitsArgument(actual: JavaType, wanted: JavaType, depth: number): boolean | undefined {
  if (wanted.kind === 'variable') return isAssignable(actual, wanted, depth);
  if (actual.kind === 'variable') return wanted.kind === 'wildcard' || isAssignable(wanted, actual, depth);
  if (wanted.kind === 'wildcard') {
    if (!wanted.bound) return true;
    if (!wanted.isSuper) return isAssignable(actual, wanted.bound, depth);
    const lower = actual.kind === 'wildcard' ? actual.isSuper && actual.bound : actual;
    return lower ? isAssignable(wanted.bound, lower, depth) : false;
  }
  if (actual.kind !== 'class' || wanted.kind !== 'class' || actual.args.length !== wanted.args.length)
    return typeId(actual) === typeId(wanted);
  return (
    actual.declaration.isSame(wanted.declaration) &&
    all(
      wanted.args.map((inner, index) => {
        const other = actual.args[index] ?? inner;
        return inner.kind === 'wildcard' && other.kind !== 'variable'
          ? typeId(inner) === typeId(other)
          : fitsArgument(other, inner, depth + 1);
      }),
    )
  );
}

function upperBound(type: JavaType): JavaType {
  if (type.kind === 'wildcard') return type.bound && !type.isSuper ? upperBound(type.bound) : type;
  if (type.kind !== 'variable') return type;
  const [bound = type] = type.bounds();
  return bound.kind === 'variable' ? erasure(bound) : bound;
}

function all(answers: readonly (boolean | undefined)[]): boolean | undefined {
  return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
}
