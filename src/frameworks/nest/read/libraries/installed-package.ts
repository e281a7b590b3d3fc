import {
  callWith,
  constant,
  item,
  type LibraryCall,
  type LibraryValue,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../../evaluator/values';
import { isClass, type TypeScriptClass } from '../../../../languages/ecmascript/runtime/class';
import { packageOf } from '../../../../languages/ecmascript/runtime/installed';
import type { ImportedValue } from '../../../../languages/ecmascript/runtime/library';
import { cached } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import { COMMON } from '../../libraries';
import { isConfigurableModule } from '../configurable-module';
import { literalOf } from '../values';
import { metadataOf } from './compiled-class';
import type { Libraries } from './libraries';
import { isLibraryClass, type LibraryClass, type LibraryPackage } from './package';
import { Translation } from './translation';

/** What all the installed packages of a runtime share. */
export class InstalledCode {
  /** The calls of Nest's decorators that the decorator under trial has made. */
  private applied?: LibraryValue[];
  private readonly classes = new Map<TypeScriptClass, LibraryClass>();

  constructor(private readonly libraries: Libraries) {}

  /** Undefined for a class of the workspace. */
  classOf(type: TypeScriptClass): LibraryClass | undefined {
    const library = packageOf(type.span.file);
    if (library === undefined) return undefined;
    return cached(this.classes, type, () => {
      const value: LibraryClass = {
        kind: 'library',
        library,
        name: type.name,
        metadataAt: (span) => metadataOf(new Translation(this.libraries, value, span), type),
      };
      return value;
    });
  }

  /** Applies a decorator to a parameter of no class in particular, and gives the decorators of libraries that it comes down to. */
  tryOut(decorator: Value, span: Span): LibraryValue[] {
    const { runtime, evaluator } = this.libraries;
    const [outer, applied] = [this.applied, [] as LibraryValue[]];
    this.applied = applied;
    try {
      const target = [unknown('any class may be decorated', span), UNDEFINED, constant(0)];
      runtime.isolated(span, () => evaluator.apply(decorator, callWith(target, span)));
      return applied;
    } finally {
      this.applied = outer;
    }
  }

  intercept({ callee }: LibraryCall): Value | undefined {
    if (!this.applied || !callee?.call) return undefined;
    this.applied.push(callee);
    return UNDEFINED;
  }
}

/** A package whose compiled code is run by the evaluator. */
export class InstalledPackage implements LibraryPackage {
  constructor(
    private readonly libraries: Libraries,
    private readonly library: string,
    private readonly importer: string,
  ) {}

  valueOf(value: LibraryValue, span: Span): Value | undefined {
    if (value.call && 'isNew' in value.call && value.call.isNew) return undefined;
    const code = this.libraries.runtime.installed.valueOf(value);
    const result = code && new Translation(this.libraries, value, value.call?.span ?? span).wiringOf(code);
    // A class that a call makes goes by that call. One that extends the workspace's has metadata from there.
    if (!isLibraryClass(result) || !isClass(code) || !/^[A-Z]\w*\(\)$/.test(value.name)) return result;
    return code.lineage().every((type) => packageOf(type.span.file)) ? { ...result, ...value } : undefined;
  }

  injectionOf(decorator: LibraryValue, span: Span): Value | undefined {
    const { libraries } = this;
    const code = libraries.runtime.installed.valueOf(decorator);
    if (!code || code.kind === 'unknown') return undefined;
    const applied = libraries.installedCode.tryOut(code, span);
    const ofNest = (name: string): LibraryValue[] =>
      applied.filter((one) => one.library === COMMON && one.name === name);
    const [inject, other] = ofNest('Inject()');
    if (!inject) return applied.map((one) => libraries.injectionOf(one, span)).find(Boolean);
    const [given] = inject.call?.args ?? [];
    if (!given || other) return undefined;
    const token = new Translation(libraries, decorator, span).tokenOf(item(given, span)).value;
    return literalOf(libraries.evaluator, { token, optional: constant(ofNest('Optional()').length > 0) }, span);
  }

  exportedNames(): readonly string[] {
    const { linker } = this.libraries.runtime;
    const code = linker.installed(this.importer, this.library)?.code;
    return code === undefined ? [] : linker.exportedNames(code).names;
  }

  methodsOf(name: string): readonly string[] {
    const { library, importer } = this;
    const exported: ImportedValue = { kind: 'library', library, name, importer, specifier: library };
    return staticMethodsOf(this.libraries.runtime.installed.valueOf(exported));
  }
}

export function staticMethodsOf(type: Value | undefined): string[] {
  if (!isClass(type)) return [];
  const base = type.lineage().at(-1)?.base();
  const own = type.lineage().flatMap((owner) => owner.members(({ kind, isStatic }) => kind === 'method' && isStatic));
  return [...new Set([...own.map(({ name }) => name), ...(isConfigurableModule(base) ? base.methods : [])])];
}
