import { partsOf } from '../../../../evaluator/escape';
import type { Activation, Evaluator } from '../../../../evaluator/evaluator';
import {
  type Call,
  type Item,
  type LibraryCall,
  type LibraryValue,
  unknown,
  type Value,
} from '../../../../evaluator/values';
import type { Report } from '../../../../graph/wiring';
import type { Use, Uses } from '../../../../languages/ecmascript/index/uses';
import { isJavaScript } from '../../../../languages/ecmascript/javascript-files';
import type { EarlyUse, LoadOrder } from '../../../../languages/ecmascript/load-order';
import type { TypeScriptProgram } from '../../../../languages/ecmascript/program';
import { isClass, type TypeScriptClass } from '../../../../languages/ecmascript/runtime/class';
import type { DeclaredType } from '../../../../languages/ecmascript/runtime/declared-type';
import type { Decoration } from '../../../../languages/ecmascript/runtime/decorators';
import type { DeclaredFunction, Runtime, UnknownObjects } from '../../../../languages/ecmascript/runtime/runtime';
import { cached, NONE, reachable } from '../../../../model/collections';
import { ALWAYS, both, type Conditions } from '../../../../model/condition';
import { contains, type Span } from '../../../../model/span';
import { syntaxErrorIn } from '../../../../model/syntax-errors';
import type { Container, Gap, Module } from '../../../../model/wiring';
import { nameOf } from '../../../../workspace/paths';
import { SummarizedWiring } from '../../ecmascript/budgets';
import { TestSuites } from '../../ecmascript/test-suites';
import type { Usage } from '..';
import { copyOf, needOf } from '../keys';
import type { DeferredCall, DefinitionError, Need, Node, Registration } from '../model';
import { Planner } from '../rules/planner';
import { AsyncPhases } from './async-phases';
import { DECORATES, RECEIVERS, USES_CONTAINER, MAKES_CONTAINER } from './uses';
import { Pruning } from './pruning';
import { presenceSymbol, Registry } from './registry';

const MAY_REGISTER: Use = { part: ['bind', 'regist', 'provide', 'scoped'] };
/** A test that counts further is making data. */
const TEST_LOOP_ITERATIONS = 100;

/** How a program run starts. */
export interface Start {
  readonly role: Container['role'];
  /** The entry point, or the manifest that stands for it. */
  readonly file: string;
  readonly name?: string;
  /** Any other file of its ring of imports may as well be the entry point. */
  readonly isGuessed?: boolean;
  /** Whether a file's top-level code can affect a container. */
  matters(file: string): boolean;
}

/** One run of one program: its containers, and what was asked of them. A framework adds the meaning of its calls. */
export abstract class ProgramRun {
  readonly runtime: Runtime;
  readonly evaluator: Evaluator;
  readonly pruning: Pruning;
  readonly summarized: SummarizedWiring;
  readonly phases: AsyncPhases;
  readonly planner = new Planner(this);
  readonly registries: Registry[] = [];
  /** The places in the code that make lookups. */
  readonly entries = new Map<Registry, Map<string, Node>>();
  /** Registrations that nobody was seen to ask for. */
  readonly unrequested: Node[] = [];
  /** Nodes whose factories and methods have not been explored yet. */
  readonly made: Node[] = [];
  /** Errors that are thrown whether or not anything is looked up. */
  readonly findings: Report[] = [];
  /** The containers that hold code which no program runs. */
  readonly libraryContainers = new Set<Registry>();
  readonly loaded = new Set<string>();
  readonly loadedModules = new Set<{ readonly span: Span }>();
  /** The arguments of the latest call into a library at each place. */
  readonly libraryCalls = new Map<Span, readonly Value[]>();
  /** The first of the framework's own limits that was met. */
  limitMet?: Gap;
  /** Lookups in callbacks, which run when the start is over. */
  readonly postponed: (() => void)[] = [];
  /** The framework's own ways to look up and to register, beside those that all have. */
  readonly ownUses?: { readonly looksUp: Uses; readonly registers: Uses };
  readonly suites?: TestSuites;
  deferredCall?: DeferredCall;
  order?: LoadOrder;
  /** Code that could have changed any container was not run in full. */
  unread?: Gap;
  /** The program asks for a token that could not be read, which may be any class. */
  asksForUnknown = false;
  /** The program loads files that only a run can name, which may be any of the workspace. */
  loadsUnknown?: Gap;
  /** A logical clock, which orders registrations and lookups. */
  now = 0;
  /** While a file runs: the length of `runtime.cutShort` when the outermost file began. */
  private cutsBeforeFile?: number;
  private readonly handedOver = new Set<string>();
  private readonly containerUsers = new Map<TypeScriptClass, boolean>();
  private readonly groups = new Map<Registry, Module>();

