import { nodeJudge } from '../node/node-judge';

export const judge = nodeJudge({ observer: 'test/containers/typedi/observer.ts' });
