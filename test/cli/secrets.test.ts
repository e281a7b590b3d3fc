// The HTML export needs the bundles in dist, which `npm test` builds first.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { removeTemporaryFolders } from '../fixtures/temporary-folder';
import { parseCase } from '../support/case-file';
import { diGraph, folderOf } from './di-graph';

afterAll(removeTemporaryFolders);

const { files } = parseCase('secrets', fs.readFileSync('test/fixtures/secrets.txtar', 'utf8'));
const leaksIn = (text: string) => text.match(/.{0,60}(SECRET-\w+|(?<![\w.])90210\b)/g) ?? [];

test.each([
  'graph --format json',
  'graph --format dot',
  'graph --format mermaid',
  'graph --format svg',
  'graph --format html',
  'check --format json --unknown',
  'check --format sarif',
])('`%s` prints no value', async (command) => {
  const { stdout } = await diGraph([...command.split(' '), folderOf(files)]);
  expect(stdout).toMatch(/ABSENT/);
  expect(leaksIn(stdout)).toEqual([]);
});

test('neither a baseline nor SARIF depends on a value, so none can be guessed from a hash', async () => {
  const changed = Object.entries(files).map(([file, text]) => [
    file,
    text.replaceAll('SECRET', 'HIDDEN').replaceAll('90210', '12345'),
  ]);
  const written = [];
  for (const folder of [folderOf(files), folderOf(Object.fromEntries(changed))]) {
    const file = path.join(folder, 'baseline.json');
    const sarif = (await diGraph(['check', folder, '--format', 'sarif'])).stdout;
    expect(await diGraph(['check', folder, '--write-baseline', file])).toMatchObject({ exitCode: 0 });
    written.push({ sarif, baseline: fs.readFileSync(file, 'utf8') });
  }
  expect(written[0]!.baseline).toMatch(/Main\.java.*main\.ts.*beans\.xml/s);
  expect(written[0]).toEqual(written[1]);
});
