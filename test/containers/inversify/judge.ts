import { nodeJudge } from '../node/node-judge';

export const judge = nodeJudge();
