import type { Routine, Statement } from '../../../evaluator/code';
import { Evaluator } from '../../../evaluator/evaluator';
import type { Frame } from '../../../evaluator/frame';
import {
  type Call,
  callOf,
  type FunctionValue,
  type Interceptor,
  item,
  type LibraryValue,
  type ObjectValue,
  unknown,
  type Value,
} from '../../../evaluator/values';
import { cached } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import type { Uses } from '../index/uses';
import type { Linker, Origin } from '../resolution/linker';
import type { Sources } from '../sources';
import type { TopStatement, TypeScriptRoutine } from '../syntax/facts';
import { isClass, type TypeScriptClass } from './class';
import { Decorators } from './decorators';
import { type DeclaredType, declaredType } from './declared-type';
import { compilerHelper, Installed } from './installed';
import { importedValue } from './library';
import { ModuleScope } from './module-scope';
import { moduleNamespace } from './namespace';
import { TypeScriptSemantics } from './semantics';

/** Constants that are defined by other constants are followed this deep. */
const NESTING_LIMIT = 120;

/** What a framework tells the runtime about its libraries. */
export interface RuntimeHooks {
  /** Sees every call and `new` of a library value first, those of `GLOBAL` too. */
  readonly intercept?: Interceptor;
  /** The value of a library's export or of a member of one, such as an enum constant or a ready container. */
  readonly read?: (value: LibraryValue) => Value | undefined;
  /** Decides `instanceof` for a library's class, whose hierarchy is not read. Undefined leaves it to the usual rules. */
  readonly isInstance?: (value: Value, type: LibraryValue) => boolean | undefined;
  /** `import()` or `require()` is about to give this file of the workspace. */
  readonly load?: (file: string) => void;
  /** The same for a module that only a run can name. */
  readonly loadUnknown?: (gap: Gap) => void;
  /** Whether the program is started from this file, which `require.main === module` tests. */
  readonly isMain?: (file: string) => boolean;
  /** `new` is about to run on a class of the workspace. */
  readonly construct?: (type: TypeScriptClass, call: Call) => void;
  /** The running function has met an `await`, so the rest of it runs later. */
  readonly suspend?: () => void;
  /** Runs the callback of a `then`, which a real run calls later. */
  readonly defer?: (callback: () => Value) => Value;
  /**
   * Spares the work, and the parsing, that cannot matter to the framework. Asked of a class before `new`, which then gives an unknown
   * value; and of what a decorator calls, which is then left out with its arguments.
   */
  readonly ignores?: (callee: Value) => boolean;
  /** Asked before a function or a `new` of the workspace is run. An ignored call gives an unknown value, and nothing escapes. */
  readonly ignoresCall?: (callee: FunctionValue | TypeScriptClass, call: Call) => boolean;
  /** Whether paths from `__dirname` and their like are worked out. It costs time, so it is for programs that load their wiring by path. */
  readonly followsPaths?: boolean;
  readonly unknownObjects?: UnknownObjects;
}

/** Lets a framework follow what the program keeps on objects that only a run knows, such as a container on each request. */
export interface UnknownObjects {
  read(name: string, span: Span): Value | undefined;
  /** True if the value is taken care of, and so does not escape. */
  write(name: string, value: Value): boolean;
  invoke(name: string, call: Call): Value | undefined;
}

/** A function that a file declares, with the object that it would be called on. */
export interface DeclaredFunction {
  readonly value: FunctionValue;
  readonly self?: Value;
  readonly owner?: TypeScriptClass;
}

class RecordingEvaluator extends Evaluator {
  readonly called = new Set<Routine>();
  stepCount = 0;
  firstCut?: Gap;

  constructor(
    createSemantics: (evaluator: Evaluator) => TypeScriptSemantics,
    private readonly hooks: RuntimeHooks,
    private readonly sources: Sources,
  ) {
    super(createSemantics, hooks.intercept);
  }

  override bodyOf(routine: Routine): readonly Statement[] {
    return this.sources.bodyOf(routine);
  }

  override step(span?: Span): boolean {
    this.stepCount++;
    return super.step(span);
  }

