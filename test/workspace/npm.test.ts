import { describe, expect, it } from 'vitest';
import { noticesOf, seenFrom, workspaceOf } from './support';

const json = JSON.stringify;

describe('npm packages', () => {
  const workspace = workspaceOf({
    'package.json': json({
      name: 'root',
      workspaces: ['packages/*'],
      devDependencies: { inversify: '^6.0.1', tsyringe: '~4.8' },
    }),
    'node_modules/inversify/package.json': json({ version: '6.2.2' }),
    'examples/copy/package.json': json({ name: '@x/core' }),
    'packages/app/package.json': json({ name: '@x/app', dependencies: { '@x/data': 'workspace:*' } }),
    'packages/data/package.json': json({ name: '@x/data', peerDependencies: { '@x/core': '*' } }),
    'packages/core/package.json': json({ name: '@x/core' }),
    'packages/core/src/esm/package.json': json({ type: 'module' }),
  });

  it('sees the packages that it depends on', () => {
    expect(seenFrom(workspace, 'packages/app/src/a.ts')).toEqual(['packages/app', 'packages/data', 'packages/core']);
    expect(seenFrom(workspace, 'packages/core/src/esm/a.ts')).toEqual(['packages/core']);
  });

  it.each(['src/a.spec.ts', 'src/a.e2e-spec.ts', 'test/a.ts', 'src/__mocks__/a.ts'])('takes %s for a test', (file) => {
    expect(seenFrom(workspace, `packages/core/${file}`)).toEqual(['packages/core:test', 'packages/core']);
  });

  it('gives a name to the member of the workspace', () => {
    expect([workspace.npmPackage('@x/core')?.directory, workspace.npmPackage('inversify')]).toEqual([
      'packages/core',
      undefined,
    ]);
  });

  it('prefers the installed version to the declared one', () => {
    const versions = ['inversify', 'tsyringe', 'absent'].map((library) =>
      workspace.versionOf('packages/app/src/a.ts', library),
    );
    expect(versions).toEqual(['6.2.2', '4.8.0', undefined]);
  });

  it('reads the pnpm monorepo above the root, with its catalog', () => {
    const inner = workspaceOf({
      '../../pnpm-workspace.yaml': 'packages:\n  - libs/**\ncatalog:\n  "@nestjs/core": ^10.4.1',
      '../../libs/dal/package.json': json({ name: '@x/dal' }),
      'package.json': json({ name: 'api', dependencies: { '@nestjs/core': 'catalog:' } }),
    });
    expect([inner.npmPackage('@x/dal')?.directory, inner.versionOf('a.ts', '@nestjs/core')]).toEqual([
      '../../libs/dal',
      '10.4.1',
    ]);
  });

  it('shows every package to files with no manifest, or a broken one', () => {
    const broken = workspaceOf({
      'a/package.json': '{ "name": "a",\n"dependencies": ',
      'b/package.json': json({ name: 'b' }),
    });
    expect([seenFrom(broken, 'a/a.ts'), seenFrom(broken, 'loose.ts')]).toEqual([
      ['a', 'b'],
      ['', 'a', 'b'],
    ]);
    expect(noticesOf(broken)).toEqual([expect.stringMatching(/^a\/package.json:2 .*value expected/)]);
  });
});
