import assert from 'node:assert/strict';
import { setup, suite, teardown, test } from 'mocha';
import * as vscode from 'vscode';
import { fixed, SHOPS } from '../../fixtures/shops';
import {
  codeOf,
  errorsIn,
  eventually,
  hoversAt,
  inside,
  ownDiagnostics,
  provided,
  replaceText,
  revertAll,
  uriIn,
} from './editor';

for (const shop of SHOPS) {
  suite(`Features in ${shop.language}`, () => {
    let checkout: vscode.TextDocument;
    let module: vscode.TextDocument;

    const filesOf = (locations: readonly (vscode.Location | vscode.LocationLink)[]): string[] =>
      locations.map((location) =>
        vscode.workspace.asRelativePath('uri' in location ? location.uri : location.targetUri, false),
      );
    const ownHover = async (document: vscode.TextDocument, part: string): Promise<string> =>
      (await hoversAt(document.uri, inside(document, part))).find(({ value }) => value.includes('is provided by'))
        ?.value ?? '';
    const implementations = async (): Promise<string[]> =>
      filesOf(await provided('Implementation', checkout.uri, inside(checkout, shop.served)));
    const references = async (): Promise<string[]> =>
      filesOf(await provided('Reference', module.uri, inside(module, shop.binding)));
    const lenses = async (): Promise<unknown[]> =>
      (await provided<vscode.CodeLens>('CodeLens', module.uri))
        .filter(({ range }) => range.start.line === inside(module, shop.binding).line)
        .map(({ command }) => command?.title);
    const hints = async (): Promise<string[]> =>
      (await provided<vscode.InlayHint>('InlayHint', checkout.uri, new vscode.Range(0, 0, checkout.lineCount, 0))).map(
        ({ label }) => (typeof label === 'string' ? label : label.map(({ value }) => value).join('')),
      );
    const faded = (): number[] =>
      ownDiagnostics(module.uri)
        .filter(({ tags }) => tags?.includes(vscode.DiagnosticTag.Unnecessary))
        .map(({ range }) => range.start.line);

    /** The server answers from its last result, which may still be of the edits of the test before. */
    const testRequest = (title: string, check: () => Promise<void>): void => void test(title, () => eventually(check));

    setup(async () => {
      checkout = await vscode.workspace.openTextDocument(uriIn(shop.name, shop.checkout));
      module = await vscode.workspace.openTextDocument(uriIn(shop.name, shop.module));
      await eventually(() => assert.deepEqual(errorsIn(checkout.uri).map(codeOf), ['missing-binding']));
    });
    teardown(revertAll);

    test('a fault marks its parameter, and links to its path and its page', () => {
      const { range, relatedInformation = [], code } = errorsIn(checkout.uri)[0]!;
      assert.equal(checkout.getText(range), shop.unserved);
      assert.ok(relatedInformation.some(({ message }) => /^Path \d+\/\d+: Checkout/.test(message)));
      assert.equal(
        (code as { target: vscode.Uri }).target.toString(true),
        'command:diGraph.showCodePage?["missing-binding"]',
      );
    });

    test('an unsaved edit clears the fault', async () => {
      await replaceText(module, fixed(shop, module.getText()));
      await eventually(() => assert.deepEqual(errorsIn(checkout.uri), []));
      assert.ok(module.isDirty);
    });

    test('a quick fix clears the fault', async () => {
      const edit = await eventually(async () => {
        const actions = await provided<vscode.CodeAction>(
          'CodeAction',
          checkout.uri,
          errorsIn(checkout.uri)[0]!.range,
          'quickfix',
        );
        const fix = actions.find(({ isPreferred, title }) => isPreferred && title.includes('Ledger'));
        assert.ok(fix?.edit, `Offered: ${actions.map(({ title }) => title).join('; ')}`);
        return fix.edit;
      });
      await vscode.workspace.applyEdit(edit);
      await eventually(() => assert.deepEqual(errorsIn(checkout.uri), []));
    });

    testRequest('hover on a point links to its provider and module', async () => {
      assert.match(
        await ownHover(checkout, shop.served),
        /\[CardPayments\]\(.+#L\d+,\d+\).*\[ShopModule\]\(.+#L\d+,\d+\)/,
      );
    });

    testRequest('hover on a binding lists its consumers', async () => {
      assert.match(await ownHover(module, shop.binding), /2 consumers:\n- \[Checkout\].*\n- \[Refunds\]/);
    });

    testRequest('implementations lead from a point to its provider', async () => {
      assert.ok((await implementations()).includes(shop.cardPayments));
    });

    testRequest('references lead from a binding to its points, and back', async () => {
      assert.deepEqual(
        (await references()).filter((file) => file !== shop.module),
        [shop.checkout, shop.refunds],
      );
      assert.ok(
        filesOf(await provided('Reference', checkout.uri, inside(checkout, shop.served))).includes(shop.module),
      );
    });

    testRequest('a CodeLens counts the consumers', async () => assert.deepEqual(await lenses(), ['2 consumers']));

    testRequest('an inlay hint names the implementation', async () =>
      assert.deepEqual(await hints(), ['→ CardPayments']),
    );

    test('an unused binding is faded', async () => {
      await replaceText(module, fixed(shop, module.getText()));
      await eventually(() => assert.deepEqual(faded(), [inside(module, shop.unused).line]));
    });

    test('each feature has a switch', async () => {
      await replaceText(module, fixed(shop, module.getText()));
      const isOn: Record<string, () => Promise<boolean>> = {
        hover: async () => (await ownHover(checkout, shop.served)) !== '',
        implementations: async () => (await implementations()).includes(shop.cardPayments),
        references: async () => (await references()).includes(shop.refunds),
        codeLens: async () => (await lenses()).length > 0,
        inlayHints: async () => (await hints()).length > 0,
        fadeUnused: async () => faded().length > 0,
      };
      for (const [name, check] of Object.entries(isOn)) {
        for (const value of [false, undefined]) {
          await vscode.workspace.getConfiguration('diGraph').update(name, value, vscode.ConfigurationTarget.Global);
          await eventually(async () => assert.equal(await check(), value ?? true, name));
        }
      }
    });
  });
}
