import { describe, expect, it } from 'vitest';
import { providersOf } from '../../src/graph/paths';
import { injectionsOf } from '../../src/ide/report';
import { analyzeFiles, fixesOf } from '../support/analyze';
import { applyEdits } from '../support/apply-edits';

const TSCONFIG = JSON.stringify({
  compilerOptions: { module: 'commonjs', experimentalDecorators: true, emitDecoratorMetadata: true },
});
const INVERSIFY = "import { Container, ContainerModule, inject, injectable, interfaces, named } from 'inversify';\n";
const TSYRINGE = "import { container, delay, inject, injectable, singleton } from 'tsyringe';\n";
const TILL =
  "export const LEDGER = Symbol('Ledger'); @injectable() export class Till { constructor(@inject(LEDGER) ledger: object) {} }\n";

async function read(dependencies: Record<string, string>, sources: Record<string, string>) {
  const files = {
    'package.json': JSON.stringify({ name: 'shop', dependencies }),
    'tsconfig.json': TSCONFIG,
    ...sources,
  };
  const { graphs, findings, sources: analyzed } = await analyzeFiles(files);
  const reported = findings.filter(({ severity }) => severity !== 'hint');
  return {
    files,
    graphs,
    ranges: reported.map(({ span }) => analyzed.rangeOf(span)),
    reported,
    verdicts: reported.map(({ severity, code }) => `${severity} ${code}`),
    answers: graphs.flatMap((graph) =>
      [...injectionsOf(graph)].map((injection) => {
        const providers = providersOf(graph, injection).map(({ name, assumed }) => (assumed ? `${name}?` : name));
        return `${injection.point.key.label}: ${providers.join() || injection.answer.status}`;
      }),
    ),
  };
}

const inversify = (main: string, others: Record<string, string> = {}, version = '6.2.2') =>
  read({ inversify: version }, { 'src/main.ts': INVERSIFY + main, ...others });
const tsyringe = (main: string, others: Record<string, string> = {}) =>
  read({ tsyringe: '4.10.0' }, { 'src/main.ts': TSYRINGE + main, ...others });

describe('InversifyJS: code that cannot be followed', () => {
  const start = `import { bindView, onConnection } from 'widgets'; ${TILL} const container = new Container(); container.bind(Till).toSelf();`;

  it.each([
    ['an argument', 'bindView(container, LEDGER);'],
    ['an option', 'bindView(container, { views: [LEDGER] });'],
  ])('may bind a token that a library is handed as %s', async (_, call) => {
    expect(await inversify(`${start} ${call} container.get(Till);`)).toMatchObject({
      verdicts: [],
      answers: expect.arrayContaining(['Symbol(Ledger): unknown']),
    });
  });

  it('may call a callback after the bindings that follow it, in a program that a host starts', async () => {
    const activate = (lookup: string) =>
      inversify(`${TILL} export function activate() {
      const container = new Container(); container.bind(Till).toSelf(); ${lookup} container.bind(LEDGER).toConstantValue({}); }`);
    expect((await activate('container.get(Till);')).verdicts).toEqual(['warning missing-binding']);
    expect((await activate('setTimeout(() => container.get(Till));')).verdicts).toEqual([]);
  });

  it('cannot bind a token that the library is not handed', async () => {
    expect((await inversify(`${start} bindView(container); container.get(Till);`)).verdicts).toEqual([
      'error missing-binding',
    ]);
  });

  it("keeps back the warning about an unused binding whose need a library's callback binds", async () => {
    const callback = 'onConnection(({ bind }) => {\n  bind(Ledger).toConstantValue({});\n});';
    const main = start.replaceAll('LEDGER', 'Ledger');
    expect((await inversify(main)).verdicts).toEqual(['warning missing-binding']);
    expect((await inversify(`${main}\n${callback}`)).verdicts).toEqual([]);
  });
});

