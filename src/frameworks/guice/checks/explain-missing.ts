import type { Explanation } from '../../../model/finding';
import type { Cause } from '../injector/bindings';
import type { Environment, GuicePoint } from '../injector/environment';
import type { FoundInjector } from '../reader';

export function explainMissing(found: FoundInjector, home: Environment, point: GuicePoint, cause: Cause): Explanation {
  return { message: `No module of ${found.name} binds ${point.key.label} (${cause}${home.isOpen ? ', as far as they can be read' : ''}).` };
}
