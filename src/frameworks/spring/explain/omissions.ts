import type { Report } from '../../../graph/wiring';
import type { JavaProgram } from '../../../languages/jvm/program';
import type { Bean } from '../model';
import { bodyOf } from '../read/classes/bean-bodies';
import { lookupsIn } from '../read/classes/lookups';

/** For the code of a bean that was not followed to its end, and so may ask for more beans. */
export function omissionsOf(program: JavaProgram, { method, populated }: Bean): Report[] {
  return [
    ...(method ? bodyOf(program, method).notices : []),
    ...populated.flatMap(({ declaration }) => lookupsIn(program, declaration).omissions),
  ];
}
