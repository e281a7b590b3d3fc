import { cached, lazy } from '../../model/collections';
import { changeOfAll } from './changes';
import { type CodePlace, placeOf, sharedLength } from './places';
import {
  type Change,
  type FaultSeverity,
  isOpenEnd,
  item,
  type ViewEdge,
  type ViewFault,
  type ViewGraph,
  type ViewNode,
} from './view-graph';

/** An edge between the nodes that are drawn for its two ends. */
export interface Arc {
  readonly from: number;
  readonly to: number;
  /** Its index in the graph. */
  readonly index: number;
  readonly edge: ViewEdge;
}

const HUB = { leastConsumers: 6, share: 0.3, alwaysFrom: 25, most: 16 };

const PACKAGE_NAME = /^[a-z]\w*(\.[a-z]\w*){2,}$/;

function graver(known: FaultSeverity | undefined, severity: FaultSeverity): FaultSeverity {
  return known === 'error' ? known : severity;
}

/** A graph with its adjacency, and with aliases merged into what they stand for if so wished. Nodes are indexes. */
export class Topology {
  /** The nodes that are not merged into another. */
  readonly nodes: number[] = [];
  readonly nodeFaults = new Map<number, FaultSeverity>();
  readonly edgeFaults = new Map<number, FaultSeverity>();
  /** Nodes that so many others need that their edges would hide the rest. */
  readonly hubs: ReadonlySet<number>;
  private readonly outgoing: Arc[][];
  private readonly incoming: Arc[][];
  private readonly mergedInto = new Map<number, number>();
  private readonly aliases = new Map<number, number>();
  private ids?: Map<string, number>;
  private readonly places = new Map<number, CodePlace>();
  private readonly originals = lazy(() => {
    const firsts = new Map<string, number>();
    return this.graph.nodes.map(({ name, definedAt, boundAt, home }, node) =>
      cached(firsts, `${(definedAt ?? boundAt ?? [home]).join()} ${name}`, () => node),
    );
  });
  private readonly sharedPackages = lazy(() => {
    const packages = this.graph.modules.filter(({ name }) => PACKAGE_NAME.test(name));
    return packages.length > 1 ? sharedLength(packages.map(({ name }) => name.split('.'))) : 0;
  });

  constructor(
    readonly graph: ViewGraph,
    readonly mergesAliases: boolean,
  ) {
    if (mergesAliases) this.mergeAliases();
    this.outgoing = graph.nodes.map(() => []);
    this.incoming = graph.nodes.map(() => []);
    graph.nodes.forEach((_, node) => this.mergedInto.has(node) || this.nodes.push(node));
    graph.edges.forEach((edge, index) => {
      if (this.mergedInto.has(edge.from)) return;
      const arc = { from: edge.from, to: this.drawnAs(edge.to), index, edge };
      item(this.outgoing, arc.from).push(arc);
      item(this.incoming, arc.to).push(arc);
    });
    graph.nodes.forEach(({ severity }, node) => severity && this.nodeFaults.set(node, severity));
    for (const fault of graph.faults) {
      for (const node of this.nodesOf(fault))
        this.nodeFaults.set(node, graver(this.nodeFaults.get(node), fault.severity));
      for (const edge of fault.edges) this.edgeFaults.set(edge, graver(this.edgeFaults.get(edge), fault.severity));
    }
    this.hubs = this.findHubs();
  }

  node(index: number): ViewNode {
    return item(this.graph.nodes, index);
  }

  find(id: string): number | undefined {
    this.ids ??= new Map(this.graph.nodes.map((node, index) => [node.id, index]));
    const index = this.ids.get(id);
    return index === undefined ? undefined : this.drawnAs(index);
  }

  drawnAs(node: number): number {
    return this.mergedInto.get(node) ?? node;
  }

  needs(node: number): readonly Arc[] {
    return item(this.outgoing, node);
  }

