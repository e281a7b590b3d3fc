import { describe, expect, test } from 'vitest';
import { createAnalyzer } from '../../src/analysis/analyzer';
import { readAsset } from '../../src/node/open-folder';
import type { Analysis } from '../../src/analysis/types';
import { createMemoryFileSystem } from '../support/memory-file-system';
import { analyzerOn, outputOf, THEIA_MANIFESTS } from './samples';

const IMPORTS = `import { Container, ContainerModule, inject, injectable } from 'inversify';\n`;
const BIND = 'bind(LEDGER).toConstantValue({});';
const moduleOf = (name: string) => `${IMPORTS}import { LEDGER, Till } from './parts';
  export default new ContainerModule((bind) => { bind(Till).toSelf().inSingletonScope(); ${BIND} bind('${name}').toConstantValue(1); });`;

/** An application with two generated programs, and a test. */
const FILES: Record<string, string> = {
  ...THEIA_MANIFESTS,
  'shop/src/front.ts': moduleOf('front'),
  'shop/src/back.ts': moduleOf('back'),
  'shop/src/parts.ts': `export * from './till';\nexport { LEDGER } from './tokens';`,
  'shop/src/tokens.ts': `export const LEDGER = Symbol('Ledger');`,
  'shop/src/old-tokens.ts': `export const LEDGER = Symbol('OldLedger');`,
  'shop/src/till.ts': `${IMPORTS}import { LEDGER } from './tokens';\n@injectable() export class Till { @inject(LEDGER) ledger: unknown; total() { return 1; } }`,
  'shop/src/till.spec.ts': `${IMPORTS}import front from './front'; import { Till } from './till';
    it('builds', () => { const container = new Container(); container.load(front); container.get(Till); });`,
};

/** The queries that run again after an edit, without those that only look at texts. */
async function rerunAfter(file: string, text: string) {
  const runs: string[] = [];
  const analyzer = createAnalyzer(createMemoryFileSystem(FILES), readAsset, { onRun: (name) => runs.push(name) });
  await analyzer.analyze();
  runs.length = 0;
  analyzer.setUnsaved(file, text);
  const output = outputOf(await analyzer.analyze());
  expect(output).toEqual(outputOf(await analyzerOn(createMemoryFileSystem({ ...FILES, [file]: text })).analyze()));
  const count = (name: string) => runs.filter((run) => run === name).length;
  return { files: count('TypeScript facts'), bodies: count('TypeScript body'), isChecked: count('check') > 0 };
}

describe('after an edit to a TypeScript file', () => {
  test.each([
    [
      'comments and blank space',
      'shop/src/back.ts',
      BIND,
      `\n// A note.\n  bind( LEDGER /* ! */ )\n.toConstantValue({ });`,
      0,
      0,
      false,
    ],
    ['a body that nothing runs', 'shop/src/till.ts', 'return 1;', 'const sum = 1 + 2; return sum;', 0, 0, false],
    ['a body that is run', 'shop/src/back.ts', BIND, '', 0, 1, true],
    ['a declaration', 'shop/src/tokens.ts', `'Ledger'`, `'Books'`, 1, 0, true],
    ['a file that nothing imports', 'shop/src/old-tokens.ts', 'LEDGER', 'OLD', 0, 0, false],
  ])('only what read %s is run again', async (_, file, from, to, files, bodies, isChecked) => {
    expect(await rerunAfter(file, FILES[file]!.replace(from, to))).toEqual({ files, bodies, isChecked });
  });

  test('a program is run again when one of its searches finds another file', async () => {
    const files = {
      ...FILES,
      'shop/src/extras.ts': 'export const EXTRAS: string[] = [];',
      'shop/src/plug-in.ts': `import { EXTRAS } from './extras';\nconsole.log(EXTRAS);`,
      'shop/src/back.ts': `import { EXTRAS } from './extras';\n${moduleOf('back').replace(BIND, `${BIND} for (const name of EXTRAS) bind(name).toConstantValue(1);`)}`,
    };
    const edited = files['shop/src/plug-in.ts'].replace('console.log(EXTRAS)', `EXTRAS.push('more')`);
    const analyzer = analyzerOn(createMemoryFileSystem(files));
    const gapCounts = ({ graphs }: Analysis) => graphs.map(({ container }) => container.gaps.length);
    const before = gapCounts(await analyzer.analyze());
    analyzer.setUnsaved('shop/src/plug-in.ts', edited);
    const after = await analyzer.analyze();
    expect(gapCounts(after).map((count, index) => count - before[index]!)).toEqual([0, 1, 0]);
    expect(outputOf(after)).toEqual(
      outputOf(await analyzerOn(createMemoryFileSystem({ ...files, 'shop/src/plug-in.ts': edited })).analyze()),
    );
  });

  test.each([
    ['a binding', 'shop/src/front.ts', BIND, ''],
    ['a token', 'shop/src/tokens.ts', `'Ledger'`, `'Books'`],
    ['a point', 'shop/src/till.ts', '@inject(LEDGER)', `@inject('other')`],
    ['the source of a re-export', 'shop/src/parts.ts', './tokens', './old-tokens'],
    ['the source of an import', 'shop/src/till.ts', './tokens', './old-tokens'],
    ['an export that goes', 'shop/src/tokens.ts', 'export ', ''],
  ])('the result follows %s, and back', async (_, file, from, to) => {
    const analyzer = analyzerOn(createMemoryFileSystem(FILES));
    const original = outputOf(await analyzer.analyze());
    const edited = FILES[file]!.replace(from, to);
    analyzer.setUnsaved(file, edited);
    const output = outputOf(await analyzer.analyze());
    expect(output.injections).not.toEqual(original.injections);
    expect(output).toEqual(outputOf(await analyzerOn(createMemoryFileSystem({ ...FILES, [file]: edited })).analyze()));
    analyzer.setUnsaved(file, FILES[file]);
    expect(outputOf(await analyzer.analyze())).toEqual(original);
  });
});
