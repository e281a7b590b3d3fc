import type { Analysis } from '../../analysis/types';
import { forwards, linksOf } from '../../graph/paths';
import { targetsOf } from '../../graph/resolve';
import { isInLibrary, stableIds } from '../../graph/stable-ids';
import { append, cached, reachable } from '../../model/collections';
import { both, type Conditions, without } from '../../model/condition';
import type { Note } from '../../model/finding';
import type { CheckedGraph, GraphNode, Injection } from '../../model/graph';
import { contains, type Place, type Span, spanId } from '../../model/span';
import type { Binding, Container, Module } from '../../model/wiring';
import { refusalOf } from '../facts';
import { bindingsAt, type Fault, faultsByContainer } from '../faults';
import { Projects } from './places';
import {
  item,
  type SourceRef,
  type ViewEdge,
  type ViewFault,
  type ViewGraph,
  type ViewModule,
  type ViewNode,
  type ViewNote,
} from './view-graph';

export interface BuiltGraph {
  readonly graph: ViewGraph;
  /** Of a binding's node, or of the open end of a point that nothing serves. */
  idOf(subject: Binding | Injection): string | undefined;
}

/** The view's data for one container, or for several side by side, each in a box of its own. */
export function buildViewGraph(analysis: Analysis, graphs: readonly CheckedGraph[]): BuiltGraph {
  const builder = new Builder(analysis);
  const faultsOf = faultsByContainer(analysis);
  for (const graph of graphs) builder.add(graph, faultsOf.get(graph.container.id) ?? [], graphs.length > 1);
  const { modules, nodes, edges, faults, gaps, files, projects, indexes } = builder;
  const containers = graphs.map(({ container }) => container);
  const name = containers.length === 1 ? item(containers, 0).name : 'Containers';
  return {
    graph: {
      id: containers.map(({ id }) => id).join('+'),
      name,
      files: [...files.keys()],
      projects: projects.found,
      modules,
      nodes,
      edges,
      faults,
      gaps,
    },
    idOf: (subject) => nodes[indexes.get(subject) ?? -1]?.id,
  };
}

/** For a graph whose places are never opened. Finding their lines is most of the work of building it. */
export function withoutLines(analysis: Analysis): Analysis {
  const placeOf = ({ file }: Span): Place => ({ file, line: 1, column: 1, endLine: 1, endColumn: 1 });
  return { ...analysis, sources: { ...analysis.sources, placeOf } };
}

function describe(conditions: Conditions | undefined): string | undefined {
  return conditions?.length ? conditions.map(({ text }) => text).join(' and ') : undefined;
}

function remarkOn({ binding: { assumed, implicit }, consumers }: GraphNode): string | undefined {
  if (assumed) return 'Assumed: its module may be installed, but the module list could not be read.';
  const isBoundTo = consumers.some(({ point, consumer }) => point.via === 'link' && forwards(consumer));
  return implicit && !isBoundTo ? 'Nobody binds it: the container makes it on demand.' : undefined;
}

/** What nobody wrote is placed where it is first asked for, which says nothing of where it belongs. */
function homeOf(
  { binding: { kind, key, span, definition, module }, consumers }: GraphNode,
  projects: Projects,
): string | undefined {
  const isBorrowed = span && consumers.some(({ point }) => point.via !== 'link' && contains(point.span, span));
  const [written, binder] = [inWorkspace(isBorrowed ? undefined : span), inWorkspace(module?.span)];
  // What a module binds through a helper of another build module is its own.
  const isLent = kind !== 'class' && written && binder && projects.of(written) !== projects.of(binder);
  return (
    inWorkspace(definition) ??
    (isLent ? binder : written) ??
    (kind === 'entry' ? undefined : inWorkspace(key.declaredAt))
  );
}

function inWorkspace(span: Span | undefined): string | undefined {
  return span && !isInLibrary(span.file) ? span.file : undefined;
}

function openEnd({ answer, demand }: Injection, container: Container): Pick<ViewNode, 'kind' | 'remark'> {
  if (answer.status === 'resolved') return { kind: 'absent', remark: 'Nothing provides it, and nothing has to.' };
  if (answer.status === 'unknown') return { kind: 'unknown', remark: `Unknown, because ${answer.reason}.` };
  const kind = refusalOf(answer);
  if (kind === 'missing' && container.role === 'library' && demand === 'none') {
    return { kind: 'unknown', remark: 'A requirement: whoever installs these modules has to provide it.' };
  }
  return { kind };
}

class Builder {
  readonly files = new Map<string, number>();
  readonly projects: Projects;
  readonly modules: ViewModule[] = [];
  readonly nodes: ViewNode[] = [];
  readonly edges: ViewEdge[] = [];
  readonly faults: ViewFault[] = [];
  readonly gaps: ViewNote[] = [];
  readonly indexes = new Map<Binding | Injection, number>();
  private readonly idCounts = new Map<string, number>();

