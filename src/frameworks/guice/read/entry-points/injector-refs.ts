import type { Pausing } from '../../../../db/query';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { typeOf } from '../../../../languages/jvm/runtime/values';
import { typeId } from '../../../../languages/jvm/types';
import { groupBy } from '../../../../model/collections';
import { spanId } from '../../../../model/span';
import type { Demand } from '../../../../model/wiring';
import { type ClassRef, refToClass, requireClass } from '../../../shared/jvm/declaration-refs';
import { type Element, type InjectorRecord, allElements } from '../../model';
import { type FoundInjector, analysisAt } from '../analysis';
import type { Runs } from '../runs';
import { type Made, type Source, madeFrom } from './finder';
import { bridgeFiles } from './resources';

/** Callers that make the same injector in the same call share one container, with all that they ask of it. */
export interface InjectorRef {
  readonly kind: 'injector';
  readonly name: string;
  readonly role: 'application' | 'test';
  /** The class that the first of them was run for. */
  readonly owner: ClassRef;
  readonly demand: Demand;
  readonly sources: readonly Source[];
  /** Jersey has a bridge to it. */
  readonly servesJersey?: boolean;
}

export function injectorRefs(program: JavaProgram, made: readonly Made[]): InjectorRef[] {
  const bridged = bridgedInjectors(program, made);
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
      owner: refToClass(owner),
      demand: record.demand,
      sources: group.map(({ source }) => source),
      servesJersey: group.some((one) => bridged.has(one)),
    };
  });
}

export function* injectorOf(runs: Runs, ref: InjectorRef): Pausing<FoundInjector> {
  const { name, role, demand } = ref;
  const owner = requireClass(runs.program, ref.owner);
  const records: InjectorRecord[] = [];
  for (const source of ref.sources) records.push((yield* madeFrom(runs, source)).record);
  return {
    id: `guice:${owner.id}${name.slice(owner.name.length)}`,
    name,
    role,
    servesJersey: ref.servesJersey,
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

/** For each of Jersey's bridges, the injector that surely is the one: the only application that has its code, or else the only one in its file. */
function bridgedInjectors(program: JavaProgram, made: readonly Made[]): Set<Made> {
  return new Set(
    bridgeFiles(program).flatMap(({ path, sourceSet }) => {
      const hosts = made.filter(({ owner }) => !owner.sourceSet.test && owner.sourceSet.visible.has(sourceSet));
      const near = hosts.length > 1 ? hosts.filter(({ record }) => record.span.file === path) : hosts;
      return near.length === 1 ? near : [];
    }),
  );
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
