import { findCycles } from '../../../graph/cycles';
import { targetsOf } from '../../../graph/resolve';
import type { Report, Root, Wiring } from '../../../graph/wiring';
import type { Injection } from '../../../model/graph';
import { explainCycle } from '../explain/messages';
import type { Bean, Point } from '../model';
import type { Catalogue } from '../read/catalogue';
import { Definitions } from './definitions';
import { Resolver } from './resolver';

/** The container checks every bean before it builds any, so all are roots. */
export function wiringOf(catalogue: Catalogue): Wiring<Bean, Point> {
  const { container, entry } = catalogue.deployment;
  const resolver = new Resolver(catalogue);
  const demand = container.role === 'library' ? 'possible' : 'certain';
  const beans = [...(entry ? [entry] : []), ...catalogue.beans.filter(isMeantAsBean)];
  return {
    container,
    roots: beans.map((binding): Root<Bean> => ({ binding, demand })),
    needs: ({ points }) => points,
    lookup: (point, consumer) => resolver.lookup(point, consumer),
    fatalCycles: (graph) =>
      findCycles(graph, needsInstance)
        .filter(({ edges }) => !edges.some(({ consumer }) => resolver.doubts.aboutBean(consumer)))
        .map((cycle) => {
          const isUnsure =
            resolver.doubts.isRewritten ||
            cycle.edges.some(({ consumer }) => resolver.removed().has(consumer) && consumer.declaring);
          return isUnsure ? { ...cycle, demand: 'possible' } : cycle;
        }),
    explainCycle: ({ edges }) => explainCycle(catalogue, edges),
    findings: (graph) => new Definitions(resolver).findings(graph),
    retell: (findings) => (container.role === 'test' ? findings.map(asWarning) : findings),
  };
}

/** Where every class is a bean, a plain one is shown only if something injects it. */
function isMeantAsBean({ points, declaration, archive }: Bean): boolean {
  return archive?.mode !== 'all' || points.length > 0 || (declaration?.annotations.length ?? 0) > 0;
}

/** A client proxy stands in for a bean of a normal scope, and for a session bean. */
function needsInstance(edge: Injection<Bean, Point>): boolean {
  return !edge.point.deferred && targetsOf(edge).every(({ context, isSession }) => !context?.isNormal && !isSession);
}

function asWarning(finding: Report): Report {
  return finding.severity === 'error' ? { ...finding, severity: 'warning' } : finding;
}
