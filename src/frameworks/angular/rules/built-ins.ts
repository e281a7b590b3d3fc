import type { LibraryValue } from '../../../evaluator/values';
import { OF_ELEMENTS, FRAMEWORK, ROUTER_START, ROOT_START } from '../libraries';
import type { AngularKey } from '../model';

/** From this version on, an optional lookup in an environment injector also gives null if a dependency of its key is missing. */
export const OPTIONAL_COVERS_DEPENDENCIES = 20;

/** One of Angular's own packages. */
export function isFramework({ library }: LibraryValue): boolean {
  return FRAMEWORK.test(library);
}

export function describesElement({ id }: AngularKey): boolean {
  return OF_ELEMENTS.test(id);
}

/** Angular looks it up itself, as soon as the injector exists. */
export function isNeededAtStart({ value }: AngularKey, isRoot: boolean, hasRouter: boolean): boolean {
  if (value.kind === 'library' && value.library === '@angular/router')
    return isRoot && hasRouter && ROUTER_START.has(value.name);
  if (value.kind !== 'library' || value.library !== '@angular/core') return false;
  return value.name === 'ENVIRONMENT_INITIALIZER' || (isRoot && ROOT_START.has(value.name));
}

export function isLookedUpOptionally({ id }: AngularKey): boolean {
  return id === '@angular/core#APP_INITIALIZER';
}