  constructor(private readonly analysis: Analysis) {
    this.projects = new Projects(analysis.sources.text);
  }

  add(graph: CheckedGraph, faults: readonly Fault[], boxed: boolean): void {
    const { container } = graph;
    const outer = boxed ? this.addModule(container, undefined) : undefined;
    const modules = new Map<string, number>();
    const moduleIndex = (module: Module | undefined): number | undefined =>
      module ? cached(modules, module.id, () => this.addModule(module, moduleIndex(module.parent))) : outer;
    const ids = stableIds(graph);
    for (const [binding, node] of graph.nodes) {
      const id = `${this.prefix(outer)}${ids.get(binding)}`;
      this.indexes.set(binding, this.addBinding(node, id, moduleIndex(binding.module)));
    }

    const faultyFiles = new Set(faults.flatMap(({ span, alsoAt = [] }) => [span, ...alsoAt]).map(({ file }) => file));
    const injectionsAt = new Map<string, Injection[]>();
    const firstEdges = new Map<Injection, number>();
    const openEnds = new Map<string, number>();
    for (const { needs } of graph.nodes.values()) {
      for (const injection of needs) {
        const served = targetsOf(injection);
        const end = served.length > 0 ? undefined : this.openEndOf(injection, container, openEnds, outer);
        if (faults.length > 0) firstEdges.set(injection, this.edges.length);
        if (faultyFiles.has(injection.point.span.file)) append(injectionsAt, spanId(injection.point.span), injection);
        this.addEdges(injection, served);
        if (end === undefined) continue;
        this.indexes.set(injection, end);
        this.addEdge(injection, end);
      }
    }
    this.addSubcomponentEdges(graph);
    for (const fault of faults) this.addFault(fault, graph, injectionsAt, firstEdges);
    this.gaps.push(...container.gaps.map(({ reason, span }) => this.note({ text: reason, span })));
  }

  private unique(id: string): string {
    const count = (this.idCounts.get(id) ?? 0) + 1;
    this.idCounts.set(id, count);
    return count === 1 ? id : this.unique(`${id}#${count}`);
  }

  private ref(span: Span): SourceRef {
    const { file, line, column } = this.analysis.sources.placeOf(span);
    return [this.addFile(file), line, column];
  }

  private fileIndex(file: string | undefined): number | undefined {
    return file === undefined ? undefined : this.addFile(file);
  }

  private addFile(file: string): number {
    return cached(this.files, file, () => {
      if (!isInLibrary(file)) this.projects.of(file);
      return this.files.size;
    });
  }

  private note({ text, span }: Note): ViewNote {
    return { text, at: span && this.ref(span) };
  }

  private prefix(module: number | undefined): string {
    return module === undefined ? '' : item(this.modules, module).id;
  }

  private addModule({ name, span }: Module | Container, parent: number | undefined): number {
    return (
      this.modules.push({
        id: this.unique(`${this.prefix(parent)}${name}/`),
        name,
        parent,
        at: span && this.ref(span),
      }) - 1
    );
  }

  private addBinding(node: GraphNode, id: string, module: number | undefined): number {
    const { binding } = node;
    const { kind, name, detail, scope, library, span } = binding;
    const definition = binding.definition ?? (span ? undefined : binding.key.declaredAt);
    return (
      this.nodes.push({
        id: this.unique(id),
        kind,
        name,
        detail,
        key: binding.key.label === name || binding.creates !== undefined ? undefined : binding.key.label,
        module,
        scope,
        library,
        boundAt: span && this.ref(span),
        definedAt: definition && this.ref(definition),
        home: this.fileIndex(homeOf(node, this.projects)),
        condition: describe(binding.conditions),
        remark: remarkOn(node),
        selfStarting: binding.selfStarting || undefined,
      }) - 1
    );
  }

  private addEdges(injection: Injection, bindings: readonly Binding[]): void {
    for (const binding of bindings) {
      const to = this.indexes.get(binding);
      if (to !== undefined) this.addEdge(injection, to, binding.conditions, bindings.length > 1);
    }
  }

  private addEdge({ consumer, point }: Injection, to: number, conditions: Conditions = [], oneOfMany = false): void {
    const from = this.indexes.get(consumer);
    if (from === undefined) return;
    this.edges.push({
      from,
      to,
      at: this.ref(point.span),
      keyHome: this.fileIndex(inWorkspace(point.key.declaredAt)),
      name: point.name,
      link: (point.via === 'link' && forwards(consumer)) || undefined,
      deferred: point.deferred || undefined,
      optional: point.optional || undefined,
      // What the consumer itself depends on is no condition of its lines.
      condition: describe(without(both(point.conditions ?? [], conditions), consumer.conditions ?? [])),
      oneOfMany: oneOfMany || undefined,
    });
  }

