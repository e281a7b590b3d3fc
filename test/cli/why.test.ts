import { afterAll, expect, test } from 'vitest';
import { filesOf, GUICE_SHOP, SHOPS } from '../fixtures/shops';
import { removeTemporaryFolders } from '../fixtures/temporary-folder';
import { diGraph, folderOf } from './di-graph';

afterAll(removeTemporaryFolders);

test('a module tells what it binds, needs and serves', async () => {
  const loans = (await diGraph(['why', 'LoansModule', 'examples/nest'])).stdout;
  expect(loans).toMatch(/LoansModule \(.*\) is a module\.\n {2}Binds:\n( {4}.*\n)* {4}LoanService/);
  expect(loans).toMatch(/LoanService -> TitleSearch \(.*\) from CatalogueModule/);
  expect(loans).toMatch(/LoanService -> CopyFinder \(.*\) is missing/);
  const catalogue = (await diGraph(['why', 'CatalogueModule', 'examples/nest'])).stdout;
  expect(catalogue).toMatch(/Needed by:\n.*LoanService -> TitleSearch \(.*\) in LoansModule/);
});

test('a Guice module is known too', async () => {
  const { stdout } = await diGraph(['why', 'shop.ShopModule', folderOf(filesOf(GUICE_SHOP))]);
  expect(stdout).toMatch(/is a module\.\n {2}Binds:\n.*Payments/);
});

test('--impact follows consumers to the entry points', async () => {
  const { stdout } = await diGraph(['why', 'BookRepository', 'examples/nest', '--impact']);
  expect(stdout).toMatch(/Directly affected:\n( {4}.*\n)* {4}TitleSearch .* needs BookRepository/);
  expect(stdout).toMatch(/Indirectly affected:\n( {4}.*\n)* {4}LoansController .* needs LoanService/);
  expect(stdout).toMatch(/Entry points among them:\n( {4}.*\n)* {4}LoansController/);
});

test.each(SHOPS)('JSON has providers, consumers and impact in $language', async (shop) => {
  const json = async (...args: string[]) =>
    JSON.parse((await diGraph(['why', ...args, folderOf(filesOf(shop)), '--format', 'json'])).stdout);
  const [container] = (await json('Payments', '--impact')).containers;
  expect(container.providers).toMatchObject([{ key: 'Payments', module: 'ShopModule' }]);
  expect(container.consumers).toMatchObject([
    { consumer: 'Checkout', status: 'resolved', providers: ['CardPayments'], file: shop.checkout },
    { consumer: 'Refunds' },
  ]);
  expect(container.impact).toContainEqual(expect.objectContaining({ name: 'Refunds', distance: 1 }));
  expect(container.impact).toContainEqual(expect.objectContaining({ distance: 2, isEntryPoint: true }));
  expect(await json('payment')).toMatchObject({ containers: [], similar: expect.arrayContaining(['Payments']) });
});
