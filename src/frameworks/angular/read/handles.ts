import type { Handle, Value } from '../../../evaluator/values';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { InjectorRef } from '../model';

/** An injected object of one of the workspace's classes. Its calls may be of no concern. */
export interface ServiceHandle extends Handle {
  readonly service: TypeScriptClass;
  readonly isFollowed: () => boolean;
}

export interface InjectorHandle extends Handle {
  readonly ref: InjectorRef;
}

export function isService(value: Value | undefined): value is ServiceHandle {
  return value?.kind === 'handle' && 'service' in value;
}

export function isInjector(value: Value): value is InjectorHandle {
  return value.kind === 'handle' && 'ref' in value;
}
