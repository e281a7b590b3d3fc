import type { Primitive } from '../../evaluator/code';
import { cached } from '../../model/collections';
import type { Span } from '../../model/span';
import type { JavaClass } from './java-class';
import { withElementNames } from './kotlin/annotation-use';
import { findAlias } from './kotlin/top-level';
import type { AnnotationSyntax, ElementSyntax } from './syntax/declarations';
import { type JavaType, typeId, typeLabel } from './types';

export type AnnotationValue = { readonly span: Span } & (
  | { readonly kind: 'constant'; readonly value: Primitive }
  | { readonly kind: 'class'; readonly type: JavaType }
  /** An enum constant, or a constant of a library that is not on disk. `owner` is a qualified name. */
  | { readonly kind: 'reference'; readonly owner: string; readonly name: string }
  | { readonly kind: 'annotation'; readonly annotation: Annotation }
  | { readonly kind: 'array'; readonly items: readonly AnnotationValue[] }
  | { readonly kind: 'unknown'; readonly text: string }
);

/** One use of an annotation. */
export class Annotation {
  /** The simple name. */
  readonly name: string;
  private named?: AnnotationSyntax;
  private resolved?: JavaClass;
  private read?: Map<string, AnnotationValue | undefined>;

  /** `place` is the class in which its names are looked up. */
  constructor(
    private readonly written: AnnotationSyntax,
    readonly place: JavaClass,
  ) {
    const name = written.name.slice(written.name.lastIndexOf('.') + 1);
    const file = place.isKotlin ? place.definition?.file : undefined;
    this.name = file && findAlias(written.name, file) ? this.type.name : name;
  }

  get syntax(): AnnotationSyntax {
    return this.written.positional ? (this.named ??= withElementNames(this.written, this.type)) : this.written;
  }

  get span(): Span {
    return this.written.span;
  }

  get type(): JavaClass {
    return (this.resolved ??= this.place.resolveClass(this.written.name));
  }

  /** Equal for equal annotations, with defaults counted. */
  get id(): string {
    const names = new Set([...this.syntax.elements.keys(), ...this.type.methods.map(({ name }) => name)]);
    const elements = [...names]
      .sort()
      .flatMap((name) => (this.value(name) ? [`${name}=${this.values(name).map(valueId).join()}`] : []));
    return `@${this.type.id}(${elements.join(';')})`;
  }

  /** As written, with constants filled in: `@Named("url")`. */
  get label(): string {
    const names = [...this.syntax.elements.keys()];
    const elements = names.map(
      (name) => `${names.length === 1 && name === 'value' ? '' : `${name} = `}${valueLabel(this.value(name))}`,
    );
    return `@${this.name}${elements.length > 0 ? `(${elements.join(', ')})` : ''}`;
  }

  is(...qualifiedNames: string[]): boolean {
    const { name } = this;
    const last = name.charCodeAt(name.length - 1);
    // Nearly all differ in their last letter, which is the quickest to compare.
    for (const wanted of qualifiedNames)
      if (wanted.charCodeAt(wanted.length - 1) === last && wanted.endsWith(name) && this.type.is(wanted)) return true;
    return false;
  }

  isWritten(name: string): boolean {
    return this.syntax.elements.has(name);
  }

  /** What is written, or else the default where the annotation's own declaration can be read. */
  value(name = 'value'): AnnotationValue | undefined {
    return cached((this.read ??= new Map<string, AnnotationValue | undefined>()), name, () => {
      const written = this.syntax.elements.get(name);
      if (written) return valueOf(written, this.place);
      const fallback = this.type.methods.find((method) => method.name === name)?.syntax.defaultValue;
      return fallback && valueOf(fallback, this.type);
    });
  }

  /** The items of an array element, or its one value. */
  values(name = 'value'): readonly AnnotationValue[] {
    const value = this.value(name);
    return value?.kind === 'array' ? value.items : value ? [value] : [];
  }

  /** Leaves out what could not be read: compare with `values`. */
  strings(name = 'value'): string[] {
    return this.values(name).flatMap((item) =>
      item.kind === 'constant' && typeof item.value === 'string' ? [item.value] : [],
    );
  }

  string(name = 'value'): string | undefined {
    return this.strings(name)[0];
  }

  boolean(name = 'value'): boolean | undefined {
    const value = this.value(name);
    return value?.kind === 'constant' && typeof value.value === 'boolean' ? value.value : undefined;
  }

  /** The name of an enum constant. */
  constantName(name = 'value'): string | undefined {
    const [value] = this.values(name);
    return value?.kind === 'reference' ? value.name : undefined;
  }

  classes(name = 'value'): JavaClass[] {
    return this.values(name).flatMap((item) =>
      item.kind === 'class' && item.type.kind === 'class' ? [item.type.declaration] : [],
    );
  }

  annotations(name = 'value'): Annotation[] {
    return this.values(name).flatMap((item) => (item.kind === 'annotation' ? [item.annotation] : []));
  }
}

export function valueId(value: AnnotationValue): string {
  switch (value.kind) {
    case 'class':
      return typeId(value.type);
    case 'reference':
      return `${value.owner}.${value.name}`;
    case 'annotation':
      return value.annotation.id;
    case 'array':
      return value.items.map(valueId).join();
    default:
      return valueLabel(value);
  }
}

export function valueLabel(value: AnnotationValue | undefined): string {
  switch (value?.kind) {
    case 'constant':
      return JSON.stringify(value.value);
    case 'class':
      return `${typeLabel(value.type)}.class`;
    case 'reference':
      return value.name;
    case 'annotation':
      return value.annotation.label;
    case 'array':
      return `{${value.items.map(valueLabel).join(', ')}}`;
    default:
      return value?.text ?? '';
  }
}

function valueOf(element: ElementSyntax, place: JavaClass): AnnotationValue {
  const { span } = element;
  switch (element.kind) {
    case 'annotation':
      return { kind: 'annotation', span, annotation: new Annotation(element.annotation, place) };
    case 'array':
      return { kind: 'array', span, items: element.items.map((item) => valueOf(item, place)) };
    case 'class':
      return { kind: 'class', span, type: place.resolveType(element.type) };
    case 'enum':
      return { kind: 'reference', span, owner: element.type, name: element.name };
    case 'expression':
      return place.program.constantOf(element.expression, place);
  }
}
