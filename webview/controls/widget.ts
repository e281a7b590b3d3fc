/** A part of the page. `update` is called after every change of the store or the picture. */
export interface Widget {
  readonly element: HTMLElement;
  update(): void;
}
