import { checkerOf } from '../shared/registry/discover';
import { typedi } from '.';
import { fixesFor } from './explain/fixes';
import { causeOfAbsence } from './explain/messages';
import { TYPEDI } from './libraries';
import { TypeDiRun } from './read/program-run';

export const checker = checkerOf({
  name: typedi.name,
  words: { verb: 'register', done: 'registered', noun: 'service' },
  createRun: (program, start) => new TypeDiRun(program, start),
  containerFiles: ({ index }) => index.filesImporting(TYPEDI, 'Container'),
  declaringFiles: ({ index }) => index.filesImporting(TYPEDI),
  causeOfAbsence,
  fixesFor,
});
