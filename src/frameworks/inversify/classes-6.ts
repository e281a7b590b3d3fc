import type { TypeScriptClass } from '../../languages/ecmascript/runtime/class';
import { flatMap, mapDefined, uniqueBy } from '../../model/collections';
import { addInjectable, hasEmittedTypes, requiredCount } from '../shared/registry/points';
import type { Blueprint, Flaw, Need } from '../shared/registry/types';
import { type Dialect, INVERSIFY } from './dialect';
import { marksOn, ownProperties } from './points';
import { explainNoTypes, unfilledParameters } from './untyped';
import type { InversifyWorld } from './world';

const LAZY_TOKEN = /^new\s+(\w+\.)?LazyServiceIdentif/;

/** Up to version 6, a class inherits its base's properties, and whatever is recorded of its base's constructor and not of its own. */
export function blueprintUpTo6(
  world: InversifyWorld,
  type: TypeScriptClass,
  dialect: Dialect,
  skipsBaseChecks: boolean,
): Blueprint {
  const lineage = type.lineage();
  if (dialect.needsInjectable && !lineage.some((member) => world.isInjectable(member)) && !hasUnreadBase(type)) {
    return {
      needs: [],
      flaws: [
        lacksInjectable(world, type, `${type.name} has no @injectable(), which this version asks of every class.`),
      ],
    };
  }
  const { needs, flaws } = pointsOf(world, type, dialect);
  return { needs, flaws: [...flaws, ...(skipsBaseChecks ? [] : baseFlaws(world, type, dialect, needs.length))] };
}

function hasUnreadBase(type: TypeScriptClass): boolean {
  return type.lineage().at(-1)?.base() !== undefined;
}

function pointsOf(world: InversifyWorld, type: TypeScriptClass, dialect: Dialect): Blueprint {
  const lineage = type.lineage();
  const marked =
    lineage
      .find((member) => member.parameters()?.some((parameter) => !marksOn(world, parameter).isEmpty))
      ?.parameters() ?? [];
  const marks = marked.map((parameter) => marksOn(world, parameter));
  const typed = lineage.find((member) => hasEmittedTypes(world, member));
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
        marks[index] ?? marksOn(world, own[index]),
      ];
      if (!parameter || mark.isUnmanaged) return undefined;
      const byType = types[index];
      if (dialect.injectsDefaults && !mark.source && !mark.isEmpty) return mark.needWithoutInject(type, parameter);
      return (
        mark.need(parameter) ??
        (byType
          ? mark.needByType(type, byType)
          : mark.needWithoutToken(parameter, explainNoTypes(world, type, parameter)))
      );
    },
  );
  const properties = uniqueBy(
    flatMap(lineage, (member) => ownProperties(world, member)),
    ({ name }) => name,
  ).map((need) => (dialect.keepsPropertiesLazy ? withoutLaziness(world, type, need) : need));
  return { needs: [...parameters, ...properties], flaws: unfilledParameters(world, type, count) };
}

function withoutLaziness({ program }: InversifyWorld, type: TypeScriptClass, need: Need): Need {
  if (!program.mentions(need.tokenSpan, LAZY_TOKEN)) return need;
  return {
    ...need,
    flaw: {
      message: `${type.name} has no token for ${need.name}: this version reads a LazyServiceIdentifier only on a parameter.`,
    },
  };
}

function baseFlaws(world: InversifyWorld, type: TypeScriptClass, dialect: Dialect, count: number): Flaw[] {
  for (const base of type.lineage().slice(1)) {
    if (
      dialect.needsInjectable &&
      !base.lineage().some((member) => world.isInjectable(member)) &&
      !hasUnreadBase(base)
    ) {
      return [
        lacksInjectable(
          world,
          base,
          `${base.name}, the base of ${type.name}, has no @injectable(), which this version asks of base classes too.`,
        ),
      ];
    }
    const { needs } = world.blueprintOf(base, dialect, true);
    if (needs.length === 0) continue;
    if (count >= needs.length || needs.some(({ gap, flaw }) => gap && !flaw)) return [];
    return [
      {
        code: 'invalid-injection',
        span: type.span,
        message: `${type.name} is injected with fewer values (${count}) than its base ${base.name} asks for (${needs.length}).`,
        notes: [{ text: `Mark the parameters that ${type.name} fills itself with @unmanaged().`, span: base.span }],
      },
    ];
  }
  return [];
}

function lacksInjectable(world: InversifyWorld, type: TypeScriptClass, message: string): Flaw {
  return { code: 'invalid-injection', span: type.span, message, fixes: () => addInjectable(world, type, INVERSIFY) };
}
