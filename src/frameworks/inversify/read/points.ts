import { booleanOf, item, UNDEFINED } from '../../../evaluator/values';
import type { Advice } from '../../../graph/wiring';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { ClassMember, ClassParameter } from '../../../languages/ecmascript/runtime/class-parts';
import type { Decoration } from '../../../languages/ecmascript/runtime/decorators';
import type { DecoratorSyntax } from '../../../languages/ecmascript/syntax/facts';
import { cached, flatMap, mapDefined } from '../../../model/collections';
import { injectByName } from '../../shared/registry/explain/fixes';
import { explainEarlyUse, explainUndefinedToken } from '../../shared/registry/explain/points';
import type { Need } from '../../shared/registry/model';
import { field } from '../../shared/registry/read/fields';
import { invalidNeed, foreignGap, needByType, type Site, unreadNeed } from '../../shared/registry/read/points';
import type { ProgramRun } from '../../shared/registry/read/program-run';
import { LAZY_REMEDY, explainLacksInject } from '../explain/messages';
import { INVERSIFY } from '../libraries';
import { nameTag, tagOf } from '../rules/tags';
import type { InversifyRun } from './program-run';
import { unwrapLazy } from './tokens';
import { CALLS_DECORATE } from './uses';

const POINT_DECORATORS = new Set(['inject', 'multiInject', 'optional', 'named', 'tagged', 'unmanaged', 'targetName']);

/** The decorators of InversifyJS on one parameter or property. */
class PointDecorators {
  readonly isEmpty: boolean;
  readonly isUnmanaged: boolean;
  /** `@inject` or `@multiInject`. */
  readonly source?: Decoration;
  private readonly own: readonly Decoration[];

  constructor(
    private readonly run: ProgramRun,
    readonly all: readonly Decoration[],
  ) {
    this.own = all.filter((decoration) => POINT_DECORATORS.has(decoration.name) && run.owns(decoration));
    this.isEmpty = this.own.length === 0;
    this.isUnmanaged = this.own.some(({ name }) => name === 'unmanaged');
    this.source = this.own.find(({ name }) => name === 'inject' || name === 'multiInject');
  }

  /** Undefined unless a decorator names the token. */
  need(target: ClassParameter | ClassMember): Need | undefined {
    const { run, source } = this;
    if (!source) return undefined;
    const [written = item(UNDEFINED, source.span)] = source.items;
    const site = this.siteOf(
      target,
      source.name === 'inject' ? undefined : booleanOf(field(source.args[1], 'chained')) ? 'chained' : 'own',
    );
    const token = unwrapLazy(run, written);
    if (token.value === UNDEFINED) return invalidNeed(run, site, explainUndefinedToken(run, written));
    const error = token === written ? explainEarlyUse(run, written.span, LAZY_REMEDY) : undefined;
    return run.needOf(token, error ? { ...site, error } : site);
  }

  /** A parameter that no decorator names a token for. */
  needByType(owner: TypeScriptClass, parameter: ClassParameter): Need {
    const { run } = this;
    const site = this.siteOf(parameter);
    const gap = foreignGap(run, this.all);
    if (gap) return unreadNeed(run, site, gap);
    return needByType(run, owner, parameter, site, {
      library: INVERSIFY,
      explainEarlyUse: ({ span }) => explainEarlyUse(run, span, LAZY_REMEDY),
    });
  }

  /** A parameter whose type the container does not get to see. */
  needWithoutToken(parameter: ClassParameter, cause: Advice): Need {
    const { run } = this;
    const gap = foreignGap(run, this.all);
    if (gap) return unreadNeed(run, this.siteOf(parameter), gap);
    return invalidNeed(run, this.siteOf(parameter), {
      ...cause,
      fixes: () => [...(cause.fixes?.() ?? []), ...injectByName(run, parameter, INVERSIFY)],
    });
  }

  /** `@optional`, `@named` and `@tagged` keep later versions from using the parameter's type. */
  needWithoutInject(owner: TypeScriptClass, parameter: ClassParameter): Need {
    return this.needWithoutToken(parameter, explainLacksInject(owner, parameter, this.own[0]));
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

export function decoratorsOn(run: ProgramRun, target: ClassParameter | ClassMember | undefined): PointDecorators {
  return new PointDecorators(run, target?.decorations() ?? []);
}

/** The `@postConstruct` method of the first of these classes that has one. */
export function postConstructOf(types: readonly TypeScriptClass[]): ClassMember | undefined {
  return flatMap(types, (type) =>
    type.members(({ kind, decorators }) => kind === 'method' && decorators.some(isPostConstruct)),
  )[0];
}

function isPostConstruct({ expression }: DecoratorSyntax): boolean {
  const callee = expression.kind === 'call' ? expression.callee : expression;
  return (callee.kind === 'name' || callee.kind === 'invoke') && callee.name === 'postConstruct';
}

/** The properties that a class itself declares for injection. */
export function ownProperties(run: InversifyRun, type: TypeScriptClass): readonly Need[] {
  return cached(run.properties, type, () => readProperties(run, type));
}

function readProperties(run: ProgramRun, type: TypeScriptClass): Need[] {
  const byCall =
    type.runtime.decorators.decoratedByCalls.has(type) || run.program.index.has(type.span.file, CALLS_DECORATE);
  const members = type.members(
    ({ decorators, isStatic, kind }) => (decorators.length > 0 || byCall) && !isStatic && kind !== 'method',
  );
  return mapDefined(members, (member) => decoratorsOn(run, member).need(member));
}
