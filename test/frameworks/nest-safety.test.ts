import { describe, expect, it } from 'vitest';
import { graphReport } from '../../src/ide/report';
import { analyzeFiles } from '../support/analyze';

const HEADER = `import { Controller, Inject, Injectable, Module, UseGuards } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
@Injectable() export class Clock {} @Injectable() export class Desk { constructor(clock: Clock) {} }\n`;
const START = 'NestFactory.createApplicationContext(App);';

async function read(main: string, others: Record<string, string> = {}) {
  const analysis = await analyzeFiles({
    'package.json': '{ "name": "shop", "dependencies": { "@nestjs/core": "11.2.14" } }',
    'tsconfig.json': '{ "compilerOptions": { "module": "commonjs", "emitDecoratorMetadata": true } }',
    'src/main.ts': HEADER + main,
    ...others,
  });
  const findings = analysis.findings.filter(({ severity }) => severity !== 'hint');
  return {
    analysis,
    findings,
    faults: findings.map(({ severity, code }) => `${severity} ${code}`).sort(),
    containers: analysis.graphs.map(({ container: { role, name } }) => `${role} ${name}`),
  };
}

it.each([
  ['[Clock]', ['error missing-binding']],
  ['{ Clock }', ['error missing-binding']],
  ['() => Clock', ['error missing-binding']],
  ['Clock', []],
])('asks for Clock where %s is provided', async (token, faults) => {
  const main = `@Module({ providers: [Desk, { provide: ${token}, useValue: 1 }] }) class App {} ${START}`;
  expect((await read(main)).faults).toEqual(faults);
});

describe('entryPoints', () => {
  const named = { 'di-graph.json': '{ "entryPoints": ["./src/main.ts#App"] }' };

  it.each([
    ['Desk', '', ['error missing-binding']],
    ['Desk, Clock', '', []],
    ['Desk', START, ['error missing-binding']],
  ])('makes one application of a module that provides %s %s', async (providers, start, faults) => {
    const main = `@Module({ providers: [${providers}] }) export class App {} ${start}`;
    expect(await read(main, named)).toMatchObject({ faults, containers: ['application App'] });
  });
});

it('follows any number of wrappers around a start', async () => {
  const wrappers = [1, 2, 3, 4, 5, 6].map((n) => [
    `src/start${n}.ts`,
    `import { start${n - 1} } from './start${n - 1}'; export function start${n}(root) { return start${n - 1}(root); }`,
  ]);
  const { faults } = await read(
    `import { start6 } from './start6'; @Module({ providers: [Desk] }) class App {} start6(App);`,
    {
      'src/start0.ts':
        "import { NestFactory } from '@nestjs/core'; export function start0(root) { return NestFactory.create(root); }",
      ...Object.fromEntries(wrappers),
    },
  );
  expect(faults).toEqual(['error missing-binding']);
});

it('finds a provider by the last of many conditional ways', async () => {
  const numbers = [...Array(12).keys()];
  const gates = numbers.map((n) => `@Module({ imports: [Time], exports: [Time] }) class Gate${n} {}`);
  const ways = numbers.map((n) => `...(process.env.OLD ? (process.env.G${n} ? [Gate${n}] : []) : [])`);
  const { faults } = await read(`@Module({ providers: [Clock], exports: [Clock] }) class Time {} ${gates.join(' ')}
    @Module({ imports: [${ways}, Time], providers: process.env.OLD ? [] : [Desk] }) class App {} ${START}`);
  expect(faults).toEqual([]);
});

it('warns once when a budget ends the search for middleware', async () => {
  const { findings } = await read(`const deep = (n) => { let all = [n]; while (all.length) all = [...all, ...all]; };
    @Module({}) class App { configure(consumer) { deep(0); deep(1); } } NestFactory.create(App);`);
  expect(findings).toMatchObject([{ omission: 'budget', severity: 'warning' }]);
});

it('lets a provider in imports hide only what follows from it', async () => {
  const main = (providers: string) => `@Injectable() class Mail { constructor(desk: Desk) {} }
    @Injectable() class Shop { constructor(mail: Mail) {} }
    @Module({ imports: [Mail], providers: [${providers}] }) class App {} ${START}`;
  expect((await read(main('Shop'))).faults).toEqual(['error invalid-binding']);
  expect((await read(main('Shop, Desk'))).faults).toEqual(['error invalid-binding', 'error missing-binding']);
});

it('shows no provided or configured value', async () => {
  const { analysis } = await read(`import { ConditionalModule, ConfigModule } from '@nestjs/config';
    import { TypeOrmModule } from '@nestjs/typeorm'; import { AuthModule, basicAuth, createModule, makeStore } from 'auth';
    @Module({}) class Mail { static forRoot(key) { return { module: Mail, providers: [{ provide: 'mail', useValue: key }] }; } }
    @Module({ providers: [Desk] }) class Extra {} const made = createModule('CANARY');
    @Controller() @UseGuards(basicAuth('admin', 'CANARY')) class Door { constructor(@Inject('absent') a, @Inject('key') b) {} }
    @Module({
      imports: [Mail.forRoot('CANARY'), AuthModule.forRoot('CANARY'), made, TypeOrmModule.forRoot({ password: 'CANARY' }),
        AuthModule.forRootAsync({ useFactory: () => 'CANARY' }), ConfigModule.forRoot({ load: [() => ({ key: 'CANARY' })] }),
        ConditionalModule.registerWhen(Extra, (env) => env.KEY === 'CANARY')],
      controllers: [Door],
      providers: [{ provide: 'key', useValue: 'CANARY' }, { provide: 'store', useClass: makeStore('CANARY') }, makeStore('CANARY')],
      exports: [made, makeStore('CANARY')],
    }) class App {} ${START}`);
  const json = JSON.stringify(graphReport(analysis));
  expect(json).toContain("'mail'");
  expect(json).not.toContain('CANARY');
});

describe('a callback that a library is handed, met on the way to a lookup', () => {
  const faultsWith = async (constants: string, body: string) => {
    const main = `import { ModuleRef } from '@nestjs/core'; import { each } from 'lodash'; import { Link, tokens } from './constants';
      function note() { console.log(); }
      @Injectable() class Pages { constructor(private ref: ModuleRef) {} onModuleInit() { ${body} } }
      @Module({ providers: [Pages] }) class App {} ${START}`;
    return (await read(main, { 'src/constants.ts': `import { create } from 'editor'; ${constants}` })).faults;
  };
  const LONG = 'for (let i = 0; i < 4000; i++) Math.max(i, 1);'.repeat(8);

  it('takes none of the steps if it is part of a constant', async () => {
    expect(
      await faultsWith(
        `export const Link = create({ render() { ${LONG} } });`,
        'console.log(Link); note(); this.ref.get(Pages);',
      ),
    ).toEqual([]);
  });

  it.each([
    ['in a statement', "export const tokens = []; create(() => tokens.push('absent'));"],
    ['in a constant', "export const tokens = []; export const Link = create(() => tokens.push('absent'));"],
    [
      'in a function',
      "export const tokens = (() => { const all = []; create(() => all.push('absent')); return all; })();",
    ],
  ])('runs if it fills a list %s', async (_, constants) => {
    expect(await faultsWith(constants, 'console.log(Link); for (const token of tokens) this.ref.get(token);')).toEqual([
      'warning missing-binding',
    ]);
  });

  it('runs if it holds the reference', async () => {
    expect(await faultsWith('', 'each([1], () => this.ref.get(Clock));')).toEqual(['warning missing-binding']);
  });
});
