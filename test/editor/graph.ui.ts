import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { setup, suite, suiteSetup, test } from 'mocha';
import { eventually, GraphDriver } from './graph-driver';
import { sharedWorkbench } from './support/shared-workbench';
import type { Workbench } from './support/workbench';

const SHOP = ['Checkout', 'Database', 'FraudCheck', 'OrderStore', 'Reflector', 'Stock', 'Supplier', 'Till'];

suite('The graph in the editor', () => {
  let workbench: Workbench;
  let graph: GraphDriver;

  const openGraphOf = async (folder: string): Promise<void> => {
    await workbench.openFolder(folder);
    await workbench.runCommand('DI Graph: Show Graph');
  };
  const cursorLine = (file: string): Promise<string | null> =>
    workbench.page.locator(`.monaco-editor[data-uri$="/${file}"] .active-line-number`).textContent();

  suiteSetup(async () => {
    workbench = await sharedWorkbench();
    graph = new GraphDriver(workbench.webview());
    await workbench.page.emulateMedia({ reducedMotion: 'reduce' });
  });

  suite('of a NestJS application', () => {
    suiteSetup(() => openGraphOf('test/editor/graph-workspace'));
    setup(async () => {
      await graph.drawn();
      await graph.viewport.press('Escape');
      await graph.viewport.press('Escape');
      await graph.shows(...SHOP);
      await graph.viewport.press('0');
    });

    test('opens whole and legible, with modules as boxes and faults marked', async () => {
      assert.deepEqual((await graph.root.locator('.header text').allTextContents()).sort(), [
        'ShopModule',
        'StorageModule',
      ]);
      assert.deepEqual((await graph.root.locator('.card.error .title').allTextContents()).sort(), [
        'FraudCheck',
        'Stock',
        'Supplier',
      ]);
      assert.deepEqual(await graph.flaws(), []);
    });

    test('opens the source of a node, of a link in its details, and of a line', async () => {
      await graph.card('OrderStore').click();
      await eventually(() => cursorLine('storage.ts'), '8');
      assert.match(
        await graph.details.innerText(),
        /Module\s+StorageModule[^]*Needs \(2\)[^]*Needed by \(1\)\s+Checkout/i,
      );
      await graph.details.getByRole('button', { name: 'shop.ts:10' }).click();
      await eventually(() => cursorLine('shop.ts'), '10');
      await graph.viewport.press('Escape');
      await graph.viewport.press('0');
      await graph.root.locator('.links .link', { hasText: 'Till → Checkout' }).locator('.head').click({ force: true });
      await eventually(() => cursorLine('shop.ts'), '17');
    });

    test('closes and opens a module in place, and all at once', async () => {
      await graph.root.locator('.header', { hasText: 'StorageModule' }).click();
      await eventually(() => graph.card('OrderStore').count(), 0);
      await graph.card('StorageModule').click();
      await graph.shows(...SHOP);
      await graph.button('Collapse all').click();
      await graph.card('ShopModule').waitFor();
      await graph.button('Expand all').click();
      await graph.shows(...SHOP);
    });

    test('searches, focuses by depth and direction, and goes back and forward', async () => {
      await graph.search('checko');
      await graph.button('Neighbours').click();
      await graph.shows('Till', 'Checkout', 'OrderStore', 'FraudCheck');
      await graph.root.getByLabel('Direction').selectOption('What it needs');
      await graph.root.getByLabel('Depth').selectOption('Depth 2');
      await graph.shows('Checkout', 'OrderStore', 'FraudCheck', 'Database', 'Reflector');
      await graph.button('Back').click();
      await graph.shows('Checkout', 'OrderStore', 'FraudCheck');
      await graph.button('Forward').click();
      await graph.shows('Checkout', 'OrderStore', 'FraudCheck', 'Database', 'Reflector');
    });

    test('shows the path to a node, and what breaks without it', async () => {
      await graph.search('Database');
      await graph.button('Path').click();
      await eventually(() => graph.root.locator('.links .route').count(), 3);
      await graph.search('OrderStore');
      await graph.button('Impact').click();
      await graph.shows('Till', 'Checkout', 'OrderStore');
    });

    test("shows a chosen fault's loop or path", async () => {
      const toggle = graph.root.getByRole('button', { name: /^Faults: 2 errors/ });
      const faults = graph.root.getByRole('region', { name: 'Faults' });
      await toggle.click();
      await faults.locator('.fault', { hasText: 'dependency-cycle' }).getByRole('button').first().click();
      await graph.shows('Stock', 'Supplier');
      await faults.locator('.fault', { hasText: 'missing-binding' }).getByRole('button').first().click();
      await graph.shows('Till', 'Checkout', 'FraudCheck');
      await toggle.click();
    });

    test('filters, and explains itself in a legend', async () => {
      await graph.setFilter('Library bindings', false);
      await graph.shows(...SHOP.filter((title) => title !== 'Reflector'));
      await graph.setFilter('Library bindings', true);
      await graph.setFilter('Faults only', true);
      await graph.shows('Checkout', 'FraudCheck', 'Stock', 'Supplier');
      await graph.setFilter('Faults only', false);
      await graph.button('Legend').click();
      await graph.root.getByRole('region', { name: 'Legend' }).getByText('provider method').waitFor();
      await graph.button('Close legend').click();
    });

    test('zooms, pans by dragging and by the minimap, and fits', async () => {
      const minimap = graph.root.locator('.minimap');
      const fitted = await graph.scale();
      for (let step = 0; step < 4; step++) await graph.button('Zoom in').click();
      await minimap.waitFor();
      const zoomed = await graph.position();
      await minimap.click({ position: { x: 5, y: 5 } });
      const moved = await graph.position();
      await graph.viewport.dragTo(graph.viewport, {
        sourcePosition: { x: 20, y: 20 },
        targetPosition: { x: 120, y: 90 },
      });
      assert.equal(new Set([zoomed, moved, await graph.position()]).size, 3);
      await graph.button('Fit').click();
      await eventually(() => graph.scale(), fitted);
      await minimap.waitFor({ state: 'hidden' });
    });

    test('works by keyboard alone, and names the selection for a screen reader', async () => {
      const { keyboard } = workbench.page;
      await keyboard.press('/');
      await keyboard.type('Till');
      await keyboard.press('Enter');
      await keyboard.press('n');
      await graph.shows('Till', 'Checkout');
      await keyboard.press('ArrowRight');
      await graph.root.getByRole('option', { name: 'Checkout, class', selected: true }).waitFor();
      assert.equal(
        await graph.viewport.getAttribute('aria-activedescendant'),
        await graph.card('Checkout').getAttribute('id'),
      );
      await keyboard.press('Enter');
      await eventually(() => cursorLine('shop.ts'), '8');
    });

    test('picks another container', async () => {
      await graph.root.getByTitle('Choose a container').click();
      await graph.root.getByRole('option', { name: /^BackupModule/ }).click();
      await graph.shows('Archiver');
      await graph.button('Back').click();
      await graph.shows(...SHOP);
    });

    test('opens on the class at the cursor', async () => {
      await workbench.openFile('storage.ts');
      await workbench.goTo(12);
      await workbench.runCommand('DI Graph: Show in Graph');
      await graph.shows('Checkout', 'OrderStore', 'Database', 'Reflector');
      assert.deepEqual(await graph.selected(), ['OrderStore']);
    });

    test('says so if no container holds the code at the cursor', async () => {
      await workbench.openFile('tsconfig.json');
      await workbench.runCommand('DI Graph: Show in Graph');
      await workbench.page.locator('.notification-toast', { hasText: 'No container holds the code' }).waitFor();
      await workbench.runCommand('Notifications: Clear All Notifications');
    });

    test('finds a class that only another container has', async () => {
      await graph.root.getByRole('combobox', { name: 'Search' }).fill('Archiv');
      await graph.root.getByRole('option', { name: /^Archiver in BackupModule/ }).click();
      await graph.shows('Archiver');
      await graph.button('Back').click();
    });

    test("opens from a hover's link", async () => {
      await workbench.openFile('shop.ts');
      const hover = await workbench.hover('Till', { inLine: 'class Till', expected: 'Show in Graph' });
      await hover.getByRole('link', { name: 'Show in Graph' }).click();
      await graph.shows('Till', 'Checkout');
    });

    test('saves the view in each format', async () => {
      const formats = [
        ['SVG image', 'svg', /^<svg[^]*>Checkout</],
        ['PNG image', 'png', /^.PNG/],
        ['Graphviz DOT', 'dot', /^digraph[^]*"Checkout"/],
        ['Mermaid', 'mmd', /^flowchart[^]*"Checkout"/],
        ['JSON', 'json', /"name": "Checkout"/],
        ['Interactive HTML page', 'html', /"Checkout"/],
      ] as const;
      for (const [label, extension, content] of formats) {
        await graph.button('Export this view').click();
        await graph.button(label).click();
        const dialog = workbench.page.locator('.quick-input-widget');
        const file = path.join(workbench.folder, `ShopModule.${extension}`);
        await eventually(() => dialog.locator('input[type=text]').inputValue(), file);
        await dialog.getByRole('button', { name: 'OK' }).click();
        await eventually(() => content.test(fs.readFileSync(file, 'latin1')), true);
      }
      // The page frames the picture in its own window.
      const page = fs.readFileSync(path.join(workbench.folder, 'ShopModule.html'), 'utf8');
      assert.match(page, /\\"visit\\":/);
      assert.doesNotMatch(page, /\\"camera\\":/);
    });

    test('comes back as it was after a reload', async () => {
      await graph.search('Database');
      await graph.button('Neighbours').click();
      await graph.shows('OrderStore', 'Database');
      const scale = await graph.zoomOut();
      await Promise.all([workbench.page.waitForEvent('load'), workbench.runCommand('Developer: Reload Window')]);
      await graph.drawn();
      await graph.shows('OrderStore', 'Database');
      assert.deepEqual([await graph.selected(), await graph.scale()], [['Database'], scale]);
    });

    test('follows an unsaved edit, and keeps zoom and selection', async () => {
      await graph.search('Checkout');
      const scale = await graph.zoomOut();
      await graph.viewport.press('Enter');
      await eventually(() => cursorLine('shop.ts'), '8');
      await workbench.goTo(24, 5);
      await workbench.page.keyboard.insertText('FraudCheck, ');
      await graph.root.locator('.card.class', { hasText: 'FraudCheck' }).waitFor();
      assert.deepEqual([await graph.selected(), await graph.scale()], [['Checkout'], scale]);
    });
  });

  suite('of each example is legible, marks its fault, and opens a source on a click', () => {
    suiteSetup(() => openGraphOf('examples'));

    for (const { name } of fs.readdirSync('examples', { withFileTypes: true }).filter((entry) => entry.isDirectory())) {
      test(name, async () => {
        await graph.root.getByTitle('Choose a container').click();
        await graph.root
          .getByRole('option')
          .filter({ hasText: `${name}/` })
          .first()
          .click();
        await graph.drawn();
        assert.deepEqual(await graph.flaws(), []);
        assert.notEqual(await graph.root.locator('.sheet .card:is(.error, .warning)').count(), 0);
        await graph.viewport.press('0');
        await graph.root.locator('.sheet .card:is(.class, .entry)').first().click();
        await workbench.page.locator(`.monaco-editor[data-uri*="/examples/${name}/"]`).waitFor();
      });
    }
  });

  test('of a folder with no code says what was looked for', async () => {
    await openGraphOf('docs');
    await graph.root.getByText('There is no Java or TypeScript file here.').waitFor();
  });
});
