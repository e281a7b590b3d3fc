import { type Value, stringOf } from '../../../evaluator/values';
import type { AnnotationValue } from '../../../languages/jvm/annotations';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaField, JavaMethod, JavaParameter } from '../../../languages/jvm/members';
import type { JavaProgram } from '../../../languages/jvm/program';
import { literalOf } from '../../../languages/jvm/runtime/values';
import { type JavaType, classOf, erasure, qualifiedLabel, typeLabel } from '../../../languages/jvm/types';
import type { Key } from '../../../model/wiring';
import { INJECT, NAMED, injectedMembers, providedBy } from '../../shared/jvm/jsr330';
import type { Request } from '../model';
import { OPTIONAL } from '../names';

/** A context knows a type by its class's name, with no type arguments. */
export function requestForType(written: JavaType, consumer: JavaClass): Request {
  const type = erasure(written);
  const name = classOf(type)?.binaryName ?? qualifiedLabel(type);
  return { name, type, consumer, key: { id: name, label: typeLabel(type), declaredAt: classOf(type)?.declaredAt } };
}

export function keyOfClass(declaration: JavaClass): Key {
  return requestForType(declaration.rawType, declaration).key;
}

/** The key that the first argument of `set` or `get` stands for. Its id is the string that the context uses. */
export function keyOfValue(java: JavaProgram, value: Value, place: JavaClass): Key | undefined {
  const type = literalOf(value);
  if (type) return requestForType(type, place).key;
  if (value.kind === 'library') return { id: `${value.library}.${value.name}`, label: value.name };
  const name = stringOf(value);
  return name === undefined ? undefined : keyOfName(java, name, place);
}

export function keyOfName(java: JavaProgram, name: string, place: JavaClass): Key {
  const named = /\.\p{Lu}[\w$]*$/u.test(name) ? java.classNamed(name, place.sourceSet) : undefined;
  return named?.isInWorkspace ? { ...keyOfClass(named), id: name } : { id: name, label: JSON.stringify(name) };
}

export function requestOf(variable: JavaField | JavaParameter, consumer: JavaClass): Request {
  const { type } = variable;
  const provided = providedBy(type);
  const isProvider = provided?.kind === 'class' && provided.args.length === 0;
  const isOptional = [variable, ...(variable.kind === 'parameter' ? [variable.method] : [])].some((marked) =>
    marked.annotation(OPTIONAL),
  );
  const plain = { ...requestForType(isProvider ? provided : type, consumer), variable, isOptional, isProvider };
  const named = variable.annotation(...NAMED);
  if (!named) return plain;
  const name = nameIn(named.value());
  return {
    ...plain,
    name,
    isNamed: true,
    key: { ...plain.key, id: name ?? named.label, label: `${named.label} ${plain.key.label}` },
  };
}

/** The constructors that e4 tries, in its order. */
export function usableConstructors(declaration: JavaClass): JavaMethod[] {
  return declaration.constructors
    .filter((one) => one.visibility !== 'private' && one.visibility !== 'protected')
    .filter((one) => one.parameters.length === 0 || one.annotation(...INJECT))
    .sort((a, b) => b.parameters.length - a.parameters.length);
}

export function isConstructible(declaration: JavaClass): boolean {
  return !declaration.isAbstract && !declaration.isInner && usableConstructors(declaration).length > 0;
}

/** Those of superclasses first. */
export function injectedFields(declaration: JavaClass): JavaField[] {
  return injectedMembers(declaration).filter((member) => member.kind === 'field');
}

/** Those of superclasses first. A method that is overridden counts only by what the overriding one says. */
export function markedMethods(declaration: JavaClass, isMarked: (method: JavaMethod) => unknown): JavaMethod[] {
  return injectedMembers(declaration, { isMarked: (member) => member.kind === 'method' && isMarked(member) }).filter(
    (member) => member.kind === 'method',
  );
}

function nameIn(value: AnnotationValue | undefined): string | undefined {
  if (value?.kind === 'reference') return `${value.owner}.${value.name}`;
  return value?.kind === 'constant' ? String(value.value) : undefined;
}