  consumers(node: number): readonly Arc[] {
    return item(this.incoming, node);
  }

  nodesOf(fault: ViewFault): number[] {
    return [...new Set(fault.nodes.map((node) => this.drawnAs(node)))];
  }

  /** The aliases merged into a node, outermost first, and then the node. */
  chain(node: number): ViewNode[] {
    const chain: ViewNode[] = [];
    for (let link: number | undefined = node; link !== undefined; link = this.aliases.get(link))
      chain.push(this.node(link));
    return chain.reverse();
  }

  /** A class that nobody binds belongs where its interface is bound. */
  moduleOf(node: number): number | undefined {
    const alias = this.aliases.get(node);
    return this.node(node).module ?? (alias === undefined ? undefined : this.node(alias).module);
  }

  /** A module that is a Java package keeps only the last segment of what they all share. */
  moduleName(module: number): string {
    const { name } = item(this.graph.modules, module);
    const dropped = PACKAGE_NAME.test(name) ? Math.max(0, this.sharedPackages() - 1) : 0;
    return name.split('.').slice(dropped).join('.');
  }

  /** The build module that its code lies in. */
  projectOf(node: number): string | undefined {
    return this.projectOfFile(this.node(node).home);
  }

  projectOfFile(file: number | undefined): string | undefined {
    return file === undefined ? undefined : this.placeOf(file).project;
  }

  placeOf(file: number): CodePlace {
    const { files, projects } = this.graph;
    return cached(this.places, file, () => placeOf(item(files, file), (folder) => projects.includes(folder)));
  }

  /** The first of the copies of one declaration that several modules or injectors hold. */
  originalOf(node: number): number {
    return item(this.originals(), node);
  }

  /** It is what one looks for, so it is kept in sight. */
  isMarked(node: number): boolean {
    return this.nodeFaults.has(node) || this.changeOf(node) !== undefined;
  }

  /** The aliases that are merged into it count too. */
  changeOf(node: number): Change | undefined {
    return this.graph.base === undefined ? undefined : changeOfAll(this.chain(node).map(({ change }) => change));
  }

  /** Merges only one to one: an alias with a single target, which has no other alias. */
  private mergeAliases(): void {
    const { nodes, edges } = this.graph;
    const links = edges.filter(({ from }) => item(nodes, from).kind === 'alias');
    const [leaving, arriving] = [new Uint32Array(nodes.length), new Uint32Array(nodes.length)];
    for (const { from, to } of links) {
      leaving[from] = item(leaving, from) + 1;
      arriving[to] = item(arriving, to) + 1;
    }
    for (const { from, to, condition, change } of links) {
      const [alias, target] = [item(nodes, from), item(nodes, to)];
      const isPlain = !condition && !alias.condition && !isOpenEnd(target.kind);
      const hidesChange = change !== undefined && (alias.change !== change || target.change !== change);
      if (leaving[from] === 1 && arriving[to] === 1 && isPlain && !hidesChange) this.aliases.set(to, from);
    }
    // Starting at the ends leaves a loop of aliases unmerged, and so visible.
    const passedOn = new Set(this.aliases.values());
    for (const end of this.aliases.keys()) {
      if (passedOn.has(end)) continue;
      for (let alias = this.aliases.get(end); alias !== undefined; alias = this.aliases.get(alias))
        this.mergedInto.set(alias, end);
    }
    for (const [target, alias] of this.aliases) if (!this.mergedInto.has(alias)) this.aliases.delete(target);
  }

  private findHubs(): Set<number> {
    const least = Math.min(HUB.alwaysFrom, Math.max(HUB.leastConsumers, HUB.share * this.nodes.length));
    const busy = this.nodes.filter((node) => this.consumers(node).length >= least && !this.nodeFaults.has(node));
    return new Set(busy.sort((a, b) => this.consumers(b).length - this.consumers(a).length).slice(0, HUB.most));
  }
}
