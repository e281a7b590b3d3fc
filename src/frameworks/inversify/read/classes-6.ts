import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { flatMap, mapDefined, uniqueBy } from '../../../model/collections';
import type { ClassMetadata, DefinitionError, Need } from '../../shared/registry/model';
import { hasEmittedTypes, requiredCount } from '../../shared/registry/read/points';
import {
  explainNoTypes,
  unfilledParameters,
  lacksInjectable,
  fewerThanBase,
  explainLazyProperty,
} from '../explain/messages';
import type { Dialect } from '../rules/dialect';
import { decoratorsOn, ownProperties } from './points';
import type { InversifyRun } from './program-run';
import { LAZY_TOKEN } from './uses';

/** Up to version 6, a class inherits its base's properties, and whatever is recorded of its base's constructor and not of its own. */
export function classMetadataUpTo6(
  run: InversifyRun,
  type: TypeScriptClass,
  dialect: Dialect,
  skipsBaseChecks: boolean,
): ClassMetadata {
  const lineage = type.lineage();
  if (dialect.needsInjectable && !lineage.some((member) => run.isInjectable(member)) && !hasUnreadBase(type)) {
    return {
      needs: [],
      errors: [
        lacksInjectable(run, type, `${type.name} has no @injectable(), which this version asks of every class.`),
      ],
    };
  }
  const { needs, errors } = pointsOf(run, type, dialect);
  return { needs, errors: [...errors, ...(skipsBaseChecks ? [] : baseClassErrors(run, type, dialect, needs.length))] };
}

function hasUnreadBase(type: TypeScriptClass): boolean {
  return type.lineage().at(-1)?.base() !== undefined;
}

function pointsOf(run: InversifyRun, type: TypeScriptClass, dialect: Dialect): ClassMetadata {
  const lineage = type.lineage();
  const marked =
    lineage
      .find((member) => member.parameters()?.some((parameter) => !decoratorsOn(run, parameter).isEmpty))
      ?.parameters() ?? [];
  const marks = marked.map((parameter) => decoratorsOn(run, parameter));
  const typed = lineage.find((member) => hasEmittedTypes(run, member));
  const types = typed?.parameters()?.filter(({ isRest }) => !isRest) ?? [];
  const markedCount = marks.findLastIndex(({ isEmpty }) => !isEmpty) + 1;
  const count = dialect.injectsDefaults
    ? Math.max(markedCount, types.length)
    : Math.max(markedCount, dialect.needsInjectable || typed === type ? requiredCount(type) : 0);
  const own = lineage.map((member) => member.parameters()).find(Boolean) ?? [];

  const parameters = mapDefined(
    Array.from({ length: count }, (_, index) => index),
    (index) => {
      const [parameter, mark] = [
        own[index] ?? marked[index] ?? types[index],
        marks[index] ?? decoratorsOn(run, own[index]),
      ];
      if (!parameter || mark.isUnmanaged) return undefined;
      const byType = types[index];
      if (dialect.injectsDefaults && !mark.source && !mark.isEmpty) return mark.needWithoutInject(type, parameter);
      return (
        mark.need(parameter) ??
        (byType
          ? mark.needByType(type, byType)
          : mark.needWithoutToken(parameter, explainNoTypes(run, type, parameter)))
      );
    },
  );
  const properties = uniqueBy(
    flatMap(lineage, (member) => ownProperties(run, member)),
    ({ name }) => name,
  ).map((need) => (dialect.keepsPropertiesLazy ? withoutLaziness(run, type, need) : need));
  return { needs: [...parameters, ...properties], errors: unfilledParameters(run, type, count) };
}

function withoutLaziness({ program }: InversifyRun, type: TypeScriptClass, need: Need): Need {
  if (!program.index.has(need.tokenSpan, LAZY_TOKEN)) return need;
  return {
    ...need,
    error: explainLazyProperty(type, need),
  };
}

function baseClassErrors(run: InversifyRun, type: TypeScriptClass, dialect: Dialect, count: number): DefinitionError[] {
  for (const base of type.lineage().slice(1)) {
    if (dialect.needsInjectable && !base.lineage().some((member) => run.isInjectable(member)) && !hasUnreadBase(base)) {
      return [
        lacksInjectable(
          run,
          base,
          `${base.name}, the base of ${type.name}, has no @injectable(), which this version asks of base classes too.`,
        ),
      ];
    }
    const { needs } = run.classMetadataOf(base, dialect, true);
    if (needs.length === 0) continue;
    if (count >= needs.length || needs.some(({ gap, error }) => gap && !error)) return [];
    return [fewerThanBase(type, count, base, needs)];
  }
  return [];
}
