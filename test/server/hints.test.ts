import { afterAll, expect, test, vi } from 'vitest';
import { Folder } from '../../src/server/folder';
import { filesOf, NEST_SHOP, writeFiles } from '../fixtures/shops';
import { removeTemporaryFolders, temporaryFolder } from '../fixtures/temporary-folder';
import { applyEdits } from '../support/apply-edits';
import { inThisThread } from './in-this-thread';

afterAll(removeTemporaryFolders);

test('hints follow the faults, have a fix, outlast edits elsewhere and go with their entry', async () => {
  const files = filesOf(NEST_SHOP);
  const events: string[] = [];
  const hints = () => folder.analysis!.findings.filter(({ code }) => code === 'unused-binding');
  const note = (event: string) => () => void events.push(`${event} ${hints().map(({ key }) => key)}`.trim());
  const folder: Folder = new Folder(
    'file:///shop',
    'shop',
    () => inThisThread()(writeFiles(temporaryFolder(), files)),
    {
      onActivity: () => {},
      onAnalyzed: note('faults'),
      onFailed: note('failed'),
      wantsHints: () => true,
      onFindings: note('hints'),
    },
  );
  const nextEvents = async () => {
    await vi.waitUntil(() => events.length === 2, { timeout: 50_000 });
    return events.splice(0);
  };

  expect(await nextEvents()).toEqual(['faults', "hints 'AUDIT'"]);
  folder.edited(NEST_SHOP.checkout, `// A note\n${files[NEST_SHOP.checkout]}`);
  expect(await nextEvents()).toEqual(["faults 'AUDIT'", "hints 'AUDIT'"]);

  const [fix] = await folder.fixesFor(hints()[0]!);
  folder.edited(NEST_SHOP.module, applyEdits(files, fix!.edits)[NEST_SHOP.module]!);
  expect(await nextEvents()).toEqual(['faults', 'hints']);
  folder.dispose();
}, 60_000);
