import { checkerOf } from '../shared/registry/discover';
import { awilix } from '.';
import { fixesFor } from './explain/fixes';
import { causeOfAbsence } from './explain/messages';
import { AWILIX, exportsWith, WEB_LIBRARIES } from './libraries';
import { AwilixRun } from './read/program-run';
import { lifetimeLeaks } from './rules/lifetimes';

export const checker = checkerOf({
  name: awilix.name,
  words: { verb: 'register', done: 'registered', noun: 'registration' },
  createRun: (program, start) => new AwilixRun(program, start),
  containerFiles({ index }) {
    const ofLibraries = [...WEB_LIBRARIES].flatMap(([name, library]) =>
      index.filesImporting(name, exportsWith(library, 'container', 'classic container')),
    );
    return [...new Set([...index.filesImporting(AWILIX, 'createContainer'), ...ofLibraries])].sort();
  },
  declaringFiles: ({ index }) => index.filesImporting(AWILIX),
  findings: lifetimeLeaks,
  causeOfAbsence,
  fixesFor,
});
