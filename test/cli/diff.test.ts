import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { type Files, filesOf, fixed, GUICE_SHOP, NEST_SHOP, type Shop, SHOPS, writeFiles } from '../fixtures/shops';
import { removeTemporaryFolders, temporaryFolder } from '../fixtures/temporary-folder';
import { diGraph, folderOf } from './di-graph';
import { commitAll, git, repositoryOf } from './repository';
import { sarifErrors } from './sarif-errors';

afterAll(removeTemporaryFolders);

const NO_CHANGE = { exitCode: 0, stdout: expect.stringMatching(/^No change in the wiring\./), stderr: '' };

function working(shop: Shop): Files {
  const files = filesOf(shop);
  return { ...files, [shop.module]: fixed(shop, files[shop.module]!) };
}

function under(folder: string, files: Files): Files {
  return Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text]));
}

function edit(folder: string, file: string, from: string | RegExp, to: string): void {
  const text = fs.readFileSync(path.join(folder, file), 'utf8');
  expect(text).toMatch(from);
  fs.writeFileSync(path.join(folder, file), text.replace(from, to));
}

const diff = (folder: string, ...options: string[]) => diGraph(['diff', 'HEAD', folder, ...options]);
const report = async (folder: string) => JSON.parse((await diff(folder, '--format', 'json')).stdout);

const nestModule = filesOf(NEST_SHOP)[NEST_SHOP.module]!;

const MODULES: Files = {
  ...working(NEST_SHOP),
  'src/ledger.module.ts': [
    "import { Module } from '@nestjs/common';",
    "import { Ledger } from './ledger';",
    '',
    '@Module({',
    '  providers: [Ledger],',
    '  exports: [Ledger],',
    '})',
    'export class LedgerModule {}',
  ].join('\n'),
  [NEST_SHOP.module]: nestModule
    .replace("{ Ledger } from './ledger'", "{ LedgerModule } from './ledger.module'")
    .replace('@Module({', '@Module({\n  imports: [LedgerModule],'),
};

describe.each(SHOPS)('in $language', (shop) => {
  test('a removed binding is a new error, caused where it was', async () => {
    const folder = writeFiles(repositoryOf(working(shop)), filesOf(shop));
    const lines = working(shop)[shop.module]!.split('\n');
    const line = lines.findIndex((text) => text.trim() === shop.fix) + 1;
    expect(await diff(folder)).toMatchObject({ exitCode: 1, stdout: expect.stringContaining('1 new error') });
    expect(await report(folder)).toMatchObject({
      newFaults: [{ key: 'Ledger', file: shop.checkout, cause: { file: shop.module, line } }],
      goneFaults: [],
      bindings: expect.arrayContaining([expect.objectContaining({ change: 'removed', key: 'Ledger' })]),
      points: [{ change: 'rewired', consumer: 'Checkout', after: { status: 'missing' } }],
    });
    expect(git(folder, 'status', '--porcelain')).toBe(`M ${shop.module}`);
  });

  test('a fix is a fault that is gone', async () => {
    const folder = writeFiles(repositoryOf(filesOf(shop)), working(shop));
    expect((await diff(folder)).exitCode).toBe(0);
    expect(await report(folder)).toMatchObject({ newFaults: [], goneFaults: [{ key: 'Ledger' }] });
  });

  test('reformatted and moved code is no change, even with a fault in it', async () => {
    const folder = repositoryOf(under('old', filesOf(shop)));
    expect(await diff(folder)).toEqual(NO_CHANGE);
    fs.rmSync(path.join(folder, 'old'), { recursive: true });
    const reformat = (text: string) => `// A header\n\n${text.replaceAll("'", '"').replace(/([(,]) ?/g, '$1\r\n\t')}`;
    const files = Object.entries(filesOf(shop)).map(([file, text]) => [
      file,
      /\.(ts|java)$/.test(file) ? reformat(text) : text,
    ]);
    writeFiles(folder, under(process.platform === 'win32' ? 'new ü' : 'new ü\t"place"', Object.fromEntries(files)));
    expect(await diff(folder)).toEqual(NO_CHANGE);
  });
});

