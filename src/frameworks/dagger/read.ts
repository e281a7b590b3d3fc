import type { JavaProgram } from '../../languages/jvm/program';
import type { Step } from '../framework';
import { Catalogue } from './catalogue';
import { hierarchiesOf } from './hierarchies';
import { DaggerWiring } from './wiring';

export function* read(program: JavaProgram): Iterable<Step> {
  const catalogue = new Catalogue(program);
  for (const hierarchy of hierarchiesOf(catalogue)) {
    const wiring = new DaggerWiring(hierarchy, catalogue);
    yield hierarchy.role === 'library' && wiring.roots.length === 0 ? undefined : wiring;
  }
}
