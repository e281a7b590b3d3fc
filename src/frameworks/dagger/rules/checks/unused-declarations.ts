import type { Report } from '../../../../graph/wiring';
import {
  BINDS,
  BINDS_OPTIONAL_OF,
  ELEMENTS_INTO_SET,
  INTO_MAP,
  INTO_SET,
  MAP_KEY,
  MODULE,
  MULTIBINDS,
  PRODUCES,
  PROVIDES,
} from '../../names';
import { classFact } from '../../read/class-facts';
import { isCompanion } from '../../read/kotlin';
import { firstBroken } from './fault';
import { moduleFaults } from './modules';

/** What Dagger's compiler refuses in any class that it compiles, whether or not a component uses that. */
export const unusedDeclarationFaults = classFact('Dagger declaration faults', (type): Report[] => {
  // A companion object is a part of the class around it.
  const holder = (isCompanion(type) && type.outer) || type;
  const isModule = holder.annotation(...MODULE) !== undefined;
  const mapKey = type.annotation(MAP_KEY);
  return [
    ...(isModule && holder === type ? moduleFaults(type) : []),
    ...firstBroken('invalid-binding', type, [
      [
        mapKey && mapKey.boolean('unwrapValue') !== false && type.methods.length !== 1,
        'A map key needs exactly one attribute, or unwrapValue = false.',
      ],
    ]),
    ...type.methods.flatMap((method) => {
      const binds = method.annotation(PROVIDES, PRODUCES, BINDS, MULTIBINDS, BINDS_OPTIONAL_OF);
      const contributes = method.annotation(INTO_SET, INTO_MAP, ELEMENTS_INTO_SET);
      return firstBroken('invalid-binding', method, [
        [
          binds && !isModule && !binds.type.isGuessed,
          `${method.name}() has @${binds?.name}, but ${holder.name} has no @Module.`,
        ],
        [contributes && !binds, `${method.name}() has @${contributes?.name}, but neither @Provides nor @Binds.`],
      ]);
    }),
  ];
});
