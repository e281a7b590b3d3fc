import { optionsOf } from '../../../../evaluator/choices';
import type { Evaluator } from '../../../../evaluator/evaluator';
import { type Call, type LibraryCall, type Value, UNDEFINED, gapOf, item, unknown } from '../../../../evaluator/values';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaField } from '../../../../languages/jvm/members';
import type { JavaProgram } from '../../../../languages/jvm/program';
import type { JavaRuntime } from '../../../../languages/jvm/runtime/runtime';
import { type JavaType, classOf, isClass, typeLabel } from '../../../../languages/jvm/types';
import type { Span } from '../../../../model/span';
import type { Gap } from '../../../../model/wiring';
import type { SourceSet } from '../../../../workspace/types';
import { ExpectedFailures } from '../../../shared/jvm/expected-failures';
import { limitMet } from '../../../shared/limit-notices';
import type { Dialect } from '../../rules/dialect';
import type { Element, InjectorRecord } from '../../model';
import type { GuiceVersion } from '../version';
import { SkippedCalls } from './skipped-calls';
import { Binder } from './binder';
import { callExtension } from './extensions';
import { INJECTOR, type Injected, InjectorHandle } from './injector-handle';
import { Installer } from './installer';
import { KeyValues } from './key-values';
import { Libraries } from './library-calls';
import { newMultibinder } from './multibinders';
import { bindProperties, callProperties } from './properties';
import { providerHandle } from './providers';
import type { UnrelatedCalls } from './unrelated-calls';

/** Runs the workspace's code with Guice's meaning for Guice's calls. */
export class GuiceApi {
  readonly dialect: Dialect;
  readonly runtime: JavaRuntime;
  readonly failures: ExpectedFailures;
  readonly evaluator: Evaluator;
  readonly keys = new KeyValues(this);
  readonly installer = new Installer(this);
  readonly libraries = new Libraries(this);
  /** How many calls of Guice's static methods and constructors, and of libraries that make injectors, have been met. */
  guiceCallCount = 0;
  /** Set for a run that can be repeated in full. */
  unrelatedCalls?: UnrelatedCalls;
  private injectors: InjectorRecord[] = [];
  /** The classes whose static variables may hold an injector. */
  private readonly keepers = new Set<JavaClass>();
  private idCount = 0;
  private finishers: (() => unknown)[] = [];
  private readonly skippedCalls = new SkippedCalls(this);

  /** `sourceSet` is that of the present entry point. `name` tells it from the others whose elements may meet in one injector. */
  constructor(
    readonly program: JavaProgram,
    readonly version: GuiceVersion,
    public sourceSet: SourceSet,
    private readonly name: string,
  ) {
    this.dialect = version.dialect;
    this.failures = new ExpectedFailures(program, {
      intercept: (call) => this.intercept(call),
      replace: (method, self, call) => {
        (self as Injected | undefined)?.injector?.note({ kind: 'call', method }, call.span);
        if (method.isStatic && call.args.some((value) => value instanceof InjectorHandle))
          this.keepers.add(method.owner);
        return this.unrelatedCalls?.resultOf(method, self, call) ?? this.skippedCalls.resultOf(method, self, call);
      },
    });
    this.runtime = this.failures.runtime;
    this.evaluator = this.runtime.evaluator;
  }

  /** Does work as an entry point of a source set, and gives the injectors that it made. */
  run<Result>(
    sourceSet: SourceSet,
    work: () => Result,
  ): { readonly result: Result; readonly injectors: readonly InjectorRecord[]; readonly cut?: Gap } {
    this.runtime.fields.forgetVariables();
    this.runtime.sourceSet = this.sourceSet = sourceSet;
    [this.injectors, this.finishers] = [[], []];
    return this.evaluator.run(() => {
      const result = work();
      for (const finish of this.finishers) finish();
      const cut = limitMet(this.evaluator);
      return {
        result,
        injectors: this.injectors.map((record) => ({ ...record, cut, heldIn: this.variablesHolding(record) })),
        cut,
      };
    });
  }

  created({ record }: InjectorHandle): void {
    this.guiceCallCount++;
    this.unrelatedCalls?.noteWiring();
    const files = new Set(
      [record.span, ...this.evaluator.callStack.map(({ routine }) => routine.span)].map(({ file }) => file),
    );
    for (const file of files)
      for (const declaration of this.program.fileAt(file).allClasses()) this.keepers.add(declaration);
    this.injectors.push(this.asFarAsRead(record));
  }

