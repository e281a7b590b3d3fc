import type { Binding, InjectionPoint } from '../model/wiring';
import { demandOf, dependencyCycle } from './checks/dependency-cycles';
import { failedLookups } from './checks/failed-lookups';
import { findCycles } from './cycles';
import { resolveGraph } from './resolve';
import type { Wiring, WorkingGraph } from './wiring';

/** Resolves one container and runs every check that needs no other. */
export function checkContainer<B extends Binding, P extends InjectionPoint>(wiring: Wiring<B, P>): WorkingGraph {
  const graph = resolveGraph(wiring);
  const cycles = (wiring.fatalCycles?.(graph) ?? findCycles(graph)).filter((cycle) => demandOf(cycle) !== 'none');
  const findings = [
    ...failedLookups(graph),
    ...cycles.flatMap((cycle) => dependencyCycle(wiring, cycle)),
    ...(wiring.findings?.(graph) ?? []),
  ];
  return { ...graph, cycles: cycles.map(({ edges }) => edges), findings: wiring.retell?.(findings) ?? findings };
}
