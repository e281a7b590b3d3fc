import { cached, reachable } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import type { Entry } from '../../shared/ecmascript/unused/entries';
import type { Subject } from '../../shared/ecmascript/unused/traces';
import { HOOKS } from '../libraries';
import { hasMember } from '../read/classes';
import { bindingsOf, isOfLibrary, type ModuleNode, type NestBinding } from '../rules/modules';
import { firstOf } from './effects';
import { PASSIVE_MODULES } from './libraries';
import { providersOf } from './providers';
import type { Usage } from './usage';

type Edge = ModuleNode['imports'][number];

/**
 * Judges the imports and exports of one container. An import does three things: it makes providers visible, it brings a module into
 * the application, and it gives that module its place in the order of routes and hooks.
 */
export class ModuleLists {
  /** The imports that were found removable so far. Later ones are judged without them, so that all can go together. */
  private readonly dropped = new Set<Edge>();
  private readonly activity = new Map<ModuleNode, boolean>();

  /** A library's root is made up, so it says nothing about what must be brought in. */
  constructor(
    private readonly usage: Usage,
    private readonly isLibrary: boolean,
  ) {}

  importsOf(host: ModuleNode): Entry[] {
    const { usage } = this;
    return host.definition.imports.map(({ value, span }): Entry => {
      const node = usage.application.tree.nodeOf(value);
      const edge = host.imports.findLast((one) => one.node === node && !this.dropped.has(one));
      const isHost = (other: ModuleNode): boolean => other === host;
      if (!node || !edge || this.passesOn(host, node) || this.serves(node, isHost)) return { span, isNeeded: true };
      const name = this.writtenName(span) ?? node.name;
      const message = `${host.name} uses nothing of ${name}.`;
      const subjects = this.subjectsOf(this.offerOf(node));
      if (!this.isLibrary) {
        const before = this.scanOrder();
        if (this.isOnlyWayToActive(host, edge)) return { span, isNeeded: true };
        const doubt = this.doubtAboutImport(host, edge, before);
        if (doubt) return { code: 'unused-import', span, name, message, subjects, doubt };
        this.dropped.add(edge);
        const left = new Set(this.scanOrder());
        const lost = before.filter((other) => !left.has(other) && !isOfLibrary(other)).flatMap(bindingsOf);
        subjects.push(...lost.map((binding) => usage.subjectOf(binding)));
      }
      return { code: 'unused-import', span, name, message, subjects };
    });
  }

  exportsOf(host: ModuleNode): Entry[] {
    const { usage } = this;
    const { tree, answers } = usage.application;
    const isViewer = (other: ModuleNode): boolean => other !== host && answers.visibility.sees(other, host);
    return host.definition.exports.map(({ token, span }): Entry => {
      const slot = tree.slotOf(token);
      const module = host.imports.find(({ node }) => tree.slotOf(node.definition.token) === slot)?.node;
      const own = host.providers.get(slot) ?? [];
      const isNeeded = module ? this.serves(module, isViewer) : own.some((one) => this.isInjected(one, isViewer));
      if (isNeeded || (!module && own.length === 0)) return { span, isNeeded: true };
      const offered = module ? this.offerOf(module) : own;
      const viewers = tree.nodes.filter(isViewer);
      const doubt =
        usage.publicationOf(span) ?? (module && this.unreadOffer(module)) ?? this.unseenUse(offered, viewers);
      const name = this.writtenName(span) ?? token.label;
      const message = `No other module gets ${name} from ${host.name}.`;
      return { code: 'unused-export', span, name, message, doubt, subjects: this.subjectsOf(offered) };
    });
  }

  /** A variable may stand for one of several modules. */
  private writtenName(span: Span): string | undefined {
    return this.usage.application.sources.program.index.nameAt(span);
  }

  private doubtAboutImport(host: ModuleNode, edge: Edge, before: readonly ModuleNode[]): Gap | undefined {
    const { node, when } = edge;
    const { unreadEntries } = host.definition;
    const isOrdered = (other: ModuleNode): boolean => this.isOrdered(other);
    const [old, fresh] = [before.filter(isOrdered), this.scanOrder(edge).filter(isOrdered)];
    const stillBelow = this.below([host], edge);
    const startsEarlier = [...this.below([node])].some((other) => !stillBelow.has(other) && hasHooks(other));
    if (when.length > 0) return { reason: 'it is imported under a condition' };
    if (node.definition.isDynamic) return { reason: 'the call that configures it may have effects' };
    return (
      this.usage.publicationOf(host.span ?? host.importedAt) ??
      this.unreadOffer(node) ??
      unreadList(unreadEntries.exports.find(({ source }) => !source)) ??
      this.unseenUse(this.offerOf(node), [host]) ??
      (startsEarlier || old.some((other, index) => other !== fresh[index])
        ? { reason: 'without it, hooks, routes or middleware could run in another order' }
        : undefined)
    );
  }