  constructor(
    readonly program: TypeScriptProgram,
    readonly start: Start,
    unknownObjects?: UnknownObjects,
  ) {
    this.runtime = program.createRuntime({
      intercept: (call) => {
        // What a decorator hands to a library does not escape.
        if (!this.runtime.decorators.current) this.libraryCalls.set(call.span, call.args);
        return this.intercept(call) ?? this.suites?.intercept(call);
      },
      read: (value) => this.read?.(value),
      load: (file) => this.load([file]),
      loadUnknown: (gap) => this.loadUnknown(gap),
      isMain: (file) => file === start.file,
      suspend: () => this.phases.suspend(),
      defer: (callback) => this.phases.defer(callback),
      construct: (type, call) => this.construct?.(type, call),
      ignoresCall: (callee, call) => this.pruning.ignores(callee, call),
      followsPaths: true,
      unknownObjects,
    });
    this.evaluator = this.runtime.evaluator;
    this.pruning = new Pruning(this.runtime, program, (span) => this.usesContainer(span));
    this.summarized = new SummarizedWiring(this.evaluator);
    this.phases = new AsyncPhases(this.evaluator);
    if (start.role !== 'test') return;
    this.suites = new TestSuites(this.evaluator, {
      usesContainer: ({ routine }) =>
        [USES_CONTAINER, MAKES_CONTAINER].some((uses) => program.index.has(routine.span, uses)),
      around: (call) => this.pruning.during(true, call),
    });
    this.evaluator.countedTurns = TEST_LOOP_ITERATIONS;
  }

  protected abstract intercept(call: LibraryCall): Value | undefined;
  protected read?(value: LibraryValue): Value | undefined;
  /** A file is imported for its effect and is not in the workspace, so it may register in a global container. */
  protected importUnread?(file: string, specifier: string): void;
  protected construct?(type: TypeScriptClass, call: Call): void;
  /** Does what a class's decorators do when it is defined. */
  protected abstract decorate(type: TypeScriptClass): void;

  /** Whether a file that cannot reach a container has statements that matter all the same. */
  protected needsStatementsOf?(file: string): boolean;
  /** Whether the decorator is the framework's own. */
  abstract owns(decoration: Decoration): boolean;
  /** What stands for a parameter of this type in a function that is handed a container; undefined for other types. */
  abstract argumentFor(type: DeclaredType, registry: () => Registry): Value | undefined;
  /** A container for the code that no program runs. */
  abstract createLibraryContainer(span: Span): Registry;
  /** Loads what a file declares and no program uses into a stand-in container. */
  abstract loadUnused(file: string, libraryContainer: () => Registry, usage: Usage): void;
  /** Plans the classes that the program may ask for although it never registers them. */
  planUnregisteredClasses?(): void;
  /** The code that may use a container after a node is built, where that cannot be told from the node's points. */
  laterUsersOf?(node: Node): readonly DeclaredFunction[];

  protected loadUnknown(gap: Gap): void {
    this.loadsUnknown ??= gap;
  }

  tick(): number {
    this.summarized.watch();
    return ++this.now;
  }

  /** Runs some files as a program or an `import()` would, after those that they import. */
  load(files: readonly string[]): void {
    const wanted = files.filter(
      (file) => !this.loaded.has(file) && (this.order !== undefined || this.start.matters(file)),
    );
    if (wanted.length === 0) return;
    const order = this.program.loadOrder(...wanted);
    this.order ??= order;
    for (const file of order.files()) this.runFile(file, this.start.matters(file));
  }

  runFile(file: string, withStatements = true): void {
    if (this.loaded.has(file)) return;
    this.loaded.add(file);
    const { error, breaksOff, requests } = this.runtime.sources.facts(file);
    const mayRegister = (): boolean =>
      requests.some(({ names }) => !names) || this.program.index.has(file, MAY_REGISTER);
    if (error && (withStatements || breaksOff || mayRegister()))
      this.unread ??= { reason: syntaxErrorIn(file), span: error };
    for (const { specifier, names } of this.importUnread ? requests : NONE)
      if (!names && !this.program.resolve(file, specifier)) this.importUnread?.(file, specifier);
    if (!withStatements && !this.needsStatementsOf?.(file)) {
      // Its `require` calls are statements too, and load files that may be decorated.
      if (isJavaScript(file) && this.order) this.load(this.program.lazyImportsOf(file));
      return this.decoratedClassesIn(file).forEach((type) => this.decorate(type));
    }
    const {
      cutsBeforeFile,
      runtime: {
        cutShort,
        cutShort: { length },
      },
    } = this;
    this.cutsBeforeFile ??= length;
    this.runtime.runFile(file, (type) => this.define(type));
    this.cutsBeforeFile = cutsBeforeFile;
    this.unread ??= cutShort[length];
  }

