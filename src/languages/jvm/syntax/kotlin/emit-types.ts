import { NONE } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import type { AnnotationSyntax, ElementSyntax, ImportSyntax, TypeParameterSyntax, TypeSyntax } from '../declarations';
import type { KotlinLayout } from './layout';
import { Lowering } from './lower-statements';
import type { AnnotationNode, Argument, Node, TypeArgument, TypeNode, TypeParameter } from './tree';

/** What all that is emitted from one file needs. */
export interface Unit {
  readonly layout: KotlinLayout;
  readonly imports: readonly ImportSyntax[];
}

export function namedType(name: string, span: Span, ...args: TypeSyntax[]): TypeSyntax {
  return { kind: 'named', name, args, span };
}

/** A name that starts with an import's alias is written out, so that nothing else need know of aliases. */
export function withoutAlias({ imports }: Pick<Unit, 'imports'>, name: string): string {
  const aliased = imports.find(({ alias }) => alias !== undefined && `${name}.`.startsWith(`${alias}.`));
  return aliased ? aliased.name + name.slice(aliased.alias?.length) : name;
}

/** Kotlin's own names, such as `Int` and `List`, are mapped when they are resolved, since a file may mean others by them. */
export function emitType(unit: Unit, node: TypeNode): TypeSyntax {
  const span = unit.layout.spanOf(node);
  const annotations =
    node.annotations.length > 0 ? node.annotations.map((one) => emitAnnotation(unit, one)) : undefined;
  const { isNullable } = node;
  if (node.kind === 'named')
    return {
      kind: 'named',
      span,
      annotations,
      isNullable,
      name: withoutAlias(unit, node.name),
      args: node.args.map((one) => emitArgument(unit, one)),
    };
  const inputs = [...(node.receiver ? [node.receiver] : []), ...node.parameters].map((one) => emitType(unit, one));
  const result = emitType(unit, node.result);
  const args = node.isSuspend
    ? [...inputs, namedType('kotlin.coroutines.Continuation', span, result), namedType('java.lang.Object', span)]
    : [...inputs, result];
  return {
    kind: 'named',
    span,
    annotations,
    isNullable,
    name: `kotlin.jvm.functions.Function${args.length - 1}`,
    args,
    hasReceiver: !!node.receiver,
  };
}

export function emitArgument(unit: Unit, argument: TypeArgument): TypeSyntax {
  const bound = argument.type && emitType(unit, argument.type);
  if (bound && !argument.variance) return bound;
  return { kind: 'wildcard', span: unit.layout.spanOf(argument), bound, isSuper: argument.variance === 'in' };
}

export function emitTypeParameters(unit: Unit, parameters: readonly TypeParameter[]): TypeParameterSyntax[] {
  return parameters.map(({ name, variance, bounds }) => ({
    name,
    variance,
    bounds: bounds.map((bound) => emitType(unit, bound)),
  }));
}

export function emitAnnotation(unit: Unit, node: Omit<AnnotationNode, 'target'>): AnnotationSyntax {
  const span = unit.layout.spanOf(node);
  const elements = new Map<string, ElementSyntax>();
  const positional = emitItems(
    unit,
    node.args.filter(({ name }) => name === undefined),
  );
  const [first] = positional;
  if (first) elements.set('value', positional.length === 1 ? first : { kind: 'array', span, items: positional });
  for (const { name, value } of node.args) if (name !== undefined) elements.set(name, emitElement(unit, value));
  return { name: withoutAlias(unit, node.name), span, elements, positional: first && positional };
}

/** One that the compiler adds. */
export function madeUpAnnotation(name: string, span: Span, value?: ElementSyntax): AnnotationSyntax {
  return { name, span, elements: new Map(value ? [['value', value]] : NONE) };
}

function emitItems(unit: Unit, args: readonly Argument[]): ElementSyntax[] {
  return args.flatMap(({ value, isSpread }) => {
    const element = emitElement(unit, value);
    return isSpread && element.kind === 'array' ? element.items : [element];
  });
}

export function emitElement(unit: Unit, node: Node): ElementSyntax {
  const span = unit.layout.spanOf(node);
  if (node.kind === 'list') return { kind: 'array', span, items: node.parts.map((part) => emitElement(unit, part)) };
  const literal = node.kind === 'reference' && node.name === 'class' ? node.target : undefined;
  const className = literal && pathOf(literal);
  if (literal && className)
    return { kind: 'class', span, type: namedType(withoutAlias(unit, className), unit.layout.spanOf(literal)) };
  const callee = node.kind === 'call' ? pathOf(node.callee) : undefined;
  if (node.kind === 'call' && callee) {
    if (/^(arrayOf|emptyArray|[a-z]+ArrayOf)$/.test(callee))
      return { kind: 'array', span, items: emitItems(unit, node.args) };
    if (/(^|\.)\p{Lu}[^.]*$/u.test(callee))
      return { kind: 'annotation', span, annotation: emitAnnotation(unit, { ...node, name: callee }) };
  }
  return { kind: 'expression', span, expression: new Lowering(unit).expression(node) };
}

/** The dotted name that an expression is, if it is one. */
export function pathOf(node: Node): string | undefined {
  if (node.kind === 'name') return node.name;
  const start = node.kind === 'member' && !node.isSafe ? pathOf(node.target) : undefined;
  return start && node.kind === 'member' ? `${start}.${node.name}` : undefined;
}
