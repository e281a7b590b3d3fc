import { expect, it } from 'vitest';
import { effectiveOptions, writtenOptions } from '../../../src/languages/ecmascript/resolution/compiler-options';

it.each([
  [5, {}, { strictNullChecks: false, module: 'commonjs', rootDir: undefined }],
  [5, { target: 'ES2022' }, { module: 'esnext' }],
  [undefined, {}, { strictNullChecks: false }],
  [6, {}, { strictNullChecks: true, module: 'esnext', rootDir: 'app' }],
  [6, { strict: false, module: 'CommonJS' }, { strictNullChecks: false, module: 'commonjs' }],
  [6, { strictNullChecks: false }, { strictNullChecks: false }],
  [7, { strict: null }, { strictNullChecks: true }],
])('TypeScript %s fills in the defaults of %j', (version, json, expected) => {
  expect(effectiveOptions(writtenOptions(json, 'app'), 'app', () => version)).toMatchObject(expected);
});

it('takes no default where a base that was not read may set the option', () => {
  expect(effectiveOptions({ partial: true }, '', () => 6)).toMatchObject({
    strictNullChecks: undefined,
    module: undefined,
  });
});

it('starts a path at the file that writes it, and ${configDir} at the one that extends it', () => {
  const json = { outDir: '${configDir}/dist', rootDir: 'src', paths: { '@/*': ['${configDir}/src/*', './shared/*'] } };
  expect(effectiveOptions(writtenOptions(json, 'config'), 'app', () => 5)).toMatchObject({
    outDir: 'app/dist',
    rootDir: 'config/src',
    paths: { '@/*': ['app/src/*', 'config/shared/*'] },
  });
});
