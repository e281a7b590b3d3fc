// An InversifyJS class's points are worked out once for all programs and edits, wherever that cannot change them.
import { expect, test } from 'vitest';
import type { Analysis } from '../../src/analysis/types';
import { createMemoryFileSystem } from '../support/memory-file-system';
import { analyzerOn, outputOf, THEIA_MANIFESTS } from './samples';

const IMPORTS = `import { ContainerModule, decorate, inject, injectable, named } from 'inversify';\n`;
const moduleOf = (first = '') => `${IMPORTS}import { Till } from './till'; import { KEYS } from './keys';
  export default new ContainerModule((bind) => {
    ${first}
    bind(Till).toSelf().inSingletonScope();
    bind('ledger').toConstantValue({}).whenTargetNamed('main');
    bind('clock').toConstantValue({});
  });`;

const FILES: Record<string, string> = {
  ...THEIA_MANIFESTS,
  'shop/src/front.ts': moduleOf(),
  'shop/src/back.ts': moduleOf(),
  'shop/src/keys.ts': `export const KEYS = { ledger: 'ledger', name: 'main' };`,
  'shop/src/marks.ts': `export { inject as need } from 'inversify';`,
  'shop/src/device.ts': `${IMPORTS}@injectable() export class Device { @inject('clock') clock: unknown; }`,
  'shop/src/till.ts': `${IMPORTS}import { KEYS } from './keys'; import { Device } from './device'; import { need } from './marks';
    @injectable() export class Till extends Device { @need(KEYS.ledger) @named(KEYS.name) ledger: unknown; printer: unknown; }`,
};

/** For each program, the keys that nothing serves. */
function unserved(analysis: Analysis): string[][] {
  const { containers, injections } = outputOf(analysis);
  return containers.map(({ id }) =>
    injections
      .filter(({ container, targets }) => container === id && targets.length === 0)
      .map(({ key }) => key.replaceAll(`'`, '')),
  );
}

const edit = (file: string, from: string, to: string) => [file, FILES[file]!.replace(from, to)] as const;

test.each([
  ['a token', ...edit('shop/src/keys.ts', `'ledger'`, `'books'`), ['books'], ['books']],
  ['a name', ...edit('shop/src/keys.ts', `'main'`, `'spare'`), ['ledger'], ['ledger']],
  ['a base class', ...edit('shop/src/device.ts', `'clock'`, `'timer'`), ['timer'], ['timer']],
  [
    'what a decorator stands for',
    'shop/src/marks.ts',
    `${IMPORTS}export const need = (key: string) => inject('old-' + key);`,
    ['old-ledger'],
    ['old-ledger'],
  ],
  ['a token that one program changes', 'shop/src/back.ts', moduleOf(`KEYS.ledger = 'books';`), [], ['books']],
  [
    'a point that the first program adds',
    'shop/src/front.ts',
    moduleOf(`decorate(inject('printer'), Till.prototype, 'printer');`),
    ['printer'],
    [],
  ],
  [
    'a point that the second program adds',
    'shop/src/back.ts',
    moduleOf(`decorate(inject('printer'), Till.prototype, 'printer');`),
    [],
    ['printer'],
  ],
])('the points follow %s, and back', async (_, file, text, front, back) => {
  const analyzer = analyzerOn(createMemoryFileSystem(FILES));
  expect(unserved(await analyzer.analyze())).toEqual([[], []]);
  analyzer.setUnsaved(file, text);
  const edited = await analyzer.analyze();
  expect(unserved(edited)).toEqual([front, back]);
  expect(outputOf(edited)).toEqual(
    outputOf(await analyzerOn(createMemoryFileSystem({ ...FILES, [file]: text })).analyze()),
  );
  analyzer.setUnsaved(file, FILES[file]);
  expect(unserved(await analyzer.analyze())).toEqual([[], []]);
});
