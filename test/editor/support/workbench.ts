import fs from 'node:fs';
import path from 'node:path';
import type { Browser, FrameLocator, Locator, Page, ViewportSize } from 'playwright-core';
import { temporaryFolder } from '../../fixtures/temporary-folder';
import { launchChromium } from './chromium';
import { type CodeServer, startCodeServer } from './code-server';
import type { Settings } from './profile';

const TIMEOUT_MS = 120_000;
const ATTEMPT_MS = 10_000;
const ATTEMPTS = 12;

export interface WorkbenchOptions {
  readonly settings?: Settings;
  readonly viewport?: ViewportSize;
  /** Opens folders in Restricted Mode, where VS Code's own TypeScript extension is off. */
  readonly untrusted?: boolean;
}

/** A real VS Code with di-graph.vsix installed, used with mouse and keys. */
export class Workbench {
  /** The copy that `openFolder` made. */
  folder = '';

  private constructor(
    readonly page: Page,
    private readonly browser: Browser,
    private readonly server: CodeServer,
  ) {}

  static async start({
    settings,
    viewport = { width: 1400, height: 850 },
    untrusted,
  }: WorkbenchOptions = {}): Promise<Workbench> {
    const server = await startCodeServer({
      vsix: 'di-graph.vsix',
      settings,
      flags: untrusted ? [] : ['--disable-workspace-trust'],
    });
    const browser = await launchChromium();
    const page = await browser.newPage({ viewport });
    page.setDefaultTimeout(TIMEOUT_MS);
    // Leaving a folder with unsaved edits asks first.
    page.on('dialog', (dialog) => void dialog.accept());
    return new Workbench(page, browser, server);
  }

  async stop(): Promise<void> {
    await this.browser.close();
    this.server.stop();
  }

  /** Opens a fresh copy, so a test may change it. */
  async openFolder(source: string): Promise<void> {
    this.folder = path.join(temporaryFolder(), path.basename(source));
    fs.cpSync(source, this.folder, { recursive: true });
    await this.page.goto(`${this.server.origin}/?${new URLSearchParams({ folder: this.folder })}`);
    await this.page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
  }

  runCommand(title: string): Promise<void> {
    return this.quickPick(`>${title}`, title);
  }

  /** Chooses a row of the list that a command has opened. */
  pick(label: string): Promise<void> {
    return this.page.locator('.quick-input-list .monaco-list-row').getByText(label, { exact: true }).click();
  }

  async openFile(name: string): Promise<void> {
    await this.quickPick(name, name);
    await this.page
      .locator(`.editor-group-container.active .monaco-editor[data-uri$="/${name}"] .view-line`)
      .first()
      .waitFor();
  }

  goTo(line: number, column = 1): Promise<void> {
    return this.quickPick(`:${line}:${column}`, `line ${line}`);
  }

  webview(): FrameLocator {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  /** The rows of the Problems panel, once it is shown. */
  problems(): Locator {
    return this.page.locator('.markers-panel .monaco-list-row');
  }

  /** Rests the mouse on a word, in the first line that holds `inLine`, until a hover that holds `expected` shows. */
  async hover(word: string, { inLine = word, expected = '' } = {}): Promise<Locator> {
    const line = this.page.locator('.editor-group-container.active .view-line', { hasText: inLine }).first();
    const hover = this.page.locator('.monaco-hover:visible', { hasText: expected }).first();
    await this.retry(async () => {
      const { x, y } = await line.evaluate(centreOfWord, word, { timeout: ATTEMPT_MS });
      await this.page.mouse.move(0, 0);
      await this.page.mouse.move(x, y, { steps: 5 });
      await hover.waitFor({ timeout: ATTEMPT_MS });
    });
    return hover;
  }

  private quickPick(text: string, label: string): Promise<void> {
    return this.retry(async () => {
      await this.page.keyboard.press('F1');
      await this.page.locator('.quick-input-widget input[type=text]').fill(text, { timeout: ATTEMPT_MS });
      await this.page
        .locator('.quick-input-list .monaco-list-row', { hasText: label })
        .first()
        .click({ timeout: ATTEMPT_MS });
    });
  }

  /** While the workbench starts, a row may be missing or the focus be taken away. */
  private async retry(attempt: () => Promise<void>): Promise<void> {
    for (let count = 1; ; count++) {
      try {
        return await attempt();
      } catch (error) {
        if (count === ATTEMPTS) throw error;
        await this.page.keyboard.press('Escape');
      }
    }
  }
}

/** Runs in the page. A word may be only a part of one of the line's tokens. */
function centreOfWord(line: Element, word: string): { x: number; y: number } {
  const texts = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
  for (let text = texts.nextNode(); text; text = texts.nextNode()) {
    const start = text.textContent?.indexOf(word) ?? -1;
    if (start < 0) continue;
    const range = document.createRange();
    range.setStart(text, start);
    range.setEnd(text, start + word.length);
    const { x, y, width, height } = range.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  }
  throw new Error(`The line has no '${word}'.`);
}
