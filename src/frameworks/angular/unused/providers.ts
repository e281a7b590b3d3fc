import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import type { Suggestion } from '../../../model/clean-up';
import { flatMap, groupBy, uniqueBy } from '../../../model/collections';
import type { ContainerGraph, GraphNode } from '../../../model/graph';
import { spanId } from '../../../model/span';
import { type Entry, isOwnCode } from '../../shared/ecmascript/unused/entries';
import { isPublished, PUBLISHED } from '../../shared/ecmascript/unused/published-files';
import { duplicateInstance, stateOf } from '../../shared/ecmascript/unused/state';
import { subjectOf } from '../../shared/ecmascript/unused/traces';

/**
 * Angular makes a provider only when it is asked for, so an idle one has no effects. Which injector serves a point can depend on
 * where a component is shown, so a provider is idle only if nothing at all asks for its key.
 */
export function providerEntries(
  program: TypeScriptProgram,
  graphs: readonly ContainerGraph[],
  starts: readonly string[],
): Entry[] {
  const asked = new Set<string>();
  for (const { binding, needs } of graphs.flatMap(({ nodes }) => [...nodes.values()]))
    if (binding.kind !== 'collection') for (const { point } of needs) asked.add(point.key.id);

  return graphs.flatMap(({ container, nodes }) =>
    flatMap(nodes.keys(), ({ key, kind, span, selfStarting, implicit }): Entry[] => {
      if (!span || kind === 'entry') return [];
      if (selfStarting || asked.has(key.id) || !key.declaredAt) return [{ span, isNeeded: true }];
      // A library's graph stands in for the providers that its classes lack.
      if (implicit && container.role !== 'application') return [];
      return [
        {
          code: 'unused-binding',
          span,
          name: key.label,
          message: `Nothing asks for ${key.label}.`,
          doubt: [span, key.declaredAt].some(({ file }) => isPublished(program, file, starts)) ? PUBLISHED : undefined,
          subjects: [subjectOf(program, key, span)],
          isIncidental: container.role !== 'application',
        },
      ];
    }),
  );
}

/** An NgModule's providers are made anew in each lazy route that imports it. Those of a route or a component are meant to be its own. */
export function duplicateInstances(
  program: TypeScriptProgram,
  runtime: Runtime,
  graphs: readonly ContainerGraph[],
): Suggestion[] {
  const isShared = ({ binding: { kind, module, implicit, scope }, consumers }: GraphNode): boolean =>
    kind === 'class' &&
    consumers.length > 0 &&
    (implicit ? scope === 'root' : module?.parent !== undefined || module?.name === 'root');
  const found = graphs
    .filter(({ container }) => container.role === 'application')
    .flatMap(({ nodes }) => {
      const shared = [...nodes.values()].filter(isShared).map(({ binding }) => binding);
      return [...groupBy(shared, ({ key, name }) => `${key.id} ${name}`).values()];
    })
    .flatMap((alike) => {
      const copies = uniqueBy(alike, ({ module }) => module?.parent ?? module);
      const home = copies.length > 1 ? copies[0]?.definition : undefined;
      if (!home || !isOwnCode(program, home)) return [];
      const type = runtime.classesIn(home.file).find(({ span }) => spanId(span) === spanId(home));
      const state = type && stateOf(program, type);
      const places = copies.map(({ module, span }) => ({
        name: `the injector "${(module?.parent ?? module)?.name}"`,
        span,
      }));
      return type && state ? [duplicateInstance(type, state, places)] : [];
    });
  return uniqueBy(found, ({ span }) => spanId(span));
}
