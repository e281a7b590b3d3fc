import { expect, test } from 'vitest';
import { parseTemplate } from '../../src/languages/markup/html';

test('a control inside a button stays inside it', () => {
  const [button, ...others] = parseTemplate('<button menu><input><x-item /></button><select-box />').children;
  expect([button!.name, button!.children.map(({ name }) => name), others.map(({ name }) => name)]).toEqual([
    'button',
    ['input', 'x-item'],
    ['select-box'],
  ]);
});
