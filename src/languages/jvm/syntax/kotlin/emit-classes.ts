import { trimmed } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import { nameOf } from '../../../../workspace/paths';
import {
  type AnnotationSyntax,
  type ClassSyntax,
  type DeclarationSyntax,
  type ElementSyntax,
  type FileSyntax,
  type MethodSyntax,
  type Mutable,
  type TypeSyntax,
  emptyClass,
} from '../declarations';
import { Cursor } from './cursor';
import {
  type Holder,
  type PropertyParts,
  annotationNamed,
  emitConstructor,
  emitFunction,
  emitParameterProperty,
  emitProperty,
  jvmNameIn,
  typeOfParameter,
  withVisibility,
} from './emit-members';
import {
  type Unit,
  emitAnnotation,
  emitElement,
  emitType,
  emitTypeParameters,
  madeUpAnnotation,
  namedType,
  pathOf,
} from './emit-types';
import { INTERFACE_DELEGATE, OPENABLE } from './jvm-names';
import { parseExpression } from './parse-expressions';
import type { ClassNode, Declaration, FileNode, FunctionNode, Supertype } from './tree';

/** Kotlin's declarations, as the classes and members that its compiler makes of them. */

type Draft = Mutable<ClassSyntax>;

/** An `expect` declaration leaves nothing in a class file; its `actual` one does. */
export function isEmitted(declaration: Declaration): boolean {
  return declaration.kind === 'initializer' || !declaration.keywords.includes('expect');
}

export function isClassNode(declaration: Declaration): declaration is ClassNode {
  return declaration.kind === 'class' || declaration.kind === 'interface' || declaration.kind === 'object';
}

/** Of the class that holds a file's top-level functions and properties, if it has any. */
export function facadeNameOf(path: string, { annotations, declarations }: FileNode): string | undefined {
  if (!declarations.some((one) => (one.kind === 'function' || one.kind === 'property') && isEmitted(one)))
    return undefined;
  const stem = nameOf(path)
    .slice(0, -'.kt'.length)
    .replace(/[^\p{L}\p{N}_$]/gu, '_')
    .replace(/^\d/, '_$&');
  return jvmNameIn(annotations) ?? `${stem.charAt(0).toUpperCase()}${stem.slice(1)}Kt`;
}

export function emitFile(unit: Unit, file: FileNode): Pick<FileSyntax, 'classes' | 'typeAliases'> {
  const { layout } = unit;
  const declarations = file.declarations.filter(isEmitted);
  const classes = declarations.filter(isClassNode).map((node) => emitClass(unit, node));
  const name = facadeNameOf(layout.file, file);
  const first = declarations.find((one) => one.kind === 'function' || one.kind === 'property');
  if (name && first && 'nameAt' in first) {
    const facade = emptyClass('class', layout.spanOf({ from: 0, to: layout.tokens.length }));
    const members = declarations.filter((one) => !isClassNode(one));
    emitMembers(unit, members, facade, { name, isInterface: false });
    classes.push({
      ...facade,
      name,
      nameSpan: layout.spanAt(first.nameAt),
      modifiers: ['public', 'final', 'facade'],
      annotations: file.annotations.map((one) => emitAnnotation(unit, one)),
      fields: facade.fields.map(madeStatic),
      methods: facade.methods.map(madeStatic),
    });
  }
  const typeAliases = declarations
    .filter((one) => one.kind === 'alias')
    .map((one) => ({
      name: one.name,
      parameters: one.typeParameters.map(({ name }) => name),
      type: emitType(unit, one.type),
    }));
  return { classes, typeAliases };
}

