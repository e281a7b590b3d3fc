import { gapOf } from '../../../evaluator/values';
import type { EarlyUse, LoadOrder } from '../../../languages/ecmascript/load-order';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import { cached, lazy } from '../../../model/collections';
import { areExclusive, both, type Conditions, without } from '../../../model/condition';
import type { Span } from '../../../model/span';
import { isSyntaxError } from '../../../model/syntax-errors';
import type { Demand, Gap } from '../../../model/wiring';
import { COMMON, CORE, DISCOVERY_CLASSES, IMPORTED_WHERE_USED } from '../libraries';
import type { UnreadEntry, Need } from '../model';
import type { Bootstrap } from '../read/bootstraps';
import { inheritedDecorations, isCommon } from '../read/classes';
import { isLibraryClass } from '../read/libraries/package';
import { classRecipe } from '../read/providers';
import type { NestSources } from '../read/sources';
import { isExhaustive } from '../read/values';
import { versionAt } from '../read/versions';
import { isNamedLikeAClass, ownerOf, type Token } from '../tokens';
import { bindingsOf, type ModuleNode, type ModuleTree, type NestBinding, TOO_LARGE } from './modules';
import { UnreadProviders } from './unread-providers';
import { type VisibleProviders, Visibility } from './visibility';

/** What the container does about one need, before it is put into words. */
export type Verdict =
  | { readonly kind: 'found'; readonly bindings: readonly NestBinding[] }
  | { readonly kind: 'unknown'; readonly gap: Gap }
  | Failure;

export type Failure = { readonly demand?: Demand } &
  /** `unread` might have provided it, but is not likely to. */
  (
    | { readonly kind: 'missing'; readonly unread?: Gap }
    | { readonly kind: 'erased' | 'itself' }
    | { readonly kind: 'early'; readonly use: EarlyUse }
  );

const NOTHING: Verdict = { kind: 'found', bindings: [] };

/** Nest's rules for finding a provider. */
export class Answers {
  readonly visibility: Visibility;
  /** The providers and controllers that are listed as modules. */
  private readonly refusedModules = lazy(() =>
    this.tree.nodes.filter(
      ({ definition: { isDynamic, token }, when }) =>
        !isDynamic && when?.length === 0 && this.tree.refusalOf(token.value) !== undefined,
    ),
  );
  private readonly unread = lazy(
    () => new UnreadProviders(this.sources.libraries.ownershipAt(this.tree.root.importedAt.file)),
  );
  private readonly created = new Map<ModuleNode, Map<string, NestBinding>>();
  private readonly mocks = new Map<string, NestBinding>();

  /** With no bootstrap, it is a library, whose application may supply what is missing. */
  constructor(
    private readonly sources: NestSources,
    private readonly tree: ModuleTree,
    private readonly order?: LoadOrder,
    private readonly bootstrap?: Bootstrap,
  ) {
    this.visibility = new Visibility(tree);
  }