describe('what is listed', () => {
  test.each([
    ['an export', 'src/ledger.module.ts', '  exports: [Ledger],\n', '', 6],
    ['an export that is commented out', 'src/ledger.module.ts', 'exports', '// exports', 6],
    ['an import', NEST_SHOP.module, '[LedgerModule]', '[]', 8],
  ])('losing %s is blamed on its line', async (_, file, from, to, line) => {
    const folder = repositoryOf(MODULES);
    edit(folder, file, from, to);
    edit(folder, NEST_SHOP.checkout, '@Injectable', '// Needs a Ledger.\nexport const LIMIT = 3;\n@Injectable');
    expect((await report(folder)).newFaults).toMatchObject([{ file: NEST_SHOP.checkout, cause: { file, line } }]);
    const log = JSON.parse((await diff(folder, '--format', 'sarif')).stdout);
    expect(sarifErrors(log)).toEqual([]);
    expect(log.runs[0].results).toMatchObject([
      { locations: [{ physicalLocation: { artifactLocation: { uri: file }, region: { startLine: line } } }] },
    ]);
  });

  test('another provider from an untracked file, a scope, and an edge between modules', async () => {
    const folder = writeFiles(repositoryOf(working(NEST_SHOP)), MODULES);
    writeFiles(folder, { 'src/bank.ts': 'export class BankPayments {}' });
    edit(folder, NEST_SHOP.module, 'useClass: CardPayments', 'useClass: BankPayments');
    edit(folder, NEST_SHOP.module, /^/, "import { BankPayments } from './bank';\n");
    edit(folder, 'src/ledger.ts', '{ Injectable }', '{ Injectable, Scope }');
    edit(folder, 'src/ledger.ts', '@Injectable()', '@Injectable({ scope: Scope.TRANSIENT })');
    const { stdout } = await diff(folder);
    expect(stdout).toContain('~ Refunds needs Payments: was CardPayments, now BankPayments');
    expect(stdout).toContain('+ BankPayments as Payments in ShopModule');
    expect(stdout).toContain('- CardPayments as Payments in ShopModule');
    expect(stdout).toMatch(/~ Ledger: scope \w+ -> transient; module ShopModule -> LedgerModule/i);
    expect(stdout).toContain('+ ShopModule -> LedgerModule');
  });

  test('a point that became unknown', async () => {
    const folder = repositoryOf(working(NEST_SHOP));
    edit(folder, NEST_SHOP.checkout, './ledger', './not-yet-generated');
    expect((await report(folder)).points).toContainEqual(expect.objectContaining({ change: 'unknown', key: 'Ledger' }));
  });

  test('one more consumer of a key that was missing already is no new error', async () => {
    const folder = repositoryOf(filesOf(GUICE_SHOP));
    edit(folder, GUICE_SHOP.cardPayments, /class CardPayments[^{]*\{/, '$& @com.google.inject.Inject Ledger ledger;');
    expect(await report(folder)).toMatchObject({ newFaults: [], goneFaults: [], points: [{ change: 'added' }] });
  });

  test('a warning that becomes an error is a new error', async () => {
    const folder = repositoryOf({
      ...filesOf(NEST_SHOP),
      'di-graph.json': '{"severity":{"missing-binding":"warning"}}',
    });
    fs.rmSync(path.join(folder, 'di-graph.json'));
    expect((await diff(folder)).exitCode).toBe(1);
  });

  test('an old error that a new test meets too is only a new warning, and hides no new error', async () => {
    const spec = {
      'src/shop.spec.ts': [
        "import { Test } from '@nestjs/testing';",
        "import { ShopModule } from './shop.module';",
        "it('starts', () => Test.createTestingModule({ imports: [ShopModule] }).compile());",
      ].join('\n'),
    };
    const folder = writeFiles(repositoryOf(filesOf(NEST_SHOP)), spec);
    expect((await report(folder)).newFaults).toMatchObject([{ severity: 'warning' }]);
    const mild = repositoryOf({ ...filesOf(NEST_SHOP), 'di-graph.json': '{"severity":{"missing-binding":"warning"}}' });
    expect((await diff(writeFiles(mild, { ...spec, 'di-graph.json': '{}' }))).exitCode).toBe(1);
  });

  test('names stay text in Markdown, Mermaid and HTML', async () => {
    const folder = repositoryOf(working(NEST_SHOP));
    const token = '<img src=x> ``` [a](b) "] @team &amp;';
    edit(folder, NEST_SHOP.refunds, '{ Injectable }', '{ Inject, Injectable }');
    edit(folder, NEST_SHOP.refunds, 'payments: Payments', `@Inject('${token}') payments: Payments`);
    const markdown = (await diff(folder, '--format', 'markdown')).stdout;
    const [prose, picture] = markdown.split('```mermaid\n') as [string, string];
    expect(prose).toContain('\\<img src=x\\> \\`\\`\\` \\[a\\](b) "\\] `@team` \\&amp;');
    expect(picture).toContain('#60;img src#61;x#62; #96;#96;#96;');
    const html = (await diff(folder, '--format', 'html')).stdout;
    expect(html).not.toContain('<img');
    expect(html).toMatch(/<text[^>]*>missing: .*&lt;img src=x&gt;.*&amp;amp;/);
  });
});

describe('the repository', () => {
  test('a subfolder is compared, along with what it imports from beside it', async () => {
    const { 'src/ledger.module.ts': module, 'src/ledger.ts': ledger, ...rest } = MODULES;
    const folder = repositoryOf({
      ...under('app', rest),
      'app/src/ledger.ts': "export * from '../../lib/ledger';",
      'app/src/ledger.module.ts': "export * from '../../lib/ledger.module';",
      'lib/ledger.ts': ledger!,
      'lib/ledger.module.ts': module!,
    });
    edit(folder, 'lib/ledger.module.ts', 'exports: [Ledger]', 'exports: []');
    expect((await report(path.join(folder, 'app'))).newFaults).toMatchObject([
      { file: NEST_SHOP.checkout, cause: { file: '../lib/ledger.module.ts' } },
    ]);
  });

  test('what Git ignores serves both sides', async () => {
    const folder = repositoryOf({ ...MODULES, '.gitignore': 'ledger.module.ts' });
    edit(folder, NEST_SHOP.module, /^/, '// Changed\n');
    expect(await diff(folder)).toEqual(NO_CHANGE);
  });

  test('converted line ends and a sparse checkout are no change', async () => {
    const folder = repositoryOf({ ...under('a', filesOf(NEST_SHOP)), ...under('b', filesOf(NEST_SHOP)) });
    git(folder, 'config', 'core.autocrlf', 'true');
    fs.rmSync(path.join(folder, 'a'), { recursive: true });
    git(folder, 'checkout', '.');
    git(folder, 'sparse-checkout', 'set', 'a');
    expect(fs.readFileSync(path.join(folder, 'a', NEST_SHOP.module), 'utf8')).toContain('\r\n');
    expect(await diff(folder)).toEqual(NO_CHANGE);
  });

  test('a submodule is read at its own commit', async () => {
    const folder = temporaryFolder();
    const inner = repositoryOf(working(NEST_SHOP), path.join(folder, 'shop'));
    repositoryOf({}, folder);
    expect(await diff(folder)).toEqual(NO_CHANGE);
    commitAll(writeFiles(inner, filesOf(NEST_SHOP)));
    expect((await report(folder)).newFaults).toMatchObject([{ file: `shop/${NEST_SHOP.checkout}` }]);
  });

  test.skipIf(process.platform === 'win32')('a link leads where it did', async () => {
    const folder = writeFiles(temporaryFolder(), {
      ...under('good', working(NEST_SHOP)),
      ...under('bad', filesOf(NEST_SHOP)),
    });
    const { 'package.json': manifest, 'tsconfig.json': options } = filesOf(NEST_SHOP);
    writeFiles(folder, { 'app/package.json': manifest!, 'app/tsconfig.json': options! });
    fs.symlinkSync('../good/src', path.join(folder, 'app/src'));
    repositoryOf({}, folder);
    expect(await diff(path.join(folder, 'app'))).toEqual(NO_CHANGE);
    fs.rmSync(path.join(folder, 'app/src'));
    fs.symlinkSync('../bad/src', path.join(folder, 'app/src'));
    expect((await diff(path.join(folder, 'app'))).exitCode).toBe(1);
  });

  test.skipIf(process.platform === 'win32')('no program that it names is run', async () => {
    const folder = repositoryOf({ ...working(NEST_SHOP), '.gitattributes': '*.ts filter=note diff=note' });
    const trace = path.join(temporaryFolder(), 'ran');
    for (const setting of ['core.fsmonitor', 'filter.note.clean', 'filter.note.smudge', 'diff.note.textconv'])
      git(folder, 'config', setting, `touch ${trace}; cat`);
    writeFiles(folder, filesOf(NEST_SHOP));
    expect((await diff(folder)).exitCode).toBe(1);
    expect(fs.existsSync(trace)).toBe(false);
  });

  test('each reason that it cannot compare gets one line', async () => {
    const origin = commitAll(writeFiles(repositoryOf(working(NEST_SHOP)), filesOf(NEST_SHOP)));
    git(origin, 'config', 'uploadpack.allowFilter', 'true');
    const clone = (option: string) => {
      const folder = temporaryFolder();
      git(folder, '-c', 'protocol.file.allow=always', 'clone', '--quiet', option, pathToFileURL(origin).href, '.');
      return folder;
    };
    for (const [revision, folder, complaint] of [
      ['nowhere', origin, "there is no revision 'nowhere'"],
      ['--all', origin, "there is no revision '--all'"],
      ['HEAD:src', origin, "there is no revision 'HEAD:src'"],
      ['HEAD~1', clone('--depth=1'), "this shallow clone has no revision 'HEAD~1'"],
      ['HEAD~1', clone('--filter=blob:none'), 'this partial clone lacks'],
      ['HEAD', path.join(repositoryOf({ '.gitignore': 'out', 'out/a.ts': '' }), 'out'), 'ignored by Git'],
      ['HEAD', folderOf(filesOf(NEST_SHOP)), 'is not in a Git repository'],
    ] as const) {
      const { exitCode, stdout, stderr } = await diGraph(['diff', '--', revision, folder]);
      expect([exitCode, stdout]).toEqual([2, '']);
      expect(stderr).toMatch(/^di-graph: .*\n$/);
      expect(stderr).toContain(complaint);
    }
  });

  test('with no container on either side, there is no verdict', async () => {
    const folder = repositoryOf({ 'a.ts': '' });
    expect((await diff(folder)).exitCode).toBe(2);
    expect((await diff(folder, '--allow-empty')).exitCode).toBe(0);
  });
});