  override run<T>(work: () => T): T {
    return super.run(() => {
      const result = work();
      this.firstCut ??= this.cutShort;
      return result;
    });
  }

  override callRoutine(routine: Routine, outer: Frame, call: Call): Value {
    if (this.hooks.ignoresCall?.({ kind: 'function', routine, frame: outer }, call)) {
      return unknown(`${routine.name || 'the function'} is not followed`, call.span);
    }
    this.called.add(routine);
    return super.callRoutine(routine, outer, call);
  }
}

/**
 * One evaluation of the workspace's modules. Nothing runs until it is asked for: a top-level name is computed on first use, with
 * the top-level statements that mention it, and each top-level statement runs at most once.
 *
 * A promise is not told from its result, so `await` does nothing and `then` calls back at once.
 */
export class Runtime {
  readonly evaluator: Evaluator;
  readonly semantics: TypeScriptSemantics;
  readonly decorators = new Decorators(this);
  readonly installed = new Installed(this);
  /** Where a limit stopped the evaluation of a top-level statement, a decorator or an explored function. */
  readonly cutShort: Gap[] = [];
  /** The top-level statements that have run, or are running. */
  readonly started = new Set<TopStatement>();
  private readonly recorder: RecordingEvaluator;
  private readonly modules = new Map<string, ModuleScope>();
  private readonly namespaces = new Map<string, Value>();
  /** What imports lead to, where that cannot change any more. */
  private readonly settled = new Map<Origin, Value>();
  private readonly counts = new Map<string, number>();
  /** How many pieces of work on first use are under way, one inside the other. */
  nesting = 0;

  constructor(
    readonly sources: Sources,
    readonly linker: Linker,
    readonly hooks: RuntimeHooks,
  ) {
    const evaluator = new RecordingEvaluator((own) => new TypeScriptSemantics(own, this), hooks, sources);
    this.evaluator = evaluator;
    this.recorder = evaluator;
    this.semantics = evaluator.semantics as TypeScriptSemantics;
  }

  /** The steps of all its runs so far. */
  get stepCount(): number {
    return this.recorder.stepCount;
  }

  get calledRoutines(): ReadonlySet<Routine> {
    return this.recorder.called;
  }

  /** The first limit that any of its runs has met. */
  get firstCut(): Gap | undefined {
    return this.recorder.firstCut;
  }

  /** Undefined if the file has no such export. The default export is `default`. */
  exportOf(file: string, name: string): Value | undefined {
    const link = this.linker.exportOf(file, name);
    return link && this.valueAt(link.origin, { file, start: 0, end: 0 });
  }

  /** What a name means at the top level of a file, be it declared or imported there. */
  valueOf(file: string, name: string): Value {
    return this.moduleOf(file).lookup(name, { file, start: 0, end: 0 });
  }

  /** Runs, in order, the file's top-level statements that have not run yet. It does not run the files that it imports. */
  runFile(file: string, define?: (type: TypeScriptClass) => void): void {
    this.moduleOf(file).runAll(define);
  }

  /** The same for the statements that declare nothing. */
  runEffectsIn(file: string): void {
    this.moduleOf(file).runEffects(() => true);
  }

  /** The same for those that have one of the uses. */
  runEffectsWith(file: string, uses: Uses): void {
    this.moduleOf(file).runEffects(({ span }) => this.sources.index.has(span, uses));
  }

  /** The classes that a file declares at its top level and in its namespaces. */
  classesIn(file: string): TypeScriptClass[] {
    return this.moduleOf(file)
      .declared(({ kind }) => kind === 'class')
      .filter(isClass);
  }

