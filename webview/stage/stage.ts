import {
  type Box,
  centreOf,
  type Layout,
  type LayoutEngine,
  type Point,
  type Size,
} from '../../src/ide/graph/picture/layout';
import type { Scene } from '../../src/ide/graph/scene';
import type { Topology } from '../../src/ide/graph/topology';
import { focusOn, type ViewState } from '../../src/ide/graph/view-state';
import { h, setAttributes } from '../dom';
import type { LayoutClient } from '../layout-client';
import type { Camera, Store } from '../store';
import { CameraRig, LEGIBLE_SCALE } from './camera';
import { type Fit, fitPicture } from './fitting';
import { Minimap } from './minimap';
import { Picture, type Target } from './picture';

/** What is on the screen. */
export interface Shown {
  readonly topology: Topology;
  readonly view: ViewState;
  readonly scene: Scene;
  readonly fit: Fit;
  readonly picture: Picture;
}

function nearest(targets: readonly Target[], [x, y]: Point): Target | undefined {
  const distance = ({ box }: Target): number => Math.hypot(centreOf(box)[0] - x, centreOf(box)[1] - y);
  return targets.reduce<Target | undefined>(
    (best, target) => (best && distance(best) <= distance(target) ? best : target),
    undefined,
  );
}

/** The open group with the most cards within a window's reach of its centre. */
function busiestPlace({ frames, cards }: Layout, { width, height }: Size): Box | undefined {
  const cardsAround = ([x, y]: Point): number =>
    cards.filter((card) => Math.abs(card.x - x) < width / 2 && Math.abs(card.y - y) < height / 2).length;
  return frames.map((box) => ({ box, count: cardsAround(centreOf(box)) })).sort((a, b) => b.count - a.count)[0]?.box;
}

/** Keeps the picture and the camera in step with the store. */
export class Stage {
  readonly viewport = h('div', { class: 'viewport', tabindex: 0, role: 'listbox', 'aria-describedby': 'keys' });
  readonly camera = new CameraRig(
    this.viewport,
    () => this.moved(),
    () => this.rested(),
  );
  readonly minimap = new Minimap((point) => this.camera.centreOn(point));
  shown?: Shown;
  /** Why the wanted picture could not be drawn. */
  problem?: string;
  private wanted?: Pick<Shown, 'topology' | 'view'>;
  private marked?: Target;
  /** The camera as it was set for a new picture. Until the user moves it, it follows the viewport's size and the groups that open. */
  private framed?: { readonly camera: Camera; readonly interest?: Box };

  constructor(
    private readonly store: Store,
    private readonly layouts: LayoutClient,
    private readonly onDrawn: () => void,
  ) {
    new ResizeObserver(() => this.resized()).observe(this.viewport);
  }

  get isBusy(): boolean {
    return (
      this.wanted !== undefined &&
      !this.problem &&
      (this.wanted.topology !== this.shown?.topology || this.wanted.view !== this.shown.view)
    );
  }

  get selection(): Target | undefined {
    const { selected } = this.store.visit;
    return selected === undefined ? undefined : this.targetFor(selected);
  }

  update(): void {
    const {
      topology,
      visit: { view },
    } = this.store;
    if (topology === this.wanted?.topology && (!topology || view === this.wanted?.view)) return this.markSelection();
    this.problem = undefined;
    this.wanted = topology && { topology, view };
    if (this.wanted) void this.draw(this.wanted);
    else this.clear();
  }

  fit(): void {
    if (this.shown) this.camera.moveTo(this.camera.framing(this.shown.picture.layout), true);
  }

  /** Selects a node where it is, or shows its neighbourhood if it is not drawn. */
  reveal(id: string): void {
    const target = this.targetFor(id);
    if (!target || !this.shown) return this.store.look(focusOn(id));
    const {
      camera,
      shown: {
        picture: { layout },
      },
    } = this;
    const isReadable = camera.current.k >= LEGIBLE_SCALE && camera.sees(target.box);
    // Selecting comes first, since the details take room from the picture.
    this.store.select(target.id);
    if (!isReadable) camera.moveTo(camera.framing(layout, Math.max(camera.current.k, LEGIBLE_SCALE), target.box));
  }

  nearestToCentre(among: (target: Target) => boolean): Target | undefined {
    return nearest([...(this.shown?.picture.targets.values() ?? [])].filter(among), centreOf(this.camera.sight));
  }

  /** The id may be that of an alias that is drawn as one with its target. */
  private targetFor(id: string): Target | undefined {
    if (!this.shown) return undefined;
    const { picture, topology } = this.shown;
    const node = picture.targets.has(id) ? undefined : topology.find(id);
    return picture.targets.get(node === undefined ? id : topology.node(node).id);
  }

  private clear(): void {
    this.shown = undefined;
    this.minimap.element.hidden = true;
    this.viewport.replaceChildren();
  }

