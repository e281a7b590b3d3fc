import type { LoadOrder } from '../../../languages/ecmascript/load-order';
import { append, cached, lazy, reachable } from '../../../model/collections';
import { ALWAYS } from '../../../model/condition';
import type { Span } from '../../../model/span';
import type { Demand } from '../../../model/wiring';
import { nameOf } from '../../../workspace/paths';
import type { Launch } from '../read/launches';
import type { Reader } from '../read/reader';
import { libraryExport, tokenOf } from '../tokens';
import type { Definition, Need } from '../types';
import { rulesAt } from './version';
import { Answers, type Verdict } from './answers';
import { bindingsOf, isScoped, ModuleTree, type NestBinding } from './modules';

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
  readonly launch?: Launch;
  readonly isOfTestSources: boolean;
  /** How grave a fault in it can be. */
  readonly ceiling: Demand;
  readonly bindings: readonly NestBinding[];
  /** The bindings that are made anew for each request, by their own scope or by a dependency's. */
  readonly perRequest = lazy(() => this.findPerRequest());
  private readonly checked = lazy(() => this.findChecked());
  private readonly edges = new Map<NestBinding, readonly Edge[]>();

  /** `launches` all start the same root, and there are none for a library. */
  constructor(
    readonly reader: Reader,
    root: Definition,
    readonly span: Span,
    launches: readonly Launch[],
  ) {
    const { program } = reader;
    const [first] = launches;
    const hasAny = (flag: 'servesHttp' | 'isInitialized'): boolean => launches.some((launch) => launch[flag]);
    this.launch = first && { ...first, servesHttp: hasAny('servesHttp'), isInitialized: hasAny('isInitialized') };
    this.tree = new ModuleTree(reader, rulesAt(program.workspace, span.file), root, span, this.launch);
    // A test runner loads files of its own first, and may replace any.
    const isStarted = first !== undefined && !program.workspace.sourceSetOf(first.entry).test;
    this.order = isStarted
      ? program.loadOrder(first.entry, span.file, ...(root.type ? [root.type.span.file] : []))
      : undefined;
    this.isOfTestSources = first !== undefined && !isStarted;
    this.ceiling = !first ? 'possible' : isStarted && !first.isExcused ? 'certain' : 'none';
    this.answers = new Answers(reader, this.tree, this.order, this.launch);
    const entries = launches.filter(({ lookups }) => lookups.length > 0).map((launch) => this.entryOf(launch));
    this.bindings = [...entries, ...this.tree.nodes.flatMap(bindingsOf)];
  }

  edgesOf(binding: NestBinding): readonly Edge[] {
    return cached(this.edges, binding, () => {
      const { classes, behaviour } = this.reader;
      const { type, needs = [] } = binding.recipe;
      const all = type
        ? [...classes.needsOf(type, this.tree.rules.inheritsOptional), ...behaviour.doingsOf(type).lookups]
        : [...needs, ...behaviour.lookupsOf(binding.recipe)];
      return all.map((need) => {
        const verdict = this.answers.verdictOf(need, binding);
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
      (this.launch?.isInitialized === true && binding.scope !== 'transient' && !this.perRequest().has(binding))
    );
  }

  private entryOf({ span, lookups }: Launch): NestBinding {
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
      launch,
      tree: { rules },
    } = this;
    if (!launch) return new Set();
    const isSkipped = (binding: NestBinding): boolean =>
      (binding.role === 'middleware' && !launch.isInitialized) ||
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
