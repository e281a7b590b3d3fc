import { append, cached, groupBy, uniqueBy } from '../../model/collections';
import type { Note } from '../../model/finding';
import type { ContainerGraph, Injection } from '../../model/graph';
import { compareSpans, spanId } from '../../model/span';
import type { Binding, Module } from '../../model/wiring';
import { forwards } from '../paths';
import { targetsOf } from '../resolve';
import { isInLibrary } from '../stable-ids';
import type { Violation } from './forbidden-dependencies';
import { withinLimit } from './wording';

interface Crossing {
  readonly injection: Injection;
  readonly provider: Binding;
}

/** All the points by which one module depends on another, in the order of the source. */
interface Dependency {
  readonly from: Module;
  readonly to: Module;
  readonly crossings: readonly [Crossing, ...Crossing[]];
}

/**
 * The dependencies between modules that would have to go for no cycle to be left. The ones with most points are taken as meant,
 * so a cycle is reported where it is cheapest to break.
 */
export function moduleCycles(graph: ContainerGraph): Violation[] {
  const kept = new Map<Module, Dependency[]>();
  const violations: Violation[] = [];
  for (const dependency of dependenciesIn(graph).sort(heaviestFirst)) {
    const back = shortestWay(kept, dependency.to, dependency.from);
    if (back) violations.push(violation(dependency, back));
    else append(kept, dependency.from, dependency);
  }
  return violations;
}

function dependenciesIn({ nodes }: ContainerGraph): Dependency[] {
  return [...groupBy(nodes.keys(), ownerOf)].flatMap(([from, bindings]) => {
    if (!from) return [];
    const crossings = new Map<Module, Crossing[]>();
    // What no module owns, such as a class that is built on demand, counts as part of each module that uses it.
    const reached = new Set(bindings);
    for (const binding of reached) {
      for (const injection of nodes.get(binding)?.needs ?? []) {
        for (const provider of targetsOf(injection)) {
          const to = ownerOf(provider);
          if (!to && !provider.library && (provider.implicit || forwards(provider))) reached.add(provider);
          else if (to && to !== from) cached(crossings, to, () => []).push({ injection, provider });
        }
      }
    }
    return [...crossings].flatMap(([to, all]): Dependency[] => {
      const [first, ...others] = all.sort(writtenFirst);
      return first ? [{ from, to, crossings: [first, ...others] }] : [];
    });
  });
}

/** The workspace's own module that declares the binding. */
function ownerOf({ module, kind, library, implicit }: Binding): Module | undefined {
  const isDeclared = !library && !implicit && kind !== 'library' && kind !== 'collection' && kind !== 'entry';
  return isDeclared && module?.span && !isInLibrary(module.span.file) ? module : undefined;
}

function writtenFirst({ injection: { point: a } }: Crossing, { injection: { point: b } }: Crossing): number {
  return Number(a.via === 'link') - Number(b.via === 'link') || compareSpans(a.span, b.span);
}

function heaviestFirst(a: Dependency, b: Dependency): number {
  const names = ({ from, to }: Dependency): string => `${from.name} ${to.name}`;
  return b.crossings.length - a.crossings.length || names(a).localeCompare(names(b), 'en');
}

function shortestWay(kept: ReadonlyMap<Module, Dependency[]>, start: Module, end: Module): Dependency[] | undefined {
  const ways = new Map<Module, Dependency[]>([[start, []]]);
  for (const [module, way] of ways) {
    if (module === end) return way;
    for (const next of kept.get(module) ?? []) if (!ways.has(next.to)) ways.set(next.to, [...way, next]);
  }
  return undefined;
}

function violation(dependency: Dependency, back: readonly Dependency[]): Violation {
  const { from, to, crossings } = dependency;
  const { span } = crossings[0].injection.point;
  const loop = [dependency, ...back];
  const isAssumed = loop.some((step) => step.crossings.every(({ provider }) => provider.assumed));
  const names = [...withinLimit(loop.map((step) => ({ text: step.from.name }))).map(({ text }) => text), from.name];
  return {
    finding: {
      code: 'forbidden-dependency',
      severity: isAssumed ? 'warning' : 'error',
      span,
      key: `${from.name} -> ${to.name}`,
      message: `${from.name} must not depend on ${to.name}, which closes a cycle of modules: ${names.join(' -> ')}.`,
      notes: withinLimit(loop.map(noteOf)),
      alsoAt: uniqueBy(
        crossings.map(({ injection }) => injection.point.span),
        spanId,
      ).slice(1),
    },
    edges: crossings.map((crossing) => ({ ...crossing, reportedAt: span })),
  };
}

function noteOf({ from, to, crossings: [{ injection, provider }] }: Dependency): Note {
  const text = `${injection.consumer.name} of ${from.name} gets ${provider.name} of ${to.name}.`;
  return { text, span: injection.point.span };
}
