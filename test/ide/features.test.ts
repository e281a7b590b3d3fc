import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Analysis } from '../../src/analysis/types';
import { lensesIn } from '../../src/ide/code-lens';
import { present } from '../../src/ide/diagnostics';
import { pageOf } from '../../src/ide/finding-codes';
import { hoverAt } from '../../src/ide/hover';
import { hintsIn } from '../../src/ide/inlay-hints';
import { code, escaped } from '../../src/ide/markdown';
import { implementationsAt, referencesAt } from '../../src/ide/navigation';
import { treeEntries } from '../../src/ide/tree';
import { FINDING_CODES } from '../../src/model/finding';
import type { TextRange } from '../../src/model/span';
import { filesOf, GUICE_SHOP, type Shop, SHOPS } from '../fixtures/shops';
import { analyzerOn } from '../reliability/samples';
import { analyzeFiles } from '../support/analyze';
import { createMemoryFileSystem } from '../support/memory-file-system';

function cursorAt({ sources }: Analysis, file: string, part: string): TextRange {
  const start = sources.text(file)!.indexOf(part);
  expect(start).toBeGreaterThanOrEqual(0);
  return { file, start, end: start, inText: true };
}

/** Without the addresses of its links. */
function hoverText(analysis: Analysis, file: string, part: string): string | undefined {
  return hoverAt(analysis, cursorAt(analysis, file, part), () => undefined)?.markdown;
}

/** The shop, with some parts of its text replaced. */
function analyzeShop(
  shop: Shop,
  replacements: Record<string, string> = {},
  more: Record<string, string> = {},
): Promise<Analysis> {
  const replaced = (text: string) =>
    Object.entries(replacements).reduce((all, [from, to]) => all.replace(from, () => to), text);
  return analyzeFiles({
    ...Object.fromEntries(Object.entries(filesOf(shop)).map(([file, text]) => [file, replaced(text)])),
    ...more,
  });
}

describe.each(SHOPS)('$language', (shop) => {
  test('hover tells what serves a point, what is missing, and who consumes a binding', async () => {
    const analysis = await analyzeShop(shop);
    expect(hoverText(analysis, shop.checkout, shop.served)).toMatch(
      /^`Payments` is provided by CardPayments · bound in ShopModule/,
    );
    expect(hoverText(analysis, shop.checkout, shop.unserved)).toMatch(/^`Ledger` is \*\*missing\*\*\./);
    expect(hoverText(analysis, shop.module, shop.binding)).toContain(
      '2 consumers:\n- Checkout as `payments`\n- Refunds as `payments`',
    );
    expect(hoverText(analysis, shop.module, shop.unused)).toContain('No consumer was found.');
    expect(hoverText(analysis, shop.module, 'import')).toBeUndefined();
  });

  test('where no diagnostic gives the cause the hover does, even from an older result', async () => {
    const files: Record<string, string> = {
      ...filesOf(shop),
      'di-graph.json': '{ "severity": { "missing-binding": "off" } }',
    };
    const analyzer = analyzerOn(createMemoryFileSystem(files));
    const older = await analyzer.analyze();
    const cursor = cursorAt(older, shop.checkout, shop.unserved);
    analyzer.setUnsaved(shop.module, `${files[shop.module]}\nclass Added {\n}\n`);
    expect(hoverAt(older, cursor, () => undefined)?.markdown).toMatch(/^`Ledger` is \*\*missing\*\*: /);
    expect(hoverText(await analyzer.analyze(), shop.checkout, shop.unserved)).toMatch(/^`Ledger` is \*\*missing\*\*: /);
  });

  test('navigation leads both ways', async () => {
    const analysis = await analyzeShop(shop);
    const [point, binding] = [
      cursorAt(analysis, shop.checkout, shop.served),
      cursorAt(analysis, shop.module, shop.binding),
    ];
    const provider = { file: shop.cardPayments, start: cursorAt(analysis, shop.cardPayments, 'CardPayments').start };
    expect(implementationsAt(analysis, point).map(analysis.sources.rangeOf)).toMatchObject([provider]);
    expect(implementationsAt(analysis, binding).map(analysis.sources.rangeOf)).toMatchObject([provider]);
    expect(referencesAt(analysis, point).map(analysis.sources.rangeOf)).toMatchObject([
      { file: shop.module, start: binding.start },
    ]);
    expect(referencesAt(analysis, binding).map(({ file }) => file)).toEqual([shop.checkout, shop.refunds]);
  });

  test('only a point that hides its class has a hint, and only a consumed binding a lens', async () => {
    const analysis = await analyzeShop(shop);
    expect(hintsIn(analysis, shop.checkout).map(({ parts }) => parts.map(({ text }) => text).join(''))).toEqual([
      '→ CardPayments',
    ]);
    const lensAt = (part: string) =>
      lensesIn(analysis, shop.module).find(
        ({ span }) => analysis.sources.rangeOf(span).start === cursorAt(analysis, shop.module, part).start,
      );
    expect([lensAt(shop.binding)?.title, lensAt(shop.unused)]).toEqual(['2 consumers', undefined]);
  });

  test('the tree goes from a faulty container through its module to a binding', async () => {
    const analysis = await analyzeShop(shop);
    const containers = treeEntries(analysis);
    expect(containers).toMatchObject([{ kind: 'container', fault: { severity: 'error' } }]);
    const module = treeEntries(analysis, containers[0]!.address).find(
      ({ kind, label }) => kind === 'module' && label === 'ShopModule',
    );
    expect(treeEntries(analysis, module!.address)).toContainEqual(
      expect.objectContaining({
        label: 'Payments',
        description: expect.stringContaining('→ CardPayments'),
      }),
    );
    expect(treeEntries(analysis, { container: 'gone' })).toEqual([]);
  });
});

