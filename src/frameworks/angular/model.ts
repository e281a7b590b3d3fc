import type { Item, Value } from '../../evaluator/values';
import type { TypeScriptClass } from '../../languages/ecmascript/runtime/class';
import type { Runtime } from '../../languages/ecmascript/runtime/runtime';
import type { Span } from '../../model/span';
import type { Binding, Demand, Gap, InjectionPoint, Key } from '../../model/wiring';
import type { Environment } from './rules/environment';
import type { Catalogue } from './read/libraries/catalogue';
import type { Provider, ProviderList } from './read/providers';

export const CORE = '@angular/core';

export type AngularRuntime = Runtime & {
  readonly libraries: Catalogue;
  /** It runs tests, whose classes are compiled just in time. */
  readonly isTesting: boolean;
  overrides?: Overrides;
};

/** What the test that is being read puts in the place of the code's own declarations. */
export interface Overrides {
  /** The fields of decorators. */
  readonly metadata: ReadonlyMap<TypeScriptClass, ReadonlyMap<string, Item | undefined>>;
  /** By the id of their key. They hold in every injector that lists it. */
  readonly providers: ReadonlyMap<string, Provider>;
}

export interface AngularKey extends Key {
  readonly value: Value;
  /** For a library's key: the workspace's line that brings it in. */
  readonly usedAt?: Span;
}

export interface Modifiers {
  readonly optional?: boolean;
  readonly self?: boolean;
  readonly skipSelf?: boolean;
  readonly host?: boolean;
}

/** A call that starts an application. */
export interface Bootstrap {
  readonly span: Span;
  /** The root module, for `bootstrapModule`. */
  readonly module?: Value;
  readonly components: { readonly value: Value; readonly span: Span }[];
  readonly config?: Value;
  readonly platformProviders?: Value;
  /** The lists of a testing module, which stand in for those of `config`. */
  readonly test?: { readonly imports: Item; readonly providers: Item };
}

/** An injector as the code knows it, before it is known where that code runs. */
export type InjectorRef =
  /** The consumer's own, or the nearest environment injector above it. `owner` is the class that was given it. */
  | { readonly kind: 'own' | 'environment'; readonly owner?: TypeScriptClass }
  | { readonly kind: 'application'; readonly bootstrap: Bootstrap }
  | {
      readonly kind: 'created';
      readonly name: string;
      readonly span: Span;
      readonly providers: Value;
      readonly parent?: InjectorRef;
    }
  | { readonly kind: 'unknown'; readonly gap: Gap };

/** An injection point as it is written, the same in every injector. */
export interface Request extends InjectionPoint, Modifiers {
  readonly key: AngularKey;
  readonly from: InjectorRef;
  /** Why it cannot be told what is asked for. */
  readonly gap?: Gap;
  /** Why it fails whatever is provided, as a sentence. */
  readonly fault?: string;
  /** A library's own code makes it, and `span` is the workspace's line that brought that code in. */
  readonly isOfLibrary?: boolean;
  /** It stands for an HTTP request of this client, which runs the interceptors. */
  readonly sends?: boolean;
  /** It is made in a method of an injected service, so only if that class is what serves the other request. */
  readonly through?: { readonly request: Request; readonly type: TypeScriptClass };
}

/** A template's use of a member of the component, or of a member of one of its fields. */
export interface TemplateCall {
  readonly field?: string;
  readonly member: string;
  /** A getter runs even if it is not. */
  readonly isCalled: boolean;
  readonly demand: Demand;
}

/** Somewhere that a lookup starts. */
export interface Place {
  search(key: AngularKey, modifiers: Modifiers): Search;
  /** For a place on an element: the environment injector behind it. */
  environment?(): Place;
}

/** A component can be in many templates, so one lookup may find several providers, and fail elsewhere too. */
export interface Search {
  readonly found: readonly AngularBinding[];
  readonly deadEnds: readonly DeadEnd[];
  /** All that was found is on an element further out, which already exists and so closes no cycle. */
  readonly isOutward?: boolean;
}

/** An element, and the component whose template it is in. */
export interface TemplateUse {
  readonly view: TypeScriptClass;
  readonly span: Span;
}

/** A way through the injectors on which nothing provides the key. */
export interface DeadEnd {
  readonly demand: Demand;
  readonly searched: readonly ProviderList[];
  /** The first environment injector on it, if it gets as far. */
  readonly environment?: Environment;
  /** Where the lookup began, if that is in a template. */
  readonly use?: TemplateUse;
  /** The component at whose view a `host` lookup stops. */
  readonly host?: TypeScriptClass;
  /** The service that opened the component, and gives it the key. */
  readonly opener?: AngularKey;
  /** It passes the content of a template, which a library may show with an injector of its own. */
  readonly isEmbedded?: boolean;
  /** Why there may be more injectors on the way. */
  readonly uncertainty?: Gap;
}

export interface AngularBinding extends Binding {
  readonly key: AngularKey;
  /** Where its own lookups start. */
  readonly place: Place;
  /** The class that it constructs. */
  readonly type?: TypeScriptClass;
  readonly multi?: boolean;
  /** A library's code declares it, so it is shown only where the workspace's code has to do with it. */
  readonly isInternal?: boolean;
  /** Of a collection. */
  readonly elements?: readonly AngularBinding[];
  requests(): readonly Request[];
}
