import type { Advice, FatalCycle, Report, Resolution, Root, Wiring } from '../../../graph/wiring';
import type { ContainerGraph, Injection } from '../../../model/graph';
import { spanId } from '../../../model/span';
import type { Container } from '../../../model/wiring';
import { explainCycle, explainFailure } from '../explain/messages';
import { findingsOf } from './checks';
import { failingTest } from './checks/failing-test';
import type { Need } from '../model';
import { ownerOf } from '../tokens';
import type { Verdict } from './answers';
import type { Application, Edge } from './application';
import { fatalCycles } from './cycles';
import { isOfLibrary, type NestBinding } from './modules';

export interface Point extends Need {
  readonly verdict: Verdict;
}

export type Link = Injection<NestBinding, Point>;
export type NestGraph = ContainerGraph<NestBinding, Point>;

export class NestWiring implements Wiring<NestBinding, Point> {
  readonly container: Container;
  readonly roots: readonly Root<NestBinding>[];

  constructor(
    private readonly application: Application,
    identity: Pick<Container, 'id' | 'name' | 'role'>,
  ) {
    const unreadEntries = application.tree.nodes.flatMap(({ definition: { unreadEntries: own } }) => [
      ...own.imports,
      ...own.providers,
      ...own.exports,
    ]);
    const gaps = unreadEntries.filter(({ source }) => !source).map(({ reason, span }) => ({ reason, span }));
    this.container = { ...identity, framework: 'NestJS', span: application.span, gaps };
    this.roots = application.bindings
      .filter((binding) => isShown(application, binding))
      .map((binding) => ({ binding, demand: application.demandOf(binding) }));
  }

  needs(binding: NestBinding): readonly Point[] {
    return this.application
      .edgesOf(binding)
      .map((edge) => ({ ...edge.need, verdict: edge.verdict, demand: this.demandAt(edge, binding) }));
  }

  lookup(point: Point, consumer: NestBinding): Resolution<NestBinding> {
    const { verdict, isUncertain } = point;
    if (verdict.kind === 'found') return { status: 'resolved', bindings: verdict.bindings };
    if (verdict.kind === 'unknown') return { status: 'unknown', ...verdict.gap };
    const { code, explain } = explainFailure(this.application, verdict, point, consumer);
    const fault = this.faultOf(point, consumer);
    return { status: 'missing', code, explain, fault, demand: isUncertain ? 'possible' : verdict.demand };
  }

  fatalCycles(graph: NestGraph): readonly FatalCycle<NestBinding, Point>[] {
    return fatalCycles(this.application, graph);
  }

  explainCycle(cycle: FatalCycle<NestBinding, Point>): Partial<Advice> {
    return explainCycle(this.application, cycle);
  }

  findings(graph: NestGraph): readonly Report[] {
    return [...failingTest(this.application, graph), ...findingsOf(this.application, graph)];
  }

  /** Each module lacks a token for a reason of its own, and each erased or early type is a fault by itself. */
  private faultOf({ key, verdict, span, via }: Point, { kind, host, recipe }: NestBinding): string {
    if (verdict.kind !== 'missing') return `${key.id} ${spanId(span)}`;
    // What a library's class lacks of one package comes with one import.
    const isOfLibraryClass = via === 'link' && (recipe.libraryClass !== undefined || kind === 'class');
    const lacking = (isOfLibraryClass && ownerOf(key)) || key.id;
    return this.application.answers.visibility.anywhere(key).length === 0 ? lacking : `${lacking} ${host.id}`;
  }

  /** Keeps demand from spreading to what Nest leaves alone at start. */
  private demandAt({ need, targets }: Edge, consumer: NestBinding): Need['demand'] {
    const { application } = this;
    if (need.lookup && !application.runsHooksOf(consumer)) return 'possible';
    if (need.lookup?.method === 'get') return need.demand;
    const isLeftAlone = targets.some((target) => target.module && application.demandOf(target) === 'possible');
    return isLeftAlone ? 'possible' : need.demand;
  }
}

/** The inner parts of a library, and a module class that needs nothing, are in the graph only if something leads to them. */
function isShown(application: Application, binding: NestBinding): boolean {
  const { kind, role, host, key } = binding;
  const edges = application.edgesOf(binding);
  if (kind !== 'library' || !isOfLibrary(host)) return role !== 'module' || edges.length > 0;
  const isTold = ({ need, verdict, targets }: Edge): boolean =>
    need.via !== 'link' ||
    (verdict.kind !== 'found' && verdict.kind !== 'unknown') ||
    targets.some((target) => target.kind !== 'library');
  return edges.some(isTold) || (role === 'provider' && host.exports.has(application.tree.slotOf(key)));
}
