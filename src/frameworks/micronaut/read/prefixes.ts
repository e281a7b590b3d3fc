import type { JavaClass } from '../../../languages/jvm/java-class';
import type { Definition } from '../model';
import { CONFIGURATION_PROPERTIES, EACH_PROPERTY } from '../names';
import { builtClassOf, isConfiguration } from './definitions';
import { find, stereotype, textOf } from './stereotypes';

/** Where a configuration's properties are. */
export interface Prefix {
  readonly text: string;
  /** There is one bean, and not one for each entry. */
  readonly isSingle: boolean;
}

/** Undefined if it cannot be told, as for one inside each entry of another. */
export function prefixOf(definition: Definition): Prefix | undefined {
  const mark = find(definition.stereotypes, CONFIGURATION_PROPERTIES, EACH_PROPERTY);
  const built = builtClassOf(definition);
  const around = configurationsAround(built).map((outer) => outer.annotation(CONFIGURATION_PROPERTIES));
  const inherits = built?.ancestors.some(
    ({ declaration }) => declaration.origin === 'absent' || isConfiguration(declaration),
  );
  const parts = [...around, mark].map((one) => one && textOf(one));
  if (inherits || parts.some((part) => !part)) return undefined;
  return { text: parts.join('.'), isSingle: mark?.is(CONFIGURATION_PROPERTIES) === true };
}

/** There is a bean for each entry of a property, its own or that of a configuration around it. */
export function isForEachEntry(definition: Definition): boolean {
  return (
    find(definition.stereotypes, EACH_PROPERTY) !== undefined ||
    (find(definition.stereotypes, CONFIGURATION_PROPERTIES) !== undefined &&
      configurationsAround(builtClassOf(definition)).some((outer) => stereotype(outer, EACH_PROPERTY)))
  );
}

function configurationsAround(declaration: JavaClass | undefined): JavaClass[] {
  const outer = declaration?.outer;
  return outer && isConfiguration(outer) ? [...configurationsAround(outer), outer] : [];
}