  /** What an import cycle leaves undefined depends on where the program starts. */
  earlyUseAt(span: Span): EarlyUse | undefined {
    const early = this.order?.earlyUseAt(span);
    return this.start.isGuessed && early?.cycle.length ? undefined : early;
  }

  /** Like `unread`, but a statement of the file that is running counts at once. */
  unreadSoFar(): Gap | undefined {
    return this.unread ?? (this.cutsBeforeFile === undefined ? undefined : this.runtime.cutShort[this.cutsBeforeFile]);
  }

  /** Runs deferred code: code that the program may call at any time after its start, or never. */
  asDeferredCall<T>(text: string, work: (deferredCall: DeferredCall) => T, consumer?: Node): T {
    const {
      deferredCall,
      planner,
      planner: { running },
    } = this;
    const own = { condition: this.evaluator.branches.fresh(text), consumer };
    this.deferredCall = own;
    planner.running = undefined;
    try {
      return work(own);
    } finally {
      this.deferredCall = deferredCall;
      planner.running = running;
    }
  }

  /** Plans a registration that nobody was seen to ask for. */
  planUnrequested(registration: Registration): void {
    this.asDeferredCall(`${registration.key.label} is asked for`, () =>
      this.unrequested.push(this.planner.planUnrequested(registration)),
    );
  }

  /** Keeps a long method from using up the steps of the code that calls it. */
  withOwnBudget(work: () => Value): Value {
    const {
      evaluator,
      evaluator: { path, isCaught },
    } = this;
    return evaluator.run(() => {
      evaluator.isCaught = isCaught;
      return evaluator.under(path, work);
    });
  }

  /** All that is known to hold for the present code. */
  given(): Conditions {
    return both(this.evaluator.path, this.deferredCall ? [this.deferredCall.condition] : ALWAYS);
  }

  /** What must hold for the present code to run, once a container exists. */
  conditionsOn({ born, deferredCall }: Registry): Conditions {
    return both(
      this.evaluator.since(born),
      this.deferredCall && this.deferredCall !== deferredCall ? [this.deferredCall.condition] : ALWAYS,
    );
  }

  needOf(token: Pick<Item, 'value' | 'span'>, site: Parameters<typeof needOf>[1]): Need {
    return needOf(token, site, this.evaluator.branches);
  }

  /** A lookup that the present code makes, and what it gives. */
  lookUp(registry: Registry, written: Need, call: Call): Value {
    const { evaluator, planner, deferredCall } = this;
    const asked = this.outsideWrappers(written);
    const conditions = evaluator.since(registry.root().born);
    const isGuarded = evaluator.path.some(({ id, holds }) => holds && id === presenceSymbol(asked.key.id));
    const isSure = conditions.length === 0 && !evaluator.isCaught && !deferredCall;
    const owner = planner.running ?? deferredCall?.consumer;
    const consumer = owner ?? this.entryAt(registry, asked.span === written.span ? call.span : asked.span);
    const need = copyOf(asked);
    need.conditions = conditions;
    need.optional = isGuarded || asked.optional;
    need.deferred ??= owner !== undefined && !planner.running;
    if (!isSure && (!planner.running || evaluator.isCaught)) need.demand = 'possible';
    if (this.suites?.expectsFailure) need.demand = 'none';
    this.asksForUnknown ||= need.gap !== undefined;
    // A test runner, or a generated entry point, does the waiting out of sight.
    const phase = this.start.role === 'application' && this.order ? this.phases.present : undefined;
    const isInCallback = conditions.some(({ id }) => id.startsWith('?'));
    if (!isInCallback || owner || deferredCall)
      return planner.valueAt(planner.ask(registry, need, consumer, { registry, call, isSure, phase, isInCallback }));
    // A test's callbacks are often meant to throw.
    const postponed: Need = this.suites ? { ...need, demand: 'none' } : need;
    this.postponed.push(() =>
      evaluator.under(conditions, () => planner.ask(registry, postponed, consumer, { registry, call, isSure })),
    );
    return unknown(`${need.key.label} is looked up in a callback`, call.span);
  }

