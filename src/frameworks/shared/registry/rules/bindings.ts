import type { Value } from '../../../../evaluator/values';
import { isClass } from '../../../../languages/ecmascript/runtime/class';
import { DEFAULT_NAME } from '../../../../languages/ecmascript/syntax/facts';
import { NONE } from '../../../../model/collections';
import { type Conditions, negate } from '../../../../model/condition';
import type { BindingKind } from '../../../../model/wiring';
import { describeTags } from '../keys';
import type { Registry } from '../read/registry';
import type { Node, Planned, Provider, Registration, Request } from '../model';

const KINDS: Readonly<Record<Registration['provider']['kind'], BindingKind>> = {
  class: 'class',
  value: 'value',
  alias: 'alias',
  computed: 'method',
  broken: 'value',
};

function makerOf(provider: Provider): Value | undefined {
  return provider.kind === 'class' ? provider.type : provider.kind === 'computed' ? provider.maker : undefined;
}

/** The name of the class or function that makes its object, or else of its token. */
export function providerName({ provider, key }: Registration): string {
  const type = makerOf(provider);
  if (type?.kind === 'function' && type.routine.name !== DEFAULT_NAME) return type.routine.name || key.label;
  return type?.kind === 'class' || type?.kind === 'library' ? type.name : key.label;
}

/** `asked` is the container that builds it. */
export function nodeOf(registration: Registration, asked: Registry, request?: Request, planned?: Planned): Node {
  const { key, provider, call, scope, registry } = registration;
  const type = makerOf(provider);
  const definition = isClass(type) ? type.span : type?.kind === 'function' ? type.routine.span : undefined;
  return {
    key,
    scope,
    definition,
    kind: isClass(type) ? 'class' : KINDS[provider.kind],
    name: providerName(registration),
    detail: detailOf(registration),
    span: call?.span ?? definition,
    module: registration.module ?? registry.run.groupOf(registry),
    conditions: conditionsOf(registration),
    implicit: !call,
    library: type?.kind === 'library' ? type.library : undefined,
    type: provider.kind === 'class' && isClass(type) ? type : undefined,
    registry: asked,
    request,
    planned,
    isUnrequested: planned?.plan.isUnrequested,
    edges: [],
    errors: NONE,
    value: undefined,
  };
}

/** What tells it from others of its token: the class of its instance, and its constraint. */
function detailOf({ provider, constraint }: Registration): string | undefined {
  const value = provider.kind === 'value' ? provider.value : undefined;
  const made = value?.kind === 'object' ? value.type?.name : undefined;
  const instance = made && `new ${made}(…)`;
  const when = constraint?.tag ? describeTags([constraint.tag]).trim() : constraint?.text;
  return instance && when ? `${instance}, ${when}` : instance || when;
}

function conditionsOf({ when, unless }: Registration): Conditions {
  if (unless.length === 0) return when;
  const kept = unless
    .filter(([first]) => first)
    .map((removal) =>
      negate(
        removal.length === 1 && removal[0]
          ? removal[0]
          : {
              id: removal.map(({ id, holds }) => `${id}=${holds}`).join(),
              holds: true,
              text: removal.map(({ text }) => text).join(' && '),
            },
      ),
    );
  return [...when, ...kept];
}
