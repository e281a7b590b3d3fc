import { describe, expect, it } from 'vitest';
import { open, resultOf } from './support';

const A = 'export class A {}';
const importing = (specifier: string) => `import { A } from '${specifier}'; const result = A;`;

describe('imports', () => {
  it.each<[string, string, Record<string, string>, string]>([
    ['a folder', './a', { 'a/index.ts': A }, 'a/index.ts#A'],
    ['the compiled name', './a.js', { 'a.ts': A }, 'a.ts#A'],
    ['a name with dots', './a.service', { 'a.service.ts': A }, 'a.service.ts#A'],
    [
      'baseUrl',
      'lib/a',
      { 'tsconfig.json': '{ "compilerOptions": { "baseUrl": "x" } }', 'x/lib/a.ts': A },
      'x/lib/a.ts#A',
    ],
    [
      'inherited paths, in a file with comments',
      '@app/a',
      {
        'tsconfig.json': '{ /* base */ "extends": "./config/base", }',
        'config/base.json': '{ "compilerOptions": { "paths": { "@app/*": ["../none/*", "../src/*"] } } }',
        'src/a.ts': A,
      },
      'src/a.ts#A',
    ],
    [
      'paths of a referenced configuration',
      '@app',
      {
        'tsconfig.json': '{ "references": [{ "path": "./tsconfig.app.json" }] }',
        'tsconfig.app.json': '{ "compilerOptions": { "paths": { "@app": ["./a.ts"] } } }',
        'a.ts': A,
      },
      'a.ts#A',
    ],
    [
      'package imports',
      '#own/a',
      { 'package.json': '{ "imports": { "#own/*": "./dist/*.js" } }', 'src/a.ts': A },
      'src/a.ts#A',
    ],
    [
      'a package whose output is absent',
      '@shop/dal',
      {
        'libs/dal/package.json': '{ "name": "@shop/dal", "main": "dist/cjs/index.js" }',
        'libs/dal/src/index.ts': A,
      },
      'libs/dal/src/index.ts#A',
    ],
    [
      'a compiled file of a package',
      '@shop/core/lib/browser/a',
      {
        'core/package.json': '{ "name": "@shop/core" }',
        'core/src/browser/a.ts': A,
      },
      'core/src/browser/a.ts#A',
    ],
    [
      'barrels that loop',
      './x',
      { 'x.ts': 'export * from "./y"', 'y.ts': 'export * from "./x"; export * from "./a"', 'a.ts': A },
      'a.ts#A',
    ],
    [
      'a renamed default',
      './x',
      { 'x.ts': 'export { default as A } from "./b"', 'b.ts': 'export default class B {}' },
      'b.ts#B',
    ],
    ['a second declarator', './x', { 'x.ts': 'export * from "./b"', 'b.ts': 'export const B = 1, A = 2' }, '2'],
    [
      'a library behind a declaration file',
      './shared',
      { 'shared/index.d.ts': 'export * from "inversify"' },
      'inversify:A',
    ],
    [
      'the workspace before a library',
      './x',
      { 'x.ts': 'export * from "lib"; export * from "./a"', 'a.ts': A },
      'a.ts#A',
    ],
    ['a deep import of a library', '@lib/core/deep/a', {}, '@lib/core:A'],
    ['an absent file', './generated', {}, 'unknown'],
    ['an absent export', './b', { 'b.ts': 'export {}' }, 'unknown'],
  ])('follow %s', (_, specifier, files, expected) => {
    expect(resultOf(importing(specifier), files)).toBe(expected);
  });

  it.each([
    ['import * as all from "./a"; const result = [all.A, ...Object.values(all)]'],
    ['const { A } = require("./a"); const result = [A, require("./a").A]'],
    ['const result = [(await import("./a")).A, import("./a").then((all) => all.A)]'],
    ['import all = require("./a"); import B = all.A; const result = [B, all.A]'],
  ])('take a whole module: %s', (main) => {
    expect(resultOf(main, { 'a.ts': `${A} export interface I {}` })).toBe('[a.ts#A, a.ts#A]');
  });
});

describe('load order', () => {
  const tsconfig = '{ "compilerOptions": { "module": "commonjs", "emitDecoratorMetadata": true } }';

  it('drops imports that are used as types only', () => {
    const { program } = open({
      'tsconfig.json': tsconfig,
      'main.ts':
        'import "./a"; import { B } from "./b"; import { C } from "./c"; import { I } from "./i";' +
        'let b: B; @Mark() class M { constructor(c: C, i: I) {} }',
      'a.ts': '',
      'b.ts': 'export class B {}',
      'c.ts': 'export class C {}',
      'i.ts': 'export interface I {}',
    });
    expect(program.loadOrder('main.ts').files()).toEqual(['a.ts', 'c.ts', 'main.ts']);
  });

  it.each([
    ['./a', 'b.ts'],
    ['./b', 'a.ts'],
  ])('entering a cycle at %s leaves a name undefined in %s', (entry, early) => {
    const { program, runtime } = open({
      'tsconfig.json': tsconfig,
      'main.ts': `import "${entry}"`,
      'a.ts': 'import { B } from "./b"; @Mark() export class A { constructor(b: B) {} }',
      'b.ts': 'import { A } from "./a"; @Mark() export class B { constructor(a: A) {} }',
    });
    const isEarly = (file: string) =>
      program.loadOrder('main.ts').earlyUseAt(runtime.classesIn(file)[0]!.parameters()![0]!.type().span);
    expect(['a.ts', 'b.ts'].filter(isEarly)).toEqual([early]);
  });
});