describe('InversifyJS: how grave a fault is', () => {
  const start = `${TILL} const container = new Container(); container.bind(Till).toSelf();`;

  it.each([
    ['nothing asks for the binding', ''],
    ['the lookup is inside try', 'try { container.get(Till); } catch {}'],
    ['the lookup is in a callback', 'setTimeout(() => container.get(Till));'],
    ['the lookup depends on the environment', 'if (process.env.TILL) container.get(Till);'],
    ['the lookup is in a function that nothing calls', 'export function open() { return container.get(Till); }'],
  ])('warns when %s', async (_, rest) => {
    expect((await inversify(start + rest)).verdicts).toEqual(['warning missing-binding']);
  });

  it('lets a callback see what is bound after it was handed over', async () => {
    const { verdicts } = await inversify(
      `${start} setTimeout(() => container.get(Till)); container.bind(LEDGER).toConstantValue({});`,
    );
    expect(verdicts).toEqual([]);
  });

  it('takes a rebind under a condition for an alternative, and a second bind for a rival', async () => {
    const bound = `${start} class Paper {} class Cloud {} container.bind(LEDGER).to(Paper);`;
    const replaced = await inversify(
      `${bound} if (process.env.CLOUD) container.rebind(LEDGER).to(Cloud); container.get(Till);`,
    );
    expect(replaced.verdicts).toEqual([]);
    expect(replaced.answers).toContain('Symbol(Ledger): Paper,Cloud');
    const added = await inversify(
      `${bound} if (process.env.CLOUD) container.bind(LEDGER).to(Cloud); container.get(Till);`,
    );
    expect(added.verdicts).toEqual(['warning ambiguous-binding']);
  });

  it("warns of a base class's property that version 8 leaves undefined, and offers the decorator", async () => {
    const { files, reported, verdicts } = await inversify(
      "class Base { @inject('Clock') clock!: object; }\n@injectable()\nclass Shift extends Base {}\nconst c = new Container({ autobind: true }); c.bind('Clock').toConstantValue({}); c.get(Shift);",
      {},
      '8.3.0',
    );
    expect(verdicts).toEqual(['warning undefined-injection']);
    expect(applyEdits(files, (await fixesOf(reported[0]))[0]!.edits)['src/main.ts']).toContain(
      '@injectFromBase()\n@injectable()',
    );
  });

  it('sees the ancestors that a container has at each lookup', async () => {
    const family = `${start} const root = new Container(); root.bind(LEDGER).toConstantValue({});
      const child = container.createChild(); child.isBound(LEDGER); container.parent = root; child.get(Till);`;
    expect((await inversify(family)).verdicts).toEqual([]);
    expect((await inversify(`${family} container.parent = new Container(); child.get(Till);`)).verdicts).toEqual([
      'error missing-binding',
    ]);
  });

  it('keeps the sides of a test apart in a merged container', async () => {
    const { verdicts } = await inversify(`${start} class Paper {} class Cloud {}
      if (process.env.CLOUD) container.bind(LEDGER).to(Cloud); else container.bind(LEDGER).to(Paper);
      Container.merge(container, new Container()).get(Till);`);
    expect(verdicts).toEqual([]);
  });

  it('is sure of a start that tests whether its file is the program', async () => {
    expect((await inversify(`${start} if (require.main === module) container.get(Till);`)).verdicts).toEqual([
      'error missing-binding',
    ]);
  });

  it('follows an entry point that a host calls, and reports a wrapped lookup where its token is named', async () => {
    const { files, ranges } = await inversify(
      `import { create } from './services';
      export function activate() { const services = create(); services.add('Clock'); services.get('Clock'); services.get('Bell'); }`,
      {
        'src/services.ts': `${INVERSIFY} export function create() { const all = new Container();
        return { add(token: string) { all.bind(token).toConstantValue(1); }, get(token: string) { return all.get(token); } }; }`,
      },
    );
    expect(ranges.map(({ file, start, end }) => files[file as keyof typeof files].slice(start, end))).toEqual([
      "services.get('Bell')",
    ]);
  });

  it('refuses a lazy token on a property only where the version does', async () => {
    const main = `import { LazyServiceIdentifier } from 'inversify'; @injectable() class Kiln { @inject(new LazyServiceIdentifier(() => 'Heat')) heat!: number; }
      const container = new Container(); container.bind('Heat').toConstantValue(900); container.resolve(Kiln);`;
    expect((await inversify(main, {}, '6.0.2')).verdicts).toEqual(['error invalid-injection']);
    expect((await inversify(main)).verdicts).toEqual([]);
  });

  it('asks for @injectable only where the version surely does', async () => {
    const main = 'class Kiln {} const container = new Container(); container.bind(Kiln).toSelf(); container.get(Kiln);';
    expect((await inversify(main, {}, '6.0.2')).verdicts).toEqual(['error invalid-injection']);
    expect((await inversify(main, {}, '^6.0.2')).verdicts).toEqual([]);
  });
});

