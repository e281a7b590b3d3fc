import { copyFields } from '../../../evaluator/patterns';
import {
  type Call,
  callOf,
  callWith,
  constant,
  type LibraryCall,
  type LibraryValue,
  nativeFunction,
  stringOf,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../evaluator/values';
import { cached } from '../../../model/collections';
import { splitSpecifier } from '../resolution/json-files';
import { WHOLE_MODULE } from '../syntax/facts';
import { isClass, ownerOf } from './class';
import type { ImportedValue } from './library';
import type { Runtime } from './runtime';

const NOWHERE = { file: '', start: 0, end: 0 };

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
   * their decorators, and their parameter types as metadata. Undefined if the package is not installed or the export is not found.
   */
  valueOf(value: LibraryValue): Value | undefined {
    return cached(this.values, value, () => {
      const { parent, call } = value;
      if (!parent) return this.exportOf(value);
      if (call) return this.resultOf(parent, call);
      const owner = this.valueOf(parent);
      return (
        owner &&
        this.runtime.isolated(NOWHERE, () => this.runtime.evaluator.readMember(owner, lastNameOf(value), NOWHERE))
      );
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

  private resultOf(callee: LibraryValue, call: Call & Partial<LibraryCall>): Value | undefined {
    const {
      runtime,
      runtime: { evaluator },
    } = this;
    const code = this.valueOf(callee);
    const self = callee.parent && !callee.call ? this.valueOf(callee.parent) : undefined;
    return (
      code &&
      runtime.isolated(call.span, () => {
        const own = callOf(call.items, call.span);
        const result = call.isNew
          ? evaluator.construct(code, own)
          : isClass(self)
            ? evaluator.invoke(self, lastNameOf(callee), own)
            : evaluator.apply(code, own, self);
        return evaluator.cutShort ? unknown(evaluator.cutShort.reason, call.span) : result;
      })
    );
  }

  private exportOf(value: LibraryValue): Value | undefined {
    const code = this.filesOf(value)?.code;
    return code === undefined ? undefined : this.runtime.exportOf(code, value.name || WHOLE_MODULE);
  }

  private filesOf({
    importer,
    specifier,
  }: Partial<ImportedValue>): { readonly types?: string; readonly code?: string } | undefined {
    return importer === undefined || specifier === undefined
      ? undefined
      : this.runtime.linker.installed(importer, specifier);
  }
}

function lastNameOf({ name }: LibraryValue): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

/** The helper of this name that TypeScript, esbuild or SWC emits, be it written into the file or taken from `tslib`. */
export function compilerHelper(runtime: Runtime, name: string): Value | undefined {
  const { evaluator, decorators } = runtime;
  switch (name) {
    case '__decorate':
    case '__decorateClass':
    case '_ts_decorate':
      return nativeFunction(({ args: [list = UNDEFINED, ...target], span }) => {
        const applied = (call: Call): void =>
          evaluator
            .itemsOf(list, span)
            .toReversed()
            .forEach(({ value }) => decorators.apply(value, call));
        if (ownerOf(target[0])) applied(callWith(target.slice(0, 2), span));
        return target[0] ?? UNDEFINED;
      });
    case '__param':
    case '__decorateParam':
    case '_ts_param':
      return nativeFunction(({ args: [index = constant(0), decorator = UNDEFINED] }) =>
        nativeFunction(({ args: [target = UNDEFINED, member = UNDEFINED], span }) => {
          decorators.apply(decorator, callWith([target, member, index], span));
          return UNDEFINED;
        }),
      );
    case '__metadata':
    case '_ts_metadata':
      return nativeFunction(({ args: [key = UNDEFINED, value = UNDEFINED] }) =>
        nativeFunction(({ args: [target, member] }) => {
          runtime.semantics.metadata.store(key, value, target, member);
          return UNDEFINED;
        }),
      );
    case '__rest':
      return nativeFunction(({ args: [source = UNDEFINED, taken = UNDEFINED], span }) => {
        const rest = evaluator.object(span);
        copyFields(evaluator, source, rest, span);
        for (const { value } of evaluator.itemsOf(taken, span)) rest.fields.delete(stringOf(value) ?? '');
        return rest;
      });
    case '__importStar':
    case '__importDefault':
      return nativeFunction(({ args: [module] }) => module);
    default:
      return undefined;
  }
}
