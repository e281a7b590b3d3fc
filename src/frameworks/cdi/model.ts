import type { Annotation } from '../../languages/jvm/annotations';
import type { JavaClass } from '../../languages/jvm/java-class';
import type { JavaField, JavaMember, JavaParameter } from '../../languages/jvm/members';
import type { JavaProgram } from '../../languages/jvm/program';
import type { JavaType } from '../../languages/jvm/types';
import type { Span } from '../../model/span';
import type { Binding, Container, Gap, InjectionPoint } from '../../model/wiring';
import type { SourceSet } from '../../workspace/types';
import type { Settings } from './read/settings';

export interface Scope {
  /** The annotation's simple name. */
  readonly name: string;
  /** Its beans are injected as client proxies. */
  readonly isNormal: boolean;
  readonly isPassivating?: boolean;
}

export interface Qualifier {
  /** With the values of its binding members. */
  readonly id: string;
  readonly label: string;
  /** Absent for one that is implied. */
  readonly annotation?: Annotation;
  /** Its declaration is not on disk, so it may be no qualifier; or one of its values cannot be read. */
  readonly isUncertain?: boolean;
}

/** Classes that are discovered by one rule, and what `beans.xml` enables for them. Classes are given by their binary names. */
export interface Archive {
  /** Absent for the synthetic archive of a Java SE initializer. */
  readonly sourceSet?: SourceSet;
  readonly mode: 'all' | 'annotated' | 'none';
  /** Why the mode is what it is, as a clause. */
  readonly reason: string;
  readonly span?: Span;
  /** Alternatives, their stereotypes, interceptors and decorators. */
  readonly enabled: ReadonlySet<string>;
  readonly exclusions: readonly { readonly pattern: string; readonly isConditional: boolean }[];
  /** Those of a synthetic archive. */
  readonly classes?: readonly JavaClass[];
  /** Why it may be discovered otherwise. */
  readonly doubt?: Gap;
}

/** What one container is made from. */
export interface Deployment {
  readonly program: JavaProgram;
  readonly platform: 'quarkus' | 'se' | 'ee';
  readonly sourceSet: SourceSet;
  readonly container: Container;
  /** The major version of CDI; 2 for all that use `javax`. Undefined if the build does not tell. */
  readonly version: 2 | 3 | 4 | undefined;
  readonly archives: readonly Archive[];
  readonly settings: Settings;
  /** The portable extensions that the code which starts it adds. */
  readonly extensions?: readonly JavaClass[];
  /** What that code asks for. */
  readonly entry?: Bean;
  /** False where its user may put more on the class path. */
  readonly isClosed: boolean;
}

export interface Bean extends Binding {
  /** A component is injected but serves no point: a servlet, a test, a `main`. */
  readonly role: 'bean' | 'interceptor' | 'decorator' | 'component';
  readonly declaration?: JavaClass | JavaMember;
  readonly archive?: Archive;
  readonly types: readonly JavaType[];
  readonly qualifiers: readonly Qualifier[];
  readonly beanName?: string;
  readonly context?: Scope;
  /** The bean of a producer's class. */
  readonly declaring?: Bean;
  readonly isAlternative?: boolean;
  /** NaN if it cannot be read. */
  readonly priority?: number;
  /** For an alternative that is not enabled everywhere: the archives that see it. */
  readonly selectedIn?: readonly Archive[];
  readonly isDefault?: boolean;
  readonly isSession?: boolean;
  /** Why it may be absent, or compete otherwise than it seems to. */
  readonly doubt?: Gap;
  /** A build with other settings would not have it. */
  readonly dependsOnSettings?: boolean;
  readonly points: readonly Point[];
}

export interface Point extends InjectionPoint {
  /** `one` bean; `any` number, as by `Instance`; a `delegate`; an `ejb` reference; a `setting`; or the `declaring` bean of a producer. */
  readonly wants: 'one' | 'any' | 'delegate' | 'ejb' | 'setting' | 'declaring';
  readonly type: JavaType;
  readonly qualifiers: readonly Qualifier[];
  readonly variable?: JavaField | JavaParameter;
  readonly setting?: { readonly name: string | undefined; readonly hasDefault: boolean };
}

/** Why a class or producer that looks like a bean is none. */
export interface Skip {
  readonly cause: 'annotation' | 'constructor' | 'vetoed' | 'alternative' | 'namespace' | 'condition' | 'other';
  /** A clause that follows its name: "is vetoed". */
  readonly reason: string;
  readonly span?: Span;
  /** The build's settings can change that. */
  readonly dependsOnSettings?: boolean;
}
