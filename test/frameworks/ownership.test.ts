import { expect, test } from 'vitest';
import { Ownership } from '../../src/frameworks/shared/ecmascript/ownership';
import type { Workspace } from '../../src/workspace/types';

const locked: Record<string, string[]> = {
  core: ['server'],
  logger: ['core', 'colors'],
  colors: ['tokens'],
  auth: ['core', 'sessions'],
  sessions: ['core', 'tokens'],
  sloppy: ['colors'],
};
const summarized: Record<string, string[]> = { mailer: ['core', 'smtp'], logger: ['core', 'smtp'] };
const workspace = { dependenciesOfLibrary: (_: string, library: string) => locked[library] } as unknown as Workspace;

test.each([
  ['absent', 'absent', true],
  ['logger', 'colors', true],
  ['auth', 'tokens', true],
  ['logger', 'tokens', false],
  ['logger', 'server', false],
  ['logger', 'smtp', false],
  ['mailer', 'smtp', true],
  ['mailer', 'tokens', false],
  ['sloppy', 'colors', true],
  ['sloppy', 'tokens', undefined],
  ['absent', 'tokens', undefined],
])('whether %s may provide the keys of %s is %s', (library, owner, answer) => {
  const ownership = new Ownership(workspace, 'main.ts', { core: ['core'], dependenciesOf: (one) => summarized[one] });
  expect(ownership.mayProvide(library, owner)).toBe(answer);
});
