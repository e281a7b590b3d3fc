import { expect, it, vi } from 'vitest';
import { KEPT_GENERATIONS, type TextFile, TextIndex } from '../../src/languages/text-index';
import { pick, seededRandom } from '../support/random';

const indexOf = (files: Record<string, string>, previous?: TextIndex<TextFile>) =>
  new TextIndex(
    { text: (path) => files[path], revision: 0, changedSince: () => undefined },
    Object.keys(files).sort(),
    (path, text) => ({ path, text }),
    previous,
  );

it('finds what a fresh index finds, however long ago a search was last made', () => {
  const random = seededRandom('text index');
  const files: Record<string, string> = {};
  let index = indexOf(files);
  for (let step = 0; step < 2000; step++) {
    const path = pick([...'abcdefgh'], random);
    if (random() < 0.2) Reflect.deleteProperty(files, path);
    else files[path] = pick(['bind', 'bind Store', 'Store', 'bind Mailer', ''], random);
    index = indexOf(files, index);
    for (const searches of [[/bind/], [/bind/, 'Store'], ['Store', 'bind'], ['/bind/']]) {
      if (random() < 1 / KEPT_GENERATIONS)
        expect(index.mentioning(...searches)).toEqual(indexOf(files).mentioning(...searches));
    }
  }
});

it.each([
  [KEPT_GENERATIONS, ['bind Mailer']],
  [KEPT_GENERATIONS + 1, ['bind Store', 'bind Mailer']],
])('after %i edits, searches again only %j', (edits, expected) => {
  const search = /bind/;
  let index = indexOf({ a: 'bind Store', b: '' });
  index.mentioning(search);
  for (let count = 0; count < edits; count++) index = indexOf({ a: 'bind Store', b: 'bind Mailer' }, index);
  const test = vi.spyOn(search, 'test');
  index.mentioning(search);
  expect(test.mock.calls.flat()).toEqual(expected);
});

it('runs a search that several start with only once on a changed file', () => {
  const search = /bind/;
  const ask = (index: TextIndex<TextFile>) => ['Store', 'Mailer'].map((name) => index.mentioning(search, name).length);
  const first = indexOf({ a: 'bind Store' });
  expect(ask(first)).toEqual([1, 0]);
  const test = vi.spyOn(search, 'test');
  expect(ask(indexOf({ a: 'bind Mailer' }, first))).toEqual([0, 1]);
  expect(test).toHaveBeenCalledOnce();
});
