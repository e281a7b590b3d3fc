import type { FatalCycle, Root, Wiring } from '../../graph/wiring';
import { isTooDeep } from '../../languages/jvm/types';
import { reachable, uniqueBy } from '../../model/collections';
import type { Explanation, Finding } from '../../model/finding';
import type { Answer } from '../../model/graph';
import type { Container } from '../../model/wiring';
import { childOf, parentOf, upward } from '../../workspace/paths';
import type { Catalogue } from './catalogue';
import { bindingFaults } from './checks/bindings';
import { componentFaults } from './checks/components';
import { ignoredInjections } from './checks/ignored-injections';
import { injectableFaults } from './checks/injectables';
import { moduleFaults } from './checks/modules';
import { strayFaults } from './checks/strays';
import { doubtAbout } from './doubts';
import { explainMissing } from './explain';
import { cycleFixes } from './fixes';
import type { Hierarchy } from './hierarchies';
import type { Edge, Node } from './resolver';

const BAZEL_FILES = ['BUILD', 'BUILD.bazel'];

export class DaggerWiring implements Wiring<Node, Edge> {
  readonly container: Container;
  readonly roots: readonly Root<Node>[];
  /** Dagger's compiler checks only what an entry point needs. */
  private readonly needed: ReadonlySet<Node>;

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly catalogue: Catalogue,
  ) {
    const {
      id,
      role,
      entries,
      shown,
      root: {
        family,
        component: { name, span, hiltMarker },
      },
    } = hierarchy;
    const gaps = uniqueBy(
      family.flatMap(({ component }) => component.blanks),
      ({ reason }) => reason,
    );
    this.container = { id, name, span, role, gaps, framework: hiltMarker ? 'Dagger Hilt' : 'Dagger' };
    this.needed = reachable(entries, ({ edges }) => edges.flatMap(({ targets }) => targets));

    const used = new Set([...this.needed].map(({ declaration }) => declaration));
    const idle = family
      .flatMap(({ entry, nodes }) => [...(entry.edges.length > 0 ? [entry] : []), ...nodes.values()])
      .filter((node) => !used.has(node.declaration) && node.span && !node.implicit && node.kind !== 'library')
      .filter(({ declaration, owner }) => shown.has(declaration.module ?? owner.component.type));
    this.roots = [
      ...entries.filter(({ edges }) => edges.length > 0).map((binding) => ({ binding, demand: 'certain' as const })),
      ...uniqueBy(idle, ({ declaration }) => declaration).map((binding) => ({ binding, demand: 'none' as const })),
    ];
  }

  /** A binding that nothing needs is never built, so what it would lack is no injection point of this component. */
  needs(node: Node): readonly Edge[] {
    return this.needed.has(node) || this.hierarchy.role === 'library'
      ? node.edges
      : node.edges.filter(({ targets }) => targets.length > 0);
  }

  lookup(edge: Edge, consumer: Node): Answer<Node> {
    const { hierarchy, catalogue } = this;
    if (edge.targets.length > 0) return { status: 'resolved', bindings: edge.targets };
    if (hierarchy.role === 'library')
      return { status: 'unknown', reason: 'no component in the workspace installs this' };
    if (isTooDeep(edge.key.type)) return { status: 'unknown', reason: 'the type nests too deeply', span: edge.span };
    const lack = { edge, consumer, hierarchy, catalogue };
    const doubt = doubtAbout(lack);
    if (doubt && !doubt.isSlight) return { status: 'unknown', reason: doubt.reason, span: doubt.span };
    return { status: 'missing', demand: doubt && 'possible', explain: () => explainMissing(lack, doubt) };
  }

  explainCycle({ edges }: FatalCycle<Node, Edge>): Partial<Explanation> {
    return {
      notes: [
        {
          text: 'Ask for a Provider or a Lazy at one place in the loop, and call get() only after the object is built.',
        },
      ],
      fixes: () => cycleFixes(edges.map(({ point }) => point)),
    };
  }

  findings(): Finding[] {
    const {
      hierarchy: {
        root: { family },
        sourceSet,
        role,
        isFirstOfSourceSet,
      },
      catalogue,
      needed,
    } = this;
    const modules = new Set(family.flatMap(({ component }) => component.modules));
    // Where no component shows that Dagger's compiler runs, the annotations may be meant for another container.
    const runsCompiler = isFirstOfSourceSet && role !== 'library';
    return [
      ...bindingFaults(needed).filter(({ code }) => code !== 'duplicate-binding' || !this.seesTooManyModules()),
      ...family.flatMap((resolver) => componentFaults(resolver, needed)),
      ...[...modules].flatMap(moduleFaults),
      ...injectableFaults(needed, runsCompiler ? catalogue.injectablesOf(sourceSet) : []),
      ...(runsCompiler ? catalogue.classes.filter((type) => type.sourceSet === sourceSet).flatMap(strayFaults) : []),
      ...ignoredInjections(family, catalogue),
    ];
  }

  /** Hilt takes the modules on a root's class path, which is not known in a build that Bazel describes. */
  private seesTooManyModules(): boolean {
    const {
      hierarchy: {
        root: {
          component: { hiltMarker, span },
        },
        sourceSet,
      },
      catalogue: {
        program: { workspace },
      },
    } = this;
    if (!hiltMarker || sourceSet.project.build !== 'none') return false;
    return [...upward(parentOf(span.file))].some((folder) =>
      BAZEL_FILES.some((name) => workspace.isFile(childOf(folder, name))),
    );
  }
}
