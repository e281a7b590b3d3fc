import { booleanOf, item, UNDEFINED } from '../../../evaluator/values';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { Decoration } from '../../../languages/ecmascript/runtime/decorators';
import { explainUndefinedToken } from '../../shared/registry/explain/points';
import type { ClassMetadata, Need } from '../../shared/registry/model';
import { field } from '../../shared/registry/read/fields';
import {
  invalidNeed,
  foreignGap,
  hasEmittedTypes,
  needByType,
  type Site,
  unreadNeed,
} from '../../shared/registry/read/points';
import type { ProgramRun } from '../../shared/registry/read/program-run';
import { earlyUse, lostToken, unknownParameters } from '../explain/messages';
import { TSYRINGE } from '../libraries';
import { tokenNeed, unwrapDelay } from './tokens';

const CLASS_DECORATORS = new Set(['injectable', 'singleton', 'scoped', 'autoInjectable']);

/** Whether the container is told of the class's parameters. Another library's decorator may do that too. */
export function isDecorated(run: ProgramRun, type: TypeScriptClass): boolean {
  return type.decorations().some((decoration) => !run.owns(decoration) || CLASS_DECORATORS.has(decoration.name));
}

export function classMetadataOf(run: ProgramRun, type: TypeScriptClass): ClassMetadata {
  const needs = isDecorated(run, type) ? parameterNeeds(run, type).flat() : [];
  return { needs, errors: needs.length > 0 ? [] : unknownParameters(run, type, isDecorated(run, type)) };
}

/** By position. The types are those of the nearest class that has some recorded; its tokens come along only if it is decorated itself. */
export function parameterNeeds(run: ProgramRun, type: TypeScriptClass): Need[][] {
  const typed = type.lineage().find((member) => hasEmittedTypes(run, member));
  const owner = type.parameters() ? type : typed;
  return (owner?.parameters() ?? [])
    .filter(({ isRest }) => !isRest)
    .map((parameter) => {
      const site: Site = {
        span: parameter.span,
        name: parameter.name,
        type: () => parameter.type(),
        via: 'constructor',
      };
      const decorations = parameter.decorations();
      const source = decorations.find((decoration) => run.owns(decoration) && decoration.name.startsWith('inject'));
      if (source && owner && (owner === type || isDecorated(run, owner))) return needsOf(run, source, site);
      const gap = source ? undefined : foreignGap(run, decorations);
      if (gap) return [unreadNeed(run, site, gap)];
      if (owner !== typed) return [];
      const need = needByType(run, type, parameter, site, {
        library: TSYRINGE,
        explainEarlyUse: (token) => earlyUse(run, token, site),
      });
      return [source && owner && need.error ? { ...need, error: lostToken(run, type, owner, parameter) } : need];
    });
}

function needsOf(run: ProgramRun, { name, items: [token, second], span }: Decoration, site: Site): Need[] {
  const written = token ?? item(UNDEFINED, span);
  if (written.value === UNDEFINED) return [invalidNeed(run, site, explainUndefinedToken(run, written))];
  const need = tokenNeed(run, written, {
    ...site,
    many: name.startsWith('injectAll') ? 'own' : undefined,
    optional: booleanOf(field(second?.value, 'isOptional')),
    error: unwrapDelay(run, written) ? undefined : earlyUse(run, written, site),
  });
  return second && name.endsWith('WithTransform')
    ? [need, run.needOf(second, { span: second.span, via: 'constructor' })]
    : [need];
}
