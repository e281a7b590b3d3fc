import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { createAnalyzer } from '../../../src/analysis/analyzer';
import { providersOf } from '../../../src/graph/paths';
import { injectionsOf } from '../../../src/ide/report';
import { createNodeFileSystem } from '../../../src/node/file-system';
import { readAsset } from '../../../src/node/open-folder';

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'one-path-'));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

const RATES = "import { Injectable } from '@nestjs/common'; @Injectable() export class Rates {}";

function monorepo(provided: string, injected: string) {
  const root = fs.mkdtempSync(path.join(scratch, 'repo-'));
  const paths = { '@api/*': ['apps/api/src/*'], '@apps/*': ['apps/*'], '@libs/*': ['libs/*'] };
  const files = {
    'package.json': JSON.stringify({ dependencies: { '@nestjs/core': '11.0.0' } }),
    'tsconfig.json': JSON.stringify({ compilerOptions: { emitDecoratorMetadata: true, paths } }),
    'libs/money/rates.ts': RATES,
    'apps/web/rates.ts': RATES,
    'apps/web/index.ts': "export * from '../api/src/own/rates';",
    'apps/api/src/own/rates.ts': RATES,
    'apps/api/src/orders.ts': `import { Injectable } from '@nestjs/common'; import { Rates } from '${injected}';
      @Injectable() export class Orders { constructor(rates: Rates) {} }`,
    'apps/api/src/main.ts': `import { Module } from '@nestjs/common'; import { NestFactory } from '@nestjs/core';
      import { Orders } from './orders'; import { Rates } from '${provided}';
      @Module({ providers: [Orders, Rates] }) class App {} NestFactory.create(App);`,
  };
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), text);
  }
  fs.symlinkSync(path.join(root, 'libs/money'), path.join(root, 'apps/api/src/money'), 'junction');
  fs.symlinkSync(path.join(root, 'apps/api/src/own'), path.join(root, 'apps/api/src/linked'), 'junction');
  return root;
}

async function answersIn(folder: string) {
  const { graphs } = await createAnalyzer(createNodeFileSystem(folder), readAsset).analyze();
  return graphs.flatMap((graph) =>
    [...injectionsOf(graph)]
      .filter(({ point }) => point.key.label === 'Rates')
      .map((injection) => providersOf(graph, injection)[0]?.name ?? injection.answer.status),
  );
}

it.each([
  ['an alias that comes back', './own/rates', '@api/own/rates', 'Rates'],
  ['a relative path that comes back', './own/rates', '../../api/src/own/rates', 'Rates'],
  ['a file outside that imports one inside', './own/rates', '../../web', 'Rates'],
  ['two ways to a neighbour', '../../web/rates', '@apps/web/rates', 'Rates'],
  ['a link within the package', './own/rates', './linked/rates', 'Rates'],
  ['a link out of the package', './money/rates', '@libs/money/rates', 'Rates'],
  ['two files of one name', './own/rates', '@libs/money/rates', 'missing'],
])('a package is checked as from the root: %s', async (_, provided, injected, answer) => {
  const root = monorepo(provided, injected);
  expect([await answersIn(root), await answersIn(path.join(root, 'apps/api'))]).toEqual([[answer], [answer]]);
});
