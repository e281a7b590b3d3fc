import type { Analysis } from '../../../src/analysis/types';
import { buildViewGraph } from '../../../src/ide/graph/build';
import type { ViewGraph } from '../../../src/ide/graph/view-graph';
import type { Finding } from '../../../src/model/finding';
import type { Answer, CheckedGraph, Injection } from '../../../src/model/graph';
import type { Span } from '../../../src/model/span';
import type { Binding, Container, InjectionPoint, Module } from '../../../src/model/wiring';

/** A container written down directly, with no source behind it. An offset stands for the line of that number. */
export class Sketch implements CheckedGraph {
  readonly container: Container;
  readonly nodes = new Map<
    Binding,
    { binding: Binding; demand: 'certain'; needs: Injection[]; consumers: Injection[] }
  >();
  readonly cycles: Injection[][] = [];
  readonly findings: Finding[] = [];

  constructor(name: string, role: Container['role'] = 'application', file?: string) {
    const span = file === undefined ? undefined : lineOf(file, 1);
    this.container = { id: `sketch:${file ?? name}`, name, framework: 'Guice', role, span, gaps: [] };
  }

  module(name: string, parent?: Module, folder = 'src'): Module {
    return { id: name, name, parent, span: lineOf(`${folder}/${name}.java`, 1) };
  }

  bind(name: string, traits: Partial<Binding> = {}): Binding {
    const binding: Binding = {
      key: { id: name, label: name },
      kind: 'class',
      name,
      span: lineOf(`src/${name}.java`, 1),
      ...traits,
    };
    this.nodes.set(binding, { binding, demand: 'certain', needs: [], consumers: [] });
    return binding;
  }

  /** Classes with numbered names, each in a file of its own. */
  fill(folder: string, stem: string, count: number, suffix = 'java', module?: Module): Binding[] {
    return Array.from({ length: count }, (_, index) => {
      const [name, span] = [stem + index, lineOf(`${folder}/${stem}${index}.${suffix}`, 1)];
      return this.bind(name, { span, module, key: { id: name, label: name, declaredAt: span } });
    });
  }

  /** Binds an interface to a class, and gives the interface. */
  alias(name: string, target: Binding): Binding {
    const alias = this.bind(name, { kind: 'alias', module: target.module });
    this.need(alias, target, { via: 'link' });
    return alias;
  }

  need(consumer: Binding, provider: Binding, traits: Partial<InjectionPoint> = {}): Injection {
    const injection = this.inject(
      consumer,
      provider.key.label,
      { status: 'resolved', bindings: [provider] },
      { key: provider.key, ...traits },
    );
    this.nodes.get(provider)!.consumers.push(injection);
    return injection;
  }

  inject(consumer: Binding, label: string, answer: Answer, traits: Partial<InjectionPoint> = {}): Injection {
    const { needs } = this.nodes.get(consumer)!;
    const span = lineOf(consumer.span!.file, needs.length + 2);
    const point: InjectionPoint = { key: { id: label, label }, via: 'constructor', span, ...traits };
    const injection: Injection = { consumer, answer, point, demand: 'certain' };
    needs.push(injection);
    return injection;
  }

  miss(consumer: Binding, label: string): void {
    const message = `${consumer.name} needs ${label}, which nothing binds.`;
    const { point } = this.inject(consumer, label, { status: 'missing', explanation: { message } });
    this.findings.push({
      code: 'missing-binding',
      severity: 'error',
      message,
      span: point.span,
      containers: [this.container.id],
    });
  }

  loop(...members: Binding[]): void {
    const edges = members.map((member, index) => this.need(member, members[(index + 1) % members.length]!));
    const message = `${members.map(({ name }) => name).join(' and ')} need each other.`;
    this.cycles.push(edges);
    this.findings.push({
      code: 'dependency-cycle',
      severity: 'error',
      message,
      span: edges[0]!.point.span,
      containers: [this.container.id],
    });
  }

  get view(): ViewGraph {
    return buildViewGraph(analysisOf(this), [this]).graph;
  }
}

export function lineOf(file: string, line: number): Span {
  return { file, start: line, end: line };
}

export function analysisOf(...graphs: Sketch[]): Analysis {
  return {
    graphs,
    findings: graphs.flatMap(({ findings }) => findings),
    fileCount: graphs.reduce((sum, { nodes }) => sum + nodes.size, 0),
    incomplete: [],
    unread: [],
    sources: {
      placeOf: ({ file, start }) => ({ file, line: start, column: 1, endLine: start, endColumn: 2 }),
      rangeAt: (file, line) => ({ ...lineOf(file, line), inText: true }),
      rangeOf: (span) => ({ ...span, inText: true }),
      text: () => undefined,
    },
  };
}
