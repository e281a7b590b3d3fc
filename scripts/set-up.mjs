// Installs the dependencies unless they are current, then builds. Plain JavaScript, because it runs before any install.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

function npm(command) {
  const { status } = spawnSync(`npm ${command}`, { shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

function lockedPackages(file) {
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')).packages : {};
}

function isInstallCurrent() {
  const installed = lockedPackages('node_modules/.package-lock.json');
  return Object.entries(lockedPackages('package-lock.json')).every(
    ([folder, { version, optional }]) => folder === '' || optional || installed[folder]?.version === version,
  );
}

if (Number.parseInt(process.versions.node) < 20) {
  console.error(`DI Graph needs Node 20 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

// `npm ci` empties node_modules first, and a linked one belongs to another checkout.
const isLinked = fs.lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink();
// No install script is needed: the only native code they would build goes unused.
if (!isLinked && !isInstallCurrent()) npm('ci --include=dev --ignore-scripts --no-audit --no-fund');
npm('run --silent build');
