import assert from 'node:assert/strict';
import fs from 'node:fs';
import type { Mermaid } from 'mermaid';
import { setup, suite, suiteSetup, suiteTeardown, teardown, test } from 'mocha';
import type { Browser, Page } from 'playwright-core';
import { analyzeFiles } from '../support/analyze';
import { exampleFiles } from '../support/examples';
import { exported, pageOf, type Subject } from '../view/support/page';
import { application, awkward, AWKWARD_NAMES, monorepo, shop } from '../view/support/samples';
import { Sketch } from '../view/support/sketch';
import { eventually, GraphDriver } from './graph-driver';
import { launchChromium } from './support/chromium';

suite('The exported graph', () => {
  let browser: Browser;
  let page: Page;
  let graph: GraphDriver;
  let complaints: string[];

  const open = async (subject: Subject, focus?: string): Promise<void> => {
    await page.goto(await pageOf(subject, focus));
    await graph.drawn();
  };

  suiteSetup(async () => {
    browser = await launchChromium();
  });
  suiteTeardown(() => browser.close());
  setup(async () => {
    page = await browser.newPage({ viewport: { width: 700, height: 800 }, reducedMotion: 'reduce' });
    graph = new GraphDriver(page);
    complaints = [];
    page.on('pageerror', ({ message }) => complaints.push(message));
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on('request', (request) => /^https?:/.test(request.url()) && complaints.push(request.url()));
  });
  teardown(async () => {
    await page.close();
    assert.deepEqual(complaints, []);
  });

  test('is accepted by Mermaid, which keeps names as text', async () => {
    await page.addScriptTag({ path: 'node_modules/mermaid/dist/mermaid.min.js' });
    const labelsOf = async (sketch: Sketch): Promise<string[]> => {
      await page.evaluate(
        async (source) => {
          document.body.innerHTML = (
            await (window as unknown as { mermaid: Mermaid }).mermaid.render('drawn', source)
          ).svg;
        },
        await exported(sketch, { format: 'mermaid' }),
      );
      return page.locator('.nodeLabel').allTextContents();
    };
    assert.deepEqual((await labelsOf(awkward())).sort(), [...AWKWARD_NAMES, '<u>"Module"</u>', 'main'].sort());
    assert.equal(await page.locator('.nodeLabel :is(b, u, i, img, strong, code, math)').count(), 0);
    assert.equal((await labelsOf(shop())).length, 16);

    const refused = new Sketch('App');
    const till = refused.bind('Till');
    refused.inject(till, 'Clock', { status: 'missing', code: 'ambiguous-binding', candidates: [refused.bind('Sun')] });
    refused.inject(till, 'Bell', { status: 'missing', code: 'invalid-injection' });
    assert.deepEqual((await labelsOf(refused)).sort(), ['Bellcannot be injected', 'Clockambiguous', 'Sun', 'Till']);
  });

  test('keeps names as text in the picture, the details and the title', async () => {
    await open(awkward());
    for (const name of AWKWARD_NAMES) {
      await graph.search(name);
      assert.equal(await graph.details.getByRole('heading', { level: 2 }).textContent(), name);
    }
    assert.equal(await page.locator('b, u, i, img').count(), 0);
    assert.equal(await page.title(), '</title><i>"App"</i> – DI Graph');
  });

  test('opens 10,000 bindings legibly in a narrow column, and expands in place', async () => {
    await open(application(10_000));
    assert.deepEqual(await graph.flaws(), []);
    assert.ok((await graph.titles()).length < 20);
    await graph.viewport.press('0');
    await graph.card('billing').click();
    await page.locator('.header', { hasText: 'billing' }).waitFor();
    assert.equal(await graph.card('catalogue').count(), 1);
    await graph.search('TaxAdmin3Service');
    assert.deepEqual(await graph.selected(), ['TaxAdmin3Service']);
    assert.deepEqual(await graph.flaws(), []);
  });

  test('opens on the focus, and leads from a badge to its hub', async () => {
    const sketch = new Sketch('Hub');
    const logger = sketch.bind('Logger');
    for (const letter of 'ABCDEFGH') sketch.need(sketch.bind(letter), logger);
    await open(sketch, 'A');
    await graph.shows('A', 'Logger');
    await graph.button('Whole graph').click();
    await graph.card('B').locator('.badge').click();
    await eventually(() => graph.selected(), ['Logger']);
    await graph.setFilter('Fold hubs into badges', false);
    await eventually(() => page.locator('.sheet .badge').count(), 0);
  });

  test('opens several applications on an overview, which leads to each and searches them all', async () => {
    await open(monorepo());
    await graph.shows('api', 'worker', 'admin', 'data', 'mail');
    assert.deepEqual(await graph.flaws(), []);
    await graph.card('admin').click();
    await graph.card('Screen1').waitFor();
    await graph.search('Job2');
    assert.deepEqual(await graph.selected(), ['Job2']);
    await page.getByTitle('Choose a container').click();
    await page.getByRole('option', { name: /^All applications/ }).click();
    await graph.card('worker').waitFor();
  });

  for (const { name } of fs.readdirSync('examples', { withFileTypes: true }).filter((entry) => entry.isDirectory())) {
    test(`fits examples/${name} into 520 pixels`, async () => {
      await page.setViewportSize({ width: 520, height: 760 });
      await open(await analyzeFiles(exampleFiles(name)));
      assert.deepEqual([await graph.flaws(), await page.locator('.minimap').isVisible()], [[], false]);
    });
  }

  test('folds tests into one row of the picker', async () => {
    const tests = ['TillTest', 'BellTest'].map((name) => new Sketch(name, 'test'));
    for (const sketch of tests) sketch.bind(`Fake${sketch.container.name}`);
    await open([shop(), ...tests]);
    await page.getByTitle('Choose a container').click();
    const rows = page.locator('#containers .name');
    assert.deepEqual(await rows.allTextContents(), ['Shop', 'Tests']);
    await rows.last().click();
    await rows.getByText('BellTest').click();
    await graph.shows('FakeBellTest');
  });

  test('downloads the view as PNG', async () => {
    await open(shop());
    await graph.button('Export this view').click();
    const [download] = await Promise.all([page.waitForEvent('download'), graph.button('PNG image').click()]);
    assert.equal(download.suggestedFilename(), 'Shop.png');
    assert.equal(fs.readFileSync(await download.path()).toString('latin1', 1, 4), 'PNG');
  });
});