  /** Reports a call on a container that throws. */
  reportThrow(registry: Registry, { isSilent, ...error }: DefinitionError): void {
    const isSure =
      this.conditionsOn(registry.root()).length === 0 && !this.evaluator.isCaught && !this.deferredCall && !isSilent;
    if (this.start.role === 'application' && !this.evaluator.isCaught)
      this.findings.push({ ...error, severity: isSure ? 'error' : 'warning' });
  }

  usesContainer(code: Span): boolean {
    const {
      program: { index },
      ownUses,
    } = this;
    if (ownUses && (index.has(code, ownUses.looksUp) || index.has(code, ownUses.registers))) return true;
    return index.has(code, USES_CONTAINER) || this.callsContainerByName(code);
  }

  /** Itself or in a superclass. */
  classUsesContainer(type: TypeScriptClass): boolean {
    return cached(this.containerUsers, type, () =>
      type.lineage().some(({ declaration }) => this.program.index.has(declaration, USES_CONTAINER)),
    );
  }

  /** Whether some code calls a container that a top-level name holds, whatever that name is. */
  callsContainerByName(code: Span): boolean {
    const { runtime, start, program } = this;
    const { file } = code;
    return (
      start.matters(file) &&
      program.index.referencesIn(code, RECEIVERS).some(({ name }) => {
        const origin = runtime.linker.importOf(file, name)?.origin;
        return (
          (origin?.kind !== 'declared' || start.matters(origin.file)) && runtime.valueOf(file, name) instanceof Registry
        );
      })
    );
  }

  /** Parses no TypeScript that has no decorator. JavaScript may apply its decorators by calls. */
  decoratedClassesIn(file: string): TypeScriptClass[] {
    return isJavaScript(file) || this.program.index.has(file, DECORATES) ? this.runtime.classesIn(file) : [];
  }

  /** A library was given a container together with these values. */
  handOver(values: readonly Value[]): void {
    for (const value of reachable(values, partsOf))
      if (value.kind === 'class' || value.kind === 'token') this.handedOver.add(value.id);
  }

  /** Whether a library has a token of the workspace: from a call, or from a decorator on the class. */
  isKnownToLibrary(token: Value): boolean {
    return (
      ((token.kind === 'class' || token.kind === 'token') && this.handedOver.has(token.id)) ||
      this.hasForeignDecorator(token)
    );
  }

  hasForeignDecorator(token: Value): boolean {
    return isClass(token) && token.decorations().some((decoration) => !this.owns(decoration));
  }

  /** The box that is drawn around a child container's own registrations. */
  groupOf(registry: Registry): Module | undefined {
    const { parent, span } = registry;
    if (!parent || !span) return undefined;
    return cached(this.groups, registry, () => {
      const name = registry.deferredCall?.consumer?.name ?? nameOf(span.file);
      return { id: `child ${this.registries.indexOf(registry)}`, name: `child container of ${name}`, span };
    });
  }

  /** Static members are computed on first use, which is too late for one that changes a container. */
  private define(type: TypeScriptClass): void {
    for (const { isStatic, name, initializer, span } of type.syntax.members) {
      if (!isStatic || !initializer || initializer.kind === 'function' || !this.usesContainer(span)) continue;
      this.evaluator.readMember(type, name, span);
    }
    this.decorate(type);
  }

  /** A function such as `get(token)` makes the lookups of a whole program, and each belongs where its token is named. */
  private outsideWrappers(need: Need): Need {
    const { callStack } = this.evaluator;
    let moved = need;
    for (let depth = need.via === 'lookup' && !need.gap ? callStack.length : 0; depth > 0; depth--) {
      const { routine, call } = callStack[depth - 1] as Activation;
      if (!call.args.includes(need.token)) break;
      const name = this.program.index.nameAt(moved.tokenSpan);
      const index = routine.parameters.findIndex(({ pattern }) => pattern.kind === 'name' && pattern.name === name);
      const argument = call.items[index];
      if (
        argument?.value !== need.token ||
        !routine.name ||
        argument.span === call.span ||
        !contains(routine.span, moved.span)
      )
        break;
      moved = { ...moved, span: call.span, tokenSpan: argument.span };
    }
    return moved;
  }

  private entryAt(registry: Registry, span: Span): Node {
    const routine = this.evaluator.callStack.findLast(
      (active) => active.routine.name && active.routine.span.file === span.file,
    )?.routine;
    const name = routine?.name ?? (span.file === this.start.file ? this.start.name : undefined) ?? nameOf(span.file);
    const id = `${span.file}#${name}`;
    return cached(
      cached(this.entries, registry.root(), () => new Map<string, Node>()),
      id,
      (): Node => ({ key: { id, label: name }, kind: 'entry', name, span, registry, edges: [], errors: [] }),
    );
  }
}
