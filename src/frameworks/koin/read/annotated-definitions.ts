import type { Annotation } from '../../../languages/jvm/annotations';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { Annotated, JavaMethod } from '../../../languages/jvm/members';
import { type JavaType, classOf, isClass } from '../../../languages/jvm/types';
import { libraryScope, stringQualifier, typeQualifier } from '../keys';
import { DEFINING_ANNOTATIONS, LIBRARY_SCOPES, UNBOUND_SUPERTYPES } from '../libraries';
import { ANY_SCOPE, type DefinitionKind, type Qualifier, type Request } from '../model';
import { ANDROID_ANNOTATIONS, ANNOTATIONS, SCOPE } from '../names';
import { known } from './values';

export const JSR_330 = ['javax.inject', 'jakarta.inject'];

/** What the annotations of a class or function make of it. */
export interface Marks {
  readonly kind: DefinitionKind;
  readonly scope?: Qualifier;
  readonly qualifier?: Qualifier;
  readonly bound: readonly JavaType[];
  readonly isEager: boolean;
}

const scopeAnnotationOf = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** The simple names of the annotations that make a definition. */
export const MARKS = [...DEFINING_ANNOTATIONS.keys(), 'Inject', 'Scope', ...LIBRARY_SCOPES.map(scopeAnnotationOf)];

export function koinAnnotation(element: Annotated, name: string): Annotation | undefined {
  return element.annotation(`${ANNOTATIONS}.${name}`, `${ANDROID_ANNOTATIONS}.${name}`);
}

/** The text or the class that an annotation gives, under whichever name or position. */
function qualifierIn(annotation: Annotation): Qualifier {
  const values = [...annotation.syntax.elements.keys()].flatMap((name) => annotation.values(name));
  for (const value of values) {
    if (value.kind === 'class') return typeQualifier(value.type);
    if (value.kind === 'constant' && typeof value.value === 'string') return stringQualifier(value.value, value.span);
  }
  const gap = { reason: 'the qualifier cannot be read', span: annotation.span };
  return { value: annotation.id, label: annotation.label, gap };
}

function qualifierOn(element: Annotated): Qualifier | undefined {
  const own = (marked: Annotated): Annotation | undefined =>
    marked.annotation(...[ANNOTATIONS, ...JSR_330].flatMap((holder) => [`${holder}.Named`, `${holder}.Qualifier`]));
  const direct = own(element);
  if (direct) return qualifierIn(direct);
  const custom = element.annotations.find(({ type }) => type.isInWorkspace && own(type));
  if (!custom) return undefined;
  return { value: custom.syntax.elements.size > 0 ? custom.id : custom.type.binaryName, label: custom.label };
}

/** Koin's processor takes JSR-330's annotations too. Where Dagger is in use, they are written for that. */
function standardKindOf(element: JavaClass | JavaMethod): DefinitionKind | undefined {
  const has = (marked: Annotated, name: string): unknown =>
    marked.annotation(...JSR_330.map((holder) => `${holder}.${name}`));
  const [owner, constructors] = 'parameters' in element ? [element.owner, []] : [element, element.constructors];
  const kind = has(element, 'Singleton')
    ? 'single'
    : constructors.some((one) => has(one, 'Inject'))
      ? 'factory'
      : undefined;
  return owner.sourceSet.libraries.some(({ name }) => name.startsWith('com.google.dagger:')) ? undefined : kind;
}

/** Undefined if it is no definition. A class is bound to its direct supertypes, unless the annotation lists others. */
export function marksOf(element: JavaClass | JavaMethod): Marks | undefined {
  const [name = '', kind = standardKindOf(element)] =
    [...DEFINING_ANNOTATIONS].find(([one]) => koinAnnotation(element, one)) ?? [];
  const ownScope = koinAnnotation(element, 'Scope');
  const usual = LIBRARY_SCOPES.find((one) => koinAnnotation(element, scopeAnnotationOf(one)));
  const scope = ownScope ? qualifierIn(ownScope) : usual ? libraryScope(usual) : undefined;
  if (!kind && !scope) return undefined;
  const annotation = koinAnnotation(element, name);
  const listed = ['binds', 'value'].flatMap((one) => (annotation?.isWritten(one) ? annotation.classes(one) : []));
  const supertypes = 'parameters' in element ? [] : [element.superclass ?? [], element.interfaces].flat();
  const bound = listed.length > 0 ? listed : supertypes.map(({ declaration }) => declaration);
  return {
    kind: kind ?? 'scoped',
    scope,
    qualifier: qualifierOn(element),
    bound: bound.filter((one) => !UNBOUND_SUPERTYPES.includes(one.name)).map(({ rawType }) => rawType),
    isEager: annotation?.isWritten('createdAtStart') === true && annotation.boolean('createdAtStart') === true,
  };
}

/** What the generated code asks for to call a constructor or function. It leaves out parameters that have a default. */
export function requestsOfAnnotated({ parameters, isConstructor }: JavaMethod): Request[] {
  let passed = 0;
  return parameters.flatMap((parameter): Request[] => {
    const { name, span, type, syntax } = parameter;
    if (syntax.defaultValue || koinAnnotation(parameter, 'Property') || isClass(type, SCOPE)) return [];
    const point = { span, name, via: isConstructor ? 'constructor' : 'method' } as const;
    if (koinAnnotation(parameter, 'InjectedParam'))
      return [{ ...point, kind: 'parameter', type: known(type), index: passed++ }];
    const element = type.kind === 'class' ? known(type.args[0]) : undefined;
    if (isClass(type, 'java.util.List')) return [{ ...point, kind: 'all', type: element }];
    const isLazy = classOf(type)?.is('kotlin.Lazy');
    return [
      {
        ...point,
        kind: 'one',
        type: isLazy ? element : known(type),
        qualifier: qualifierOn(parameter),
        optional: syntax.type.isNullable,
        deferred: isLazy,
        scope: koinAnnotation(parameter, 'ScopeId') && ANY_SCOPE,
        isProvided: koinAnnotation(parameter, 'Provided') !== undefined,
      },
    ];
  });
}
