import type { Case } from '../../support/case-file';
import type { Judge, Observation } from '../judge';
import { nodeJudge } from '../node/node-judge';
import { usesVitest, vitestJudge } from './vitest-judge';

/** Compiles just in time, in jsdom. A platform and zone.js's patches last as long as their process. */
function justInTime(runner: Record<string, string> = {}): Judge {
  return nodeJudge({
    observer: 'test/containers/angular/observer.ts',
    extraDependencies: { jsdom: '26.1.0', 'reflect-metadata': '0.2.2', ...runner },
    processPerProgram: true,
  });
}

/** Angular's own build records the types of constructor parameters, whatever `tsconfig.json` says. */
function withParameterTypes(program: Case): Case {
  if (!program.files['tsconfig.json']) return program;
  const config = JSON.parse(program.files['tsconfig.json']);
  config.compilerOptions.emitDecoratorMetadata = true;
  return { ...program, files: { ...program.files, 'tsconfig.json': JSON.stringify(config) } };
}

function specsOf({ files }: Case): string[] {
  return Object.keys(files).filter((file) => file.endsWith('.spec.ts'));
}

/** Starts the tests under Jasmine in place of the application. `src/test.ts`, if there is one, sets the environment up. */
function withRunner(program: Case): Case {
  const setUp =
    'src/test.ts' in program.files
      ? `require('./test');`
      : `const { BrowserTestingModule, platformBrowserTesting } = require('@angular/platform-browser/testing');
         require('@angular/core/testing').TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting());`;
  const main = `/// <reference types="jasmine" />
    export {};
    const runner = new (require('jasmine'))();
    const report = (result: jasmine.SuiteResult) => result.failedExpectations.forEach(({ message }) => console.error(message));
    runner.exitOnCompletion = false;
    runner.randomizeTests(false);
    runner.clearReporters();
    runner.addReporter({ specDone: report, suiteDone: report, jasmineDone: report });
    require('@angular/compiler');
    ${setUp}
    for (const spec of ${JSON.stringify(specsOf(program))}) require('../' + spec.replace(/ts$/, 'js'));
    runner.execute().then(() => console.log('ready'));`;
  return { ...program, files: { 'src/index.html': '<!doctype html>', ...program.files, 'src/main.ts': main } };
}

export const judge: Judge = {
  async run(programs) {
    const underVitest = programs.filter(usesVitest);
    const tests = programs.filter((program) => specsOf(program).length > 0 && !usesVitest(program));
    const applications = programs.filter((program) => specsOf(program).length === 0);
    const jasmine = { jasmine: '5.12.0', '@types/jasmine': '5.1.12' };
    const observations: Observation[] = [
      ...(await justInTime().run(applications.map(withParameterTypes))),
      ...(await justInTime(jasmine).run(tests.map(withParameterTypes).map(withRunner))),
      ...(await vitestJudge.run(underVitest)),
    ];
    const order = [...applications, ...tests, ...underVitest];
    return programs.map((program) => observations[order.indexOf(program)]!);
  },
};
