import { describe, expect, it } from 'vitest';
import { analyzeFiles } from '../support/analyze';

async function findingsOf(main: string, provided: string[] = []) {
  const { findings } = await analyzeFiles({
    'package.json': '{ "dependencies": { "@nestjs/core": "11.2.14" } }',
    'di-graph.json': JSON.stringify({ provided }),
    'src/main.ts': `import { Inject, Module } from '@nestjs/common'; import { NestFactory } from '@nestjs/core'; ${main}`,
  });
  return findings.filter(({ severity }) => severity !== 'hint');
}

describe("a library's token", () => {
  it.each([
    ['WINSTON_MODULE_PROVIDER', 'nest-winston', 'WINSTON_MODULE_PROVIDER', 'winston'],
    ['CLS_REQ', 'nestjs-cls', 'CLS_REQ', 'Symbol(CLS_REQ)'],
    ['CACHE_MANAGER', '@nestjs/cache-manager', "'CACHE_MANAGER'", 'CACHE_MANAGER'],
    ["getQueueToken('mail')", '@nestjs/bullmq', "'BullQueue_mail'", "getQueueToken('mail')"],
  ])('%s is labelled as users know it, and may be provided in either spelling', async (code, library, label, other) => {
    const main = `import { ${code.split('(')[0]} } from '${library}';
      @Module({}) class App { constructor(@Inject(${code}) value) {} } NestFactory.create(App);`;
    expect((await findingsOf(main)).map(({ key }) => key)).toEqual([label]);
    expect([await findingsOf(main, [label]), await findingsOf(main, [other])]).toEqual([[], []]);
  });
});

it('a root module that cannot be read leaves the run complete', async () => {
  const findings = await findingsOf('declare const ROOT: any; NestFactory.create(ROOT);');
  expect(findings.map(({ code, severity, omission }) => [code, severity, omission])).toEqual([
    ['not-analyzed', 'info', undefined],
  ]);
});

it.each([
  ['HttpService', 'HttpModule', 'axios', ['warning']],
  ['HttpService', '', 'axios', []],
  ['ConfigService', 'ConfigModule', 'config', []],
])('%s beside an unread list of imports, with "%s" imported elsewhere', async (service, module, library, expected) => {
  const findings = await findingsOf(`import { ${service}, ${module} } from '@nestjs/${library}';
    @Module({}) class Office { constructor(@Inject(${service}) service) {} }
    @Module({ imports: [${module}] }) class Mail {}
    @Module({ imports: [Office, Mail, ...JSON.parse(process.env.PLUGINS)] }) class App {} NestFactory.create(App);`);
  expect(findings.map(({ severity }) => severity)).toEqual(expected);
});
