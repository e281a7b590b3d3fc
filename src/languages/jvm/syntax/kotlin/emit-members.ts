import { extended, trimmed } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import type { AnnotationSyntax, FieldSyntax, MethodSyntax, ParameterSyntax, TypeSyntax } from '../declarations';
import { type Unit, emitAnnotation, emitType, emitTypeParameters, madeUpAnnotation, namedType } from './emit-types';
import { CONTINUATION, DELEGATE, OPENABLE, RECEIVER, getterName, setterName } from './jvm-names';
import type { Stretch } from './tokens';
import type { AnnotationNode, FunctionNode, Modifiers, Named, ParameterNode, PropertyNode } from './tree';

/** What a member is declared in. */
export interface Holder {
  readonly name: string;
  readonly isInterface: boolean;
}

const ON_EVERY_PART = 'all';

export function annotationNamed(
  { annotations }: Pick<Modifiers, 'annotations'>,
  name: string,
): AnnotationNode | undefined {
  return annotations.find((one) => one.name === name || one.name === `kotlin.jvm.${name}`);
}

/** What a `@JvmName` among some annotations says. */
export function jvmNameIn(annotations: readonly AnnotationNode[]): string | undefined {
  const value = annotationNamed({ annotations }, 'JvmName')?.args[0]?.value;
  return value?.kind === 'literal' ? String(value.value) : undefined;
}

function suppressionOn(node: Modifiers): boolean | undefined {
  const annotation = annotationNamed(node, 'JvmSuppressWildcards');
  const value = annotation?.args[0]?.value;
  return annotation && (value?.kind !== 'literal' || value.value !== false);
}

/** `internal` is public on the JVM. */
export function withVisibility(keywords: readonly string[], otherwise = 'public'): string[] {
  const isWritten = ['public', 'protected', 'private'].some((one) => keywords.includes(one));
  return isWritten ? [...keywords] : [...keywords, keywords.includes('internal') ? 'public' : otherwise];
}

function methodModifiers(keywords: readonly string[], hasBody: boolean, holder: Holder): string[] {
  const modifiers = withVisibility(keywords);
  if (holder.isInterface) return trimmed([...modifiers, hasBody ? 'default' : 'abstract']);
  const isOpen = ['open', 'abstract', 'override', 'final'].some((one) => keywords.includes(one));
  return trimmed(isOpen ? modifiers : [...modifiers, 'final', OPENABLE]);
}

function placeOf({ layout }: Unit, node: Named): { span: Span; nameSpan: Span } {
  return { span: layout.spanOf(node), nameSpan: layout.spanAt(node.nameAt) };
}

/** The compiler marks what may be null, though not for reflection to see. */
function annotationsOf(unit: Unit, nodes: readonly AnnotationNode[], type?: TypeSyntax): AnnotationSyntax[] {
  const written = nodes.map((node) => emitAnnotation(unit, node));
  return type?.isNullable ? [...written, madeUpAnnotation('org.jetbrains.annotations.Nullable', type.span)] : written;
}

function aimedAt({ annotations }: Modifiers, ...targets: (string | undefined)[]): AnnotationNode[] {
  return annotations.filter(({ target }) => targets.includes(target));
}

/** Those with a use-site target, or with none, for a part on which they land only if their class allows it. */
function placed(
  unit: Unit,
  node: Modifiers,
  target: string | undefined,
  placement: AnnotationSyntax['placement'],
): AnnotationSyntax[] {
  return aimedAt(node, target).map((one) => ({ ...emitAnnotation(unit, one), placement }));
}

function inferredType({ layout }: Unit, node: Named, code: Stretch | undefined): TypeSyntax {
  const type = namedType('java.lang.Object', layout.spanAt(node.nameAt));
  return code ? extended(type, { inferredFrom: layout.spanOf(code) }) : type;
}

export function typeOfParameter(unit: Unit, node: ParameterNode): TypeSyntax {
  const written = node.type ? emitType(unit, node.type) : inferredType(unit, node, undefined);
  if (!node.keywords.includes('vararg')) return written;
  return { kind: 'array', span: written.span, element: written };
}

function emitParameter(unit: Unit, node: ParameterNode, isLast: boolean): ParameterSyntax {
  const type = typeOfParameter(unit, node);
  const isProperty = node.keywords.includes('val') || node.keywords.includes('var');
  const isVararg = node.keywords.includes('vararg');
  return {
    name: node.name,
    ...placeOf(unit, node),
    modifiers: isVararg ? ['vararg'] : [],
    annotations: [
      ...placed(unit, node, undefined, isProperty ? 'parameter' : undefined),
      ...placed(unit, node, ON_EVERY_PART, 'parameter'),
      ...annotationsOf(unit, aimedAt(node, 'param'), type),
    ],
    type: extended(type, { position: 'parameter', suppressesWildcards: suppressionOn(node) }),
    isVariadic: isVararg && isLast,
    defaultValue: node.fallback && unit.layout.spanOf(node.fallback),
  };
}

