import { describe, expect, it } from 'vitest';
import { graphReport } from '../../src/ide/report';
import { analyzeFiles } from '../support/analyze';

const INVERSIFY = "import { Container, ContainerModule, inject, injectable } from 'inversify';\n";
const TSYRINGE = "import { container, inject, injectable, registry } from 'tsyringe';\n";
const PROJECT = {
  'package.json': JSON.stringify({ dependencies: { inversify: '6.2.2', tsyringe: '4.10.0' } }),
  'tsconfig.json': JSON.stringify({ compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } }),
};

async function verdictsOf(sources: Record<string, string>) {
  const { findings } = await analyzeFiles({ ...PROJECT, ...sources });
  return findings
    .filter(({ severity }) => severity !== 'hint')
    .map(({ severity, code, omission }) => `${severity} ${omission ?? code}`);
}

const inversify = (code: string) =>
  verdictsOf({ 'main.ts': `${INVERSIFY} const container = new Container(); ${code}` });
const times = (count: number, write: (index: number) => string) => Array.from({ length: count }, (_, at) => write(at));

describe('no count hides a fault', () => {
  it('of entry points', async () => {
    const scripts = times(9, (at) => `${INVERSIFY} new Container().get('absent${at}');`);
    const verdicts = await verdictsOf(Object.fromEntries(scripts.map((text, at) => [`script${at}.ts`, text])));
    expect(verdicts).toEqual(times(9, () => 'error missing-binding'));
  });

  it('of tests in a suite', async () => {
    const tests = times(4, (at) => `it('t', () => { new Container().get('absent${at}'); });`);
    expect(await verdictsOf({ 'a.spec.ts': INVERSIFY + tests.join('\n') })).toEqual(
      times(4, () => 'warning missing-binding'),
    );
  });

  it('of method calls, or of objects on the way', async () => {
    const link = (at: number) => `@injectable() class C${at} { constructor(@inject('c${at + 1}') private next) {}
      idle() {} run() { this.next.run(); } } container.bind('c${at}').to(C${at});`;
    const code = `${times(7, link).join('\n')}
      @injectable() class Last { run() { container.get('absent'); } } container.bind('c7').to(Last);
      const first = container.get('c0'); for (let i = 0; i < 500; i++) first.idle(); first.run();`;
    expect(await inversify(code)).toEqual(['error missing-binding']);
  });

  it('of the calls of a function that computes a token', async () => {
    const code = `function nameOf(kind) { /* ${'Long. '.repeat(50)} */ if (kind < 0) throw new Error(); return 'db' + kind; }
      for (let i = 0; i < 200; i++) container.bind(nameOf(i)).toConstantValue(i);
      container.get('db199'); container.get('db200');`;
    expect(await inversify(code)).toEqual(['error missing-binding']);
  });
});

it('code that is commented out hides no fault', async () => {
  const code = `container.bind('a').toConstantValue(1); container.get('a');
    export function later() { /* container.bind('b').toSelf(); */ return container.get('b'); }`;
  expect(await inversify(code)).toEqual(['warning missing-binding']);
});

describe('a budget that runs out', () => {
  const WORK = 'function work(n) { if (n > 0) { container.isBound(n); work(n - 1); work(n - 1); } }';

  it.each([
    ['a provider', "container.bind('a').toDynamicValue(() => work(40)); container.get('a');"],
    ['a module', 'container.load(new ContainerModule(() => work(40)), new ContainerModule(() => work(41)));'],
    [
      'methods',
      `@injectable() class A { run() { work(12, container); } } container.bind(A).toSelf();
      const a = container.get(A); for (let i = 0; i < 200; i++) a.run();`,
    ],
  ])('in %s gives one warning', async (_, code) => {
    expect(await inversify(WORK + code)).toEqual(['warning budget']);
  });

  it('is not that of a factory which binds itself again', async () => {
    const code = `function bindFactory(target) { target.bind('make').toFactory((ctx) => () => {
      const child = ctx.container.createChild(); bindFactory(child); return child.get('make'); }); }
      bindFactory(container); container.get('make');`;
    expect(await inversify(code)).toEqual([]);
  });
});

