import { expect, test, vi } from 'vitest';
import { Folder } from '../../src/server/folder';
import { filesOf, NEST_SHOP } from '../fixtures/shops';
import { openFiles } from '../support/analyze';
import { applyEdits } from '../support/apply-edits';

test('hints follow the faults, have a fix, outlast edits elsewhere and go with their entry', async () => {
  const files = filesOf(NEST_SHOP);
  const events: string[] = [];
  const hints = () => folder.analysis!.findings.filter(({ code }) => code === 'unused-binding');
  const note = (event: string) => () => void events.push(`${event} ${hints().map(({ key }) => key)}`.trim());
  const folder: Folder = new Folder('file:///shop', 'shop', () => openFiles(files), {
    onActivity: async () => {},
    onAnalyzed: note('faults'),
    onFailed: note('failed'),
    wantsHints: () => true,
    onHints: note('hints'),
  });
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
