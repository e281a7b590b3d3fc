import { booleanOf, item, UNDEFINED } from '../../evaluator/values';
import type { Advice } from '../../graph/wiring';
import type { TypeScriptClass } from '../../languages/ecmascript/runtime/class';
import type { ClassMember, ClassParameter } from '../../languages/ecmascript/runtime/class-parts';
import type { Decoration } from '../../languages/ecmascript/runtime/decorators';
import { cached, flatMap, mapDefined } from '../../model/collections';
import { field } from '../shared/registry/fields';
import {
  explainEarlyUse,
  flawedNeed,
  foreignGap,
  injectByName,
  needByType,
  type Site,
  unreadNeed,
} from '../shared/registry/points';
import type { Need } from '../shared/registry/types';
import type { World } from '../shared/registry/world';
import { INVERSIFY } from './dialect';
import { nameTag, tagOf } from './tags';
import { unwrapLazy } from './tokens';
import type { InversifyWorld } from './world';

export const LAZY_REMEDY = 'Write @inject(new LazyServiceIdentifier(() => …)), or move the token to a file of its own.';

const POST_CONSTRUCT = /^@(\w+\.)?postConstruct\(/;
const POINT_DECORATORS = new Set(['inject', 'multiInject', 'optional', 'named', 'tagged', 'unmanaged', 'targetName']);

/** The decorators of InversifyJS on one parameter or property. */
class Marks {
  readonly isEmpty: boolean;
  readonly isUnmanaged: boolean;
  /** `@inject` or `@multiInject`. */
  readonly source?: Decoration;
  private readonly own: readonly Decoration[];

  constructor(
    private readonly world: World,
    readonly all: readonly Decoration[],
  ) {
    this.own = all.filter((decoration) => POINT_DECORATORS.has(decoration.name) && world.owns(decoration));
    this.isEmpty = this.own.length === 0;
    this.isUnmanaged = this.own.some(({ name }) => name === 'unmanaged');
    this.source = this.own.find(({ name }) => name === 'inject' || name === 'multiInject');
  }

  /** Undefined unless a decorator names the token. */
  need(target: ClassParameter | ClassMember): Need | undefined {
    const { world, source } = this;
    if (!source) return undefined;
    const [written = item(UNDEFINED, source.span)] = source.items;
    const site = this.siteOf(
      target,
      source.name === 'inject' ? undefined : booleanOf(field(source.args[1], 'chained')) ? 'chained' : 'own',
    );
    const token = unwrapLazy(world, written);
    if (token.value === UNDEFINED)
      return flawedNeed(world, site, { message: `The token ${world.program.textOf(written.span)} is undefined.` });
    const flaw = token === written ? explainEarlyUse(world, written.span, LAZY_REMEDY) : undefined;
    return world.needOf(token, flaw ? { ...site, flaw } : site);
  }

  /** A parameter that no decorator names a token for. */
  needByType(owner: TypeScriptClass, parameter: ClassParameter): Need {
    const { world } = this;
    const site = this.siteOf(parameter);
    const gap = foreignGap(world, this.all);
    if (gap) return unreadNeed(world, site, gap);
    return needByType(world, owner, parameter, site, {
      library: INVERSIFY,
      explainEarlyUse: ({ span }) => explainEarlyUse(world, span, LAZY_REMEDY),
    });
  }

  /** A parameter whose type the container does not get to see. */
  needWithoutToken(parameter: ClassParameter, cause: Advice): Need {
    const { world } = this;
    const gap = foreignGap(world, this.all);
    if (gap) return unreadNeed(world, this.siteOf(parameter), gap);
    return flawedNeed(world, this.siteOf(parameter), {
      ...cause,
      fixes: () => [...(cause.fixes?.() ?? []), ...injectByName(world, parameter, INVERSIFY)],
    });
  }

  /** `@optional`, `@named` and `@tagged` keep later versions from using the parameter's type. */
  needWithoutInject(owner: TypeScriptClass, parameter: ClassParameter): Need {
    return this.needWithoutToken(parameter, {
      message: `${owner.name} has no token for ${parameter.name}: @${this.own[0]?.name} needs an @inject beside it.`,
    });
  }

  private siteOf(target: ClassParameter | ClassMember, many?: Need['many']): Site {
    const tags = mapDefined(
      this.own,
      ({ name, items: [first, second] }) =>
        first && (name === 'named' ? nameTag(first) : name === 'tagged' ? tagOf(first, second) : undefined),
    );
    const unread = this.all.find(({ gap }) => gap)?.gap;
    return {
      span: target.span,
      name: target.name,
      type: () => target.type(),
      tags,
      many,
      gap: unread,
      via: 'index' in target ? 'constructor' : 'field',
      optional: this.own.some(({ name }) => name === 'optional'),
    };
  }
}

export function marksOn(world: World, target: ClassParameter | ClassMember | undefined): Marks {
  return new Marks(world, target?.decorations() ?? []);
}

/** The `@postConstruct` method of the first of these classes that has one. */
export function postConstructOf(world: World, types: readonly TypeScriptClass[]): ClassMember | undefined {
  return flatMap(types, (type) =>
    type.members(({ kind, decorators }) => kind === 'method' && decorators.length > 0),
  ).find(({ span }) => world.program.mentions(span, POST_CONSTRUCT));
}

/** The properties that a class itself declares for injection. */
export function ownProperties(world: InversifyWorld, type: TypeScriptClass): readonly Need[] {
  return cached(world.properties, type, () => readProperties(world, type));
}

function readProperties(world: World, type: TypeScriptClass): Need[] {
  const byCall =
    type.runtime.decorators.decoratedByCalls.has(type) || world.program.mentions(type.span.file, 'decorate(');
  const members = type.members(
    ({ decorators, isStatic, kind }) => (decorators.length > 0 || byCall) && !isStatic && kind !== 'method',
  );
  return mapDefined(members, (member) => marksOn(world, member).need(member));
}
