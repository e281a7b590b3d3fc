import { describe, expect, it } from 'vitest';
import { analyzeFiles } from '../support/analyze';

const PROJECT = {
  'package.json': JSON.stringify({
    dependencies: { inversify: '6.2.2', '@nestjs/core': '11.2.14', '@angular/core': '20.0.0' },
  }),
  'tsconfig.json': JSON.stringify({ compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } }),
};
const INVERSIFY = "import { Container } from 'inversify';\n";
const NEST = `import { Inject, Injectable, Module } from '@nestjs/common';
import { ModuleRef, NestFactory } from '@nestjs/core';\n`;
const BUSY =
  'function busy() { let sum = 0; for (let i = 0; i < 4000; i++) sum = add(sum, i); } function add(a, b) { const c = a + b; const d = c; return d; }';

async function findingsOf(files: Record<string, string>) {
  const { findings } = await analyzeFiles({ ...PROJECT, ...files });
  return findings.filter(({ severity }) => severity !== 'hint');
}

async function verdictsOf(files: Record<string, string>) {
  return (await findingsOf(files)).map(({ severity, code, omission }) => `${severity} ${omission ?? code}`).sort();
}

describe('test suites', () => {
  const SUITES: [string, boolean][] = [
    ["describe('a', () => { describe('b', () => { it('c', BODY); }); });", true],
    ["it.each([1])('a', BODY);", true],
    ["it.only('a', BODY); it('b', () => {});", true],
    ["describe.only('a', () => { it('b', BODY); });", true],
    ["import test from 'node:test'; test('a', BODY);", true],
    ["import test from 'node:test'; test('a', { skip: true }, BODY);", false],
    ["xit('a', BODY);", false],
    ["it.concurrent.skip('a', BODY);", false],
    ["describe.skip('a', () => { it('b', BODY); });", false],
    ["fit('a', () => {}); describe('b', () => { it('c', BODY); });", false],
    ["it.failing('a', BODY);", false],
    ["it('a', () => { expect(BODY).toThrow(); });", false],
    ["it('a', async () => { await expect(BODY).rejects.toThrow(); });", false],
  ];

  it.each(SUITES)('of InversifyJS: %s', async (suite, fails) => {
    const body = "() => { const container = new Container(); container.get('absent'); }";
    const verdicts = await verdictsOf({ 'a.spec.ts': INVERSIFY + suite.replace('BODY', body) });
    expect(verdicts).toEqual(fails ? ['warning missing-binding'] : []);
  });

  const nest = (suite: string) =>
    findingsOf({
      'a.spec.ts': `${NEST} import { Test } from '@nestjs/testing';
        @Injectable() class Desk { constructor(@Inject('absent') clock: unknown) {} }
        ${suite.replace('COMPILE', 'Test.createTestingModule({ providers: [Desk] }).compile()')}`,
    });

  it.each(SUITES)('of NestJS: %s', async (suite, fails) => {
    const findings = await nest(suite.replace('BODY', 'async () => { await COMPILE; }'));
    expect(findings.map(({ code }) => code)).toEqual(fails ? ['missing-binding'] : []);
  });

  it('tell an expected rejection from an expected result', async () => {
    expect(await nest("it('a', () => expect(COMPILE).rejects.toThrow());")).toEqual([]);
    const other = "it('b', () => expect(other()).rejects.toThrow());";
    expect(await nest(`it('a', () => expect(COMPILE).resolves.toBeDefined()); ${other}`)).toHaveLength(1);
  });
});

describe('a NestJS root that cannot be read', () => {
  const main = `${NEST} @Module({}) export class App {} NestFactory.create(globalThis.root ?? pick());`;

  it('gets a notice', async () => {
    expect(await verdictsOf({ 'main.ts': main })).toEqual(['info not-analyzed']);
  });

  it('gets none once it is configured', async () => {
    expect(await verdictsOf({ 'main.ts': main, 'di-graph.json': '{ "entryPoints": ["main.ts#App"] }' })).toEqual([]);
  });
});

describe('the length of source text', () => {
  const PADDING = `/* ${'x'.repeat(1500)} */`;

  it.each(['', PADDING])('hides no NestJS lookup (%#)', async (padding) => {
    const main = `${NEST} function token() { ${padding} return 'absent'; }
      @Injectable() class Desk { constructor(private ref: ModuleRef) {} onModuleInit() { this.ref.get(token()); } }
      @Module({ providers: [Desk] }) class App {} NestFactory.createApplicationContext(App);`;
    expect(await verdictsOf({ 'main.ts': main })).toEqual(['error missing-binding']);
  });

  it.each(['', PADDING])('hides no NestJS token (%#)', async (padding) => {
    const tokens = `export class Tokens { ${padding} clock = 'absent'; }`;
    const main = `${NEST} import { Tokens } from './tokens';
      @Injectable() class Desk { constructor(@Inject(new Tokens().clock) clock: unknown) {} }
      @Module({ providers: [Desk] }) class App {} NestFactory.createApplicationContext(App);`;
    expect(await verdictsOf({ 'main.ts': main, 'tokens.ts': tokens })).toEqual(['error missing-binding']);
  });
});

describe('a spent budget', () => {
  const angular = (work: string) =>
    verdictsOf({
      'main.ts': `import { Component, inject } from '@angular/core';
        import { bootstrapApplication } from '@angular/platform-browser';
        class Clock {} ${BUSY}
        function a() { b(); } function b() { c(); } function c() { d(); } function d() { inject(Clock); }
        @Component({ selector: 'app', template: '' }) class App { constructor() { ${work} a(); } }
        bootstrapApplication(App);`,
    });

  it('is reported where a lookup may be lost', async () => {
    expect(await angular('')).toEqual(['error missing-binding']);
    expect(await angular('busy(); busy(); busy();')).toContain('warning budget');
  });

  it('is reported where a loop that binds is summarized', async () => {
    const main = `${INVERSIFY} const container = new Container();
      for (let i = 0; i < 6000; i++) container.bind('key' + i).toConstantValue(i);`;
    expect(await verdictsOf({ 'main.ts': main })).toEqual(['warning budget']);
  });
});

it.each([
  `${INVERSIFY} const container = new Container(); container.bind('database').toConstantValue(1); container.get('databse');`,
  `${NEST} @Injectable() class Desk { constructor(@Inject('databse') store: unknown) {} }
    @Module({ providers: [Desk, { provide: 'database', useValue: 1 }] }) class App {} NestFactory.create(App);`,
])('names the string that a token misspells (%#)', async (main) => {
  const [finding] = await findingsOf({ 'main.ts': main });
  expect(finding?.notes?.map(({ text }) => text).join()).toContain("'database'");
});
