import { posix } from 'node:path';
import { type Handle, stringOf, UNDEFINED, unknown, type Value } from '../../../evaluator/values';
import type { Span } from '../../../model/span';
import { parentOf } from '../../../workspace/paths';
import { DEFAULT_NAME, WHOLE_MODULE } from '../syntax/facts';
import type { ModuleScope } from './module-scope';
import { workspacePathOf } from './paths';
import type { Runtime } from './runtime';

/** A module as a value (`import * as all`, `import()`, `require()`), or a `namespace`. Members are computed on first use. */
export interface Namespace extends Handle {
  /** The file, if it is a whole module. */
  readonly file?: string;
  /** The names of its values; `isComplete` is false if it may have more. */
  members(): { readonly names: readonly string[]; readonly isComplete: boolean };
}

export function isNamespace(value: Value): value is Namespace {
  return value.kind === 'handle' && 'members' in value;
}

export function moduleNamespace(runtime: Runtime, file: string): Namespace {
  const { linker, sources } = runtime;
  const isValue = (name: string): boolean => {
    const link = linker.exportOf(file, name);
    if (link?.origin.kind !== 'declared') return link?.typeOnly === false;
    const { values, namespaces } = sources.facts(link.origin.file).block;
    return !link.typeOnly && (values.has(link.origin.name) || namespaces.has(link.origin.name));
  };
  return {
    ...reader(runtime, (name, span) => {
      const found = runtime.exportOf(file, name);
      return found ?? (name === 'default' ? UNDEFINED : unknown(`${file} has no export ${name}`, span));
    }),
    file,
    members() {
      const { names, isComplete } = linker.exportedNames(file);
      return { names: names.filter(isValue), isComplete };
    },
  };
}

export function blockNamespace(runtime: Runtime, scope: ModuleScope): Namespace {
  return {
    ...reader(runtime, (name, span) => scope.own(name, span) ?? unknown(`the namespace has no value ${name}`, span)),
    members: () => ({ names: [...scope.block.values.keys()], isComplete: true }),
  };
}

/** `import(specifier)` and `require(specifier)`, at a place in the importing file. */
export function loadModule(runtime: Runtime, specifier: Value | undefined, span: Span, isRequire = false): Value {
  return runtime.evaluator.map(specifier ?? UNDEFINED, (option) => {
    const path = workspacePathOf(option);
    const written =
      path === undefined ? stringOf(option) : `./${posix.relative(`/${parentOf(span.file)}`, `/${path}`)}`;
    if (written === undefined) {
      const gap = unknown('the module to load is chosen at run time', span);
      runtime.hooks.loadUnknown?.(gap);
      return gap;
    }
    const { origin, hops } = runtime.linker.follow(span.file, {
      specifier: written,
      name: WHOLE_MODULE,
      typeOnly: false,
    });
    if (hops[0]) runtime.hooks.load?.(hops[0].to);
    return isRequire && origin.kind === 'module'
      ? requiredValue(runtime, origin.file, span)
      : runtime.valueAt(origin, span);
  });
}

/** What `require` gives for a file of the workspace. */
export function requiredValue(runtime: Runtime, file: string, span: Span): Value {
  const { isCommonJs } = runtime.sources.facts(file);
  return runtime.valueAt(isCommonJs ? { kind: 'commonjs', file, name: DEFAULT_NAME } : { kind: 'module', file }, span);
}

function reader(runtime: Runtime, read: (name: string, span: Span) => Value): Handle {
  return { kind: 'handle', read, invoke: (name, call) => runtime.semantics.call(read(name, call.nameSpan), call) };
}
