import type { Judge } from '../judge';
import { nodeJudge } from '../node/node-judge';
import { specsOf, testJudge } from './test-judge';

const applicationJudge = nodeJudge({ observer: 'test/containers/nest/observer.ts', checksUnbuilt: true });

/** A case with spec files is about those, and any other about its applications. */
export const judge: Judge = {
  async run(programs) {
    const tests = programs.filter((program) => specsOf(program).length > 0);
    const applications = programs.filter((program) => !tests.includes(program));
    const ordered = [...applications, ...tests];
    const observations = [...(await applicationJudge.run(applications)), ...(await testJudge.run(tests))];
    return programs.map((program) => observations[ordered.indexOf(program)]!);
  },
};
