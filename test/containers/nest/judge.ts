import { nodeJudge } from '../node/node-judge';

export const judge = nodeJudge({ observer: 'test/containers/nest/observer.ts', checksUnbuilt: true });