  /** A factory injects nothing, but what it makes would otherwise hang in the air. */
  private addSubcomponentEdges({ nodes }: CheckedGraph): void {
    const bindings = [...nodes.keys()];
    for (const factory of bindings.filter(({ creates }) => creates !== undefined)) {
      const entry = bindings.find(({ kind, key }) => kind === 'entry' && key.id === factory.creates);
      const [from, to] = [this.indexes.get(factory), entry && this.indexes.get(entry)];
      if (from !== undefined && to !== undefined)
        this.edges.push({ from, to, at: item(this.nodes, to).boundAt, link: true });
    }
  }

  /** Points that fail on the same key in the same way share one node. */
  private openEndOf(
    injection: Injection,
    container: Container,
    known: Map<string, number>,
    module: number | undefined,
  ): number {
    const { answer, point } = injection;
    const end = openEnd(injection, container);
    const competing = (answer.status === 'missing' && end.kind === 'ambiguous' && answer.candidates) || [];
    const candidates = competing.flatMap((binding) => this.indexes.get(binding) ?? []);
    const detail = (answer.status === 'missing' && answer.detail) || undefined;
    return cached(known, `${end.kind} ${candidates.join()} ${point.key.id} ${detail}`, () => {
      const at = this.ref((answer.status === 'unknown' ? answer.span : undefined) ?? point.span);
      const id = this.unique(`${this.prefix(module)}${end.kind} ${point.key.label}${detail ? ` ${detail}` : ''}`);
      const home = this.fileIndex(inWorkspace(point.key.declaredAt));
      const from = this.nodes.push({ id, ...end, name: point.key.label, detail, module, boundAt: at, home }) - 1;
      for (const to of candidates) this.edges.push({ from, to, at, candidate: true, oneOfMany: true });
      return from;
    });
  }

  /** Marks the edges that lead to what a rule forbids. A point may have others, to providers that it may get. */
  private forbiddenEdges({ span }: Fault, graph: CheckedGraph, firstEdges: Map<Injection, number>): number[] {
    const reported = graph.forbidden?.filter(({ reportedAt }) => spanId(reportedAt) === spanId(span)) ?? [];
    const behind = (target: Binding): Set<Binding> =>
      reachable([target], (binding) => (forwards(binding) ? linksOf(graph, binding).flatMap(targetsOf) : []));
    const indexes = reported.flatMap(({ injection, provider }) => {
      const [first, targets] = [firstEdges.get(injection), targetsOf(injection)];
      if (first === undefined || targets.length === 0) return first ?? [];
      return targets.flatMap((target, offset) => (!provider || behind(target).has(provider) ? first + offset : []));
    });
    for (const index of indexes) this.edges[index] = { ...item(this.edges, index), forbidden: true };
    return [...new Set(indexes)];
  }

  private addFault(
    fault: Fault,
    graph: CheckedGraph,
    injectionsAt: Map<string, Injection[]>,
    firstEdges: Map<Injection, number>,
  ): void {
    const { code, severity, message, span, alsoAt = [], notes = [] } = fault;
    const here = [span, ...alsoAt].flatMap((place) => injectionsAt.get(spanId(place)) ?? []);
    const loop =
      code === 'dependency-cycle' ? graph.cycles.find((cycle) => cycle.some((edge) => here.includes(edge))) : undefined;
    const failed = here.filter(({ answer }) => answer.status === 'missing');
    const injections = loop ?? (failed.length > 0 ? failed : here);
    const forbidden = code === 'forbidden-dependency' ? this.forbiddenEdges(fault, graph, firstEdges) : [];
    const edges =
      forbidden.length > 0
        ? forbidden
        : injections.flatMap((injection, position) => {
            const first = firstEdges.get(injection) ?? this.edges.length;
            const next = loop?.[(position + 1) % loop.length]?.consumer;
            const offset = next && injection.answer.status === 'resolved' ? injection.answer.bindings.indexOf(next) : 0;
            return first < this.edges.length ? [first + Math.max(offset, 0)] : [];
          });
    const end = !loop && forbidden.length === 0 && failed.length > 0 ? 'to' : 'from';
    const nodes =
      edges.length > 0
        ? edges.map((edge) => item(this.edges, edge)[end])
        : bindingsAt(graph, span).flatMap((binding) => this.indexes.get(binding) ?? []);
    this.faults.push({
      id: this.unique(`${code} ${message}`),
      code,
      severity,
      message,
      at: this.ref(span),
      notes: notes.map((note) => this.note(note)),
      nodes: [...new Set(nodes)],
      edges,
    });
  }
}
