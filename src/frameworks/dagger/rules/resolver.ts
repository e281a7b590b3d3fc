import { isClass, typeLabel } from '../../../languages/jvm/types';
import { cached, extended, groupBy } from '../../../model/collections';
import { withCommas } from '../../../model/numbers';
import type { Span } from '../../../model/span';
import type { Binding, Module } from '../../../model/wiring';
import { PROVIDER } from '../../shared/jvm/jsr330';
import type { ClassPath } from '../read/class-path';
import { argumentOf, collectionKeyOf, keyOf, unwrap } from '../keys';
import type { Component, DaggerKey, Declaration, Request } from '../model';
import { LAZY, MAP, OPTIONAL, PRODUCES, PRODUCTION, PRODUCTION_MONITOR, REUSABLE } from '../names';
import { usesDagger } from '../read/version';

/** Keeps a family of generic classes that expand each other from filling the memory. */
const KEY_LIMIT = 100_000;

export class TooManyKeys extends Error {}

export interface Edge extends Request {
  /** Empty if the key is missing; several if it is bound more than once. */
  targets: readonly Node[];
}

/** A declaration in the component that owns it, and in which its own requests are therefore looked up. */
export interface Node extends Binding {
  readonly key: DaggerKey;
  readonly declaration: Declaration;
  readonly owner: Resolver;
  readonly edges: readonly Edge[];
  /** Its own place in the workspace, or else that of the request which led to it. */
  readonly site: Span;
  /** It stays in its component, whatever a subcomponent adds. */
  readonly isPinned: boolean;
}

/** One component at its place in a hierarchy. It follows the steps of `BindingGraphFactory` in Dagger's compiler. */
export class Resolver {
  /** Itself first. */
  readonly lineage: readonly Resolver[];
  readonly children = new Map<Component, Resolver>();
  readonly declarations: readonly Declaration[];
  readonly nodes = new Map<Declaration, Node>();
  readonly entry: Node;
  private readonly group?: Module;
  private readonly groups = new Map<string, Module>();
  private readonly byKey: Map<string, Declaration[]>;
  private readonly resolved = new Map<string, readonly Node[]>();
  private readonly knownKeys = new Set<string>();
  private readonly unresolved: Node[] = [];
  private readonly attached: Component[];
  private readonly reachesLocal = new Map<Node, boolean>();
  /** Shared by the hierarchy. */
  private readonly reachesMissing: Map<Node, boolean>;

  /** `isLenient`: before 2.58, a binding that is resolved again in a subcomponent may take any key from there. */
  constructor(
    readonly component: Component,
    readonly classPath: ClassPath,
    private readonly isLenient: boolean,
    readonly parent?: Resolver,
  ) {
    const { name, span, type, modules, own, entries, children } = component;
    this.lineage = [this, ...(parent?.lineage ?? [])];
    this.reachesMissing = parent?.reachesMissing ?? new Map<Node, boolean>();
    this.group = parent && { id: parent.groupIdOf(component), name, span, parent: parent.group };
    this.declarations = [...new Set([...own, ...modules.flatMap((module) => classPath.declarationsOf(module))])];
    this.byKey = groupBy(this.declarations, ({ key }) => key.id);
    this.attached = children.map((child) => classPath.component(child.component()));
    const key = {
      id: entryKeyId(this.group?.id),
      label: name,
      type: type?.type ?? { kind: 'wildcard' },
    } as const;
    const site = type?.isInWorkspace === false ? parent?.entry.site : undefined;
    this.entry = this.create(
      { key, role: 'implicit', kind: 'entry', name, requests: entries, source: type },
      site ?? span,
    );
  }

  /** Itself and every subcomponent that was opened, parents first. */
  get family(): Resolver[] {
    return [this, ...[...this.children.values()].flatMap(({ family }) => family)];
  }

  /** Resolves what the entry points need; with `everything`, also the bindings that Dagger would leave alone. */
  resolve(everything: boolean): void {
    this.drain();
    for (const { key, role } of everything ? this.declarations : [])
      if (role !== 'optional') this.resolveKey(key, this.entry.site);
    // A subcomponent may ask for the builder of a sibling, which adds to the list.
    for (const component of this.attached) {
      if (this.lineage.some((one) => one.component === component)) continue;
      const isNew = !this.children.has(component);
      const child = cached(
        this.children,
        component,
        () => new Resolver(component, this.classPath, this.isLenient, this),
      );
      if (isNew || everything) child.resolve(everything);
    }
  }

