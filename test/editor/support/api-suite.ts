import fs from 'node:fs';
import path from 'node:path';
import { format } from 'node:util';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { filesOf, SHOPS, writeFiles } from '../../fixtures/shops';
import { temporaryFolder } from '../../fixtures/temporary-folder';
import { launchChromium } from './chromium';
import { startCodeServer } from './code-server';
import { canRunCodeServer } from './code-server-install';
import { createProfile } from './profile';

const SOURCES = 'test/editor/api';
const BUNDLES = path.resolve('out/editor');
const ENTRY = path.join(BUNDLES, 'index.js');
const VERDICT_TIMEOUT_MS = 900_000;
/** Mocha's lines start with a space or are its summary; the rest is the workbench's own log. */
const REPORT_LINE = /^\s|^\d+ passed/;

/** Runs test/editor/api inside a VS Code's extension host. True if all pass. */
export async function runApiSuite(grep: string | undefined): Promise<boolean> {
  fs.rmSync(BUNDLES, { recursive: true, force: true });
  await build({
    entryPoints: [`${SOURCES}/index.ts`, `${SOURCES}/*.api.ts`],
    outdir: BUNDLES,
    bundle: true,
    platform: 'node',
    external: ['vscode', 'mocha'],
  });
  process.env.MOCHA_GREP = grep ?? '';
  const desktop = await downloadDesktop();
  return desktop ? runOnDesktop(desktop, createWorkspace()) : runInCodeServer(createWorkspace());
}

/** One workspace with many roots: the shops, and a copy of each example. */
function createWorkspace(): string {
  const home = temporaryFolder();
  fs.cpSync('examples', path.join(home, 'examples'), { recursive: true });
  const examples = fs.readdirSync('examples', { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const folders = [
    ...SHOPS.map((shop) => ({ path: writeFiles(path.join(home, shop.name), filesOf(shop)) })),
    ...examples.map(({ name }) => ({ name: `examples/${name}`, path: path.join(home, 'examples', name) })),
  ];
  const file = path.join(home, 'all.code-workspace');
  fs.writeFileSync(file, JSON.stringify({ folders }));
  return file;
}

/** Undefined where the desktop editor has no display, or cannot be downloaded. */
async function downloadDesktop(): Promise<string | undefined> {
  if (canRunCodeServer() && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return undefined;
  try {
    return await downloadAndUnzipVSCode();
  } catch (error) {
    console.log(`VS Code could not be downloaded (${(error as Error).message}), so the tests run in code-server.`);
    return undefined;
  }
}

function runOnDesktop(vscodeExecutablePath: string, workspace: string): Promise<boolean> {
  const launchArgs = [workspace, ...createProfile().args];
  return runTests({
    vscodeExecutablePath,
    extensionDevelopmentPath: path.resolve(),
    extensionTestsPath: ENTRY,
    launchArgs,
  }).then(
    () => true,
    () => false,
  );
}

async function runInCodeServer(workspace: string): Promise<boolean> {
  const server = await startCodeServer({ flags: ['--disable-workspace-trust'] });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    let finish: (code: number) => void;
    const exitCode = new Promise<number>((resolve, reject) => {
      finish = resolve;
      setTimeout(
        () => reject(new Error('The tests in the extension host gave no verdict in time.')),
        VERDICT_TIMEOUT_MS,
      ).unref();
    });
    // The workbench reports 0 even if the extension host dies, so the suite's closing line must agree.
    let allPassed = false;
    await page.exposeFunction('codeAutomationLog', (_level: string, args: unknown[]) => {
      const line = format(...args);
      allPassed ||= /^[1-9]\d* passed, 0 failed$/.test(line);
      if (process.env.VERBOSE || REPORT_LINE.test(line)) console.log(line);
    });
    await page.exposeFunction('codeAutomationExit', (code: number) => finish(code));

    const remote = (file: string): string => `vscode-remote://${new URL(server.origin).host}${encodeURI(file)}`;
    const payload = JSON.stringify([
      ['extensionDevelopmentPath', remote(path.resolve())],
      ['extensionTestsPath', remote(ENTRY)],
    ]);
    await page.goto(`${server.origin}/?${new URLSearchParams({ workspace, payload })}`, {
      timeout: VERDICT_TIMEOUT_MS,
    });
    return (await exitCode) === 0 && allPassed;
  } finally {
    await browser.close();
    server.stop();
  }
}
