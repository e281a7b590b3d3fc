import type { Analysis } from '../analysis/types';
import { pathTo } from '../graph/paths';
import { withCommas } from '../model/numbers';
import type { CheckedGraph, GraphNode, Injection } from '../model/graph';
import type { Key } from '../model/wiring';
import { consumersOf } from './links';
import { byRole, compareRoles } from './roles';
import { type WhyModule, whyModule } from './why-modules';
import { counted } from './wording';

const MAX_SUGGESTIONS = 5;

/** The story of a key or a module in one container. Only a module's has `module` and `needs`. */
export interface Why extends Partial<Pick<WhyModule, 'module' | 'needs'>> {
  readonly graph: CheckedGraph;
  readonly providers: readonly GraphNode[];
  readonly consumers: readonly Injection[];
}

/** Matches a key's label, with or without its quotes, or the name of a class, provider method or module. */
export function why(analysis: Analysis, name: string): Why[] {
  const { graphs } = analysis;
  // Labels hold simple names only.
  const simple = name.replace(/^([a-z]\w*\.)+(?=[A-Z])/, '');
  const ofModules = whyModule(analysis, simple);
  const withModule = new Set(ofModules.map(({ graph }) => graph));
  const ofKeys = storiesOf(graphs, name, ({ label }) => label === name || withoutQuotes(label) === name);
  // A module's class may be a binding too, which is worth a story only if something asks for it.
  const exact = [
    ...ofModules,
    ...ofKeys.filter(({ graph, consumers }) => consumers.length > 0 || !withModule.has(graph)),
  ];
  const stories =
    exact.length > 0
      ? exact
      : storiesOf(graphs, simple, ({ label }) => label.split(/[^\p{L}\p{N}_$]+/u).includes(simple));
  return stories.sort((a, b) => compareRoles(a.graph.container, b.graph.container));
}

/** Beside the stories of other containers, those of all tests become one sentence. */
export function withTestsFolded(stories: readonly Why[]): { told: readonly Why[]; folded?: string } {
  const { own, ofTests } = byRole(stories);
  if (own.length === 0 || ofTests.length === 0) return { told: stories };
  const failing = ofTests.filter(({ consumers }) => consumers.some(({ answer }) => answer.status === 'missing')).length;
  const trouble = failing > 0 ? `, of which ${withCommas(failing)} cannot serve it` : '';
  return { told: own, folded: `Also in ${counted(ofTests.length, 'test container')}${trouble}.` };
}

/** The names along the shortest path from an entry point, through the injection, to its key. */
export function pathThrough(graph: CheckedGraph, { consumer, point }: Injection): string[] {
  return [...pathTo(graph, consumer).map((edge) => edge.consumer.name), consumer.name, point.key.label];
}

/** Keys and modules whose label holds the name, in any case; shortest first. */
export function similarKeys({ graphs }: Analysis, name: string): string[] {
  const labels = new Set(
    graphs.flatMap(({ nodes }) =>
      [...nodes.keys()].flatMap(({ kind, key, module }) =>
        [kind === 'entry' ? [] : key.label, module?.name ?? []].flat(),
      ),
    ),
  );
  return [...labels]
    .filter((label) => label.toLowerCase().includes(name.toLowerCase()))
    .sort((a, b) => a.length - b.length)
    .slice(0, MAX_SUGGESTIONS);
}

function storiesOf(graphs: readonly CheckedGraph[], name: string, matches: (key: Key) => boolean): Why[] {
  return graphs
    .map((graph) => {
      const nodes = [...graph.nodes.values()];
      const providers = nodes.filter(
        ({ binding }) => binding.kind !== 'entry' && (matches(binding.key) || binding.name === name),
      );
      const unserved = nodes
        .flatMap(({ needs }) => needs)
        .filter(
          ({ point, answer }) => matches(point.key) && (answer.status !== 'resolved' || answer.bindings.length === 0),
        );
      return { graph, providers, consumers: [...consumersOf(providers.map((node) => ({ graph, node }))), ...unserved] };
    })
    .filter(({ providers, consumers }) => providers.length + consumers.length > 0);
}

function withoutQuotes(label: string): string {
  return label.replace(/^(['"])(.*)\1$/s, '$2');
}