  /** The top-level functions, class members and methods of top-level object literals that have one of the uses. */
  functionsWith(file: string, uses: Uses): DeclaredFunction[] {
    const { index } = this.sources;
    if (!index.has(file, uses)) return [];
    const isWanted = ({ span }: { readonly span: Span }): boolean => index.has(span, uses);
    const scope = this.moduleOf(file);
    const exported = this.sources.facts(file).isCommonJs
      ? scope.commonJs.read('default', scope.commonJs.module.span)
      : undefined;
    return [...new Set([...scope.declared(isWanted), ...(exported ? [exported] : [])])]
      .flatMap((value): DeclaredFunction[] => {
        if (value.kind === 'function') return [{ value }];
        if (isClass(value)) return value.functions(isWanted);
        const fields = value.kind === 'object' && !value.type ? [...value.fields.values()] : [];
        return fields.filter((field) => field.kind === 'function').map((field) => ({ value: field, self: value }));
      })
      .filter(({ value: { routine } }) => routine.span.file === file && isWanted(routine));
  }

  /** Whether any code of this runtime has called the function so far. */
  hasRun({ routine }: FunctionValue): boolean {
    return this.recorder.called.has(routine);
  }

  /** Calls a function as an unknown caller would, with a budget of its own. `argumentFor` may supply an argument by its declared type. */
  explore(
    { value, self }: DeclaredFunction,
    argumentFor?: (type: DeclaredType, span: Span) => Value | undefined,
  ): Value {
    const { signature = [], span, name } = value.routine as Partial<TypeScriptRoutine> & Routine;
    return this.isolated(span, () => {
      const items = signature.map((parameter) => {
        const given = argumentFor?.(declaredType(this, parameter.type, value.frame, parameter.span), parameter.span);
        const reason = `${parameter.name || 'an argument'} is passed to ${name || 'the function'} at run time`;
        return { ...item(given ?? unknown(reason, parameter.span), parameter.span), many: parameter.isRest };
      });
      return this.evaluator.apply(value, callOf(items, span), self);
    });
  }

  /** What the interceptor returned for the `super(…)` of an object whose class extends a library's. It answers for inherited members. */
  libraryPartOf(object: ObjectValue): Value | undefined {
    return this.semantics.instances.libraryParts.get(object);
  }

  // The rest serves the other files of this folder.

  moduleOf(file: string): ModuleScope {
    let scope = this.modules.get(file);
    if (!scope) this.modules.set(file, (scope = new ModuleScope(this, file, this.sources.facts(file).block)));
    return scope;
  }

  valueAt(origin: Origin, span: Span): Value {
    return this.settled.get(origin) ?? this.findValueAt(origin, span);
  }

  known(value: LibraryValue): Value {
    return (value.library === 'tslib' ? compilerHelper(this, value.name) : this.hooks.read?.(value)) ?? value;
  }

  /** Does work on first use, untouched by whatever happened to ask for it. */
  isolated(span: Span, work: () => Value): Value {
    if (this.nesting >= NESTING_LIMIT) {
      const reason = `definitions depend on each other more than ${NESTING_LIMIT} deep`;
      this.recorder.firstCut ??= { reason, span };
      return unknown(reason, span);
    }
    this.nesting++;
    try {
      return this.evaluator.run(() => {
        const result = this.decorators.outside(work);
        const { cutShort } = this.evaluator;
        if (cutShort) this.cutShort.push({ reason: cutShort.reason, span });
        return result;
      });
    } finally {
      this.nesting--;
    }
  }

  /** Code that runs again makes another class or symbol. The first has the same id in every runtime. */
  uniqueId(site: string): string {
    const count = this.counts.get(site) ?? 0;
    this.counts.set(site, count + 1);
    return count === 0 ? site : `${site}~${count}`;
  }

  private findValueAt(origin: Origin, span: Span): Value {
    if (origin.kind === 'unknown') return { ...unknown(origin.reason, span), symbol: origin.symbol };
    if (origin.kind === 'module') return cached(this.namespaces, origin.file, (file) => moduleNamespace(this, file));
    if (origin.kind === 'commonjs') return this.moduleOf(origin.file).commonJs.read(origin.name, span);
    if (origin.kind === 'library') return cached(this.settled, origin, () => this.known(importedValue(origin)));
    const scope = this.moduleOf(origin.file);
    const value = scope.lookup(origin.name, span);
    if (scope.isSettled(origin.name)) this.settled.set(origin, value);
    return value;
  }
}
