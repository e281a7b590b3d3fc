import { type DependencyRule, forbiddenDependencies } from '../graph/checks/forbidden-dependencies';
import { moduleCycles } from '../graph/checks/module-cycles';
import { cached, reachable } from '../model/collections';
import type { Finding } from '../model/finding';
import type { CheckedGraph } from '../model/graph';
import { didYouMean } from '../model/near-names';
import { spanId } from '../model/span';
import { matcherOf } from '../workspace/globs';
import { parentOf } from '../workspace/paths';
import type { Configuration, ForbidRule, Glob, Workspace } from '../workspace/types';

/** Holds containers to the rules of `di-graph.json`. A test may wire what it likes. */
export function architectureCheck({
  forbid,
  forbidModuleCycles,
}: Configuration): (graph: CheckedGraph) => CheckedGraph {
  const rules = forbid.map(compiled);
  return (graph) => {
    if (graph.container.role === 'test') return graph;
    const violations = [
      ...(rules.length > 0 ? forbiddenDependencies(graph, rules) : []),
      ...(forbidModuleCycles ? moduleCycles(graph) : []),
    ];
    if (violations.length === 0) return graph;
    return {
      ...graph,
      findings: [...graph.findings, ...violations.map(({ finding }) => finding)],
      forbidden: violations.flatMap(({ edges }) => edges),
    };
  };
}

/** Takes the mark off the edges whose findings the user has suppressed. */
export function withReportedEdges(
  graphs: readonly CheckedGraph[],
  findings: readonly Finding[],
): readonly CheckedGraph[] {
  if (!graphs.some(({ forbidden }) => forbidden)) return graphs;
  const places = findings
    .filter(({ code }) => code === 'forbidden-dependency')
    .flatMap(({ span, alsoAt = [] }) => [span, ...alsoAt]);
  const reported = new Set(places.map(spanId));
  return graphs.map((graph) =>
    graph.forbidden
      ? { ...graph, forbidden: graph.forbidden.filter(({ reportedAt }) => reported.has(spanId(reportedAt))) }
      : graph,
  );
}

/** Reports the globs of `forbid` that match no file, such as after a folder was renamed. */
export function idleGlobs(workspace: Workspace): Finding[] {
  const idle = (globs: readonly Glob[] = [], effect: string): Finding[] =>
    globs
      .filter(({ pattern }) => !workspace.files('').some(matcherOf([pattern])))
      .map(({ pattern, span }) => ({
        code: 'invalid-configuration',
        severity: 'warning',
        span,
        message: `"${pattern}" matches no file that is read, so it ${effect} nothing.${adviceOn(pattern, workspace)}`,
      }));
  return workspace.configuration.forbid.flatMap(({ from, to, except }) => [
    ...idle([...from, ...to], 'forbids'),
    ...except.flatMap((exception) => [...idle(exception.from, 'allows'), ...idle(exception.to, 'allows')]),
  ]);
}

function adviceOn(pattern: string, workspace: Workspace): string {
  const folder = pattern.replace(/[\\/.]\*+$|\/$/, '');
  const folders = [...reachable(workspace.files('').map(parentOf), (path) => [parentOf(path)])];
  // A Java package, a Windows path, or a path from the source root.
  const ending = `/${folder.replace(/[\\.]/g, '/')}`;
  const meant = folders.find((path) => `/${path}`.endsWith(ending));
  return meant
    ? ` Did you mean ${meant}?`
    : didYouMean(folder, folders) || ' Globs are paths from the folder of di-graph.json.';
}

function compiled({ from, to, except, because, span }: ForbidRule): DependencyRule {
  const [fromGlob, toGlob] = [globFinder(from), globFinder(to)];
  const matches = (globs: readonly Glob[] | undefined): ((file: string) => boolean) =>
    globs ? matcherOf(globs.map(({ pattern }) => pattern)) : () => true;
  const exceptions = except.map((exception) => ({ from: matches(exception.from), to: matches(exception.to) }));
  return {
    because,
    span,
    covers: (file) => fromGlob(file) !== undefined,
    forbids: (consumer, provider) =>
      exceptions.some((exception) => exception.from(consumer) && exception.to(provider)) ? undefined : toGlob(provider),
  };
}

/** Gives the first of the globs that a file matches. */
function globFinder(globs: readonly Glob[]): (file: string) => string | undefined {
  const matchers = globs.map(({ pattern }) => ({ pattern, matches: matcherOf([pattern]) }));
  const known = new Map<string, string | undefined>();
  return (file) => cached(known, file, () => matchers.find(({ matches }) => matches(file))?.pattern);
}
