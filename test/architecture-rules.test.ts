import { describe, expect, it } from 'vitest';
import { analyzeFiles, openFiles } from './support/analyze';

const NEST = `import { Inject, Injectable, Module, forwardRef } from '@nestjs/common';\n`;
const SHOP = {
  'package.json': '{ "dependencies": { "@nestjs/core": "11.0.0", "@nestjs/common": "11.0.0" } }',
  'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }',
  'src/domain/orders.ts': `${NEST}@Injectable() export class Orders {
    constructor(@Inject('NOTIFIER') notifier: unknown) {}
  }`,
  'src/web/socket.ts': `${NEST}@Injectable() export class Socket {}`,
  'src/main.ts': `${NEST}import { NestFactory } from '@nestjs/core';
    import { Orders } from './domain/orders';
    import { Socket } from './web/socket';
    @Module({ providers: [Orders, Socket, { provide: 'NOTIFIER', useExisting: Socket }] }) class App {}
    NestFactory.create(App);`,
};
const RULE = { from: 'src/domain/**', to: 'src/web/**' };

const analyzed = (configuration: object, files: Record<string, string> = SHOP) =>
  analyzeFiles({ ...files, 'di-graph.json': JSON.stringify(configuration) });
const told = async (configuration: object, files?: Record<string, string>) =>
  (await analyzed(configuration, files)).findings
    .filter(({ severity }) => severity !== 'hint')
    .map(({ severity, span, message }) => `${severity} ${span.file} ${message}`);

describe('forbid', () => {
  const BREACH = `error src/domain/orders.ts Orders must not depend on Socket, which it gets as 'NOTIFIER'`;

  it('sees through a token and an alias, and marks the edge', async () => {
    const forbid = [{ ...RULE, because: 'it also runs offline' }];
    expect(await told({ forbid })).toEqual([`${BREACH}: it also runs offline.`]);
    const [edge, ...others] = (await analyzed({ forbid })).graphs[0]!.forbidden!;
    expect([edge!.injection.consumer.name, edge!.provider!.name, others]).toEqual(['Orders', 'Socket', []]);
  });

  it('sees through a Java interface, and leaves the module that binds it alone', async () => {
    const files = {
      'src/domain/Port.java': 'package domain; public interface Port {}',
      'src/domain/Orders.java':
        'package domain; public class Orders { @com.google.inject.Inject Orders(Port port) {} }',
      'src/web/Socket.java': 'package web; public class Socket implements domain.Port {}',
      'src/app/Main.java': `package app; import com.google.inject.*;
        public class Main extends AbstractModule {
          protected void configure() { bind(domain.Port.class).to(web.Socket.class); }
          public static void main(String[] args) { Guice.createInjector(new Main()).getInstance(domain.Orders.class); }
        }`,
    };
    expect(await told({ forbid: [RULE, { from: 'domain', to: 'app' }] }, files)).toEqual([
      'error src/domain/Orders.java Orders must not depend on Socket, which it gets as Port.',
    ]);
  });

  it.each([
    [{ from: 'orders.ts' }, 0],
    [{ to: 'src/web/socket.ts' }, 0],
    [{ from: 'src/domain', to: 'src/web' }, 0],
    [{ from: 'src/domain', to: 'src/main.ts' }, 1],
  ])('with the exception %j gives %i', async (exception, count) => {
    expect(await told({ forbid: [{ ...RULE, except: [exception] }] })).toHaveLength(count);
  });

  it('keeps a good rule beside a bad one, and widens no misspelt exception', async () => {
    const forbid = [{ from: 'src' }, { ...RULE, except: [{ from: 'src/domain', too: 'src/main.ts' }] }];
    expect(await told({ forbid })).toEqual([
      expect.stringContaining('it has no "to"'),
      expect.stringContaining('"too" is no part of an exception'),
      `${BREACH}.`,
    ]);
  });

  it.each(['src/domian/**', 'src.domain.*', 'domain/**'])('tells that %s matches no file', async (from) => {
    expect(await told({ forbid: [{ ...RULE, from }] })).toEqual([
      `warning di-graph.json "${from}" matches no file that is read, so it forbids nothing. Did you mean src/domain?`,
    ]);
  });

  it('follows edits of the rules, and a comment takes back the finding and the mark', async () => {
    const analyzer = openFiles({ ...SHOP, 'di-graph.json': '{}' });
    const counts = async () => {
      const { findings, graphs } = await analyzer.analyze();
      return [findings.filter(({ severity }) => severity === 'error').length, graphs[0]!.forbidden?.length ?? 0];
    };
    expect(await counts()).toEqual([0, 0]);
    analyzer.setUnsaved('di-graph.json', JSON.stringify({ forbid: [RULE] }));
    expect(await counts()).toEqual([1, 1]);
    const file = 'src/domain/orders.ts';
    analyzer.setUnsaved(file, SHOP[file].replace('{}', '{} // di-graph-ignore forbidden-dependency'));
    expect(await counts()).toEqual([0, 0]);
  });
});

describe('forbidModuleCycles', () => {
  const modules = (back: string) => ({
    ...SHOP,
    'src/main.ts': `${NEST}import { NestFactory } from '@nestjs/core';
      @Injectable() class Prices {}
      @Injectable() class Stock { constructor(${back}) {} }
      @Injectable() class Cart { constructor(stock: Stock) {} }
      @Injectable() class Till { constructor(stock: Stock) {} }
      @Module({ imports: [forwardRef(() => Sales)], providers: [Stock], exports: [Stock] }) class Store {}
      @Module({ imports: [Store], providers: [Prices, Cart, Till], exports: [Prices] }) class Sales {}
      NestFactory.create(Sales);`,
  });

  it('reports a cycle once, where it is cheapest to break', async () => {
    expect(await told({ forbidModuleCycles: true }, modules('prices: Prices'))).toEqual([
      'error src/main.ts Store must not depend on Sales, which closes a cycle of modules: Store -> Sales -> Store.',
    ]);
  });

  it('is quiet when off, and when the dependencies run one way', async () => {
    expect(await told({}, modules('prices: Prices'))).toEqual([]);
    expect(await told({ forbidModuleCycles: true }, modules(''))).toEqual([]);
  });
});
