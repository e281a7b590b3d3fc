import type { LoadOrder } from '../../../languages/ecmascript/load-order';
import { append, cached, lazy, reachable } from '../../../model/collections';
import { ALWAYS } from '../../../model/condition';
import type { Span } from '../../../model/span';
import type { Demand } from '../../../model/wiring';
import { nameOf } from '../../../workspace/paths';
import type { Bootstrap } from '../read/bootstraps';
import type { NestSources } from '../read/sources';
import { libraryExport, tokenOf } from '../tokens';
import type { Definition, Need } from '../model';
import { rulesAt } from './version';
import { Answers, type Verdict } from './answers';
import { bindingsOf, isScoped, ModuleTree, type NestBinding } from './modules';
import { Replacements } from './replacements';

export interface Edge {
  readonly need: Need;
  readonly verdict: Verdict;
  readonly targets: readonly NestBinding[];
}

/** One container: its bindings, what each gets, and which of them Nest looks at when it starts. */
export class Application {
  readonly tree: ModuleTree;
  readonly answers: Answers;
  readonly order?: LoadOrder;
  readonly bootstrap?: Bootstrap;
  readonly replacements?: Replacements;
  readonly isOfTestSources: boolean;
  /** How grave a fault in it can be. */
  readonly ceiling: Demand;
  readonly bindings: readonly NestBinding[];
  /** The bindings that are made anew for each request, by their own scope or by a dependency's. */
  readonly perRequest = lazy(() => this.findPerRequest());
  private readonly checked = lazy(() => this.findChecked());
  private readonly edges = new Map<NestBinding, readonly Edge[]>();

  /** `bootstraps` all start the same root, and there are none for a library. */
  constructor(
    readonly sources: NestSources,
    root: Definition,
    readonly span: Span,
    bootstraps: readonly Bootstrap[],
  ) {
    const { program } = sources;
    const [first] = bootstraps;
    const hasAny = (flag: 'servesHttp' | 'isInitialized'): boolean => bootstraps.some((bootstrap) => bootstrap[flag]);
    this.bootstrap = first && { ...first, servesHttp: hasAny('servesHttp'), isInitialized: hasAny('isInitialized') };
    this.tree = new ModuleTree(sources, rulesAt(program.db, span.file), root, span, this.bootstrap);
    const isStarted = first !== undefined && !program.workspace.sourceSetOf(first.entry).test;
    const run = first && !isStarted ? sources.testRunOf(first.entry) : undefined;
    this.replacements = run && new Replacements(sources, this.tree, run);
    // A mocker also serves the tokens that are undefined.
    if (isStarted) this.order = program.loadOrder(first.entry, span.file, ...(root.type ? [root.type.span.file] : []));
    else if (!first?.mocker) this.order = run?.loadOrder();
    this.isOfTestSources = first !== undefined && !isStarted;
    this.ceiling = !first ? 'possible' : isStarted && !first.toleratesFailure ? 'certain' : 'none';
    this.answers = new Answers(sources, this.tree, this.order, this.bootstrap);
    const entries = bootstraps.filter(({ lookups }) => lookups.length > 0).map((bootstrap) => this.entryOf(bootstrap));
    this.bindings = [...entries, ...this.tree.nodes.flatMap(bindingsOf)];
  }

  edgesOf(binding: NestBinding): readonly Edge[] {
    return cached(this.edges, binding, () => {
      const { dynamicLookups } = this.sources;
      const { recipe } = binding;
      const lookups = recipe.type
        ? dynamicLookups.containerUseOf(recipe.type).lookups
        : dynamicLookups.lookupsOf(recipe);
      const all = [...this.tree.injectedInto(recipe), ...lookups];
      return all.map((need) => {
        const real = this.answers.verdictOf(need, binding);
        const isFailure = real.kind !== 'found' && real.kind !== 'unknown';
        const gap = isFailure ? this.replacements?.gapAt(need, binding) : undefined;
        const verdict: Verdict = gap ? { kind: 'unknown', gap } : real;
        return { need, verdict, targets: verdict.kind === 'found' ? verdict.bindings : [] };
      });
    });
  }

  /** The bindings that it is given when it is built. */
  dependenciesOf(binding: NestBinding): NestBinding[] {
    return this.edgesOf(binding).flatMap(({ need, targets }) => (need.lookup ? [] : targets));
  }

  demandOf(binding: NestBinding): Demand {
    return this.ceiling !== 'certain' || this.isChecked(binding) ? this.ceiling : 'possible';
  }

  /** Whether Nest looks for its needs before the program is done starting. */
  isChecked(binding: NestBinding): boolean {
    return this.checked().has(binding);
  }

  /** Whether a lookup in a lifecycle hook surely happens. */
  runsHooksOf(binding: NestBinding): boolean {
    return (
      binding.role === 'entry' ||
      (this.bootstrap?.isInitialized === true && binding.scope !== 'transient' && !this.perRequest().has(binding))
    );
  }

  private entryOf({ span, lookups }: Bootstrap): NestBinding {
    const name = nameOf(span.file);
    const token = tokenOf(libraryExport(span.file, name));
    const binding = this.tree.bind(
      { token, kind: 'entry', name, span, when: ALWAYS, needs: lookups },
      this.tree.root,
      'entry',
    );
    return { ...binding, module: undefined };
  }

  private findPerRequest(): ReadonlySet<NestBinding> {
    const consumers = new Map<NestBinding, NestBinding[]>();
    for (const binding of this.bindings)
      for (const target of this.dependenciesOf(binding)) append(consumers, target, binding);
    const scoped = [...this.bindings, ...this.tree.builtIns.values()].filter(({ scope }) => scope === 'request');
    return reachable(scoped, (binding) => consumers.get(binding) ?? []);
  }

  private findChecked(): ReadonlySet<NestBinding> {
    const {
      bootstrap,
      tree: { rules },
    } = this;
    if (!bootstrap) return new Set();
    const isSkipped = (binding: NestBinding): boolean =>
      (binding.role === 'middleware' && !bootstrap.isInitialized) ||
      (rules.skipsScopedAtStart && binding.role === 'provider' && isScoped(binding));
    const atStart = reachable(
      this.bindings.filter((binding) => !isSkipped(binding)),
      (binding) => (this.perRequest().has(binding) ? [] : this.dependenciesOf(binding)),
    );
    const surelyBuilds = ({ lookup, demand, optional, conditions }: Need): boolean =>
      lookup !== undefined && lookup.method !== 'get' && demand !== 'possible' && !optional && !conditions?.length;
    const asked = [...atStart]
      .filter((binding) => this.runsHooksOf(binding))
      .flatMap((binding) => this.edgesOf(binding).flatMap(({ need, targets }) => (surelyBuilds(need) ? targets : [])));
    return new Set([...atStart, ...reachable(asked, (binding) => this.dependenciesOf(binding))]);
  }
}
