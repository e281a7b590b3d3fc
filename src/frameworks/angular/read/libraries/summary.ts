// What is known of a compiled package, as plain data. An installed package and a shipped summary are both read in this form.

import type { Modifiers } from '../../model';

/** `./file#name` for a top-level name in the same package, `specifier#name` for an export, `'text'` for a string. */
export type Ref = string;

/** Something that is surely injected while an object is made. */
export interface Need extends Modifiers {
  readonly key: Ref;
  /** It is a parameter of the constructor, which a subclass with a constructor of its own passes itself. */
  readonly isParameter?: true;
}

/** How the object for a key is made. With no field it needs nothing. */
export interface Making {
  readonly useClass?: Ref;
  readonly useExisting?: Ref;
  /** Beside `useClass`, these stand in for the parameters of its constructor. */
  readonly needs?: readonly Need[];
}

/** One item in a list of providers, imports or exports. `maybe` marks one that depends on options or on the run. */
export type Entry = { readonly maybe?: true } & (
  | { readonly use: Ref }
  | { readonly call: Ref; readonly method?: string }
  | ({ readonly provide: Ref; readonly multi?: true } & Making)
  /** An initializer. */
  | { readonly starts: readonly Need[] }
  | { readonly imports: readonly Entry[]; readonly providers?: readonly Entry[] }
  /** What the caller passes, or what could not be followed. */
  | { readonly unread: 'argument' | 'code' }
);

export interface Declaration {
  /** `class` is one that Angular cannot construct, and `list` any constant that holds providers or directives. */
  readonly kind:
    'Component' | 'Directive' | 'Pipe' | 'NgModule' | 'Injectable' | 'class' | 'token' | 'function' | 'list';
  readonly providedIn?: string;
  /** How it provides itself, unless by its constructor. */
  readonly making?: Making;
  /** Of the constructor and the fields. */
  readonly needs?: readonly Need[];
  /** A base class in another entry point, whose needs add to these. */
  readonly base?: Ref;
  readonly inheritsParameters?: true;
  /** For a pipe, its name. */
  readonly selector?: string;
  readonly hostDirectives?: readonly Ref[];
  /** Also what a function returns, or a list holds. */
  readonly providers?: readonly Entry[];
  readonly viewProviders?: readonly Entry[];
  readonly imports?: readonly Entry[];
  readonly exports?: readonly Entry[];
  /** What the static methods of an NgModule return. */
  readonly methods?: Readonly<Record<string, readonly Entry[]>>;
  /** The function returns a new injectable class, as `signalStore` does. */
  readonly makesClass?: true;
}

/** Whatever it does not know is unread, not absent. */
export interface Package {
  exportsOf(specifier: string): readonly string[];
  exportOf(specifier: string, name: string): Ref | undefined;
  declarationOf(ref: Ref): Declaration | undefined;
}

export interface Summary {
  readonly dependencies: readonly string[];
  /** By specifier, then by name. */
  readonly exports: Readonly<Record<string, Readonly<Record<string, Ref>>>>;
  readonly declarations: Readonly<Record<Ref, Declaration>>;
}

export function isInternal(ref: Ref): boolean {
  return ref.startsWith('./');
}

export function splitRef(ref: Ref): { readonly module: string; readonly name: string } {
  const mark = ref.lastIndexOf('#');
  return { module: ref.slice(0, mark), name: ref.slice(mark + 1) };
}

/** For a field that is left out when it has nothing. */
export function unlessEmpty<Part>(parts: readonly Part[]): readonly Part[] | undefined {
  return parts.length > 0 ? parts : undefined;
}
