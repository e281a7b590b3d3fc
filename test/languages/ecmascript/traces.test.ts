import { expect, it } from 'vitest';
import { type Use, UseFinder } from '../../../src/languages/ecmascript/index/uses';

it.each<[Use, string, string]>([
  [{ name: 'Box', role: 'new' }, 'new di . Box ( )', 'new Bag(Box)'],
  [{ name: 'Box', role: 'extends' }, 'interface A extends B < { c : 1 } > , Box { }', 'class A extends B { c: Box }'],
  [{ name: 'Box', role: 'decorator' }, '@ di . Box ( ) class A { }', '@Bag(Box) class A {}'],
  [{ name: 'get', role: 'call', receiverPart: 'ox' }, 'box ! ?. get < A > ( B )', 'box.put(get(B))'],
  [{ name: 'to', receiver: 'bind' }, 'bind < A > ( B ) . to ( C )', 'bind = to'],
  [{ part: 'ox', member: 'get' }, 'boxes ! . get', 'boxes = get'],
  [{ name: 'Box', next: 'as' }, 'import { Box as Bag } from "a"', 'import { Box, A as B } from "a"'],
  [{ name: 'box', argumentOf: 'use' }, 'use ( a , box )', 'use(box.a)'],
])('finds %j whatever lies between the tokens, and passes over other code unread', (use, code, other) => {
  const finder = new UseFinder(use);
  for (const gap of [' ', '\n', ' /* ( */ ', ' // )\n'])
    expect(finder.occursIn(code.replaceAll(' ', gap), false)).toBe(true);
  expect(finder.mayOccurIn(other)).toBe(false);
});