describe('InversifyJS: what cannot be read', () => {
  it("lets a library's module bind its own tokens, but no symbol of the workspace", async () => {
    const { answers, verdicts } = await inversify(`import { httpModule, Http } from 'some-library'; ${TILL}
      const container = new Container(); container.load(httpModule); container.bind(Till).toSelf(); container.get(Http); container.get(Till);`);
    expect(answers).toEqual(expect.arrayContaining(['Http: unknown', 'Symbol(Ledger): missing']));
    expect(verdicts).toEqual(['error missing-binding']);
  });

  const loadsAnything = `${TILL} const container = new Container();
    container.load(require(process.argv[2]).default); container.bind(Till).toSelf(); container.get(Till);`;

  it('assumes the only binding of the workspace where the module list is not known', async () => {
    const module = `${INVERSIFY} import { LEDGER } from './main'; class Paper {} export default new ContainerModule((bind) => { bind(LEDGER).to(Paper); });`;
    const { answers, verdicts } = await inversify(loadsAnything, { 'src/paper.ts': module });
    expect(answers).toContain('Symbol(Ledger): Paper?');
    expect(verdicts).toEqual([]);
  });

  it('warns there if nothing in the workspace binds the token', async () => {
    expect((await inversify(loadsAnything)).verdicts).toEqual(['warning missing-binding']);
  });

  it('does not decide a predicate that depends on the run', async () => {
    const { answers, verdicts } =
      await inversify(`${TILL} const container = new Container(); container.bind(Till).toSelf();
      container.bind(LEDGER).toConstantValue({}).when(() => Math.random() > 0.5); container.get(Till);`);
    expect(answers).toContain('Symbol(Ledger): unknown');
    expect(verdicts).toEqual([]);
  });

  it('shows a module that nothing loads, and takes its open ends for requirements', async () => {
    const { graphs, answers, verdicts } = await inversify(
      `${TILL} export const shop = new ContainerModule((bind) => { bind(Till).toSelf(); });`,
    );
    expect(graphs.map(({ container }) => container.role)).toEqual(['library']);
    expect(answers).toEqual(['Symbol(Ledger): unknown']);
    expect(verdicts).toEqual([]);
  });

  it('does not take a handler that nothing imports for a program of its own', async () => {
    const { verdicts } = await inversify(
      "import { container } from './container'; container.bind('Port').toConstantValue(80); container.get('Port');",
      {
        'src/container.ts': `${INVERSIFY} export const container = new Container();`,
        'src/routes/health.ts': "import { container } from '../container'; export const port = container.get('Port');",
      },
    );
    expect(verdicts).toEqual([]);
  });

  it('gives a test its own container, which supplies nothing to the program', async () => {
    const { graphs, verdicts } = await inversify(
      "import { Till } from './till'; const container = new Container(); container.bind(Till).toSelf(); container.get(Till);",
      {
        'src/till.ts': INVERSIFY + TILL,
        'src/till.spec.ts': `${INVERSIFY} import { LEDGER, Till } from './till'; describe('Till', () => { let container: Container;
        it('opens', () => { container.get(Till); });
        beforeEach(() => { container = new Container(); container.bind(Till).toSelf(); container.bind(LEDGER).toConstantValue({}); }); });`,
      },
    );
    expect(graphs.map(({ container, findings }) => `${container.role} ${findings.length}`)).toEqual([
      'application 1',
      'test 0',
    ]);
    expect(verdicts).toEqual(['error missing-binding']);
  });
});

