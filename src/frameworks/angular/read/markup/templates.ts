import type { Item } from '../../../../evaluator/values';
import type { Report } from '../../../../graph/wiring';
import type { TemplateNode } from '../../../../languages/markup/html';
import type { Selectable } from '../../../../languages/markup/selector';
import { isClass, type TypeScriptClass } from '../../../../languages/ecmascript/runtime/class';
import { cached, flatMap, lazy } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import type { Demand } from '../../../../model/wiring';
import { PLAIN_STRUCTURES } from '../../libraries';
import type { TemplateCall, TemplateUse } from '../../model';
import type { AngularApi } from '../api';
import { leavesOf } from '../metadata';
import { DECLARES, EMBEDS_WITH_INJECTOR, isProduction } from '../uses';
import { type Declarable, Directives, type Scope } from './directives';
import { FirstRender } from './first-render';
import { readTemplate } from './template-source';
import { callsIn, componentOutletField, hasOutletInjector, pipesIn, selectable, templateFor } from './template-syntax';

/** An element of a template that matters to injection. A use of a pipe is one too. */
export interface TemplateElement extends TemplateUse {
  /** In the order in which their providers are registered, so that a later one wins. */
  readonly directives: readonly Declarable[];
  /** The nearest such element around it in the same template. */
  readonly parent?: TemplateElement;
  /** How surely it is shown when that component is. */
  readonly demand: Demand;
  /** It is an `ng-template`, written or implied by a `*`. */
  readonly isTemplate?: boolean;
  /** It is in a template that other code shows, perhaps with an injector of its own. */
  readonly isEmbedded?: boolean;
  readonly isOutlet?: boolean;
  /** The component that its `ngComponentOutlet` creates. */
  readonly shows?: TypeScriptClass;
}

interface Template {
  readonly elements: TemplateElement[];
  /** Each node with how surely it is rendered. */
  readonly nodes: (readonly [TemplateNode, Demand])[];
  /** One of its template outlets is given an injector. */
  readonly handsInjector?: boolean;
}

/** How a testing module changes the templates. */
export interface TestScope {
  readonly imports: Item;
  readonly declarations: Item;
  /** No template is read. */
  readonly isShallow: boolean;
  /** These two may be shared with other tests. */
  readonly directives: Directives;
  readonly matched: Map<Scope, Map<TypeScriptClass, Template>>;
  /** The NgModules that it has. */
  modules(): readonly TypeScriptClass[];
}

/** Reads templates, and matches their elements with directives. */
export class Templates {
  /** Of the templates that could not be read. */
  readonly notices: Report[] = [];
  private readonly read = new Map<TypeScriptClass, Template>();
  private readonly directives: Directives;
  private readonly declarers = lazy(() => this.findDeclarers());
  private readonly testingModule = lazy(() => {
    const { directives, test, api } = this;
    const declared = directives.namedAmong(leavesOf(api.runtime, test?.declarations));
    const imported = lazy(() => directives.namedAmong(leavesOf(api.runtime, test?.imports)));
    return { declared, scope: lazy(() => directives.scopeWith(imported(), declared)) };
  });

  /** `files` gives those in which NgModules are looked for. */
  constructor(
    private readonly api: AngularApi,
    private readonly files: () => readonly string[],
    private readonly test?: TestScope,
  ) {
    this.directives = test?.directives ?? new Directives(api.runtime);
  }

  /** The NgModule that declares a class. */
  declarerOf(type: TypeScriptClass): TypeScriptClass | undefined {
    return this.declarers().get(type);
  }

  /** A directive with its host directives, which come first. */
  withHostDirectives(type: TypeScriptClass): Declarable[] {
    return this.directives.placed([type], type.span);
  }

  /** The templates of libraries are not read. */
  elementsOf(component: Declarable): readonly TemplateElement[] {
    return isClass(component) ? this.templateOf(component).elements : [];
  }

  callsOf(component: TypeScriptClass): readonly TemplateCall[] {
    return flatMap(this.templateOf(component).nodes, ([node, demand]) => callsIn(node, demand));
  }

  /** Whether a directive, or its view, shows some template with an injector of its own. */
  handsInjector(type: TypeScriptClass): boolean {
    const { index } = this.api.program;
    const inCode = ({ declaration }: TypeScriptClass): boolean =>
      EMBEDS_WITH_INJECTOR.every((use) => index.has(declaration, use));
    return this.templateOf(type).handsInjector === true || type.lineage().some(inCode);
  }

