import { cached } from '../model/collections';
import type { Conditions } from '../model/condition';
import type { Explanation, Finding, Note } from '../model/finding';
import type { Answer, CheckedGraph, GraphNode, Injection } from '../model/graph';
import type { Span } from '../model/span';
import type { Binding, Container, Gap, InjectionPoint, Key, Module } from '../model/wiring';
import type { Refusal, Report, WorkingGraph } from './wiring';

/**
 * Copies a checked graph as plain data. A framework's own bindings and points hold classes, evaluator values and closures,
 * which must not outlive its query.
 */
export function plainGraph({ container, nodes, cycles, findings }: WorkingGraph): CheckedGraph {
  const copier = new Copier();
  const plainNodes = new Map<Binding, GraphNode>();
  for (const { binding, demand, needs, consumers } of nodes.values()) {
    const copy = copier.binding(binding);
    plainNodes.set(copy, {
      binding: copy,
      demand,
      needs: needs.map(copier.injection),
      consumers: consumers.map(copier.injection),
    });
  }
  return {
    container: plainContainer(container),
    nodes: plainNodes,
    cycles: cycles.map((edges) => edges.map(copier.injection)),
    findings: findings.map(plainFinding),
  };
}

export function plainFinding(report: Report): Finding {
  const { code, severity, span, key, path, alsoAt, omission, stack, fixes } = report;
  return {
    code,
    severity,
    span: plainSpan(span),
    ...plainExplanation(report),
    key,
    path: path?.map(plainNote),
    alsoAt: alsoAt?.map(plainSpan),
    omission,
    stack,
    hasFixes: fixes !== undefined,
  };
}

/** Copies each object once, so that the copies share what the originals did. */
class Copier {
  private readonly bindings = new Map<Binding, Binding>();
  private readonly injections = new Map<Injection, Injection>();
  private readonly keys = new Map<Key, Key>();
  private readonly modules = new Map<Module, Module>();

  readonly binding = (binding: Binding): Binding => cached(this.bindings, binding, this.copyBinding);
  readonly injection = (injection: Injection): Injection => cached(this.injections, injection, this.copyInjection);

  private readonly copyBinding = (binding: Binding): Binding => ({
    key: this.key(binding.key),
    kind: binding.kind,
    name: binding.name,
    detail: binding.detail,
    creates: binding.creates,
    span: optionalSpan(binding.span),
    definition: optionalSpan(binding.definition),
    aliases: binding.aliases?.slice(),
    module: this.module(binding.module),
    scope: binding.scope,
    conditions: plainConditions(binding.conditions),
    implicit: binding.implicit,
    assumed: binding.assumed,
    library: binding.library,
    selfStarting: binding.selfStarting,
  });

  private readonly copyInjection = ({ consumer, point, answer, demand }: Injection): Injection => ({
    consumer: this.binding(consumer),
    point: this.point(point),
    answer: this.answer(answer),
    demand,
  });

  private point({ key, span, via, name, optional, deferred, demand, conditions }: InjectionPoint): InjectionPoint {
    return {
      key: this.key(key),
      span: plainSpan(span),
      via,
      name,
      optional,
      deferred,
      demand,
      conditions: plainConditions(conditions),
    };
  }

  private answer(answer: Answer): Answer {
    if (answer.status === 'resolved') return { status: 'resolved', bindings: answer.bindings.map(this.binding) };
    if (answer.status === 'unknown') return { status: 'unknown', ...plainGap(answer) };
    const { code, fault, detail, demand, candidates, explain } = answer as Refusal;
    const explanation = plainExplanation(explain());
    return { status: 'missing', code, fault, detail, demand, candidates: candidates?.map(this.binding), explanation };
  }

  private key(key: Key): Key {
    return cached(this.keys, key, plainKey);
  }

  private module(module: Module | undefined): Module | undefined {
    return (
      module &&
      cached(this.modules, module, ({ id, name, span, parent }) => ({
        id,
        name,
        span: optionalSpan(span),
        parent: this.module(parent),
      }))
    );
  }
}

function plainContainer({ id, name, framework, span, role, gaps }: Container): Container {
  return { id, name, framework, span: optionalSpan(span), role, gaps: gaps.map(plainGap) };
}

function plainKey({ id, label, declaredAt }: Key): Key {
  return { id, label, declaredAt: optionalSpan(declaredAt) };
}

function plainGap({ reason, span }: Gap): Gap {
  return { reason, span: optionalSpan(span) };
}

function plainExplanation({ message, notes }: Explanation): Explanation {
  return { message, notes: notes?.map(plainNote) };
}

function plainNote({ text, span }: Note): Note {
  return { text, span: optionalSpan(span) };
}

function plainConditions(conditions: Conditions | undefined): Conditions | undefined {
  return conditions?.length ? conditions.map(({ id, holds, text }) => ({ id, holds, text })) : undefined;
}

function optionalSpan(span: Span | undefined): Span | undefined {
  return span && plainSpan(span);
}

function plainSpan({ file, start, end, inText }: Span): Span {
  return inText ? { file, start, end, inText } : { file, start, end };
}
