import type { Node } from 'web-tree-sitter';
import type { AnnotationSyntax, TypeParameterSyntax, TypeSyntax } from '../declarations';
import { readAnnotation } from './read-declarations';
import { type ParsedSource, childrenOf } from './source';

const PLAIN_NAME = /^[\w$.]+$/;
const NO_ARGUMENTS: readonly TypeSyntax[] = [];

export function readType(source: ParsedSource, node: Node): TypeSyntax {
  const { name: written, nameSpan: span } = source.name(node);
  // Most types are a plain name, which needs no further call into the parser.
  if (PLAIN_NAME.test(written)) return { kind: 'named', span, name: written, args: NO_ARGUMENTS };
  switch (node.type) {
    case 'generic_type': {
      const [base = node, args] = childrenOf(node);
      return {
        ...namedType(source, base),
        span,
        args: childrenOf(args).map((argument) => readType(source, argument)),
      };
    }
    case 'array_type': {
      const [element = node, dimensions] = childrenOf(node);
      return withDimensions(source, readType(source, element), dimensions);
    }
    case 'annotated_type':
      return annotated(readType(source, childrenOf(node).at(-1) as Node), annotationsAmong(source, childrenOf(node)));
    case 'wildcard': {
      const parts = childrenOf(node).filter((part) => !part.type.endsWith('annotation'));
      const bound = parts.at(-1);
      return { kind: 'wildcard', span, bound: bound && readType(source, bound), isSuper: parts[0]?.type === 'super' };
    }
    default:
      return namedType(source, node);
  }
}

function namedType(source: ParsedSource, node: Node): TypeSyntax & { kind: 'named' } {
  const { name, nameSpan: span } = source.name(node);
  const type = { kind: 'named', span, name, args: NO_ARGUMENTS } as const;
  if (PLAIN_NAME.test(name)) return type;
  return annotated({ ...type, name: plainName(source, node) }, annotationsAmong(source, childrenOf(node)));
}

function annotationsAmong(source: ParsedSource, parts: readonly Node[]): AnnotationSyntax[] {
  return parts.filter(({ type }) => type.endsWith('annotation')).map((part) => readAnnotation(source, part));
}

function annotated<Type extends TypeSyntax>(type: Type, annotations: readonly AnnotationSyntax[]): Type {
  return annotations.length > 0 ? { ...type, annotations } : type;
}

/** Adds the `[]` that follow a type or a name. */
export function withDimensions(
  source: ParsedSource,
  element: TypeSyntax,
  dimensions: Node | null | undefined,
): TypeSyntax {
  if (!dimensions) return element;
  const pairs: Node[][] = [[]];
  for (const part of dimensions.children) {
    if (part.type === ']') pairs.push([]);
    else pairs.at(-1)?.push(part);
  }
  // The first pair of brackets is the outermost array.
  return pairs
    .slice(0, -1)
    .reduceRight<TypeSyntax>(
      (inner, parts) =>
        annotated({ kind: 'array', element: inner, span: element.span }, annotationsAmong(source, parts)),
      element,
    );
}

export function readTypeParameters(source: ParsedSource, node: Node): TypeParameterSyntax[] {
  return childrenOf(node).map((parameter) => {
    const [name, bounds] = childrenOf(parameter).filter((part) => !part.type.endsWith('annotation'));
    return { name: source.text(name), bounds: childrenOf(bounds).map((bound) => readType(source, bound)) };
  });
}

/** `Outer<T>.Inner` is `Outer.Inner`. */
function plainName(source: ParsedSource, node: Node): string {
  const parts = childrenOf(node);
  const [first = node, last = node] = [parts[0], parts.at(-1)];
  if (node.type === 'generic_type') return plainName(source, first);
  return node.type === 'scoped_type_identifier'
    ? `${plainName(source, first)}.${source.text(last)}`
    : source.text(node);
}