describe('hover', () => {
  const shop = GUICE_SHOP;
  const BINDING = 'bind(Payments.class).to(CardPayments.class);';
  const CASH = {
    'src/main/java/shop/CashPayments.java': 'package shop; public class CashPayments implements Payments {}',
  };

  test('gives the scope and the chain', async () => {
    expect(hoverText(await analyzeShop(shop), shop.checkout, shop.served)).toMatch(
      /scope @?Singleton · chain Payments → CardPayments/i,
    );
  });

  test('gives each branch with its condition', async () => {
    const branches = `if (Boolean.getBoolean("card")) ${BINDING} else bind(Payments.class).to(CashPayments.class);`;
    expect(hoverText(await analyzeShop(shop, { [BINDING]: branches }, CASH), shop.checkout, shop.served)).toMatch(
      /by 2 bindings:\n- CardPayments .*when `Boolean.getBoolean\("card"\)`.*\n- CashPayments .*when `!/,
    );
  });

  test('lists the elements of a collection', async () => {
    const set = 'com.google.inject.multibindings.Multibinder.newSetBinder(binder(), Payments.class).addBinding()';
    const analysis = await analyzeShop(
      shop,
      {
        [BINDING]: `${BINDING} ${set}.to(CardPayments.class); ${set}.to(CashPayments.class);`,
        [shop.unserved]: 'java.util.Set<Payments> all',
      },
      CASH,
    );
    expect(hoverText(analysis, shop.checkout, 'all)')).toMatch(/2 elements:\n- CardPayments.*\n- CashPayments/);
  });

  test('names each container, the application before its tests', async () => {
    const analysis = await analyzeShop(
      shop,
      {},
      {
        ...CASH,
        'src/test/java/shop/CheckoutTest.java': `package shop;
        class CheckoutTest {
          void pays() { com.google.inject.Guice.createInjector(b -> b.bind(Payments.class).to(CashPayments.class)).getInstance(Refunds.class); }
        }`,
      },
    );
    expect(hoverText(analysis, shop.refunds, shop.served)).toMatch(
      /by CardPayments.*\n\nIn .*\(Guice\)\n\nIn 1 test container: CashPayments$/,
    );
    expect(hintsIn(analysis, shop.refunds).map(({ parts }) => parts.at(-1)?.text)).toEqual(['CardPayments']);
  });

  test('says why a point is unknown', async () => {
    const analysis = await analyzeShop(shop, {
      [BINDING]: 'install(new org.vendor.VendorModule());',
      [shop.unserved]: 'org.vendor.Client client',
    });
    expect(hoverText(analysis, shop.checkout, 'client')).toMatch(/^`Client` is \*\*unknown\*\*: \w/);
  });
});

test('source text stays text in Markdown', () => {
  expect(escaped('[a](command:x) <b>\n$(bug) https://a.test')).toBe(
    '\\[a\\](command:x) \\<b\\> \\$(bug) https\\://a.test',
  );
  expect(code('`[a](command:x)\n\n# b')).toBe('`` `[a](command:x) # b ``');
});

test('a very long path is shortened in the middle', () => {
  const span = { file: 'A.java', start: 0, end: 1 };
  const path = Array.from({ length: 20_000 }, (_, index) => ({ text: `C${index}`, span }));
  const { message, related } = present({ code: 'missing-binding', severity: 'error', message: 'Cause.', span, path });
  expect(message).toMatch(/^Cause\.\nPath: C0 → .* → \(19988 more\) → .* → C19999$/);
  expect(related.at(-1)?.text).toBe('Path 20000/20000: C19999');
  expect(related).toHaveLength(12);
});

test.each(FINDING_CODES)('%s has a page', (name) => {
  expect(fs.readFileSync(pageOf(name), 'utf8').split(/\r?\n/)[0]).toBe(`# ${name}`);
});
