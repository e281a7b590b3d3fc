import type { Annotation } from '../../../languages/jvm/annotations';

// Messages and conditions go into exports and baselines, so they name settings but never give their values.

/** Their attributes are names of profiles, classes and beans. */
const HOLDS_NAMES = /^(Profile|Conditional|ConditionalOn((Missing)?(Bean|Class)|SingleCandidate))$/;
const PROPERTY_NAME = /(?<=\$\{)[\w.[\]-]+(?=[:}])/g;

/** A text without the defaults of its placeholders, and without its expressions. */
export function withoutValues(text: string): string {
  return text.replace(/#\{.*\}/s, '#{…}').replace(/(\$\{[^:}]*):.*\}/s, '$1}');
}

/** A resource's location, without a URL's user, password and options either. */
export function locationLabel(location: string): string {
  return withoutValues(location).replace(/(:\/\/)(?:.*@)?([^?;#]*).*/s, '$1$2');
}

/** A conditional annotation, with the names of the properties that it tests. */
export function conditionLabel(annotation: Annotation): string {
  const { name, label, type } = annotation;
  if (HOLDS_NAMES.test(name) && !type.isInWorkspace) return withoutValues(label);
  const prefix = annotation.string('prefix')?.replace(/(?<=[^.])$/, '.') ?? '';
  const properties = /^ConditionalOn(Boolean)?Property$/.test(name)
    ? [...annotation.strings('name'), ...annotation.strings()].map((property) => prefix + property)
    : (label.match(PROPERTY_NAME) ?? []);
  return `@${name}${properties.length > 0 ? `(${properties.join(', ')})` : ''}`;
}
