// Takes editor.png, graph.png and comparison.png of docs/images in the real editor. Needs `npm run package` first.
import fs from 'node:fs';
import path from 'node:path';
import { repositoryOf } from '../cli/repository';
import { exampleFiles } from '../support/examples';
import { GraphDriver } from './graph-driver';
import { Workbench } from './support/workbench';

async function photographEditor(workbench: Workbench): Promise<void> {
  const { page } = workbench;
  await workbench.openFolder('examples/spring');
  await workbench.openFile('Checkout.java');
  await workbench.runCommand('View: Focus Problems');
  await workbench.problems().filter({ hasText: 'missing-binding' }).waitFor();
  await page.locator('.pane-header').first().click();
  const header = page.locator('.pane-header', { hasText: 'DI Graph' });
  await header.click();
  for (const hasText of ['BookshopApplication', 'bookshop.orders', 'bookshop.pricing']) {
    await page
      .locator('.pane', { has: header })
      .getByRole('treeitem')
      .filter({ hasText })
      .first()
      .locator('.monaco-tl-twistie')
      .click();
  }
  await workbench.hover('catalogue', { inLine: 'MemoryCatalogue', expected: 'is provided by' });
  await page.screenshot({ path: 'docs/images/editor.png' });
}

async function photographGraph(workbench: Workbench): Promise<void> {
  const graph = new GraphDriver(workbench.webview());
  await workbench.page.setViewportSize({ width: 1400, height: 640 });
  await workbench.openFolder('examples/guice');
  await workbench.runCommand('View: Close Primary Side Bar');
  await workbench.runCommand('DI Graph: Show Graph');
  await graph.drawn();
  await graph.search('LoanDesk');
  await graph.details.waitFor();
  await workbench.page.locator('.part.editor').screenshot({ path: 'docs/images/graph.png' });
}

async function photographComparison(workbench: Workbench): Promise<void> {
  const graph = new GraphDriver(workbench.webview());
  const folder = repositoryOf(exampleFiles('inversify'));
  const modules = path.join(folder, 'src/modules.ts');
  const edited = fs
    .readFileSync(modules, 'utf8')
    .replace('bind(TYPES.Sensor).to(LeafProbe)', 'bind(TYPES.Valve).to(DripValve)')
    .replace('.inSingletonScope()', '.inRequestScope()');
  fs.writeFileSync(modules, edited);
  await workbench.page.setViewportSize({ width: 1100, height: 560 });
  await workbench.openFolder(folder);
  await workbench.runCommand('View: Close Primary Side Bar');
  await workbench.runCommand('DI Graph: Compare with…');
  await workbench.pick('HEAD');
  await graph.root.locator('.viewport[aria-busy=false] .card.added').waitFor();
  await workbench.page.mouse.move(0, 0);
  await workbench.page.locator('.part.editor').screenshot({ path: 'docs/images/comparison.png' });
}

async function main(): Promise<void> {
  const settings = { 'workbench.colorTheme': 'Default Dark Modern', 'editor.minimap.enabled': false };
  const workbench = await Workbench.start({ settings, viewport: { width: 1280, height: 800 } });
  await workbench.page.emulateMedia({ reducedMotion: 'reduce' });
  await photographEditor(workbench);
  await photographGraph(workbench);
  await photographComparison(workbench);
  await workbench.stop();
}

void main();
