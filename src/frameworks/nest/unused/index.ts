import { type Pausing, pausingQuery } from '../../../db/query';
import { typeScriptProgram } from '../../../languages/ecmascript/front-end';
import { removeElements } from '../../../languages/ecmascript/removal';
import type { Suggestion } from '../../../model/clean-up';
import { uniqueBy } from '../../../model/collections';
import { spanId } from '../../../model/span';
import type { Cleaner } from '../../framework';
import { type Entry, settle } from '../../shared/ecmascript/unused/entries';
import { applicationsOf, type NestRef } from '../discover';
import { NestSources } from '../read/sources';
import { Effects } from './effects';
import { ModuleLists } from './imports';
import { duplicateInstances, providerEntries } from './providers';
import { Usage } from './usage';

interface Survey {
  readonly entries: readonly Entry[];
  readonly duplicates: readonly Suggestion[];
}

export const cleaner: Cleaner<NestRef> = {
  *review(db, refs, graphs) {
    const surveys: Survey[] = [];
    for (const ref of refs) surveys.push(yield* db.wait(surveyed, ref));
    const entries = surveys.flatMap((survey) => survey.entries);
    const { findings, unjudged } = yield* settle(typeScriptProgram(db), graphs, entries);
    const duplicates = surveys.flatMap((survey) => survey.duplicates);
    return { findings: [...findings, ...uniqueBy(duplicates, ({ span }) => spanId(span))], unjudged };
  },
  remove: removeElements,
};

/** The plain graphs have no imports, exports or classes, so the containers are built again. */
const surveyed = pausingQuery(
  'NestJS clean-up',
  function* (db, ref: NestRef): Pausing<Survey> {
    const sources = new NestSources(typeScriptProgram(db));
    const effects = new Effects(sources);
    const entries: Entry[] = [];
    const duplicates: Suggestion[] = [];
    for (const step of applicationsOf(sources, ref)) {
      yield;
      if (!step || 'code' in step) continue;
      const usage = new Usage(step.application, effects);
      const lists = new ModuleLists(usage, step.role === 'library');
      const found = providerEntries(usage);
      // The root keeps its imports longest, since that is where a reader looks for them.
      for (const node of usage.modules().reverse()) {
        found.push(...lists.importsOf(node), ...lists.exportsOf(node));
        yield;
      }
      const isIncidental = step.role !== 'application';
      for (const entry of found) entries.push(entry.isNeeded ? entry : { ...entry, isIncidental });
      if (!isIncidental) duplicates.push(...duplicateInstances(usage));
    }
    return { entries, duplicates };
  },
  { identify: (ref) => JSON.stringify(ref) },
);
