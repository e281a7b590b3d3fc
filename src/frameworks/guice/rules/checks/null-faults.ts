import { returnsNullAtOnce } from '../../../../evaluator/parts';
import { isNullish } from '../../../../evaluator/values';
import { classOfValue, isJavaObject } from '../../../../languages/jvm/runtime/values';
import { classOf } from '../../../../languages/jvm/types';
import { reachable } from '../../../../model/collections';
import { implies } from '../../../../model/condition';
import { lowestDemand } from '../../../../model/wiring';
import { hasRuntimeRetention } from '../../../shared/jvm/annotations';
import { LIBRARIES } from '../../libraries';
import type { Built } from '../assembly';
import type { GuiceBinding, GuicePoint } from '../environment';
import type { Fault } from '../loader';
import type { GuiceGraph } from '../wiring';
import type { GuiceAnalysis } from '../../read/analysis';
import { returnsNull } from './member-use';

/** Points that are served null and do not allow it. With `wanted`, only of those consumers: a test binds null for what it does not use. */
export function nullFaults(
  { nodes }: GuiceGraph,
  built: Built,
  wanted: Built | undefined,
  analysis: GuiceAnalysis,
): Fault[] {
  return [...nodes.keys()]
    .filter((binding) => givesNull(binding, analysis))
    .flatMap((source) => {
      const linked = reachable(
        [source],
        (binding) =>
          nodes
            .get(binding)
            ?.consumers.map(({ consumer }) => consumer)
            .filter(({ kind }) => kind === 'alias') ?? [],
      );
      const edges = [...linked]
        .flatMap((binding) => nodes.get(binding)?.consumers ?? [])
        .filter(({ point, consumer }) =>
          point.variable ? !point.deferred && !isNullable(point) : isSetOrMap(consumer),
        )
        .filter(({ consumer }) => canMeet(source, consumer, built) && (wanted?.().has(consumer) ?? true));
      return edges.map(({ point, consumer, demand }): Fault => ({
        code: 'invalid-injection',
        span: point.span,
        key: point.key.label,
        message: point.variable
          ? `${consumer.name} is given null for ${point.key.label}, but ${point.name} is not marked with a @Nullable that is kept at run time.`
          : `${consumer.name} is given null, which a multibinding cannot hold.`,
        notes: [{ text: 'This binding provides null.', span: source.span }],
        demand: built().has(consumer) && built().has(source) ? demand : lowestDemand(demand, 'possible'),
      }));
    });
}

/**
 * A module binds null under a condition to satisfy consumers that are not used in those runs. Tests that are written differently
 * may be the same test, so it takes a consumer that is always built, or bound under the same conditions, to show a fault.
 */
function canMeet({ conditions = [] }: GuiceBinding, consumer: GuiceBinding, built: Built): boolean {
  return implies(consumer.conditions ?? [], conditions) || built().has(consumer);
}

function givesNull({ element }: GuiceBinding, analysis: GuiceAnalysis): boolean {
  const target = element?.target;
  if (target?.kind === 'method') return returnsNull(target.method, analysis);
  if (target?.kind !== 'provider-key' && target?.kind !== 'provider-instance') return false;
  if (target.kind === 'provider-instance' && target.provided) return isNullish(target.provided);
  if (target.kind === 'provider-instance' && target.value.kind === 'function')
    return returnsNullAtOnce(target.value.routine.body());
  const provider =
    'key' in target ? classOf(target.key.type) : isJavaObject(target.value) ? classOfValue(target.value) : undefined;
  return (
    provider?.isInWorkspace === true &&
    provider.methods.some(
      (method) => method.name === 'get' && method.parameters.length === 0 && returnsNull(method, analysis),
    )
  );
}

function isSetOrMap({ element }: GuiceBinding): boolean {
  return element?.target.kind === 'collection' && element.target.collection.shape !== 'optional';
}

function isNullable({ variable }: GuicePoint): boolean {
  return (
    variable?.annotations.some(
      ({ name, type }) =>
        name === 'Nullable' && hasRuntimeRetention(type) && !type.is(...LIBRARIES.compileTimeNullables),
    ) ?? false
  );
}
