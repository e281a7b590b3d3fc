import type { Item } from '../../../evaluator/values';
import type { Advice } from '../../../graph/wiring';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { ClassParameter } from '../../../languages/ecmascript/runtime/class-parts';
import { addInjectable } from '../../shared/registry/explain/fixes';
import { explainEarlyUse } from '../../shared/registry/explain/points';
import type { Site } from '../../shared/registry/read/points';
import type { ProgramRun } from '../../shared/registry/read/program-run';
import { TSYRINGE } from '../libraries';
import { delayPoint } from './fixes';


export function earlyUse(run: ProgramRun, token: Pick<Item, 'value' | 'span'>, site: Site): Advice | undefined {
  const early = explainEarlyUse(run, token.span, 'Inject it with @inject(delay(() => …)).');
  return early && { ...early, fixes: () => delayPoint(run, run.needOf(token, site)) };
}

export function lostToken(run: ProgramRun, type: TypeScriptClass, base: TypeScriptClass, { name }: ClassParameter): Advice {
  return {
    message: `${type.name} has no token for ${name}: it inherits the @inject of ${base.name} only if that class is decorated too.`,
    fixes: () => addInjectable(run, base, TSYRINGE),
  };
}

