import { classOf } from '../../../languages/java/types';
import type { Finding } from '../../../model/finding';
import { assistedConstructorOf } from '../injectables';
import { qualifiersOf } from '../keys';
import type { Request } from '../model';
import { ASSISTED_FACTORY, LAZY } from '../names';
import { firstBroken } from './fault';

/** What no component could serve as it is written. */
export function requestFaults({ element, key, wrapper }: Request): Finding[] {
  if (!element || key.isMembers) return [];
  return firstBroken('invalid-injection', element, [
    [qualifiersOf(element).length > 1, `${element.name} has more than one qualifier.`],
    [!key.qualifier && assistedConstructorOf(key.type), `${key.label} has an @AssistedInject constructor, so inject its factory instead.`],
    [wrapper?.is(LAZY) && classOf(key.type)?.annotation(ASSISTED_FACTORY), `${key.label} is an assisted factory, which cannot be Lazy.`],
  ]);
}
