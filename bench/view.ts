/** Measures the graph view in headless Chromium, on the exported page. Run `npm run build` first. */
import type { Browser, Page } from 'playwright-core';
import { GraphDriver } from '../test/editor/graph-driver';
import { launchChromium } from '../test/editor/support/chromium';
import { pageOf } from '../test/view/support/page';
import { application } from '../test/view/support/samples';

const ROUNDS = 5;
const FRAMES = 180;
/** The most that the large graph may take, as a multiple of the small one's time. */
const MOST_RATIO = 2;
/** With interfaces merged into their classes, a little over 1,000 nodes. */
const EXPANDED_BINDINGS = 1100;

function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)]!;
}

async function inPage<T>(browser: Browser, url: string, measure: (page: Page) => Promise<T>): Promise<T> {
  const page = await browser.newPage({ viewport: { width: 1400, height: 850 } });
  page.setDefaultTimeout(120_000);
  await page.goto(url, { waitUntil: 'commit' });
  const result = await measure(page);
  await page.close();
  return result;
}

/** From the start of navigation to the first frame that holds a card. */
async function firstScreen(page: Page): Promise<number> {
  return Number(
    await (await page.waitForFunction(() => document.querySelector('.sheet .card') && performance.now())).jsonValue(),
  );
}

/** Drags the expanded picture at a legible scale, one step a frame. */
async function panning(page: Page): Promise<{ cards: number; expanding: number; frames: number[] }> {
  const graph = new GraphDriver(page);
  await graph.drawn();
  const start = performance.now();
  await graph.button('Expand all').click();
  await graph.drawn();
  const expanding = performance.now() - start;
  await graph.search('BillingService');
  await page.mouse.move(500, 400);
  await page.mouse.down();
  const before = await graph.position();
  const frames = await page.evaluate(async (count) => {
    const times = [await new Promise<number>(requestAnimationFrame)];
    for (let frame = 0; frame < count; frame++) {
      const [clientX, clientY] = [500 + 900 * Math.sin(frame / 40), 400 + 900 * Math.sin(frame / 25)];
      window.dispatchEvent(new MouseEvent('mousemove', { clientX, clientY, buttons: 1, view: window }));
      times.push(await new Promise<number>(requestAnimationFrame));
    }
    return times.slice(1).map((time, index) => time - times[index]!);
  }, FRAMES);
  if ((await graph.position()) === before) throw new Error('The picture did not move.');
  return { cards: (await graph.titles()).length, expanding, frames };
}

function judge(ratio: number): void {
  console.log(`  ratio ${ratio.toFixed(2)}, at most ${MOST_RATIO}`);
  if (ratio > MOST_RATIO) process.exitCode = 1;
}

async function main(): Promise<void> {
  const browser = await launchChromium();
  const [small, large] = [await pageOf(application(100)), await pageOf(application(10_000))];
  const times = { small: [] as number[], large: [] as number[] };
  for (let round = 0; round < ROUNDS; round++) {
    times.small.push(await inPage(browser, small, firstScreen));
    times.large.push(await inPage(browser, large, firstScreen));
  }
  const [smallTime, largeTime] = [quantile(times.small, 0.5), quantile(times.large, 0.5)];
  console.log(
    `First screen, median of ${ROUNDS}\n  100 bindings: ${smallTime.toFixed(0)} ms\n  10,000 bindings: ${largeTime.toFixed(0)} ms`,
  );
  judge(largeTime / smallTime);

  console.log('Panning, everything expanded');
  const slowFrames: number[] = [];
  for (const url of [small, await pageOf(application(EXPANDED_BINDINGS))]) {
    const { cards, expanding, frames } = await inPage(browser, url, panning);
    slowFrames.push(quantile(frames, 0.9));
    console.log(
      `  ${cards} nodes, laid out in ${expanding.toFixed(0)} ms: median frame ${quantile(frames, 0.5).toFixed(1)} ms, ` +
        `90th percentile ${quantile(frames, 0.9).toFixed(1)} ms`,
    );
  }
  judge(slowFrames[1]! / slowFrames[0]!);
  await browser.close();
}

void main();
