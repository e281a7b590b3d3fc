import { findCycles } from '../../../graph/cycles';
import { targetsOf } from '../../../graph/resolve';
import type { Advice, FatalCycle, Report, Resolution, Root, Wiring } from '../../../graph/wiring';
import { classOf } from '../../../languages/jvm/types';
import { cached, remembered } from '../../../model/collections';
import type { ContainerGraph, Injection } from '../../../model/graph';
import type { Container, Demand } from '../../../model/wiring';
import { visibleFilesWhere } from '../../shared/jvm/class-path-queries';
import { ownLineage } from '../../shared/jvm/jsr330';
import { explainCycle } from '../explain/cycles';
import { type Bean, type Definition, type Point, isRuledOut, isUsual, keyOf } from '../model';
import { FRAMEWORK } from '../names';
import type { ClassPath } from '../read/class-path';
import { LOOKS_UP, contextCallsIn } from '../read/context-calls';
import { builtClassOf, definitionsIn } from '../read/definitions';
import { pointsOf } from '../read/points';
import { replacementOf, withoutReplaced } from './choosing';
import type { Context } from './context';
import { isBehindProxy, isCalledByMicronaut, isEager, mayBeUsedByLibrary, scopeOf } from './lifecycle';
import { Lookup } from './lookup';
import { settingFindings } from './settings';
import { owningTestOf, presentIn, testsOf } from './test-beans';

// Each test of a class path would otherwise go through all its beans.
const replacersOn = remembered(({ definitions }: ClassPath) => definitions.filter(replacementOf));
const startedInTests = remembered(({ definitions }: ClassPath) =>
  definitions.filter((one) => owningTestOf(one) !== undefined || isEager(one, false)),
);

export class MicronautWiring implements Wiring<Bean, Point> {
  readonly container: Container;
  readonly roots: Root<Bean>[] = [];
  private readonly beans = new Map<Definition, Bean>();
  private readonly entries = new Map<Bean, readonly Point[]>();
  private readonly answers: Lookup;

  /** `id` tells it from the other containers of its file. */
  constructor(
    private readonly context: Context,
    id: string,
  ) {
    const { launch, classPath } = context;
    const { name, span, role, sourceSet } = launch;
    this.container = {
      id: `micronaut:${span.file}#${id}`,
      name,
      framework: FRAMEWORK,
      span,
      role,
      gaps: classPath.gaps,
    };
    this.answers = new Lookup(context, (definition) => this.beanOf(definition));
    const surest: Demand = role === 'library' ? 'none' : launch.isLenient ? 'possible' : 'certain';
    for (const peer of launch.peers ?? []) this.addEntry(peer.name, peer.span, peer.lookups, surest);

    const replacers = presentIn(launch, replacersOn(classPath))
      .flatMap((one) => context.instancesOf(one))
      .filter((one) => !isRuledOut(one) && isUsual(one) !== false);
    const declared = role === 'test' && !launch.buildsSingletons ? startedInTests(classPath) : classPath.definitions;
    for (const definition of [...launch.singletons, ...presentIn(launch, declared)]) {
      const isBuilt = this.isTest(definition) || isEager(definition, launch.buildsSingletons);
      const isOwn = context.program.workspace.sourceSetOf(definition.span.file) === sourceSet;
      // A test's graph holds only what the test needs, and a library's only its own beans.
      if (role === 'test' ? !isBuilt : role === 'library' && !isOwn) continue;
      const instances = context.instancesOf(definition).filter((one) => !isRuledOut(one));
      if (instances.length === 0) continue;
      // A shared project also has beans for its other users, which this one never asks for.
      const mayBeBuilt = isBuilt || isOwn || isCalledByMicronaut(definition);
      const isIdle = !mayBeBuilt || role === 'library' || withoutReplaced(instances, replacers).length === 0;
      this.roots.push({ binding: this.beanOf(definition), demand: isIdle ? 'none' : isBuilt ? surest : 'possible' });
    }
    if (role === 'application') this.addOtherUsers();
  }

