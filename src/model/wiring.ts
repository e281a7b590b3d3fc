import type { Conditions } from './condition';
import type { Span } from './span';

/** What a consumer asks for. Two keys are the same only if their ids are. */
export interface Key {
  /** Made from declarations, never from a simple name. */
  readonly id: string;
  /** As the user would write it: `@Named("url") String`, `'CURRENCY'`, `CopyFinder`. */
  readonly label: string;
  /** Other ways to write it, which `provided` accepts too: the string behind a library's constant, the call that makes it. */
  readonly spellings?: readonly string[];
  /** Where the workspace declares the type or token; absent for a library's. */
  readonly declaredAt?: Span;
}

/** A group of bindings: a module, a configuration class, a private module, an element injector. */
export interface Module {
  /** Unique in its container. */
  readonly id: string;
  readonly name: string;
  readonly span?: Span;
  /** The group that is drawn around this one. */
  readonly parent?: Module;
}

export type BindingKind =
  /** The container constructs a class. */
  | 'class'
  /** The container calls a provider method or a factory function. */
  | 'method'
  /** A ready object or constant. */
  | 'value'
  /** Stands for another key, which its one point names. */
  | 'alias'
  /** Gathers elements, one `link` point each. */
  | 'collection'
  /** Supplied by the container itself or by a library. */
  | 'library'
  /** Consumes but serves nobody: a `main`, a component method, a route. */
  | 'entry';

/** A node of the graph. Its identity is the object's: a class that is wired in two ways is two bindings. */
export interface Binding {
  readonly key: Key;
  readonly kind: BindingKind;
  /** The simple name of the class that is built or of the provider method; otherwise a short label. */
  readonly name: string;
  /** What the graph adds to tell it from others of its key: `named 'urgent'`, `new Clock`. No part of any id. */
  readonly detail?: string;
  /** For the builder or factory of a subcomponent, the id of the key of that one's entry. */
  readonly creates?: string;
  /** Where it is bound: the `bind` call, the entry in a provider list, the annotated class or method name. */
  readonly span?: Span;
  /** The name of the class or method that makes the object, if that is elsewhere. */
  readonly definition?: Span;
  /** The names under which a registry knows it, where the container has names. */
  readonly aliases?: readonly string[];
  readonly module?: Module;
  readonly scope?: string;
  readonly conditions?: Conditions;
  /** Nobody wrote this binding: the container makes it on demand. */
  readonly implicit?: boolean;
  /** Its module may be installed, but the module list could not be read. */
  readonly assumed?: boolean;
  /** The library that supplies it. */
  readonly library?: string;
  /** Used by the container or a library even if no point asks for it: a controller, an eager singleton. */
  readonly selfStarting?: boolean;
}

export interface InjectionPoint {
  readonly key: Key;
  /** The one parameter, field or call. */
  readonly span: Span;
  /** `link` joins bindings (an alias to its target, a collection to an element) and is no point for the user. */
  readonly via: 'constructor' | 'field' | 'method' | 'lookup' | 'link';
  /** The parameter's or field's name. */
  readonly name?: string;
  readonly optional?: boolean;
  /** Fetched after the consumer is built (`Provider`, `Lazy`, `forwardRef`), so it closes no cycle. */
  readonly deferred?: boolean;
  /** Caps how surely this point is asked for, below its consumer's demand: a lookup in a callback, a lazy proxy. */
  readonly demand?: Demand;
  /** The point exists only under these. A fault under conditions is a warning at most. */
  readonly conditions?: Conditions;
}

/**
 * How surely the container builds or checks something, and so how grave a fault in it is: `certain` gives an error,
 * `possible` a warning, and `none` no report (the open ends of a library are requirements).
 */
export type Demand = 'certain' | 'possible' | 'none';

export interface Container {
  /** Unique in the workspace, and stable while lines move: no offsets. */
  readonly id: string;
  readonly name: string;
  /** The framework's display name, such as "NestJS". */
  readonly framework: string;
  /** Where it is built. */
  readonly span?: Span;
  /** `library` holds modules that nothing in the workspace installs. */
  readonly role: 'application' | 'test' | 'library';
  /** Why it may hold more than was read. Empty if it is fully known. */
  readonly gaps: readonly Gap[];
}

/** Where reading stopped, and why. */
export interface Gap {
  /** A clause with no full stop: "the module list comes from ServiceLoader". */
  readonly reason: string;
  readonly span?: Span;
}

export function lowestDemand(a: Demand, b: Demand = 'certain'): Demand {
  return exceeds(a, b) ? b : a;
}

export function exceeds(a: Demand, b: Demand): boolean {
  return a !== b && (a === 'certain' || b === 'none');
}
