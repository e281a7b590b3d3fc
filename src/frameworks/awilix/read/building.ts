// How Awilix calls a class or a function. The code is run, so what it reads from the cradle is what it needs.

import type { Routine } from '../../../evaluator/code';
import { partsOf } from '../../../evaluator/escape';
import { callWith, type FunctionValue, UNDEFINED, unknown, type Value } from '../../../evaluator/values';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import type { DeclaredFunction } from '../../../languages/ecmascript/runtime/runtime';
import type { TypeScriptRoutine } from '../../../languages/ecmascript/syntax/facts';
import { flatMap, reachable } from '../../../model/collections';
import { contains } from '../../../model/span';
import { Registry } from '../../shared/registry/read/registry';
import type { AwilixContainer } from '../rules/container';
import { Cradle } from './cradle';
import { definitionOf, type Resolver, settingOf } from './resolver';

/** The function itself, or the constructor that a class declares or inherits. */
export function routineOf(target: Value): (Routine & Partial<TypeScriptRoutine>) | undefined {
  if (target.kind === 'function') return target.routine;
  return isClass(target)
    ? target.lineage().find(({ syntax }) => syntax.ownConstructor)?.syntax.ownConstructor
    : undefined;
}

/** Undefined where only a run can tell. */
export function modeOf(container: AwilixContainer, { options }: Resolver): string | undefined {
  return settingOf(options, 'injectionMode', settingOf(container.options, 'injectionMode', 'PROXY'));
}

export function build(container: AwilixContainer, resolver: Resolver): Value {
  const { evaluator } = container.run;
  const { form, target, options } = resolver;
  const { span } = target;
  const injector = options.get('injector');
  const locals = injector && evaluator.apply(injector, callWith([container], span));
  const cradle = new Cradle(container, form === 'class' ? 'constructor' : 'method', locals);
  return evaluator.map(target.value, (maker) => {
    if (!definitionOf(maker)) return unknown('it is made by code that is not read', span);
    const routine = routineOf(maker);
    const mode = modeOf(container, resolver);
    // A destructured parameter works in no other mode.
    const isProxy = mode === undefined ? routine?.parameters[0]?.pattern.kind === 'object' : mode !== 'CLASSIC';
    const args = isProxy ? [cradle] : argumentsByName(cradle, routine, mode === undefined);
    // Pruning takes a call at a function's own place for that of a callback.
    const call = callWith(args, { ...span });
    return form === 'class' ? evaluator.construct(maker, call) : evaluator.apply(maker, call);
  });
}

/** Awilix reads the names from the function's text, and takes no notice of braces or dots. */
function argumentsByName(cradle: Cradle, routine: ReturnType<typeof routineOf>, isGuess: boolean): Value[] {
  return (routine?.parameters ?? []).flatMap(({ pattern }, index) => {
    const place = routine?.signature?.[index]?.span;
    if (!place) return [UNDEFINED];
    if (pattern.kind === 'name') return [cradle.read(pattern.name, place, isGuess || pattern.fallback !== undefined)];
    return pattern.kind === 'object'
      ? pattern.fields.map((field) =>
          cradle.read(field.name, field.span ?? place, field.pattern.fallback !== undefined),
        )
      : [UNDEFINED];
  });
}

/** The methods and closures of a built object that still have the cradle or a container, and so may look up more. */
export function laterUsersIn(made: Value, maker: Value | undefined): DeclaredFunction[] {
  const leadsToLookups = (value: Value): boolean => value instanceof Cradle || value instanceof Registry;
  const isOwn = ({ routine }: FunctionValue): boolean =>
    maker?.kind !== 'function' || contains(maker.routine.span, routine.span) || made.kind === 'function';
  // An object of a class has methods of its own, and its fields hold other services.
  const parts = reachable([made], (part) =>
    part.kind === 'object' && part.type && part !== made ? [] : partsOf(part),
  );
  return flatMap(parts, (part): DeclaredFunction[] => {
    if (part.kind === 'function')
      return isOwn(part) && part.frame.environment.values().some(leadsToLookups) ? [{ value: part, self: made }] : [];
    if (part.kind !== 'object' || !isClass(part.type) || ![...part.fields.values()].some(leadsToLookups)) return [];
    return part.type.lineage().flatMap((owner) =>
      owner
        .functions((member) => member !== owner.syntax.ownConstructor)
        .filter(({ self }) => self !== owner)
        .map(({ value }) => ({ owner, self: part, value: { ...value, frame: owner.frameFor(part, false) } })),
    );
  });
}
