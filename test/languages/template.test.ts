import { expect, test } from 'vitest';
import { parseTemplate, type TemplateNode } from '../../src/languages/markup/html';

const outline = ({ name, children }: TemplateNode): string =>
  children.length > 0 ? `${name}(${children.map(outline).join(' ')})` : name;

test.each([
  ['<button menu><input><x-item /></button><select-box />', '(button(input x-item) select-box)'],
  ['<x-a /* 1 > 0 */ b // c > d\n e><x-b /></x-a>', '(x-a(x-b))'],
  ['@if (f(g(h(i(")")))) < 2) { <x-a /> } @else   if (b) { <x-b /> }', '(if(x-a) else if(x-b))'],
  ['@switch (a) { @case (1) @case (2) { <x-a /> } @default never; }', '(switch(case case(x-a) default never))'],
  ['@if (a) { {n, plural, =0 {<b>none</b>} other {many}} <x-a /> }', '(if(x-a))'],
  ['@let text = "a; }"; @boundary { <x-a /> } @error { <x-b /> }', '(boundary(x-a) error(x-b))'],
  ['<svg><g><svg:circle /></g></svg><appItem></appItem>', '(svg(g(circle)) appItem)'],
])('parses %s', (text, expected) => {
  const { root, error } = parseTemplate(text);
  expect([outline(root), error]).toEqual([expected, undefined]);
});

test('keeps the code of interpolations, @let and ICU messages', () => {
  const { root } = parseTemplate('{{ a | b }} @let c = d(); {n, plural, other {<b>{{ e }}</b>}}');
  expect(root.expressions).toEqual(['{{ a | b }}', '@let c = d()', 'n', '{{ e }}']);
});

test.each([
  ['mail@if.example }', 16, 17],
  ['info@content.example', 21, 22],
])('%s is text in Angular %i and no longer in %i', (text, before, after) => {
  expect(parseTemplate(text, before).error).toBeUndefined();
  expect(parseTemplate(text, after).error?.message).toContain('Incomplete block');
});

test('counts offsets in the text as it is saved', () => {
  const text = '<p>\r\n\r\n<x-a b="c"></x-a></p>';
  const { start, end } = parseTemplate(text).root.children[0]!.children[0]!;
  expect(text.slice(start, end)).toBe('<x-a b="c">');
});