  /** An injector may have any binding if part of the run so far was not read. */
  asFarAsRead(record: InjectorRecord): InjectorRecord {
    const { cutShort: gap } = this.evaluator;
    const cut: Element[] = gap
      ? [{ kind: 'gap', bindingGap: { kind: 'anything', gap }, span: record.span, when: [] }]
      : [];
    return { ...record, elements: [...record.elements, ...cut] };
  }

  atEndOfRun(finish: () => unknown): void {
    this.finishers.push(finish);
  }

  classNamed(qualifiedName: string): JavaClass {
    return this.program.classNamed(qualifiedName, this.sourceSet);
  }

  simpleNameOf(type: JavaType): string {
    return classOf(type)?.name ?? typeLabel(type);
  }

  newId(): string {
    return `${this.name} ${this.idCount++}`;
  }

  /** The class that a place is in, by its file. */
  placeName({ file }: Span): string {
    return file.slice(file.lastIndexOf('/') + 1, file.lastIndexOf('.'));
  }

  /** The method that is running, as `Main.main`. */
  callerName(span: Span): string {
    const routine = this.evaluator.callStack.findLast((active) => !active.routine.lambda)?.routine;
    return routine ? `${this.placeName(routine.span)}.${routine.name}` : this.placeName(span);
  }

  /** Makes a call once for each thing that its arguments may be. Undefined if `perform` knows none of these calls. */
  forEachOption(call: Call, perform: (call: Call) => Value | undefined): Value | undefined {
    const index = call.args.findIndex(({ kind }) => kind === 'choice');
    const chosen = call.items[index];
    if (!chosen) return perform(call);
    const known: Value[] = [];
    const results = this.evaluator.map(chosen.value, (option) => {
      const narrowed = {
        ...call,
        args: call.args.with(index, option),
        items: call.items.with(index, item(option, chosen.span)),
      };
      const result = this.forEachOption(narrowed, perform);
      if (result) known.push(result);
      return result ?? unknown(gapOf(option, call.span).reason, call.span);
    });
    return known.length > 0 ? results : undefined;
  }

  private variablesHolding({ uses }: InjectorRecord): JavaField[] {
    return [...this.keepers]
      .flatMap(({ fields }) => fields)
      .filter(
        (field) =>
          field.isStatic &&
          !field.isFinal &&
          isClass(field.type, INJECTOR) &&
          !(field.syntax.initializer && this.program.index.has(field, { calls: '*' })) &&
          optionsOf(this.runtime.fields.readStatic(field)).some(
            ({ value }) => value instanceof InjectorHandle && value.record.uses === uses,
          ),
      );
  }

  private intercept(call: LibraryCall): Value | undefined {
    const { library, name, receiver, isNew } = call;
    if (library.startsWith('com.google.inject.')) this.guiceCallCount++;
    if (receiver?.kind === 'unknown') this.unrelatedCalls?.noteCallOnUnknown(call);
    const inherited = receiver && !isNew ? this.installer.invokeInherited(receiver, name, call) : undefined;
    if (inherited) return inherited;
    if (library === 'com.google.inject.Guice') return this.createInjector(call);
    if (library === 'com.google.inject.util.Modules') return this.installer.callModules(call);
    if (library === 'java.util.Properties') return callProperties(this, call);
    if (!/^com\.google\.(inject|common\.reflect)\./.test(library)) return this.libraries.call(call);
    return this.forEachOption(call, (option) => this.callGuice({ ...call, ...option }));
  }

  private createInjector(call: Call): Value {
    const injector = InjectorHandle.create(this, call);
    this.created(injector);
    return injector;
  }

  private callGuice(call: LibraryCall): Value | undefined {
    const {
      library,
      name,
      args: [first = UNDEFINED, second = UNDEFINED],
      span,
    } = call;
    if (name === 'bindProperties' && first instanceof Binder) return bindProperties(first, second, span);
    if (library === 'com.google.inject.util.Providers')
      return name === 'of' ? providerHandle({ provided: first }) : first;
    // A matcher of one type stands for that type.
    if (library === 'com.google.inject.matcher.Matchers')
      return name === 'only' ? first : unknown('it is a matcher', span);
    return this.keys.call(call) ?? newMultibinder(call) ?? callExtension(this, call);
  }
}
