import { lazy } from '../../../model/collections';
import { ALWAYS } from '../../../model/condition';
import { spanId } from '../../../model/span';
import { lowestDemand } from '../../../model/wiring';
import { keyOf } from '../keys';
import type { Event, Lookup, Request } from '../model';
import { Planner } from './planner';
import type { Registry } from './registry';
import { Resolver } from './resolver';
import { UntypedDefinitions } from './untyped';
import type { Situation } from './wiring';

function lookupsIn(events: readonly Event[]): Lookup[] {
  return events.filter((event) => event.kind === 'lookup');
}

function requestsOfDefinitions({ modules }: Registry): Request[] {
  const definitions = new Set([...modules].flatMap(({ mappings }) => mappings.map(({ definition }) => definition)));
  return [...definitions].flatMap((definition) => definition.body().requests);
}

/** Plays what happens to a container: the entry point's events in order, then what may happen at any time. */
export function replay(situation: Situation): Planner {
  const { java, view, application, demand, dialect, registry } = situation;
  const { events, later } = application;
  const requests = lazy(() => [
    ...lookupsIn([...events, ...later]).map(({ request }) => request),
    ...requestsOfDefinitions(registry),
  ]);
  const untyped = new UntypedDefinitions(java, registry, requests);
  const planner = new Planner(new Resolver(java, view, application, dialect, registry, untyped));
  const waiting = playInOrder(situation, planner);
  registry.forgetUnloading();

  // Code that a definition or the entry point has run was read there with more knowledge.
  const known = [...lookupsIn(events).map(({ request }) => request), ...requestsOfDefinitions(registry)];
  const seen = new Set(known.map(({ span }) => spanId(span)));
  const others = lookupsIn(later).filter(
    ({ request }) => request.demand === 'certain' || !seen.has(spanId(request.span)),
  );
  // A kept object needs its parameters only the first time.
  const rank = ({ request }: Lookup): number => (request.parameters ? 0 : 1);
  for (const lookup of [...waiting, ...others].sort((a, b) => rank(a) - rank(b))) planner.lookUp(lookup, demand);
  planner.finish();
  makeUnasked(situation, planner);
  return planner;
}

/** Gives the lookups whose time is not known. */
function playInOrder(situation: Situation, planner: Planner): Lookup[] {
  const { application, demand, dialect, registry } = situation;
  const complete = completion(situation);
  const waiting: Lookup[] = [];
  for (const event of application.events) {
    if (event.kind === 'lookup') {
      const { demand: own, conditions = [], parameters, type } = event.request;
      const mayComeFirst = parameters && type && registry.ofType(type).length > 0;
      if (mayComeFirst || (own === 'certain' && conditions.length === 0)) {
        complete();
        planner.lookUp(event, demand);
      } else {
        waiting.push(event);
      }
    } else if (event.kind === 'create-eager') {
      complete();
      for (const entry of registry.takeEager()) {
        const isLoaded = entry.conditions.length === 0 && !entry.isLate && !entry.isAssumed;
        const isSure = isLoaded && (!application.isStandalone || dialect.isStandaloneEager);
        planner.create(entry, lowestDemand(demand, isSure ? 'certain' : 'possible'));
      }
    } else {
      registry[event.kind](event);
    }
  }
  complete();
  return waiting;
}

/** Makes a function that adds what other code may have loaded by now, and what a list of modules that cannot be read may hold. */
function completion({ application, registry, catalogue }: Situation): () => void {
  let done = 0;
  const assume = lazy(() => {
    const loaded = new Set(Array.from(registry.modules, ({ id }) => id));
    const modules = catalogue().flatMap((module) => (loaded.has(module.id) ? [] : [{ module, conditions: ALWAYS }]));
    registry.load({ modules, allowsOverride: true }, { isAssumed: true });
  });
  return () => {
    // Reading a definition may add an event.
    for (; done < application.later.length; done++) {
      const event = application.later[done];
      if (event?.kind === 'load') registry.load({ ...event, allowsOverride: true }, { isLate: true });
    }
    if ([...application.omissions, ...registry.omissions].some(({ isOfLibrary }) => !isOfLibrary)) assume();
  };
}

/** The outermost go first, since they pass parameters to the others. A test loads modules of which it uses only a part. */
function makeUnasked({ registry, container, demand }: Situation, planner: Planner): void {
  const wanted = new Set(requestsOfDefinitions(registry).map(({ type, qualifier }) => keyOf(type, qualifier).id));
  const entries = registry.all();
  const inner = new Set(
    entries.filter(({ type, qualifier }) => wanted.has(keyOf(type, qualifier).id)).map(({ definition }) => definition),
  );
  for (const entry of entries.sort((a, b) => Number(inner.has(a.definition)) - Number(inner.has(b.definition)))) {
    if (planner.isMade(entry.definition)) continue;
    const isChecked = container.role === 'application' && !entry.isAssumed;
    planner.create(entry, isChecked ? lowestDemand(demand, 'possible') : 'none', true);
    planner.finish();
  }
}
