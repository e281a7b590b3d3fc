import type { FunctionValue } from '../../../evaluator/values';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { append, cached } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Module } from '../../../model/wiring';
import type { AngularBinding, AngularKey, Place, Request } from '../model';
import type { AngularApi } from '../read/api';
import { initializerNamed, lackOfContext } from '../read/injection-contexts';
import { keyOf } from '../read/keys';
import { recipeOfClass } from '../read/libraries/needs';
import type { Provider, ProviderList, Recipe } from '../read/providers';
import { requestsFor } from '../read/recorder';

type Instantiation = Pick<
  AngularBinding,
  'kind' | 'name' | 'definition' | 'type' | 'library' | 'isInternal' | 'requests'
>;

const NOTHING = (): readonly Request[] => [];

/** The part of a binding that its recipe decides. */
export function instantiationOf(
  api: AngularApi,
  key: AngularKey,
  { form, source, deps, inLibrary }: Recipe,
): Instantiation {
  if (inLibrary) return { kind: 'library', ...inLibrary, isInternal: true };
  const { runtime, consumers } = api;
  const { value, span } = source;
  const initializer = initializerNamed(key.id);
  const context = initializer && (lackOfContext(initializer, api.versionAt(span.file)) ?? ({ kind: 'own' } as const));
  if (form === 'useValue') {
    const isCalled = context !== undefined && value.kind === 'function';
    const requests = isCalled ? (): readonly Request[] => consumers.ofInitializer(source, context).requests : NOTHING;
    return { kind: 'value', name: key.label, requests };
  }
  if (form === 'useExisting') {
    return {
      kind: 'alias',
      name: key.label,
      requests: () => requestsFor(runtime, source, { span, via: 'link', from: { kind: 'own' } }),
    };
  }
  if (isClass(value)) {
    return {
      kind: 'class',
      name: value.name,
      definition: value.span,
      type: value,
      requests: () => consumers.ofClass(value, deps).requests,
    };
  }
  const libraryClass = form === 'useClass' && !deps && runtime.libraries.find(value);
  if (libraryClass) return { kind: 'library', ...recipeOfClass(runtime, libraryClass, span) };
  if (value.kind === 'library' && form === 'useClass' && runtime.libraries.isMadeClass(value)) {
    const { label, declaredAt } = keyOf(runtime, value, span);
    return { kind: 'class', name: label, definition: declaredAt, requests: () => consumers.ofMadeClass(value) };
  }
  const requests = (): readonly Request[] => consumers.ofFactory(source, deps, context).requests;
  if (value.kind === 'library')
    return { kind: 'library', name: value.name, library: value.library, requests: deps ? requests : NOTHING };
  const routine = value.kind === 'function' ? value.routine : undefined;
  const isNamed = routine?.name && !/^(useF|f)actory$/.test(routine.name);
  return { kind: 'method', name: isNamed ? routine.name : key.label, definition: routine?.span, requests };
}

/** Code that injects and is not injected. */
export function entryBinding(
  name: string,
  span: Span,
  place: Place,
  requests: () => readonly Request[],
  module?: Module,
): AngularBinding {
  const key: AngularKey = { id: `entry ${span.file}#${name}`, label: name, value: { kind: 'constant', value: name } };
  return { key, kind: 'entry', name, span, place, module, requests };
}

export function nameOfFunction({ routine }: FunctionValue, fallback: string): string {
  return routine.name || fallback;
}

/** The bindings of one list of providers: a later provider replaces an earlier one, and multi providers gather. */
export class BindingTable {
  /** Keys with both multi and regular providers: the first two that clash. */
  readonly mixed = new Map<string, readonly [AngularBinding, AngularBinding]>();
  private readonly bound = new Map<string, AngularBinding[]>();
  private readonly collections = new Map<string, AngularBinding>();

  constructor(
    api: AngularApi,
    readonly list: ProviderList,
    place: Place,
    group: Module,
  ) {
    const modules = new Map<TypeScriptClass, Module>();
    const moduleOf = ({ module }: Provider): Module =>
      module && module.name !== group.name
        ? cached(modules, module, () => ({
            id: `${group.id}/${module.id}`,
            name: module.name,
            span: module.span,
            parent: group,
          }))
        : group;
    for (const listed of list.providers) {
      const provider = api.runtime.overrides?.providers.get(listed.key.id) ?? listed;
      const { key, span, when, multi, assumed } = provider;
      // Libraries look up their own tokens, and Angular builds every NgModule.
      const selfStarting = !key.declaredAt || key.value === provider.module || assumed || list.handed.has(key.id);
      const module = moduleOf(provider);
      this.add({
        key,
        span,
        place,
        multi,
        assumed,
        selfStarting,
        conditions: when,
        module,
        ...instantiationOf(api, key, provider),
      });
    }
  }

  keys(): Iterable<string> {
    return this.bound.keys();
  }

  /** Several if they depend on conditions. */
  get(keyId: string): readonly AngularBinding[] {
    const bindings = this.bound.get(keyId) ?? [];
    const [first] = bindings;
    if (!first?.multi) return bindings;
    const { key, place, module, selfStarting } = first;
    return [
      cached(this.collections, keyId, () => ({
        key,
        kind: 'collection',
        name: key.label,
        place,
        module,
        selfStarting,
        multi: true,
        isInternal: bindings.every(({ isInternal }) => isInternal),
        elements: bindings,
        requests: NOTHING,
      })),
    ];
  }

  all(): AngularBinding[] {
    return [...this.keys()].flatMap((id) => this.get(id));
  }

  private add(binding: AngularBinding): void {
    const {
      key: { id },
      multi,
      conditions,
    } = binding;
    const last = this.bound.get(id)?.at(-1);
    const isSure = !conditions?.length;
    const isLastSure = last && !last.conditions?.length && !last.assumed;
    if (isSure && isLastSure && !last.isInternal && !binding.isInternal && !last.multi !== !multi)
      cached(this.mixed, id, () => [last, binding] as const);
    if (!multi && isSure) this.bound.set(id, [binding]);
    else append(this.bound, id, binding);
  }
}
