import type { Advice, FatalCycle, Report, Resolution, Root, Wiring } from '../../../graph/wiring';
import { isTooDeep } from '../../../languages/jvm/types';
import { lazy, reachable, uniqueBy } from '../../../model/collections';
import { spanId } from '../../../model/span';
import type { Container } from '../../../model/wiring';
import { childOf, parentOf, upward } from '../../../workspace/paths';
import type { Variant } from '../../../workspace/types';
import type { Catalogue } from '../read/catalogue';
import { bindingFaults } from './checks/bindings';
import { componentFaults } from './checks/components';
import { hiltFaults, injectedViewModels } from './checks/hilt';
import { ignoredInjections } from './checks/ignored-injections';
import { injectableFaults } from './checks/injectables';
import { moduleFaults } from './checks/modules';
import { unusedDeclarationFaults } from './checks/unused-declarations';
import { uncertaintyAbout } from './uncertainty';
import { explainMissing } from '../explain/missing';
import { cycleFixes } from '../explain/fixes';
import type { Hierarchy } from '../read/hierarchies';
import type { Edge, Node } from './resolver';
import { inVariants, isSurelyBuilt, namesOf } from './variants';

const BAZEL_FILES = ['BUILD', 'BUILD.bazel'];

export class DaggerWiring implements Wiring<Node, Edge> {
  readonly container: Container;
  readonly roots: readonly Root<Node>[];
  /** Dagger's compiler checks only what an entry point needs. */
  private readonly needed: ReadonlySet<Node>;

  /** The requests that it cannot serve, and that nothing unread is likely to. */
  private readonly lacking = lazy(() => {
    const { hierarchy, catalogue } = this;
    const unresolved = [...this.needed].flatMap((consumer) =>
      consumer.edges
        .filter(({ targets }) => targets.length === 0)
        .map((edge) => ({ edge, consumer, hierarchy, catalogue })),
    );
    return new Set(
      unresolved
        .filter((missing) => (uncertaintyAbout(missing) ?? { isUnlikely: true }).isUnlikely)
        .map(({ edge }) => requestId(edge)),
    );
  });

  /** One for each way in which build variants compile a root. */
  static ofVariants(hierarchies: readonly Hierarchy[], catalogue: Catalogue): DaggerWiring[] {
    const all: DaggerWiring[] = [];
    for (const hierarchy of hierarchies) all.push(new DaggerWiring(hierarchy, catalogue, all, hierarchies.length > 1));
    return all;
  }

  private constructor(
    private readonly hierarchy: Hierarchy,
    private readonly catalogue: Catalogue,
    /** Itself among them. */
    private readonly siblings: readonly DaggerWiring[],
    hasSiblings: boolean,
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
      family.flatMap(({ component }) => component.gaps),
      ({ reason }) => reason,
    );
    this.container = {
      id,
      name: hasSiblings ? `${name} (${namesOf(hierarchy.variants)})` : name,
      span,
      role,
      gaps,
      framework: hiltMarker ? 'Dagger Hilt' : 'Dagger',
    };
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

  lookup(edge: Edge, consumer: Node): Resolution<Node> {
    const { hierarchy, catalogue } = this;
    if (edge.targets.length > 0) return { status: 'resolved', bindings: edge.targets };
    if (hierarchy.role === 'library')
      return { status: 'unknown', reason: 'no component in the workspace installs this' };
    if (isTooDeep(edge.key.type)) return { status: 'unknown', reason: 'the type nests too deeply', span: edge.span };
    const missing = { edge, consumer, hierarchy, catalogue };
    const uncertainty = uncertaintyAbout(missing);
    if (uncertainty && !uncertainty.isUnlikely)
      return { status: 'unknown', reason: uncertainty.reason, span: uncertainty.span };
    const faulty = this.variantsWhere((one) => one === this || one.lacking().has(requestId(edge)));
    if (!isSurelyBuilt(faulty, hierarchy)) {
      const reason = `it lacks a binding only in ${namesOf(faulty)}, which the build scripts may leave out or put together otherwise`;
      return { status: 'unknown', reason, span: edge.span };
    }
    return {
      status: 'missing',
      demand: uncertainty && 'possible',
      explain: () => inVariants(explainMissing(missing, uncertainty), faulty, hierarchy),
    };
  }

  explainCycle({ edges }: FatalCycle<Node, Edge>): Partial<Advice> {
    return {
      notes: [
        {
          text: 'Ask for a Provider or a Lazy at one place in the loop, and call get() only after the object is built.',
        },
        ...(this.siblings.length > 1 ? [{ text: `Found in ${this.container.name}.` }] : []),
      ],
      fixes: () =>
        cycleFixes(
          this.catalogue.program.editing,
          edges.map(({ point }) => point),
        ),
    };
  }

  findings(): Report[] {
    const {
      hierarchy: {
        root: { family, component },
        classPath,
        role,
        compiles,
      },
      catalogue,
      needed,
    } = this;
    const modules = new Set(family.flatMap((one) => one.component.modules));
    // Where no component shows that Dagger's compiler runs, the annotations may be meant for another container.
    const compiled = role === 'library' ? [] : compiles;
    return [
      ...this.graphFaults().flatMap((fault) => {
        const isSame = (other: Report): boolean =>
          other.message === fault.message && spanId(other.span) === spanId(fault.span);
        const faulty = this.variantsWhere((one) => one === this || one.graphFaults().some(isSame));
        return isSurelyBuilt(faulty, this.hierarchy) ? inVariants(fault, faulty, this.hierarchy) : [];
      }),
      ...[...modules].flatMap(moduleFaults),
      ...injectableFaults(needed, catalogue.injectablesOf(compiled), this.hierarchy.sourceSet),
      ...catalogue.classesOf(compiled).flatMap(unusedDeclarationFaults),
      ...(component.hiltMarker && role !== 'library'
        ? hiltFaults(catalogue.classesOf(classPath.visible), catalogue.program.editing)
        : []),
      ...ignoredInjections(family, catalogue),
    ];
  }

  /** Those that depend on what is compiled together. */
  private readonly graphFaults = lazy((): Report[] => [
    ...bindingFaults(this.needed, this.hierarchy.sourceSet).filter(
      ({ code }) => code !== 'duplicate-binding' || !this.seesTooManyModules(),
    ),
    ...(this.hierarchy.root.component.hiltMarker ? injectedViewModels(this.needed) : []),
    ...this.hierarchy.root.family.flatMap((resolver) => componentFaults(resolver, this.needed)),
  ]);

  private variantsWhere(holds: (wiring: DaggerWiring) => boolean): Variant[] {
    return this.siblings.filter(holds).flatMap(({ hierarchy }) => hierarchy.variants);
  }

  /** Hilt takes the modules on a root's class path, which is not known where that is a guess, or in a build that Bazel describes. */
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
    if (!hiltMarker) return false;
    if (sourceSet.project.build !== 'none') return sourceSet.hasGuessedClassPath === true;
    return [...upward(parentOf(span.file))].some((folder) =>
      BAZEL_FILES.some((name) => workspace.isFile(childOf(folder, name))),
    );
  }
}

/** The same in every build variant, even where each has its own class of the key's name. */
function requestId({ key, span }: Edge): string {
  return `${key.label} ${spanId(span)}`;
}
