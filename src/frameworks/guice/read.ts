import type { JavaClass } from '../../languages/jvm/java-class';
import type { JavaProgram } from '../../languages/jvm/program';
import type { Step } from '../framework';
import { findInjectors } from './discovery/entry-points';
import { idleModules, libraryInjectors } from './discovery/library-injectors';
import { namedClassInjectors } from './discovery/named-classes';
import { GuiceWiring } from './injector/wiring';
import { Readers } from './reader';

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
}
