import type { GraphReply, HostMessage } from '../src/ide/graph/protocol';
import type { Match } from '../src/ide/graph/search';
import { Topology } from '../src/ide/graph/topology';
import { item, type SourceRef } from '../src/ide/graph/view-graph';
import { type Filters, focusOn, INITIAL_STATE, type Lens, type ViewState } from '../src/ide/graph/view-state';
import type { Host } from './host';
import type { Fit } from './stage/fitting';

export interface Camera {
  readonly x: number;
  readonly y: number;
  readonly k: number;
}

/** One step of the history. */
export interface Visit {
  readonly container?: string;
  readonly view: ViewState;
  /** The id of a card or frame. */
  readonly selected?: string;
  /** Absent until the picture has been framed. */
  readonly camera?: Camera;
  readonly fit?: Fit;
}

export interface Preferences {
  readonly testContainers: boolean;
  readonly clickOpensSource: boolean;
  readonly faultList: boolean;
  readonly legend: boolean;
}

const PREFERENCES: Preferences = { testContainers: true, clickOpensSource: true, faultList: false, legend: false };
const HISTORY_LENGTH = 50;

/** The application's state, and every way to change it. */
export class Store {
  visit: Visit;
  preferences: Preferences;
  reply?: GraphReply;
  topology?: Topology;
  failure?: string;
  /** The half-typed file that the picture waits for. */
  heldFor?: string;
  /** What the last search found in the other containers. */
  matches?: { readonly query: string; readonly matches: readonly Match[] };
  /** The group that was just opened or closed, which the picture should grow or shrink around. */
  toggled?: string;
  readonly past: Visit[] = [];
  readonly future: Visit[] = [];
  /** The visit whose container an edit took away, to return to when the container does. */
  private interrupted?: Visit;
  private readonly listeners: (() => void)[] = [];

  constructor(readonly host: Host) {
    const saved = JSON.parse(host.savedSession ?? '{}') as {
      visit?: Partial<Visit>;
      preferences?: Partial<Preferences>;
    };
    this.visit = { view: INITIAL_STATE, ...saved.visit };
    this.preferences = { ...PREFERENCES, ...saved.preferences };
    host.listen((message) => this.receive(message));
  }

  get session(): string {
    return JSON.stringify({ visit: this.visit, preferences: this.preferences });
  }

  /** For a page, which frames the picture in its own window. Groups that the user opened exist only under the present fit. */
  get exportedSession(): string {
    const { container, view, selected, fit } = this.visit;
    const visit: Visit = { container, view, selected, fit: Object.keys(view.open).length > 0 ? fit : undefined };
    return JSON.stringify({ visit, preferences: this.preferences });
  }

  /** True while the graph on hand is not the one to show. */
  get isLoading(): boolean {
    return !this.reply || (this.reply.graph !== undefined && this.reply.graph.id !== this.visit.container);
  }

  subscribe(listener: () => void): void {
    this.listeners.push(listener);
  }

  load(): void {
    this.failure = undefined;
    this.changed();
    this.host.send({ type: 'load', container: this.visit.container });
  }

  /** `focus` is the id of a node in it. */
  showContainer(container: string, focus?: string): void {
    if (container !== this.visit.container) this.go(this.freshVisit(container, focus));
  }

  stopComparing(): void {
    if (this.visit.view.lens.kind === 'changes') this.look({ kind: 'all' });
    this.host.send({ type: 'stopComparing' });
  }

  searchElsewhere(query: string): void {
    this.host.send({ type: 'search', query, container: this.visit.container });
  }

  look(lens: Lens): void {
    const selected = 'node' in lens ? lens.node : lens.kind === 'all' ? this.visit.selected : undefined;
    this.go({ container: this.visit.container, view: { lens, filters: this.visit.view.filters, open: {} }, selected });
  }

  filter(change: Partial<Filters>): void {
    const { container, view, selected } = this.visit;
    this.go({ container, selected, view: { ...view, filters: { ...view.filters, ...change } } });
  }

