import { query } from '../../../../db/query';
import {
  booleanOf,
  callOf,
  callWith,
  isNullish,
  item,
  type Item,
  stringOf,
  unknown,
  type Value,
} from '../../../../evaluator/values';
import { typeScriptProgram } from '../../../../languages/ecmascript/front-end';
import type { TypeScriptProgram } from '../../../../languages/ecmascript/program';
import { splitSpecifier } from '../../../../languages/ecmascript/resolution/json-files';
import { isClass, type TypeScriptClass } from '../../../../languages/ecmascript/runtime/class';
import { cached, mapDefined, reachable } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import { childOf, resolvePath } from '../../../../workspace/paths';
import { CORE } from '../../model';
import { isInjectionToken } from '../keys';
import { leavesOf, optionOf } from '../metadata';
import { CompiledCode, isOfCore } from './compiled-code';
import { Entries, PASSED } from './entries';
import { type Declaration, type Entry, type Package, type Ref, splitRef, unlessEmpty } from './summary';

/** By its folder. Every container shares it, and it reads each declaration when that is first asked for. */
export const installedPackage = query(
  'installed Angular package',
  (db, directory: string): Package => new InstalledPackage(typeScriptProgram(db), directory),
);

/** The options of the `ɵɵngDeclare…` call in one of the static fields that Angular's compiler adds to a class. */
interface Definition {
  readonly callee: string;
  readonly options: Value;
  option(name: string): Item | undefined;
}

class InstalledPackage implements Package {
  private readonly code: CompiledCode;
  private readonly entries: Entries;
  private readonly declarations = new Map<Ref, Declaration | undefined>();

  constructor(program: TypeScriptProgram, directory: string) {
    this.code = new CompiledCode(program, directory);
    this.entries = new Entries(this.code);
  }

  exportsOf(specifier: string): readonly string[] {
    return [...reachable([specifier], (barrel) => this.passedOnBy(barrel))].flatMap((entry) =>
      this.ownExportsOf(entry),
    );
  }

  exportOf(specifier: string, name: string): Ref | undefined {
    const { code } = this;
    const passedOn = this.ownExportsOf(specifier).includes(name)
      ? undefined
      : this.passedOnBy(specifier).find((entry) => this.exportsOf(entry).includes(name));
    if (passedOn) return `${passedOn}#${name}`;
    const file = this.bundleOf(specifier);
    const origin = file === undefined ? undefined : code.runtime.linker.exportOf(file, name)?.origin;
    if (origin?.kind === 'library') return `${origin.specifier}#${origin.name}`;
    if (origin?.kind !== 'declared') return undefined;
    const value = code.runtime.valueOf(origin.file, origin.name);
    // A constant may be another name for a key.
    const isKey = value.kind === 'class' || value.kind === 'token' || (value.kind === 'library' && !value.call);
    return isKey || stringOf(value) !== undefined ? code.refOf(value) : code.refAt(origin.file, origin.name);
  }

  declarationOf(ref: Ref): Declaration | undefined {
    return cached(this.declarations, ref, () => {
      const { module, name } = splitRef(ref);
      const file = resolvePath(this.code.directory, module);
      return this.describe(this.code.runtime.valueOf(file, name), { file, start: 0, end: 0 });
    });
  }

  private ownExportsOf(specifier: string): readonly string[] {
    const file = this.bundleOf(specifier);
    return file === undefined ? [] : this.code.runtime.linker.exportedNames(file).names;
  }

  /** The entry points of this package that one of them names in `export *`. */
  private passedOnBy(specifier: string): string[] {
    const file = this.bundleOf(specifier);
    const { name } = splitSpecifier(specifier);
    const stars = file === undefined ? [] : this.code.runtime.sources.facts(file).stars;
    return stars.map((star) => star.specifier).filter((other) => splitSpecifier(other).name === name);
  }

  private bundleOf(specifier: string): string | undefined {
    const { runtime, directory } = this.code;
    return runtime.linker.installed(childOf(directory, 'package.json'), specifier)?.code;
  }

  private describe(value: Value, span: Span): Declaration | undefined {
    const { runtime } = this.code;
    if (isClass(value)) return this.describeClass(value);
    if (isInjectionToken(value)) {
      const { options } = value;
      const making = options && this.entries.makingOf(options, span);
      return {
        kind: 'token',
        making,
        providedIn: making && (scopeIn(optionOf(runtime, options, 'providedIn', span)) ?? 'root'),
      };
    }
    const result = value.kind === 'function' ? this.resultOf(value, span) : value;
    if (isClass(result)) return this.definitionOf(result, 'ɵprov') && { kind: 'function', makesClass: true };
    const providers = result.kind === 'constant' ? undefined : this.entries.of(item(result, span));
    if (
      !providers ||
      (providers.length === 1 && providers.some((entry) => 'unread' in entry && entry.unread === 'code'))
    )
      return undefined;
    return { kind: value.kind === 'function' ? 'function' : 'list', providers };
  }

  /** For any arguments. */
  private resultOf(callee: Value, span: Span, self?: Value): Value {
    const { evaluator } = this.code.runtime;
    const call = callOf([{ ...item(unknown(PASSED, span), span), many: true }], span);
    return evaluator.run(() => {
      const result = evaluator.apply(callee, call, self);
      return evaluator.cutShort ? unknown(evaluator.cutShort.reason, span) : result;
    });
  }

