import { describe, expect, it } from 'vitest';
import { analyzeFiles, fixesOf } from '../support/analyze';
import { applyEdits } from '../support/apply-edits';

const SPEC = 'src/desk.spec.ts';
const COMMON = "import { Inject, Injectable, forwardRef } from '@nestjs/common';";
const BUILD = 'await Test.createTestingModule({ providers: [Desk] }).compile();';
const suite = (build = BUILD) =>
  `describe('desk', () => { beforeEach(async () => { ${build} }); it('works', () => {}); });`;
const jest = (settings: object) => ({ 'jest.config.json': JSON.stringify(settings) });

function project(spec: string, others: Record<string, string> = {}) {
  return {
    'package.json': '{ "dependencies": { "@nestjs/core": "11.2.14" } }',
    'tsconfig.json':
      '{ "compilerOptions": { "module": "commonjs", "emitDecoratorMetadata": true, "paths": { "@app/*": ["./src/*"] } } }',
    'src/clock.ts': `${COMMON} @Injectable() export class Clock {}`,
    'src/desk.ts': `${COMMON} import { Clock } from './clock'; @Injectable() export class Desk { constructor(clock: Clock) {} }`,
    'src/index.ts': "export * from './desk';",
    'src/other.ts': 'export class Other {}',
    'test/fake.ts': 'export class Desk {}',
    [SPEC]: `import { Test } from '@nestjs/testing';\nimport { Desk } from '@app/desk';\n${spec}`,
    ...others,
  };
}

const faultsOf = async (files: Record<string, string>) =>
  (await analyzeFiles(files)).findings.filter(({ severity }) => severity !== 'hint');

