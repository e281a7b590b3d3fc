import type { Shape } from '../src/ide/graph/picture/drawing';
import { icon, type IconName } from './icons';

export type Child = Node | string | false | undefined;
type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/** An element. Strings become text nodes: nothing in the view parses the user's words as markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  setAttributes(element, attributes);
  element.append(...present(children));
  return element;
}

export function svg({ tag, attributes, text, children = [] }: Shape): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  setAttributes(element, attributes);
  if (text !== undefined) element.textContent = text;
  for (const child of children) element.append(svg(child));
  return element;
}

export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, String(value));
  }
}

function present(children: readonly Child[]): (Node | string)[] {
  return children.filter((child) => child !== false && child !== undefined);
}

export function button(attributes: Attributes, action: () => void, ...children: Child[]): HTMLButtonElement {
  const element = h('button', { type: 'button', ...attributes }, ...children);
  element.addEventListener('click', action);
  return element;
}

export function iconButton(name: IconName, label: string, action: () => void, shortcut?: string): HTMLButtonElement {
  return button(
    { class: 'tool', 'aria-label': label, title: shortcut ? `${label} (${shortcut})` : label },
    action,
    icon(name),
  );
}

/** Replaces the contents without dropping the keyboard's focus: it goes to the control of the same name, or to the graph. */
export function refill(container: Element, ...children: Child[]): void {
  const nameOf = (element: Element): string | null => element.getAttribute('aria-label') ?? element.textContent;
  const focused = document.hasFocus() && container.contains(document.activeElement) ? document.activeElement : null;
  container.replaceChildren(...present(children));
  if (!focused) return;
  const again = [...container.querySelectorAll<HTMLElement>('button, select, input')].find(
    (control) => nameOf(control) === nameOf(focused),
  );
  if (again) again.focus();
  else focusGraph();
}

export function focusGraph(): void {
  document.querySelector<HTMLElement>('.viewport')?.focus();
}

/** Calls `render` only when one of its arguments has changed. */
export function onChange<Inputs extends unknown[]>(render: (...inputs: Inputs) => void): (...inputs: Inputs) => void {
  let last: Inputs | undefined;
  return (...inputs) => {
    if (last?.every((input, index) => input === inputs[index])) return;
    last = inputs;
    render(...inputs);
  };
}
