import type { JavaMethod } from '../../../languages/jvm/members';
import type { JavaProgram } from '../../../languages/jvm/program';
import { classOf } from '../../../languages/jvm/types';
import { QUALIFIER } from '../../shared/jvm/jsr330';
import type { Request } from '../model';
import { LIBRARIES } from '../libraries';

/** The workbench keeps this key in its contexts. */
export function isPlatformKey({ name = '', isNamed, type }: Request): boolean {
  return isNamed ? LIBRARIES.contextNames.test(name) : LIBRARIES.services.test(name) && !classOf(type)?.isInWorkspace;
}

/** The qualifier whose `ExtendedObjectSupplier` serves the point in place of the context. Suppliers exist only under OSGi. */
export function supplierOf({ index }: JavaProgram, { variable }: Request): string | undefined {
  return variable?.annotations.find(({ name, type }) =>
    type.isInWorkspace
      ? type.annotation(...QUALIFIER) &&
        index
          .filesNaming('ExtendedObjectSupplier')
          .some((file) => index.fileHas(file, [{ names: `*${name}*` }, { string: `*${name}*` }]))
      : LIBRARIES.suppliedQualifiers.test(name),
  )?.name;
}

/** The workbench invokes it with arguments from a context. */
export function isCallback(method: JavaMethod): boolean {
  return method.annotations.some(({ name, type }) => LIBRARIES.callbacks.has(name) && !type.isInWorkspace);
}
