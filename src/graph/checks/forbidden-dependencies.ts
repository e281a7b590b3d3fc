import { uniqueBy } from '../../model/collections';
import type { Finding, Note } from '../../model/finding';
import type { ContainerGraph, ForbiddenEdge, Injection } from '../../model/graph';
import type { Span } from '../../model/span';
import type { Binding } from '../../model/wiring';
import { forwards, providersOf } from '../paths';

/** One entry of `forbid`, ready to judge files. */
export interface DependencyRule {
  /** Whether it says anything about the consumers in this file. */
  covers(from: string): boolean;
  /** The glob that forbids a covered file to depend on this one. */
  forbids(from: string, to: string): string | undefined;
  readonly because?: string;
  readonly span: Span;
}

/** A finding, with the edges that it is about. */
export interface Violation {
  readonly finding: Finding;
  readonly edges: readonly ForbiddenEdge[];
}

/** Something that a point depends on: the key that it names, or what the container gives it. */
interface Target {
  readonly name: string;
  readonly span: Span;
  readonly provider?: Binding;
}

/** One violation for each point and each class or method that it must not get, under the first rule that says so. */
export function forbiddenDependencies(graph: ContainerGraph, rules: readonly DependencyRule[]): Violation[] {
  const violations: Violation[] = [];
  for (const { needs } of graph.nodes.values()) {
    for (const injection of needs) {
      const from = askingFile(injection);
      const covering = from === undefined ? [] : rules.filter((rule) => rule.covers(from));
      if (from === undefined || covering.length === 0) continue;
      const judge = (target: Target): Violation[] => {
        for (const rule of covering) {
          const glob = rule.forbids(from, target.span.file);
          if (glob !== undefined) return [violation(injection, target, rule, glob)];
        }
        return [];
      };
      const { label, declaredAt } = injection.point.key;
      const providers = providersOf(graph, injection);
      const served = providers.flatMap((provider) => targetsIn(provider).flatMap(judge).slice(0, 1));
      const named = served.length === 0 && declaredAt ? judge({ name: label, span: declaredAt }) : [];
      violations.push(...served, ...named);
    }
  }
  return violations;
}

/** An inherited point belongs to the class that is built, and a lookup to the code that makes it. */
function askingFile({ consumer, point }: Injection): string | undefined {
  if (point.via === 'link' || forwards(consumer)) return undefined;
  return point.via === 'lookup' || consumer.kind === 'entry' ? point.span.file : homeOf(consumer)?.file;
}

/** The code that makes the object, and the type that a factory or a value is declared with. */
function targetsIn(provider: Binding): Target[] {
  const { name, key, kind } = provider;
  const home = homeOf(provider);
  const targets = [
    ...(home ? [{ name, span: home, provider }] : []),
    ...(key.declaredAt && kind !== 'class' ? [{ name: key.label, span: key.declaredAt, provider }] : []),
  ];
  return uniqueBy(targets, ({ span }) => span.file);
}

/** A library's class is not at home in the module that lists it. */
function homeOf({ kind, key, library, span, definition }: Binding): Span | undefined {
  if (library || kind === 'library') return undefined;
  return definition ?? (kind === 'class' && !key.declaredAt ? undefined : span);
}

function violation(injection: Injection, target: Target, rule: DependencyRule, glob: string): Violation {
  const { consumer, point } = injection;
  const { name, span, provider } = target;
  const way = name === point.key.label ? '' : `, which it gets as ${point.key.label}`;
  const because = rule.because ? `: ${rule.because.replace(/(?<![.!?])$/, '.')}` : '.';
  const notes: Note[] = [
    { text: `${name} is in ${span.file}, which matches "${glob}".`, span },
    { text: 'The rule is here.', span: rule.span },
  ];
  const finding: Finding = {
    code: 'forbidden-dependency',
    severity: provider?.assumed ? 'warning' : 'error',
    span: point.span,
    key: point.key.label,
    message: `${consumer.name} must not depend on ${name}${way}${because}`,
    notes,
  };
  return { finding, edges: [{ injection, provider, reportedAt: point.span }] };
}
