import {
  type Call, callOf, callWith, constant, type LibraryCall, type LibraryValue, nativeFunction, UNDEFINED, unknown, type Value,
} from '../../../evaluator/values';
import { cached } from '../../../model/collections';
import { splitSpecifier } from '../resolution/json-files';
import { WHOLE_MODULE } from '../syntax/facts';
import { ownerOf } from './class';
import type { ImportedValue } from './library';
import type { Runtime } from './runtime';

/** The package that a file of `node_modules` belongs to; undefined for any other file. */
export function packageOf(file: string): string | undefined {
  const start = file.lastIndexOf('node_modules/');
  return start < 0 ? undefined : splitSpecifier(file.slice(start + 'node_modules/'.length)).name;
}

/** Reads the packages in `node_modules`, but only on request: an import of one always gives a library value. */
export class Installed {
  private readonly values = new WeakMap<LibraryValue, Value | undefined>();

  constructor(private readonly runtime: Runtime) {}

  /**
   * What the package's compiled code makes of a library value: the export, its member, or the result of the call. Its classes have
   * their decorators, though no parameter types. Undefined if the package is not installed or the export is not found.
   */
  valueOf(value: LibraryValue): Value | undefined {
    return cached(this.values, value, () => {
      const { runtime } = this;
      const { parent, call, name } = value;
      if (!parent) return this.exportOf(value);
      const member = call ? parent : value;
      const owner = member.parent && !member.call ? this.valueOf(member.parent) : undefined;
      const last = member.name.slice(member.name.lastIndexOf('.') + 1);
      const span = call?.span ?? { file: '', start: 0, end: 0 };
      if (!call) return owner && runtime.isolated(span, () => runtime.evaluator.readMember(owner, last, span));
      const isNew = (call as Partial<LibraryCall>).isNew === true;
      const callee = owner && !isNew ? owner : this.valueOf(parent);
      return callee && runtime.isolated(span, () => {
        const own = callOf(call.items, span);
        const result = isNew ? runtime.evaluator.construct(callee, own) : owner ? runtime.evaluator.invoke(owner, last, own) : runtime.evaluator.apply(callee, own);
        return runtime.evaluator.cutShort ? unknown(`${name} takes too long to evaluate`, span) : result;
      });
    });
  }

  /** True if the package's declarations show an export to be an interface or a type alias, and no class. */
  isOnlyAType(value: LibraryValue): boolean {
    const { linker, sources } = this.runtime;
    const types = this.filesOf(value)?.types;
    const origin = types === undefined ? undefined : linker.exportOf(types, value.name)?.origin;
    if (origin?.kind !== 'declared') return false;
    const { block } = sources.facts(origin.file);
    return block.types.has(origin.name) && !block.values.has(origin.name);
  }

  private exportOf(value: LibraryValue): Value | undefined {
    const code = this.filesOf(value)?.code;
    return code === undefined ? undefined : this.runtime.exportOf(code, value.name || WHOLE_MODULE);
  }

  private filesOf({ importer, specifier }: Partial<ImportedValue>): { readonly types?: string; readonly code?: string } | undefined {
    return importer === undefined || specifier === undefined ? undefined : this.runtime.linker.resolver.installed(importer, specifier);
  }
}

/** The compiler's helper of this name, be it written into the file or taken from `tslib`. */
export function compilerHelper(runtime: Runtime, name: string): Value | undefined {
  const { evaluator, decorators } = runtime;
  switch (name) {
    case '__decorate':
      return nativeFunction(({ args: [list = UNDEFINED, ...target], span }) => {
        const applied = (call: Call): void => evaluator.itemsOf(list, span).toReversed().forEach(({ value }) => decorators.apply(value, call));
        if (ownerOf(target[0])) applied(callWith(target.slice(0, 2), span));
        return target[0] ?? UNDEFINED;
      });
    case '__param':
      return nativeFunction(({ args: [index = constant(0), decorator = UNDEFINED] }) =>
        nativeFunction(({ args: [target = UNDEFINED, member = UNDEFINED], span }) => {
          decorators.apply(decorator, callWith([target, member, index], span));
          return UNDEFINED;
        }));
    case '__metadata':
      return nativeFunction(() => UNDEFINED);
    case '__importStar':
    case '__importDefault':
      return nativeFunction(({ args: [module] }) => module);
    default:
      return undefined;
  }
}
