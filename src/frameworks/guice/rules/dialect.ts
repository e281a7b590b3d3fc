import type { Annotation } from '../../../languages/jvm/annotations';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { Annotated } from '../../../languages/jvm/members';
import { type JavaType } from '../../../languages/jvm/types';
import { hasRuntimeRetention } from '../../shared/jvm/annotations';
import { INJECT, QUALIFIER, providedBy } from '../../shared/jvm/jsr330';
import { type GuiceKey, keyOf, qualifierOfAnnotation } from '../keys';
import { LIBRARIES } from '../libraries';

export const SINGLETON = 'com.google.inject.Singleton';
export const GUICE_INJECT = 'com.google.inject.Inject';

export interface Scoping {
  /** The id of the scope's annotation, or a name for a scope object. */
  readonly id: string;
  readonly name: string;
  readonly isEager?: boolean;
  /** Set if a module must bind this annotation to a scope. */
  readonly annotation?: JavaClass;
}

export const SINGLETON_SCOPE: Scoping = { id: SINGLETON, name: 'Singleton' };
export const NO_SCOPE: Scoping = { id: 'none', name: 'unscoped' };

/** The annotations that one version of Guice honours: `javax.inject` up to 6, `jakarta.inject` from 6. */
export class Dialect {
  readonly standards: readonly string[];
  readonly injectAnnotations: string[];
  private readonly providerInterfaces: string[];

  /** `major` is undefined where the build files do not tell. */
  constructor(readonly major?: number) {
    this.standards = [
      ...(major === undefined || major >= 6 ? ['jakarta'] : []),
      ...(major === undefined || major <= 6 ? ['javax'] : []),
    ];
    this.injectAnnotations = [GUICE_INJECT, ...this.standard('Inject')];
    this.providerInterfaces = ['com.google.inject.Provider', ...this.standard('Provider')];
  }

  injectOn(member: Annotated): Annotation | undefined {
    return member.annotation(...this.injectAnnotations);
  }

  /** An `@Inject` of the standard that this version does not know. */
  ignoredInjectOn(member: Annotated): Annotation | undefined {
    return this.injectOn(member) ? undefined : member.annotation(...INJECT);
  }

  /** A qualifier by the standard that this version does not know. */
  ignoredQualifierOn({ annotations }: Annotated): Annotation | undefined {
    return annotations.find(
      ({ name, type }) =>
        !LIBRARIES.nonQualifiers.test(name) && !this.isQualifier(type) && type.annotation(...QUALIFIER),
    );
  }

  /** The `T` of `Provider<T>`. */
  providedBy(type: JavaType): JavaType | undefined {
    return providedBy(type, this.providerInterfaces);
  }

  isQualifier(annotationType: JavaClass): boolean {
    return (
      annotationType.annotation('com.google.inject.BindingAnnotation', ...this.standard('Qualifier')) !== undefined
    );
  }

  qualifiersOn({ annotations }: Annotated): Annotation[] {
    return annotations.filter(
      ({ name, type }) => !LIBRARIES.nonQualifiers.test(name) && this.isQualifier(type) && hasRuntimeRetention(type),
    );
  }

  /** The key of a parameter, field or method of a type. */
  keyOn(member: Annotated, type: JavaType): GuiceKey {
    const [qualifier] = this.qualifiersOn(member);
    if (qualifier) return keyOf(type, qualifierOfAnnotation(qualifier));
    const unresolved = member.annotations.find(
      (annotation) => !LIBRARIES.nonQualifiers.test(annotation.name) && annotation.type.origin === 'absent',
    );
    return unresolved ? { ...keyOf(type, qualifierOfAnnotation(unresolved)), fallback: keyOf(type) } : keyOf(type);
  }

  scopesOn({ annotations }: Annotated): Annotation[] {
    return annotations.filter(({ type }) => this.isScope(type) && hasRuntimeRetention(type));
  }

  isScope(annotationType: JavaClass): boolean {
    return annotationType.annotation('com.google.inject.ScopeAnnotation', ...this.standard('Scope')) !== undefined;
  }

  scopingOf(annotation: JavaClass): Scoping {
    return annotation.is(SINGLETON, ...this.standard('Singleton'))
      ? SINGLETON_SCOPE
      : { id: annotation.id, name: annotation.name, annotation };
  }

  private standard(name: string): string[] {
    return this.standards.map((root) => `${root}.inject.${name}`);
  }
}