  /** `group` is the group's own id, and `card` that of its card. */
  setOpen(group: string, card: string, open: boolean): void {
    const { view } = this.visit;
    this.toggled = card;
    this.go({ ...this.visit, view: { ...view, open: { ...view.open, [group]: open } } });
  }

  /** Opens every group, or closes the given ones. */
  setAllOpen(open: boolean, groups: readonly string[]): void {
    const { container, view, selected } = this.visit;
    this.go({
      container,
      selected,
      view: { ...view, expandAll: open, open: open ? {} : Object.fromEntries(groups.map((id) => [id, false])) },
    });
  }

  select(selected: string | undefined): void {
    this.visit = { ...this.visit, selected };
    this.changed();
  }

  prefer(change: Partial<Preferences>): void {
    this.preferences = { ...this.preferences, ...change };
    this.changed();
  }

  /** Tells no listener: the camera has moved already. */
  remember(camera: Camera, fit: Fit): void {
    this.visit = { ...this.visit, camera, fit };
    this.host.saveSession(this.session);
  }

  back(): void {
    this.step(this.past, this.future);
  }

  forward(): void {
    this.step(this.future, this.past);
  }

  openSource(at: SourceRef | undefined, takeFocus: boolean): void {
    if (!at || !this.topology) return;
    const [file, line, column] = at;
    this.host.send({ type: 'open', file: item(this.topology.graph.files, file), line, column, takeFocus });
  }

  private freshVisit(container: string | undefined, focus?: string): Visit {
    const filters = { ...this.visit.view.filters, faultsOnly: false };
    const hasChanges = this.reply?.containers.some(({ id, changes }) => id === container && changes);
    const whole: Lens = { kind: hasChanges ? 'changes' : 'all' };
    return {
      container,
      selected: focus,
      view: { ...INITIAL_STATE, filters, lens: focus === undefined ? whole : focusOn(focus) },
    };
  }

  private receive(message: HostMessage): void {
    if (message.type === 'graph') return this.accept(message.reply, message.showsChanges);
    if (message.type === 'failed') this.failure = message.reason;
    else if (message.type === 'held') this.heldFor = message.file;
    else if (message.type === 'matches') this.matches = message;
    this.changed();
  }

  private accept(reply: GraphReply, showsChanges = false): void {
    const { graph, focus, containers } = reply;
    const isFirst = !this.reply;
    this.reply = reply;
    this.failure = undefined;
    if (graph && showsChanges) return this.go(this.freshVisit(graph.id));
    if (!graph || (focus === undefined && graph.id === this.visit.container)) return this.changed();
    if (focus !== undefined && !isFirst) return this.go(this.freshVisit(graph.id, focus));
    const resumed = this.interrupted?.container === graph.id ? this.interrupted : undefined;
    this.interrupted = containers.some(({ id }) => id === this.visit.container) ? undefined : this.visit;
    this.visit = resumed ?? this.freshVisit(graph.id, focus);
    this.changed();
  }

  private go(visit: Visit): void {
    if (this.past.push(this.visit) > HISTORY_LENGTH) this.past.shift();
    this.future.length = 0;
    this.arrive(visit);
  }

  private step(from: Visit[], to: Visit[]): void {
    const visit = from.pop();
    if (!visit) return;
    to.push(this.visit);
    this.arrive(visit);
  }

  private arrive(visit: Visit): void {
    const wasLoading = this.isLoading;
    this.visit = visit;
    if (wasLoading || this.isLoading) this.load();
    else this.changed();
  }

  private changed(): void {
    const graph = this.isLoading ? undefined : this.reply?.graph;
    const { mergeAliases } = this.visit.view.filters;
    if (this.topology?.graph !== graph || this.topology?.mergesAliases !== mergeAliases) {
      this.topology = graph && new Topology(graph, mergeAliases);
    }
    this.host.saveSession(this.session);
    for (const listener of this.listeners) listener();
  }
}
