import { type Annotation, valueId } from '../../../languages/jvm/annotations';
import { mapDefined, uniqueBy } from '../../../model/collections';
import { NAMED, QUALIFIER } from '../../shared/jvm/jsr330';
import type { Qualifier } from '../model';
import { ANY, NON_BINDING, PARAMETER, PRIMARY, TYPE } from '../names';
import { textOf } from './stereotypes';

export const PRIMARY_QUALIFIER: Qualifier = { kind: 'primary', id: '', label: '@Primary' };

export function named(name: string, annotation?: Annotation): Qualifier {
  return { kind: 'named', id: name, label: `@Named(${JSON.stringify(name)})`, annotation };
}

export function unreadQualifier(label: string): Qualifier {
  return { kind: 'unread', id: label, label };
}

/** `@Named` without a value stands for `defaultName`. */
export function qualifiersAmong(stereotypes: readonly Annotation[], defaultName: string): Qualifier[] {
  return mapDefined(
    uniqueBy(stereotypes, ({ type }) => type.id),
    (annotation): Qualifier | undefined => {
      const { label, type } = annotation;
      if (annotation.is(...NAMED)) {
        const name = textOf(annotation);
        return name === undefined ? unreadQualifier(label) : named(name || defaultName, annotation);
      }
      if (annotation.is(PRIMARY)) return { ...PRIMARY_QUALIFIER, annotation };
      if (annotation.is(ANY)) return { kind: 'any', id: '', label, annotation };
      if (annotation.is(TYPE)) return { kind: 'type', id: annotation.id, label, annotation };
      if (!type.annotation(...QUALIFIER) || annotation.is(PARAMETER)) return undefined;
      const members = type.methods.filter((member) => !member.annotation(NON_BINDING)).map(({ name }) => name);
      const values = members.map((name) => annotation.values(name));
      if (values.flat().some(({ kind }) => kind === 'unknown')) return unreadQualifier(label);
      return {
        kind: 'annotation',
        id: `${type.id}(${values.map((one) => one.map(valueId).join()).join(';')})`,
        label,
        annotation,
      };
    },
  );
}
