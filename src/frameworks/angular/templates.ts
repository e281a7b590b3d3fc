import { item, stringOf, type Value } from '../../evaluator/values';
import { parseTemplate, type TemplateNode } from '../../languages/markup/html';
import { parseSelector, type Selectable, type SimpleSelector } from '../../languages/markup/selector';
import { isClass, type TypeScriptClass } from '../../languages/typescript/runtime/class';
import { append, cached, lazy, reachable } from '../../model/collections';
import type { Span } from '../../model/span';
import type { Demand } from '../../model/wiring';
import { parentOf, resolvePath } from '../../workspace/paths';
import type { AngularApi } from './api';
import { isShownAtOnce } from './first-render';
import { leavesOf, listedIn, metadataOf, optionOf } from './metadata';

/** An element of a template that matters to injection. A use of a pipe is one too. */
export interface TemplateElement {
  /** In the order in which their providers are registered, so that a later one wins. */
  readonly directives: readonly TypeScriptClass[];
  /** The nearest such element around it in the same template. */
  readonly parent?: TemplateElement;
  /** The component whose template it is in. */
  readonly view: TypeScriptClass;
  /** How surely it is shown when that component is. */
  readonly demand: Demand;
  /** It is an `ng-template`, written or implied by a `*`. */
  readonly isTemplate?: boolean;
  readonly isOutlet?: boolean;
}

/** The declarables that a template may use. */
interface Scope {
  readonly byAnchor: Map<string, { readonly type: TypeScriptClass; readonly selector: SimpleSelector }[]>;
  readonly pipes: Map<string, TypeScriptClass>;
}

const PIPE = /(?<!\|)\|(?!\|)\s*([\w$]+)/g;
const STRING = /'[^']*'|"[^"]*"/g;
const BINDING = /^(?:\[\((.+)\)\]|\[(.+)\]|\((.+)\)|(?:bind|on|bindon)-(.+))$/;

/** Reads templates, and matches their elements with the workspace's directives. */
export class Templates {
  private readonly read = new Map<TypeScriptClass, readonly TemplateElement[]>();
  private readonly scopes = new Map<TypeScriptClass, Scope>();
  private readonly selectors = new Map<TypeScriptClass, readonly SimpleSelector[]>();
  private readonly declarers = lazy(() => this.findDeclarers());

  constructor(private readonly api: AngularApi) {}

  /** The NgModule that declares a class. */
  declarerOf(type: TypeScriptClass): TypeScriptClass | undefined {
    return this.declarers().get(type);
  }

  /** A directive with its host directives, which come first. */
  withHostDirectives(type: TypeScriptClass): TypeScriptClass[] {
    const { runtime } = this.api;
    const hosted = (host: TypeScriptClass): TypeScriptClass[] => host.lineage()
      .flatMap((owner) => listedIn(runtime, owner, 'hostDirectives'))
      .flatMap((leaf) => (leaf.value.kind === 'object' ? leavesOf(runtime, optionOf(runtime, leaf.value, 'directive', leaf.span)) : [leaf]))
      .map(({ value }): Value => value).filter(isClass).reverse();
    return [...reachable([type], hosted)].reverse();
  }

  elementsOf(component: TypeScriptClass): readonly TemplateElement[] {
    return cached(this.read, component, () => {
      const text = this.textOf(component);
      return text ? this.match(component, parseTemplate(text)) : [];
    });
  }

  private option(type: TypeScriptClass, name: string): { readonly value: Value; readonly span: Span } | undefined {
    const metadata = metadataOf(type);
    return metadata && optionOf(this.api.runtime, metadata.options, name, metadata.span);
  }

  private textOf(component: TypeScriptClass): string | undefined {
    const url = stringOf(this.option(component, 'templateUrl')?.value);
    if (url !== undefined) return this.api.program.workspace.text(resolvePath(parentOf(component.span.file), url));
    const inline = this.option(component, 'template')?.value;
    return inline?.kind === 'unknown' ? inline.template : stringOf(inline);
  }

