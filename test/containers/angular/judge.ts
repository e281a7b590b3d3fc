import type { Case } from '../../support/case-file';
import type { Judge } from '../judge';
import { nodeJudge } from '../node/node-judge';

/** Compiles just in time, in jsdom. A platform and zone.js's patches last as long as their process. */
const justInTime = nodeJudge({
  observer: 'test/containers/angular/observer.ts',
  extraDependencies: { jsdom: '26.1.0', 'reflect-metadata': '0.2.2' },
  processPerProgram: true,
});

/** Angular's own build records the types of constructor parameters, whatever `tsconfig.json` says. */
function withParameterTypes(program: Case): Case {
  const config = JSON.parse(program.files['tsconfig.json']!);
  config.compilerOptions.emitDecoratorMetadata = true;
  return { ...program, files: { ...program.files, 'tsconfig.json': JSON.stringify(config) } };
}

export const judge: Judge = { run: (programs) => justInTime.run(programs.map(withParameterTypes)) };
