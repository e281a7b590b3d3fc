/**
 * `npm run screenshots -- [FOLDER...]` takes the graph's first screen for each folder (by default the examples) in a real
 * editor, in each theme and at half width, and writes them to out/screenshots.
 */
import fs from 'node:fs';
import path from 'node:path';
import { GraphDriver } from './graph-driver';
import { Workbench } from './support/workbench';

const OUTPUT = 'out/screenshots';
const ANALYSIS_MS = 300_000;
const WIDE = { width: 1400, height: 850 };

/** The editor follows the browser's colour scheme, which is much quicker than a start for each theme. */
const SETTINGS = { 'window.autoDetectColorScheme': true, 'window.autoDetectHighContrast': true };
const SHOTS = [
  { name: 'dark', theme: 'vscode-dark', viewport: WIDE, media: { colorScheme: 'dark', forcedColors: 'none' } },
  { name: 'light', theme: 'vscode-light', viewport: WIDE, media: { colorScheme: 'light', forcedColors: 'none' } },
  {
    name: 'high-contrast',
    theme: 'vscode-high-contrast',
    viewport: WIDE,
    media: { colorScheme: 'dark', forcedColors: 'active' },
  },
  {
    name: 'half',
    theme: 'vscode-dark',
    viewport: { ...WIDE, width: WIDE.width / 2 },
    media: { colorScheme: 'dark', forcedColors: 'none' },
  },
] as const;

async function photograph(workbench: Workbench, folder: string): Promise<void> {
  const { page } = workbench;
  const graph = new GraphDriver(workbench.webview());
  await workbench.openFolder(folder);
  await workbench.runCommand('View: Close Primary Side Bar');
  for (const { name, theme, viewport, media } of SHOTS) {
    await page.setViewportSize(viewport);
    await page.emulateMedia({ ...media, reducedMotion: 'reduce' });
    await workbench.runCommand('DI Graph: Show Graph');
    await graph.root.locator(`body.${theme} .viewport[aria-busy=false]`).waitFor({ timeout: ANALYSIS_MS });
    await page.mouse.move(0, 0);
    const file = `${OUTPUT}/${path.basename(path.resolve(folder))}-${name}.png`;
    await page.locator('.part.editor').screenshot({ path: file });
    const flaws = (await graph.titles()).length > 0 ? await graph.flaws() : ['nothing is drawn'];
    console.log([file, ...flaws].join('\n  '));
    if (flaws.length > 0) process.exitCode = 1;
    await workbench.runCommand('View: Close All Editors');
  }
  await page.setViewportSize(WIDE);
}

async function main(folders: readonly string[]): Promise<void> {
  fs.mkdirSync(OUTPUT, { recursive: true });
  const workbench = await Workbench.start({ settings: SETTINGS, viewport: WIDE, untrusted: true });
  try {
    for (const folder of folders) await photograph(workbench, folder);
  } finally {
    await workbench.stop();
  }
}

const examples = (): string[] =>
  fs
    .readdirSync('examples', { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => `examples/${name}`);

void main(process.argv.length > 2 ? process.argv.slice(2) : examples());
