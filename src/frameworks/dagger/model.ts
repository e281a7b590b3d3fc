import type { Annotation } from '../../languages/jvm/annotations';
import type { JavaClass } from '../../languages/jvm/java-class';
import type { JavaMember, JavaMethod, JavaParameter } from '../../languages/jvm/members';
import type { JavaType } from '../../languages/jvm/types';
import type { Span } from '../../model/span';
import type { BindingKind, Gap, InjectionPoint, Key } from '../../model/wiring';
import type { ContainerRef } from '../framework';
import type { ClassRef } from '../shared/jvm/declaration-refs';

export interface DaggerRef extends ContainerRef {
  readonly kind: 'component' | 'hilt' | 'modules';
  /** The root; for Hilt without an application, one of its classes; or the modules that nothing installs. */
  readonly classes: readonly ClassRef[];
  /** The ids of the source sets for which it reports the faults that depend on no component. */
  readonly compiles: readonly string[];
  /** Set for a library: the ids of the classes on its class path that other containers show. */
  readonly installed?: readonly string[];
}

/** What can carry a qualifier. */
export type Element = JavaMember | JavaParameter;

export interface DaggerKey extends Key {
  readonly type: JavaType;
  readonly qualifier?: Annotation;
  /** Asks to inject the members of an object of the type, not for such an object. */
  readonly isMembers?: boolean;
}

export interface Request extends InjectionPoint {
  readonly key: DaggerKey;
  /** Absent where Dagger itself asks. */
  readonly element?: Element;
  /** The outermost of `Provider`, `Lazy` and the like around the key's type. */
  readonly wrapper?: JavaClass;
}

/** A way to make an object, before any component owns it. Its identity is the object's. */
export interface Declaration {
  /** For an element, the key of its set or map. */
  readonly key: DaggerKey;
  /** `multibinds` and `optional` only say that a key may be asked for; `implicit` needs no module. */
  readonly role: 'unique' | 'element' | 'multibinds' | 'optional' | 'implicit';
  readonly kind: BindingKind;
  readonly name: string;
  readonly requests: readonly Request[];
  readonly source?: Element | JavaClass;
  readonly module?: JavaClass;
  readonly scope?: Annotation;
  readonly mapKey?: Annotation;
  /** The subcomponent that it is the builder or factory of. */
  readonly creates?: () => Component;
}

/** Something in a component that cannot be read. */
export interface ComponentGap extends Gap {
  /** A library knows no type of the workspace. */
  readonly isLibrary: boolean;
  /** The class, if it is its syntax error that hides something. */
  readonly damaged?: JavaClass;
}

/** A component or subcomponent, written by the user or generated for dagger.android or Hilt. */
export interface Component {
  readonly name: string;
  readonly span: Span;
  /** Where the user wrote it. */
  readonly type?: JavaClass;
  /** The annotation whose `modules` lists its modules. */
  readonly annotation?: Annotation;
  /** The class that `@InstallIn` names for it. */
  readonly hiltMarker?: JavaClass;
  readonly scopes: readonly JavaClass[];
  /** With all that they include. */
  readonly modules: readonly JavaClass[];
  readonly dependencies: readonly JavaClass[];
  /** What it binds apart from its modules. */
  readonly own: readonly Declaration[];
  readonly entries: readonly Request[];
  /** The subcomponents that are checked even if no binding asks for their builder. */
  readonly children: readonly { readonly component: () => Component; readonly factoryMethod?: JavaMethod }[];
  readonly gaps: readonly ComponentGap[];
}
