// Takes media/screenshots/editor.png in the real editor. Needs `npm run package` first.
import { Workbench } from './support/workbench';

async function main(): Promise<void> {
  const settings = { 'workbench.colorTheme': 'Default Dark Modern', 'editor.minimap.enabled': false };
  const workbench = await Workbench.start({ settings, viewport: { width: 1280, height: 800 } });
  const { page } = workbench;
  await workbench.openFolder('examples/spring');
  await workbench.openFile('Checkout.java');
  await workbench.runCommand('View: Focus Problems');
  await workbench.problems().filter({ hasText: 'missing-binding' }).waitFor();
  await page.locator('.pane-header').first().click();
  await page.locator('.pane-header', { hasText: 'DI Graph' }).click();
  for (const hasText of ['BookshopApplication', 'bookshop.orders', 'bookshop.pricing']) {
    await page.getByRole('treeitem').filter({ hasText }).first().locator('.monaco-tl-twistie').click();
  }
  await workbench.hover('catalogue', { inLine: 'MemoryCatalogue', expected: 'is provided by' });
  await page.screenshot({ path: 'media/screenshots/editor.png' });
  await workbench.stop();
}

void main();
