import type { Pausing } from '../../db/query';
import type { JavaProgram } from '../../languages/jvm/program';
import type { Checking, Results } from '../framework';
import type { FoundInjector } from './read/analysis';
import { type InjectorRef, injectorOf } from './read/entry-points/injector-refs';
import { type ModulesRef, idleModulesRefs, libraryInjector } from './read/entry-points/library-injectors';
import { type NamedClassesRef, namedClassesRefs, namedClassesInjector } from './read/entry-points/named-classes';
import { filesOfCutInjectors, survey } from './read/entry-points/survey';
import { Runs } from './read/runs';
import { GuiceWiring } from './rules/wiring';

/** For the entry points that met a limit and made no injector, which would have reported it. */
const CUT_SHORT = { kind: 'cut-short', name: 'the entry points' } as const;

type GuiceRef = InjectorRef | ModulesRef | NamedClassesRef | typeof CUT_SHORT;

/** The ids of the classes whose constructors a production container has checked. */
type Constructed = readonly string[];

export function* discover(program: JavaProgram, results: Results<GuiceRef, Constructed>): Pausing<readonly GuiceRef[]> {
  const { injectors, idleModules, runs } = yield* program.db.wait(survey);
  program.includeReadingOf(runs.program);
  const containers = [...injectors, ...idleModulesRefs(idleModules)];
  const named = yield* namedClassesRefs(program, injectors, function* () {
    const ofProduction = containers.filter((one) => one.kind === 'modules' || one.role !== 'test');
    return new Set((yield* results.factsOf(ofProduction)).flat());
  });
  return [...containers, ...named, ...(runs.notices.size > 0 ? [CUT_SHORT] : [])];
}

export function* check(program: JavaProgram, ref: GuiceRef): Checking<Constructed> {
  const runs = new Runs(program);
  const found = yield* injectorFor(runs, ref);
  const wiring = found && new GuiceWiring(found);
  yield wiring;
  // A module is also run on its own, and then meets the limit that its injector has reported.
  for (const notice of runs.notices.values())
    if (!program.db.get(filesOfCutInjectors).includes(notice.span.file)) yield notice;
  return wiring && found.role !== 'test' ? wiring.constructed.map(({ id }) => id) : [];
}

function* injectorFor(runs: Runs, ref: GuiceRef): Pausing<FoundInjector | undefined> {
  switch (ref.kind) {
    case 'injector':
      return yield* injectorOf(runs, ref);
    case 'modules':
      return libraryInjector(runs, ref);
    case 'named-classes': {
      const siblings: FoundInjector[] = [];
      for (const sibling of ref.siblings) siblings.push(yield* injectorOf(runs, sibling));
      return namedClassesInjector(yield* injectorOf(runs, ref.host), siblings, ref);
    }
    case 'cut-short':
      runs.include((yield* runs.program.db.wait(survey)).runs);
      return undefined;
  }
}
