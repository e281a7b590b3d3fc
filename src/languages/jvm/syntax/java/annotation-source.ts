import { type Annotation, type AnnotationValue, valueLabel } from '../../annotations';
import { qualifiedLabel } from '../../types';

/** As source that needs no import. */
export function annotationSource(annotation: Annotation): string {
  const names = [...annotation.syntax.elements.keys()];
  const elements = names.map(
    (name) => `${names.length === 1 && name === 'value' ? '' : `${name} = `}${valueSource(annotation.value(name))}`,
  );
  return `@${annotation.type.qualifiedName}${elements.length > 0 ? `(${elements.join(', ')})` : ''}`;
}

function valueSource(value: AnnotationValue | undefined): string {
  switch (value?.kind) {
    case 'class':
      return `${qualifiedLabel(value.type)}.class`;
    case 'reference':
      return `${value.owner}.${value.name}`;
    case 'annotation':
      return annotationSource(value.annotation);
    case 'array':
      return `{${value.items.map(valueSource).join(', ')}}`;
    default:
      return valueLabel(value);
  }
}
