// Installs the command outside the checkout, from `npm pack` and from a git URL, and checks Java and TypeScript with each.
import assert from 'node:assert/strict';
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import manifest from '../../package.json';
import { filesOf, SHOPS, writeFiles } from '../fixtures/shops';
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
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  const git = (...args: string[]) => execFileSync('git', [...author, ...args], { cwd: folder });
  git('init', '--quiet');
  git('add', '--all');
  git('commit', '--quiet', '--no-gpg-sign', '--message', 'Snapshot');
  return `git+${pathToFileURL(folder)}`;
}

function installAndUse(source: string): void {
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
    writeFiles(path.join(cwd, shop.name), filesOf(shop));
    const { status, stdout, stderr } = diGraph(`check ${shop.name}`);
    assert.equal(status, 1, stderr);
    assert.match(stdout, new RegExp(`^${shop.name}/${shop.checkout}:\\d+:\\d+ error missing-binding`));
    for (const format of ['svg', 'html'])
      assert.match(diGraph(`graph ${shop.name} --format ${format}`).stdout, /CardPayments/);
  }
  for (const file of ['docs/diagnostics/missing-binding.md', 'dist/notices/hosts.txt']) {
    assert.ok(fs.existsSync(path.join(cwd, 'node_modules/di-graph', file)), `${file} is not in the package.`);
  }
}

for (const [name, source] of Object.entries({ 'npm pack': packed, 'a git URL': gitUrl })) {
  installAndUse(source());
  console.log(`ok: installed from ${name}`);
}
