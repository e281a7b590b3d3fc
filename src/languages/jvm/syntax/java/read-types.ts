import type { Node } from 'web-tree-sitter';
import type { TypeParameterSyntax, TypeSyntax } from './declarations';
import { type ParsedSource, childrenOf } from './source';

const PLAIN_NAME = /^[\w$.]+$/;
const NO_ARGUMENTS: readonly TypeSyntax[] = [];

export function readType(source: ParsedSource, node: Node): TypeSyntax {
  const { name: written, nameSpan: span } = source.name(node);
  // Most types are a plain name, which needs no further call into the parser.
  if (PLAIN_NAME.test(written)) return { kind: 'named', span, name: written, args: NO_ARGUMENTS };
  switch (node.type) {
    case 'generic_type': {
      const [base, args] = childrenOf(node);
      return {
        kind: 'named',
        span,
        name: plainName(source.text(base)),
        args: childrenOf(args).map((argument) => readType(source, argument)),
      };
    }
    case 'array_type': {
      const [element = node, dimensions] = childrenOf(node);
      return withDimensions(source, readType(source, element), dimensions);
    }
    case 'annotated_type':
      return readType(source, childrenOf(node).at(-1) as Node);
    case 'wildcard': {
      const parts = childrenOf(node).filter((part) => !part.type.endsWith('annotation'));
      const bound = parts.at(-1);
      return { kind: 'wildcard', span, bound: bound && readType(source, bound), isSuper: parts[0]?.type === 'super' };
    }
    default:
      return { kind: 'named', span, name: plainName(written), args: NO_ARGUMENTS };
  }
}

/** Adds the `[]` that follow a type or a name. */
export function withDimensions(
  source: ParsedSource,
  element: TypeSyntax,
  dimensions: Node | null | undefined,
): TypeSyntax {
  if (!dimensions) return element;
  const brackets = source.text(dimensions).split('[').slice(1);
  return brackets.reduce<TypeSyntax>((inner) => ({ kind: 'array', element: inner, span: element.span }), element);
}

export function readTypeParameters(source: ParsedSource, node: Node): TypeParameterSyntax[] {
  return childrenOf(node).map((parameter) => {
    const [name, bounds] = childrenOf(parameter).filter((part) => !part.type.endsWith('annotation'));
    return { name: source.text(name), bounds: childrenOf(bounds).map((bound) => readType(source, bound)) };
  });
}

/** `Outer<T>.Inner` is `Outer.Inner`. */
function plainName(written: string): string {
  return /[\s<]/.test(written) ? written.replace(/<.*>|@[\w.]+|\s/gs, '') : written;
}
