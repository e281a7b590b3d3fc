import { findCycles } from '../../../graph/cycles';
import { targetsOf } from '../../../graph/resolve';
import type { FatalCycle } from '../../../graph/wiring';
import { lowestDemand } from '../../../model/wiring';
import type { Need } from '../model';
import type { Application } from './application';
import { isScoped, type NestBinding } from './modules';
import type { Link, NestGraph, Point } from './wiring';

type Loop = FatalCycle<NestBinding, Point>;

/** Nest does not wait for a provider once it has met a `forwardRef` among that provider's needs, so one such member opens a loop. */
export function fatalCycles(application: Application, graph: NestGraph): Loop[] {
  const needsOf = (binding: NestBinding): Need[] =>
    application
      .edgesOf(binding)
      .map(({ need }) => need)
      .filter(({ lookup }) => !lookup);

  /** Properties are looked at only when the constructor's arguments are ready, which is too late for another constructor. */
  const opening = (target: NestBinding, { point }: Link): 'early' | 'late' | undefined => {
    const needs = needsOf(target);
    if (!needs.some(({ isForward }) => isForward)) return undefined;
    const [parameters, isAsking] = [needs.filter(({ via }) => via !== 'field'), point.via === 'constructor'];
    return isAsking && parameters.length > 0 && !parameters.some(({ isForward }) => isForward) ? 'late' : 'early';
  };
  const waits = (link: Link): boolean =>
    !link.point.lookup && targetsOf(link).some((target) => opening(target, link) !== 'early');

  /** A search through imports takes the consumer long enough for the race to go either way. */
  const isRace = (link: Link): boolean =>
    targetsOf(link).some(
      (target) =>
        opening(target, link) === 'late' &&
        [link.consumer, target, ...application.dependenciesOf(link.consumer)].some(
          (own) => own.host !== target.host || isScoped(own),
        ),
    );

  /** Nest notices only a loop of two and throws, which `@Optional` may catch. On a longer one it waits for ever. */
  const mayBeCaught = ({ edges }: Loop): boolean =>
    edges.some(({ point }) => point.optional) && edges.filter(({ consumer }) => consumer.kind !== 'alias').length <= 2;

  const required = findCycles(graph, (link) => !link.point.optional && waits(link));
  const taken = new Set(required.flatMap(({ edges }) => edges.map(({ consumer }) => consumer)));
  const others = findCycles(graph, (link) => !taken.has(link.consumer) && waits(link));
  const demand = lowestDemand(application.ceiling, 'possible');
  return [...required, ...others.filter(({ edges }) => edges.some(({ point }) => point.optional))].map((loop) =>
    mayBeCaught(loop) || loop.edges.some(isRace) ? { ...loop, demand } : loop,
  );
}
