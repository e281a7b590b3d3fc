import type { Analysis, Sources } from '../analysis/types';
import { providersOf } from '../graph/paths';
import { targetsOf } from '../graph/resolve';
import { stableIds } from '../graph/stable-ids';
import { cached } from '../model/collections';
import type { Finding, Note } from '../model/finding';
import type { Answer, ContainerGraph, Injection } from '../model/graph';
import type { UnreadWiring } from '../model/omissions';
import type { Place, Span } from '../model/span';
import type { Binding } from '../model/wiring';
import { unknownPoints } from './unknown-points';

/** The JSON that the command line prints. Programs rely on it: add fields, and never rename or remove one. */
const REPORT_VERSION = 1;

type Located<T> = T & Partial<Place>;

export interface CheckReport {
  readonly version: number;
  readonly diagnostics: readonly DiagnosticReport[];
  readonly summary: {
    readonly files: number;
    readonly containers: number;
    readonly bindings: number;
    readonly injections: Readonly<Record<Answer['status'], number>>;
    /** What could not be read, and makes `check` exit with 2. */
    readonly incomplete: readonly Located<{ readonly message: string }>[];
    readonly unread: readonly UnreadWiring[];
  };
}

/** Its place is where reading stopped. */
export interface UnknownReport extends Partial<Place> {
  readonly reason: string;
  readonly points: readonly (Place & { readonly key: string; readonly containers: readonly string[] })[];
}

export interface DiagnosticReport extends Place, Pick<Finding, 'code' | 'severity' | 'message' | 'key' | 'containers'> {
  readonly related: readonly Located<{ readonly message: string }>[];
  readonly path: readonly Located<{ readonly message: string }>[];
}

export interface GraphReport extends CheckReport {
  readonly containers: readonly Located<{
    id: string;
    name: string;
    framework: string;
    role: string;
    gaps: Located<{ reason: string }>[];
  }>[];
  readonly bindings: readonly BindingReport[];
  readonly injections: readonly InjectionReport[];
}

export interface BindingReport
  extends Partial<Place>, Pick<Binding, 'kind' | 'name' | 'scope' | 'implicit' | 'assumed' | 'library'> {
  readonly id: number;
  /** Unlike `id`, it stays the same from one run to the next. Unique in its container. */
  readonly stableId: string;
  readonly container: string;
  readonly key: string;
  readonly module?: string;
  readonly conditions?: readonly string[];
  /** The ids of what an alias or a collection stands for. */
  readonly links?: readonly number[];
}

export interface InjectionReport extends Place {
  readonly key: string;
  readonly container: string;
  readonly status: Answer['status'];
  readonly providers: readonly {
    readonly name: string;
    readonly file?: string;
    readonly line?: number;
    readonly assumed?: boolean;
  }[];
  /** Binding ids. */
  readonly consumer: number;
  readonly targets: readonly number[];
  readonly optional?: boolean;
  readonly deferred?: boolean;
  /** Why it is unknown. */
  readonly reason?: string;
}

export function checkReport({ findings, graphs, incomplete, unread, fileCount, sources }: Analysis): CheckReport {
  const injections = { resolved: 0, missing: 0, unknown: 0 };
  let bindings = 0;
  for (const graph of graphs) {
    for (const { kind } of graph.nodes.keys()) if (kind !== 'entry') bindings++;
    for (const { answer } of injectionsOf(graph)) injections[answer.status]++;
  }
  return {
    version: REPORT_VERSION,
    diagnostics: findings
      .filter(({ severity }) => severity !== 'hint')
      .map((finding) => diagnosticReport(finding, sources)),
    summary: {
      files: fileCount,
      containers: graphs.length,
      bindings,
      injections,
      incomplete: incomplete.map(({ message, span }) => ({ message, ...sources.placeOf(span) })),
      unread: unread.map(({ name, text, files }) => ({ name, text, files })),
    },
  };
}

export function unknownReport({ graphs, sources }: Analysis): UnknownReport[] {
  return unknownPoints(graphs).map(({ reason, span, points }) => ({
    reason,
    ...placeOf(span, sources),
    points: points.map((point) => ({ key: point.key, ...sources.placeOf(point.span), containers: point.containers })),
  }));
}

/** Lists only the bindings that `includes` accepts, and their injections. */
export function graphReport(analysis: Analysis, includes: (binding: Binding) => boolean = () => true): GraphReport {
  const { graphs, sources } = analysis;
  const bindings: BindingReport[] = [];
  const injections: InjectionReport[] = [];
  let nextId = 0;
  for (const graph of graphs) {
    const container = graph.container.id;
    const ids = new Map<Binding, number>();
    const stable = stableIds(graph);
    const idOf = (binding: Binding): number => cached(ids, binding, () => nextId++);
    for (const [binding, { needs }] of graph.nodes) {
      if (!includes(binding)) continue;
      const { key, kind, name, scope, implicit, assumed, library, module, conditions, span } = binding;
      const links = needs
        .filter(({ point }) => point.via === 'link')
        .flatMap(targetsOf)
        .map(idOf);
      bindings.push({
        id: idOf(binding),
        stableId: stable.get(binding) as string,
        container,
        key: key.label,
        kind,
        name,
        scope,
        implicit,
        assumed,
        library,
        module: module?.name,
        conditions: conditions?.length ? conditions.map(({ text }) => text) : undefined,
        links: links.length > 0 ? links : undefined,
        ...placeOf(span, sources),
      });
      for (const injection of needs)
        if (injection.point.via !== 'link') injections.push(injectionReport(graph, injection, idOf, sources));
    }
  }
  const containers = graphs.map(({ container: { id, name, framework, role, span, gaps } }) => ({
    id,
    name,
    framework,
    role,
    ...placeOf(span, sources),
    gaps: gaps.map((gap) => ({ reason: gap.reason, ...placeOf(gap.span, sources) })),
  }));
  return { ...checkReport(analysis), containers, bindings, injections };
}

/** The points that users wrote, without the links between bindings. */
export function* injectionsOf(graph: ContainerGraph): Iterable<Injection> {
  for (const { needs } of graph.nodes.values())
    for (const injection of needs) if (injection.point.via !== 'link') yield injection;
}

function injectionReport(
  graph: ContainerGraph,
  injection: Injection,
  idOf: (binding: Binding) => number,
  sources: Sources,
): InjectionReport {
  const { point, answer, consumer } = injection;
  return {
    ...sources.placeOf(point.span),
    key: point.key.label,
    container: graph.container.id,
    status: answer.status,
    providers: providersOf(graph, injection).map(({ name, definition, span, assumed }) => {
      const { file, line } = placeOf(definition ?? span, sources);
      return { name, file, line, assumed };
    }),
    consumer: idOf(consumer),
    targets: targetsOf(injection).map(idOf),
    optional: point.optional || undefined,
    deferred: point.deferred || undefined,
    reason: answer.status === 'unknown' ? answer.reason : undefined,
  };
}

export function diagnosticReport(
  { code, severity, message, span, key, containers, notes = [], path = [], alsoAt = [] }: Finding,
  sources: Sources,
): DiagnosticReport {
  const located = (note: Note): Located<{ message: string }> => ({
    message: note.text,
    ...placeOf(note.span, sources),
  });
  const elsewhere = alsoAt.map((other) => ({ text: 'The same fault shows here.', span: other }));
  return {
    code,
    severity,
    message,
    ...sources.placeOf(span),
    key,
    containers,
    related: [...notes, ...elsewhere].map(located),
    path: path.map(located),
  };
}

function placeOf(span: Span | undefined, sources: Sources): Partial<Place> {
  return span ? sources.placeOf(span) : {};
}
