import { asSupertype, methodsOf } from '../../../languages/jvm/hierarchy';
import { classOf, isClass } from '../../../languages/jvm/types';
import { SCOPE, SINGLETON } from '../../shared/jvm/jsr330';
import { LIBRARIES } from '../libraries';
import type { Definition } from '../model';
import {
  APPLICATION_EVENT_LISTENER,
  CONTEXT,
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
export function isEager(definition: Definition, buildsSingletons: boolean): boolean {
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

/** Micronaut builds it for a request, an event or a schedule: a controller, a filter, a listener, a job. */
export function isCalledByMicronaut(definition: Definition): boolean {
  const built = builtClassOf(definition);
  if (!built || built.isAbstract || find(definition.stereotypes, FACTORY)) return false;
  return (
    find(definition.stereotypes, EXECUTABLE, DEFAULT_SCOPE) !== undefined ||
    built.ancestors.some(({ declaration }) => declaration.packageName.startsWith('io.micronaut.')) ||
    methodsOf(built, true).some(({ annotations }) =>
      annotations.some(({ type }) => LIBRARIES.hookPackages.test(type.packageName)),
    )
  );
}

/** A library may use it without any point of the workspace asking for it. */
export function mayBeUsedByLibrary(definition: Definition): boolean {
  const { stereotypes, type, doubt } = definition;
  const own = classOf(type);
  return (
    doubt !== undefined ||
    !own?.isInWorkspace ||
    isCalledByMicronaut(definition) ||
    find(stereotypes, FACTORY, CONTEXT) !== undefined ||
    own.ancestors.some(({ declaration }) => !declaration.isInWorkspace && !declaration.is('java.lang.Record'))
  );
}

/** A factory's bean that is made at the first call of its proxy. A class's proxy extends it, and so needs at once all that it does. */
export function isBehindProxy({ stereotypes, factory }: Definition): boolean {
  return factory !== undefined && find(stereotypes, SCOPED_PROXY) !== undefined;
}

export function scopeOf({ stereotypes }: Definition): string | undefined {
  return stereotypes.find(({ type }) => stereotype(type, ...SCOPE))?.name;
}

function takesArguments(definition: Definition): boolean {
  const built = builtClassOf(definition);
  return (built && creatorOf(built))?.parameters.some((one) => one.annotation(PARAMETER)) ?? false;
}