  needs(bean: Bean): readonly Point[] {
    const { source } = bean;
    if (!source) return this.entries.get(bean) ?? [];
    const { factory, span } = source;
    const built = builtClassOf(source);
    // A test's object is made by its runner, so it is there while its points are served.
    const links: Point[] = factory
      ? [
          {
            key: keyOf(factory.type),
            span,
            via: 'link',
            qualifiers: [],
            target: factory,
            deferred: this.isTest(factory),
          },
        ]
      : [];
    const lookups = (built ? ownLineage(built) : []).flatMap(
      (owner) => contextCallsIn(this.context.program, owner).lookups,
    );
    const declared = [...links, ...pointsOf(source)].map((point): Point => {
      if (isBehindProxy(source)) return { ...point, deferred: true, demand: 'possible' };
      // A provider builds nothing until it is called, but its bean must be defined.
      const isLazy = point.deferred && point.type && this.context.candidatesOf(point.type).length > 0;
      return isLazy ? { ...point, demand: 'possible' } : point;
    });
    return [...declared, ...lookups];
  }

  lookup(point: Point, consumer: Bean): Resolution<Bean> {
    return this.answers.answer(point, consumer);
  }

  /** Beans under different requirements may never meet, so only those of the usual run count. */
  fatalCycles(graph: ContainerGraph<Bean, Point>): readonly FatalCycle<Bean, Point>[] {
    return findCycles(graph, (edge) => {
      const { source } = edge.consumer;
      return (
        !edge.point.deferred &&
        isSettled(edge) &&
        source !== undefined &&
        this.context.instancesOf(source).some(isUsual)
      );
    });
  }

  explainCycle(cycle: FatalCycle<Bean, Point>): Partial<Advice> {
    return explainCycle(this.context.program, cycle);
  }

  findings(graph: ContainerGraph<Bean, Point>): readonly Report[] {
    return settingFindings(this.context, this.answers, graph);
  }

  /** Of a test, only what is certain to fail is told, as a warning. */
  retell(findings: readonly Report[]): readonly Report[] {
    if (this.container.role !== 'test') return findings;
    return findings.filter(({ severity }) => severity === 'error').map((one) => ({ ...one, severity: 'warning' }));
  }

  /** Classes that are no beans, but ask a context for some. Nothing tells whether this context is meant. */
  private addOtherUsers(): void {
    const { program, launch } = this.context;
    const inherited = new Set(this.context.classPath.definitions.flatMap((one) => builtClassOf(one)?.lineage ?? []));
    for (const owner of program.classesIn(visibleFilesWhere(program, launch.sourceSet, LOOKS_UP))) {
      if (definitionsIn(owner).length === 0 && !inherited.has(owner))
        this.addEntry(owner.name, owner.nameSpan, contextCallsIn(program, owner).lookups, 'none');
    }
  }

  private isTest({ element }: Definition): boolean {
    return testsOf(this.context.launch).has(element);
  }

  private addEntry(name: string, span: Point['span'], points: readonly Point[], demand: Demand): void {
    if (points.length === 0) return;
    const binding: Bean = { key: { id: `entry ${span.file}#${name}`, label: name }, kind: 'entry', name, span };
    this.entries.set(binding, points);
    this.roots.push({ binding, demand });
  }

  private beanOf(source: Definition): Bean {
    return cached(this.beans, source, (): Bean => {
      const { name, span, type, element, factory, qualifiers } = source;
      const instances = this.context.instancesOf(source).filter((one) => !isRuledOut(one));
      const [surest] = instances.toSorted((a, b) => a.verdicts.length - b.verdicts.length);
      return {
        key: keyOf(
          type,
          qualifiers.filter(({ kind, annotation }) => kind !== 'primary' && annotation?.name !== 'Secondary'),
        ),
        kind: this.isTest(source) ? 'entry' : !element ? 'value' : factory ? 'method' : 'class',
        name,
        span,
        module: factory && { id: classOf(factory.type)?.id ?? factory.name, name: factory.name, span: factory.span },
        scope: scopeOf(source),
        conditions: surest?.verdicts.map(({ text }) => ({ id: text, holds: true, text })),
        selfStarting: mayBeUsedByLibrary(source),
        source,
      };
    });
  }
}

/** No other bean can take the place of its answer: neither a conditional one nor a library's. */
function isSettled(edge: Injection<Bean, Point>): boolean {
  const { type, takes, qualifiers } = edge.point;
  const [target, ...others] = targetsOf(edge);
  if (qualifiers.some(({ kind }) => kind === 'unread')) return false;
  if (!type || takes === 'all') return true;
  const isPrimary = target?.source?.qualifiers.some(({ kind }) => kind === 'primary') === true;
  return others.length === 0 && (classOf(type)?.isInWorkspace === true || qualifiers.length > 0 || isPrimary);
}
