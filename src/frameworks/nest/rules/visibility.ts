import { append, cached, lazy } from '../../../model/collections';
import { ALWAYS, areExclusive, both, type Conditions, without } from '../../../model/condition';
import { isExhaustive } from '../read/values';
import type { Token } from '../tokens';
import type { UnreadEntry } from '../model';
import { bindingsOf, type ModuleNode, type ModuleTree, type NestBinding } from './modules';

/** A module whose exports another can use, if `when` holds. */
interface VisibleModule {
  readonly node: ModuleNode;
  readonly when: Conditions;
}

export interface VisibleProviders {
  readonly bindings: readonly NestBinding[];
  /** One of them is there whatever happens at run time. */
  readonly isSure: boolean;
}

/** Which providers each module of a container can see. */
export class Visibility {
  private readonly visibleModules = new Map<ModuleNode, readonly VisibleModule[]>();
  private readonly unread = new Map<boolean, readonly UnreadEntry[]>();
  private readonly globals = lazy(() =>
    this.tree.nodes
      .filter(({ definition }) => definition.isGlobal)
      .map((node) => ({ node, when: node.when ?? ALWAYS })),
  );
  private readonly everywhere = lazy(() => {
    const index = new Map<string, NestBinding[]>();
    for (const node of this.tree.nodes)
      for (const binding of bindingsOf(node)) append(index, this.tree.slotOf(binding.key), binding);
    return index;
  });

  constructor(private readonly tree: ModuleTree) {}

  /** The module's own provider, else that of the first import, depth first through re-exports, else a global one. */
  find(host: ModuleNode, token: Token, given: Conditions): VisibleProviders {
    const slot = this.tree.slotOf(token);
    const bindings: NestBinding[] = [];
    const cases: Conditions[] = [];
    const take = (binding: NestBinding, way: Conditions): boolean => {
      const when = both(way, binding.recipe.when);
      if (areExclusive(when, given)) return false;
      if (!bindings.includes(binding)) bindings.push(binding);
      cases.push(without(when, given));
      return isExhaustive(cases);
    };
    const builtIn = this.tree.builtIns.get(slot);
    const isSure =
      host.providers.get(slot)?.some((binding) => take(binding, ALWAYS)) ||
      this.modulesVisibleTo(host).some(({ node, when }) =>
        node.exports
          .get(slot)
          ?.some((exported) => node.providers.get(slot)?.some((binding) => take(binding, both(when, exported)))),
      ) ||
      (builtIn !== undefined && take(builtIn, ALWAYS));
    return { bindings, isSure };
  }

  /** Every binding of a token in the container, in the order of the modules. */
  anywhere(token: Token): readonly NestBinding[] {
    const slot = this.tree.slotOf(token);
    const builtIn = this.tree.builtIns.get(slot);
    return this.everywhere().get(slot) ?? (builtIn ? [builtIn] : []);
  }

  sees(host: ModuleNode, other: ModuleNode): boolean {
    return this.modulesVisibleTo(host).some(({ node }) => node === other);
  }

  /** What is unread in the module itself, or in the exports that it sees, and could be this token. */
  unreadNear(host: ModuleNode, token: Token): UnreadEntry[] {
    const slot = this.tree.slotOf(token);
    const own = host.definition.unreadEntries;
    return [
      ...own.providers,
      ...own.imports,
      ...this.modulesVisibleTo(host).flatMap(({ node, when }) => {
        const { providers, imports, exports } = node.definition.unreadEntries;
        // An export that cannot be read matters only if there is something for it to export.
        const hasSource = node.providers.has(slot) || node.imports.length + imports.length + providers.length > 0;
        const unreadEntries = node.exports.has(slot) ? providers : hasSource ? exports : [];
        return unreadEntries.map((unreadEntry) => ({ ...unreadEntry, when: both(when, unreadEntry.when) }));
      }),
    ];
  }

  /** What is unread anywhere, and might be a global module. With `searchesAllModules`, also whatever else might be a provider. */
  unreadAnywhere(searchesAllModules: boolean): readonly UnreadEntry[] {
    return cached(this.unread, searchesAllModules, () => this.findUnread(searchesAllModules));
  }

  private findUnread(searchesAllModules: boolean): UnreadEntry[] {
    return this.tree.nodes.flatMap(({ definition: { unreadEntries }, when = ALWAYS }) => {
      // A module whose providers and exports are unread for one reason may be global for that reason too.
      const mayBeGlobal = ({ span, template }: UnreadEntry): boolean =>
        template === undefined && unreadEntries.exports.some((exported) => exported.span === span);
      const unread = searchesAllModules ? unreadEntries.providers : unreadEntries.providers.filter(mayBeGlobal);
      return [...unreadEntries.imports, ...unread].map((unreadEntry) => ({
        ...unreadEntry,
        when: both(when, unreadEntry.when),
      }));
    });
  }

  private modulesVisibleTo(host: ModuleNode): readonly VisibleModule[] {
    return cached(this.visibleModules, host, () => {
      const visibleModules: VisibleModule[] = [];
      const seen = new Map<ModuleNode, Conditions[]>();
      const pending: VisibleModule[] = [...host.imports, ...this.globals()].reverse();
      for (let visible = pending.pop(); visible; visible = pending.pop()) {
        const { node } = visible;
        const ways = seen.get(node) ?? [];
        const when = ways.length >= WAY_LIMIT && visible.when.length > 0 ? [SOME_WAY] : visible.when;
        if (ways.some((way) => without(way, when).length === 0)) continue;
        seen.set(node, [...ways, when]);
        visibleModules.push({ node, when });
        const exportsAny = node.definition.unreadEntries.exports.some(
          ({ source, template }) => !source && template === undefined,
        );
        for (const edge of node.imports.toReversed()) {
          const [exported] =
            node.exports.get(this.tree.slotOf(edge.node.definition.token)) ?? (exportsAny ? [[PERHAPS]] : []);
          if (exported) pending.push({ node: edge.node, when: both(both(when, edge.when), exported) });
        }
      }
      return visibleModules;
    });
  }
}

/** Conditional ways to one module that are told apart. The rest count as one, which no condition rules out. */
const WAY_LIMIT = 8;

const SOME_WAY = { id: 'some way', holds: true, text: 'one of several conditional imports leads to it' };
const PERHAPS = { id: 'unread export', holds: true, text: 'an export that cannot be read passes it on' };
