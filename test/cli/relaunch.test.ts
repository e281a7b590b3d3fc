import { expect, test } from 'vitest';
import { betterNodeArgs } from '../../src/cli/relaunch';

const CHECK = { args: ['check', '.'], nodeArgs: [], cores: 2 };

test.each([
  [1, 1],
  [2, 1],
  [3, 2],
])('with %i cores, the helper threads number %i', (cores, threads) => {
  expect(betterNodeArgs({ ...CHECK, cores })).toContain(`--v8-pool-size=${threads}`);
});

test.each([
  ['with enough cores', { cores: 4 }],
  ['under a debugger', { nodeArgs: ['--inspect'] }],
  ['in the second process', { nodeArgs: betterNodeArgs(CHECK) }],
  ['for the language server', { args: ['lsp', '--stdio'] }],
  ['for the help', { args: ['--help'] }],
  ['with no command', { args: [] }],
])('no other process is started %s', (_, launch) => {
  expect(betterNodeArgs({ ...CHECK, ...launch })).toEqual([]);
});
