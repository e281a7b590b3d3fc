import {
  CodeWriter,
  type Surroundings,
  block,
  inAngles,
  primitiveLiteral,
  qualifiedNameOf,
} from '../../../editing/code-writer';
import type {
  NewAnnotation,
  NewCall,
  NewExpression,
  NewHolder,
  NewMethod,
  NewVariable,
  TypeName,
} from '../../../editing/new-code';
import { type ClassType, type JavaType, boxed, classOf, isClass } from '../../../types';

/** The compiler puts wildcards into the type arguments of a `parameter`, and not into those of a `result`. */
export type Position = 'parameter' | 'result';

const VALUE_TYPES = ['String', 'Boolean', 'Byte', 'Short', 'Long', 'Float', 'Double'];
const COVARIANT = ['java.util.List', 'java.util.Set', 'java.util.Collection', 'java.util.Map', 'java.lang.Iterable'];
const FINAL_TYPES: ReadonlyMap<string, string> = new Map([
  ...VALUE_TYPES.map((name) => [`java.lang.${name}`, `kotlin.${name}`] as const),
  ['java.lang.Integer', 'kotlin.Int'],
  ['java.lang.Character', 'kotlin.Char'],
]);
const OWN_TYPES: ReadonlyMap<string, string> = new Map([
  ...FINAL_TYPES,
  ...COVARIANT.map((name) => [name, name.replace(/.*\./, 'kotlin.collections.')] as const),
  ['java.lang.Object', 'kotlin.Any'],
  ...['Number', 'CharSequence', 'Comparable', 'Throwable'].map(
    (name) => [`java.lang.${name}`, `kotlin.${name}`] as const,
  ),
]);
const KEYWORDS = new Set(
  'as break class continue do else false for fun if in interface is null object package return super this throw true try typealias typeof val var when while'.split(
    ' ',
  ),
);

export function escaped(word: string): string {
  return KEYWORDS.has(word) ? `\`${word}\`` : word;
}

export class KotlinWriter extends CodeWriter {
  /** Written so that the compiler makes just this type of it. */
  type(type: TypeName, position: Position = 'result'): string {
    if (typeof type === 'string') return this.className(OWN_TYPES.get(type) ?? type);
    switch (type.kind) {
      case 'class': {
        const args = type.args.map((argument, index) => this.argument(argument, isCovariant(type, index), position));
        return this.className(OWN_TYPES.get(qualifiedNameOf(type)) ?? type) + inAngles(args);
      }
      case 'primitive':
        return this.type(type.box);
      case 'array':
        return type.element.kind === 'primitive'
          ? `${this.type(type.element)}Array`
          : `Array<${this.type(type.element, position)}>`;
      case 'wildcard':
        return this.argument(type, false, position);
      case 'variable':
        return type.name;
    }
  }

