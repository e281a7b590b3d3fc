import type { Pausing } from '../../../../db/query';
import { typeOf } from '../../../../languages/jvm/runtime/values';
import { typeId } from '../../../../languages/jvm/types';
import { groupBy } from '../../../../model/collections';
import { spanId } from '../../../../model/span';
import type { Demand } from '../../../../model/wiring';
import { classWithId } from '../../../shared/jvm/ids';
import { type Element, type InjectorRecord, allElements } from '../../model';
import { type FoundInjector, analysisAt } from '../analysis';
import type { Runs } from '../runs';
import { type Made, type Source, madeFrom } from './finder';

/** Callers that make the same injector in the same call share one container, with all that they ask of it. */
export interface InjectorRef {
  readonly kind: 'injector';
  readonly name: string;
  readonly role: 'application' | 'test';
  /** The id of the class that the first of them was run for. */
  readonly owner: string;
  readonly demand: Demand;
  readonly sources: readonly Source[];
}

export function injectorRefs(made: readonly Made[]): InjectorRef[] {
  const callOf = ({ owner, record: { span, demand, stage } }: Made): string =>
    [owner.sourceSet.id, spanId(span), demand, stage].join();
  const byCall = groupBy(made, callOf);
  const alike = groupBy(
    made,
    (one) => callOf(one) + (byCall.get(callOf(one))?.length === 1 ? '' : contentOf(one.record.elements)),
  );
  return [...alike.values()].map((group) => {
    const { name, owner, record } = group[0] as Made;
    return {
      kind: 'injector',
      name,
      role: owner.sourceSet.test ? 'test' : 'application',
      owner: owner.id,
      demand: record.demand,
      sources: group.map(({ source }) => source),
    };
  });
}

export function* injectorOf(runs: Runs, ref: InjectorRef): Pausing<FoundInjector> {
  const { name, role, demand } = ref;
  const owner = classWithId(runs.program, ref.owner);
  const records: InjectorRecord[] = [];
  for (const source of ref.sources) records.push((yield* madeFrom(runs, source)).record);
  return {
    id: `guice:${owner.id}${name.slice(owner.name.length)}`,
    name,
    role,
    sourceSet: owner.sourceSet,
    analysis: analysisAt(runs, owner),
    record: {
      ...(records[0] as InjectorRecord),
      demand,
      uses: records.flatMap(({ uses }) => uses),
      cut: records.find(({ cut }) => cut)?.cut,
    },
  };
}

function contentOf(elements: readonly Element[]): string {
  return allElements(elements)
    .map((element) => `,${spanId(element.span)} ${element.when.length > 0} ${subjectOf(element)}`)
    .join('');
}

/** One line of a helper says different things for different arguments. */
function subjectOf(element: Element): string {
  if (element.kind === 'inject') return typeId(element.type);
  if (element.kind === 'require' || element.kind === 'expose') return element.key.id;
  if (element.kind !== 'binding') return element.kind;
  const { key, into, target, scoping } = element;
  const type = 'value' in target ? typeOf(target.value) : 'type' in target ? target.type : undefined;
  const place = into ? [into.collection.key.id, into.mapKey?.id] : key.id;
  return [place, 'key' in target ? target.key.id : type && typeId(type), scoping?.id].join();
}
