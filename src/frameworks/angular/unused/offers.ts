import { item, stringOf, type Value } from '../../../evaluator/values';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { TemplateNode } from '../../../languages/markup/html';
import { parseSelector, type Selectable, type SimpleSelector } from '../../../languages/markup/selector';
import { cached, reachable } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import type { AngularApi } from '../read/api';
import { isLibraryItem } from '../read/libraries/catalogue';
import { readTemplate } from '../read/markup/template-source';
import { selectable, templateFor } from '../read/markup/template-syntax';
import { listedIn, metadataOf, settingOf } from '../read/metadata';
import { ProviderList } from '../read/providers';

/** What an import makes usable in templates. */
export interface Offer {
  /** Itself, and all that it exports at any depth. */
  readonly members: ReadonlySet<Value>;
  readonly selectors: readonly SimpleSelector[];
  readonly pipes: readonly string[];
  readonly isComplete: boolean;
}

/** What a template has that a directive or a pipe could match. */
interface Markup {
  readonly elements: readonly Selectable[];
  /** What follows each `|`, even in a string: a pipe that is kept in vain does no harm. */
  readonly piped: readonly string[];
}

const TWO_WAY = /^(?:\[\((.+)\)\]|bindon-(.+))$/;

/** Tells what imports offer, and whether templates take it. */
export class Offers {
  private readonly offers = new Map<Value, Offer>();
  private readonly markup = new Map<TypeScriptClass, Markup | undefined>();
  private readonly providing = new Map<Value, boolean>();

  constructor(private readonly api: AngularApi) {}

  of(written: Value): Offer {
    return cached(this.offers, this.meaningOf(written), (value) => {
      const members = reachable([value], (member) => this.exportsOf(member) ?? []);
      const described = [...members].map((member) => this.describe(member));
      return {
        members,
        selectors: described.flatMap((one) => one?.selectors ?? []),
        pipes: described.flatMap((one) => one?.pipes ?? []),
        isComplete: described.every(Boolean),
      };
    });
  }

  /** What is behind an import, or behind `forRoot()`. */
  meaningOf(written: Value): Value {
    const value = (written.kind === 'object' && written.fields.get('ngModule')) || written;
    return this.api.runtime.libraries.canonical(value);
  }

  isUsedBy({ selectors, pipes }: Offer, component: TypeScriptClass): boolean {
    const markup = this.markupOf(component);
    return (
      markup !== undefined &&
      (pipes.some((pipe) => markup.piped.some((rest) => rest.startsWith(pipe))) ||
        selectors.some((selector) => markup.elements.some((element) => selector.matches(element))))
    );
  }

  unreadTemplateOf(component: TypeScriptClass): Gap | undefined {
    return this.markupOf(component) ? undefined : { reason: 'a template could not be read', span: component.span };
  }

  /** Whether importing it also adds providers or routes, or runs a module's constructor. */
  bringsMore(value: Value, span: Span): boolean {
    return cached(this.providing, value, () => {
      const { providers, modules, routes, callbacks, unread, gaps } = new ProviderList(this.api.runtime).addImports(
        item(value, span),
      );
      const isModule = (key: Value): boolean =>
        isClass(key) ? modules.has(key) : isLibraryItem(key) && key.declaration.kind === 'NgModule';
      const isActive = (type: TypeScriptClass): boolean =>
        type.lineage().some(({ syntax }) => syntax.ownConstructor ?? syntax.members.some((own) => own.initializer));
      return (
        routes.length + callbacks.length + unread.length + gaps.length > 0 ||
        providers.some(({ key }) => !isModule(key.value)) ||
        [...modules].some(isActive) ||
        (value.kind === 'library' && value.call !== undefined)
      );
    });
  }

  /** Undefined if they could not be read. */
  private exportsOf(value: Value): Value[] | undefined {
    const { runtime } = this.api;
    if (isClass(value)) return listedIn(runtime, value, 'exports').map((leaf) => this.meaningOf(leaf.value));
    if (!isLibraryItem(value)) return undefined;
    const { kind, providers, exports } = value.declaration;
    const entries = (kind === 'list' ? providers : exports) ?? [];
    const named = entries.flatMap((entry) => ('use' in entry ? runtime.libraries.resolve(entry.use, value) : []));
    return named.length === entries.length ? named : undefined;
  }

  private describe(value: Value): Pick<Offer, 'selectors' | 'pipes'> | undefined {
    const { runtime } = this.api;
    const role = isClass(value) ? metadataOf(value)?.role : isLibraryItem(value) ? value.declaration.kind : undefined;
    if (role === 'NgModule' || role === 'list') return this.exportsOf(value) && { selectors: [], pipes: [] };
    const text = isClass(value)
      ? stringOf(settingOf(runtime, value, role === 'Pipe' ? 'name' : 'selector')?.value)
      : isLibraryItem(value)
        ? value.declaration.selector
        : undefined;
    if (!text) return undefined;
    if (role === 'Pipe') return { selectors: [], pipes: [text] };
    const selectors = parseSelector(text);
    return selectors.length > 0 ? { selectors, pipes: [] } : undefined;
  }

  private markupOf(component: TypeScriptClass): Markup | undefined {
    return cached(this.markup, component, () => {
      const inline = settingOf(this.api.runtime, component, 'template');
      if (inline && stringOf(inline.value) === undefined) return undefined;
      if (stringOf(inline?.value) === '') return { elements: [], piped: [] };
      const source = readTemplate(this.api, component);
      if (!source || !('root' in source)) return undefined;
      const nodes = [...reachable([source.root], ({ children }) => children)];
      return { elements: nodes.flatMap(selectablesOf), piped: nodes.flatMap(pipedIn) };
    });
  }
}

function pipedIn({ attributes, expressions }: TemplateNode): string[] {
  const parts = [...expressions, ...Object.values(attributes)].flatMap((code) => code.split('|').slice(1));
  return parts.map((part) => part.trimStart());
}

function selectablesOf(node: TemplateNode): Selectable[] {
  if (node.kind !== 'element') return [];
  const attributes = Object.entries(node.attributes);
  const events = attributes.flatMap(([name]) => TWO_WAY.exec(name)?.slice(1).find(Boolean) ?? []);
  const changes = Object.fromEntries(events.map((name) => [`(${name}Change)`, '']));
  return [
    selectable({ ...node, attributes: { ...changes, ...node.attributes } }),
    ...attributes.flatMap(([name, value]) => (name.startsWith('*') ? templateFor(name.slice(1), value) : [])),
  ];
}
