import type { Pausing } from '../../db/query';
import { severityOf } from '../../graph/checks/wording';
import type { Report, Root, Wiring } from '../../graph/wiring';
import type { JavaProgram } from '../../languages/jvm/program';
import type { GraphNode } from '../../model/graph';
import type { Container } from '../../model/wiring';
import type { Checking, ContainerRef, Results } from '../framework';
import { type CodeRef, codeAt } from '../shared/jvm/declaration-refs';
import { cycleFixes } from './explain/explain';
import type { Node, Point, Run } from './model';
import { FRAMEWORK } from './names';
import { entryPointsOf } from './read/entry-points';
import { Explorer } from './read/explorer';
import { readWorkbench } from './read/workbench';

interface E4Ref extends ContainerRef {
  /** One entry point, or all that fill the workbench's contexts. */
  readonly code: readonly CodeRef[];
  /** Set for the workbench: the other containers. */
  readonly others?: readonly E4Ref[];
}

/** The ids of the classes that a container builds. */
type Built = readonly string[];

export function* discover(java: JavaProgram): Pausing<E4Ref[]> {
  const entryPoints = yield* entryPointsOf(java);
  const others = entryPoints
    .filter(({ summary, meetsSyntaxErrors }) => summary.isReported || meetsSyntaxErrors)
    .map(({ name, code }) => ({ name, code: [code] }));
  const filling = entryPoints.filter(({ summary }) => summary.fillsWorkbench).map(({ code }) => code);
  return [...others, { name: 'the workbench', code: filling, others }];
}

export function* check(java: JavaProgram, { code, others }: E4Ref, results: Results<E4Ref, Built>): Checking<Built> {
  const explorer = new Explorer(java);
  const runs = explorer.explore(code.flatMap((one) => codeAt(java, one) ?? []));
  const built = new Set<string>();
  if (others) {
    const taken = new Set((yield* results.factsOf(others)).flat());
    const workbench = readWorkbench(explorer, runs, taken);
    if (workbench) yield wiringOf(java, workbench.container, workbench.roots, built);
  } else {
    for (const run of runs)
      if (run.root.points.length > 0) yield wiringOf(java, containerOf(run), rootsOf(run, explorer), built);
  }
  // Last, since context functions run as the graphs are resolved.
  yield* explorer.notices;
  return [...built];
}

function containerOf({ code, root: { name, span }, entries, gaps, computedKeys }: Run): Container {
  const all = new Set([
    ...gaps,
    ...computedKeys.slice(0, 1).map(({ gap }) => gap),
    ...entries.flatMap(({ context }) => context.gap ?? []),
  ]);
  const role = code?.owner.sourceSet.test ? 'test' : 'application';
  return { id: `e4:${span?.file ?? ''}#${name}`, name, framework: FRAMEWORK, span, role, gaps: [...all] };
}

/** A value that nobody asks for is still drawn. A context function is not, as it would have to be computed for that. */
function rootsOf(run: Run, explorer: Explorer): Root<Node>[] {
  const values = run.entries
    .filter(({ context }) => !context.isInWorkbench)
    .flatMap((entry) => explorer.resolverOf(run).plainValueOf(entry) ?? []);
  return [{ binding: run.root, demand: 'certain' }, ...values.map((binding) => ({ binding, demand: 'none' as const }))];
}

/** Adds the classes that it builds to `taken`, as the graph is resolved. */
function wiringOf(
  java: JavaProgram,
  container: Container,
  roots: readonly Root<Node>[],
  taken: Set<string>,
): Wiring<Node, Point> {
  return {
    container,
    roots,
    needs({ points, built }) {
      if (built && container.role !== 'test') taken.add(built.id);
      return points;
    },
    lookup: (point) => point.answer(),
    explainCycle: ({ edges }) => ({
      notes: [
        {
          text: 'e4 keeps an object, even a @Singleton, only after its fields and methods are injected, so it never ends this loop.',
        },
      ],
      fixes: () =>
        cycleFixes(
          java,
          edges.map(({ point }) => point),
        ),
    }),
    findings: ({ nodes }) => [...nodes.values()].flatMap(faultsOf),
  };
}

/** A class that cannot be made is reported where it is declared, and at each `make` that throws for it. */
function faultsOf({ binding: { fault, built }, demand, consumers }: GraphNode<Node, Point>): Report[] {
  if (!fault || demand === 'none') return [];
  const calls = built ? consumers.filter((call) => call.point.via === 'lookup' && call.demand !== 'none') : [];
  return [{ span: fault.span, demand }, ...calls.map((call) => ({ span: call.point.span, demand: call.demand }))].map(
    (place) => ({ ...fault, code: 'invalid-injection', severity: severityOf(place.demand), span: place.span }),
  );
}