  private describeClass(type: TypeScriptClass): Declaration | undefined {
    const { code } = this;
    const base = type.lineage().at(-1)?.base();
    const factory = this.definitionOf(type, 'ɵfac');
    const injectable = this.definitionOf(type, 'ɵprov');
    if (!factory && !injectable) {
      // It may be compiled in another way, or inherit what provides it.
      const isPlain = !base && type.decorations().length === 0 && !this.staticOf(type, 'ɵfac');
      return isPlain ? { kind: 'class' } : undefined;
    }
    const deps = type
      .lineage()
      .map((owner) => this.definitionOf(owner, 'ɵfac')?.option('deps'))
      .find(Boolean);
    const parameters = code.parametersIn(deps).map((asked) => ({ ...asked, isParameter: true as const }));
    const needs = code.needsOf(parameters, type.span, (args) =>
      code.runtime.evaluator.construct(type, callWith(args, type.span)),
    );
    const baseRef = base && code.refOf(base);
    const hasBase = baseRef !== undefined && !isOfCore(baseRef);
    const isService = injectable?.callee === 'ɵɵngDeclareService';
    const isAutoProvided = isService && booleanOf(injectable.option('autoProvided')?.value) !== false;
    return {
      kind: stringOf(deps?.value) === undefined ? 'Injectable' : 'class',
      providedIn: isAutoProvided ? 'root' : scopeIn(injectable?.option('providedIn')),
      making: injectable && this.entries.makingOf(injectable.options, type.span),
      needs: unlessEmpty(needs),
      base: hasBase ? baseRef : undefined,
      inheritsParameters: (hasBase && !deps) || undefined,
      ...(this.asModule(type) ?? this.asDeclarable(type)),
    };
  }

  private asModule(type: TypeScriptClass): Declaration | undefined {
    const module = this.ownDefinitionOf(type, 'ɵmod');
    if (!module) return undefined;
    const injector = this.ownDefinitionOf(type, 'ɵinj');
    const methods = type
      .members(({ kind, isStatic }) => kind === 'method' && isStatic)
      .map(({ name, span }): [string, Entry[]] => {
        const method = this.code.runtime.evaluator.readMember(type, name, span);
        return [name, this.entries.of(item(this.resultOf(method, span, type), span))];
      });
    return {
      kind: 'NgModule',
      providers: this.listIn(injector, 'providers'),
      imports: this.listIn(injector, 'imports'),
      exports: this.listIn(module, 'exports'),
      methods: methods.length > 0 ? Object.fromEntries(methods) : undefined,
    };
  }

  private asDeclarable(type: TypeScriptClass): Declaration | undefined {
    const pipe = this.ownDefinitionOf(type, 'ɵpipe');
    if (pipe) return { kind: 'Pipe', selector: stringOf(pipe.option('name')?.value) };
    const component = this.ownDefinitionOf(type, 'ɵcmp');
    const directive = component ?? this.ownDefinitionOf(type, 'ɵdir');
    if (!directive) return undefined;
    const hosted = type
      .lineage()
      .flatMap((owner) =>
        this.refsIn(
          this.ownDefinitionOf(owner, 'ɵcmp') ?? this.ownDefinitionOf(owner, 'ɵdir'),
          'hostDirectives',
          'directive',
        ),
      );
    // Only these can bring the providers of an NgModule along.
    const imported = booleanOf(component?.option('isStandalone')?.value)
      ? this.refsIn(component, 'dependencies', 'type', ['ngmodule', 'component'])
      : [];
    return {
      kind: component ? 'Component' : 'Directive',
      selector: stringOf(directive.option('selector')?.value),
      hostDirectives: unlessEmpty(hosted),
      providers: this.listIn(directive, 'providers'),
      viewProviders: this.listIn(directive, 'viewProviders'),
      imports: unlessEmpty(imported.map((use) => ({ use }))),
    };
  }

  private refsIn(definition: Definition | undefined, list: string, field: string, kinds?: readonly string[]): Ref[] {
    const { code } = this;
    return mapDefined(leavesOf(code.runtime, definition?.option(list)), ({ value, span }) => {
      const option = (name: string): Value | undefined => optionOf(code.runtime, value, name, span)?.value;
      const named = !kinds || kinds.includes(stringOf(option('kind')) ?? '') ? option(field) : undefined;
      return named && code.refOf(named);
    });
  }

  /** A list with forward references is wrapped in a function. */
  private listIn(definition: Definition | undefined, name: string): readonly Entry[] | undefined {
    const list = definition?.option(name);
    const isWrapped = list?.value.kind === 'function';
    return unlessEmpty(this.entries.of(isWrapped ? item(this.resultOf(list.value, list.span), list.span) : list));
  }

  private ownDefinitionOf(type: TypeScriptClass, field: string): Definition | undefined {
    return this.staticOf(type, field) && type.statics().fields.has(field) ? this.definitionOf(type, field) : undefined;
  }

  private definitionOf(type: TypeScriptClass, field: string): Definition | undefined {
    const value = this.staticOf(type, field);
    if (value?.kind !== 'library' || value.library !== CORE) return undefined;
    const callee = value.name.replace('()', '');
    const options = value.call?.args[0];
    return options && (callee.startsWith('ɵɵngDeclare') || callee === 'ɵɵdefineInjectable')
      ? { callee, options, option: (name) => optionOf(this.code.runtime, options, name, type.span) }
      : undefined;
  }

  private staticOf(type: TypeScriptClass, field: string): Value | undefined {
    return this.code.runtime.semantics.instances.readStatic(type, field, type.span);
  }
}

/** An NgModule that is named there is nearly always in the root. */
function scopeIn(providedIn: Item | undefined): string | undefined {
  return isNullish(providedIn?.value) ? undefined : (stringOf(providedIn?.value) ?? 'root');
}
