import type { Call, Item } from '../../../evaluator/values';
import type { Advice } from '../../../graph/wiring';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { ClassParameter } from '../../../languages/ecmascript/runtime/class-parts';
import type { Key } from '../../../model/wiring';
import { explainEarlyUse } from '../../shared/registry/explain/points';
import type { DefinitionError } from '../../shared/registry/model';
import { requiredCount, type Site } from '../../shared/registry/read/points';
import type { ProgramRun } from '../../shared/registry/read/program-run';
import { delayPoint, markInjectable } from './fixes';

export function earlyUse(run: ProgramRun, token: Pick<Item, 'value' | 'span'>, site: Site): Advice | undefined {
  const early = explainEarlyUse(run, token.span, 'Inject it with @inject(delay(() => …)).');
  return early && { ...early, fixes: () => delayPoint(run, run.needOf(token, site)) };
}

export function lostToken(
  run: ProgramRun,
  type: TypeScriptClass,
  base: TypeScriptClass,
  { name }: ClassParameter,
): Advice {
  return {
    message: `${type.name} has no token for ${name}: it inherits the @inject of ${base.name} only if that class is decorated too.`,
    fixes: () => markInjectable(run, base),
  };
}

export function lifecycleOfValue(lifecycle: string, call: Call): DefinitionError {
  const notes = [{ text: 'To build the value once, wrap the factory in instanceCachingFactory.' }];
  return {
    code: 'invalid-binding',
    span: call.span,
    message: `A value or a factory cannot have the lifecycle ${lifecycle}.`,
    notes,
  };
}

export function explainAliasCycle(key: Key, path: readonly Key[]): string {
  return `The alias ${key.label} leads back to itself: ${[key, ...path].map(({ label }) => label).join(' -> ')}.`;
}

/** The container calls the constructor with no arguments if its `length` allows. */
export function unknownParameters(run: ProgramRun, type: TypeScriptClass, isDecorated: boolean): DefinitionError[] {
  const { span, name } = type;
  const fixes = isDecorated ? undefined : () => markInjectable(run, type);
  const cause = fixes
    ? 'it has no @injectable() or other class decorator'
    : 'emitDecoratorMetadata is off and no parameter has @inject';
  if (requiredCount(type) > 0)
    return [
      { code: 'invalid-injection', span, fixes, message: `tsyringe does not know what ${name} needs: ${cause}.` },
    ];
  const inherited = type.lineage().find((member) => member.parameters());
  if (!inherited || requiredCount(inherited) === 0) return [];
  const message = `${name} passes undefined to the constructor of ${inherited.name}: ${fixes ? cause : 'that class has no decorator'}.`;
  return [
    {
      code: 'undefined-injection',
      span,
      isSilent: true,
      message,
      fixes: fixes ?? (() => markInjectable(run, inherited)),
    },
  ];
}