  private templateOf(component: TypeScriptClass): Template {
    const { test } = this;
    return cached(this.read, component, () => {
      if (!test) return this.readFrom(component);
      if (test.isShallow) return { elements: [], nodes: [] };
      const matched = cached(test.matched, this.scopeOf(component), () => new Map<TypeScriptClass, Template>());
      return cached(matched, component, () => {
        const { elements } = this.readFrom(component);
        return { elements: elements.filter(({ demand }) => demand === 'certain'), nodes: [] };
      });
    });
  }

  private readFrom(component: TypeScriptClass): Template {
    const source = readTemplate(this.api, component);
    if (source && 'root' in source) return this.match(component, source.root, source.spanOf);
    if (source) this.notices.push(source);
    return { elements: [], nodes: [] };
  }

  private scopeOf(view: TypeScriptClass): Scope {
    const { declared, scope } = this.testingModule();
    return declared.includes(view) ? scope() : this.directives.scopeOf(this.declarerOf(view) ?? view);
  }

  private match(view: TypeScriptClass, root: TemplateNode, spanOf: (node: TemplateNode) => Span): Template {
    const scope = this.scopeOf(view);
    const elements: TemplateElement[] = [];
    const nodes: Template['nodes'] = [];
    let isEmbedded = false;
    let handsInjector = false;
    const add = (
      element: Selectable,
      span: Span,
      parent: TemplateElement | undefined,
      demand: Demand,
    ): TemplateElement | undefined => {
      const directives = this.directives.on(element, scope, span);
      const isOutlet = element.name.endsWith('router-outlet');
      if (directives.length === 0 && !isOutlet) return parent;
      elements.push({
        directives,
        parent,
        view,
        span,
        demand,
        isOutlet,
        isEmbedded,
        isTemplate: element.name === 'ng-template',
      });
      return elements.at(-1);
    };
    // A test may set any field before the first change detection, or run none.
    const firstRender = this.test ? undefined : new FirstRender(this.api, view, root);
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
      const showIf = (isShown: () => boolean | undefined): void => {
        if (demand === 'certain' && !isShown()) demand = 'possible';
      };
      const [star, microsyntax = ''] = Object.entries(node.attributes).find(([name]) => name.startsWith('*')) ?? [];
      const shown = firstRender?.field(componentOutletField(node));
      if (isClass(shown)) elements.push({ directives: [], parent, view, span, demand, shows: shown });
      if (demand === 'certain' && (!star || star === '*ngIf' || star === '*ngTemplateOutlet'))
        shownTemplates.add(firstRender?.templateShownBy(node));
      handsInjector ||= hasOutletInjector(node);
      const wasEmbedded = isEmbedded;
      if (star) {
        parent = add(templateFor(star.slice(1), microsyntax), span, parent, demand);
        isEmbedded ||= !PLAIN_STRUCTURES.has(star.slice(1));
        showIf(() => firstRender?.showsDirective(star.slice(1), microsyntax, around));
      }
      if (node.kind === 'element') parent = add(selectable(node), span, parent, demand);
      showIf(() =>
        node.kind === 'block' ? node === root || firstRender?.showsBlock(node, around) : node.name !== 'ng-content',
      );
      if (node.name !== 'ng-template') visitContent(node, parent, demand);
      isEmbedded = wasEmbedded;
      if (node.name !== 'ng-template') return;
      // What shows a template may come after it.
      templates.push(() => {
        showIf(() =>
          Object.keys(node.attributes).some((name) => name.startsWith('#') && shownTemplates.has(name.slice(1))),
        );
        visitContent(node, parent, demand);
      });
    };
    const visitContent = (node: TemplateNode, parent: TemplateElement | undefined, demand: Demand): void => {
      nodes.push([node, demand]);
      for (const name of scope.pipes.size > 0 ? pipesIn(node) : []) {
        const pipe = scope.pipes.get(name);
        if (pipe)
          elements.push({
            directives: this.directives.placed([pipe], spanOf(node)),
            parent,
            view,
            span: spanOf(node),
            demand,
            isEmbedded,
          });
      }
      if (!('ngNonBindable' in node.attributes)) for (const child of node.children) visit(child, parent, demand, node);
    };
    visit(root, undefined, 'certain');
    isEmbedded = true;
    for (const visitTemplate of templates) visitTemplate();
    return { elements, nodes, handsInjector };
  }

  private findDeclarers(): Map<TypeScriptClass, TypeScriptClass> {
    const { program, runtime } = this.api;
    const files = this.files().filter((file) => program.index.has(file, DECLARES) && isProduction(program, file));
    const modules = this.test?.modules() ?? files.flatMap((file) => runtime.classesIn(file));
    return new Map(
      modules.flatMap((module) =>
        this.directives
          .namedIn(module, 'declarations')
          .filter(isClass)
          .map((type) => [type, module] as const),
      ),
    );
  }
}
