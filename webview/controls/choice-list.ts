import { withCommas } from '../../src/model/numbers';
import { type Child, h, setAttributes } from '../dom';

export interface Choice {
  readonly lead?: Child;
  readonly title: string;
  readonly detail: string;
  readonly trail?: Child;
  choose(): void;
}

export interface ChoiceList {
  readonly input: HTMLInputElement;
  readonly list: HTMLElement;
  refresh(): void;
}

const MOST_ROWS = 60;

/** A text box that narrows a list. `find` gives undefined where there is nothing to say yet. */
export function choiceList<T>(
  id: string,
  label: string,
  find: (query: string) => readonly T[] | undefined,
  describe: (found: T) => Choice,
): ChoiceList {
  const input = h('input', {
    type: 'text',
    placeholder: label,
    spellcheck: false,
    autocomplete: 'off',
    role: 'combobox',
    'aria-label': label,
    'aria-controls': id,
    'aria-autocomplete': 'list',
    'aria-expanded': false,
  });
  const list = h('div', { id, class: 'choices', role: 'listbox', 'aria-label': label, tabindex: -1, hidden: '' });
  let rows: HTMLElement[] = [];
  let active = 0;

  const activate = (index: number): void => {
    active = (index + rows.length) % Math.max(1, rows.length);
    rows.forEach((row, position) => row.setAttribute('aria-selected', String(position === active)));
    setAttributes(input, { 'aria-activedescendant': rows[active]?.id });
    rows[active]?.scrollIntoView({ block: 'nearest' });
  };
  const rowOf = ({ lead, title, detail, trail, choose }: Choice, index: number): HTMLElement => {
    const text = h(
      'span',
      { class: 'text' },
      h('span', { class: 'name' }, title),
      h('span', { class: 'muted' }, detail),
    );
    const row = h('div', { id: `${id}-${index}`, class: 'choice', role: 'option' }, lead, text, trail);
    row.addEventListener('click', choose);
    return row;
  };
  const refresh = (): void => {
    const found = find(input.value);
    const rest = (found?.length ?? 0) - MOST_ROWS;
    const remark =
      rest > 0 ? `${withCommas(rest)} more: type to narrow the list` : found?.length === 0 && 'Nothing matches';
    rows = found?.slice(0, MOST_ROWS).map(describe).map(rowOf) ?? [];
    list.replaceChildren(...rows, ...(remark ? [h('div', { class: 'remark muted', role: 'status' }, remark)] : []));
    list.hidden = !found;
    input.setAttribute('aria-expanded', String(Boolean(found)));
    activate(0);
  };

  input.addEventListener('input', refresh);
  input.addEventListener('keydown', (event) => {
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') activate(active + (event.key === 'ArrowDown' ? 1 : -1));
    else if (event.key === 'Enter') rows[active]?.click();
    else return;
    event.preventDefault();
  });
  list.addEventListener('mousedown', (event) => event.preventDefault());
  return { input, list, refresh };
}
