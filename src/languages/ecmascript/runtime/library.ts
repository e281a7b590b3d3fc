import { type LibraryCall, type LibraryValue, type Value } from '../../../evaluator/values';
import type { Origin } from '../resolution/linker';
import { splitSpecifier } from '../resolution/json-files';
import { WHOLE_MODULE } from '../syntax/facts';

/** The `library` of names that no file declares or imports: `window`, `describe`, `Reflect`. */
export const GLOBAL = 'global';

/** A library value that came straight from an import. */
export interface ImportedValue extends LibraryValue {
  readonly importer: string;
  readonly specifier: string;
}

/**
 * `library` is the package, whatever file of it was imported, and `name` the library's own name for the export. A whole module
 * has an empty name, and so has its default export, which for a CommonJS package is the same thing.
 */
export function importedValue({ importer, specifier, name }: Extract<Origin, { kind: 'library' }>): ImportedValue {
  const { name: library, path } = splitSpecifier(specifier);
  const own = name === WHOLE_MODULE ? '' : name === 'default' ? path.slice(path.lastIndexOf('/') + 1) : name;
  return { kind: 'library', library, name: own, importer, specifier };
}

export function memberOf(parent: LibraryValue, name: string): LibraryValue {
  if (parent.name === '' && name === 'default') return parent;
  return {
    kind: 'library',
    library: parent.library,
    name: parent.name === '' ? name : `${parent.name}.${name}`,
    parent,
  };
}

/** What a library call gives when nothing more is known: `Inject()`. An interceptor returns it to keep the arguments from escaping. */
export function resultOf(call: LibraryCall): LibraryValue {
  return { kind: 'library', library: call.library, name: `${call.name}()`, parent: call.callee, call };
}

/** Whether a value is this export of this package. */
export function isExport(value: Value | undefined, library: string, name: string): boolean {
  return value?.kind === 'library' && value.library === library && value.name === name;
}
