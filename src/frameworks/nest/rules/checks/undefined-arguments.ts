import { lowestDemand } from '../../../../model/wiring';
import { explainShortInjectList, explainOptionalEarlyUse, explainNoMetadata } from '../../explain/checks';
import { inheritedDecorations, isCommon, isRequired } from '../../read/classes';
import type { Application } from '../application';
import type { NestBinding } from '../modules';
import type { Link } from '../wiring';
import type { Fault } from '.';

export function shortInjectList(_: Application, { key, recipe: { unfilled } }: NestBinding): Fault[] {
  if (!unfilled) return [];
  const message = explainShortInjectList(key, unfilled);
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
      ...explainOptionalEarlyUse(application, point, use),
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
      ...explainNoMetadata(application, type, owner, unfilled),
    },
  ];
}
