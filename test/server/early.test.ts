import { afterAll, afterEach, expect, test } from 'vitest';
import * as lsp from 'vscode-languageserver/node';
import type { EarlyFindings } from '../../src/analysis/types';
import { type Files, filesOf, NEST_SHOP, writeFiles } from '../fixtures/shops';
import { removeTemporaryFolders, temporaryFolder } from '../fixtures/temporary-folder';
import { Client } from './client';
import { analyzed, analyzerOn, inThisThread } from './in-this-thread';

const { module, checkout, refunds } = NEST_SHOP;
const SPEC = 'src/a.spec.ts';

/** The application and the test both lack Ledger. Only the test has Auditor, which needs Payments. */
const FILES: Files = {
  ...filesOf(NEST_SHOP),
  [SPEC]: `import { Injectable } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { Payments } from './payments';
import { ShopModule } from './shop.module';

@Injectable()
class Auditor {
  constructor(payments: Payments) {}
}

it('starts', async () => {
  await Test.createTestingModule({ imports: [ShopModule], providers: [Auditor] }).compile();
});`,
  [module]: filesOf(NEST_SHOP)[module]!.replace('  ],\n', '  ],\n  exports: [Payments],\n'),
};
const withoutPayments = (text: string) => text.replace(/.*provide: Payments.*\n/, '').replace('[Payments]', '[]');

const clients: Client[] = [];

async function start(files: Files, open = inThisThread()): Promise<Client> {
  const client = Client.inProcess(writeFiles(temporaryFolder(), files), files, open);
  clients.push(client);
  await client.initialize({ initializationOptions: { fadeUnused: false } });
  await client.settled();
  return client;
}

const shown = (client: Client) =>
  JSON.stringify(Object.keys(FILES).map((file) => client.diagnostics(file) ?? [])).replaceAll(client.uri(''), '');

afterEach(() =>
  Promise.all(clients.splice(0).map(({ connection }) => connection.sendRequest(lsp.ShutdownRequest.type))),
);
afterAll(removeTemporaryFolders);

async function earlyAfter(files: Files, texts: Files): Promise<EarlyFindings[]> {
  const analyzer = inThisThread()(writeFiles(temporaryFolder(), files));
  const reports: EarlyFindings[] = [];
  await analyzed(analyzer);
  await analyzed(analyzer, texts, { onEarly: (early) => reports.push(early) });
  analyzer.dispose();
  return reports;
}

test("the application's faults come before the test's", async () => {
  const reports = await earlyAfter(FILES, { [module]: withoutPayments(FILES[module]!) });
  expect(reports.map(({ findings }) => findings.some(({ span }) => span.file === SPEC))).toEqual([false, true]);
  expect(reports[0]!.findings).toContainEqual(expect.objectContaining({ key: 'Payments', severity: 'error' }));
});

test('an edit that changes no fault reports nothing early', async () => {
  expect(await earlyAfter(FILES, { [module]: FILES[module]!.replace('audit.log', 'other.log') })).toEqual([]);
});

test('a container that the edit does away with reports nothing', async () => {
  const component = `package shop;
@dagger.Component(modules = Shop.Parts.class)
interface Shop {
  String name();
  @dagger.Module class Parts { @dagger.Provides static String name() { return ""; } }
}`;
  const file = 'src/main/java/shop/Shop.java';
  const files = { [file]: component };
  const broken = component.replace('(modules = Shop.Parts.class)', '');
  expect((await earlyAfter(files, { [file]: broken }))[0]!.findings).toMatchObject([{ key: 'String' }]);
  expect(await earlyAfter(files, { [file]: broken.replace('dagger.Component', 'dagger.Subcomponent') })).toEqual([]);
});

test('the new fault shows before the run ends, no other flickers, and the end is that of a fresh run', async () => {
  let gate = Promise.resolve();
  const client = await start(
    FILES,
    inThisThread((disk) => {
      const analyzer = analyzerOn(disk);
      const analyze = analyzer.analyze.bind(analyzer);
      analyzer.analyze = (options) => analyze(options).finally(() => gate);
      return analyzer;
    }),
  );
  const [ledger] = client.diagnostics(checkout)!;
  await client.open(module);
  await client.settled();
  client.history.length = 0;

  let open = () => {};
  gate = new Promise((resolve) => (open = resolve));
  await client.edit(module, withoutPayments);
  const messages = () =>
    [checkout, refunds].flatMap((file) => client.diagnostics(file) ?? []).map(({ message }) => message);
  await expect.poll(messages, { timeout: 60_000 }).toContainEqual(expect.stringContaining('Payments'));
  open();
  await client.settled();

  expect(shown(client)).toEqual(shown(await start({ ...FILES, [module]: withoutPayments(FILES[module]!) })));
  const marks = (diagnostics: lsp.Diagnostic[]) =>
    diagnostics.map(({ severity, range }) => JSON.stringify([severity, range]));
  for (const { uri, diagnostics } of client.history) {
    const last = client.history.findLast((one) => one.uri === uri)!.diagnostics;
    expect(marks(last)).toEqual(expect.arrayContaining(marks(diagnostics)));
    expect(new Set(marks(diagnostics)).size).toBe(diagnostics.length);
    if (uri === client.uri(checkout)) expect(marks(diagnostics)).toContain(marks([ledger!])[0]);
  }
});
