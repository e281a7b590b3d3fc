import { describe, expect, it } from 'vitest';
import { analyzeFiles, fixesOf } from '../support/analyze';
import { applyEdits } from '../support/apply-edits';

const TSCONFIG = JSON.stringify({
  compilerOptions: { module: 'commonjs', experimentalDecorators: true, emitDecoratorMetadata: true },
});

async function faultsOf(files: Record<string, string>) {
  return (await analyzeFiles(files)).findings.filter(({ severity }) => severity !== 'hint');
}

describe('a class with @provide', () => {
  const project = (imports: string, setUp: string) => ({
    'package.json': JSON.stringify({ dependencies: { inversify: '6.0.2', 'inversify-binding-decorators': '4.0.0' } }),
    'tsconfig.json': TSCONFIG,
    'src/tuner.ts':
      "import { provide } from 'inversify-binding-decorators';\n@provide('tuner')\nexport class ForkTuner {}\n",
    'src/main.ts': `import { Container } from 'inversify';\n${imports}\nconst shop = new Container();\n${setUp}\nshop.get('tuner');\n`,
  });
  const NOT_LOADED = 'the container loads buildProviderModule()';

  it.each([
    ['its module is not loaded', "import './tuner';", '', NOT_LOADED, 'Load buildProviderModule()'],
    ['neither its module nor its file is', '', '', NOT_LOADED, 'Load buildProviderModule()'],
    [
      'its file is not loaded',
      "import { buildProviderModule } from 'inversify-binding-decorators';",
      'shop.load(buildProviderModule());',
      'tuner.ts is imported',
      'Import tuner.ts for its bindings',
    ],
  ])('is named as the cause when %s', async (_, imports, setUp, remedy, title) => {
    const files = project(imports, setUp);
    const faults = await faultsOf(files);
    expect(faults.map(({ message }) => message)).toEqual([
      `main.ts asks for 'tuner', which is not bound: @provide on ForkTuner binds nothing until ${remedy}.`,
    ]);
    const [fix] = await fixesOf(faults[0]);
    expect(fix!.title).toBe(title);
    expect(await faultsOf(applyEdits(files, fix!.edits))).toEqual([]);
  });
});

it.each([
  ['6.0.1', ['invalid-injection']],
  ['6.0.3', ['invalid-injection']],
  ['6.2.2', []],
  [undefined, []],
])('the range ^6.0.1, locked at %s, has the rules of that version', async (version, codes) => {
  const dependencies = { inversify: '^6.0.1' };
  const lock = { lockfileVersion: 3, packages: { '': { dependencies }, 'node_modules/inversify': { version } } };
  const faults = await faultsOf({
    'package.json': JSON.stringify({ dependencies }),
    ...(version && { 'package-lock.json': JSON.stringify(lock) }),
    'tsconfig.json': TSCONFIG,
    'src/main.ts': `import { Container } from 'inversify';
      class Bare {}
      const shop = new Container();
      shop.bind(Bare).toSelf();
      shop.get(Bare);`,
  });
  expect(faults.map(({ code }) => code)).toEqual(codes);
});
