import type { Pausing } from '../../../db/query';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { append, cached, mapDefined, NONE, reachable } from '../../../model/collections';
import { type Demand, exceeds, type Gap, lowestDemand } from '../../../model/wiring';
import { OPENERS } from '../libraries';
import type { AngularBinding, AngularKey, DeadEnd, Modifiers, Place, Search, TemplateUse } from '../model';
import type { AngularApi } from '../read/api';
import { keyOf } from '../read/keys';
import { recipeOfClass } from '../read/libraries/needs';
import type { Declarable } from '../read/markup/directives';
import { metadataOf, settingOf } from '../read/metadata';
import { ProviderList } from '../read/providers';
import type { TemplateElement, Templates } from '../read/markup/templates';
import { BindingTable } from './bindings';
import type { Environment } from './environment';

/** The host of a component that is in no template: bootstrapped, routed to, or created by code. */
export interface HostElement {
  readonly directives: readonly Declarable[];
  readonly demand: Demand;
  readonly environment: Environment;
  /** The elements whose injectors it is put under. */
  readonly anchors?: () => readonly Element[];
  /** Why there may be injectors around it that are not known. */
  readonly uncertainty?: Gap;
  /** The dialog service that opens it. */
  readonly opener?: AngularKey;
}

export type Element = TemplateElement | HostElement;

/** A component, directive or pipe in one application, with every element that it is on. */
export interface Directive {
  readonly binding: AngularBinding;
  readonly providers: BindingTable;
  readonly viewProviders: BindingTable;
  /** Either list has something, read or not. */
  readonly hasProviders: boolean;
  readonly elements: Element[];
}

/** One step of a lookup on its way out. */
interface Step {
  readonly element: Element;
  readonly seesView: boolean;
  readonly demand: Demand;
  /** The first host element on the way, whose environment is asked when no element provides the key. */
  readonly origin?: HostElement;
  readonly isStart?: boolean;
  readonly use?: TemplateUse;
  readonly isEmbedded?: boolean;
  /** The component at which a `host` lookup ends. */
  readonly host?: TypeScriptClass;
}

interface Climb {
  readonly found: Set<AngularBinding>;
  readonly exits: Step[];
  readonly searched: Set<ProviderList>;
  isOutward: boolean;
}

/**
 * The element injectors of one application. Instances would multiply with every level of templates, so a class is kept once, and a
 * lookup climbs from all of its elements at the same time.
 */
export class ElementTree {
  readonly directives = new Map<Declarable, Directive>();
  private readonly providedKeys = new Set<string>();
  private readonly climbs = new Map<string, Climb>();

  constructor(
    private readonly api: AngularApi,
    private readonly templates: Templates,
  ) {}

  /** Adds an element, and the templates below it. All must be added before the first lookup. */
  *add(element: Element): Pausing {
    const queue = [element];
    for (const next of queue) {
      for (const type of next.directives) {
        const isNew = !this.directives.has(type);
        if (isNew) queue.push(...this.templates.elementsOf(type));
        cached(this.directives, type, () => this.describe(type)).elements.push(next);
        if (isNew) yield;
      }
    }
  }

  /** The router outlets in a component's view, at any depth. */
  outletsOf(component: TypeScriptClass): TemplateElement[] {
    const { templates } = this;
    const below = reachable<Declarable>([component], (type) =>
      templates.elementsOf(type).flatMap(({ directives }) => directives),
    );
    return [...below].flatMap((type) => templates.elementsOf(type)).filter(({ isOutlet }) => isOutlet);
  }

  /** How surely the application builds a class. */
  demandOf(type: Declarable): Demand {
    const hasWayOut = (wanted: Demand): boolean => {
      const met = new Set(this.elementsWith(type));
      for (const element of met) {
        if (exceeds(wanted, element.demand)) continue;
        const outer = this.elementsAround(element);
        if (outer.length === 0) return true;
        for (const one of outer) met.add(one);
      }
      return false;
    };
    return (['certain', 'possible'] as const).find(hasWayOut) ?? 'none';
  }