  verdictOf(need: Need, consumer: NestBinding): Verdict {
    const early = this.earlyUse(need);
    if (early)
      return need.optional && !early.throws ? NOTHING : { kind: 'early', use: early, demand: this.compilerDemand() };
    const { key, optional, lookup } = need;
    if (key.gap) return { kind: 'unknown', gap: key.gap };
    const host = lookup?.module ? this.tree.nodeOf(lookup.module) : consumer.host;
    if (!host) return { kind: 'unknown', gap: { reason: 'the module that is asked is not known', span: need.span } };
    if (lookup?.method === 'create') return this.create(key, host, need.span);
    if (
      !lookup &&
      consumer.role === 'provider' &&
      this.tree.slotOf(key) === this.tree.slotOf(consumer.key) &&
      !need.isUncertain
    ) {
      return optional ? NOTHING : { kind: 'itself' };
    }
    const given = both(consumer.given, need.conditions ?? []);
    const { bindings } = lookup ? this.lookUp(need, host) : this.visibility.find(host, key, given);
    if (bindings.length > 0) return { kind: 'found', bindings };
    if (this.bootstrap?.mocker && (!lookup || this.isInjectedAnywhere(key)))
      return { kind: 'found', bindings: [this.mock(key, this.bootstrap.mocker)] };
    if (need.type?.kind === 'erased') {
      return optional
        ? NOTHING
        : { kind: 'erased', demand: need.type.why === 'nullable' ? this.compilerDemand() : undefined };
    }
    if (this.followsFromIllegalModule(key, host)) return { kind: 'missing', demand: 'none' };
    // What a library decides at run time cannot be followed, and it does not decide against itself.
    if (
      need.via === 'link' &&
      consumer.kind === 'library' &&
      (consumer.recipe.when.length > 0 || need.conditions?.length)
    )
      return {
        kind: 'unknown',
        gap: { reason: 'the library decides at run time whether it is needed', span: need.span },
      };
    const verdict = this.absent(need, host, given);
    if (
      need.type?.kind === 'library' &&
      !isLibraryClass(key.value) &&
      this.sources.runtime.installed.isOnlyAType(need.type.value)
    ) {
      return optional ? NOTHING : { kind: 'erased' };
    }
    return optional && verdict.kind === 'missing' ? NOTHING : verdict;
  }

  /** The token, or the emitted type, that is read before its class exists. */
  earlyUse({ written, emitted }: Need): EarlyUse | undefined {
    const use = written && this.order?.earlyUseAt(written);
    if (use) return use;
    const typeUse = emitted && this.order?.earlyUseAt(emitted);
    return typeUse?.throws ? typeUse : undefined;
  }

  /** SWC keeps other imports than the TypeScript compiler, and emits other types for unions. */
  compilerDemand(): Demand | undefined {
    return versionAt(this.sources.program.db, this.tree.root.importedAt.file, '@swc/core') === undefined
      ? undefined
      : 'possible';
  }

  private lookUp({ key, lookup }: Need, host: ModuleNode): Pick<VisibleProviders, 'bindings'> {
    const all = this.visibility.anywhere(key);
    if (lookup?.isStrict)
      return { bindings: all.filter((binding) => binding.host === host || !binding.module).slice(0, 1) };
    const last = all.findLastIndex(({ given }) => given.length === 0);
    return { bindings: all.slice(Math.max(last, 0)) };
  }

  private create(key: Token, host: ModuleNode, span: Span): Verdict {
    const make = (): NestBinding =>
      this.tree.bind(classRecipe(key, { value: key.value, span, when: [] }), host, 'created');
    return {
      kind: 'found',
      bindings: [
        cached(
          cached(this.created, host, () => new Map()),
          key.id,
          make,
        ),
      ],
    };
  }

  /** A mock becomes a provider once something has been given it. */
  private isInjectedAnywhere({ id }: Token): boolean {
    const { tree } = this;
    return tree.nodes
      .flatMap(bindingsOf)
      .some(({ recipe }) => tree.injectedInto(recipe).some(({ key }) => key.id === id));
  }

  private mock(token: Token, span: Span): NestBinding {
    return cached(this.mocks, token.id, () =>
      this.tree.bind(
        { token, kind: 'value', name: `mock of ${token.label}`, span, when: [] },
        this.tree.root,
        'created',
      ),
    );
  }

  /** One fault gives one report: that of a provider which is listed as a module, or of the export of what is only imported. */
  private followsFromIllegalModule(key: Token, host: ModuleNode): boolean {
    const { tree, visibility } = this;
    const slot = tree.slotOf(key);
    return (
      this.refusedModules().some((node) => node === host || node.definition.token.id === key.id) ||
      host.imports.some(
        ({ node }) => node.exports.has(slot) && !node.providers.has(slot) && visibility.find(node, key, []).isSure,
      )
    );
  }

