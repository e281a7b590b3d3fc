import { stringOf, type Value } from '../../../../evaluator/values';
import type { Report } from '../../../../graph/wiring';
import type { TemplateNode } from '../../../../languages/markup/html';
import { parseSelector, type Selectable, type SimpleSelector } from '../../../../languages/markup/selector';
import { isClass, type TypeScriptClass } from '../../../../languages/ecmascript/runtime/class';
import { append, cached, lazy, reachable } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import type { Demand } from '../../../../model/wiring';
import type { TemplateCall, TemplateUse } from '../../model';
import type { AngularApi } from '../api';
import { leavesOf, listedIn, metadataOf, optionOf } from '../metadata';
import { DECLARES, isProduction } from '../uses';
import { FirstRender } from './first-render';
import { readTemplate } from './template-source';
import { callsIn, componentOutletField, pipesIn, selectable, templateFor } from './template-syntax';

/** An element of a template that matters to injection. A use of a pipe is one too. */
export interface TemplateElement extends TemplateUse {
  /** In the order in which their providers are registered, so that a later one wins. */
  readonly directives: readonly TypeScriptClass[];
  /** The nearest such element around it in the same template. */
  readonly parent?: TemplateElement;
  /** How surely it is shown when that component is. */
  readonly demand: Demand;
  /** It is an `ng-template`, written or implied by a `*`. */
  readonly isTemplate?: boolean;
  readonly isOutlet?: boolean;
  /** The component that its `ngComponentOutlet` creates. */
  readonly shows?: TypeScriptClass;
}

interface Template {
  readonly elements: TemplateElement[];
  readonly calls: TemplateCall[];
}

/** The declarables that a template may use. */
interface Scope {
  readonly byAnchor: Map<string, { readonly type: TypeScriptClass; readonly selector: SimpleSelector }[]>;
  readonly pipes: Map<string, TypeScriptClass>;
}

/** Reads templates, and matches their elements with the workspace's directives. */
export class Templates {
  /** Of the templates that could not be read. */
  readonly notices: Report[] = [];
  private readonly read = new Map<TypeScriptClass, Template>();
  private readonly scopes = new Map<TypeScriptClass, Scope>();
  private readonly selectors = new Map<TypeScriptClass, readonly SimpleSelector[]>();
  private readonly declarers = lazy(() => this.findDeclarers());

  /** `files` gives those in which NgModules are looked for. */
  constructor(
    private readonly api: AngularApi,
    private readonly files: () => readonly string[],
  ) {}

  /** The NgModule that declares a class. */
  declarerOf(type: TypeScriptClass): TypeScriptClass | undefined {
    return this.declarers().get(type);
  }

  /** A directive with its host directives, which come first. */
  withHostDirectives(type: TypeScriptClass): TypeScriptClass[] {
    const { runtime } = this.api;
    const hosted = (host: TypeScriptClass): TypeScriptClass[] =>
      host
        .lineage()
        .flatMap((owner) => listedIn(runtime, owner, 'hostDirectives'))
        .flatMap((leaf) =>
          leaf.value.kind === 'object'
            ? leavesOf(runtime, optionOf(runtime, leaf.value, 'directive', leaf.span))
            : [leaf],
        )
        .map(({ value }): Value => value)
        .filter(isClass)
        .reverse();
    return [...reachable([type], hosted)].reverse();
  }

  elementsOf(component: TypeScriptClass): readonly TemplateElement[] {
    return this.templateOf(component).elements;
  }

  callsOf(component: TypeScriptClass): readonly TemplateCall[] {
    return this.templateOf(component).calls;
  }

  private templateOf(component: TypeScriptClass): Template {
    return cached(this.read, component, () => {
      const source = readTemplate(this.api, component);
      if (source && 'root' in source) return this.match(component, source.root, source.spanOf);
      if (source) this.notices.push(source);
      return { elements: [], calls: [] };
    });
  }

  private option(type: TypeScriptClass, name: string): { readonly value: Value; readonly span: Span } | undefined {
    const metadata = metadataOf(type);
    return metadata && optionOf(this.api.runtime, metadata.options, name, metadata.span);
  }

