import type { Value } from '../../../evaluator/values';
import type { Advice } from '../../../graph/wiring';
import type { EarlyUse } from '../../../languages/ecmascript/load-order';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { ClassParameter } from '../../../languages/ecmascript/runtime/class-parts';
import type { Span } from '../../../model/span';
import type { Need } from '../model';
import type { Application } from '../rules/application';
import type { NestBinding, ModuleNode } from '../rules/modules';
import { type Token, tokenOf } from '../tokens';
import { Fixes } from './fixes';
import { earlyNotes } from './messages';

export function explainEmptyEntry(name: string, value: Value, isImport: boolean): string {
  return `${name} lists ${tokenOf(value).label} here, which is no ${isImport ? 'module' : 'provider'}.`;
}

export function explainEarlyEntry(name: string, use: EarlyUse, isCycle: boolean): string {
  return `${use.name} is not yet defined when ${name} lists it${isCycle ? ', because their files import each other' : ''}.`;
}

export function explainWrongImport(node: ModuleNode, key: string, mark: string): string {
  const list = mark === 'Controller' ? 'controllers' : 'providers';
  return `${key} is marked @${mark}(), so it belongs in the ${list} of ${node.name} and not in its imports.`;
}

export function explainWrongExport(
  application: Application,
  node: ModuleNode,
  token: Token,
  span: Span,
  source?: NestBinding,
): Advice {
  return {
    message: `${node.name} exports ${token.label}, which is neither one of its providers nor a module that it imports.`,
    notes: source
      ? [{ text: `${source.host.name} provides it: export that module to pass it on.`, span: source.span }]
      : [],
    fixes: () => new Fixes(application).forExport(node, token, span, source?.host),
  };
}

export function explainScopedLookup(point: Need, scope: string, cause?: NestBinding): Advice {
  return {
    message: `${point.key.label} is ${scope}, so get() cannot return it: use resolve().`,
    notes: cause ? [{ text: `It takes the scope from ${cause.name}, which it needs.`, span: cause.span }] : [],
  };
}

export function explainScopedEnhancer(name: string, cause: NestBinding): string {
  return `${name} is a global enhancer that needs the request-scoped ${cause.name}, so it must be given scope: Scope.REQUEST itself.`;
}

export function explainShortInjectList(key: Token, unfilled: { readonly name: string }): string {
  return `${unfilled.name || 'This parameter'} is undefined in the factory of ${key.label}, because inject has no entry for it.`;
}

export function explainOptionalEarlyUse(application: Application, point: Need, use: EarlyUse): Advice {
  return {
    message: `${point.name ?? 'This argument'} is always undefined, because ${use.name} is not yet defined when this file is loaded.`,
    notes: earlyNotes(use),
    fixes: () => new Fixes(application).forwardNeeds([point]),
  };
}

export function explainNoMetadata(
  application: Application,
  type: TypeScriptClass,
  owner: TypeScriptClass,
  unfilled: ClassParameter,
): Advice {
  return {
    message: `${unfilled.name} is undefined in ${type.name}: ${owner.name} has no decorator, so Nest does not know its parameters.`,
    fixes: () => new Fixes(application).markInjectable(owner),
  };
}
