import { expect, test } from 'vitest';
import { analyzeFiles } from '../support/analyze';

test.each([
  ['the same providers', 'Cart', 1],
  ['other providers', 'Ledger', 2],
])('a start that two branches reach with %s', async (_, second, containers) => {
  const { graphs } = await analyzeFiles({
    'package.json': '{ "dependencies": { "@angular/core": "19.2.0" } }',
    'src/main.ts': `import { Component } from '@angular/core';
      import { bootstrapApplication } from '@angular/platform-browser';
      @Component({ template: '' }) class App {}
      class Cart {}
      class Ledger {}
      const start = (provider) => bootstrapApplication(App, { providers: [provider] });
      if (document.readyState === 'complete') start(Cart);
      else document.addEventListener('DOMContentLoaded', () => start(${second}));`,
  });
  expect(graphs).toHaveLength(containers);
});
