import type { Annotation, AnnotationValue } from '../annotations';
import type { JavaType } from '../types';

/** Code that a fix adds, in no syntax yet. */

/** A type, or the qualified name of a class. */
export type TypeName = JavaType | string;

export type NewExpression =
  /** `primitive` names the type where the value does not tell it, such as `long`. */
  | { readonly kind: 'constant'; readonly value: string | number | boolean; readonly primitive?: string }
  /** `packageName` is that of a top-level property of Kotlin, from which it is imported. */
  | { readonly kind: 'variable'; readonly name: string; readonly packageName?: string }
  | { readonly kind: 'static-field'; readonly owner: TypeName; readonly name: string }
  /** A `java.lang.Class`, unless `isKotlinClass`. */
  | { readonly kind: 'class'; readonly type: TypeName; readonly isKotlinClass?: boolean }
  | { readonly kind: 'constructor-reference'; readonly type: TypeName }
  | { readonly kind: 'new'; readonly type: TypeName; readonly args: readonly NewExpression[] }
  /** An object of a subclass that declares nothing. */
  | {
      readonly kind: 'anonymous';
      readonly type: TypeName;
      readonly typeArguments?: readonly TypeName[];
      readonly isInterface?: boolean;
    }
  | NewCall
  /** `type` is the interface that it implements, for a syntax that must name it. */
  | {
      readonly kind: 'lambda';
      readonly parameters: readonly string[];
      readonly body: NewExpression;
      readonly type?: TypeName;
    }
  /** Only as an annotation's attribute. */
  | { readonly kind: 'array'; readonly items: readonly NewExpression[] }
  | NewAnnotation;

export interface NewCall {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly NewExpression[];
  readonly typeArguments?: readonly TypeName[];
  readonly receiver?: NewExpression;
  /** The class of a static method. */
  readonly owner?: TypeName;
  /** The package of a top-level function of Kotlin, from which it is imported. */
  readonly packageName?: string;
}

export interface NewAnnotation {
  readonly kind: 'annotation';
  readonly type: TypeName;
  readonly attributes: Readonly<Record<string, NewExpression>>;
}

export interface NewVariable {
  readonly annotations?: readonly NewAnnotation[];
  readonly type: TypeName;
  readonly name: string;
}

/** With neither `result` nor `statement`, it is abstract. */
export interface NewMethod {
  readonly annotations?: readonly NewAnnotation[];
  /** It gets a number if it is taken, unless the method `overrides` or `overloads` another. */
  readonly name: string;
  readonly parameters?: readonly NewVariable[];
  readonly returns?: TypeName;
  readonly result?: NewExpression;
  readonly statement?: NewExpression;
  readonly throws?: TypeName;
  readonly visibility?: 'public' | 'protected';
  /** In Kotlin, it goes in an object or a companion object. */
  readonly isStatic?: boolean;
  /** It must be static to reflection too, which takes `@JvmStatic` in Kotlin. */
  readonly isJvmStatic?: boolean;
  readonly overrides?: boolean;
  readonly overloads?: boolean;
}

/** A type that only holds annotations and methods: an interface, or an object in Kotlin if the methods are static. */
export interface NewHolder {
  readonly annotations: readonly NewAnnotation[];
  readonly name: string;
  readonly methods: readonly NewMethod[];
  /** A container makes an object of it, so it is a plain class. */
  readonly isClass?: boolean;
}

export const code = {
  constant: (value: string | number | boolean, primitive?: string): NewExpression => ({
    kind: 'constant',
    value,
    primitive,
  }),
  variable: (name: string): NewExpression => ({ kind: 'variable', name }),
  classLiteral: (type: TypeName): NewExpression => ({ kind: 'class', type }),
  construct: (type: TypeName, ...args: NewExpression[]): NewExpression => ({ kind: 'new', type, args }),
  /** Without a receiver, it calls a method of the code's own object. */
  call: (receiver: NewExpression | undefined, name: string, ...args: NewExpression[]): NewCall => ({
    kind: 'call',
    receiver,
    name,
    args,
  }),
  callStatic: (owner: TypeName, name: string, ...args: NewExpression[]): NewCall => ({
    kind: 'call',
    owner,
    name,
    args,
  }),
  array: (items: readonly NewExpression[]): NewExpression => ({ kind: 'array', items }),
  annotation: (type: TypeName, attributes: NewAnnotation['attributes'] = {}): NewAnnotation => ({
    kind: 'annotation',
    type,
    attributes,
  }),
  /** An annotation whose one attribute is a text, such as `@Named("url")`. */
  named: (type: TypeName, name: string): NewAnnotation => code.annotation(type, { value: code.constant(name) }),
};

/** An annotation of the program, for another place. Undefined if one of its values cannot be read. */
export function copyOf(annotation: Annotation): NewAnnotation | undefined {
  const attributes: Record<string, NewExpression> = {};
  for (const name of annotation.syntax.elements.keys()) {
    const declared = annotation.type.methods.find((method) => method.name === name)?.returnType;
    const value = copyOfValue(annotation.value(name), declared);
    if (!value) return undefined;
    attributes[name] = value;
  }
  return code.annotation(annotation.type.rawType, attributes);
}

function copyOfValue(value: AnnotationValue | undefined, declared: JavaType | undefined): NewExpression | undefined {
  if (declared?.kind === 'array' || value?.kind === 'array') {
    const element = declared?.kind === 'array' ? declared.element : undefined;
    const items = (value?.kind === 'array' ? value.items : [value]).map((item) => copyOfValue(item, element));
    return items.every((item) => item !== undefined) ? code.array(items) : undefined;
  }
  switch (value?.kind) {
    case 'constant':
      return typeof value.value === 'string' || typeof value.value === 'number' || typeof value.value === 'boolean'
        ? code.constant(value.value, declared?.kind === 'primitive' ? declared.name : undefined)
        : undefined;
    case 'class':
      return code.classLiteral(value.type);
    case 'reference':
      return { kind: 'static-field', owner: value.owner, name: value.name };
    case 'annotation':
      return copyOf(value.annotation);
    default:
      return undefined;
  }
}
