import fs from 'node:fs';
import { afterAll, afterEach, expect, test } from 'vitest';
import type { Analysis } from '../../src/analysis/types';
import type { Span } from '../../src/model/span';
import { openFolder } from '../../src/node/open-folder';
import type { RemoteAnalyzer } from '../../src/server/worker/remote-analyzer';
import { repositoryOf } from '../cli/repository';
import { filesOf, fixed, NEST_SHOP, SHOPS, writeFiles } from '../fixtures/shops';
import { removeTemporaryFolders, temporaryFolder } from '../fixtures/temporary-folder';
import { analyzed, inThisThread } from './in-this-thread';

let analyzer: RemoteAnalyzer;

afterEach(() => analyzer.dispose());
afterAll(removeTemporaryFolders);

/** Of every span in the result, whatever holds it. */
function placesIn({ sources, ...plain }: Analysis) {
  const all = new Set<object>([plain]);
  for (const one of all) {
    for (const part of one instanceof Map ? one.values() : Object.values(one))
      if (part && typeof part === 'object') all.add(part);
  }
  const spans = [...all].filter((one): one is Span => 'file' in one && 'start' in one);
  return Object.fromEntries(spans.map((span) => [JSON.stringify(span), sources.placeOf(span)]));
}

async function expectFresh(analysis: Analysis, root: string, texts: Record<string, string> = {}) {
  const local = openFolder(root);
  for (const [file, text] of Object.entries(texts)) local.setUnsaved(file, text);
  const fresh = await local.analyze();
  expect(analysis.findings).toEqual(fresh.findings);
  expect(Object.keys(placesIn(fresh)).length).toBeGreaterThan(5);
  expect(placesIn(analysis)).toEqual(placesIn(fresh));
}

const EXAMPLES = fs.readdirSync('examples', { withFileTypes: true }).filter((entry) => entry.isDirectory());

test.each(EXAMPLES.map(({ name }) => `examples/${name}`))('every span of %s has its place', async (root) => {
  analyzer = inThisThread()(root);
  const analysis = await analyzed(analyzer);
  await expectFresh(analysis, root);

  const local = openFolder(root);
  const [fresh, { findings }] = [await local.analyze(), await local.cleanUp()];
  const hints = await analyzer.cleanUp(new AbortController().signal);
  expect(placesIn({ ...analysis, findings: hints })).toEqual(placesIn({ ...fresh, findings }));
});

test.each(SHOPS)('$language: a graph is sent again only if its container was checked again', async (shop) => {
  const files = filesOf(shop);
  const root = writeFiles(temporaryFolder(), files);
  analyzer = inThisThread()(root);
  const first = await analyzed(analyzer);

  const moved = { [shop.checkout]: `// One.\r\n// Two.\r\n${files[shop.checkout]}` };
  const second = await analyzed(analyzer, moved);
  expect(second.graphs[0]).toBe(first.graphs[0]);
  await expectFresh(second, root, moved);

  const mended = { [shop.module]: fixed(shop, files[shop.module]!) };
  const third = await analyzed(analyzer, mended);
  expect(third.graphs[0]).not.toBe(first.graphs[0]);
  await expectFresh(third, root, { ...moved, ...mended });
  await expectFresh(first, root);
});

test('the changes of a cancelled run count for the next', async () => {
  const files = filesOf(NEST_SHOP);
  const root = writeFiles(temporaryFolder(), files);
  analyzer = inThisThread()(root);
  await analyzed(analyzer);
  const edit = { [NEST_SHOP.module]: `\n${fixed(NEST_SHOP, files[NEST_SHOP.module]!)}` };
  await expect(analyzed(analyzer, edit, {}, AbortSignal.abort())).rejects.toThrow('aborted');
  await expectFresh(await analyzed(analyzer), root, edit);
});

test('a revision gives its graphs, and a wrong name its cause', async () => {
  const files = filesOf(NEST_SHOP);
  const root = repositoryOf(files, temporaryFolder());
  writeFiles(root, { [NEST_SHOP.module]: fixed(NEST_SHOP, files[NEST_SHOP.module]!) });
  analyzer = inThisThread()(root);
  const { signal } = new AbortController();
  expect((await analyzer.atRevision('HEAD', signal)).graphs[0]!.findings).toMatchObject([{ key: 'Ledger' }]);
  await expect(analyzer.atRevision('nowhere', signal)).rejects.toThrow(/^there is no revision 'nowhere'/);
});
