import type { Frame } from '../../../evaluator/frame';
import { type LibraryValue, unknown, type UnknownValue, type Value } from '../../../evaluator/values';
import type { Span } from '../../../model/span';
import type { Link } from '../resolution/linker';
import type { TypeSyntax } from '../syntax/facts';
import { isClass, type TypeScriptClass } from './class';
import { GLOBAL, importedValue, memberOf } from './library';
import { ModuleScope } from './module-scope';
import type { Runtime } from './runtime';
import { ClassScope } from './class-scope';

/** A type annotation, and what `emitDecoratorMetadata` makes of it. `span` is the annotation's, or its owner's if there is none. */
export type DeclaredType = { readonly span: Span; readonly text: string } & (
  | { readonly kind: 'class'; readonly value: TypeScriptClass }
  /** A library's class or interface, or a global one such as `Date`: the import does not tell which. */
  | { readonly kind: 'library'; readonly value: LibraryValue }
  | ErasedType
  | { readonly kind: 'unknown'; readonly value: UnknownValue }
);

/** Nothing at run time tells this type from others. */
export interface ErasedType {
  readonly kind: 'erased';
  /** `type-import` is a class or a library's type behind `import type`, and `nullable` one in a union under `strictNullChecks`. */
  readonly why: 'interface' | 'alias' | 'enum' | 'type-import' | 'nullable' | 'unnamed' | 'absent';
  /** The name of the constructor that stands in for it: `Object`, `String`, `Array`. */
  readonly emitted: string;
  /** The name of the interface or alias. */
  readonly declaredAt?: Span;
  /** What the same name means as a value: the class behind `import type`, the symbol beside an interface. */
  readonly value?: Value;
}

type Meaning = DeclaredType extends infer T ? (T extends unknown ? Omit<T, 'span' | 'text'> : never) : never;

export function declaredType(runtime: Runtime, type: TypeSyntax | undefined, frame: Frame, owner: Span): DeclaredType {
  if (!type) return { kind: 'erased', why: 'absent', emitted: 'Object', span: owner, text: '' };
  const { span, path, emitted, nullable } = type;
  const text = runtime.sources.textOf(span);
  const meaning: Meaning = path ? named(runtime, path, frame, span) : { kind: 'erased', why: 'unnamed', emitted };
  if (!nullable || !runtime.linker.optionsFor(span.file).strictNullChecks) return { span, text, ...meaning };
  return meaning.kind === 'erased'
    ? { span, text, ...meaning, emitted: 'Object' }
    : { kind: 'erased', why: 'nullable', emitted: 'Object', value: meaning.value, span, text };
}

function named(runtime: Runtime, path: readonly string[], frame: Frame, span: Span): Meaning {
  const [first = '', ...rest] = path;
  const local = frame.environment.find(first)?.value;
  if (local && isClass(local) && rest.length === 0) return { kind: 'class', value: local };
  let { scope } = frame;
  while (scope instanceof ClassScope) scope = scope.outer;
  for (let block = scope instanceof ModuleScope ? scope : undefined; block; block = block.outer) {
    const meaning = inBlock(block, path, span);
    if (meaning) return meaning;
  }
  const link = runtime.linker.importOf(span.file, first);
  if (link) return linked(runtime, link, rest, span);
  if (/^(Partial|Required|Readonly|Record|Pick|Omit|[A-Z])$/.test(first))
    return { kind: 'erased', why: 'alias', emitted: 'Object' };
  if (/^(Readonly)?Array$/.test(first)) return { kind: 'erased', why: 'unnamed', emitted: 'Array' };
  return { kind: 'library', value: { kind: 'library', library: GLOBAL, name: path.join('.') } };
}

function linked(runtime: Runtime, { origin, typeOnly }: Link, rest: readonly string[], span: Span): Meaning {
  let meaning: Meaning | undefined;
  if (origin.kind === 'library')
    meaning = { kind: 'library', value: rest.reduce<LibraryValue>(memberOf, importedValue(origin)) };
  if (origin.kind === 'declared') meaning = inBlock(runtime.moduleOf(origin.file), [origin.name, ...rest], span);
  if (origin.kind === 'unknown')
    meaning = { kind: 'unknown', value: { ...unknown(origin.reason, span), symbol: origin.symbol } };
  if (origin.kind === 'commonjs') {
    const value = runtime.valueAt(origin, span);
    if (isClass(value)) meaning = { kind: 'class', value };
  }
  if (origin.kind === 'module') {
    const link = runtime.linker.exportOf(origin.file, rest[0] ?? 'default');
    meaning = link && linked(runtime, link, rest.slice(1), span);
  }
  meaning ??= { kind: 'unknown', value: unknown('the type is not declared where it is imported from', span) };
  if (!typeOnly || meaning.kind === 'erased' || meaning.kind === 'unknown') return meaning;
  return { kind: 'erased', why: 'type-import', emitted: 'Function', value: meaning.value };
}

function inBlock(scope: ModuleScope, [name = '', ...rest]: readonly string[], span: Span): Meaning | undefined {
  const declaration = scope.block.values.get(name);
  if (declaration?.kind === 'enum' || declaration?.kind === 'const enum')
    return { kind: 'erased', why: 'enum', emitted: 'String' };
  if (rest.length > 0) {
    const namespace = scope.namespace(name);
    return namespace && inBlock(namespace, rest, span);
  }
  const type = scope.block.types.get(name);
  const value = declaration && scope.own(name, span);
  if (value && isClass(value)) return { kind: 'class', value };
  if (value?.kind === 'unknown') return { kind: 'unknown', value };
  if (type)
    return {
      kind: 'erased',
      why: type.isAlias ? 'alias' : 'interface',
      emitted: 'Object',
      declaredAt: type.span,
      value,
    };
  return value?.kind === 'library' ? { kind: 'library', value } : undefined;
}
