import type { Report } from '../../graph/wiring';
import type { JavaClass } from '../../languages/jvm/java-class';
import type { JavaProgram } from '../../languages/jvm/program';
import type { Step } from '../framework';
import { findInjectors } from './discovery/entry-points';
import { idleModules, libraryInjectors } from './discovery/library-injectors';
import { namedClassInjectors } from './discovery/named-classes';
import { allElements } from './elements';
import { GuiceWiring } from './injector/wiring';
import { type FoundInjector, Readers } from './reader';

export function* read(program: JavaProgram): Iterable<Step> {
  const readers = new Readers(program);
  const injectors = yield* findInjectors(readers);
  const idle = idleModules(readers);
  const checked = new Set<JavaClass>();
  for (const group of [injectors, libraryInjectors(readers, idle), namedClassInjectors(program, injectors, checked)]) {
    for (const found of group) {
      const wiring = new GuiceWiring(found);
      yield wiring;
      if (found.role !== 'test') for (const declaration of wiring.constructed) checked.add(declaration);
    }
  }
  yield* noticesOfRuns(readers, injectors);
}

/** A module is also run on its own, and then meets the limit that its injector has reported. */
function noticesOfRuns(readers: Readers, injectors: readonly FoundInjector[]): Report[] {
  const reported = new Set(
    injectors
      .filter(({ record }) => record.cut)
      .flatMap(({ record }) => [record, ...allElements(record.elements)].map(({ span }) => span.file)),
  );
  return readers.all.flatMap(({ runs }) => [...runs.notices.values()]).filter(({ span }) => !reported.has(span.file));
}
