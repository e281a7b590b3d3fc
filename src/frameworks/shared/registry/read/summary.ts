import type { Value } from '../../../../evaluator/values';
import { append, flatMap, mapDefined } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import type { Binding, Container, Key, Module } from '../../../../model/wiring';
import type { Registration, Tag } from '../model';
import { nodeOf } from '../rules/bindings';
import type { ProgramRun } from './program-run';

/** A registration that the code makes, as plain data for other programs. */
export interface Written {
  readonly key: Key;
  readonly tokenKind: Value['kind'];
  /** What stands for it in a container that is only assumed to have it. */
  readonly binding: Binding;
  readonly span: Span;
  readonly module?: Module;
  readonly removedBy?: Span;
  /** It is made by code that is no part of its program's start. */
  readonly isDeferred: boolean;
  readonly constraint?: { readonly tag?: TagIds; readonly isDefault?: boolean };
  readonly role: Container['role'];
  /** Where the topmost parent of its container is made. */
  readonly rootSpan?: Span;
  /** Its container is the one that the library exports. */
  readonly isGlobal: boolean;
  readonly isContainerDeferred: boolean;
}

/** Undefined where only a run can tell. */
export interface TagIds {
  readonly key?: string;
  readonly value?: string;
}

/** What other programs may know of a run. */
export interface Summary {
  readonly written: readonly Written[];
  readonly loaded: ReadonlySet<string>;
  /** By file, where the functions that it called and the modules that it loaded start. */
  readonly used: ReadonlyMap<string, readonly number[]>;
  /** The files in which it made a container. */
  readonly containerFiles: ReadonlySet<string>;
  readonly surelyAsks: boolean;
}

export function summaryOf(run: ProgramRun): Summary {
  const used = new Map<string, number[]>();
  for (const { span } of [...run.runtime.calledRoutines, ...run.loadedModules]) append(used, span.file, span.start);
  return {
    written: flatMap(run.registries, ({ history }) => mapDefined(history, writtenFormOf)),
    loaded: new Set(run.loaded),
    used,
    containerFiles: new Set(mapDefined(run.registries, ({ span }) => span?.file)),
    surelyAsks: surelyAsks(run),
  };
}

/** Whether it makes a lookup whenever it runs. */
export function surelyAsks({ entries }: ProgramRun): boolean {
  return [...entries.values()].some((nodes) =>
    [...nodes.values()].some(({ edges }) => edges.some(({ origin }) => origin?.isSure)),
  );
}

/** Undefined for one that a container made for itself. */
export function writtenFormOf(registration: Registration): Written | undefined {
  const { call, token, registry, constraint } = registration;
  if (!call) return undefined;
  const { key, kind, name, span, definition, scope, module, library } = nodeOf(registration, registry);
  return {
    key,
    tokenKind: token.kind,
    // Its own needs are checked in the container that has it.
    binding: { key, kind: kind === 'alias' ? 'value' : kind, name, span, definition, scope, module, library },
    span: call.span,
    module: registration.module,
    removedBy: registration.removedBy,
    isDeferred: registration.deferredCall !== undefined,
    constraint: constraint && { tag: constraint.tag && idsOf(constraint.tag), isDefault: constraint.isDefault },
    role: registry.run.start.role,
    rootSpan: registry.root().span,
    isGlobal: !registry.span,
    isContainerDeferred: registry.deferredCall !== undefined,
  };
}

export function idsOf({ key, value }: Tag): TagIds {
  return { key: idOf(key), value: idOf(value) };
}

function idOf(value: Value): string | undefined {
  if (value.kind === 'constant') return `${typeof value.value} ${value.value}`;
  return value.kind === 'class' || value.kind === 'token' ? value.id : undefined;
}
