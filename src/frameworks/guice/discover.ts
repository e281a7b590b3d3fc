import type { Report } from '../../graph/wiring';
import type { JavaClass } from '../../languages/jvm/java-class';
import type { JavaProgram } from '../../languages/jvm/program';
import type { Step } from '../framework';
import { findInjectors } from './read/entry-points/entry-points';
import { idleModules, libraryInjectors } from './read/entry-points/library-injectors';
import { namedClassInjectors } from './read/entry-points/named-classes';
import { allElements } from './model';
import { GuiceWiring } from './rules/wiring';
import { type FoundInjector, GuiceAnalyses } from './read/analysis';

export function* read(program: JavaProgram): Iterable<Step> {
  const analyses = new GuiceAnalyses(program);
  const injectors = yield* findInjectors(analyses);
  const idle = idleModules(analyses);
  const checked = new Set<JavaClass>();
  for (const group of [injectors, libraryInjectors(analyses, idle), namedClassInjectors(program, injectors, checked)]) {
    for (const found of group) {
      const wiring = new GuiceWiring(found);
      yield wiring;
      if (found.role !== 'test') for (const declaration of wiring.constructed) checked.add(declaration);
    }
  }
  yield* noticesOfRuns(analyses, injectors);
}

/** A module is also run on its own, and then meets the limit that its injector has reported. */
function noticesOfRuns(analyses: GuiceAnalyses, injectors: readonly FoundInjector[]): Report[] {
  const reported = new Set(
    injectors
      .filter(({ record }) => record.cut)
      .flatMap(({ record }) => [record, ...allElements(record.elements)].map(({ span }) => span.file)),
  );
  return analyses.all.flatMap(({ runs }) => [...runs.notices.values()]).filter(({ span }) => !reported.has(span.file));
}