function madeUpParameter(name: string, type: TypeSyntax, annotations: AnnotationSyntax[] = []): ParameterSyntax {
  const { span } = type;
  return { name, span, nameSpan: span, modifiers: [], annotations, type: extended(type, { position: 'parameter' }) };
}

function receiverOf(unit: Unit, { receiver }: FunctionNode | PropertyNode): ParameterSyntax[] {
  if (!receiver) return [];
  const annotations = receiver.annotations.filter(({ target }) => target === 'receiver');
  return [madeUpParameter(RECEIVER, emitType(unit, receiver), annotationsOf(unit, annotations))];
}

function resultOf(unit: Unit, node: FunctionNode): TypeSyntax {
  const { layout } = unit;
  const { result, body } = node;
  if (!result && body && layout.tokens.text(body.from) === '=') return inferredType(unit, node, body);
  if (result && (result.kind !== 'named' || result.name !== 'Unit' || result.isNullable)) return emitType(unit, result);
  return namedType('void', layout.spanAt(node.nameAt));
}

export function emitFunction(unit: Unit, node: FunctionNode, holder: Holder): MethodSyntax[] {
  const result = resultOf(unit, node);
  const isSuspend = node.keywords.includes('suspend');
  const jvmName = jvmNameIn(node.annotations);
  const method: MethodSyntax = {
    name: jvmName ?? node.name,
    kotlinName: jvmName && node.name,
    ...placeOf(unit, node),
    modifiers: methodModifiers(node.keywords, node.body !== undefined, holder),
    annotations: annotationsOf(unit, node.annotations, result),
    typeParameters: emitTypeParameters(unit, node.typeParameters),
    parameters: trimmed([
      ...(node.contexts ?? []).map((one) => ({ ...emitParameter(unit, one, false), modifiers: ['context'] })),
      ...receiverOf(unit, node),
      ...node.parameters.map((one, at) => emitParameter(unit, one, !isSuspend && at === node.parameters.length - 1)),
      ...(isSuspend
        ? [madeUpParameter(CONTINUATION, namedType('kotlin.coroutines.Continuation', result.span, result))]
        : []),
    ]),
    returnType: isSuspend ? namedType('java.lang.Object', result.span) : extended(result, { position: 'result' }),
    body: node.body && unit.layout.spanOf(node.body),
  };
  return [method, ...(annotationNamed(node, 'JvmOverloads') ? overloadsOf(method) : [])];
}

/** `superCall` is given for a primary constructor, which has no other code. */
export function emitConstructor(
  unit: Unit,
  node: FunctionNode,
  name: string,
  visibility: string,
  primary?: { readonly superCall?: Stretch },
): MethodSyntax[] {
  const code = primary ? primary.superCall : node.body;
  const constructor: MethodSyntax = {
    name,
    ...placeOf(unit, node),
    modifiers: trimmed([...withVisibility(node.keywords, visibility), ...(primary ? ['primary'] : [])]),
    annotations: annotationsOf(unit, node.annotations),
    typeParameters: [],
    parameters: node.parameters.map((one, at) => emitParameter(unit, one, at === node.parameters.length - 1)),
    body: code && unit.layout.spanOf(code),
  };
  if (annotationNamed(node, 'JvmOverloads')) return [constructor, ...overloadsOf(constructor)];
  const needsNothing =
    primary && !constructor.modifiers.includes('private') && node.parameters.every(({ fallback }) => fallback);
  return [constructor, ...(needsNothing ? overloadsOf(constructor).slice(-1) : [])];
}

/** One for each parameter with a default, without it and those with defaults after it. */
function overloadsOf(full: MethodSyntax): MethodSyntax[] {
  const optional = full.parameters.filter(({ defaultValue }) => defaultValue).reverse();
  return optional.map((_, last) => ({
    ...full,
    modifiers: [...full.modifiers.filter((one) => one !== 'primary'), ...(full.returnType ? ['final'] : [])],
    parameters: full.parameters
      .filter((one) => !optional.slice(0, last + 1).includes(one))
      .map((one) => ({ ...one, defaultValue: undefined })),
    overloadOf: full,
  }));
}

/** A `val` or `var` among a primary constructor's parameters. */
export function emitParameterProperty(unit: Unit, node: ParameterNode, holder: Holder): PropertyParts {
  const property = extended(node, { kind: 'property', typeParameters: [] });
  return partsOf(unit, property, typeOfParameter(unit, node), holder, true);
}

export function emitProperty(unit: Unit, node: PropertyNode, holder: Holder): PropertyParts {
  const written = node.type ?? node.getter?.result;
  const type = written ? emitType(unit, written) : inferredType(unit, node, node.initializer ?? node.getter?.body);
  return partsOf(unit, node, extended(type, { suppressesWildcards: suppressionOn(node) }), holder, false);
}