  private unseenUse(offered: readonly NestBinding[], hosts: readonly ModuleNode[]): Gap | undefined {
    const among = new Set(hosts);
    const isForeign = ({ key, host }: NestBinding): boolean => key.origin === 'library' && !isPassive(host);
    // A library's guard or base class may have optional needs that the graph leaves out.
    const usesLibrary = hosts
      .flatMap(bindingsOf)
      .some(
        ({ role, kind, recipe }) =>
          role === 'controller' || kind === 'library' || recipe.type?.lineage().at(-1)?.base(),
      );
    if (usesLibrary && offered.some(isForeign))
      return { reason: "it offers a library's providers, which that library's guards and base classes may ask for" };
    return firstOf(offered, (binding) => this.usage.unseenUseOf(binding, (host) => among.has(host)));
  }

  private subjectsOf(bindings: readonly NestBinding[]): Subject[] {
    return bindings.filter(({ host }) => !isOfLibrary(host)).map((binding) => this.usage.subjectOf(binding));
  }

  private passesOn(host: ModuleNode, { definition }: ModuleNode): boolean {
    return host.exports.has(this.usage.application.tree.slotOf(definition.token));
  }

  /** The module, and those that it exports. */
  private exposedBy(node: ModuleNode): ModuleNode[] {
    const next = (host: ModuleNode): ModuleNode[] =>
      host.imports.map((edge) => edge.node).filter((other) => this.passesOn(host, other));
    return [...reachable([node], next)];
  }

  private offerOf(node: ModuleNode): NestBinding[] {
    return this.exposedBy(node).flatMap(({ exports, providers }) =>
      [...exports.keys()].flatMap((slot) => providers.get(slot) ?? []),
    );
  }

  private unreadOffer(node: ModuleNode): Gap | undefined {
    return firstOf(this.exposedBy(node), ({ definition: { unreadEntries } }) =>
      unreadList(unreadEntries.exports[0] ?? unreadEntries.providers[0] ?? unreadEntries.imports[0]),
    );
  }

  private serves(node: ModuleNode, isAmong: (host: ModuleNode) => boolean): boolean {
    return this.offerOf(node).some((binding) => this.isInjected(binding, isAmong));
  }

  /** A lookup finds a provider whether it is exported or not. */
  private isInjected(binding: NestBinding, isAmong: (host: ModuleNode) => boolean): boolean {
    return this.usage.usesOf(binding).some(({ consumer, need }) => !need.lookup && isAmong(consumer.host));
  }

  private isOnlyWayToActive(host: ModuleNode, edge: Edge): boolean {
    const certain = this.below([host, this.usage.application.tree.root], edge, true);
    return [...this.below([edge.node])].some((node) => !certain.has(node) && this.isActive(node));
  }

  /** It does something by being in the application. */
  private isActive(node: ModuleNode): boolean {
    return cached(this.activity, node, () => {
      if (isOfLibrary(node) && !isPassive(node)) return true;
      const { type, unreadEntries } = node.definition;
      const isUnread = unreadEntries.imports.length + unreadEntries.providers.length > 0;
      if (isUnread || this.isOrdered(node) || node.definition.isGlobal) return true;
      if (isOfLibrary(node)) return false;
      return Boolean(
        (type && this.usage.effects.ofClass(type)) ?? providersOf(node).some((one) => this.usage.purposeOf(one)),
      );
    });
  }

  /** The first route that fits wins, enhancers and middleware run in order, and a lookup takes the last module's provider. */
  private isOrdered(node: ModuleNode): boolean {
    const { type } = node.definition;
    return (
      node.others.length > 0 ||
      (type !== undefined && hasMember(type, ['configure'])) ||
      (!isOfLibrary(node) && node.definition.isGlobal) ||
      providersOf(node).some((binding) => this.usage.usesOf(binding).some(({ need }) => need.lookup))
    );
  }

  private edgesOf({ imports }: ModuleNode, without?: Edge): Edge[] {
    return imports.filter((edge) => edge !== without && !this.dropped.has(edge));
  }

  private below(starts: readonly ModuleNode[], without?: Edge, isCertain = false): Set<ModuleNode> {
    return reachable(starts, (node) =>
      this.edgesOf(node, without).flatMap((edge) => (isCertain && edge.when.length > 0 ? [] : edge.node)),
    );
  }

  /** Nest's depth-first order. Lazy modules and plugins, which nothing imports, come last. */
  private scanOrder(without?: Edge): ModuleNode[] {
    const order = new Set<ModuleNode>();
    const pending = this.usage.application.tree.nodes.filter(({ importer }) => !importer).reverse();
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (order.has(node)) continue;
      order.add(node);
      for (const edge of this.edgesOf(node, without).reverse()) pending.push(edge.node);
    }
    return [...order];
  }
}

function isPassive({ definition: { token, isGlobal, isDynamic } }: ModuleNode): boolean {
  // `ConfigModule.forRoot()` loads the environment.
  return PASSIVE_MODULES.has(token.id) && !isGlobal && !isDynamic;
}

function hasHooks(node: ModuleNode): boolean {
  return bindingsOf(node).some(({ recipe: { type } }) => type && hasMember(type, HOOKS));
}

function unreadList(entry: Gap | undefined): Gap | undefined {
  return entry && { reason: 'a list of one of the modules could not be read in full', span: entry.span };
}