export function emitClass(unit: Unit, node: ClassNode, isNested = false): ClassSyntax {
  const { layout } = unit;
  const { name, keywords, supertypes } = node;
  const kind =
    (['enum', 'annotation'] as const).find((one) => keywords.includes(one)) ??
    (node.kind === 'interface' ? 'interface' : 'class');
  const nameSpan = layout.spanAt(node.nameAt);
  const parent = supertypes.find(({ args }) => args);
  const supertypeOf = ({ type }: Supertype): TypeSyntax => ({ ...emitType(unit, type), position: 'supertype' });
  const draft: Draft = {
    superclass: parent && supertypeOf(parent),
    body: node.body && layout.spanOf(node.body),
    ...emptyClass(kind, layout.spanOf(node)),
    name,
    nameSpan,
    modifiers: trimmed(classModifiers(node, kind, isNested)),
    annotations: node.annotations.map((one) => emitAnnotation(unit, one)),
    typeParameters: emitTypeParameters(unit, node.typeParameters),
    interfaces: supertypes.filter((one) => one !== parent).map(supertypeOf),
  };
  const holder = { name, isInterface: kind === 'interface' };
  if (kind === 'annotation') emitAnnotationClass(unit, node, draft);
  else if (kind === 'class' || kind === 'enum') emitConstruction(unit, node, draft, holder);
  for (const entry of node.entries) {
    const span = layout.spanAt(entry.nameAt);
    draft.fields.push({
      name: entry.name,
      span: layout.spanOf(entry),
      nameSpan: span,
      modifiers: ['public', 'static', 'final'],
      annotations: entry.annotations.map((one) => emitAnnotation(unit, one)),
      isEnumConstant: true,
      type: namedType(name, span),
      initializer: layout.spanOf(entry.code),
    });
  }
  emitMembers(unit, node.members, draft, holder);
  if (node.kind === 'object' && name) makeSingleton(draft, keywords.includes('companion'));
  draft.fields = trimmed(draft.fields);
  draft.methods = trimmed(draft.methods);
  draft.constructors = trimmed(draft.constructors);
  return draft;
}

function classModifiers(
  { kind: written, keywords, name }: ClassNode,
  kind: ClassSyntax['kind'],
  isNested: boolean,
): string[] {
  const isExtensible = ['open', 'abstract', 'sealed'].some((one) => keywords.includes(one));
  return [
    ...withVisibility(keywords),
    ...(written === 'object' && name ? ['object'] : []),
    ...(isNested && !keywords.includes('inner') ? ['static'] : []),
    ...(kind === 'class' && keywords.includes('sealed') ? ['abstract'] : []),
    ...(kind === 'class' && !isExtensible ? ['final'] : []),
    ...(written === 'class' && !isExtensible && !keywords.includes('final') ? [OPENABLE] : []),
  ];
}

/** The constructors, and the fields that the header declares. */
function emitConstruction(unit: Unit, node: ClassNode, draft: Draft, holder: Holder): void {
  const { name, nameAt, keywords, supertypes } = node;
  const secondary = node.members.filter((one): one is FunctionNode => one.kind === 'constructor');
  const isClosed = node.kind === 'object' || keywords.includes('enum') || keywords.includes('sealed');
  const visibility = isClosed ? 'private' : 'public';
  const implicit: FunctionNode = {
    kind: 'constructor',
    name,
    nameAt,
    from: nameAt,
    to: nameAt + 1,
    keywords: [],
    annotations: [],
    typeParameters: [],
    parameters: [],
  };
  const primary = node.primary ?? (secondary.length === 0 && name ? implicit : undefined);
  const superCall = supertypes.find(({ args }) => args)?.args;
  if (primary)
    draft.constructors.push(...emitConstructor(unit, { ...primary, nameAt }, name, visibility, { superCall }));
  for (const one of secondary) draft.constructors.push(...emitConstructor(unit, one, name, visibility));
  // One that is written takes the place of the one that the compiler would add.
  if (secondary.some(({ parameters }) => parameters.length === 0))
    draft.constructors = draft.constructors.filter(
      ({ overloadOf, parameters }) => !overloadOf || parameters.length > 0,
    );
  for (const parameter of primary?.parameters ?? [])
    if (parameter.keywords.includes('val') || parameter.keywords.includes('var'))
      addProperty(draft, emitParameterProperty(unit, parameter, holder));
  supertypes.forEach(({ type, delegate }, index) => {
    if (!delegate) return;
    const span = unit.layout.spanOf(type);
    draft.fields.push({
      name: INTERFACE_DELEGATE + String(index),
      span,
      nameSpan: span,
      modifiers: ['private', 'final', 'synthetic'],
      annotations: [],
      type: emitType(unit, type),
      initializer: unit.layout.spanOf(delegate),
    });
  });
}

function emitMembers(unit: Unit, members: readonly Declaration[], draft: Draft, holder: Holder): void {
  for (const member of members) {
    if (member.kind === 'function') draft.methods.push(...emitFunction(unit, member, holder));
    else if (member.kind === 'property') addProperty(draft, emitProperty(unit, member, holder));
    else if (member.kind === 'initializer')
      draft.initializers.push({ isStatic: false, body: unit.layout.spanOf(member.body) });
    else if (isClassNode(member)) {
      const nested = emitClass(unit, member, true);
      draft.nested.push(member.keywords.includes('companion') ? adoptCompanion(draft, nested) : nested);
    }
  }
}

