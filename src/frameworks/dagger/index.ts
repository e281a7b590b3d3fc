import type { JavaFramework } from '../framework';
import { Catalogue } from './catalogue';
import { hierarchiesOf } from './hierarchies';
import { OUTLINES } from './outlines';
import { DaggerWiring } from './wiring';

export const dagger: JavaFramework = {
  name: 'Dagger',
  language: 'java',
  trigger: /\bdagger\.[A-Za-z*]/,
  outlines: OUTLINES,
  * read(program) {
    const catalogue = new Catalogue(program);
    for (const hierarchy of hierarchiesOf(catalogue)) {
      const wiring = new DaggerWiring(hierarchy, catalogue);
      yield hierarchy.role === 'library' && wiring.roots.length === 0 ? undefined : wiring;
    }
  },
};