  private describe(type: Declarable): Directive {
    const { api } = this;
    const metadata = isClass(type) ? metadataOf(type) : undefined;
    const group = { id: `element ${type.id}`, name: type.name, span: type.span };
    const placeOf = (seesView: boolean): Place => ({
      search: (key, modifiers) => this.search(type, key, modifiers, seesView),
      environment: () => ({
        search: (key, modifiers) => this.leave(this.climb(type, undefined, {}, false), key, modifiers),
      }),
    });
    const tableOf = (name: 'providers' | 'viewProviders', seesView: boolean): BindingTable => {
      const list = new ProviderList(api.runtime);
      if (isClass(type)) list.addProviders(settingOf(api.runtime, type, name));
      else list.addOfDirective(type.item, name, type.span);
      if (isClass(type) && name === 'providers') list.addUnreadHostsOf(type);
      return new BindingTable(api, list, placeOf(seesView), group);
    };
    const [providers, viewProviders] = [tableOf('providers', false), tableOf('viewProviders', true)];
    const provided = [...providers.keys(), ...viewProviders.keys()];
    const key = keyOf(api.runtime, isClass(type) ? type : type.item, type.span);
    for (const id of [key.id, ...provided]) this.providedKeys.add(id);
    const binding: AngularBinding = isClass(type)
      ? {
          key,
          kind: 'class',
          name: type.name,
          span: type.span,
          type,
          selfStarting: true,
          place: placeOf(metadata?.role === 'Component'),
          module: provided.length > 0 ? group : undefined,
          requests: () => api.consumers.ofDeclarable(type, () => this.templates.callsOf(type)),
        }
      : {
          ...recipeOfClass(api.runtime, type.item, type.span),
          key,
          kind: 'library',
          span: type.span,
          isInternal: true,
          place: placeOf(type.item.declaration.kind === 'Component'),
        };
    const hasProviders = provided.length > 0 || isOpen(providers.list) || isOpen(viewProviders.list);
    return { binding, providers, viewProviders, hasProviders, elements: [] };
  }

  private search(type: Declarable, key: AngularKey, modifiers: Modifiers, seesView: boolean): Search {
    const climb = this.climb(type, this.providedKeys.has(key.id) ? key.id : undefined, modifiers, seesView);
    if (!modifiers.self && !modifiers.host) return this.leave(climb, key, {});
    const searched = [...climb.searched];
    const deadEnds = climb.exits.map(({ demand, origin, host, use, isEmbedded }) => ({
      isEmbedded,
      demand,
      searched,
      host,
      use,
      uncertainty: origin?.uncertainty,
    }));
    return { found: [...climb.found], deadEnds, isOutward: climb.isOutward };
  }

  /** Goes on from the elements to the environment injectors. */
  private leave(climb: Climb, key: AngularKey, modifiers: Modifiers): Search {
    const found = new Set(climb.found);
    const deadEnds: DeadEnd[] = [];
    for (const { origin, demand, use, isEmbedded } of climb.exits) {
      if (origin?.opener && OPENERS.get(origin.opener.id)?.includes(key.id)) {
        deadEnds.push({ demand, searched: [], opener: origin.opener });
        continue;
      }
      const rest = origin?.environment.search(key, modifiers);
      for (const binding of rest?.found ?? []) found.add(binding);
      for (const end of rest?.deadEnds ?? []) {
        deadEnds.push({
          ...end,
          demand,
          use,
          isEmbedded,
          uncertainty: origin?.uncertainty,
          searched: [...climb.searched, ...end.searched],
        });
      }
    }
    return { found: [...found], deadEnds, isOutward: climb.isOutward };
  }

