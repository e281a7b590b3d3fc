import type { Node } from 'web-tree-sitter';
import {
  type AnnotationSyntax,
  type ClassSyntax,
  type ElementSyntax,
  type FieldSyntax,
  type MethodSyntax,
  type Mutable,
  type ParameterSyntax,
  type TypeSyntax,
  emptyClass,
} from '../declarations';
import { lowerExpression } from './lower-expression';
import { RECORD_HOLDER } from './normalize';
import { readType, readTypeParameters, withDimensions } from './read-types';
import { type ParsedSource, childrenOf } from './source';

const CLASS_KINDS: Readonly<Record<string, ClassSyntax['kind']>> = {
  class_declaration: 'class',
  interface_declaration: 'interface',
  enum_declaration: 'enum',
  record_declaration: 'record',
  annotation_type_declaration: 'annotation',
};

type Modifiers = Pick<ClassSyntax, 'modifiers' | 'annotations'>;

const NO_MODIFIERS: Modifiers = { modifiers: [], annotations: [] };
const NO_ELEMENTS: AnnotationSyntax['elements'] = new Map();

/** Undefined if the node declares no class. */
export function readClass(source: ParsedSource, node: Node): ClassSyntax | undefined {
  const kind = CLASS_KINDS[node.type];
  if (!kind) return undefined;
  const read = emptyClass(kind, source.span(node));
  for (const part of node.namedChildren) {
    const { type } = part;
    if (type === 'modifiers') Object.assign(read, readModifiers(source, part));
    else if (type === 'identifier') Object.assign(read, source.name(part));
    else if (type === 'type_parameters') read.typeParameters = readTypeParameters(source, part);
    else if (type === 'superclass') [read.superclass] = readTypes(source, part);
    else if (type === 'super_interfaces' || type === 'extends_interfaces')
      read.interfaces = readTypes(source, childrenOf(part)[0]);
    else if (type === 'formal_parameters') read.recordComponents = readParameters(source, part);
    else if (type.endsWith('_body')) readMembers(source, part, Object.assign(read, { body: source.span(part) }));
  }
  return read;
}

/** Its supertype stands as the superclass, even where it turns out to be an interface. */
export function readAnonymousClass(source: ParsedSource, supertype: TypeSyntax, body: Node): ClassSyntax {
  const span = source.span(body);
  const read = {
    ...emptyClass('class', { ...span, start: supertype.span.start }),
    nameSpan: supertype.span,
    superclass: supertype,
    body: span,
  };
  readMembers(source, body, read);
  return read;
}

function readMembers(source: ParsedSource, body: Node, owner: Mutable<ClassSyntax>): void {
  for (const member of body.namedChildren) {
    switch (member.type) {
      case 'field_declaration':
      case 'constant_declaration':
        owner.fields.push(...readFields(source, member));
        break;
      case 'method_declaration':
      case 'annotation_type_element_declaration':
        owner.methods.push(readMethod(source, member));
        break;
      case 'constructor_declaration':
        owner.constructors.push(readMethod(source, member));
        break;
      case 'compact_constructor_declaration':
        owner.constructors.push({
          ...readMethod(source, member),
          parameters: owner.recordComponents ?? [],
          isCompact: true,
        });
        break;
      case 'enum_constant':
        owner.fields.push(readEnumConstant(source, member, owner.name));
        break;
      case 'enum_body_declarations':
        readMembers(source, member, owner);
        break;
      case 'static_initializer':
        owner.initializers.push({ isStatic: true, body: source.span(childrenOf(member)[0] ?? member) });
        break;
      case 'block':
        owner.initializers.push({ isStatic: false, body: source.span(member) });
        break;
      default: {
        const nested = readClass(source, member);
        if (nested?.name === RECORD_HOLDER)
          owner.nested.push(
            ...nested.nested.map((held) => ({ ...held, modifiers: nested.modifiers, annotations: nested.annotations })),
          );
        else if (nested) owner.nested.push(nested);
      }
    }
  }
}

function readFields(source: ParsedSource, node: Node): FieldSyntax[] {
  const {
    modifiers,
    rest: [typeNode, ...declarators],
  } = splitModifiers(source, node);
  if (!typeNode) return [];
  const [type, whole] = [readType(source, typeNode), source.span(node)];
  return declarators.flatMap((declarator, index) => {
    const [name, ...more] = childrenOf(declarator);
    const dimensions = more[0]?.type === 'dimensions' ? more.shift() : undefined;
    const named = name && source.name(name);
    return !named
      ? []
      : [
          {
            name: named.name,
            nameSpan: named.nameSpan,
            modifiers: modifiers.modifiers,
            annotations: modifiers.annotations,
            span: index === 0 ? whole : source.span(declarator),
            type: withDimensions(source, type, dimensions),
            initializer: more[0] && source.span(more[0]),
          },
        ];
  });
}