  /** What this component and its ancestors declare for a key, each once. */
  visible(key: DaggerKey, ...roles: Declaration['role'][]): Declaration[] {
    return [...new Set(this.lineage.toReversed().flatMap((one) => one.local(key, ...roles)))];
  }

  private local(key: DaggerKey, ...roles: Declaration['role'][]): Declaration[] {
    return this.byKey.get(key.id)?.filter(({ role }) => roles.includes(role)) ?? [];
  }

  private resolveKey(key: DaggerKey, site: Span): readonly Node[] {
    const nodes = this.lookUp(key, site);
    this.drain();
    return nodes;
  }

  private drain(): void {
    for (let node = this.unresolved.pop(); node; node = this.unresolved.pop()) {
      for (const edge of node.edges) if (edge.targets.length === 0) edge.targets = this.lookUp(edge.key, edge.span);
    }
  }

  private lookUp(key: DaggerKey, site: Span): readonly Node[] {
    if (this.resolved.size > KEY_LIMIT)
      throw new TooManyKeys(
        `${this.component.name} was not checked: it needs more than ${withCommas(KEY_LIMIT)} keys.`,
      );
    return cached(this.resolved, key.id, () => {
      const explicit = this.visible(key, 'unique').map((one) => this.place(one, site));
      const found = [...explicit, ...this.collection(key, site), ...this.optional(key, site)];
      const implicit = found.length === 0 ? this.classPath.implicitDeclaration(key) : undefined;
      return implicit ? [this.place(implicit, site)] : found;
    });
  }

  private collection(key: DaggerKey, site: Span): Node[] {
    const declared = this.visible(collectionKeyOf(key), 'element', 'multibinds');
    if (declared.length === 0 || !this.servesValuesOf(key)) return [];
    const node = this.create(
      { key, role: 'implicit', kind: 'collection', name: typeLabel(key.type), requests: [] },
      site,
    );
    const elements = declared.filter(({ role }) => role === 'element').map((element) => this.place(element, site));
    (node.edges as Edge[]).push(
      ...elements.map((element): Edge => ({ key, span: element.site, via: 'link', targets: [element] })),
    );
    return [node];
  }

  /** Maps of `Lazy` values came with Dagger 2.58. */
  private servesValuesOf({ type }: DaggerKey): boolean {
    const value = argumentOf(type, [MAP], 1);
    return (
      !isClass(argumentOf(value, PROVIDER) ?? value, LAZY) ||
      !usesDagger('<2.58', this.classPath.program, this.component.span.file)
    );
  }

  private optional(key: DaggerKey, site: Span): Node[] {
    const content = contentOf(key);
    const [declared] = content ? this.visible(content.key, 'optional') : [];
    if (!content || !declared) return [];
    const isPresent =
      this.visible(content.key, 'unique').length +
        this.visible(collectionKeyOf(content.key), 'element', 'multibinds').length >
        0 || this.classPath.implicitDeclaration(content.key) !== undefined;
    const requests: Request[] = isPresent ? [{ ...content, span: declared.source?.nameSpan ?? site, via: 'link' }] : [];
    return [this.create({ ...declared, key, role: 'implicit', kind: 'collection', requests }, site)];
  }

  /** The node of an ancestor that owns the declaration, unless what this component adds changes it. */
  private place(declaration: Declaration, site: Span): Node {
    return cached(this.nodes, declaration, () => {
      const { parent } = this;
      if (!parent || !this.isInherited(declaration)) return this.create(declaration, site);
      const inherited = parent.place(declaration, site);
      parent.drain();
      return this.mustResolveAgain(inherited) ? this.create(declaration, site) : inherited;
    });
  }

  private isInherited(declaration: Declaration): boolean {
    const { key, role, scope } = declaration;
    const home = scope?.is(REUSABLE)
      ? undefined
      : (this.lineage.find((one) => one.local(key, role).includes(declaration)) ??
        this.lineage.find(({ component }) => scope && component.scopes.some((other) => other.isSame(scope.type))));
    return home ? home !== this : this.lineage.slice(1).some(({ nodes }) => nodes.has(declaration));
  }

