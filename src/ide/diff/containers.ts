import { remembered } from '../../model/collections';
import type { CheckedGraph } from '../../model/graph';
import { asSet, type Pairing, pairUp, withoutLayout } from './pairing';

/** An id holds a file's name, and may hold a number that shifts when a test is put in, so the contents count too. */
export function pairContainers(before: readonly CheckedGraph[], after: readonly CheckedGraph[]): Pairing<CheckedGraph> {
  const contents = remembered(({ nodes }: CheckedGraph) =>
    asSet(
      [...nodes.keys()].map(({ kind, key, name }) => (kind === 'entry' ? '' : withoutLayout(`${key.label}=${name}`))),
    ),
  );
  const kind = ({ container }: CheckedGraph): string => `${container.framework} ${container.role}`;
  const file = ({ container }: CheckedGraph): string => container.span?.file ?? '';
  const name = ({ container }: CheckedGraph): string => container.name;
  const id = ({ container }: CheckedGraph): string => container.id;
  const by =
    (...aspects: ((graph: CheckedGraph) => string)[]) =>
    (graph: CheckedGraph): string =>
      aspects.map((aspect) => aspect(graph)).join('\0');
  return pairUp(before, after, [
    ({ nodes }) => nodes,
    by(id, contents),
    by(kind, file, contents),
    id,
    by(kind, name, contents),
    by(kind, contents),
    by(kind, name),
    (graph) => (graph.container.role === 'application' ? by(kind, file)(graph) : undefined),
  ]);
}
