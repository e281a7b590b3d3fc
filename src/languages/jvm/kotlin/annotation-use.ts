import type { Annotation } from '../annotations';
import type { JavaClass } from '../java-class';
import type { AnnotationSyntax, ElementSyntax } from '../syntax/declarations';

/** What the use of an annotation in Kotlin means depends on the annotation's own declaration. */

type Target = 'parameter' | 'property' | 'field' | 'getter';

const TARGETS: Readonly<Record<string, Target>> = {
  PARAMETER: 'parameter',
  VALUE_PARAMETER: 'parameter',
  PROPERTY: 'property',
  FIELD: 'field',
  METHOD: 'getter',
  PROPERTY_GETTER: 'getter',
};
const EVERY_TARGET: readonly Target[] = ['parameter', 'property', 'field', 'getter'];

/** An outline does not tell the targets. Those of the others are parameters and fields. */
const OUTLINED_TARGETS: Readonly<Record<string, readonly Target[]>> = {
  'javax.inject.Named': EVERY_TARGET,
  'jakarta.inject.Named': EVERY_TARGET,
  'javax.inject.Inject': ['field'],
  'jakarta.inject.Inject': ['field'],
  'com.google.inject.Inject': ['field'],
  'javax.annotation.Resource': ['field'],
  'jakarta.annotation.Resource': ['field'],
};

/** One that names no targets may stand anywhere. One of Java's that does cannot name a property. */
function targetsOf(type: JavaClass): readonly Target[] {
  const written = type.annotation('kotlin.annotation.Target') ?? type.annotation('java.lang.annotation.Target');
  if (!written)
    return (
      OUTLINED_TARGETS[type.qualifiedName] ??
      (type.origin === 'workspace' || type.origin === 'library' ? EVERY_TARGET : ['parameter', 'field'])
    );
  return [...written.values(), ...written.values('allowedTargets')].flatMap((value) =>
    value.kind === 'reference' ? (TARGETS[value.name] ?? []) : [],
  );
}

/** From Kotlin 2.4 on, one that lands on a constructor's parameter goes on to its property or field as well. */
function goesPastParameter({ sourceSet: { kotlin } }: JavaClass): boolean {
  const rule = kotlin?.arguments.findLast((one) => one.startsWith('-Xannotation-default-target='));
  return rule ? rule.endsWith('=param-property') : Number(kotlin?.languageVersion) >= 2.4;
}

/** Where an annotation that may be meant for a property lands: on the first of parameter, property and field that it allows. */
export function landingOf({ syntax: { placement }, type, place }: Annotation): Target | undefined {
  if (placement === 'property') return placement;
  const targets = type.fact(targetsOf);
  const skipsParameter = placement === 'field' || (placement === 'field-of-parameter' && goesPastParameter(place));
  return EVERY_TARGET.slice(Number(skipsParameter)).find((target) => targets.includes(target));
}

/** The compiler puts it on the parameter, field or getter that it was emitted for. */
export function isApplied(annotation: Annotation): boolean {
  const { placement } = annotation.syntax;
  if (placement === 'getter') return annotation.type.fact(targetsOf).includes(placement);
  return !placement || landingOf(annotation) === (placement === 'parameter' ? 'parameter' : 'field');
}

/** Arguments without names fill the elements of Kotlin's annotations in order, and only the `value` of Java's. */
export function withElementNames(syntax: AnnotationSyntax, type: JavaClass): AnnotationSyntax {
  const { positional = [], span } = syntax;
  if (!(type.isKotlin || (type.origin === 'library' && type.annotation('kotlin.Metadata')))) return syntax;
  const named = [...syntax.elements].filter(([, element]) => !positional.includes(element) && element.span !== span);
  const elements = new Map<string, ElementSyntax>();
  for (const [at, element] of positional.entries()) {
    const method = type.methods[at];
    const takesRest = method?.has('vararg') === true || (at === type.methods.length - 1 && at < positional.length - 1);
    if (method) elements.set(method.name, takesRest ? { kind: 'array', span, items: positional.slice(at) } : element);
    if (takesRest) break;
  }
  return { ...syntax, elements: new Map([...elements, ...named]) };
}