describe('InversifyJS: a Theia application', () => {
  const extension = (name: string, needs: string[], source: string) => ({
    [`${name}/package.json`]: JSON.stringify({
      name,
      dependencies: Object.fromEntries(['@theia/core', ...needs].map((other) => [other, '1.60.0'])),
      theiaExtensions: [{ backend: 'lib/node/module' }],
    }),
    [`${name}/tsconfig.json`]: TSCONFIG,
    [`${name}/src/node/module.ts`]: INVERSIFY.replace("'inversify", "'@theia/core/shared/inversify") + source,
  });

  it('loads the extensions that it depends on, each after its own dependencies', async () => {
    const { graphs, answers, verdicts } = await read(
      {},
      {
        'package.json': JSON.stringify({ workspaces: ['*'] }),
        'app/package.json': JSON.stringify({
          name: 'app',
          theia: {},
          dependencies: { '@theia/core': '1.60.0', cloud: '1.0.0' },
        }),
        ...extension(
          'till',
          [],
          `${TILL} class Paper {} export default new ContainerModule((bind) => { bind(Till).toSelf(); bind(LEDGER).to(Paper); });`,
        ),
        ...extension(
          'cloud',
          ['till'],
          `import { LEDGER } from 'till/lib/node/module'; class Cloud {}
        export default new ContainerModule((bind, unbind, isBound, rebind) => { rebind(LEDGER).to(Cloud); });`,
        ),
      },
    );
    expect(graphs.map(({ container }) => container.name)).toEqual(['app backend']);
    expect(answers).toEqual(['Symbol(Ledger): Cloud']);
    expect(verdicts).toEqual([]);
  });

  const application = (module: string, others: Record<string, string> = {}) =>
    read(
      { inversify: '6.0.1' },
      {
        'package.json': JSON.stringify({ workspaces: ['*'], dependencies: { inversify: '6.0.1' } }),
        'app/package.json': JSON.stringify({
          name: 'app',
          theia: {},
          dependencies: { '@theia/core': '1.60.0', till: '1.0.0' },
        }),
        'till/src/node/plain.ts': `export const LEDGER = Symbol('Ledger'); export const settings = { hasLedger: false };
      export class Till { constructor(ledger: object) {} }`,
        ...extension('till', [], `import { LEDGER, settings, Till } from './plain';\n${module}`),
        ...others,
      },
    );
  const decorating =
    "import { decorate } from 'inversify';\ndecorate(injectable(), Till);\ndecorate(inject(LEDGER), Till, 0);\n";
  const binding =
    'export default new ContainerModule((bind) => { bind(Till).toSelf(); bind(LEDGER).toConstantValue({}); });';

  it('sees what the file of a module decorates', async () => {
    expect(await application(decorating + binding)).toMatchObject({
      verdicts: [],
      answers: ['Symbol(Ledger): Symbol(Ledger)'],
    });
    expect((await application(binding)).verdicts).toEqual(['warning invalid-injection']);
  });

  it.each([
    ['a file that it imports', 'till/src/node/decorations.ts', []],
    ['a test', 'till/src/node/decorations.spec.ts', ['warning invalid-injection']],
  ])('knows whether to count what %s decorates', async (_, file, verdicts) => {
    const source = `${INVERSIFY} import { LEDGER, Till } from './plain'; ${decorating}`;
    expect(await application(`import './decorations'; ${binding}`, { [file]: source })).toMatchObject({ verdicts });
  });

  it('runs the statements around a module', async () => {
    const module = `${decorating} export default new ContainerModule((bind) => {
      bind(Till).toSelf(); if (settings.hasLedger) bind(LEDGER).toConstantValue({}); });`;
    expect((await application(`${module} settings.hasLedger = true;`)).answers).toEqual([
      'Symbol(Ledger): Symbol(Ledger)',
    ]);
  });

  it('starts the path to a fault at the process', async () => {
    const { reported } = await read(
      {},
      {
        'package.json': JSON.stringify({ workspaces: ['*'] }),
        'app/package.json': JSON.stringify({ name: 'app', theia: {}, dependencies: { '@theia/core': '1.60.0' } }),
        'core/package.json': JSON.stringify({ name: '@theia/core', theiaExtensions: [] }),
        'core/src/node/cli.ts': `${INVERSIFY} export class CliManager {}`,
      },
    );
    expect(reported[0]?.path?.map(({ text }) => text)).toEqual(['app backend', 'CliManager']);
  });
});

describe('a program whose files all import each other', () => {
  const ring = (manifest: object) =>
    read(
      {},
      {
        'package.json': JSON.stringify({ name: 'shop', dependencies: { inversify: '6.0.1' }, ...manifest }),
        'tsconfig.json': TSCONFIG.replace('"module"', '"rootDir":"src","outDir":"lib","module"'),
        'src/plugin.ts': `import { Till } from './till'; import { wire } from './bindings';
      export const NAME = 'shop'; export function start() { wire().get(Till); }`,
        'src/till.ts': `${INVERSIFY} import { Ledger } from './ledger'; @injectable() export class Till { @inject(Ledger) ledger!: Ledger; }`,
        'src/ledger.ts': `${INVERSIFY} import { NAME } from './plugin'; @injectable() export class Ledger { name() { return NAME; } }`,
        'src/bindings.ts': `${INVERSIFY} import { Ledger } from './ledger'; import { Till } from './till';
      export function wire() { const all = new Container(); all.bind(Till).toSelf(); all.bind(Ledger).toSelf(); return all; }`,
      },
    );

  it.each([
    [{ main: './lib/plugin.js' }],
    [{ plugin: { backend: 'lib/plugin.js' } }],
    [{ scripts: { start: 'tsx src/plugin.ts --quiet' } }],
  ])('starts at the file that the manifest names in %j', async (manifest) => {
    const { graphs, answers, verdicts } = await ring(manifest);
    expect(graphs.map(({ container }) => container.name)).toEqual(['bindings.ts from plugin.ts']);
    expect({ answers, verdicts }).toEqual({ answers: ['Till: Till', 'Ledger: Ledger'], verdicts: [] });
  });

  it('reports a token that is not defined yet only if the start is known', async () => {
    expect((await ring({ main: 'lib/bindings.js' })).verdicts).toEqual(['error invalid-injection']);
    expect((await ring({})).verdicts).toEqual([]);
  });
});

