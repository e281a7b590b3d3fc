import { gapOf, type Item, unknown } from '../../../../evaluator/values';
import type { Advice } from '../../../../graph/wiring';
import type { TypeScriptClass } from '../../../../languages/ecmascript/runtime/class';
import type { ClassParameter } from '../../../../languages/ecmascript/runtime/class-parts';
import type { Decoration } from '../../../../languages/ecmascript/runtime/decorators';
import type { Gap } from '../../../../model/wiring';
import { explainErased } from '../explain/points';
import type { Need } from '../model';
import type { ProgramRun } from './program-run';

export type Site = Parameters<ProgramRun['needOf']>[1];

/** The `length` of a class: its own constructor's parameters before the first that has a default. */
export function requiredCount(type: TypeScriptClass): number {
  const parameters = type.parameters() ?? [];
  const first = parameters.findIndex(({ hasDefault, isRest }) => hasDefault || isRest);
  return first < 0 ? parameters.length : first;
}

export function hasEmittedTypes({ program }: ProgramRun, type: TypeScriptClass): boolean {
  return type.emitsParameterTypes && program.emitsMetadata(type.span.file);
}

/** A decorator that is not the framework's may stand for any of the framework's. */
export function foreignGap(run: ProgramRun, decorations: readonly Decoration[]): Gap | undefined {
  const foreign = decorations.find((decoration) => !run.owns(decoration));
  return (
    foreign &&
    (foreign.gap ?? { reason: `@${foreign.name} comes from the library ${foreign.library}`, span: foreign.span })
  );
}

/** A point with no token that can be used. */
export function invalidNeed(run: ProgramRun, site: Site, error: Advice): Need {
  return run.needOf(
    { value: unknown(error.message), span: site.type?.().text ? site.type().span : site.span },
    { ...site, error },
  );
}

export function unreadNeed(run: ProgramRun, site: Site, gap: Gap): Need {
  return run.needOf({ value: unknown(gap.reason), span: site.span }, { ...site, gap });
}

export interface TypeRules {
  /** The package whose `inject` decorator names a token. */
  readonly library: string;
  explainEarlyUse(token: Pick<Item, 'value' | 'span'>): Advice | undefined;
}

/** What a constructor parameter asks for by its type alone. */
export function needByType(
  run: ProgramRun,
  owner: TypeScriptClass,
  parameter: ClassParameter,
  site: Site,
  rules: TypeRules,
): Need {
  const type = parameter.type();
  if (type.kind === 'unknown') return run.needOf(type, { ...site, gap: gapOf(type.value, type.span) });
  if (type.kind !== 'erased') return run.needOf(type, { ...site, error: rules.explainEarlyUse(type) });
  return invalidNeed(run, site, explainErased(run, owner, parameter, type, rules.library));
}