function addProperty(draft: Draft, { field, accessors }: PropertyParts): void {
  if (field) draft.fields.push(field);
  draft.methods.push(...accessors);
}

/** An object's state is static. */
function makeSingleton(draft: Draft, isCompanion: boolean): void {
  draft.fields = draft.fields.map(madeStatic);
  draft.initializers = draft.initializers.map(({ body }) => ({ isStatic: true, body }));
  if (isCompanion) return;
  draft.methods = draft.methods.map((method) => (isJvmStatic(method) ? madeStatic(method) : method));
  draft.fields.push(instanceField('INSTANCE', draft));
}

/** The class around a companion gets its instance, its fields, and a static twin of each `@JvmStatic` method. */
function adoptCompanion(outer: Draft, companion: ClassSyntax): ClassSyntax {
  outer.fields.push(instanceField(companion.name, companion));
  outer.methods.push(
    ...companion.methods
      .filter(isJvmStatic)
      .map((method) => madeStatic({ ...method, modifiers: [...method.modifiers, 'companion'] })),
  );
  if (outer.kind === 'interface' || outer.kind === 'annotation') {
    const shared = companion.fields.filter(
      (field) => field.modifiers.includes('const') || hasJvmAnnotation(field, 'JvmField'),
    );
    outer.fields.push(...shared);
    return { ...companion, fields: companion.fields.filter((field) => !hasJvmAnnotation(field, 'JvmField')) };
  }
  outer.fields.push(...companion.fields);
  outer.initializers.push(...companion.initializers);
  return { ...companion, fields: [], initializers: [] };
}

function instanceField(name: string, { name: className, nameSpan }: ClassSyntax): ClassSyntax['fields'][number] {
  const modifiers = ['public', 'static', 'final', 'object'];
  return { name, span: nameSpan, nameSpan, modifiers, annotations: [], type: namedType(className, nameSpan) };
}

function hasJvmAnnotation({ annotations }: DeclarationSyntax, wanted: string): boolean {
  return annotations.some(({ name }) => name === wanted || name === `kotlin.jvm.${wanted}`);
}

const isJvmStatic = (method: MethodSyntax): boolean => hasJvmAnnotation(method, 'JvmStatic');

function madeStatic<Member extends DeclarationSyntax>(member: Member): Member {
  return { ...member, modifiers: [...member.modifiers, 'static'] };
}

const JAVA_RETENTIONS: Readonly<Record<string, string>> = { SOURCE: 'SOURCE', BINARY: 'CLASS' };

/** Its parameters are its elements. Unlike one of Java's, it is kept at run time unless it says otherwise. */
function emitAnnotationClass(unit: Unit, node: ClassNode, draft: Draft): void {
  const { layout } = unit;
  for (const parameter of node.primary?.parameters ?? []) {
    const { name, fallback, annotations, keywords } = parameter;
    draft.methods.push({
      name,
      span: layout.spanOf(parameter),
      nameSpan: layout.spanAt(parameter.nameAt),
      modifiers: ['public', 'abstract', ...keywords],
      annotations: annotations.filter(({ target }) => target === 'get').map((one) => emitAnnotation(unit, one)),
      typeParameters: [],
      parameters: [],
      returnType: { ...typeOfParameter(unit, parameter), position: 'element' },
      defaultValue:
        fallback &&
        emitElement(
          unit,
          parseExpression(
            Object.assign(new Cursor(layout.tokens, fallback.from + 1, fallback.to), { ignoresLines: true }),
          ),
        ),
    });
  }
  const written = (annotationNamed(node, 'Retention') ?? annotationNamed(node, 'kotlin.annotation.Retention'))?.args[0]
    ?.value;
  const retention = (written && pathOf(written)?.split('.').at(-1)) ?? '';
  draft.annotations.push(javaRetention(JAVA_RETENTIONS[retention] ?? 'RUNTIME', draft.nameSpan));
}

function javaRetention(name: string, span: Span): AnnotationSyntax {
  const value: ElementSyntax = { kind: 'enum', span, type: 'java.lang.annotation.RetentionPolicy', name };
  return madeUpAnnotation('java.lang.annotation.Retention', span, value);
}