export interface PropertyParts {
  readonly field?: FieldSyntax;
  readonly accessors: readonly MethodSyntax[];
}

function partsOf(
  unit: Unit,
  node: PropertyNode,
  type: TypeSyntax,
  holder: Holder,
  isParameter: boolean,
): PropertyParts {
  const { tokens } = unit.layout;
  const { keywords, initializer, getter, setter } = node;
  const isVariable = keywords.includes('var');
  const isDelegated = initializer !== undefined && tokens.text(initializer.from) === 'by';
  const isStored = (accessor: FunctionNode | undefined): boolean =>
    !accessor?.body || tokens.has(accessor.body, 'field');
  const hasField =
    isDelegated ||
    (!holder.isInterface && !keywords.includes('abstract') && (isStored(getter) || (isVariable && isStored(setter))));
  const isBare = keywords.includes('const') || annotationNamed(node, 'JvmField') !== undefined;
  const needs = (accessor: FunctionNode | undefined): boolean =>
    !isBare && (!keywords.includes('private') || isDelegated || accessor?.body !== undefined);
  const accessors = [
    ...(needs(getter) ? [emitAccessor(unit, node, type, holder, 'get')] : []),
    ...(isVariable && needs(setter) && !(setter?.keywords.includes('private') && !setter.body && !isDelegated)
      ? [emitAccessor(unit, node, type, holder, 'set')]
      : []),
  ];
  if (!hasField) return { accessors };
  const common = { initializer: initializer && unit.layout.spanOf(initializer), ...placeOf(unit, node) };
  const untargeted = placed(unit, node, undefined, isParameter ? 'field-of-parameter' : 'field');
  const onProperty = placed(unit, node, 'property', 'property');
  if (isDelegated) {
    const field: FieldSyntax = {
      name: node.name + DELEGATE,
      ...common,
      modifiers: ['private', 'final'],
      annotations: [...annotationsOf(unit, aimedAt(node, 'delegate')), ...onProperty],
      type: namedType('kotlin.Lazy', type.span, type),
    };
    return { field, accessors };
  }
  const isExposed = isBare || keywords.includes('lateinit');
  const field: FieldSyntax = {
    name: node.name,
    ...common,
    modifiers: trimmed([
      ...(isExposed ? withVisibility(setter?.keywords.length ? setter.keywords : keywords) : ['private']),
      ...(isVariable ? [] : ['final']),
      ...(isParameter ? ['parameter'] : []),
    ]),
    annotations: [...untargeted, ...onProperty, ...annotationsOf(unit, aimedAt(node, 'field', ON_EVERY_PART), type)],
    type: extended(type, { position: isVariable ? 'parameter' : 'result' }),
  };
  return { field, accessors };
}

function emitAccessor(
  unit: Unit,
  node: PropertyNode,
  type: TypeSyntax,
  holder: Holder,
  kind: 'get' | 'set',
): MethodSyntax {
  const written = kind === 'get' ? node.getter : node.setter;
  const annotations = [
    ...aimedAt(node, kind),
    ...(written?.annotations ?? []),
    ...aimedAt(node, undefined).filter((one) => one === annotationNamed(node, 'JvmStatic')),
  ];
  const isNarrowed = written?.keywords.some((one) => ['private', 'protected'].includes(one));
  const keywords = [
    ...node.keywords.filter((one) => !isNarrowed || !['public', 'protected'].includes(one)),
    ...(written?.keywords ?? []),
  ];
  const [own] = written?.parameters ?? [];
  const place = placeOf(unit, node);
  const value: ParameterSyntax = {
    ...madeUpParameter(
      own?.name ?? node.name,
      extended(type, { suppressesWildcards: undefined }),
      annotationsOf(unit, [...aimedAt(node, 'setparam', ON_EVERY_PART), ...(own?.annotations ?? [])], type),
    ),
    ...place,
  };
  return {
    name: jvmNameIn(annotations) ?? (kind === 'get' ? getterName : setterName)(node.name),
    accessorOf: { property: node.name, kind },
    ...place,
    modifiers: methodModifiers(keywords, written?.body !== undefined, holder),
    annotations:
      kind === 'get'
        ? [...annotationsOf(unit, annotations, type), ...placed(unit, node, ON_EVERY_PART, 'getter')]
        : annotationsOf(unit, annotations),
    typeParameters: emitTypeParameters(unit, node.typeParameters),
    parameters: [...receiverOf(unit, node), ...(kind === 'set' ? [value] : [])],
    returnType: kind === 'get' ? extended(type, { position: 'result' }) : namedType('void', place.nameSpan),
    body: written?.body && unit.layout.spanOf(written.body),
  };
}
