import { type Choice, type Item, item, isNullish, type Value, UNDEFINED } from '../../../evaluator/values';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import { both } from '../../../model/condition';
import type { Span } from '../../../model/span';
import { type AngularRuntime, CORE } from '../model';
import { resolveForwardRef } from './keys';

const ROLES = ['Component', 'Directive', 'Pipe', 'NgModule', 'Injectable', 'Service'] as const;

export interface Metadata {
  readonly role: (typeof ROLES)[number];
  readonly options: Value;
  /** Of the decorator. */
  readonly span: Span;
}

export type Leaf = Item & { readonly value: Exclude<Value, Choice> };

/** The class's own Angular decorator; where `@Injectable` stands beside another, that other. */
export function metadataOf(type: TypeScriptClass, roles: readonly Metadata['role'][] = ROLES): Metadata | undefined {
  const decorations = type.decorations().filter(({ library }) => library === CORE);
  for (const role of roles) {
    const found = decorations.find(({ name }) => name === role);
    if (found) return { role, options: found.args[0] ?? UNDEFINED, span: found.span };
  }
  return undefined;
}

/** A component, directive or pipe. */
export function isDeclarable(type: TypeScriptClass): boolean {
  return metadataOf(type, ['Component', 'Directive', 'Pipe']) !== undefined;
}

/** A property of an options object, with the place where it is written. Undefined if it is surely absent. */
export function optionOf(
  { evaluator }: Runtime,
  options: Value | undefined,
  name: string,
  span: Span,
): Item | undefined {
  if (!options) return undefined;
  const value = evaluator.map(options, (option) =>
    isNullish(option) ? UNDEFINED : evaluator.readMember(option, name, span),
  );
  return isNullish(value) ? undefined : item(value, (options.kind === 'object' && options.spans.get(name)) || span);
}

/** What is in nested arrays, behind `forwardRef` and on each side of a condition. */
export function leavesOf(runtime: Runtime, source: Item | undefined, enclosing: readonly Value[] = []): Leaf[] {
  return runtime.evaluator.alternatives(source ? [source] : []).flatMap((found): Leaf[] => {
    const value = resolveForwardRef(runtime, found.value);
    if (enclosing.includes(found.value)) return [];
    if (value.kind !== 'list' && value === found.value) return [found];
    const parts = value.kind === 'list' ? value.items : [item(value, found.span)];
    return parts.flatMap((part) =>
      leavesOf(runtime, { ...part, when: both(found.when, part.when) }, [...enclosing, found.value]),
    );
  });
}

/** What one value may be, behind `forwardRef` and on each side of a condition. An array stays an array. */
export function alternativesOf(runtime: Runtime, source: Item | undefined): Leaf[] {
  const { evaluator } = runtime;
  return evaluator
    .alternatives(source ? [source] : [])
    .flatMap((found) => evaluator.alternatives([{ ...found, value: resolveForwardRef(runtime, found.value) }]));
}

/** The entries of a list in a class's decorator, such as `imports`. */
export function listedIn(runtime: AngularRuntime, type: TypeScriptClass, name: string): Leaf[] {
  return leavesOf(runtime, settingOf(runtime, type, name));
}

/** A field of a class's decorator, or what a test overrides it with. */
export function settingOf(runtime: AngularRuntime, type: TypeScriptClass, name: string): Item | undefined {
  const overridden = runtime.overrides?.metadata.get(type);
  if (overridden?.has(name)) return overridden.get(name);
  const metadata = metadataOf(type);
  return metadata && optionOf(runtime, metadata.options, name, metadata.span);
}
