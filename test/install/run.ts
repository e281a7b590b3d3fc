// Installs the command outside the checkout, from `npm pack` and from a git URL, and uses each on Java and TypeScript.
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import assert from 'node:assert/strict';
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import manifest from '../../package.json';
import { repositoryOf } from '../cli/repository';
import { filesOf, fixed, SHOPS, writeFiles } from '../fixtures/shops';
import { temporaryFolder } from '../fixtures/temporary-folder';

/** A shell, since on Windows npm is a batch file. */
function npm(command: string, cwd: string): void {
  execSync(`npm ${command} --loglevel=error`, { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
}

function packed(): string {
  const folder = temporaryFolder();
  npm(`pack --pack-destination "${folder}"`, '.');
  return path.join(folder, fs.readdirSync(folder)[0]!);
}

/** A repository of the files as they are now, committed or not. */
function gitUrl(): string {
  const folder = temporaryFolder();
  const files = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    encoding: 'utf8',
  }).split('\0');
  for (const file of files.filter((name) => fs.existsSync(name))) fs.cpSync(file, path.join(folder, file));
  return `git+${pathToFileURL(repositoryOf({}, folder))}`;
}

async function askOverMcp(cli: string, folder: string): Promise<void> {
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [cli, 'mcp', folder] }));
  try {
    for (const name of ['check', 'why', 'impact', 'diff']) {
      const { content, isError } = await client.callTool({ name, arguments: { name: 'Ledger' } });
      assert.ok(!isError);
      assert.match(JSON.stringify(content), /Checkout.* needs Ledger/);
    }
  } finally {
    await client.close();
  }
}

async function installAndUse(source: string): Promise<void> {
  const cwd = writeFiles(temporaryFolder(), { 'package.json': '{ "private": true }' });
  npm(`install --no-audit --no-fund "${source}"`, cwd);
  const diGraph = (args: string) =>
    spawnSync(`${path.join('node_modules/.bin/di-graph')} ${args}`, {
      cwd,
      shell: true,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });

  assert.equal(diGraph('--version').stdout.trim(), manifest.version);
  for (const shop of SHOPS) {
    const files = filesOf(shop);
    const folder = repositoryOf(
      { ...files, [shop.module]: fixed(shop, files[shop.module]!) },
      path.join(cwd, shop.name),
    );
    writeFiles(folder, files);
    const { status, stdout, stderr } = diGraph(`check ${shop.name}`);
    assert.equal(status, 1, stderr);
    assert.match(stdout, new RegExp(`^${shop.name}/${shop.checkout}:\\d+:\\d+ error missing-binding`));
    for (const format of ['svg', 'html'])
      assert.match(diGraph(`graph ${shop.name} --format ${format}`).stdout, /CardPayments/);
    for (const format of ['markdown', 'html'])
      assert.match(diGraph(`diff HEAD ${shop.name} --format ${format}`).stdout, /1 new error.*Likely cause/s);
    assert.match(diGraph(`unused ${shop.name}`).stdout, /could go/);
    await askOverMcp(path.join(cwd, 'node_modules/di-graph', manifest.bin['di-graph']), folder);
  }
  for (const file of ['docs/diagnostics/missing-binding.md', 'dist/notices/hosts.txt']) {
    assert.ok(fs.existsSync(path.join(cwd, 'node_modules/di-graph', file)), `${file} is not in the package.`);
  }
}

async function main(): Promise<void> {
  for (const [name, source] of Object.entries({ 'npm pack': packed, 'a git URL': gitUrl })) {
    await installAndUse(source());
    console.log(`ok: installed from ${name}`);
  }
}

void main();