  private mustResolveAgain(node: Node): boolean {
    if (node.declaration.creates || node.isPinned) return false;
    const lacks = (): boolean =>
      reaches(
        node,
        this.reachesMissing,
        (one) => !one.isPinned && one.edges.some(({ targets }) => targets.length === 0),
      );
    const changes = this.mayAdd() && reaches(node, this.reachesLocal, (one) => this.addsTo(one));
    // A module's binding may follow a subcomponent's contributions, but may not take from there a key that its own component lacks.
    return node.declaration.role === 'implicit' ? changes || lacks() : changes && (this.isLenient || !lacks());
  }

  /** Avoids the search in the many subcomponents that bind only keys of their own. */
  private mayAdd(): boolean {
    return this.declarations.some(
      ({ key, role }) =>
        role === 'element' ||
        this.lineage.some(
          (one) => one.local(key, 'optional').length > 0 || (one !== this && one.knownKeys.has(key.id)),
        ),
    );
  }

  private addsTo({ key, kind, declaration }: Node): boolean {
    const content = contentOf(key);
    if (content && kind === 'collection' && this.local(content.key, 'unique').length > 0) return true;
    if (declaration.role === 'element') return false;
    return this.local(collectionKeyOf(key), 'element').length > 0 || this.local(key, 'unique').length > 0;
  }

  private create(declaration: Declaration, requestedAt: Span): Node {
    const { key, kind, name, source, module, scope, role, creates } = declaration;
    const written = source && ('owner' in source ? source.owner : source);
    const span = written?.isInWorkspace ? source?.nameSpan : undefined;
    const site = span ?? requestedAt;
    const isOurs = ({ element }: Request): boolean =>
      element?.owner.isInWorkspace ?? (span !== undefined || kind === 'entry');
    const child = creates && this.classPath.component(creates());
    const node: Node = {
      key: role === 'element' ? elementKeyOf(declaration) : key,
      kind,
      name,
      span,
      site,
      declaration,
      owner: this,
      module: module ? this.groupOf(module.id, module.name, module.declaredAt) : this.group,
      scope: scope?.name,
      implicit: role === 'implicit' && kind !== 'entry',
      library: written?.library,
      selfStarting: servesProducers(declaration) || undefined,
      creates: child && entryKeyId(this.groupIdOf(child)),
      isPinned: (scope !== undefined && !scope.is(REUSABLE)) || source?.annotation(PRODUCES) !== undefined,
      edges: declaration.requests.map((request) =>
        extended(request, { ...(isOurs(request) ? {} : { span: site, via: 'link' }), targets: [] }),
      ),
    };
    if (child) this.attached.push(child);
    this.knownKeys.add(key.id);
    this.unresolved.push(node);
    return node;
  }

  private groupIdOf({ type, name }: Component): string {
    return `${this.group?.id ?? ''}/${type?.id ?? name}`;
  }

  private groupOf(id: string, name: string, span: Span | undefined): Module {
    return cached(this.groups, id, () => ({ id: `${this.group?.id ?? ''}:${id}`, name, span, parent: this.group }));
  }
}

function entryKeyId(groupId = ''): string {
  return `component ${groupId}`;
}

/** What an `Optional` key holds. */
export function contentOf({ type, qualifier }: DaggerKey): ReturnType<typeof unwrap> | undefined {
  const content = argumentOf(type, OPTIONAL);
  return content && unwrap(content, qualifier);
}

/** The code that Dagger writes for a production component asks for an executor and for monitors. */
function servesProducers({ key, role, source }: Declaration): boolean {
  const isMonitor = role !== 'implicit' && isClass(argumentOf(key.type, ['java.util.Set']), PRODUCTION_MONITOR);
  return isMonitor || source?.annotation(PRODUCTION) !== undefined;
}

function elementKeyOf({ key, source }: Declaration): DaggerKey {
  return source && 'returnType' in source ? keyOf(source.returnType, key.qualifier) : key;
}

/** Whether a node passes the test, or one that it needs through nodes that are not pinned. `known` keeps the answers. */
function reaches(start: Node, known: Map<Node, boolean>, test: (node: Node) => boolean): boolean {
  const cameFrom = new Map<Node, Node | undefined>([[start, undefined]]);
  for (const node of cameFrom.keys()) {
    if (known.get(node) ?? test(node)) {
      for (let step: Node | undefined = node; step; step = cameFrom.get(step)) known.set(step, true);
      return true;
    }
    if (known.has(node) || node.isPinned) continue;
    for (const { targets } of node.edges) for (const next of targets) if (!cameFrom.has(next)) cameFrom.set(next, node);
  }
  for (const node of cameFrom.keys()) known.set(node, false);
  return false;
}
