import * as lsp from 'vscode-languageserver/node';
import { afterAll, expect, test } from 'vitest';
import { filesOf, fixed, NEST_SHOP, writeFiles } from '../fixtures/shops';
import { removeTemporaryFolders, temporaryFolder } from '../fixtures/temporary-folder';
import { Client } from './client';

afterAll(removeTemporaryFolders);

test('only messages between initialize and shutdown are served', async () => {
  const files = filesOf(NEST_SHOP);
  const client = Client.inProcess(writeFiles(temporaryFolder(), files), files);
  const hover = () => client.connection.sendRequest(lsp.HoverRequest.type, client.at(NEST_SHOP.checkout, 'Ledger'));
  const shutdown = () => client.connection.sendRequest(lsp.ShutdownRequest.type);

  await expect(hover()).rejects.toMatchObject({ code: -32002 });
  await expect(shutdown()).rejects.toMatchObject({ code: -32002 });
  await client.edit(NEST_SHOP.module, (text) => fixed(NEST_SHOP, text));

  await client.initialize();
  await expect.poll(() => client.diagnostics(NEST_SHOP.checkout), { timeout: 60_000 }).toHaveLength(1);
  await expect(client.initialize()).rejects.toMatchObject({ code: -32600 });

  await shutdown();
  await expect(hover()).rejects.toMatchObject({ code: -32600 });
  await expect(shutdown()).rejects.toMatchObject({ code: -32600 });
});
