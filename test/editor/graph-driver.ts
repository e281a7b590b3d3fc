import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FrameLocator, Locator, Page } from 'playwright-core';

const PATIENCE_MS = 90_000;
const POLL_MS = 100;

/** Reads until the value is the expected one, and fails with the last one read. */
export async function eventually<T>(read: () => T | Promise<T>, expected: T): Promise<void> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(POLL_MS)) {
    try {
      return assert.deepEqual(await read(), expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** The graph view as a user meets it, in the editor or on an exported page. */
export class GraphDriver {
  constructor(readonly root: Page | FrameLocator) {}

  get viewport(): Locator {
    return this.root.locator('.viewport');
  }

  get details(): Locator {
    return this.root.getByRole('region', { name: 'Details' });
  }

  async drawn(): Promise<void> {
    await this.root.locator('.viewport[aria-busy=false] .card').first().waitFor();
  }

  card(title: string): Locator {
    return this.root.locator(`.sheet .card[aria-label^=${JSON.stringify(`${title}, `)}]`);
  }

  button(name: string): Locator {
    return this.root.getByRole('button', { name, exact: true });
  }

  async titles(): Promise<string[]> {
    return (await this.root.locator('.sheet .card .title').allTextContents()).sort();
  }

  shows(...titles: string[]): Promise<void> {
    return eventually(() => this.titles(), titles.sort());
  }

  selected(): Promise<string[]> {
    return this.root.locator('.card[aria-selected=true] .title').allTextContents();
  }

  async scale(): Promise<number> {
    return Number((await this.root.locator('.sheet > svg > g').getAttribute('transform'))?.slice('scale('.length, -1));
  }

  /** Gives the new scale. The click returns before the frame that zooms. */
  async zoomOut(): Promise<number> {
    const before = await this.scale();
    await this.button('Zoom out').click();
    await eventually(async () => (await this.scale()) < before, true);
    return this.scale();
  }

  position(): Promise<string | null> {
    return this.root.locator('.sheet').getAttribute('style');
  }

  async search(text: string): Promise<void> {
    const box = this.root.getByRole('combobox', { name: 'Search' });
    await box.fill(text);
    await box.press('Enter');
    await this.drawn();
  }

  async setFilter(name: string, checked: boolean): Promise<void> {
    await this.button('Filters').click();
    const box = this.root.getByRole('checkbox', { name });
    await box.setChecked(checked);
    await box.press('Escape');
  }

  /** What would make a screen hard to read: labels that are tiny, that leave their card, or that lie on one another. */
  flaws(): Promise<string[]> {
    return this.viewport.evaluate((viewport) => {
      const labels = [...viewport.querySelectorAll<SVGTextElement>('text')].map((text) => ({
        text,
        box: text.getBoundingClientRect(),
      }));
      return labels.flatMap(({ text, box }, index) => {
        const card = text.closest('.card')?.querySelector('.outline')?.getBoundingClientRect() ?? box;
        const size = parseFloat(getComputedStyle(text).fontSize) * (text.getScreenCTM()?.a ?? 0);
        const covered = labels
          .slice(index + 1)
          .filter(
            ({ box: other }) =>
              other.left < box.right &&
              box.left < other.right &&
              other.top < box.bottom - 2 &&
              box.top < other.bottom - 2,
          );
        return [
          ...(size < 8 ? [`${text.textContent} is ${size.toFixed(1)} pixels high`] : []),
          ...(box.left < card.left || box.right > card.right ? [`${text.textContent} leaves its card`] : []),
          ...covered.map((other) => `${text.textContent} lies on ${other.text.textContent}`),
        ];
      });
    });
  }
}
