import { type Child, h } from '../dom';

/** A panel under a button. It is filled each time it opens, and closes when the focus leaves it. */
export function dropdown(trigger: HTMLElement, side: 'left' | 'right', fill: () => Child[]): HTMLElement {
  const element = h('div', { class: 'dropdown' }, trigger);
  let panel: HTMLElement | undefined;
  const close = (): void => {
    const closing = panel;
    panel = undefined;
    closing?.remove();
    trigger.setAttribute('aria-expanded', 'false');
  };
  const open = (): void => {
    panel = h(
      'div',
      { class: `panel floating ${side}`, role: 'dialog', 'aria-label': trigger.title, tabindex: -1 },
      ...fill(),
    );
    element.append(panel);
    trigger.setAttribute('aria-expanded', 'true');
    panel.querySelector<HTMLElement>('input, button')?.focus();
  };
  close();
  trigger.setAttribute('aria-haspopup', 'dialog');
  trigger.addEventListener('click', () => (panel ? close() : open()));
  element.addEventListener(
    'focusout',
    ({ relatedTarget }) => element.contains(relatedTarget as Node | null) || close(),
  );
  element.addEventListener('keydown', (event) => {
    if (!panel || event.defaultPrevented) return;
    const controls = [...panel.querySelectorAll<HTMLElement>('input, button')];
    const step = Number(event.key === 'ArrowDown') - Number(event.key === 'ArrowUp');
    if (step !== 0)
      controls
        .at((controls.findIndex((control) => control === document.activeElement) + step) % controls.length)
        ?.focus();
    else if (event.key === 'Escape') {
      trigger.focus();
      close();
    } else return;
    event.preventDefault();
  });
  return element;
}
