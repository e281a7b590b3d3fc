import type { Analysis } from '../../../analysis/types';
import type { Binding } from '../../../model/wiring';
import { buildViewGraph } from '../build';
import { search } from '../search';
import { type ListedContainer, listContainers } from '../service';
import { Topology } from '../topology';
import { item } from '../view-graph';
import { focusOn, INITIAL_STATE, type Lens } from '../view-state';

/** The part of a workspace that a command line asks for. */
export interface GraphChoice {
  /** A container's name or id. */
  readonly container?: string;
  /** The name of a class, method or key. */
  readonly focus?: string;
  readonly depth?: number;
}

export interface Selection {
  readonly analysis: Analysis;
  /** Applications first, the main one first. With a focus, the one container that is shown. */
  readonly containers: readonly ListedContainer[];
  /** No option narrowed it. */
  readonly isEverything: boolean;
  readonly lens: Lens;
}

const MOST_NAMES_LISTED = 8;

function listed(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const rest = distinct.length - MOST_NAMES_LISTED;
  return distinct.slice(0, MOST_NAMES_LISTED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

function containersNamed(all: readonly ListedContainer[], name: string): ListedContainer[] {
  const byId = all.filter(({ summary }) => summary.id === name);
  const found = byId.length > 0 ? byId : all.filter(({ summary }) => summary.name === name);
  if (found.length > 0) return found;
  const known = all.length > 0 ? `there are: ${listed(all.map(({ summary }) => summary.name))}` : 'none was found';
  throw new Error(`there is no container '${name}'; ${known}`);
}

/** A key that nothing serves is drawn too, and can be the focus. */
function mentions({ graph }: ListedContainer, name: string): boolean {
  const isNamed = (binding: Binding): boolean => binding.name === name || binding.key.label === name;
  return [...graph.nodes.values()].some(
    ({ binding, needs }) =>
      isNamed(binding) || needs.some(({ point, answer }) => answer.status !== 'resolved' && point.key.label === name),
  );
}

function noSuchFocus(analysis: Analysis, containers: readonly ListedContainer[], name: string): Error {
  const topology = new Topology(
    buildViewGraph(
      analysis,
      containers.slice(0, 1).map(({ graph }) => graph),
    ).graph,
    false,
  );
  const near = search(topology, name).map((node) => topology.node(node).name);
  return new Error(`no class or key is named '${name}'${near.length > 0 ? `; similar: ${listed(near)}` : ''}`);
}

export function select(
  analysis: Analysis,
  { container, focus, depth }: GraphChoice,
  note: (text: string) => void,
): Selection {
  if (depth !== undefined && focus === undefined) throw new Error('--depth needs --focus');
  const all = listContainers(analysis);
  if (all.length === 0 && container === undefined)
    note('Found no dependency-injection container, so the graph is empty.');
  const containers = container === undefined ? all : containersNamed(all, container);
  if (focus === undefined)
    return { analysis, containers, isEverything: container === undefined, lens: INITIAL_STATE.lens };

  const [first, ...others] = containers.filter((candidate) => mentions(candidate, focus));
  if (!first) throw noSuchFocus(analysis, containers, focus);
  if (others.length > 0) {
    note(
      `Showing ${focus} in ${first.summary.name}. With --container, it is also in: ${listed(others.map(({ summary }) => summary.id))}.`,
    );
  }
  const matches = buildViewGraph(analysis, [first.graph]).graph.nodes.filter(
    ({ name, key }) => name === focus || key === focus,
  );
  return { analysis, containers: [first], isEverything: false, lens: focusOn(item(matches, 0).id, depth) };
}
