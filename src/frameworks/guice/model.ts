import type { Value } from '../../evaluator/values';
import type { JavaClass } from '../../languages/jvm/java-class';
import type { JavaField, JavaMethod } from '../../languages/jvm/members';
import type { ClassType, JavaType } from '../../languages/jvm/types';
import { flatMap } from '../../model/collections';
import type { Conditions } from '../../model/condition';
import type { Span } from '../../model/span';
import type { Demand, Gap, Module } from '../../model/wiring';
import type { Scoping } from './rules/dialect';
import type { Problem } from './read/inspector';
import type { GuiceKey, KeyReading, UnreadKey } from './keys';

/** What modules say to a binder, and what programs ask of an injector: the plain data between running the code and building the graph. */

export interface GuiceModule extends Module {
  /** Absent for a lambda. */
  readonly declaration?: JavaClass;
}

/** The set, map or optional that a multibinder binds. */
export interface Collection {
  readonly shape: 'set' | 'map' | 'optional';
  /** `Set<T>`, `Map<K, V>` or `Optional<T>`. */
  readonly key: GuiceKey;
  readonly element: GuiceKey;
}

/** The place of a binding in a collection. */
export interface Membership {
  readonly collection: Collection;
  readonly mapKey?: { readonly id: string; readonly label: string };
  readonly role?: 'default' | 'actual';
}

export interface Implementation {
  readonly key: GuiceKey;
  /** Absent if only a run can tell. */
  readonly type?: JavaType;
}

export type Target =
  | { readonly kind: 'untargetted' }
  | { readonly kind: 'link' | 'provider-key'; readonly key: GuiceKey }
  /** `provided` is what `Providers.of` was given. */
  | { readonly kind: 'instance' | 'provider-instance'; readonly value: Value; readonly provided?: Value }
  | { readonly kind: 'constructor'; readonly type: ClassType; readonly constructor: JavaMethod }
  | { readonly kind: 'method'; readonly method: JavaMethod; readonly holder: ClassType; readonly module: Value }
  /** A throwing provider, which makes its object only in `get`. */
  | { readonly kind: 'checked'; readonly target: Target }
  | { readonly kind: 'factory'; readonly implementations: readonly Implementation[] }
  /** The collection itself, or the chosen value of an optional. */
  | { readonly kind: 'collection'; readonly collection: Collection }
  | { readonly kind: 'library'; readonly library: string }
  | { readonly kind: 'unread'; readonly gap: Gap };

interface Origin {
  readonly span: Span;
  readonly when: Conditions;
  readonly module?: GuiceModule;
}

export interface BindingElement extends Origin {
  readonly kind: 'binding';
  readonly key: GuiceKey;
  readonly target: Target;
  readonly scoping?: Scoping;
  readonly into?: Membership;
  /** An override takes its place in some runs, so it clashes with nothing. */
  readonly isReplaceable?: boolean;
}

export interface PrivateElement extends Origin {
  readonly kind: 'private';
  readonly elements: readonly Element[];
}

/** Code that may bind more than was read. */
export type BindingGap =
  /** Any module of the workspace may be installed; or, where reading was cut short, anything at all may be bound. */
  | {
      readonly kind: 'modules' | 'anything';
      readonly gap: Gap;
      /** The modules lie beside the known ones, so they replace none of their bindings. */
      readonly onlyAdds?: boolean;
      /** A library adds them, so a module of the workspace is among them only if the library can find it. */
      readonly isOfLibrary?: boolean;
    }
  /** A library has the binder. `entry` is the class whose code that is. */
  | { readonly kind: 'library'; readonly gap: Gap; readonly entry?: JavaClass }
  | { readonly kind: 'key'; readonly gap: Gap; readonly key: UnreadKey };

export type Switch =
  | 'requireExplicitBindings'
  | 'disableCircularProxies'
  | 'requireAtInjectOnConstructors'
  | 'requireExactBindingAnnotations';

export type Statement =
  /** A module class is installed, even if it binds nothing. */
  | { readonly kind: 'module' }
  | { readonly kind: 'expose'; readonly key: GuiceKey }
  /** Checked at start, but not built. `isServed`: it is a servlet or filter. `isLinked`: it is the target of a link. */
  | {
      readonly kind: 'require';
      readonly key: GuiceKey;
      readonly demand?: Demand;
      readonly isServed?: boolean;
      readonly isLinked?: boolean;
    }
  | { readonly kind: 'inject'; readonly type: ClassType; readonly isStatic: boolean }
  | { readonly kind: 'scope'; readonly annotation: string; readonly scope?: Value }
  | { readonly kind: 'switch'; readonly name: Switch }
  /** With no type, it may convert to any. */
  | { readonly kind: 'converter'; readonly type?: JavaType }
  | { readonly kind: 'permit-duplicates'; readonly collection: Collection }
  | { readonly kind: 'listener'; readonly type: ClassType }
  | { readonly kind: 'problem'; readonly problem: Problem }
  /** `isExposed`: it also lies on the injector around its private module. */
  | { readonly kind: 'gap'; readonly bindingGap: BindingGap; readonly isExposed?: boolean };

export type Element = BindingElement | PrivateElement | (Origin & Statement);

export type Stage = 'DEVELOPMENT' | 'PRODUCTION' | 'TOOL';

export type Request =
  /** `getInstance` builds the object; `getProvider` only checks it; `getBinding` also `takesExisting` just-in-time bindings. */
  | { readonly kind: 'lookup'; readonly key: KeyReading; readonly builds: boolean; readonly takesExisting?: boolean }
  | { readonly kind: 'members'; readonly type: ClassType }
  | { readonly kind: 'child'; readonly injector: InjectorRecord }
  /** The program calls a method of an object that it got from the injector. */
  | { readonly kind: 'call'; readonly method: JavaMethod }
  /** Unreadable code has the injector, and may ask for anything. */
  | { readonly kind: 'escape'; readonly gap: Gap };

export type Use = Request & { readonly span: Span; readonly demand: Demand; readonly caller: string };

/** One injector as a program makes and uses it. */
export interface InjectorRecord {
  /** The call that makes it. */
  readonly span: Span;
  /** The call in the entry point's own code that leads there, if that is another. */
  readonly configuredAt?: Span;
  readonly stage: Stage;
  /** How sure it is that a failure at creation is a fault. */
  readonly demand: Demand;
  readonly elements: readonly Element[];
  readonly uses: Use[];
  /** Its call lists the modules one by one, so a quick fix can add another. */
  readonly takesMoreModules?: boolean;
  /** The static variables in which the program keeps it. */
  readonly heldIn?: readonly JavaField[];
  /** Why the run that made it was not followed in full, so that bindings or lookups may be lost. */
  readonly cut?: Gap;
}

/** The elements, with those of private modules in their place. */
export function allElements(elements: readonly Element[]): Element[] {
  return flatMap(elements, (element) => (element.kind === 'private' ? allElements(element.elements) : [element]));
}
