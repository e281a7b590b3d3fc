// Writes src/frameworks/angular/summaries.json: installs the packages of angular-packages.json, and reads them as the analyzer does.
// Usage: npx tsx scripts/summaries/angular.ts

import { execSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { deflateSync } from 'node:zlib';
import { query } from '../../src/db/query';
import { installedPackage } from '../../src/frameworks/angular/read/libraries/installed-package';
import {
  type Declaration,
  isInternal,
  type Package,
  type Ref,
  type Summary,
} from '../../src/frameworks/angular/read/libraries/summary';
import { createNodeFileSystem } from '../../src/node/file-system';
import { openDatabase } from '../../src/workspace/inputs';
import SETS from './angular-packages.json';

const OUTPUT = 'src/frameworks/angular/summaries.json';
const CACHE = path.join(os.homedir(), '.cache/di-graph-summaries/angular');
/** Its keys are always there, and its functions have their meaning in the analyzer itself. */
const NOT_SUMMARIZED = '@angular/core';

interface Manifest {
  readonly version: string;
  readonly exports?: Record<string, unknown>;
  readonly dependencies?: Record<string, string>;
  readonly peerDependencies?: Record<string, string>;
}

function install(folder: string, dependencies: Record<string, string>): void {
  const manifest = JSON.stringify({ private: true, dependencies });
  const file = path.join(folder, 'package.json');
  const isInstalled =
    fs.existsSync(path.join(folder, 'package-lock.json')) && fs.readFileSync(file, 'utf8').trim() === manifest;
  if (isInstalled) return;
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(file, manifest);
  execSync('npm install --ignore-scripts --legacy-peer-deps --no-audit --no-fund', { cwd: folder, stdio: 'inherit' });
}

function summarize(name: string, manifest: Manifest, code: Package): Summary {
  const declarations: Record<Ref, Declaration> = {};
  const seen = new Set<Ref>();
  const visit = (part: unknown): void => {
    if (typeof part === 'object' && part !== null) Object.values(part).forEach(visit);
    if (typeof part !== 'string' || !isInternal(part) || seen.has(part)) return;
    seen.add(part);
    const declaration = code.declarationOf(part);
    if (declaration) visit((declarations[part] = declaration));
  };
  const exports: Record<string, Record<string, Ref>> = {};
  for (const subpath of Object.keys(manifest.exports ?? { '.': '' }).filter((key) => !key.includes('*'))) {
    const specifier = path.posix.join(name, subpath);
    for (const exported of code.exportsOf(specifier)) {
      const ref = code.exportOf(specifier, exported);
      visit(ref);
      if (ref && (!isInternal(ref) || declarations[ref])) (exports[specifier] ??= {})[exported] = ref;
    }
  }
  return {
    dependencies: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
    exports,
    declarations,
  };
}

const packed: Record<string, Record<string, string>> = {};
for (const [set, dependencies] of Object.entries<Record<string, string>>(SETS)) {
  const folder = path.join(CACHE, set);
  install(folder, dependencies);
  for (const name of Object.keys(dependencies).filter((one) => one !== NOT_SUMMARIZED)) {
    const directory = `node_modules/${name}`;
    const manifest = JSON.parse(fs.readFileSync(path.join(folder, directory, 'package.json'), 'utf8')) as Manifest;
    const { database } = openDatabase(createNodeFileSystem(folder));
    const summary = database.root.get(
      query('summary', (db) => summarize(name, manifest, db.get(installedPackage, directory))),
    );
    (packed[name] ??= {})[Number.parseInt(manifest.version, 10)] = deflateSync(JSON.stringify(summary), {
      level: 9,
    }).toString('base64');
    console.log(`${name} ${manifest.version}: ${Object.keys(summary.declarations).length} declarations`);
  }
}
fs.writeFileSync(OUTPUT, `${JSON.stringify(packed, undefined, 1)}\n`);
