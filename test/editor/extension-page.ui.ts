import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import type { Locator } from 'playwright-core';
import { sharedWorkbench } from './support/shared-workbench';

/** Waits for the first picture. */
function isDrawn(page: Locator): Promise<boolean> {
  return page
    .locator('img')
    .first()
    .evaluate((image: HTMLImageElement) => image.decode().then(() => image.naturalWidth > 0));
}

suite("the extension's own pages", () => {
  test('the package holds every page and picture that its pages link to', () => {
    const files = unzipSync(fs.readFileSync('di-graph.vsix'));
    const names = Object.keys(files);
    const links = names
      .filter((name) => name.endsWith('.md'))
      .flatMap((page) =>
        [
          ...strFromU8(files[page]!)
            .replace(/(`+)[^]*?\1/g, '')
            .matchAll(/\]\((?!https?:|#)([^)#\s]+)/g),
        ].map(([, link]) => ({
          page,
          target: path.posix.join(path.posix.dirname(page), link!),
        })),
      );
    assert.ok(links.length > 0);
    const dead = links
      .filter(({ target }) => /^extension\/(docs|media)\//.test(target))
      .filter(({ target }) => !names.some((name) => `${name}/`.startsWith(path.posix.join(target, '/'))));
    assert.deepEqual(dead, []);
    // The editor strips every address but the web's from these two.
    assert.deepEqual(
      links.filter(({ page }) => /^extension\/(readme|changelog)\.md$/i.test(page)),
      [],
    );
  });

  test('its page has no dead link or picture, and the manual that it names shows its picture', async () => {
    const workbench = await sharedWorkbench();
    const { page } = workbench;
    const shown = (heading: string) => workbench.webview().locator('body', { hasText: heading });
    await workbench.openFolder('examples/nest');
    await workbench.runCommand('Extensions: Show Installed Extensions');
    await page.locator('.extension-list-item', { hasText: 'DI Graph' }).first().click();
    const details = shown('Getting started');
    await details.waitFor();
    assert.equal(await details.locator('a:not([href]), img:not([src])').count(), 0);
    assert.match(await details.innerText(), /DI Graph: Show Manual/);

    await workbench.runCommand('View: Close All Editors');
    await workbench.runCommand('DI Graph: Show Manual');
    assert.ok(await isDrawn(shown('Kinds of workspace')));
    await workbench.runCommand('View: Close All Editors');
    await workbench.runCommand('View: Show Explorer');
  });
});