  expression(expression: NewExpression): string {
    switch (expression.kind) {
      case 'constant': {
        const written = primitiveLiteral(expression.value, expression.primitive);
        return written.replace(/\$(?=[{\p{L}_`])/gu, '\\$');
      }
      case 'variable':
        return expression.packageName
          ? this.namer.nameOf(expression.packageName, expression.name)
          : escaped(expression.name);
      case 'static-field': {
        const { owner, name } = expression;
        const isObject = name === 'INSTANCE' && typeof owner === 'object' && classOf(owner)?.has('object');
        return this.type(owner) + (isObject ? '' : `.${escaped(name)}`);
      }
      case 'class':
        return `${this.type(expression.type)}::class${expression.isKotlinClass ? '' : '.java'}`;
      case 'constructor-reference':
        return this.type(expression.type).replace(/^(?:(.*)\.)?/, '$1::');
      case 'new':
        return `${this.type(expression.type)}(${this.list(expression.args)})`;
      case 'anonymous': {
        const args = inAngles(expression.typeArguments?.map((type) => this.type(type, 'parameter')));
        return `object : ${this.type(expression.type)}${args}${expression.isInterface ? '' : '()'} {}`;
      }
      case 'call':
        return this.call(expression);
      case 'lambda': {
        const { type, parameters, body } = expression;
        const header = parameters.length > 0 ? `${parameters.join(', ')} -> ` : '';
        return `${type ? `${this.type(type)} ` : ''}{ ${header}${this.expression(body)} }`;
      }
      default:
        return expression.kind === 'annotation' ? this.annotation(expression) : this.attribute(expression);
    }
  }

  statement(expression: NewExpression): string {
    return this.expression(expression);
  }

  /** The `value` of an annotation of Java takes any number of arguments. */
  annotation({ type, attributes: { value, ...others } }: NewAnnotation): string {
    const isOwn = typeof type === 'object' && classOf(type)?.isInWorkspace;
    const leading =
      value?.kind !== 'array'
        ? [value && this.attribute(value)]
        : isOwn
          ? [`value = ${this.attribute(value)}`]
          : value.items.map((item) => this.attribute(item));
    const written = [
      ...leading.filter((one) => one !== undefined),
      ...Object.entries(others).map(([name, other]) => `${escaped(name)} = ${this.attribute(other)}`),
    ];
    return `@${this.type(type)}${written.length > 0 ? `(${written.join(', ')})` : ''}`;
  }

  attribute(value: NewExpression): string {
    switch (value.kind) {
      case 'class':
        return this.expression({ ...value, isKotlinClass: true });
      case 'array':
        return `[${value.items.map((item) => this.attribute(item)).join(', ')}]`;
      case 'annotation':
        return this.annotation(value)
          .slice(1)
          .replace(/(?<!\))$/, '()');
      default:
        return this.expression(value);
    }
  }

  field({ annotations, type, name }: NewVariable): string {
    return [...this.annotations(annotations), `private lateinit var ${escaped(name)}: ${this.type(type)}`].join('\n');
  }

  method(method: NewMethod, { isInterface, isOpen, isInternal }: Surroundings): string {
    const { name, parameters = [], returns, result, statement, overrides } = method;
    const modifiers = [
      isInternal && 'internal',
      overrides ? 'override' : result || statement ? isOpen && 'open' : !isInterface && 'abstract',
    ].filter(Boolean);
    const signature = `fun ${escaped(name)}(${parameters.map((one) => this.parameter(one)).join(', ')})`;
    const body = result ? ` = ${this.expression(result)}` : statement ? ` ${block(this.statement(statement))}` : '';
    return [
      ...this.annotations(method.annotations),
      ...(method.isJvmStatic ? ['@JvmStatic'] : []),
      [...modifiers, signature].join(' ') + (returns ? `: ${this.type(returns)}` : '') + body,
    ].join('\n');
  }

  /** An interface has no internal members, so an abstract class holds those. */
  holder({ annotations, name, methods, isClass }: NewHolder, { isInternal }: Surroundings): string {
    const isObject = methods.length > 0 && methods.every(({ isStatic }) => isStatic);
    const isInterface = !isObject && !isInternal && !isClass;
    const members = methods.map((method) => this.method(method, { isInterface, isInternal }));
    const keyword = isObject ? 'object' : isInterface ? 'interface' : isClass ? 'class' : 'abstract class';
    const body = members.length > 0 ? ` ${block(...members)}` : '';
    return [...this.annotations(annotations), `${keyword} ${name}${body}`].join('\n');
  }

  private call(call: NewCall): string {
    const { name, packageName, args, typeArguments } = call;
    const callee = packageName ? this.namer.nameOf(packageName, name) : escaped(name);
    const last = args.at(-1);
    const trailing = last?.kind === 'lambda' && !last.type ? last : undefined;
    const inParentheses = trailing ? args.slice(0, -1) : args;
    return (
      this.targetOf(call) +
      callee +
      inAngles(typeArguments?.map((type) => this.type(type))) +
      (trailing && inParentheses.length === 0 ? '' : `(${this.list(inParentheses)})`) +
      (trailing ? ` ${this.expression(trailing)}` : '')
    );
  }

  private parameter({ annotations, type, name }: NewVariable): string {
    return [...this.annotations(annotations), `${escaped(name)}: ${this.type(type, 'parameter')}`].join(' ');
  }

  private argument(type: JavaType, isOut: boolean, position: Position): string {
    const getsWildcard = (bound: JavaType): boolean => isOut && position === 'parameter' && !isFinal(bound);
    if (type.kind !== 'wildcard')
      return (
        (getsWildcard(type) ? '@JvmSuppressWildcards ' : '') + this.type(type, getsWildcard(type) ? 'result' : position)
      );
    const { bound, isSuper } = type;
    if (!bound || (!isSuper && isClass(bound, 'java.lang.Object'))) return '*';
    const mark = isSuper ? 'in ' : !isOut ? 'out ' : getsWildcard(bound) ? '' : '@JvmWildcard ';
    return mark + this.type(bound, position);
  }
}

function isCovariant({ declaration, args }: ClassType, index: number): boolean {
  if (declaration.is(...COVARIANT)) return index === args.length - 1;
  return declaration.syntax?.typeParameters[index]?.variance === 'out';
}

function isFinal(type: JavaType): boolean {
  const declaration = classOf(boxed(type));
  if (!declaration) return false;
  return FINAL_TYPES.has(declaration.qualifiedName) || declaration.has('final') || declaration.kind === 'record';
}
