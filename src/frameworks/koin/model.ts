import type { JavaClass } from '../../languages/jvm/java-class';
import type { JavaType } from '../../languages/jvm/types';
import type { Conditions } from '../../model/condition';
import type { Span } from '../../model/span';
import type { Binding, Gap, InjectionPoint, Module } from '../../model/wiring';

export interface Qualifier {
  /** Koin compares qualifiers by this text. */
  readonly value: string;
  /** As it is written: `named("url")`. */
  readonly label: string;
  /** Where its name is written as a string, if it is. */
  readonly span?: Span;
  /** Set if it is computed, so that `value` means nothing. */
  readonly gap?: Gap;
}

/** An object that code hands to Koin: one of `parametersOf`, or the source of a scope. */
export interface Given {
  readonly span: Span;
  readonly type?: JavaType;
  /** Its class is just this one, and no subclass. */
  readonly isExact?: boolean;
}

/** What `parametersOf` makes. */
export interface Parameters {
  readonly span: Span;
  readonly items: readonly Given[];
  /** Set if there may be more. */
  readonly gap?: Gap;
}

/** One scope at run time. */
export interface Scope {
  readonly id: string;
  /** Absent for the root, and for a scope of which nothing is known. */
  readonly qualifier?: Qualifier;
  readonly source?: Given;
  /** In the order of the calls of `linkTo`. */
  readonly links: Scope[][];
  /** Its making was not seen, so it may be linked to any other. */
  readonly isOpen?: boolean;
}

export const ROOT: Scope = { id: 'root', links: [] };
export const ANY_SCOPE: Scope = { id: 'any', links: [], isOpen: true };

/** A `get()` or one of its kind, or the reading of a parameter. */
export interface Request extends Omit<InjectionPoint, 'key'> {
  readonly kind: 'one' | 'all' | 'parameter';
  /** Absent if the compiler infers it from code that cannot be read. */
  readonly type?: JavaType;
  readonly qualifier?: Qualifier;
  readonly parameters?: Parameters;
  /** Of a parameter that is read by position. */
  readonly index?: number;
  /** It is marked as supplied by code outside the modules. */
  readonly isProvided?: boolean;
  /** Absent for the scope that its definition is made in. */
  readonly scope?: Scope;
  /** Absent for the container that makes its definition. */
  readonly container?: Application | 'global' | 'unknown';
}

export type DefinitionKind = 'single' | 'factory' | 'scoped' | 'viewModel' | 'worker';

/** What a definition's code makes and asks for. */
export interface Body {
  /** The type that it is defined for. Absent if the compiler infers it from code that cannot be read. */
  readonly type?: JavaType;
  readonly made?: JavaClass;
  readonly requests: readonly Request[];
  /** It only hands on what its one request gets. */
  readonly isAlias?: boolean;
  /** Set if `type` is absent, may be the name of a library's function, or may be a subclass of the declared type. */
  readonly origin?: Origin;
}

/** What is known of a value whose type is not. */
export interface Origin {
  /** The packages and classes of the libraries that may have made it. */
  readonly libraries: readonly string[];
  /** The code that makes it. */
  readonly code: readonly Span[];
  /** Classes that it may well have: those that the libraries are told of, or the supertypes of an object. */
  readonly handed?: readonly JavaType[];
}

export interface Definition {
  readonly kind: DefinitionKind;
  readonly span: Span;
  readonly module?: KoinModule;
  /** Of the scopes that have it. Absent for the root. */
  readonly scope?: Qualifier;
  /** Runs its code, on the first call. */
  readonly body: () => Body;
  /** It is written as a statement of a module, where a fix can add another. */
  readonly isStatement?: boolean;
  /** It stands for a ready object. */
  readonly isValue?: boolean;
  readonly conditions: Conditions;
  qualifier?: Qualifier;
  isEager?: boolean;
  overrides?: boolean;
}

/** One key under which a definition is kept. Options add keys, and take none away. */
export interface Mapping {
  readonly definition: Definition;
  /** Absent for the definition's own type. */
  readonly bound?: JavaType;
  readonly qualifier?: Qualifier;
}

/** Definitions that were not read. */
export interface Omission extends Gap {
  /** They are a library's, so they have only the workspace's types that it is handed. */
  readonly isOfLibrary: boolean;
  /** Another container or another language may supply any key. */
  readonly hidesAll?: boolean;
}

export interface Inclusion {
  readonly module: KoinModule;
  readonly conditions: Conditions;
}

export interface KoinModule extends Module {
  readonly span: Span;
  readonly mappings: Mapping[];
  readonly includes: Inclusion[];
  readonly omissions: Omission[];
  /** Set if a top-level property holds it, which code can import from this package. */
  readonly packageName?: string;
}

export interface Load {
  readonly kind: 'load' | 'unload';
  readonly modules: readonly Inclusion[];
  readonly allowsOverride: boolean;
  /** Set for a call of `modules` that lists them one by one, and so can take another. */
  readonly list?: Span;
}

export interface Lookup {
  readonly kind: 'lookup';
  readonly request: Request;
  /** The class or function whose code asks. */
  readonly consumer: { readonly name: string; readonly span: Span };
}

export type Event = Load | Lookup | { readonly kind: 'create-eager' };

/** One Koin container, as what happens to it. */
export interface Application {
  readonly span: Span;
  /** In the order in which the entry point causes them. */
  readonly events: Event[];
  /** What other code does to it, at any time. */
  readonly later: Event[];
  readonly omissions: Omission[];
  /** Components and Compose find it by themselves. */
  isGlobal: boolean;
  /** It was not made by `startKoin`, which creates the eager definitions in every version. */
  isStandalone: boolean;
}

export interface Node extends Binding {
  readonly source?: Definition;
}
