import type { JavaProgram } from '../../languages/jvm/program';
import type { Step } from '../framework';
import { Catalogue } from './read/catalogue';
import { hierarchiesOf } from './read/hierarchies';
import { DaggerWiring } from './rules/wiring';

export function* read(program: JavaProgram): Iterable<Step> {
  const catalogue = new Catalogue(program);
  for (const found of hierarchiesOf(catalogue)) {
    if ('code' in found) yield found;
    else
      for (const wiring of DaggerWiring.ofVariants(found, catalogue))
        yield wiring.container.role === 'library' && wiring.roots.length === 0 ? undefined : wiring;
  }
}
