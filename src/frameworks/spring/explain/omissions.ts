import type { Report } from '../../../graph/wiring';
import { noticesOfCut } from '../../shared/limit-notices';
import type { Bean } from '../model';
import { bodyOf } from '../read/classes/bean-bodies';
import { lookupsIn } from '../read/classes/lookups';

/** For the code of a bean that was not followed to its end, and so may ask for more beans. */
export function omissionsOf({ method, populated }: Bean): Report[] {
  return [
    ...(method ? noticesOfCut(method, bodyOf(method).limit) : []),
    ...populated.flatMap(({ declaration }) => lookupsIn(declaration).omissions),
  ];
}
