import { stringOf, type LibraryValue, type Value } from '../../../../evaluator/values';
import { parseSelector, type Selectable, type SimpleSelector } from '../../../../languages/markup/selector';
import { isClass, type TypeScriptClass } from '../../../../languages/ecmascript/runtime/class';
import { append, cached, reachable } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import { COMMON } from '../../libraries';
import type { AngularRuntime } from '../../model';
import { entriesOfCall, isLibraryItem, type LibraryItem } from '../libraries/catalogue';
import type { Entry } from '../libraries/summary';
import { type Leaf, leavesOf, listedIn, metadataOf, optionOf } from '../metadata';

/**
 * A library's directive or pipe on the elements that have the same directives of the workspace. One for all its elements would join
 * components that never meet, as `ngModel` would join all form controls.
 */
export interface LibraryDirective extends LibraryValue {
  readonly id: string;
  readonly item: LibraryItem;
  /** Of its first use. */
  readonly span: Span;
}

export type Declarable = TypeScriptClass | LibraryDirective;

type Named = TypeScriptClass | LibraryItem;

/** The declarables that a template may use. */
export interface Scope {
  /** `rank` is the place in the scope, by which Angular orders the directives of an element. */
  readonly byAnchor: Map<string, { readonly type: Named; readonly selector: SimpleSelector; readonly rank: number }[]>;
  /** Of several with one name, the last. */
  readonly pipes: Map<string, Named>;
}

/** Tells which directives and pipes, the workspace's and the libraries', an element has. */
export class Directives {
  private readonly scopes = new Map<TypeScriptClass, Scope>();
  private readonly selectors = new Map<Named, readonly SimpleSelector[]>();
  private readonly exports = new Map<Named, readonly Named[]>();
  private readonly ofLibraries = new Map<LibraryItem, Map<string, LibraryDirective>>();

  constructor(private readonly runtime: AngularRuntime) {}

  /** Of an NgModule or a standalone component. */
  scopeOf(owner: TypeScriptClass): Scope {
    return cached(this.scopes, owner, () =>
      this.scopeWith(this.namedIn(owner, 'imports'), [owner, ...this.namedIn(owner, 'declarations')]),
    );
  }

  scopeWith(imports: readonly Named[], declarations: readonly Named[]): Scope {
    const scope: Scope = { byAnchor: new Map(), pipes: new Map() };
    const types = new Set<Named>();
    // What a module exports stands where that module is imported.
    const add = (type: Named): void => {
      if (types.has(type)) return;
      types.add(type);
      this.exportsOf(type).forEach(add);
    };
    imports.forEach(add);
    for (const type of declarations) types.add(type);
    let rank = 0;
    for (const type of types) {
      rank++;
      if (!isClass(type) && type.library === COMMON) continue;
      if (roleOf(type) === 'Pipe') {
        scope.pipes.set(this.selectorOf(type, 'name'), type);
        continue;
      }
      for (const selector of cached(this.selectors, type, () => parseSelector(this.selectorOf(type, 'selector'))))
        append(scope.byAnchor, selector.anchor, { type, selector, rank });
    }
    return scope;
  }

  on(element: Selectable, { byAnchor }: Scope, span: Span): Declarable[] {
    const matching = ['', element.name, ...element.attributes.keys()]
      .flatMap((anchor) => byAnchor.get(anchor) ?? [])
      .filter(({ selector }) => selector.matches(element))
      .sort((a, b) => a.rank - b.rank)
      .map(({ type }) => type);
    const isComponent = (type: Named): number => Number(roleOf(type) === 'Component');
    return this.placed(
      matching.sort((a, b) => isComponent(b) - isComponent(a)),
      span,
    );
  }

  /** Some directives as they are on one element: each after its host directives. */
  placed(types: readonly Named[], span: Span): Declarable[] {
    const all = [
      ...new Set(types.flatMap((type) => [...reachable([type], (host) => this.hostedBy(host).reverse())].reverse())),
    ];
    const company = all.flatMap((type) => (isClass(type) ? [type.id] : [])).join(' ');
    return all.map((type) => {
      if (isClass(type)) return type;
      const uses = cached(this.ofLibraries, type, () => new Map<string, LibraryDirective>());
      const { library, name, id, entry } = type;
      return cached(uses, company, (): LibraryDirective => ({
        kind: 'library',
        library,
        name,
        id: `${entry} ${id} ${company}`,
        item: type,
        span,
      }));
    });
  }

  namedIn(type: TypeScriptClass, list: string, field?: string): Named[] {
    return this.namedAmong(listedIn(this.runtime, type, list), field);
  }

  namedAmong(leaves: readonly Leaf[], field = 'ngModule'): Named[] {
    const { runtime } = this;
    return leaves
      .flatMap((leaf) =>
        leaf.value.kind === 'object' ? leavesOf(runtime, optionOf(runtime, leaf.value, field, leaf.span)) : [leaf],
      )
      .flatMap(({ value }) => this.namedBy(value));
  }

  private namedBy(value: Value): Named[] {
    const { libraries } = this.runtime;
    if (value.kind !== 'library') return isClass(value) ? [value] : [];
    const result = libraries.resultOf(value);
    if (result) return this.namedByEntries(result.entries, result.owner);
    const found = libraries.find(value);
    return found ? [found] : [];
  }

  private namedByEntries(entries: readonly Entry[] | undefined, owner: LibraryItem): Named[] {
    const { libraries } = this.runtime;
    return (entries ?? []).flatMap((entry): Named[] => {
      if ('imports' in entry) return this.namedByEntries(entry.imports, owner);
      if ('use' in entry) return this.namedBy(libraries.resolve(entry.use, owner));
      const callee = 'call' in entry ? libraries.resolve(entry.call, owner) : undefined;
      return 'call' in entry && isLibraryItem(callee)
        ? this.namedByEntries(entriesOfCall(callee, entry.method), callee)
        : [];
    });
  }

  private exportsOf(type: Named): readonly Named[] {
    return cached(this.exports, type, () => {
      if (isClass(type)) return this.namedIn(type, 'exports');
      const { kind, providers, exports } = type.declaration;
      return this.namedByEntries(kind === 'list' ? providers : exports, type);
    });
  }

  private hostedBy(host: Named): Named[] {
    const { libraries } = this.runtime;
    const lineage: Named[] = isClass(host) ? [...host.lineage()] : [host];
    const base = isClass(host)
      ? host.lineage().at(-1)?.base()
      : host.declaration.base && libraries.resolve(host.declaration.base, host);
    return [...lineage, ...(base ? this.namedBy(base) : [])].flatMap((owner) =>
      isClass(owner)
        ? this.namedIn(owner, 'hostDirectives', 'directive')
        : (owner.declaration.hostDirectives ?? []).flatMap((ref) => this.namedBy(libraries.resolve(ref, owner))),
    );
  }

  private selectorOf(type: Named, option: string): string {
    if (!isClass(type)) return type.declaration.selector ?? '';
    const metadata = metadataOf(type);
    return stringOf(metadata && optionOf(this.runtime, metadata.options, option, metadata.span)?.value) ?? '';
  }
}

function roleOf(type: Named): string | undefined {
  return isClass(type) ? metadataOf(type)?.role : type.declaration.kind;
}
