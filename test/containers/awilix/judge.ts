import { nodeJudge } from '../node/node-judge';

export const judge = nodeJudge({ observer: 'test/containers/awilix/observer.ts' });
