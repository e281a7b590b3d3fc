import type { ParseError } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { parseLeniently } from '../../src/workspace/json';

test.each([
  ['plain JSON', '{ "a": [1] }', 0],
  ['comments and trailing commas', '{ /* why */ "a": [1,], }', 0],
  ['a text that is cut off', '{ "a": [1]', 1],
])('reads %s', (_, text, errorCount) => {
  const errors: ParseError[] = [];
  expect(parseLeniently(text, errors)).toEqual({ a: [1] });
  expect(errors).toHaveLength(errorCount);
});
