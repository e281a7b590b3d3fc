import { groupBy, reachable } from '../../model/collections';
import type { Coexistence, Project } from '../types';
import { Sources } from './modules';

/** `classPath` has the projects of every profile and branch, and starts with the source set whose it is. */
export function coexistenceOn(classPath: readonly Sources[], projects: readonly Project[]): Coexistence {
  const edges = classPath.flatMap(({ module, dependencies }) =>
    dependencies.flatMap(({ target, choice }) =>
      target instanceof Sources ? [{ from: module.project, to: target.module.project, choice }] : [],
    ),
  );
  const byProject = groupBy(edges, ({ from }) => from);
  const start = classPath.slice(0, 1).map(({ module }) => module.project);
  const reached = (isTaken: (choice: unknown) => boolean): Set<Project> =>
    reachable(
      start,
      (project) => byProject.get(project)?.flatMap(({ to, choice }) => (isTaken(choice) ? [to] : [])) ?? [],
    );
  const all = reached(() => true);
  const holdsUnder = (chosen: unknown): boolean => {
    const present = reached((choice) => choice === undefined || choice === chosen);
    return projects.every((project) => present.has(project) || !all.has(project));
  };
  if (holdsUnder(undefined)) return 'always';
  return [...new Set(edges.map(({ choice }) => choice))].some(holdsUnder) ? 'sometimes' : 'not-known';
}
