import { expect, it } from 'vitest';
import type { Analysis } from '../../../src/analysis/types';
import { analyzeFiles, openFiles } from '../../support/analyze';

const main = (start: string) => `import { Container } from 'inversify'; import { setUp } from './set-up';
  const container = new Container(); ${start} container.get('absent');`;
const setUp = (code: string) => `export function setUp(container) { console.log(1); ${code} }\n`;
const PROJECT = {
  'package.json': '{ "dependencies": { "inversify": "6.2.2" } }',
  'src/main.ts': main('setUp(container);'),
  'src/set-up.ts': setUp(''),
};

const noticesOf = ({ findings }: Analysis) =>
  findings.filter(({ omission }) => omission === 'input').map(({ span, message }) => [span.file, span.start, message]);
const faultsOf = ({ findings }: Analysis) => findings.filter(({ code }) => code === 'missing-binding');

it.each([
  ['conflict markers', 'let a;\n<<<<<<< HEAD\nlet b;\n=======\nlet c;\n>>>>>>> other\n', 7],
  ['conflict markers', 'let a;\r\n=======\r\nlet c;\r\n', 8],
  ['syntax error', 'function a() { b(; }\n', 17],
  ['syntax error', 'class A {\n', 10],
  ['syntax error', 'export const a =\n', 16],
  ['syntax error', 'export class', 7 + 5],
])('a file that nothing reads gets one notice of its %s: %j', async (cause, text, offset) => {
  const analysis = await analyzeFiles({ ...PROJECT, 'src/other.ts': text });
  expect(noticesOf(analysis)).toEqual([['src/other.ts', offset, expect.stringContaining(cause)]]);
  expect(faultsOf(analysis)).toMatchObject([{ severity: 'error' }]);
});

it.each(['', '// Nothing yet', '/* { */', 'const help = `\n<<<<<<< HEAD\n=======\n`', 'export const a = <T>(b) / 2'])(
  'valid text gets none and hides nothing: %j',
  async (text) => {
    const files = { ...PROJECT, 'src/other.ts': text, 'src/main.ts': `import './other'; ${PROJECT['src/main.ts']}` };
    const analysis = await analyzeFiles(files);
    expect([noticesOf(analysis), faultsOf(analysis)]).toMatchObject([[], [{ severity: 'error' }]]);
  },
);

it.each([
  ['tsconfig.json', { 'tsconfig.json': '{ "compilerOptions": { "strict": } }' }],
  ['base.json', { 'tsconfig.json': '{ "extends": "./base", /* valid */ }', 'base.json': '{ "a" 1 }' }],
  ['package.json', { 'package.json': '{ "dependencies": { "inversify": "6.2.2" }' }],
])('a malformed %s gets one', async (file, files) => {
  expect(noticesOf(await analyzeFiles({ ...PROJECT, ...files })).map(([where]) => where)).toEqual([file]);
});

it('a configuration of only a comment is valid', async () => {
  expect(noticesOf(await analyzeFiles({ ...PROJECT, 'tsconfig.json': '// Defaults\n' }))).toEqual([]);
});

it('the notices after each edit are those of a fresh run', async () => {
  const files: Record<string, string> = { ...PROJECT, 'src/other.ts': 'let a;\n' };
  const analyzer = openFiles(files);
  await analyzer.analyze();
  for (const [file, text, count] of [
    ['src/set-up.ts', setUp('const = 1;'), 1],
    ['src/set-up.ts', setUp('const = 12;'), 1],
    ['src/main.ts', main(''), 0],
    ['src/main.ts', main('setUp(container);'), 1],
    ['src/other.ts', 'let a = (;\n', 2],
    ['src/set-up.ts', setUp(''), 1],
    ['src/other.ts', 'let a = (1);\n', 0],
    ['src/set-up.ts', `${setUp('')}let = = 1;\n`, 1],
    ['src/set-up.ts', setUp(''), 0],
  ] as const) {
    analyzer.setUnsaved(file, (files[file] = text));
    const notices = noticesOf(await analyzer.analyze());
    expect(notices, text).toHaveLength(count);
    expect(notices).toEqual(noticesOf(await analyzeFiles(files)));
  }
});
