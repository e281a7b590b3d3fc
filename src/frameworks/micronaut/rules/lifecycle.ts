import { asSupertype, methodsOf } from '../../../languages/jvm/hierarchy';
import { classOf, isClass } from '../../../languages/jvm/types';
import { SCOPE, SINGLETON } from '../../shared/jvm/jsr330';
import type { Definition, Launch } from '../model';
import {
  APPLICATION_EVENT_LISTENER,
  CONTEXT,
  CONTEXT_PACKAGE,
  DEFAULT_SCOPE,
  EVENT_LISTENER,
  EXECUTABLE,
  FACTORY,
  PARAMETER,
  SCOPED_PROXY,
  STARTUP_EVENT,
} from '../names';
import { builtClassOf, creatorOf } from '../read/definitions';
import { find, stereotype } from '../read/stereotypes';

/** Micronaut builds it while the context starts. */
export function isEager({ buildsSingletons }: Launch, definition: Definition): boolean {
  const { stereotypes, type } = definition;
  const built = builtClassOf(definition);
  const hearsStart =
    isClass(asSupertype(type, APPLICATION_EVENT_LISTENER)?.args[0], STARTUP_EVENT) ||
    built?.methods.some(
      (method) => method.annotation(EVENT_LISTENER) && isClass(method.parameters[0]?.type, STARTUP_EVENT),
    );
  const isSingleton = find(stereotypes, ...SINGLETON) && !takesArguments(definition);
  return Boolean(hearsStart || find(stereotypes, CONTEXT) || (buildsSingletons && isSingleton));
}

/** Micronaut or a library may use it without any point asking for it: a controller, a listener, a scheduled job, a filter. */
export function isUsedByLibrary(definition: Definition): boolean {
  const { stereotypes, type, doubt } = definition;
  const own = classOf(type);
  const built = builtClassOf(definition);
  const isHook = ({ type: { packageName } }: (typeof stereotypes)[number]): boolean =>
    packageName.startsWith('io.micronaut.') &&
    !packageName.startsWith(CONTEXT_PACKAGE) &&
    !packageName.startsWith('io.micronaut.core');
  return (
    doubt !== undefined ||
    !own?.isInWorkspace ||
    find(stereotypes, EXECUTABLE, DEFAULT_SCOPE, FACTORY, CONTEXT) !== undefined ||
    own.ancestors.some(({ declaration }) => !declaration.isInWorkspace && !declaration.is('java.lang.Record')) ||
    (built !== undefined &&
      !built.isAbstract &&
      methodsOf(built, true).some(({ annotations }) => annotations.some(isHook)))
  );
}

/** Its consumers get a proxy, and the bean itself is built at the first call. */
export function isBehindProxy({ stereotypes }: Definition): boolean {
  return find(stereotypes, SCOPED_PROXY) !== undefined;
}

export function scopeOf({ stereotypes }: Definition): string | undefined {
  return stereotypes.find(({ type }) => stereotype(type, ...SCOPE))?.name;
}

function takesArguments(definition: Definition): boolean {
  const built = builtClassOf(definition);
  return (built && creatorOf(built))?.parameters.some((one) => one.annotation(PARAMETER)) ?? false;
}
