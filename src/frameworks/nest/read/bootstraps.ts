import type { Routine } from '../../../evaluator/code';
import {
  type Call,
  callWith,
  constant,
  type Handle,
  type Item,
  item,
  type LibraryCall,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../evaluator/values';
import type { Report } from '../../../graph/wiring';
import type { CodeIndex, Use, Uses } from '../../../languages/ecmascript/index/code-index';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { DeclaredFunction } from '../../../languages/ecmascript/runtime/runtime';
import { lazy } from '../../../model/collections';
import { type Span, spanId } from '../../../model/span';
import { interceptMocking, TestSuites } from '../../shared/ecmascript/test-suites';
import { noticeOfCutFile } from '../../shared/limit-notices';
import { CORE, TESTING } from '../libraries';
import type { Need } from '../model';
import type { Libraries } from './libraries/libraries';
import { type LookupContext, lookupNeeds } from './lookups';
import { fieldOf, listIn, literalOf } from './values';

const STARTS: readonly Use[] = [
  { name: 'NestFactory', member: /^create/ },
  { name: 'CommandFactory', member: /^(run|create)/ },
  { name: 'Test', member: 'createTestingModule' },
];
/** Any use counts, since the factory may be given another name. */
export const STARTS_APPLICATION: Uses = { name: ['NestFactory', 'CommandFactory'] };
const CREATING: Uses = { part: 'create', name: /^create/, receiver: /./ };
const BUILDS_CONTAINER: Uses = [
  { part: 'reate', name: /[cC]reate\w*(Module|App)/ },
  { name: 'compile', role: 'call' },
];
const SKIPS_TESTS: Uses = [
  { name: ['xit', 'xtest', 'xdescribe'] },
  { name: ['skip', 'skipIf', 'runIf'], receiver: ['describe', 'it', 'test'] },
];

/** The files that build a container, or take `NestFactory` under another name. */
export function startingFiles(index: CodeIndex): string[] {
  return [...new Set([...index.filesWith(STARTS), ...index.filesWith(STARTS_APPLICATION)])]
    .filter((file) => isStartingFile(index, file))
    .sort();
}

function isStartingFile(index: CodeIndex, file: string): boolean {
  return index.has(file, STARTS) || (index.has(file, STARTS_APPLICATION) && index.has(file, CREATING));
}

/** One call that builds a container: `NestFactory.create` or `Test.createTestingModule`. */
export interface Bootstrap {
  readonly span: Span;
  /** The file that was run to get there. */
  readonly entry: string;
  /** The root module, or the options of `createTestingModule`. */
  readonly root: Item;
  readonly isTest: boolean;
  readonly lookups: Need[];
  /** Replacements in a testing module, as `{ provide, useValue }` and the like. */
  readonly providerOverrides: Item[];
  readonly enhancerOverrides: Item[];
  readonly moduleOverrides: { readonly old: Value; readonly fresh: Item }[];
  /** Middleware is built only for HTTP. */
  servesHttp: boolean;
  /** The lifecycle hooks surely run. */
  isInitialized: boolean;
  mocker?: Span;
  /** The function around it, if that was run without its arguments. */
  wrapper?: Routine;
  /** The test expects a failure, or does something to the container that cannot be read. */
  toleratesFailure: boolean;
}

/** Finds where containers are built by running the files that may build one. */
export class BootstrapFinder {
  private readonly found: Bootstrap[] = [];
  private readonly owners = new WeakMap<Value, Bootstrap>();
  /** The wrappers around a start whose callers were searched. */
  private readonly followed = new Set<Routine>();
  /** Those in functions that their file does not call. */
  private readonly explored = new Set<Bootstrap>();
  private entry = '';
  private readonly suites = lazy(
    () =>
      new TestSuites(this.libraries().evaluator, {
        setsUpOnce: true,
        usesContainer: ({ routine }) => this.program.index.has(routine.span, BUILDS_CONTAINER),
        expectsRejection: (value) => {
          const bootstrap = this.owners.get(value);
          if (bootstrap) bootstrap.toleratesFailure = true;
        },
      }),
  );

  constructor(
    private readonly program: TypeScriptProgram,
    private readonly libraries: () => Libraries,
  ) {}

  /** Pauses after each file, with a notice if production code met a limit before it built a container. */
  *search(files: readonly string[]): Generator<Report | undefined, Bootstrap[]> {
    const { program, found } = this;
    const { cutShort } = this.libraries().runtime;
    for (const file of files) {
      const [bootstraps, cuts] = [found.length, cutShort.length];
      this.searchFile(file, program.index.has(file, STARTS) ? STARTS : CREATING, 0);
      const cut = found.length === bootstraps && !program.workspace.sourceSetOf(file).test ? cutShort[cuts] : undefined;
      yield cut && noticeOfCutFile(file, cut);
    }
    return found.filter((bootstrap) => this.belongsTo(files, bootstrap));
  }

  /** The start of a module in `entryPoints`. It may be of any kind, so middleware and hooks are not sure to run. */
  ofConfigured(module: TypeScriptClass): Bootstrap {
    const { span } = module;
    return { ...this.bootstrap(callWith([], span), item(module, span), false), entry: span.file, servesHttp: true };
  }

  intercept(call: LibraryCall): Value | undefined {
    const {
      library,
      name,
      items: [first = item(UNDEFINED, call.span)],
    } = call;
    if (library === TESTING && name === 'Test.createTestingModule')
      return this.builder(this.bootstrap(call, first, true));
    if (
      (library === CORE && /^(NestFactory\.create|repl$)/.test(name)) ||
      (library === 'nest-commander' && name.startsWith('CommandFactory.'))
    ) {
      const bootstrap = this.bootstrap(call, first, false);
      bootstrap.servesHttp = name === 'NestFactory.create';
      bootstrap.isInitialized = name === 'NestFactory.createApplicationContext';
      this.found.push(bootstrap);
      return this.application(bootstrap);
    }
    return interceptMocking(call) ?? this.suites().intercept(call);
  }

  /** The caller of a wrapper is also run for its own starts, and for those of other wrappers. Each start belongs to one search. */
  private belongsTo(files: readonly string[], bootstrap: Bootstrap): boolean {
    const { entry, span } = bootstrap;
    if (files.includes(entry)) return true;
    const isFoundThere = isStartingFile(this.program.index, entry) && !this.explored.has(bootstrap);
    return files.includes(span.file) && !isFoundThere;
  }

  private searchFile(file: string, wanted: Uses, depth: number): void {
    const runtime = this.libraries().runtime;
    this.entry = file;
    runtime.runFile(file);
    this.suites().run();
    for (const declared of runtime.functionsWith(file, wanted)) {
      if (runtime.hasRun(declared.value) && declared.value.routine.parameters.length === 0) continue;
      const before = this.found.length;
      this.entry = file;
      runtime.explore(declared);
      this.suites().run();
      const explored = this.found.splice(before);
      const { routine } = declared.value;
      for (const bootstrap of explored) {
        this.explored.add(bootstrap);
        if (routine.name && routine.parameters.length > 0 && !bootstrap.isTest) bootstrap.wrapper = routine;
      }
      const open = explored.filter((bootstrap) => this.dependsOnArguments(bootstrap, declared));
      if (open.length > 0) this.searchCallers(declared, depth);
      // The function may serve only tests that are switched off.
      if (explored.length > 0 && this.program.index.has(file, SKIPS_TESTS))
        for (const bootstrap of explored) bootstrap.toleratesFailure = true;
      const started = new Set(this.found.map(({ span }) => spanId(span)));
      this.found.push(
        ...explored.filter(
          (bootstrap) => !started.has(spanId(bootstrap.span)) || (depth > 0 && !open.includes(bootstrap)),
        ),
      );
    }
  }

  private searchCallers({ value: { routine }, owner }: DeclaredFunction, depth: number): void {
    const { index } = this.program;
    const { name } = routine;
    if (!name || this.followed.has(routine)) return;
    this.followed.add(routine);
    const call: Use = { name, role: name === owner?.name ? 'new' : 'call' };
    const ofOwner: Use | undefined = owner && { name: owner.name };
    const files = index.filesWith(call).filter((file) => !ofOwner || index.has(file, ofOwner));
    for (const file of files) this.searchFile(file, call, depth + 1);
  }

  private dependsOnArguments(
    { root: { value, span }, isTest, toleratesFailure }: Bootstrap,
    { value: { routine } }: DeclaredFunction,
  ): boolean {
    if (routine.parameters.length === 0) return false;
    const { evaluator } = this.libraries();
    const parts =
      value.kind === 'object'
        ? ['imports', 'providers', 'controllers'].flatMap((list) => listIn(evaluator, value, list, span))
        : [];
    return (
      value.kind === 'unknown' || (isTest && toleratesFailure) || parts.some((part) => part.value.kind === 'unknown')
    );
  }

  private bootstrap({ nameSpan: span }: Call, root: Item, isTest: boolean): Bootstrap {
    return {
      span,
      entry: this.entry,
      root,
      isTest,
      toleratesFailure: false,
      servesHttp: false,
      isInitialized: false,
      lookups: [],
      providerOverrides: [],
      enhancerOverrides: [],
      moduleOverrides: [],
    };
  }

  private application(bootstrap: Bootstrap, selected?: LookupContext): Handle {
    const { evaluator } = this.libraries();
    const context = selected ?? { born: evaluator.path, wasCaught: evaluator.isCaught, isStrict: false };
    const handle: Handle = {
      kind: 'handle',
      invoke: (name, call) => {
        const needs = name === 'create' ? undefined : lookupNeeds(this.libraries(), name, call, context);
        // Express has a `get(path, handler)` of its own.
        if (needs && call.args[1]?.kind !== 'function') bootstrap.lookups.push(...needs);
        if (name === 'createNestApplication') bootstrap.servesHttp = true;
        if (name === 'init' || name === 'listen')
          bootstrap.isInitialized ||= evaluator.since(context.born).length === 0;
        if (name === 'select') return this.application(bootstrap, { ...context, module: call.args[0] });
        return /^(init|create|use|enable|set)/.test(name)
          ? handle
          : unknown('the value comes from the running application', call.span);
      },
    };
    this.owners.set(handle, bootstrap);
    return handle;
  }

  private builder(bootstrap: Bootstrap): Handle {
    const { evaluator } = this.libraries();
    const replacing = (method: string, target: Item): Handle => ({
      kind: 'handle',
      invoke(use, { args: [given = UNDEFINED], items: [argument = target], span }) {
        if (target.value.kind === 'unknown') bootstrap.toleratesFailure = true;
        const form: Record<string, Value> =
          use !== 'useFactory'
            ? { [use]: given }
            : { useFactory: constant(true), inject: fieldOf(evaluator, given, 'inject', span).value };
        const provider = item(
          literalOf(evaluator, { provide: target.value, ...form }, { ...span, start: target.span.start }),
          span,
        );
        if (method === 'overrideModule') bootstrap.moduleOverrides.push({ old: target.value, fresh: argument });
        else (method === 'overrideProvider' ? bootstrap.providerOverrides : bootstrap.enhancerOverrides).push(provider);
        return builder;
      },
    });
    const builder: Handle = {
      kind: 'handle',
      invoke: (name, { items: [target], span }) => {
        if (name.startsWith('override') && target) return replacing(name, target);
        if (name === 'useMocker') bootstrap.mocker = { ...span, start: target?.span.start ?? span.start };
        if (name !== 'compile') return builder;
        bootstrap.toleratesFailure ||= evaluator.isCaught;
        this.found.push(bootstrap);
        return this.application(bootstrap);
      },
      escape: () => void (bootstrap.toleratesFailure = true),
    };
    return builder;
  }
}
