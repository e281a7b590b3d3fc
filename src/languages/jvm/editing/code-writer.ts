import type { JavaType } from '../types';
import type { NewAnnotation, NewCall, NewExpression, NewHolder, NewMethod, NewVariable, TypeName } from './new-code';

/** How a file refers to what is declared elsewhere. */
export interface Namer {
  /** Of a top-level class or function. */
  nameOf(packageName: string, simpleName: string): string;
  /** The file imports this static member by itself. */
  importsMember(qualifiedName: string): boolean;
}

/** For advice, which imports nothing. */
export const SIMPLE_NAMES: Namer = { nameOf: (_, simpleName) => simpleName, importsMember: () => false };

/** What a method's modifiers depend on. */
export interface Surroundings {
  readonly isInterface?: boolean;
  /** Its class is marked as one that is subclassed, as a proxy does. */
  readonly isOpen?: boolean;
  /** Its signature names a class that only its own Kotlin module can see. */
  readonly isInternal?: boolean;
}

/** Writes new code in one syntax. In code of several lines, a leading tab stands for one level of indentation. */
export abstract class CodeWriter {
  constructor(protected readonly namer: Namer) {}

  abstract type(type: TypeName): string;
  abstract expression(expression: NewExpression): string;
  abstract statement(expression: NewExpression): string;
  abstract annotation(annotation: NewAnnotation): string;
  /** An expression as the value of an annotation's attribute. */
  abstract attribute(value: NewExpression): string;
  /** One that a framework sets. */
  abstract field(field: NewVariable): string;
  abstract method(method: NewMethod, surroundings: Surroundings): string;
  abstract holder(holder: NewHolder, surroundings: Surroundings): string;

  protected className(type: string | Extract<JavaType, { kind: 'class' }>): string {
    const qualifiedName = qualifiedNameOf(type);
    const packageName = typeof type === 'string' ? type.replace(/(^|\.)\p{Lu}.*/u, '') : type.declaration.packageName;
    const [outermost = '', ...nested] = qualifiedName.slice(packageName ? packageName.length + 1 : 0).split('.');
    return [this.namer.nameOf(packageName, outermost), ...nested].filter(Boolean).join('.');
  }

  /** What goes before the name of the method that is called. */
  protected targetOf({ receiver, owner, name }: NewCall): string {
    if (receiver) return `${this.expression(receiver)}.`;
    return !owner || this.namer.importsMember(`${qualifiedNameOf(owner)}.${name}`) ? '' : `${this.type(owner)}.`;
  }

  protected list(expressions: readonly NewExpression[]): string {
    return expressions.map((expression) => this.expression(expression)).join(', ');
  }

  protected annotations(annotations: readonly NewAnnotation[] = []): string[] {
    return annotations.map((annotation) => this.annotation(annotation));
  }
}

export function qualifiedNameOf(type: TypeName): string {
  if (typeof type === 'string') return type;
  return type.kind === 'class' ? type.declaration.qualifiedName : '';
}

export function inAngles(types: readonly string[] = []): string {
  return types.length > 0 ? `<${types.join(', ')}>` : '';
}

/** Braces around members or statements. */
export function block(...parts: readonly string[]): string {
  return parts.length > 0 ? `{\n${parts.join('\n\n').replace(/^(?=.)/gm, '\t')}\n}` : '{}';
}

/** A number or character, which Java and Kotlin write alike. */
export function primitiveLiteral(value: string | number | boolean, primitive: string | undefined): string {
  if (primitive === 'char' && typeof value === 'string')
    return `'${JSON.stringify(value).slice(1, -1).replace("'", "\\'")}'`;
  if (primitive === 'double' && Number.isInteger(value)) return `${value}.0`;
  return JSON.stringify(value) + (primitive === 'long' ? 'L' : primitive === 'float' ? 'f' : '');
}
