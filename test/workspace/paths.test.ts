import { expect, test } from 'vitest';
import { resolvePath } from '../../src/workspace/paths';

test.each([
  ['a/b', 'c', 'a/b/c'],
  ['a/b', './c', 'a/b/c'],
  ['a/b', './/c', 'a/b/c'],
  ['a/b', '.\\c\\d', 'a/b/c/d'],
  ['a/b', '../c/', 'a/c'],
  ['a/b', '.hidden/..c', 'a/b/.hidden/..c'],
  ['a/b', './', 'a/b'],
  ['a', '../../c', '../c'],
  ['', '.', ''],
  ['', './c', 'c'],
  ['a', '/c/./d', '/c/d'],
  ['a', 'C:\\c\\..\\d', 'C:/d'],
])('from "%s", "%s" leads to "%s"', (directory, path, resolved) => {
  expect(resolvePath(directory, path)).toBe(resolved);
});
