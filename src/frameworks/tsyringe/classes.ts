import { booleanOf, type Item, item, UNDEFINED } from '../../evaluator/values';
import type { Advice } from '../../graph/wiring';
import type { TypeScriptClass } from '../../languages/ecmascript/runtime/class';
import type { ClassParameter } from '../../languages/ecmascript/runtime/class-parts';
import type { Decoration } from '../../languages/ecmascript/runtime/decorators';
import { field } from '../shared/registry/fields';
import {
  addInjectable,
  explainEarlyUse,
  flawedNeed,
  foreignGap,
  hasEmittedTypes,
  needByType,
  requiredCount,
  type Site,
  unreadNeed,
} from '../shared/registry/points';
import type { Blueprint, Flaw, Need } from '../shared/registry/types';
import type { World } from '../shared/registry/world';
import { delayPoint } from './fixes';
import { tokenNeed, TSYRINGE, unwrapDelay } from './tokens';

const CLASS_DECORATORS = new Set(['injectable', 'singleton', 'scoped', 'autoInjectable']);

/** Whether the container is told of the class's parameters. Another library's decorator may do that too. */
export function isDecorated(world: World, type: TypeScriptClass): boolean {
  return type.decorations().some((decoration) => !world.owns(decoration) || CLASS_DECORATORS.has(decoration.name));
}

export function blueprintOf(world: World, type: TypeScriptClass): Blueprint {
  const needs = isDecorated(world, type) ? parameterNeeds(world, type).flat() : [];
  return { needs, flaws: needs.length > 0 ? [] : withoutTypeInfo(world, type) };
}

/** By position. The types are those of the nearest class that has some recorded; its tokens come along only if it is decorated itself. */
export function parameterNeeds(world: World, type: TypeScriptClass): Need[][] {
  const typed = type.lineage().find((member) => hasEmittedTypes(world, member));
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
      const source = decorations.find((decoration) => world.owns(decoration) && decoration.name.startsWith('inject'));
      if (source && owner && (owner === type || isDecorated(world, owner))) return needsOf(world, source, site);
      const gap = source ? undefined : foreignGap(world, decorations);
      if (gap) return [unreadNeed(world, site, gap)];
      if (owner !== typed) return [];
      const need = needByType(world, type, parameter, site, {
        library: TSYRINGE,
        explainEarlyUse: (token) => earlyUse(world, token, site),
      });
      return [source && owner && need.flaw ? { ...need, flaw: lostToken(world, type, owner, parameter) } : need];
    });
}

function needsOf(world: World, { name, items: [token, second], span }: Decoration, site: Site): Need[] {
  const written = token ?? item(UNDEFINED, span);
  if (written.value === UNDEFINED)
    return [flawedNeed(world, site, { message: `The token ${world.program.textOf(written.span)} is undefined.` })];
  const need = tokenNeed(world, written, {
    ...site,
    many: name.startsWith('injectAll') ? 'own' : undefined,
    optional: booleanOf(field(second?.value, 'isOptional')),
    flaw: unwrapDelay(world, written) ? undefined : earlyUse(world, written, site),
  });
  return second && name.endsWith('WithTransform')
    ? [need, world.needOf(second, { span: second.span, via: 'constructor' })]
    : [need];
}

function earlyUse(world: World, token: Pick<Item, 'value' | 'span'>, site: Site): Advice | undefined {
  const early = explainEarlyUse(world, token.span, 'Inject it with @inject(delay(() => …)).');
  return early && { ...early, fixes: () => delayPoint(world, world.needOf(token, site)) };
}

function lostToken(world: World, type: TypeScriptClass, base: TypeScriptClass, { name }: ClassParameter): Advice {
  return {
    message: `${type.name} has no token for ${name}: it inherits the @inject of ${base.name} only if that class is decorated too.`,
    fixes: () => addInjectable(world, base, TSYRINGE),
  };
}

/** The container calls the constructor with no arguments if its `length` allows. */
function withoutTypeInfo(world: World, type: TypeScriptClass): Flaw[] {
  const { span, name } = type;
  const fixes = isDecorated(world, type) ? undefined : () => addInjectable(world, type, TSYRINGE);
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
      fixes: fixes ?? (() => addInjectable(world, inherited, TSYRINGE)),
    },
  ];
}