  /** Nothing that was read provides it. What was not read decides between an error, a warning and unknown. */
  private absent({ key, lookup }: Need, host: ModuleNode, given: Conditions): Verdict {
    const { catalogue } = this.sources;
    const searchesAllModules = lookup !== undefined && !lookup.isStrict;
    const relevant = (unreadEntries: readonly UnreadEntry[]): UnreadEntry[] =>
      unreadEntries.filter(
        (unreadEntry) => !areExclusive(unreadEntry.when, given) && this.unread().mayHave(unreadEntry, key),
      );
    const afar = relevant(lookup?.isStrict ? [] : this.visibility.unreadAnywhere(searchesAllModules));
    const near = searchesAllModules
      ? afar
      : relevant(lookup ? host.definition.unreadEntries.providers : this.visibility.unreadNear(host, key));
    const unreadEntries = [...near, ...afar];
    const unknown = (gap: Gap): Verdict => ({ kind: 'unknown', gap: { reason: gap.reason, span: gap.span } });
    if (this.tree.isTooLarge) return unknown(TOO_LARGE);

    // An application that imports such a module elsewhere is not likely to have a global one too.
    const isLocal = IMPORTED_WHERE_USED.has(ownerOf(key) ?? '') && this.visibility.anywhere(key).length > 0;
    const likely = unreadEntries.find(
      (unreadEntry) =>
        isSyntaxError(unreadEntry) ||
        ((!isLocal || near.includes(unreadEntry)) && this.unread().isLikelyToHave(unreadEntry, key)),
    );
    if (likely) return unknown(likely);
    if (!this.bootstrap) {
      const reason = 'no application in the workspace imports this module, and one that does may provide it globally';
      return unreadEntries.length === 0 && this.isOwnService(key, host) && !catalogue.isProvided(key)
        ? { kind: 'missing', demand: 'possible' }
        : unknown({ reason });
    }
    if (this.mayGoByAnotherName(key)) return unknown(gapOf(key.value));
    const [first] = unreadEntries;
    if (!first) return { kind: 'missing' };

    // An unread entry under a condition leaves runs in which the token is surely missing.
    const isAlwaysOpen = (some: readonly UnreadEntry[]): boolean =>
      isExhaustive(some.filter(({ source }) => !source).map(({ when }) => without(when, given)));
    const isElsewhere = isAlwaysOpen(near)
      ? catalogue.isProvided(key) || key.origin === 'string'
      : isAlwaysOpen(afar) &&
        catalogue.offersOf(key).some(({ module, isGlobal }) => isGlobal && !this.tree.has(module));
    return isElsewhere
      ? unknown(near.find(({ source }) => !source) ?? first)
      : { kind: 'missing', demand: 'possible', unread: first };
  }

  /** A library's token that may be among the providers all the same: as a default export, from another package, or inside a known module. */
  private mayGoByAnotherName(key: Token): boolean {
    const { value, id } = key;
    if (value.kind !== 'library') return false;
    if (value.library === CORE) return !DISCOVERY_CLASSES.includes(value.name);
    if (isLibraryClass(value)) return false;
    if (!isNamedLikeAClass(value) || (value.library !== COMMON && this.tree.hasLibraryOf(value))) return true;
    return this.tree.nodes.some(({ definition }) =>
      definition.providers.some(
        ({ token: { id: otherId, value: other } }) =>
          other.kind === 'library' &&
          otherId !== id &&
          (other.name === value.name || (other.library === value.library && ['', other.library].includes(other.name))),
      ),
    );
  }

  /** A class that a library would not leave to its users to provide. */
  private isOwnService({ value }: Token, host: ModuleNode): boolean {
    const { workspace } = this.sources.program;
    return (
      isClass(value) &&
      !value.isAbstract &&
      inheritedDecorations(value).some((decoration) => isCommon(decoration, 'Injectable')) &&
      workspace.sourceSetOf(value.span.file).project ===
        workspace.sourceSetOf((host.span ?? host.importedAt).file).project
    );
  }
}
