import { expect, test } from 'vitest';
import { workspaceOf } from './support';

const manifest = (range = '^6.0.1') =>
  JSON.stringify({ name: 'app', dependencies: { inversify: range, '@shop/log': '^1.0.0' } });
const LOG = { dependencies: { pino: '^9' }, peerDependencies: { inversify: '*' } };

const LOCKS = {
  npm: [
    'package-lock.json',
    JSON.stringify({
      packages: {
        'node_modules/inversify': { version: '5.0.0' },
        'app/node_modules/inversify': { version: '6.2.2' },
        'node_modules/@shop/log': { version: '1.0.0', ...LOG },
      },
    }),
  ],
  pnpm9: [
    'pnpm-lock.yaml',
    `lockfileVersion: '9.0'

importers:

  .: {}

  app:
    dependencies:
      inversify:
        specifier: ^6.0.1
        version: 6.2.2(reflect-metadata@0.2.2)

packages:

  '@shop/log@1.0.0':
    peerDependencies:
      inversify: '*'

  '@shop/logger@1.0.0':
    peerDependencies:
      other: '*'

snapshots:

  '@shop/log@1.0.0(inversify@6.2.2)':
    dependencies:
      pino: 9.0.0
`,
  ],
  pnpm5: [
    'pnpm-lock.yaml',
    `importers:
  app:
    dependencies:
      inversify: 6.2.2_abc
packages:
  /@shop/log/1.0.0:
    peerDependencies:
      inversify: '*'
    dependencies:
      pino: 9.0.0
`,
  ],
  yarn: [
    'yarn.lock',
    `__metadata:
  version: 8

"@shop/log@npm:^1.0.0":
  version: 1.0.0
  dependencies:
    pino: "npm:^9"
  peerDependencies:
    inversify: "*"

"inversify@npm:^5.0.0":
  version: 5.0.0

"inversify@npm:^6.0.0, inversify@npm:^6.0.1":
  version: 6.2.2
`,
  ],
  bun: [
    'bun.lock',
    `{ "packages": { "inversify": ["inversify@6.2.2", "", {}], "@shop/log": ["@shop/log@1.0.0", "", ${JSON.stringify(LOG)}], } }`,
  ],
} as const;

test.each(
  Object.entries(LOCKS).flatMap(([kind, [name, text]]) => [
    [kind, name, text],
    [`${kind} with CRLF`, name, text.replaceAll('\n', '\r\n')],
  ]),
)('reads versions and dependencies from the lock file of %s', (_, name, text) => {
  const workspace = workspaceOf({ [name]: text, 'app/package.json': manifest() });
  expect(workspace.versionOf('app/main.ts', 'inversify')).toBe('6.2.2');
  expect(workspace.dependenciesOfLibrary('app/main.ts', '@shop/log')?.toSorted()).toEqual(['inversify', 'pino']);
  expect(workspace.dependenciesOfLibrary('app/main.ts', 'absent')).toBeUndefined();
});

test("Yarn 1's lock file gives versions, but no dependencies, since it leaves out peers", () => {
  const lock =
    '# yarn lockfile v1\n\ninversify@^6.0.0, inversify@^6.0.1:\n  version "6.2.2"\n  dependencies:\n    a "1"\n';
  const workspace = workspaceOf({ 'yarn.lock': lock, 'package.json': manifest() });
  expect([
    workspace.versionOf('main.ts', 'inversify'),
    workspace.dependenciesOfLibrary('main.ts', 'inversify'),
  ]).toEqual(['6.2.2', undefined]);
});

test('a lock file that the range has outgrown does not count, and what is installed wins', () => {
  const files = { 'package-lock.json': LOCKS.npm[1], 'app/package.json': manifest('^7.1.0') };
  expect(workspaceOf(files).versionOf('app/main.ts', 'inversify')).toBe('7.1.0');
  const installed = workspaceOf({
    ...files,
    'node_modules/@shop/log/package.json': '{ "dependencies": { "winston": "3" } }',
  });
  expect(installed.dependenciesOfLibrary('app/main.ts', '@shop/log')).toEqual(['winston']);
});
