import type { Call, Value } from '../../../evaluator/values';
import type { Advice } from '../../../graph/wiring';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { DeclaredType } from '../../../languages/ecmascript/runtime/declared-type';
import type { Condition, Conditions } from '../../../model/condition';
import type { FindingCode } from '../../../model/finding';
import type { Span } from '../../../model/span';
import type { Binding, Gap, InjectionPoint, Key, Module } from '../../../model/wiring';
import type { Registry } from './read/registry';
import type { Phase } from './read/async-phases';

/** Names every field, the optional ones too. Objects that all have one shape are several times quicker in V8. */
export type Complete<T> = Record<keyof T, unknown>;

/** A name or tag that a point carries beside its token. */
export interface Tag {
  readonly key: Value;
  readonly value: Value;
  /** Where the value is written. */
  readonly span: Span;
}

/** What a parameter, a property or a lookup asks for. */
export interface Need extends InjectionPoint {
  readonly token: Value;
  /** Where the token is written: a decorator's argument, or the type that stands for it. */
  readonly tokenSpan: Span;
  readonly type?: () => DeclaredType;
  readonly tags?: readonly Tag[];
  /** `chained` gathers from the parents too, and `unconstrained` whatever the bindings' constraints say. */
  readonly many?: 'own' | 'chained' | 'unconstrained';
  /** Classes that are not registered are built anyway: only this one, or all the way down. */
  readonly builds?: 'itself' | 'all';
  /** What it asks for could not be read. */
  readonly gap?: Gap;
  /** It cannot be injected as it is written. */
  readonly error?: Advice;
}

/** A fault of a class or a registration. */
export interface DefinitionError extends Advice {
  readonly code: FindingCode;
  readonly span: Span;
  /** The container goes on, so it is a warning at most. */
  readonly isSilent?: boolean;
}

/** How a container builds a class. */
export interface ClassMetadata {
  readonly needs: readonly Need[];
  readonly errors: readonly DefinitionError[];
  /** The method that is called once the object has all its needs. */
  readonly initializer?: { readonly name: string; readonly span: Span };
}

export type Provider =
  | { readonly kind: 'class'; readonly type: Value }
  | { readonly kind: 'value'; readonly value: Value }
  /** With `forwards`, the target is asked for in the consumer's name, with its tags. */
  | { readonly kind: 'alias'; readonly target: Need; readonly forwards?: boolean }
  /** `run` gets the container that was asked, and the values of `needs`. */
  | {
      readonly kind: 'computed';
      readonly needs?: readonly Need[];
      /** The class or function that `run` calls, which names the binding. */
      readonly maker?: Value;
      run(asked: Registry, values: readonly Value[]): Value;
    }
  | { readonly kind: 'broken'; readonly error: DefinitionError };

/** One step on the way from a lookup down to a point, as constraints see it. */
export interface Request {
  readonly need: Need;
  readonly registration: Registration;
  readonly parent?: Request;
  /** It, or a step above it, asked that classes be built without a registration. */
  readonly buildsAll?: boolean;
  /** No lookup of it was found, so its parent requests are not known. */
  readonly isUnrequested?: boolean;
}

export interface Constraint {
  /** As it is written: `whenNamed('fast')`. */
  readonly text: string;
  /** The one tag that it asks for, if that is all it does. */
  readonly tag?: Tag;
  /** It accepts just the requests that have no tag. */
  readonly isDefault?: boolean;
  /** Undefined where only a run can tell. */
  accepts(need: Need, parent: Request | undefined): boolean | undefined;
}

export interface Registration {
  readonly key: Key;
  readonly token: Value;
  provider: Provider;
  readonly registry: Registry;
  /** Absent if nobody wrote it. */
  readonly call?: Call;
  readonly module?: Module;
  readonly when: Conditions;
  /** It is taken away again under each of these. */
  unless: readonly Conditions[];
  readonly madeAt: number;
  readonly phase?: Phase;
  /** The code that made it, if that is not part of the program's start. */
  readonly deferredCall?: DeferredCall;
  /** The call that took it away. */
  removedBy?: Span;
  scope?: string;
  constraint?: Constraint;
  /** Is given each object that is made, with the container that was asked. */
  activate?: (asked: Registry, made: Value) => Value;
  /** The ways in which it was planned. Absent until it is asked for. */
  nodes?: PlannedNode[];
}

/** Why a container may hold more than was read. */
export interface ContainerGap extends Gap {
  /** False for a key that the unread code cannot name. */
  mayBind(need: Need): boolean;
}

/** What a container finds for a need. */
export type Selection =
  | { readonly status: 'found'; readonly registrations: readonly Registration[] }
  /** `registrations` are those of the token whose constraints refuse the need. */
  | { readonly status: 'absent'; readonly registrations: readonly Registration[] }
  | { readonly status: 'ambiguous'; readonly registrations: readonly Registration[]; readonly isCertain: boolean }
  | { readonly status: 'undecided'; readonly registrations: readonly Registration[]; readonly gap: Gap };

/** A need as one container met it at one time. */
export interface Edge extends Need {
  readonly registry: Registry;
  readonly selection: Selection;
  readonly targets: readonly PlannedNode[];
  readonly containerGap?: Gap;
  readonly askedAt: number;
  /** The program's own lookup that led here. */
  readonly origin?: Lookup;
}

export interface Lookup {
  readonly registry: Registry;
  readonly call: Call;
  /** The program makes it whenever it makes the container. */
  readonly isSure: boolean;
  /** It was planned at once, though a real run may make it later. */
  readonly isInCallback?: boolean;
  readonly phase?: Phase;
}

/** A registration as one container builds it, or a place in the code that makes lookups. */
export interface Node extends Binding {
  readonly registry: Registry;
  readonly request?: Request;
  readonly type?: TypeScriptClass;
  edges: Edge[];
  errors: readonly DefinitionError[];
  planned?: Planned;
  /** It was reached from a registration that nobody was seen to ask for, so a child container may be the one that builds it. */
  readonly isUnrequested?: boolean;
  /** The singleton that was built before, and is handed out in its place. */
  replacedBy?: Node;
  value?: Value;
}

/** The resolution of one lookup, with all its dependencies. */
export interface Plan {
  readonly origin?: Lookup;
  readonly isUnrequested: boolean;
  /** Singletons that were planned a second time, each with the first. */
  readonly duplicates: [again: Node, first: Node][];
  hasFailed: boolean;
}

/** When and why a node was planned, and how far. */
export interface Planned {
  readonly plan: Plan;
  readonly context: string;
  readonly version: number;
  isExpanded: boolean;
  /** A singleton that exists from now on. */
  isBuilt: boolean;
}

export type PlannedNode = Node & Required<Pick<Node, 'request' | 'planned'>>;

/** A run of code that the program may call at any later time, or never. */
export interface DeferredCall {
  readonly condition: Condition;
  /** Whose code it is. Its lookups are deferred points of this node. */
  readonly consumer?: Node;
  /** Set if the container that the code works on is a guess. */
  gap?: Gap;
}
