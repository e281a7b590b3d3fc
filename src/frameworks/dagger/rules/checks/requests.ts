import type { Report } from '../../../../graph/wiring';
import { classOf, isClass } from '../../../../languages/jvm/types';
import { assistedConstructorOf } from '../../read/injectables';
import { qualifiersOf } from '../../keys';
import type { Request } from '../../model';
import { ASSISTED_FACTORY, DEFERRING, LAZY, MEMBERS_INJECTOR } from '../../names';
import { firstBroken } from './fault';

/** What no component could serve as it is written. */
export function requestFaults({ element, key, wrapper }: Request): Report[] {
  if (!element) return [];
  const isRaw = key.type.kind === 'class' && key.type.args.length < key.type.declaration.typeParameters.length;
  if (key.isMembers) {
    return firstBroken('invalid-injection', element, [
      [isRaw, `Dagger cannot inject members into the raw type ${key.label}.`],
      [qualifiersOf(element).length, 'Dagger cannot inject members into a qualified type.'],
    ]);
  }
  return firstBroken('invalid-injection', element, [
    [
      isRaw && isClass(key.type, ...DEFERRING, MEMBERS_INJECTOR),
      `${element.name} is a ${key.label} with no type argument.`,
    ],
    [key.type.kind === 'wildcard' && wrapper, `Dagger cannot inject a ${wrapper?.name} of the wildcard ${key.label}.`],
    [qualifiersOf(element).length > 1, `${element.name} has more than one qualifier.`],
    [
      !key.qualifier && assistedConstructorOf(key.type),
      `${key.label} has an @AssistedInject constructor, so inject its factory instead.`,
    ],
    [
      wrapper?.is(LAZY) && classOf(key.type)?.annotation(ASSISTED_FACTORY),
      `${key.label} is an assisted factory, which cannot be Lazy.`,
    ],
  ]);
}