describe('why a binding does not count', () => {
  it.each([
    ['a child has it', 'container.createChild().bind(LEDGER).toConstantValue({});', 'is bound in a child container'],
    ['it was unbound', 'container.bind(LEDGER).toConstantValue({}); container.unbind(LEDGER);', 'is taken away here'],
    [
      'its module is not loaded',
      'export const books = new ContainerModule((bind) => { bind(LEDGER).toConstantValue({}); });',
      'books binds it, but',
    ],
    ['another symbol has its text', "container.bind(Symbol('Ledger')).toConstantValue({});", 'that is another symbol'],
    [
      'a string has its text',
      "container.bind('Ledger').toConstantValue({});",
      'that token is a string and this one a symbol',
    ],
    [
      'it has a name',
      "container.bind(LEDGER).toConstantValue({}).whenTargetNamed('old');",
      "is bound only whenTargetNamed('old')",
    ],
  ])('says so when %s', async (_, code, note) => {
    const { reported } = await inversify(
      `${TILL} const container = new Container(); container.bind(Till).toSelf(); ${code} container.get(Till);`,
    );
    expect(reported[0]?.notes?.map(({ text }) => text).join('\n')).toContain(note);
  });

  it('says it once for the bindings that one helper makes', async () => {
    const { reported } = await inversify(`${TILL} const container = new Container(); container.bind(Till).toSelf();
      for (const name of ['old', 'new']) container.bind(LEDGER).toConstantValue({}).whenTargetNamed(name); container.get(Till);`);
    expect(reported[0]?.notes).toHaveLength(1);
  });
});

describe('a symbol with members of its own', () => {
  const shop = (body: string) =>
    inversify(`${TILL} class Book {}
    const Plugin = Object.assign(Symbol('Plugin'), { create(fill: (bind: interfaces.Bind) => void) { return new ContainerModule(fill); } });
    const container = new Container(); container.bind(Till).toSelf(); container.load(Plugin.create((bind) => { ${body} })); container.get(Till);`);

  it('has its methods followed', async () => {
    expect((await shop('bind(LEDGER).to(Book);')).answers).toContain('Symbol(Ledger): Book');
    expect((await shop('')).verdicts).toEqual(['error missing-binding']);
  });
});

describe('tsyringe', () => {
  it('only warns of a fault behind delay', async () => {
    const { verdicts } = await tsyringe(
      `${TILL} @injectable() class Shop { constructor(@inject(delay(() => Till)) till: Till) {} } container.resolve(Shop);`,
    );
    expect(verdicts).toEqual(['warning missing-binding']);
  });

  it('checks every decorated class once the program resolves a class that it computes', async () => {
    expect((await tsyringe(`${TILL} container.register('Port', { useValue: 80 });`)).verdicts).toEqual([]);
    const { verdicts } = await tsyringe(
      `${TILL} export const adapter = { get(type: any) { return container.resolve(type); } };`,
    );
    expect(verdicts).toEqual(['warning missing-binding']);
  });

  it('lets a child register the class that the global container could not build', async () => {
    const { verdicts } =
      await tsyringe(`class Options { constructor(size: number) {} } @injectable() class Shop { constructor(options: Options) {} }
      const child = container.createChildContainer(); child.registerInstance(Options, new Options(1));
      export const get = (type: any) => child.resolve(type);`);
    expect(verdicts).toEqual([]);
  });

  it('takes an undefined target for none', async () => {
    const { verdicts } = await tsyringe(
      'class Shop {} const add = (from: any, to?: any) => container.registerSingleton(from, to); add(Shop); container.resolve(Shop);',
    );
    expect(verdicts).toEqual([]);
  });

  it('warns that an abstract class is built because nothing is registered for it', async () => {
    const { reported } = await tsyringe(
      'abstract class Store {} @injectable() class Shop { constructor(store: Store) {} } container.resolve(Shop);',
    );
    expect(reported.map(({ severity, key }) => `${severity} ${key}`)).toEqual(['warning Store']);
  });

  it('lets a computed name hide only the strings that it could be', async () => {
    const { verdicts } = await tsyringe(
      "container.register(`${process.env.KIND}Store`, { useValue: 1 }); container.resolve('Clock');",
    );
    expect(verdicts).toEqual(['error missing-binding']);
  });
});