  /** With no key, it passes every element. */
  private climb(
    type: Declarable,
    keyId: string | undefined,
    { self, skipSelf, host }: Modifiers,
    seesView: boolean,
  ): Climb {
    return cached(this.climbs, [type.id, keyId, !self, !skipSelf, !host, seesView].join(' '), () => {
      const climb: Climb = { found: new Set(), exits: [], searched: new Set(), isOutward: true };
      // With a hundred lazy routes, as many ways lead through each element of the shell.
      const takenFrom = new Map<Environment | undefined, Map<Element | readonly Element[], Step[]>>();
      const steps: Step[] = this.elementsWith(type).map((element) => ({
        element,
        seesView,
        demand: element.demand,
        isStart: true,
        use: 'view' in element ? element : undefined,
        isEmbedded: 'view' in element && element.isEmbedded === true,
      }));
      for (const arrival of steps) {
        const step =
          'environment' in arrival.element && !arrival.origin ? { ...arrival, origin: arrival.element } : arrival;
        const taken = cached(
          takenFrom,
          step.origin?.environment,
          () => new Map<Element | readonly Element[], Step[]>(),
        );
        if (taken.get(step.element)?.some((other) => areAlike(other, step))) continue;
        append(taken, step.element, step);
        const found = step.isStart && skipSelf ? [] : this.providedOn(step, keyId, climb.searched);
        for (const binding of found) climb.found.add(binding);
        if (found.length > 0) {
          climb.isOutward &&= !step.isStart;
          continue;
        }
        const { element } = step;
        const outer = self || step.host || (host && 'environment' in element) ? NONE : this.elementsAround(element);
        // The top elements of one view, and the routes of one outlet, all lead to the same elements. All exits lead to none.
        if (outer.length !== 1) {
          const way = outer.length > 0 ? outer : NONE;
          if (taken.get(way)?.some((other) => endAlike(other, step))) continue;
          append(taken, way, step);
        }
        if (outer.length === 0) climb.exits.push(step);
        for (const one of outer) steps.push(stepTo(one, step, host));
      }
      return climb;
    });
  }

  private elementsWith(type: Declarable): readonly Element[] {
    return this.directives.get(type)?.elements ?? [];
  }

  private elementsAround(element: Element): readonly Element[] {
    if ('environment' in element) return element.anchors?.() ?? NONE;
    return element.parent ? [element.parent] : this.elementsWith(element.view);
  }

  private providedOn(
    { element, seesView, host }: Step,
    keyId: string | undefined,
    searched: Set<ProviderList>,
  ): readonly AngularBinding[] {
    const directives = mapDefined<Declarable, Directive>(host ? [host] : element.directives, (type) =>
      this.directives.get(type),
    );
    if (!directives.some(({ binding, hasProviders }) => hasProviders || binding.key.id === keyId)) return NONE;
    const tables = [
      ...(seesView ? directives.map(({ viewProviders }) => viewProviders) : []),
      ...(host ? [] : directives.map(({ providers }) => providers).reverse()),
    ];
    for (const { list } of tables) if (isOpen(list)) searched.add(list);
    if (keyId === undefined) return [];
    const provided = tables.map((table) => table.get(keyId)).filter((bindings) => bindings.length > 0);
    const [first] = provided;
    if (first) return first[0]?.multi ? provided.flat().filter(({ multi }) => multi) : first;
    return directives.map(({ binding }) => binding).filter(({ key }) => key.id === keyId);
  }
}

function stepTo(outer: Element, { element, demand, origin, use, isEmbedded }: Step, stopsAtHost = false): Step {
  const view = 'environment' in element || element.parent ? undefined : element.view;
  return {
    element: outer,
    seesView: view !== undefined,
    origin,
    host: stopsAtHost ? view : undefined,
    use,
    demand: lowestDemand(demand, outer.demand),
    isEmbedded: isEmbedded === true || ('view' in outer && outer.isEmbedded === true),
  };
}

function isOpen({ gaps, libraries, unread }: ProviderList): boolean {
  return gaps.length + libraries.length + unread.length > 0;
}

function areAlike(a: Step, b: Step): boolean {
  return a.seesView === b.seesView && a.isStart === b.isStart && endAlike(a, b);
}

function endAlike(a: Step, b: Step): boolean {
  return (
    a.demand === b.demand &&
    a.host === b.host &&
    a.isEmbedded === b.isEmbedded &&
    a.origin?.opener?.id === b.origin?.opener?.id &&
    a.origin?.environment === b.origin?.environment &&
    !a.origin?.uncertainty === !b.origin?.uncertainty
  );
}