describe('a testing module that lacks a provider', () => {
  it.each<[string, string, Record<string, string>?]>([
    ['jest.mock', `jest.mock('./desk'); ${suite()}`],
    ['vi.mock of a barrel', `vi.mock('./index', () => ({})); ${suite()}`],
    ['vi.mock of an import', `vi.mock(import('./desk')); ${suite()}`],
    ['a mock of a constant path', `const PATH = './desk'; jest.doMock(PATH); ${suite()}`],
    ['a mock in a helper', `import '../test/mocks'; ${suite()}`, { 'test/mocks.ts': "jest.mock('../src/desk');" }],
    [
      'a mock in a set-up file',
      suite(),
      { ...jest({ setupFilesAfterEnv: ['<rootDir>/setup.ts'] }), 'setup.ts': "jest.mock('./src/desk');" },
    ],
    ['automock', suite(), { 'jest.config.js': 'module.exports = { automock: true };' }],
    ['a module mapper', suite(), jest({ moduleNameMapper: { '^@app/desk$': '<rootDir>/test/fake.ts' } })],
    [
      'an alias',
      suite(),
      {
        'vitest.config.ts': `import path from 'node:path'; import { defineConfig } from 'vitest/config';
          export default defineConfig({ test: { alias: { '@app/desk': path.resolve(__dirname, 'test/fake.ts') } } });`,
      },
    ],
    [
      'a package in __mocks__',
      suite(),
      {
        'src/desk.ts': `${COMMON} import { InjectQueue } from '@nestjs/bullmq';
          @Injectable() export class Desk { constructor(@InjectQueue('mail') queue) {} }`,
        '__mocks__/@nestjs/bullmq.ts': 'export const InjectQueue = () => () => {};',
      },
    ],
    ['useMocker', suite(BUILD.replace('.compile', '.useMocker(() => ({})).compile'))],
    ['an override', suite(BUILD.replace('.compile', '.overrideProvider(Desk).useValue({}).compile'))],
    ['Suites', `import { TestBed } from '@suites/unit'; ${suite('await TestBed.solitary(Desk).compile();')}`],
    ['a suite that is switched off', suite().replace('describe', 'describe.skip')],
    ['only tests that are switched off', suite().replace(' it(', ' it.skip(')],
    ['a function for such a test', `async function build() { ${BUILD} } xit('works', () => build());`],
    ['an expected failure', `it('fails', async () => { await expect(${BUILD.slice(6, -1)}).rejects.toThrow(); });`],
  ])('is quiet with %s', async (_, spec, others) => {
    expect(await faultsOf(project(spec, others))).toEqual([]);
  });

  it.each<[string, string, Record<string, string>?]>([
    ['a mock of another file', `jest.mock('./other'); jest.mock('axios'); ${suite()}`],
    ['a mapper that repeats the paths', suite(), jest({ moduleNameMapper: { '^@app/(.*)$': '<rootDir>/src/$1' } })],
    [
      'a mapper that is made from the paths',
      suite(),
      {
        'jest.config.js': `const { pathsToModuleNameMapper } = require('ts-jest');
          module.exports = { moduleNameMapper: { ...pathsToModuleNameMapper({}), '[.]css$': 'styles' } };`,
      },
    ],
    [
      'an alias that repeats the paths',
      suite(),
      { 'vitest.config.ts': "export default { resolve: { alias: { '@app': './src' } } };" },
    ],
    ['a manual mock that no test asks for', suite(), { 'src/__mocks__/desk.ts': 'export class Desk {}' }],
  ])('is warned of with %s', async (_, spec, others) => {
    expect(await faultsOf(project(spec, others))).toMatchObject([
      { severity: 'warning', key: 'Clock', span: { file: SPEC } },
    ]);
  });

  it('keeps its graph', async () => {
    const { graphs } = await analyzeFiles(project(suite()));
    const answers = graphs.flatMap(({ nodes }) => [...nodes.values()].flatMap(({ needs }) => needs));
    expect(answers.map(({ point, answer }) => [point.key.label, answer.status])).toEqual([['Clock', 'missing']]);
  });

  it.each([
    ['', 'useValue: {}'],
    [', { provide: Date, useValue: createMock<Date>() }', 'useValue: createMock<Clock>()'],
    [', { provide: Date, useValue: sinon.createStubInstance(Date) }', 'useValue: sinon.createStubInstance(Clock)'],
    [', { provide: Date, useClass: jest.fn(() => ({})) }', 'useClass: jest.fn(() => ({}))'],
  ])('gets mocks like its others%s', async (mock, style) => {
    const files = project(suite(BUILD.replace('[Desk]', `[Desk${mock}]`)), {
      'src/desk.ts': `${COMMON} import { Clock } from './clock'; import { InjectRepository } from '@nestjs/typeorm';
        export const ZONE = Symbol('zone'); export class Lamp {}
        @Injectable() export class Desk { constructor(clock: Clock, @InjectRepository(Lamp) lamps, @Inject(ZONE) zone) {} }`,
    });
    const [finding] = await faultsOf(files);
    expect(finding!.message).toContain("It also lacks 'LampRepository' and Symbol(zone).");
    const [fix] = await fixesOf(finding);
    const fixed = applyEdits(files, fix!.edits);
    expect(fixed[SPEC]).toContain(`{ provide: Clock, ${style} }`);
    expect(fixed[SPEC]).toContain('provide: getRepositoryToken(Lamp)');
    expect(await faultsOf(fixed)).toEqual([]);
  });
});

describe('a forwardRef on one side', () => {
  const files = (first: string) =>
    project('', {
      ...jest({}),
      'src/clock.ts': `${COMMON} import { Desk } from './desk';
        @Injectable() export class Clock { constructor(@Inject(forwardRef(() => Desk)) desk: Desk) {} }`,
      [SPEC]: `import './${first}'; import { Test } from '@nestjs/testing'; import { Desk } from './desk';
        import { Clock } from './clock'; ${suite(BUILD.replace('[Desk]', '[Desk, Clock]'))}`,
    });

  it('fails a test that loads that side first', async () => {
    expect(await faultsOf(files('clock'))).toMatchObject([{ severity: 'warning', code: 'dependency-cycle' }]);
    expect(await faultsOf(files('desk'))).toEqual([]);
  });
});
