import { severityOf } from '../../graph/checks/wording';
import type { Report, Root, Wiring } from '../../graph/wiring';
import type { JavaClass } from '../../languages/jvm/java-class';
import type { JavaProgram } from '../../languages/jvm/program';
import type { GraphNode } from '../../model/graph';
import type { Container } from '../../model/wiring';
import type { Step } from '../framework';
import { cycleFixes } from './explain/explain';
import type { Node, Point, Run } from './model';
import { FRAMEWORK } from './names';
import { Explorer } from './read/explorer';
import { readWorkbench } from './read/workbench';

export function* read(java: JavaProgram): Iterable<Step> {
  const explorer = new Explorer(java);
  explorer.explore();
  const taken = new Set<JavaClass>();
  for (const run of explorer.runs)
    yield run.root.points.length > 0 ? wiringOf(containerOf(run), rootsOf(run, explorer), taken) : undefined;
  const workbench = readWorkbench(explorer, taken);
  if (workbench) yield wiringOf(workbench.container, workbench.roots, taken);
  // Last, since context functions run as the graphs are resolved.
  yield* explorer.notices;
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
function wiringOf(container: Container, roots: readonly Root<Node>[], taken: Set<JavaClass>): Wiring<Node, Point> {
  return {
    container,
    roots,
    needs({ points, built }) {
      if (built && container.role !== 'test') taken.add(built);
      return points;
    },
    lookup: (point) => point.answer(),
    explainCycle: ({ edges }) => ({
      notes: [
        {
          text: 'e4 keeps an object, even a @Singleton, only after its fields and methods are injected, so it never ends this loop.',
        },
      ],
      fixes: () => cycleFixes(edges.map(({ point }) => point)),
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
