import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { suite, suiteSetup, test } from 'mocha';
import { filesOf, GUICE_SHOP, NEST_SHOP, positionOf, type Shop, writeFiles } from '../fixtures/shops';
import { temporaryFolder } from '../fixtures/temporary-folder';
import { sharedWorkbench } from './support/shared-workbench';
import type { Workbench } from './support/workbench';

let workbench: Workbench;

const fault = () => workbench.problems().filter({ hasText: 'missing-binding' }).filter({ hasText: 'Ledger' });
const activeTab = (file: string) => workbench.page.locator('.tab.active', { hasText: path.basename(file) });

/** Each test goes on from where the one before it stopped. */
function everydayUse(shop: Shop): void {
  const files = filesOf(shop);

  suiteSetup(async () => {
    workbench = await sharedWorkbench();
    await workbench.openFolder(writeFiles(path.join(temporaryFolder(), shop.name), files));
  });

  test('the fault is in the Problems panel before any file is opened, and a click goes there', async () => {
    await workbench.runCommand('View: Focus Problems');
    await fault().click({ position: { x: 80, y: 10 } });
    await activeTab(shop.checkout).waitFor();
    await workbench.page.locator('.monaco-editor .squiggly-error').waitFor();
    await workbench.page.locator('.statusbar-item', { hasText: 'DI 1 error' }).waitFor();
  });

  test("the fault's code opens its page, rendered", async () => {
    await fault().getByText('missing-binding').click();
    await workbench.webview().getByRole('heading', { name: 'missing-binding' }).waitFor();
    await workbench.runCommand('View: Close All Editors');
    await workbench.openFile(path.basename(shop.checkout));
  });

  test('an inlay hint and the hover name the provider, and its link opens the class', async () => {
    await workbench.page.locator('.view-line', { hasText: /→\sCardPayments/ }).waitFor();
    const hover = await workbench.hover('payments', { inLine: shop.served, expected: 'is provided by' });
    await hover.getByRole('link', { name: 'CardPayments' }).first().click();
    await activeTab(shop.cardPayments).waitFor();
  });

  test('the CodeLens of a binding shows its consumers', async () => {
    await workbench.openFile(path.basename(shop.module));
    await workbench.page
      .locator('.codelens-decoration a', { hasText: /2\sconsumers/ })
      .first()
      .click();
    await workbench.page.locator('.peekview-widget .ref-tree', { hasText: path.basename(shop.refunds) }).waitFor();
    await workbench.page.keyboard.press('Escape');
  });

  test('typing the fix clears the fault, unsaved', async () => {
    await workbench.goTo(positionOf(files[shop.module]!, shop.binding).line + 1);
    await fault().waitFor();
    await workbench.page.keyboard.press('End');
    await workbench.page.keyboard.press('Enter');
    await workbench.page.keyboard.type(shop.fix);
    await workbench.page.locator('.statusbar-item', { hasText: 'DI 100% resolved' }).waitFor();
    await fault().waitFor({ state: 'detached' });
    assert.equal(fs.readFileSync(path.join(workbench.folder, shop.module), 'utf8'), files[shop.module]);
  });
}

suite('The installed extension in Java', () => everydayUse(GUICE_SHOP));

suite('The installed extension in TypeScript', () => {
  everydayUse(NEST_SHOP);

  test('the folder is untrusted', () =>
    workbench.page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor());

  test('the tree leads from a container to a binding, its source and its place in the graph', async () => {
    await workbench.openFile('main.ts');
    const header = workbench.page.locator('.pane-header', { hasText: 'DI Graph' });
    const row = (level: number, hasText: string) =>
      workbench.page.locator('.pane', { has: header }).locator(`[aria-level="${level}"]`, { hasText });
    await header.click();
    for (const level of [1, 2]) await row(level, 'ShopModule').locator('.monaco-tl-twistie').click();
    await workbench.openFile('refunds.ts');
    const binding = row(3, '→ CardPayments');
    await binding.click();
    await activeTab(NEST_SHOP.module).waitFor();
    await binding.getByRole('button', { name: 'Show in Graph' }).click();
    await workbench.webview().getByText('CardPayments').first().waitFor();
  });

  test('after a crash the server says so, and comes back with the unsaved edits', async () => {
    await workbench.runCommand('DI Graph: Show Output');
    const line = await workbench.page.locator('.output-view .view-line', { hasText: /runs\sin\sprocess/ }).innerText();
    process.kill(Number(/process\s(\d+)/.exec(line)![1]), 'SIGKILL');
    await workbench.page.locator('.notification-toast', { hasText: 'has been restarted' }).waitFor();
    await workbench.page.locator('.statusbar-item', { hasText: 'DI 100% resolved' }).waitFor();
  });

  test('the walkthrough shows its pages', async () => {
    await workbench.runCommand('View: Close All Editors in Group');
    await workbench.runCommand('Welcome: Open Walkthrough');
    await workbench.page
      .locator('.quick-input-list .monaco-list-row', { hasText: 'Get started with DI Graph' })
      .click();
    await workbench.page.locator('.getting-started-step', { hasText: 'Find faults in the wiring' }).waitFor();
    await workbench.webview().getByText('Faults, as you type').waitFor();
  });
});
