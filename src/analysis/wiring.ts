import { type Pausing, pausingQuery } from '../db/query';
import { mergeFindings } from '../graph/merge-findings';
import { uniqueBy } from '../model/collections';
import type { Finding } from '../model/finding';
import type { CheckedGraph } from '../model/graph';
import { spanId } from '../model/span';
import { isOutsideRoot } from '../workspace/paths';
import { workspaceOf } from '../workspace/workspace';
import { architectureCheck } from './architecture';
import { type Job, type LoadedFramework, checked, discovered, offerJobs } from './containers';

/** All the containers of a workspace, before the user's filters. */
export interface WorkspaceWiring {
  readonly graphs: readonly CheckedGraph[];
  readonly findings: readonly Finding[];
  /** By container id: the job that made it, and its place among that job's graphs. */
  readonly origins: ReadonlyMap<string, { readonly job: Job; readonly index: number }>;
}

/** Checks each container by itself, and then applies the rules that span containers. */
export const workspaceWiring = pausingQuery(
  'wiring',
  function* (db, frameworks: readonly LoadedFramework[]): Pausing<WorkspaceWiring> {
    const graphs: CheckedGraph[] = [];
    const notices: Finding[] = [];
    const origins = new Map<string, { job: Job; index: number }>();
    const withRules = architectureCheck(workspaceOf(db).configuration);
    for (const framework of frameworks) {
      const discovery = yield* db.wait(discovered, framework);
      notices.push(...discovery.notices);
      offerJobs(db, framework, discovery.refs);
      for (const ref of discovery.refs) {
        const job = { framework, ref };
        const result = yield* db.wait(checked, job);
        notices.push(...result.notices);
        for (const [index, graph] of result.graphs.entries()) {
          if (liesOutsideRoot(graph)) continue;
          let { id } = graph.container;
          for (let copy = 2; origins.has(id); copy++) id = `${graph.container.id}~${copy}`;
          origins.set(id, { job, index });
          graphs.push(
            withRules(id === graph.container.id ? graph : { ...graph, container: { ...graph.container, id } }),
          );
        }
      }
    }
    // Several containers may have read the same broken code.
    const distinct = uniqueBy(notices, ({ span, message }) => `${spanId(span)} ${message}`);
    return { graphs, origins, findings: [...mergeFindings(graphs), ...distinct] };
  },
  { identify: (frameworks) => frameworks.map(({ name }) => name).join() },
);

/** Projects outside the root are read only for what they give to those inside. */
export function liesOutsideRoot({ container, nodes }: CheckedGraph): boolean {
  if (container.span && !isOutsideRoot(container.span.file)) return false;
  const files = [container, ...nodes.keys()].flatMap(({ span }) => span?.file ?? []);
  return files.length > 0 && files.every(isOutsideRoot);
}