  private async draw(wanted: Pick<Shown, 'topology' | 'view'>): Promise<void> {
    try {
      // The panes that open with this view take their room first.
      await Promise.resolve();
      // A picture takes many layouts, and those of an outdated one must not interrupt the new one's.
      const engine: LayoutEngine = (source) =>
        wanted === this.wanted ? this.layouts.run(source) : Promise.reject(new Error('outdated'));
      const { scene, layout, fit } = await fitPicture(
        wanted.topology,
        wanted.view,
        this.camera.window,
        this.store.visit.fit,
        engine,
      );
      if (wanted !== this.wanted) return;
      this.present({ ...wanted, scene, fit, picture: new Picture(layout) });
    } catch (error) {
      if (wanted !== this.wanted) return;
      this.problem = error instanceof Error ? error.message : String(error);
      this.clear();
    }
    this.onDrawn();
  }

  private present(shown: Shown): void {
    const { picture } = shown;
    const {
      toggled,
      visit: { camera },
    } = this.store;
    const before = this.shown;
    const wasFramed = this.isFramed;
    const staysPut = camera && before && (toggled !== undefined || before.view === shown.view);
    const anchor = staysPut ? this.anchorFor(picture, toggled) : undefined;
    this.store.toggled = undefined;
    this.shown = shown;
    this.framed = undefined;
    this.viewport.replaceChildren(picture.element);
    this.viewport.setAttribute('aria-label', `Object graph of ${shown.topology.graph.name}`);
    this.minimap.draw(picture.layout);

    const now = anchor && picture.targets.get(anchor.id);
    if (before && anchor && now) this.holdStill(anchor.box, now.box, before.picture, picture);
    else if (camera && !staysPut) this.camera.moveTo(camera);
    else this.open();
    if (now && toggled !== undefined) {
      if (wasFramed) this.frame(picture.layout, now.box, true);
      else this.camera.bringIntoSight(now.box, true);
    }
    this.marked = this.selection;
    this.mark();
  }

  /** What should not move when the picture changes: the toggled group, the selection, or what is in the middle. */
  private anchorFor(next: Picture, toggled: string | undefined): Target | undefined {
    const survives = (target: Target | undefined): boolean => target !== undefined && next.targets.has(target.id);
    return (
      [this.shown?.picture.targets.get(toggled ?? ''), this.selection].find(survives) ?? this.nearestToCentre(survives)
    );
  }

  private holdStill(from: Box, to: Box, before: Picture, after: Picture): void {
    const { x, y, k } = this.camera.current;
    const shift: Point = [to.x - from.x, to.y - from.y];
    this.camera.moveTo({ x: x - shift[0] * k, y: y - shift[1] * k, k });
    after.arriveFrom(before, shift);
  }

  /** Frames a new picture: all of it if it is legible so, else its subject or its start. */
  private open(): void {
    if (!this.shown) return;
    const {
      scene,
      picture: { layout },
    } = this.shown;
    const needed = new Set(layout.links.filter(({ onDemand }) => !onDemand).map(({ link }) => link.to));
    const leading = new Set(layout.links.map(({ link }) => link.from));
    const interest =
      layout.cards.find(({ card }) => card.isSubject) ??
      this.selection?.box ??
      (scene.isBoxed ? busiestPlace(layout, this.camera.window) : undefined) ??
      layout.cards.find(({ card }) => card.kind === 'entry' && leading.has(card)) ??
      layout.cards.find(({ card }) => leading.has(card) && !needed.has(card)) ??
      layout.cards[0];
    this.frame(layout, interest, false);
  }

  private frame(layout: Layout, interest: Box | undefined, animated: boolean): void {
    this.framed = { camera: this.camera.framing(layout, LEGIBLE_SCALE, interest), interest };
    this.camera.moveTo(this.framed.camera, animated);
  }

  private get isFramed(): boolean {
    const {
      framed,
      camera: { current },
    } = this;
    return (
      framed !== undefined &&
      (['x', 'y', 'k'] as const).every((name) => Math.abs(framed.camera[name] - current[name]) < 0.001)
    );
  }

  private markSelection(): void {
    if (this.selection === this.marked) return;
    this.marked = this.selection;
    this.mark();
    if (this.marked) this.camera.bringIntoSight(this.marked.box, true);
  }

  private mark(): void {
    this.shown?.picture.select(this.marked);
    setAttributes(this.viewport, { 'aria-activedescendant': this.marked?.element.id });
  }

  private moved(): void {
    if (!this.shown) return;
    this.minimap.show(this.camera.sight);
    this.shown.picture.place(this.camera.current);
  }

  private rested(): void {
    if (this.shown && !this.isBusy) this.store.remember(this.camera.current, this.shown.fit);
  }

  private resized(): void {
    if (this.viewport.clientWidth === 0 || this.isBusy) return;
    if (this.shown && this.isFramed)
      this.frame(this.shown.picture.layout, this.marked?.box ?? this.framed?.interest, false);
    else if (this.marked) this.camera.bringIntoSight(this.marked.box, false);
    this.moved();
  }
}
