import assert from 'node:assert/strict';
import { suite, suiteSetup, test } from 'mocha';
import { repositoryOf } from '../cli/repository';
import { filesOf, NEST_SHOP, positionOf } from '../fixtures/shops';
import { eventually, GraphDriver } from './graph-driver';
import { sharedWorkbench } from './support/shared-workbench';
import type { Workbench } from './support/workbench';

/** Each test goes on from where the one before it stopped. */
suite('The graph of changing code', () => {
  const rules = { forbid: [{ from: NEST_SHOP.refunds, to: NEST_SHOP.cardPayments }] };
  const files = { ...filesOf(NEST_SHOP), 'di-graph.json': JSON.stringify(rules) };
  const lastProvider = positionOf(filesOf(NEST_SHOP)[NEST_SHOP.module]!, 'Refunds,\n  ]').line + 1;
  let workbench: Workbench;
  let graph: GraphDriver;

  const typeAboveLastProvider = async (text: string): Promise<void> => {
    await workbench.openFile('shop.module.ts');
    await workbench.goTo(lastProvider, 5);
    await workbench.page.keyboard.insertText(text);
  };
  const marked = (change: string): Promise<string[]> =>
    graph.root.locator(`.sheet .card.${change} .title`).allTextContents();

  suiteSetup(async () => {
    workbench = await sharedWorkbench();
    graph = new GraphDriver(workbench.webview());
    await workbench.page.emulateMedia({ reducedMotion: 'reduce' });
    await workbench.openFolder(repositoryOf(files));
    await workbench.openFile('shop.module.ts');
    await workbench.runCommand('DI Graph: Show Graph');
    await graph.drawn();
  });

  test('draws a forbidden dependency with its sign', async () => {
    const line = graph.root.locator('.links .link', { has: graph.root.locator('.forbidden') });
    assert.match((await line.textContent()) ?? '', /^Refunds → CardPayments: .*forbidden/);
  });

  test('keeps its last picture while a line is half typed', async () => {
    const titles = await graph.titles();
    await workbench.page.locator('.tab', { hasText: 'shop.module.ts' }).click();
    await typeAboveLastProvider('{ provide: (');
    const notice = graph.root.getByText('The last picture, until shop.module.ts parses again');
    await notice.waitFor();
    assert.deepEqual(await graph.titles(), titles);
    await workbench.runCommand('File: Revert File');
    await notice.waitFor({ state: 'detached' });
  });

  test('says why it cannot compare with an unknown revision', async () => {
    await workbench.runCommand('DI Graph: Compare with…');
    await workbench.pick('Another revision…');
    await workbench.page.getByPlaceholder('HEAD~3').fill('no-such-tag');
    await workbench.page.keyboard.press('Enter');
    await workbench.page.locator('.notification-toast', { hasText: /cannot compare.*no-such-tag/ }).waitFor();
  });

  test('compares unsaved edits with HEAD, until that is stopped', async () => {
    const bar = graph.root.getByRole('region', { name: 'Comparison' });
    await workbench.runCommand('DI Graph: Compare with…');
    await workbench.pick('HEAD');
    await bar.getByText('no change here').waitFor();

    await workbench.page.locator('.tab', { hasText: 'shop.module.ts' }).click();
    await typeAboveLastProvider('Ledger, ');
    await eventually(async () => [await marked('added'), await marked('removed')], [['Ledger'], ['Ledger']]);
    assert.equal(await graph.root.locator('.links .link .mark:is(.added, .removed)').count(), 2);
    await graph.button('Only the changes').click();
    await graph.shows('Checkout', 'Ledger', 'Ledger');

    await graph.button('Stop comparing').click();
    await bar.waitFor({ state: 'hidden' });
    await eventually(async () => [await marked('added'), await graph.card('Ledger').count()], [[], 1]);
  });
});
