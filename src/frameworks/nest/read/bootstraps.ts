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
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { DeclaredFunction, Runtime } from '../../../languages/ecmascript/runtime/runtime';
import { lazy } from '../../../model/collections';
import { type Span, spanId } from '../../../model/span';
import { interceptMocking, TestSuites } from '../../shared/ecmascript/test-suites';
import { noticeOfCutFile } from '../../shared/limit-notices';
import { CORE } from '../libraries';
import type { Need } from '../model';
import { type LookupContext, lookupNeeds } from './lookups';
import { fieldOf, listIn, literalOf } from './values';

const STARTING = /\b(NestFactory\s*\.\s*create|Test\s*\.\s*createTestingModule|CommandFactory\s*\.\s*(run|create))/;
const RENAMING = /\bNestFactory(\s+as\s|:)/;
const BUILDS_CONTAINER = /[cC]reate\w*(Module|App)|\.compile\(/;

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
  /** The test expects a failure, or does something to the container that cannot be read. */
  toleratesFailure: boolean;
}

/** Finds where containers are built by running the files that may build one. */
export class BootstrapFinder {
  private readonly found: Bootstrap[] = [];
  private readonly owners = new WeakMap<Value, Bootstrap>();
  /** The wrappers around a start whose callers were searched. */
  private readonly followed = new Set<Routine>();
  private entry = '';
  private readonly suites = lazy(
    () =>
      new TestSuites(this.runtime().evaluator, {
        setsUpOnce: true,
        usesContainer: ({ routine }) => this.program.mentions(routine.span, BUILDS_CONTAINER),
        expectsRejection: (value) => {
          const bootstrap = this.owners.get(value);
          if (bootstrap) bootstrap.toleratesFailure = true;
        },
      }),
  );

  constructor(
    private readonly program: TypeScriptProgram,
    private readonly runtime: () => Runtime,
  ) {}

  /** Pauses after each file, with a notice if production code met a limit before it built a container. */
  *search(): Generator<Report | undefined, Bootstrap[]> {
    const { program, found } = this;
    const { cutShort } = this.runtime();
    for (const file of program.filesMentioning(STARTING, RENAMING)) {
      const [bootstraps, cuts] = [found.length, cutShort.length];
      this.searchFile(file, program.mentions(file, STARTING) ? STARTING : /\.create/, 0);
      const cut = found.length === bootstraps && !program.workspace.sourceSetOf(file).test ? cutShort[cuts] : undefined;
      yield cut && noticeOfCutFile(file, cut);
    }
    return this.found;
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
    if (library === '@nestjs/testing' && name === 'Test.createTestingModule')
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

  private searchFile(file: string, wanted: RegExp, depth: number): void {
    const runtime = this.runtime();
    this.entry = file;
    runtime.runFile(file);
    this.suites().run();
    for (const declared of runtime.functionsIn(file, wanted)) {
      if (runtime.hasRun(declared.value) && declared.value.routine.parameters.length === 0) continue;
      const before = this.found.length;
      this.entry = file;
      runtime.explore(declared);
      this.suites().run();
      const explored = this.found.splice(before);
      const open = explored.filter((bootstrap) => this.dependsOnArguments(bootstrap, declared));
      if (open.length > 0) this.searchCallers(declared, depth);
      const started = new Set(this.found.map(({ span }) => spanId(span)));
      this.found.push(
        ...explored.filter(
          (bootstrap) => !started.has(spanId(bootstrap.span)) || (depth > 0 && !open.includes(bootstrap)),
        ),
      );
    }
  }

  private searchCallers({ value: { routine }, owner }: DeclaredFunction, depth: number): void {
    const name = routine.name === owner?.name ? `new ${routine.name}` : routine.name;
    if (!/^[\w ]+$/.test(name) || this.followed.has(routine)) return;
    this.followed.add(routine);
    const call = new RegExp(`(?<!function )\\b${name}\\s*(<[^()]*>)?\\(`);
    const files = this.program
      .filesMentioning(call)
      .filter((file) => !owner || this.program.mentions(file, owner.name));
    for (const file of files) this.searchFile(file, call, depth + 1);
  }

  private dependsOnArguments(
    { root: { value, span }, isTest, toleratesFailure }: Bootstrap,
    { value: { routine } }: DeclaredFunction,
  ): boolean {
    if (routine.parameters.length === 0) return false;
    const { evaluator } = this.runtime();
    const parts =
      value.kind === 'object'
        ? ['imports', 'providers', 'controllers'].flatMap((list) => listIn(evaluator, value, list, span))
        : [];
    return (
      value.kind === 'unknown' || (isTest && toleratesFailure) || parts.some((part) => part.value.kind === 'unknown')
    );
  }

  private bootstrap({ nameSpan: span }: Call, root: Item, isTest: boolean): Bootstrap {
    // A mocked file loses its metadata, or gives other classes.
    const toleratesFailure =
      isTest && this.program.mentions(this.entry, /\b(jest|vi)\.(do)?[mM]ock\(\s*['"]([.~]|@\/|src\/|@nestjs\/)/);
    return {
      span,
      entry: this.entry,
      root,
      isTest,
      toleratesFailure,
      servesHttp: false,
      isInitialized: false,
      lookups: [],
      providerOverrides: [],
      enhancerOverrides: [],
      moduleOverrides: [],
    };
  }

  private application(bootstrap: Bootstrap, selected?: LookupContext): Handle {
    const { evaluator } = this.runtime();
    const context = selected ?? { born: evaluator.path, wasCaught: evaluator.isCaught, isStrict: false };
    const handle: Handle = {
      kind: 'handle',
      invoke: (name, call) => {
        const needs = name === 'create' ? undefined : lookupNeeds(evaluator, name, call, context);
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
    const { evaluator } = this.runtime();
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
