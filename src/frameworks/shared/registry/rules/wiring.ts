import type { Report, Root, Wiring } from '../../../../graph/wiring';
import { append, cached, groupBy, uniqueBy } from '../../../../model/collections';
import type { ContainerGraph } from '../../../../model/graph';
import { spanId } from '../../../../model/span';
import { type Container, type Demand, lowestDemand } from '../../../../model/wiring';
import { nameOf } from '../../../../workspace/paths';
import { noticeOfLimit } from '../../ecmascript/budgets';
import type { Edge, Node } from '../model';
import type { ProgramRun } from '../read/program-run';
import type { Registry } from '../read/registry';
import type { RegistryFramework } from '..';
import { Answers } from './answers';
import type { Catalogue } from './catalogue';

/** A test may replace whole files by mocks, so a fault in one is never certain. */
const DEMANDS: Readonly<Record<Container['role'], { asked: Demand; unasked: Demand }>> = {
  application: { asked: 'certain', unasked: 'possible' },
  test: { asked: 'possible', unasked: 'none' },
  library: { asked: 'none', unasked: 'none' },
};

/** One wiring for each place that makes a container without a parent. Its children are part of it. A run that met a limit gives one notice. */
export function* wiringsOf(
  run: ProgramRun,
  framework: RegistryFramework,
  catalogue: Catalogue,
): Iterable<Wiring<Node, Edge> | Report> {
  const { asked, unasked } = DEMANDS[run.start.role];
  const sites = new Map<Registry, string>();
  const siteOf = (registry: Registry): string => cached(sites, registry, rootSiteOf);
  const families = groupBy(run.registries, siteOf);
  const roots = new Map<string, Root<Node>[]>();
  const addRoot = (binding: Node, demand: Demand): void => append(roots, siteOf(binding.registry), { binding, demand });
  for (const nodes of run.entries.values()) for (const node of nodes.values()) addRoot(node, asked);
  for (const node of run.unrequested)
    addRoot(node, lowestDemand(unasked, node.implicit && !run.asksForUnknown ? 'none' : 'possible'));
  for (const node of run.planner.firstNodes) addRoot(node, 'none');

  const limit =
    run.runtime.cutShort[0] ??
    run.runtime.firstCut ??
    run.limitMet ??
    run.summarized.gaps()[0] ??
    (run.start.role === 'application' ? run.pruning.budget.gap : undefined);
  const home = run.registries.find(({ span }) => span)?.span ?? { file: run.start.file, start: 0, end: 0 };
  if (limit) yield noticeOfLimit(limit, home);

  let findings = run.findings;
  for (const [site, family] of families) {
    const [first] = family;
    if (!first || (!roots.has(site) && findings.length === 0)) continue;
    // Reading unused code may run a program's own container a second time.
    if (run.start.role === 'library' && !run.libraryContainers.has(first.root())) continue;
    const answers = new Answers(framework, catalogue);
    const own = findings;
    findings = [];
    yield {
      container: describe(first.root(), family, framework),
      roots: roots.get(site) ?? [],
      needs: ({ edges }) => distinctEdges(edges),
      lookup: (edge, consumer) => answers.at(edge, consumer),
      explainCycle: (cycle) => ({ fixes: () => framework.fixesForCycle?.(cycle) ?? [] }),
      findings: (graph) => [...own, ...errorsIn(graph), ...(framework.findings?.(graph) ?? [])],
    };
  }
}

function rootSiteOf(registry: Registry): string {
  const { span } = registry.root();
  return span ? spanId(span) : '';
}

function isLookup({ via }: Edge): boolean {
  return via === 'lookup';
}

/** Code that ran twice may have made the same lookup twice, with the same result. */
function distinctEdges(edges: readonly Edge[]): readonly Edge[] {
  if (edges.findIndex(isLookup) === edges.findLastIndex(isLookup)) return edges;
  const lookups = groupBy(edges.filter(isLookup), ({ span, key }) => `${spanId(span)} ${key.id}`);
  const areAlike = (a: Edge, b: Edge): boolean =>
    a.selection.status === b.selection.status &&
    a.demand === b.demand &&
    a.targets.length === b.targets.length &&
    a.targets.every((target, index) => target === b.targets[index]);
  const repeated = new Set(
    [...lookups.values()].flatMap((same) =>
      same.filter((edge) => same.find((other) => areAlike(edge, other)) !== edge),
    ),
  );
  return edges.filter((edge) => !repeated.has(edge));
}

function describe(
  { span, run: { start, program, unread } }: Registry,
  family: readonly Registry[],
  framework: RegistryFramework,
): Container {
  const { role } = start;
  const { project } = program.workspace.sourceSetOf(start.file || (span?.file ?? ''));
  const isElsewhere = span !== undefined && span.file !== start.file;
  const named =
    role === 'library'
      ? `${project.name || 'workspace'} (not loaded)`
      : isElsewhere
        ? `${nameOf(span.file)} from ${nameOf(start.file)}`
        : nameOf(start.file);
  return {
    id: [framework.name, role, start.file, start.name, isElsewhere ? span.file : ''].filter(Boolean).join(':'),
    name: start.name === undefined ? named : isElsewhere ? `${nameOf(span.file)} in ${start.name}` : start.name,
    framework: framework.name,
    span: span ?? (start.file ? { file: start.file, start: 0, end: 0 } : undefined),
    role,
    gaps: uniqueBy([...family.flatMap(({ gaps }) => gaps), ...(unread ? [unread] : [])], ({ reason }) => reason).map(
      ({ reason, span: place }) => ({ reason, span: place }),
    ),
  };
}

function errorsIn({ nodes }: ContainerGraph<Node, Edge>): Report[] {
  const findings: Report[] = [];
  for (const {
    binding: { errors },
    demand,
  } of nodes.values()) {
    if (demand === 'none') continue;
    for (const { isSilent, ...error } of errors)
      findings.push({ ...error, severity: demand === 'certain' && !isSilent ? 'error' : 'warning' });
  }
  return findings;
}