describe("a library's container or providers leave open only what the library can name", () => {
  const OWN = "import { shared, providers } from 'platform'; const OWN = Symbol('own');";

  it.each([
    ['container.parent = shared; container.get(OWN);', ['error missing-binding']],
    ['container.parent = shared.with(OWN); container.get(OWN);', []],
    ['container.load(providers({ token: OWN })); container.get(OWN);', []],
    ['Container.merge(container, shared).get(OWN);', ['error missing-binding']],
  ])('%s', async (code, verdicts) => {
    expect(await inversify(OWN + code)).toEqual(verdicts);
  });

  it('in @registry', async () => {
    const main = `${TSYRINGE} ${OWN} @registry(providers) class Setup {} container.resolve(OWN);`;
    expect(await verdictsOf({ 'main.ts': main })).toEqual(['error missing-binding']);
  });
});

it('no bound value or default reaches the graph', async () => {
  const SECRET = "'canary'";
  const analysis = await analyzeFiles({
    ...PROJECT,
    'inversify.ts': `${INVERSIFY} import { settings } from 'settings'; const container = new Container();
      container.bind('a').toConstantValue(${SECRET}); container.bind('a').toConstantValue({ password: ${SECRET} });
      container.bind('b').toDynamicValue(() => ${SECRET}).when(() => settings.get('mode', ${SECRET}) === 'on');
      if ((process.env.KEY ?? ${SECRET}).length > 3) container.bind('c').toConstantValue(process.env.KEY || ${SECRET});
      container.bind('d').toConstantValue(${SECRET}).whenTargetNamed('x');
      container.bind('e').toConstantValue(${SECRET});
      if (container.get('e').startsWith(process.argv[2])) container.get('f');
      container.get('a'); container.get('b'); container.get('c'); container.get('d');
      container.get(process.argv.find((name) => settings.has({ name, password: ${SECRET} })));`,
    'tsyringe.ts': `${TSYRINGE} @registry([{ token: 'a', useValue: ${SECRET} }]) class Setup {}
      container.register('b', { useValue: ${SECRET} }, { lifecycle: 'Singleton' }); container.registerInstance('c', ${SECRET});
      container.register('d', { useFactory: () => ${SECRET} }); container.register('e', { useToken: 'c' });
      for (const token of ['a', 'b', 'c', 'd', 'e', 'f']) container.resolve(token);`,
  });
  const report = graphReport(analysis);
  expect(report.bindings.length).toBeGreaterThan(10);
  expect(JSON.stringify(report)).not.toContain('canary');
});

describe.each([
  ['tsyringe', '4.10.0', 'container.resolve', 'container', "Symbol('own')"],
  ['typedi', '0.10.0', 'Container.get', 'Container, Token', "new Token('own')"],
])('a library that is imported for its effect, with %s', (framework, version, get, names, own) => {
  const locked = (...needs: string[]) => {
    const dependencies = Object.fromEntries(needs.map((name) => [name, '*']));
    return { 'package-lock.json': JSON.stringify({ packages: { 'node_modules/mail': { dependencies } } }) };
  };

  it.each([
    ['may register its own token', 'mail/register', 'MAILER', {}, []],
    ['may register a string', 'mail/register', "'mailer'", {}, ['warning missing-binding']],
    ["cannot register the workspace's token", 'mail/register', 'OWN', {}, ['error missing-binding']],
    ['may register if it depends on the container', 'mail', 'MAILER', locked(framework), []],
    ["cannot register the workspace's token even then", 'mail', 'OWN', locked(framework), ['error missing-binding']],
    ['registers nothing if it does not', 'mail', "'mailer'", locked('rxjs'), ['error missing-binding']],
    ['registers nothing if it is a polyfill', 'reflect-metadata', "'mailer'", {}, ['error missing-binding']],
  ])('%s', async (_, specifier, token, lock, verdicts) => {
    const main = `import '${specifier}'; import { MAILER } from 'mail-tokens'; import { ${names} } from '${framework}';
      const OWN = ${own}; ${get}(${token});`;
    const manifest = JSON.stringify({ dependencies: { [framework]: version } });
    expect(await verdictsOf({ 'package.json': manifest, 'main.ts': main, ...lock })).toEqual(verdicts);
  });
});
