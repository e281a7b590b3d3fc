import { type ContextNeed, NEEDS_CONTEXT, CONTEXT_SINCE, type CallbackName, CALLS_LATER } from '../libraries';
import { CORE } from '../model';

const INITIALIZERS: readonly CallbackName[] = ['APP_INITIALIZER', 'ENVIRONMENT_INITIALIZER', 'PLATFORM_INITIALIZER'];

export function contextNeedOf(library: string, name: string): ContextNeed | undefined {
  const functions = NEEDS_CONTEXT[library];
  return functions && Object.hasOwn(functions, name) ? functions[name] : undefined;
}

export function callsLater(library: string, name: string): boolean {
  return Object.hasOwn(CALLS_LATER, library) && CALLS_LATER[library]?.includes(name) === true;
}

/** The name of a token whose values Angular calls. */
export function initializerNamed(keyId: string): CallbackName | undefined {
  return INITIALIZERS.find((name) => keyId === `${CORE}#${name}`);
}

/** The words for where a callback runs, if this version gives it no injection context. */
export function lackOfContext(name: CallbackName, version: number): string | undefined {
  return version < CONTEXT_SINCE[name] ? `in ${name} on Angular ${version}` : undefined;
}