  private match(view: TypeScriptClass, root: TemplateNode): TemplateElement[] {
    const scope = this.scopeOf(this.declarerOf(view) ?? view);
    const elements: TemplateElement[] = [];
    const add = (element: Selectable, parent: TemplateElement | undefined, demand: Demand): TemplateElement | undefined => {
      const directives = this.directivesOn(element, scope);
      const isOutlet = element.name.endsWith('router-outlet');
      if (directives.length === 0 && !isOutlet) return parent;
      elements.push({ directives, parent, view, demand, isOutlet, isTemplate: element.name === 'ng-template' });
      return elements.at(-1);
    };
    const visit = (node: TemplateNode, outer: TemplateElement | undefined, outerDemand: Demand): void => {
      let [parent, demand] = [outer, outerDemand];
      const showIf = (construct: string, expression = ''): void => {
        if (demand === 'certain' && !isShownAtOnce(this.api, view, construct, expression)) demand = 'possible';
      };
      const [star, microsyntax = ''] = Object.entries(node.attributes).find(([name]) => name.startsWith('*')) ?? [];
      if (star) {
        parent = add(templateFor(star.slice(1), microsyntax), parent, demand);
        showIf(star.slice(1), microsyntax);
      }
      if (node.kind === 'element') parent = add(selectable(node), parent, demand);
      if (node !== root && (node.kind === 'block' || node.name === 'ng-template' || node.name === 'ng-content')) showIf(node.name, node.expressions[0]);
      for (const name of pipesIn(node)) {
        const pipe = scope.pipes.get(name);
        if (pipe) elements.push({ directives: [pipe], parent, view, demand });
      }
      if (!('ngNonBindable' in node.attributes)) for (const child of node.children) visit(child, parent, demand);
    };
    visit(root, undefined, 'certain');
    return elements;
  }

  private directivesOn(element: Selectable, { byAnchor }: Scope): TypeScriptClass[] {
    const matching = ['', element.name, ...element.attributes.keys()]
      .flatMap((anchor) => byAnchor.get(anchor) ?? []).filter(({ selector }) => selector.matches(element)).map(({ type }) => type);
    const isComponent = (type: TypeScriptClass): number => Number(metadataOf(type)?.role === 'Component');
    return [...new Set(matching.sort((a, b) => isComponent(b) - isComponent(a)).flatMap((type) => this.withHostDirectives(type)))];
  }

  /** Of an NgModule or a standalone component. */
  private scopeOf(owner: TypeScriptClass): Scope {
    return cached(this.scopes, owner, () => {
      const scope: Scope = { byAnchor: new Map(), pipes: new Map() };
      const imported = reachable(this.classesIn(owner, 'imports'), (type) => this.classesIn(type, 'exports'));
      for (const type of new Set([owner, ...imported, ...this.classesIn(owner, 'declarations')])) {
        const pipeName = metadataOf(type)?.role === 'Pipe' && stringOf(this.option(type, 'name')?.value);
        if (pipeName) scope.pipes.set(pipeName, type);
        const selectors = cached(this.selectors, type, () => parseSelector(stringOf(this.option(type, 'selector')?.value) ?? ''));
        for (const selector of selectors) append(scope.byAnchor, selector.anchor, { type, selector });
      }
      return scope;
    });
  }

  private classesIn(type: TypeScriptClass, list: string): TypeScriptClass[] {
    const { runtime } = this.api;
    return listedIn(runtime, type, list)
      .flatMap(({ value, span }) => (value.kind === 'object' ? leavesOf(runtime, optionOf(runtime, value, 'ngModule', span)) : [item(value, span)]))
      .map(({ value }) => value).filter(isClass);
  }

  private findDeclarers(): Map<TypeScriptClass, TypeScriptClass> {
    const { program, runtime } = this.api;
    const files = program.filesMentioning(/\bdeclarations\b/)
      .filter((file) => program.mentions(file, 'NgModule') && !program.workspace.sourceSetOf(file).test);
    const modules = files.flatMap((file) => runtime.classesIn(file));
    return new Map(modules.flatMap((module) => this.classesIn(module, 'declarations').map((type) => [type, module] as const)));
  }
}

/** Selectors see a bound property or an event as an attribute with no value. */
function selectable({ name, attributes }: TemplateNode): Selectable {
  const entries = Object.entries(attributes).map(([written, value]): [string, string] => {
    const bound = BINDING.exec(written)?.slice(1).find(Boolean);
    return bound ? [bound, ''] : [written, value];
  });
  return { name: name.replace(/^\w+:/, ''), attributes: new Map(entries) };
}

/** The `ng-template` that `*name="… key value"` stands for. */
function templateFor(name: string, microsyntax: string): Selectable {
  const keys = (microsyntax.match(/\w+/g) ?? []).map((word) => name + word.charAt(0).toUpperCase() + word.slice(1));
  return { name: 'ng-template', attributes: new Map([name, ...keys].map((key) => [key, ''])) };
}

function pipesIn({ attributes, expressions }: TemplateNode): Set<string> {
  const bound = Object.entries(attributes).filter(([name, value]) => /^(\[|\*|bind-)/.test(name) || value.includes('{{')).map(([, value]) => value);
  return new Set([...expressions, ...bound].flatMap((code) => Array.from(code.replace(STRING, '').matchAll(PIPE), ([, name = '']) => name)));
}
