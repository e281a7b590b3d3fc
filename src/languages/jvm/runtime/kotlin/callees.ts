import type { Frame } from '../../../../evaluator/frame';
import type { Value } from '../../../../evaluator/values';
import { NONE, flatMap, groupBy } from '../../../../model/collections';
import { memberClass } from '../../class-registry';
import { methodsOf } from '../../hierarchy';
import type { JavaClass } from '../../java-class';
import { kotlinNameOf, receiverOf } from '../../kotlin/signatures';
import { companionOf } from '../../kotlin/top-level';
import type { JavaMethod } from '../../members';
import { findClass } from '../../names';
import type { CallForm } from '../../syntax/kotlin/forms';
import { fitsReceiver } from '../overloads';
import { classOfValue } from '../values';
import { companionFor, instanceOf, namedClassOf } from './properties';
import type { KotlinScope } from './scope';

/** Overloads in the workspace that a call may mean. */
export interface Callee {
  readonly methods: readonly JavaMethod[];
  /** The object whose members they are. */
  readonly self?: Value;
  /** What they extend. */
  readonly receiver?: Value;
}

type Finder = (owner: JavaClass, name: string) => readonly JavaMethod[];

export function functionsOf(owner: JavaClass, name: string): readonly JavaMethod[] {
  return (owner.isInWorkspace ? owner.fact(functionsByName).get(name) : undefined) ?? NONE;
}

function functionsByName(owner: JavaClass): Map<string | undefined, JavaMethod[]> {
  return groupBy(methodsOf(owner, true), kotlinNameOf);
}

/** In the order in which Kotlin tries them. Without a target, those of the implicit receivers and then the top-level ones. */
export function calleesOf(
  scope: KotlinScope,
  name: string,
  target: Value | undefined,
  frame: Frame,
  find: Finder = functionsOf,
): Callee[] {
  const { runtime } = scope;
  const receivers = scope.receivers(frame);
  const membersOf = (self: Value): Callee[] => {
    const named = namedClassOf(self);
    const owner = named ?? classOfValue(self);
    const methods = owner
      ? find(owner, name).filter((method) => !named || (method.isStatic && !method.has('companion')))
      : [];
    const companion = named && companionOf(named);
    return [{ methods, self }, ...(companion ? membersOf(companionFor(runtime, self)) : [])];
  };
  const members = receivers.map((receiver) => membersOf(receiver).filter(hasAny));
  const imported = scope.holdersOf(name).map(({ holder, name: own }): Callee => {
    const methods = find(holder, own).filter((method) => scope.canSee(method));
    return { methods, self: methods.length > 0 ? instanceOf(runtime, holder) : undefined };
  });
  const visible = flatMap([...members, imported], (callees) => callees.filter(hasAny));
  // Most calls are a library's.
  if (visible.length === 0 && !target) return [];
  const plain = (callee: Callee): Callee => ({
    ...callee,
    methods: callee.methods.filter((method) => !receiverOf(method)),
  });
  const extensionsOf = (receiver: Value): Callee[] =>
    visible.map(({ methods, self }) => ({
      methods: methods.filter((method) => fitsReceiver(receiver, receiverOf(method)?.type)),
      self,
      receiver,
    }));
  const all = target
    ? [...membersOf(target).map(plain), ...extensionsOf(companionFor(runtime, target))]
    : [
        ...receivers.flatMap((receiver, at) => [...(members[at] ?? []).map(plain), ...extensionsOf(receiver)]),
        ...imported.map(plain),
      ];
  return all.filter(hasAny);
}

function hasAny({ methods }: Callee): boolean {
  return methods.length > 0;
}

/** The class whose constructor a call may mean. A library's is told by its capital, unless it is on disk. */
export function classCalled(
  scope: KotlinScope,
  { name, path, nameSpan }: Pick<CallForm, 'name' | 'path' | 'nameSpan'>,
  target: Value | undefined,
): JavaClass | undefined {
  const { owner, method, runtime } = scope;
  const isCapitalized = /^\p{Lu}/u.test(name);
  if (!target) return findClass(name, owner, method) ?? (isCapitalized ? owner.resolveClass(name) : undefined);
  const outer = namedClassOf(target) ?? classOfValue(target);
  if (outer?.isInWorkspace) return memberClass(outer, name);
  if (!isCapitalized) return undefined;
  if (outer && namedClassOf(target)) return runtime.program.classes.memberOf(outer, name);
  return path && isPackage(path, target)
    ? runtime.program.classes.named(`${path}.${name}`, owner.sourceSet, nameSpan.file)
    : undefined;
}

/** A dotted name in lower case that has no value. */
export function isPackage(path: string, value: Value): boolean {
  return value.kind === 'unknown' && value.symbol === packageSymbol(path);
}

export function packageSymbol(path: string): string {
  return `package ${path}`;
}
