import { lowestDemand } from '../../../../model/wiring';
import { earlyNotes } from '../../explain/messages';
import { Fixes } from '../../explain/fixes';
import type { Application } from '../application';
import type { NestBinding } from '../modules';
import type { Link } from '../wiring';
import { inheritedDecorations, isCommon, isRequired } from '../../read/classes';
import type { Fault } from '.';

export function shortInjectList(_: Application, { key, recipe: { unfilled } }: NestBinding): Fault[] {
  if (!unfilled) return [];
  const message = `${unfilled.name || 'This parameter'} is undefined in the factory of ${key.label}, because inject has no entry for it.`;
  return [{ code: 'undefined-injection', demand: 'possible', span: unfilled.span, key: key.label, message }];
}

/** `@Optional` hides the failure that an import cycle would cause. */
export function optionalEarlyUse(application: Application, { point, demand }: Link): Fault[] {
  const use = point.optional && point.verdict.kind === 'found' ? application.answers.earlyUse(point) : undefined;
  if (!use) return [];
  return [
    {
      code: 'undefined-injection',
      demand: lowestDemand(demand, 'possible'),
      span: point.span,
      key: point.key.label,
      message: `${point.name ?? 'This argument'} is always undefined, because ${use.name} is not yet defined when this file is loaded.`,
      notes: earlyNotes(use),
      fixes: () => new Fixes(application).forwardNeeds([point]),
    },
  ];
}

/** With no decorator, the compiler emits no parameter types, and Nest passes no arguments. */
export function withoutMetadata(application: Application, { recipe: { type } }: NestBinding): Fault[] {
  const owner = type?.lineage().find((candidate) => candidate.parameters());
  if (!type || !owner || owner.emitsParameterTypes || type.lineage().at(-1)?.base()) return [];
  const unfilled = owner
    .parameters()
    ?.slice(application.sources.classes.injectedParameters(type).length)
    .find(isRequired);
  if (
    !unfilled ||
    unfilled.decorations().length > 0 ||
    inheritedDecorations(type).some((own) => isCommon(own, 'Dependencies'))
  )
    return [];
  return [
    {
      code: 'undefined-injection',
      demand: 'possible',
      span: unfilled.span,
      key: unfilled.type().text,
      message: `${unfilled.name} is undefined in ${type.name}: ${owner.name} has no decorator, so Nest does not know its parameters.`,
      fixes: () => new Fixes(application).markInjectable(owner),
    },
  ];
}
