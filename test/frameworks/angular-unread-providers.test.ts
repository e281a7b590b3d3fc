import { expect, test } from 'vitest';
import { analyzeFiles } from '../support/analyze';

test.each([
  ['...MATCHERS', ['Consent']],
  ['...MATCHERS, ...BROWSER', []],
  ['...unread', []],
])("only a library's keys may come from its list: %s", async (providers, missing) => {
  const { findings } = await analyzeFiles({
    'package.json': '{ "dependencies": { "@angular/core": "21.2.0", "form-kit": "1.0.0" } }',
    'src/main.ts': `import { Component, inject } from '@angular/core';
      import { bootstrapApplication } from '@angular/platform-browser';
      import { MATCHERS, Matcher } from 'form-kit';
      import { unread } from './generated';
      class Consent {}
      const BROWSER = [Consent];
      @Component({ template: '' }) class App { consent = inject(Consent); matcher = inject(Matcher); }
      bootstrapApplication(App, { providers: [${providers}] });`,
  });
  expect(findings.filter(({ code }) => code === 'missing-binding').map(({ key }) => key)).toEqual(missing);
});

test.each([
  [`import bootstrap from './main.server';`, []],
  ['const bootstrap = null;', ['REQUEST']],
])('a server provides for the entry that it imports: %s', async (head, missing) => {
  const { findings } = await analyzeFiles({
    'package.json': '{ "dependencies": { "@angular/core": "17.3.0" } }',
    'src/tokens.ts': `import { InjectionToken } from '@angular/core'; export const REQUEST = new InjectionToken('REQUEST');`,
    'src/main.server.ts': `import { Component, inject } from '@angular/core';
      import { bootstrapApplication } from '@angular/platform-browser';
      import { REQUEST } from './tokens';
      @Component({ template: '' }) class App { request = inject(REQUEST); }
      export default () => bootstrapApplication(App);`,
    'src/server.ts': `import { CommonEngine } from '@angular/ssr';
      import { REQUEST } from './tokens';
      ${head}
      new CommonEngine().render({ bootstrap, providers: [{ provide: REQUEST, useValue: {} }] });`,
  });
  expect(findings.filter(({ code }) => code === 'missing-binding').map(({ key }) => key)).toEqual(missing);
});
