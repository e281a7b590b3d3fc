import type { LibraryValue, Value } from '../../evaluator/values';
import type { TypeScriptClass } from '../../languages/ecmascript/runtime/class';
import type { DeclaredType } from '../../languages/ecmascript/runtime/declared-type';
import type { Conditions } from '../../model/condition';
import type { Span } from '../../model/span';
import type { BindingKind, Gap, InjectionPoint } from '../../model/wiring';
import type { LibraryClass } from './read/libraries/package';
import type { Token } from './tokens';

export type Scope = 'singleton' | 'request' | 'transient';

/** A parameter, a property, an entry of `inject`, or a lookup. */
export interface Need extends InjectionPoint {
  readonly key: Token;
  /** Its token is behind `forwardRef`. */
  readonly isForward?: boolean;
  /** The expression or type that gives the token when the file is loaded. */
  readonly written?: Span;
  /** The declared type, if the token is taken from it. */
  readonly type?: DeclaredType;
  /** The annotation that the compiler emits, whether or not it is the token. */
  readonly emitted?: Span;
  /** Something unread may change its token, so a failure is a warning at most. */
  readonly isUncertain?: boolean;
  readonly lookup?: Lookup;
}

export interface Lookup {
  readonly method: 'get' | 'resolve' | 'create';
  /** Looks only at one module's own providers. */
  readonly isStrict: boolean;
  /** The module that is asked, if it was selected or lazily loaded. */
  readonly module?: Value;
  /** The call's only argument. */
  readonly soleArgument?: Span;
}

/** One entry of `providers` or `controllers`. */
export interface Recipe {
  readonly token: Token;
  readonly kind: BindingKind;
  readonly name: string;
  readonly span?: Span;
  readonly when: Conditions;
  /** The class that is built. */
  readonly type?: TypeScriptClass;
  readonly factory?: Value;
  /** The same, if a library declares it. */
  readonly libraryClass?: LibraryClass;
  /** Those of a factory or an alias. */
  readonly needs?: readonly Need[];
  /** A parameter of its factory for which `inject` has no entry. */
  readonly unfilled?: { readonly name: string; readonly span: Span };
  readonly scope?: Scope;
  readonly library?: string;
}

/** An entry of a list that could not be read, and so stands for any providers or modules. */
export interface UnreadEntry extends Gap {
  readonly when: Conditions;
  /** It stands only for the strings that fit this text, which has a `HOLE` for each unknown part. */
  readonly template?: string;
  /** It comes from a library, which can name nothing of the workspace but what it is `handed`. */
  readonly source?: { readonly value: LibraryValue; handed(): ReadonlySet<string> };
}

export interface Entry {
  readonly value: Value;
  readonly span: Span;
  readonly when: Conditions;
}

/** What one module, static or dynamic, lists. */
export interface Definition {
  /** Its class, by which it is exported. */
  readonly token: Token;
  readonly type?: TypeScriptClass;
  readonly isDynamic: boolean;
  /** The call of a library's static method that gave it. */
  readonly madeBy?: LibraryValue;
  readonly isGlobal: boolean;
  /** Modules, with `forwardRef` taken off; or whatever stands where one should. */
  readonly imports: readonly Entry[];
  readonly providers: readonly Recipe[];
  readonly controllers: readonly Recipe[];
  readonly exports: readonly (Entry & { readonly token: Token })[];
  readonly unreadEntries: {
    readonly imports: readonly UnreadEntry[];
    readonly providers: readonly UnreadEntry[];
    readonly exports: readonly UnreadEntry[];
  };
  /** The entries that are evaluated when their files are loaded. */
  readonly written: readonly Entry[];
  /** The literal or the decorator that holds its lists, where a fix can add to them. */
  readonly metadata?: Span;
}
