import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { writeFiles } from '../fixtures/shops';
import { removeTemporaryFolders, temporaryFolder } from '../fixtures/temporary-folder';
import { analyzed, inThisThread } from './in-this-thread';

afterAll(removeTemporaryFolders);

test('a root depends on the files of its neighbours only as far as it has looked at them', async () => {
  const home = writeFiles(temporaryFolder(), {
    'app/main.ts':
      "import { Module } from '@nestjs/common';\nimport { Clock } from '../shared/clock';\n@Module({ providers: [Clock] }) export class App {}",
    'shared/clock.ts': 'export class Clock {}',
    'other/src/main.ts': '',
  });
  const analyzer = inThisThread()(path.join(home, 'app'));
  await analyzed(analyzer);
  expect(
    ['new.ts', '../shared/clock.ts', '../shared', '../other/src/main.ts'].map((file) => analyzer.dependsOn(file)),
  ).toEqual([true, true, true, false]);
  analyzer.dispose();
});
