import type { JavaMethod } from '../../languages/jvm/members';
import { classOf } from '../../languages/jvm/types';
import type { Request } from './model';
import { QUALIFIER } from './names';

const SERVICE = /^org\.(osgi\.|eclipse\.(e4|core|ui|equinox|osgi)\.|eclipse\.swt\.widgets\.(Composite|Shell|Display)$)/;
const CONTEXT_NAME = /^(org\.eclipse\.|(e4)?[aA]ctive(Shell|Part|Editor|Site|Contexts|Workbench)|selection$)/;
const SUPPLIED_QUALIFIER =
  /^(Preference|EventTopic|UIEventTopic|OSGiBundle|Translation|Service|LocalInstance|LocalExtensions)$/;
const CALLBACKS = new Set([
  'Execute',
  'CanExecute',
  'Evaluate',
  'Focus',
  'Persist',
  'PersistState',
  'AboutToShow',
  'AboutToHide',
  'PostContextCreate',
  'PreSave',
  'ProcessAdditions',
  'ProcessRemovals',
]);

/** The workbench keeps this key in its contexts. */
export function isPlatformKey({ name = '', isNamed, type }: Request): boolean {
  return isNamed ? CONTEXT_NAME.test(name) : SERVICE.test(name) && !classOf(type)?.isInWorkspace;
}

/** The qualifier whose `ExtendedObjectSupplier` serves the point in place of the context. Suppliers exist only under OSGi. */
export function supplierOf({ variable }: Request): string | undefined {
  return variable?.annotations.find(({ name, type }) =>
    type.isInWorkspace
      ? type.annotation(...QUALIFIER) &&
        type.program.filesMentioning('ExtendedObjectSupplier').some((file) => file.mentions(name))
      : SUPPLIED_QUALIFIER.test(name),
  )?.name;
}

/** The workbench invokes it with arguments from a context. */
export function isCallback(method: JavaMethod): boolean {
  return method.annotations.some(({ name, type }) => CALLBACKS.has(name) && !type.isInWorkspace);
}
