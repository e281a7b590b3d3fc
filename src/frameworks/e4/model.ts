import type { Value } from '../../evaluator/values';
import type { Advice, Resolution } from '../../graph/wiring';
import type { JavaClass } from '../../languages/jvm/java-class';
import type { JavaField, JavaParameter } from '../../languages/jvm/members';
import type { JavaCode } from '../../languages/jvm/program';
import type { JavaType } from '../../languages/jvm/types';
import type { Conditions } from '../../model/condition';
import type { Span } from '../../model/span';
import type { Binding, Gap, InjectionPoint, Key } from '../../model/wiring';
import type { Context } from './read/context';
import type { Resolver } from './rules/resolver';

export interface Node extends Binding {
  readonly points: Point[];
  /** The class that the injector builds or fills. */
  readonly built?: JavaClass;
  /** The object, as code that receives it sees it. */
  value?: Value;
  /** The injector throws when it makes this. */
  fails?: boolean;
  /** Why it cannot be made, where no point is to blame. */
  fault?: Advice & { readonly span: Span };
}

export interface Point extends InjectionPoint {
  readonly variable?: JavaField | JavaParameter;
  /** Called once all code is read, since a key may be called missing only then. */
  answer(): Resolution<Node>;
}

/** What a field, a parameter or a call asks for. */
export interface Request {
  readonly key: Key;
  /** The string that contexts are asked for; undefined if it cannot be read. */
  readonly name?: string;
  readonly type: JavaType;
  readonly consumer: JavaClass;
  readonly variable?: JavaField | JavaParameter;
  readonly isNamed?: boolean;
  readonly isOptional?: boolean;
  readonly isProvider?: boolean;
}

/** One value that was put under one key. */
export interface Entry {
  readonly name: string;
  readonly key: Key;
  readonly value: Value;
  readonly span: Span;
  readonly when: Conditions;
  readonly context: Context;
  readonly isAssumed?: boolean;
}

/** `IInjector.addBinding` */
export interface InjectorBinding {
  readonly bound: JavaClass;
  readonly span: Span;
  readonly name?: string;
  readonly implementation?: JavaClass;
}

/** Where the injector looks. */
export interface Scope {
  readonly context: Context;
  /** Asked first. */
  readonly staticContext?: Context;
  /** The call that started the injection, and its context argument. */
  readonly site?: { readonly call: Span; readonly context: Span };
}

export interface ComputedKey {
  readonly gap: Gap;
  /** The key, with a hole for each part that is not known. */
  readonly template?: string;
  /** What is set under it. */
  readonly value?: Value;
}

/** A descriptor that is read only in part. */
export interface MalformedFile {
  /** Where it stops making sense. */
  readonly span: Span;
  mayDeclare(key: string): boolean;
}

/** What one entry point does with contexts. */
export interface Run {
  /** Absent for the workbench. */
  readonly code?: JavaCode;
  /** Its points are the calls of the injector. */
  readonly root: Node;
  readonly entries: Entry[];
  readonly bindings: InjectorBinding[];
  /** Injections in a context of the workbench, which wait until all that is put there is known. */
  readonly postponed: { readonly target: JavaClass; inject(resolver: Resolver): Point }[];
  readonly gaps: Gap[];
  /** Where it sets or binds a key that cannot be read. */
  readonly computedKeys: ComputedKey[];
  readonly malformedFiles: MalformedFile[];
  /** Where it sets an object that is not known under the object's own class. */
  keyedByClass?: Span;
}

export function newRun(name: string, span?: Span, code?: JavaCode): Run {
  const root: Node = { key: { id: `entry ${name}`, label: name }, kind: 'entry', name, span, points: [] };
  return { code, root, entries: [], bindings: [], postponed: [], gaps: [], computedKeys: [], malformedFiles: [] };
}

export function served(...bindings: Node[]): Resolution<Node> {
  return { status: 'resolved', bindings };
}
