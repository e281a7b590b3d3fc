import { expect, test } from 'vitest';
import { camelCase } from '../../../src/frameworks/awilix/read/load-modules';
import { analyzeFiles, fixesOf } from '../../support/analyze';
import { applyEdits } from '../../support/apply-edits';
import { exampleFiles } from '../../support/examples';

const FAULTY = "const { createContainer } = require('awilix');\ncreateContainer().resolve('till');\n";
const MANIFEST = { 'package.json': '{}' };

async function errorsIn(files: Record<string, string>) {
  const { findings } = await analyzeFiles({ ...MANIFEST, ...files });
  return findings.filter(({ severity }) => severity === 'error');
}

test.each(['main.js', 'main.cjs', 'src/main.jsx', 'lib/main.js'])('%s is read', async (file) => {
  expect(await errorsIn({ [file]: FAULTY })).toHaveLength(1);
});

test.each<[string, Record<string, string>]>([
  ['a minified name', { 'app.min.js': FAULTY }],
  ['a vendored file', { 'public/vendor/app.js': FAULTY }],
  ['a copy beside its source', { 'main.js': FAULTY, 'main.ts': '' }],
  ['a copy in lib', { 'lib/main.js': FAULTY, 'src/main.js': '' }],
  ['the outDir', { 'made/main.js': FAULTY, 'tsconfig.json': '{ "compilerOptions": { "outDir": "made" } }' }],
  ['a file with a source map', { 'main.js': `${FAULTY}//# sourceMappingURL=main.js.map` }],
  ['minified code', { 'main.js': FAULTY + 'a();'.repeat(2000) }],
])('%s is left out', async (_, files) => {
  expect((await analyzeFiles({ ...MANIFEST, ...files })).graphs).toEqual([]);
});

test.each([
  ['NODE_PATH', { scripts: { start: 'NODE_PATH=src node src/main.js' } }, 'shop/till'],
  ['module-alias', { _moduleAliases: { '@shop': 'src/shop' } }, '@shop/till'],
  ['imports', { imports: { '#shop/*': './src/shop/*.js' } }, '#shop/till'],
])('a require is followed through %s', async (_, manifest, specifier) => {
  const errors = await errorsIn({
    'package.json': JSON.stringify(manifest),
    'src/main.js': `const awilix = require('awilix');
      awilix.createContainer().register({ till: awilix.asFunction(require('${specifier}')) }).resolve('till');`,
    'src/shop/till.js': 'exports = module.exports = ({ ledger }) => ledger;',
  });
  expect(errors.map(({ key }) => key)).toEqual(["'ledger'"]);
});

test.each([
  ['.babelrc', '{ "plugins": [["module-resolver", { "alias": { "~": "./src" } }]] }', '~/shop/ledger'],
  ['babel.config.js', "module.exports = { plugins: [['module-resolver', { root: ['./src'] }]] };", 'shop/ledger'],
  [
    'webpack.config.js',
    "exports.resolve = { alias: { '@': require('path').join(__dirname, 'src') } };",
    '@/shop/ledger',
  ],
  ['webpack.config.js', "exports.resolve = { modules: [`${__dirname}/src`, 'node_modules'] };", 'shop/ledger'],
  [
    'vite.config.js',
    "export default { resolve: { alias: [{ find: '@shop', replacement: '/src/shop' }] } };",
    '@shop/ledger',
  ],
])('an import is followed through %s: %s', async (file, configuration, specifier) => {
  const errors = await errorsIn({
    'package.json': '{ "dependencies": { "tsyringe": "4.10.0" } }',
    [file]: configuration,
    'src/main.js': `import '${specifier}'; import { container } from 'tsyringe';
      container.resolve('ledger'); container.resolve('till');`,
    'src/shop/ledger.js': "import { container } from 'tsyringe'; container.register('ledger', { useValue: 1 });",
  });
  expect(errors.map(({ key }) => key)).toEqual(["'till'"]);
});

test('a syntax error counts only in JavaScript that is read', async () => {
  const main = `const { asClass, createContainer } = require('awilix');
    createContainer().register({ till: asClass(require('./till').Till) }).resolve('till');`;
  const files = { ...MANIFEST, 'main.js': main, 'till.js': 'exports.Till = class {};', 'other.js': 'foo(' };
  expect((await analyzeFiles(files)).findings).toEqual([]);
  const broken = await analyzeFiles({ ...files, 'till.js': 'module.exports = { Til' });
  expect(broken.findings.map(({ code, span }) => `${code} ${span.file}`)).toEqual(['not-analyzed till.js']);
});

test('a fix exports and requires a class in the style of the files', async () => {
  const files = {
    ...MANIFEST,
    'main.js':
      'const awilix = require("awilix")\n\nconst container = awilix.createContainer()\ncontainer.resolve("till")\n',
    'shop.js': 'class Till {}\nclass Safe {}\nmodule.exports = { Safe }\n',
  };
  const [fix] = await fixesOf((await errorsIn(files))[0]);
  expect(applyEdits(files, fix!.edits)).toMatchObject({
    'main.js':
      'const awilix = require("awilix")\nconst { Till } = require("./shop")\n\nconst container = awilix.createContainer()\n' +
      'container.register({ till: awilix.asClass(Till) })\ncontainer.resolve("till")\n',
    'shop.js': 'class Till {}\nclass Safe {}\nmodule.exports = { Safe, Till }\n',
  });
});

test.each([
  ['awilix', "Ask for 'dailyRate' instead"],
  ['typedi', 'Add @Service() to Pump'],
])('the %s example has one error, with its fix', async (name, title) => {
  const errors = await errorsIn(exampleFiles(name));
  expect(errors).toHaveLength(1);
  expect((await fixesOf(errors[0]))[0]?.title).toBe(title);
});

test.each([
  ['user-service', 'userService'],
  ['UserService', 'userService'],
  ['user.repository', 'userRepository'],
  ['HTTPClient', 'httpClient'],
  ['S3Store', 's3Store'],
  ['oauth2client', 'oauth2client'],
  ['api-2', 'api_2'],
])("Awilix's camelCase makes %s into %s", (written, name) => {
  expect(camelCase(written)).toBe(name);
});

test.each([
  ['depends on Awilix', { awilix: '*' }, []],
  ['does not', {}, ['warning']],
])('a container is handed to a library that %s', async (_, peerDependencies, severities) => {
  const { findings } = await analyzeFiles({
    'package.json': '{ "dependencies": { "shop-kit": "1.0.0" } }',
    'node_modules/shop-kit/package.json': JSON.stringify({ version: '1.0.0', peerDependencies }),
    'main.js': `const container = require('awilix').createContainer();
      require('shop-kit').install(container);
      container.resolve('till');`,
  });
  expect(findings.map(({ severity }) => severity)).toEqual(severities);
});

test('a module with a syntax error is still taken to be registered by loadModules', async () => {
  const main = "require('awilix').createContainer().loadModules(['shop/*.js']).resolve('till');";
  expect(await errorsIn({ 'main.js': main, 'shop/till.js': 'module.exports = = Till;\nclass Till {}\n' })).toEqual([]);
  expect(await errorsIn({ 'main.js': main, 'shop/till.js': 'class Till {}\n' })).toHaveLength(1);
});
