import type { XmlDocument } from '../../../languages/markup/xml';
import type { Finding } from '../../../model/finding';
import { unreadable } from '../../../model/omissions';
import { noticesOfCut } from '../../shared/limit-notices';
import type { Bean } from '../bean';
import { bodyOf } from '../classes/bean-bodies';
import { lookupsIn } from '../classes/lookups';

export function malformed({ span, reason }: NonNullable<XmlDocument['problem']>): Finding {
  return unreadable(span, `This file was read only in part, because it is not well-formed: ${reason}.`);
}

/** For the code of a bean that was not followed to its end, and so may ask for more beans. */
export function omissionsOf({ method, populated }: Bean): Finding[] {
  return [
    ...(method ? noticesOfCut(method, bodyOf(method).cutShort) : []),
    ...populated.flatMap(({ declaration }) => lookupsIn(declaration).omissions),
  ];
}