  private match(view: TypeScriptClass, root: TemplateNode, spanOf: (node: TemplateNode) => Span): Template {
    const scope = this.scopeOf(this.declarerOf(view) ?? view);
    const elements: TemplateElement[] = [];
    const calls: TemplateCall[] = [];
    const add = (
      element: Selectable,
      span: Span,
      parent: TemplateElement | undefined,
      demand: Demand,
    ): TemplateElement | undefined => {
      const directives = this.directivesOn(element, scope);
      const isOutlet = element.name.endsWith('router-outlet');
      if (directives.length === 0 && !isOutlet) return parent;
      elements.push({ directives, parent, view, span, demand, isOutlet, isTemplate: element.name === 'ng-template' });
      return elements.at(-1);
    };
    const firstRender = new FirstRender(this.api, view, root);
    const shownTemplates = new Set<string | undefined>();
    const templates: (() => void)[] = [];
    const visit = (
      node: TemplateNode,
      outer: TemplateElement | undefined,
      outerDemand: Demand,
      around?: TemplateNode,
    ): void => {
      const span = spanOf(node);
      let [parent, demand] = [outer, outerDemand];
      const showIf = (isShown: () => boolean): void => {
        if (demand === 'certain' && !isShown()) demand = 'possible';
      };
      const [star, microsyntax = ''] = Object.entries(node.attributes).find(([name]) => name.startsWith('*')) ?? [];
      const shown = firstRender.field(componentOutletField(node));
      if (isClass(shown)) elements.push({ directives: [], parent, view, span, demand, shows: shown });
      if (demand === 'certain' && (!star || star === '*ngIf' || star === '*ngTemplateOutlet'))
        shownTemplates.add(firstRender.templateShownBy(node));
      if (star) {
        parent = add(templateFor(star.slice(1), microsyntax), span, parent, demand);
        showIf(() => firstRender.showsDirective(star.slice(1), microsyntax, around));
      }
      if (node.kind === 'element') parent = add(selectable(node), span, parent, demand);
      showIf(() =>
        node.kind === 'block' ? node === root || firstRender.showsBlock(node, around) : node.name !== 'ng-content',
      );
      if (node.name !== 'ng-template') return visitContent(node, parent, demand);
      // What shows a template may come after it.
      templates.push(() => {
        showIf(() =>
          Object.keys(node.attributes).some((name) => name.startsWith('#') && shownTemplates.has(name.slice(1))),
        );
        visitContent(node, parent, demand);
      });
    };
    const visitContent = (node: TemplateNode, parent: TemplateElement | undefined, demand: Demand): void => {
      calls.push(...callsIn(node, demand));
      for (const name of pipesIn(node)) {
        const pipe = scope.pipes.get(name);
        if (pipe) elements.push({ directives: [pipe], parent, view, span: spanOf(node), demand });
      }
      if (!('ngNonBindable' in node.attributes)) for (const child of node.children) visit(child, parent, demand, node);
    };
    visit(root, undefined, 'certain');
    for (const visitTemplate of templates) visitTemplate();
    return { elements, calls };
  }

  private directivesOn(element: Selectable, { byAnchor }: Scope): TypeScriptClass[] {
    const matching = ['', element.name, ...element.attributes.keys()]
      .flatMap((anchor) => byAnchor.get(anchor) ?? [])
      .filter(({ selector }) => selector.matches(element))
      .map(({ type }) => type);
    const isComponent = (type: TypeScriptClass): number => Number(metadataOf(type)?.role === 'Component');
    return [
      ...new Set(
        matching.sort((a, b) => isComponent(b) - isComponent(a)).flatMap((type) => this.withHostDirectives(type)),
      ),
    ];
  }

  /** Of an NgModule or a standalone component. */
  private scopeOf(owner: TypeScriptClass): Scope {
    return cached(this.scopes, owner, () => {
      const scope: Scope = { byAnchor: new Map(), pipes: new Map() };
      const imported = reachable(this.classesIn(owner, 'imports'), (type) => this.classesIn(type, 'exports'));
      for (const type of new Set([owner, ...imported, ...this.classesIn(owner, 'declarations')])) {
        const pipeName = metadataOf(type)?.role === 'Pipe' && stringOf(this.option(type, 'name')?.value);
        if (pipeName) scope.pipes.set(pipeName, type);
        const selectors = cached(this.selectors, type, () =>
          parseSelector(stringOf(this.option(type, 'selector')?.value) ?? ''),
        );
        for (const selector of selectors) append(scope.byAnchor, selector.anchor, { type, selector });
      }
      return scope;
    });
  }

  private classesIn(type: TypeScriptClass, list: string): TypeScriptClass[] {
    const { runtime } = this.api;
    return listedIn(runtime, type, list)
      .flatMap((leaf) =>
        leaf.value.kind === 'object' ? leavesOf(runtime, optionOf(runtime, leaf.value, 'ngModule', leaf.span)) : [leaf],
      )
      .map(({ value }): Value => value)
      .filter(isClass);
  }

  private findDeclarers(): Map<TypeScriptClass, TypeScriptClass> {
    const { program, runtime } = this.api;
    const files = this.files().filter((file) => program.index.has(file, DECLARES) && isProduction(program, file));
    const modules = files.flatMap((file) => runtime.classesIn(file));
    return new Map(
      modules.flatMap((module) => this.classesIn(module, 'declarations').map((type) => [type, module] as const)),
    );
  }
}