function readEnumConstant(source: ParsedSource, node: Node, enumName: string): FieldSyntax {
  const {
    modifiers: { annotations },
    rest: [name = node],
  } = splitModifiers(source, node);
  const [span, named] = [source.span(node), source.name(name)];
  return {
    ...named,
    span,
    annotations,
    modifiers: ['public', 'static', 'final'],
    isEnumConstant: true,
    type: { kind: 'named', name: enumName, args: [], span: named.nameSpan },
    initializer: { ...span, start: named.nameSpan.end },
  };
}

function readMethod(source: ParsedSource, node: Node): MethodSyntax {
  const span = source.span(node);
  const read: Mutable<MethodSyntax> = {
    span,
    name: '',
    nameSpan: span,
    modifiers: [],
    annotations: [],
    typeParameters: [],
    parameters: [],
  };
  for (const part of childrenOf(node)) {
    const { type } = part;
    if (type === 'modifiers') Object.assign(read, readModifiers(source, part));
    else if (type === 'type_parameters') read.typeParameters = readTypeParameters(source, part);
    else if (type === 'formal_parameters') read.parameters = readParameters(source, part);
    else if (type === 'block' || type === 'constructor_body') read.body = source.span(part);
    else if (type === 'throws') read.throws = readTypes(source, part);
    else if (type === 'dimensions') read.returnType &&= withDimensions(source, read.returnType, part);
    else if (read.name) read.defaultValue = type === 'ERROR' ? undefined : readElement(source, part);
    else if (type === 'identifier') Object.assign(read, source.name(part));
    else if (type.endsWith('annotation')) read.annotations = [...read.annotations, readAnnotation(source, part)];
    else read.returnType = readType(source, part);
  }
  return read;
}

function readParameters(source: ParsedSource, list: Node): ParameterSyntax[] {
  return childrenOf(list).flatMap((node): ParameterSyntax[] => {
    const isVariadic = node.type === 'spread_parameter';
    if (!isVariadic && node.type !== 'formal_parameter') return [];
    const {
      modifiers,
      rest: [typeNode, name, dimensions],
    } = splitModifiers(source, node);
    if (!typeNode || !name) return [];
    const written = withDimensions(source, readType(source, typeNode), dimensions);
    const type: TypeSyntax = isVariadic ? { kind: 'array', element: written, span: written.span } : written;
    const named = source.name(name);
    const { modifiers: keywords, annotations } = modifiers;
    return [
      {
        name: named.name,
        nameSpan: named.nameSpan,
        span: source.span(node),
        modifiers: keywords,
        annotations,
        isVariadic,
        type,
      },
    ];
  });
}

function readTypes(source: ParsedSource, list: Node | undefined): TypeSyntax[] {
  return childrenOf(list).map((type) => readType(source, type));
}

function splitModifiers(source: ParsedSource, node: Node): { modifiers: Modifiers; rest: Node[] } {
  const parts = childrenOf(node);
  return parts[0]?.type === 'modifiers'
    ? { modifiers: readModifiers(source, parts[0]), rest: parts.slice(1) }
    : { modifiers: NO_MODIFIERS, rest: parts };
}

function readModifiers(source: ParsedSource, node: Node): Modifiers {
  const text = source.text(node);
  if (!text.includes('@')) return { modifiers: text.split(/\s+/), annotations: NO_MODIFIERS.annotations };
  const modifiers: string[] = [];
  const annotations: AnnotationSyntax[] = [];
  for (const part of node.children) {
    const { type } = part;
    if (type.endsWith('annotation')) annotations.push(readAnnotation(source, part));
    else modifiers.push(type);
  }
  return { modifiers, annotations };
}

export function readAnnotation(source: ParsedSource, node: Node): AnnotationSyntax {
  const [name, args] = childrenOf(node);
  if (!args) return { name: source.text(name).replace(/\s/g, ''), span: source.span(node), elements: NO_ELEMENTS };
  const elements = new Map<string, ElementSyntax>();
  for (const argument of childrenOf(args)) {
    const [key, value = argument] = argument.type === 'element_value_pair' ? childrenOf(argument) : [];
    elements.set(key ? source.text(key) : 'value', readElement(source, value));
  }
  return { name: source.text(name).replace(/\s/g, ''), span: source.span(node), elements };
}

function readElement(source: ParsedSource, node: Node): ElementSyntax {
  const span = source.span(node);
  switch (node.type) {
    case 'annotation':
    case 'marker_annotation':
      return { kind: 'annotation', span, annotation: readAnnotation(source, node) };
    case 'element_value_array_initializer':
      return { kind: 'array', span, items: childrenOf(node).map((item) => readElement(source, item)) };
    case 'class_literal':
      return { kind: 'class', span, type: readType(source, childrenOf(node)[0] ?? node) };
    default:
      return { kind: 'expression', span, expression: lowerExpression(source, node) };
  }
}
