import {
  type Call,
  callOf,
  callWith,
  type FunctionValue,
  gapOf,
  type Handle,
  item,
  type Item,
  type LibraryCall,
  type LibraryValue,
  stringOf,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../evaluator/values';
import type { Uses } from '../../../languages/ecmascript/index/code-index';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { isExport, resultOf } from '../../../languages/ecmascript/runtime/library';
import { isNamespace } from '../../../languages/ecmascript/runtime/namespace';
import { Reach } from '../../../languages/ecmascript/runtime/reach';
import { cached } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import { interceptMocking, TestSuites } from '../../shared/ecmascript/test-suites';
import { MOCKING_OBJECTS } from '../../shared/ecmascript/test-libraries';
import { FEATURE } from '../libraries';
import { CORE } from '../model';
import { AngularApi } from '../read/api';
import { leavesOf, optionOf } from '../read/metadata';
import { isProduction } from '../read/uses';
import { NAMES_TEST_BED, type TestBatch } from './discover';
import {
  CONFIGURING_LIBRARIES,
  METADATA_OVERRIDES,
  MOCK_DECLARABLES,
  MOCK_PROVIDERS,
  NEUTRAL_FUNCTIONS,
  NEUTRAL_METHODS,
  NG_MOCKS,
  SET_UP_FUNCTIONS,
  TEST_WRAPPERS,
} from './libraries';
import { overrideMetadata } from './overrides';
import { mayReachTestBed, replacedByRunner, runnerGap } from './runner';
import { TestBed } from './test-bed';

const CALLS_FUNCTION: Uses = { part: '', role: 'call', receiver: null };
const MOCKS_MODULE = /\.(mock|doMock|unstable_mockModule)$/;

/** What the tests of one file do. */
export interface TestFile {
  /** One for each distinct configuration that is used. */
  readonly beds: readonly TestBed[];
  /** The files and specifiers that the runner replaces. */
  readonly mocked: ReadonlySet<string>;
}

/** Runs the test files of one batch, as their runner would. */
export class TestRun {
  readonly api: AngularApi;
  private readonly suites: TestSuites;
  /** What the set-up files give every test. */
  private readonly environment = new TestBed();
  /** Takes what is done outside a test, which may hold for all of the file. */
  private outside = this.environment;
  private bed = this.environment;
  private beds = new Map<string, TestBed>();
  private mocked = new Set<string>();
  private readonly mockedForAll = this.mocked;
  /** How much the test had asked for when its running function began. */
  private mark = { requests: 0, components: 0 };
  /** The tokens of `inject([…], body)`. */
  private readonly injected = new WeakMap<FunctionValue, Item>();
  private readonly unreadImports = new Map<string, readonly string[]>();
  private readonly calledNames = new Map<Span, readonly string[]>();

  private readonly handle: Handle = {
    kind: 'handle',
    invoke: (name, call) => this.invoke(name, call),
    write: (name, _, span) => this.leaveOpen({ reason: `TestBed.${name} is replaced`, span }),
    escape: (gap) => this.leaveOpen(gap),
  };

  constructor(
    private readonly program: TypeScriptProgram,
    batch: TestBatch,
  ) {
    const { files, setUpFiles, providersFiles } = batch;
    this.api = new AngularApi(program, files[0] ?? '', {
      intercept: (call) => this.intercept(call),
      read: (value) => (isExport(value, CORE, 'TestBed') ? this.handle : undefined),
      ignoresCall: (callee, call) => this.ignores(callee, call),
    });
    const { runtime } = this.api;
    const reach = new Reach(runtime, (value) => this.mayChangeBed(value));
    this.suites = new TestSuites(runtime.evaluator, {
      isIdle: (hook) => !this.injected.has(hook) && reach.ofIdleCode(hook) !== undefined,
      usesContainer: (body) => this.usesTestBed(body, new Set()),
      aroundTest: (run) => this.runTest(run),
      around: (call, body) => this.runFunction(call, body),
      expectsRejection: () => {
        this.bed.recording.requests.splice(this.mark.requests);
        this.bed.components.splice(this.mark.components);
      },
    });
    for (const file of providersFiles) {
      const span = { file, start: 0, end: 0 };
      const providers = runtime.exportOf(file, 'default') ?? unknown(`${file} has no default export`, span);
      this.environment.providers.push(item(providers, span));
    }
    for (const replaced of replacedByRunner(program, batch)) this.mocked.add(replaced);
    this.environment.gap = runnerGap(program, runtime, batch);
    for (const file of setUpFiles) runtime.runFile(file);
    this.suites.keepAsSetUp();
  }

  run(file: string): TestFile {
    this.bed = this.outside = new TestBed();
    this.beds = new Map();
    this.mocked = new Set(this.mockedForAll);
    this.api.runtime.runFile(file);
    this.suites.run();
    return { beds: [...this.beds.values()], mocked: this.mocked };
  }

  private runTest(run: () => void): void {
    this.bed = this.freshBed();
    run();
    this.keepBed();
    this.bed = this.outside;
  }

  private runFunction(call: () => void, body: FunctionValue): void {
    const { runtime } = this.api;
    this.mark = { requests: this.bed.recording.requests.length, components: this.bed.components.length };
    const { span } = body.routine;
    const unread = this.unreadCallIn(span);
    if (unread)
      this.leaveOpen({ reason: `${unread} comes from a file that was not read, and may configure the test`, span });
    for (const token of leavesOf(runtime, this.injected.get(body))) this.lookUp(callOf([token], token.span));
    call();
    if (runtime.evaluator.cutShort) this.leaveOpen(runtime.evaluator.cutShort);
  }

  private freshBed(): TestBed {
    const { environment, outside } = this;
    const bed = new TestBed();
    bed.imports.push(...environment.imports);
    bed.providers.push(...environment.providers);
    bed.gap = environment.gap ?? outside.gap;
    bed.isShallow = environment.isShallow || outside.isShallow;
    return bed;
  }

  private keepBed(): void {
    const { bed } = this;
    if (!bed.firstUse) return;
    const kept = cached(this.beds, bed.signature(this.api.runtime), () => bed);
    if (kept !== bed) kept.merge(bed);
  }

  /** Angular refuses a change once the test bed is in use, so nothing can add providers then. */
  private leaveOpen(gap: Gap): void {
    if (!this.bed.firstUse) this.bed.gap ??= gap;
  }

  /** Suites nest, and each would be read again with all that is in it. Most files have no such import to look for. */
  private unreadCallIn(code: Span): string | undefined {
    const { linker, sources } = this.api.runtime;
    const names = cached(this.unreadImports, code.file, (file) =>
      [...sources.facts(file).imports.keys()].filter((name) => linker.importOf(file, name)?.origin.kind === 'unknown'),
    );
    return names.length > 0 ? this.namesCalledIn(code).find((name) => names.includes(name)) : undefined;
  }

  private namesCalledIn(code: Span): readonly string[] {
    return cached(this.calledNames, code, () => [
      ...new Set(this.program.index.referencesIn(code, CALLS_FUNCTION).map(({ name }) => name)),
    ]);
  }

  private usesTestBed(body: FunctionValue, seen: Set<Span>): boolean {
    const { index } = this.program;
    const { span } = body.routine;
    if (this.injected.has(body) || index.has(span, NAMES_TEST_BED)) return true;
    if (seen.has(span) || isProduction(this.program, span.file)) return false;
    seen.add(span);
    const { evaluator } = this.api.runtime;
    return this.namesCalledIn(span).some((name) => {
      const callee = evaluator.evaluate({ kind: 'name', name, span }, body.frame);
      return callee.kind === 'function' && this.usesTestBed(callee, seen);
    });
  }

  /** Once it is in use, that is. Until then it has no container to change. */
  private mayChangeBed(value: Handle | LibraryValue): boolean {
    if (value.kind === 'handle') return value === this.handle || value.apply !== undefined;
    const { library, name } = value;
    if (library === CORE) return name === '' || name === 'getTestBed' || name === 'inject';
    return library === NG_MOCKS || SET_UP_FUNCTIONS.has(name) || MOCKING_OBJECTS.has(name);
  }

  private ignores(callee: FunctionValue | TypeScriptClass, { span }: Call): boolean {
    const { program, api } = this;
    // A callback that a constructor hands to a library makes no sure lookup.
    if (callee.kind === 'function')
      return api.recorder.recording !== undefined && span === callee.routine.span && api.recorder.conditions.length > 0;
    // What a test constructs by hand is its data or its mocks, unless that drives the test bed or may inject.
    return (
      !api.recorder.recording &&
      !isProduction(program, span.file) &&
      !callee.lineage().some(({ declaration }) => program.index.has(declaration, NAMES_TEST_BED))
    );
  }

  private intercept(call: LibraryCall): Value | undefined {
    const { library, name, args, items } = call;
    const [first = UNDEFINED, second] = args;
    if (library === CORE) {
      if (name === 'getTestBed') return this.handle;
      if (TEST_WRAPPERS.has(name)) return first;
      if (name !== 'inject' || second?.kind !== 'function' || !items[0]) return undefined;
      const body = { ...second };
      this.injected.set(body, items[0]);
      return body;
    }
    const mock = interceptMocking(call);
    if (mock && MOCKS_MODULE.test(name)) this.noteMocked(first, call.span);
    return mock ?? this.suites.intercept(call) ?? this.callLibrary(call);
  }

  private noteMocked(target: Value, { file }: Span): void {
    const specifier = stringOf(target);
    const mocked = isNamespace(target)
      ? target.file
      : specifier && (this.program.resolve(file, specifier) ?? specifier);
    if (mocked) this.mocked.add(mocked);
  }

  private callLibrary(call: LibraryCall): Value | undefined {
    const { library, name, items, span } = call;
    const { runtime } = this.api;
    const setUpOption = SET_UP_FUNCTIONS.get(name);
    if (setUpOption) {
      const providers = optionOf(runtime, call.args[0], setUpOption, span);
      if (providers) this.environment.providers.push(providers);
      return UNDEFINED;
    }
    const mocks = MOCK_PROVIDERS.get(`${library}#${name}`);
    if (mocks) {
      const tokens = mocks === 'first' ? items.slice(0, 1) : items;
      const providers = tokens.map((token) => this.providerOf(token, [['useValue', unknown('it is a mock', span)]]));
      return runtime.evaluator.list(providers, span);
    }
    if (library === NG_MOCKS && MOCK_DECLARABLES.test(name)) {
      this.bed.isShallow = true;
      return resultOf(call);
    }
    if (NEUTRAL_FUNCTIONS.test(name)) return undefined;
    if (!CONFIGURING_LIBRARIES.has(library)) {
      if (this.mayConfigure(call)) this.leaveOpen({ reason: `${name} of ${library} may configure the test`, span });
      return undefined;
    }
    this.leaveOpen({ reason: `${library} configures the test`, span });
    return resultOf(call);
  }

  /** A function that gives providers is judged where they are listed. */
  private mayConfigure({ library, name, isNew, span: { file } }: LibraryCall): boolean {
    const { program } = this;
    return (
      !isNew && !FEATURE.test(`${name}()`) && !isProduction(program, file) && mayReachTestBed(program, file, library)
    );
  }

  private providerOf({ value, span }: Item, fields: Iterable<readonly [string, Value]>): Item {
    const { evaluator } = this.api.runtime;
    const provider = evaluator.object(span);
    for (const [name, field] of [...fields, ['provide', value] as const])
      evaluator.setField(provider, name, field, span);
    return item(provider, span);
  }

  private invoke(name: string, call: Call): Value {
    const { runtime, recorder } = this.api;
    const { args, span } = call;
    const [first = UNDEFINED] = args;
    const built = unknown('the test bed builds it', span);
    if (NEUTRAL_METHODS.has(name)) return built;
    switch (name) {
      case 'inject':
      case 'get':
        this.lookUp(call);
        return built;
      case 'createComponent':
        if (this.isSure && isClass(first)) this.bed.components.push({ type: first, span });
        return built;
      case 'runInInjectionContext':
        if (!this.isSure) return built;
        return recorder.record({ recording: this.bed.recording, injector: { kind: 'own' } }, () =>
          runtime.evaluator.apply(first, callWith([], span)),
        );
      case 'resetTestingModule':
        if (this.bed !== this.outside && runtime.evaluator.path.length === 0) {
          this.keepBed();
          this.bed = this.freshBed();
        }
        return this.handle;
      case 'initTestEnvironment': {
        const platform = args[1]?.kind === 'library' ? args[1].call : undefined;
        this.environment.imports.push(...call.items.slice(0, 1));
        this.environment.providers.push(...(platform?.items ?? []));
        return UNDEFINED;
      }
      default:
        if (this.bed === this.outside) this.leaveOpen({ reason: 'the test bed is configured outside a test', span });
        else this.configure(name, call);
        return this.handle;
    }
  }

  private configure(
    method: string,
    { args: [first = UNDEFINED, second = UNDEFINED], items, span, nameSpan }: Call,
  ): void {
    const { bed } = this;
    const { runtime } = this.api;
    if (method === 'configureTestingModule') {
      bed.configurations.push({ span: nameSpan, options: first.kind === 'object' ? first : undefined });
      if (first.kind === 'library') bed.gap ??= gapOf(first, span);
      for (const list of ['imports', 'declarations', 'providers'] as const) {
        const given = optionOf(runtime, first, list, span);
        if (given) bed[list].push(given);
      }
    } else if (method === 'overrideProvider' && items[0] && second.kind === 'object') {
      const recipe = second.fields.has('useFactory') ? second.fields : new Map([['useValue', second]]);
      bed.replacements.push(this.providerOf(items[0], recipe));
    } else if (METADATA_OVERRIDES.has(method)) {
      overrideMetadata(runtime, bed, first, second, span);
    } else if (method.startsWith('overrideTemplate') && isClass(first)) {
      cached(bed.metadata, first, () => new Map<string, Item | undefined>())
        .set('templateUrl', undefined)
        .set('template', method === 'overrideTemplate' ? items[1] : undefined);
    } else {
      bed.gap ??= { reason: `this call of TestBed.${method} is not understood`, span };
    }
  }

  /** The present code runs in a test, whatever happens, and nothing expects it to throw. */
  private get isSure(): boolean {
    const { recorder, runtime } = this.api;
    return this.bed !== this.outside && recorder.conditions.length === 0 && !runtime.evaluator.isCaught;
  }

  private lookUp(call: Call): void {
    const { recorder } = this.api;
    if (!this.isSure) return;
    const own = { kind: 'own' } as const;
    recorder.record({ recording: this.bed.recording, injector: own }, () => {
      recorder.get(own, call);
      return UNDEFINED;
    });
  }
}
