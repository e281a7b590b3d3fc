import { SAME_ITEMS } from '../../../db/equality';
import { query } from '../../../db/query';
import { type Call, type LibraryCall, type Value, UNDEFINED, callWith, unknown } from '../../../evaluator/values';
import type { Scope } from '../../../languages/jvm/index/jvm-index';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaFile } from '../../../languages/jvm/java-file';
import type { JavaMethod } from '../../../languages/jvm/members';
import { type JavaCode, type JavaProgram, javaProgram } from '../../../languages/jvm/program';
import { kotlinDetailsOf } from '../../../languages/jvm/runtime/kotlin/context';
import type { JavaRuntime } from '../../../languages/jvm/runtime/runtime';
import type { ClassScope } from '../../../languages/jvm/runtime/scope';
import { type JavaObject, classOfValue, isJavaObject, literalOf } from '../../../languages/jvm/runtime/values';
import type { JavaType } from '../../../languages/jvm/types';
import { cached, lazy, mapDefined, uniqueBy } from '../../../model/collections';
import { ALWAYS, areExclusive } from '../../../model/condition';
import { type Span, contains, spanId } from '../../../model/span';
import { type Demand, type Gap, lowestDemand } from '../../../model/wiring';
import type { SourceSet } from '../../../workspace/types';
import { classPathQuery } from '../../shared/jvm/class-path-queries';
import { isMainMethod } from '../../shared/jvm/entry-points';
import { ExpectedFailures } from '../../shared/jvm/expected-failures';
import { skipCallWithEffects } from '../../shared/jvm/skipped-calls';
import { limitMet } from '../../shared/limit-notices';
import { FOREIGN_LOOKUPS } from '../libraries';
import { type Event, type KoinModule, type Lookup, ROOT, type Request } from '../model';
import { KOIN_PACKAGE } from '../names';
import { interceptKoin } from './api';
import { ApplicationValue, ConfigurationValue } from './applications';
import { ScopeValue, type Target } from './lookups';
import { OpenLookups } from './open-lookups';
import { Origins } from './origins';
import { isWorthRunning } from './skipped-calls';
import { ASKING } from './users';

interface DefinitionReading {
  readonly requests: Request[];
  /** The declarations that were run for it. */
  readonly code: Span[];
  readonly handed: JavaType[];
}

/** Runs an entry point, and then the other code that uses its containers. */
export class Reader {
  readonly runtime: JavaRuntime;
  readonly global = new ScopeValue(this, { container: 'global', scope: ROOT });
  readonly applications: ApplicationValue[] = [];
  /** By the ids that the program gives them. */
  readonly scopes = new Map<string, ScopeValue>();
  /** The first module that each `module` call has made. */
  readonly declared = new Map<string, KoinModule>();
  /** The modules of annotated classes. */
  readonly generated = new Map<string, KoinModule>();
  /** The methods that the entry point has run. */
  readonly entered = new Set<JavaMethod>();
  /** The files in sight that use Koin. */
  readonly files: () => readonly JavaFile[];
  readonly origins: Origins;
  private readonly failures: ExpectedFailures;
  private readonly koinFiles = new Map<JavaFile, boolean>();
  private readonly localObjects: JavaObject[] = [];
  private started: ApplicationValue[] = [];
  private isStopped = false;
  private isAside = false;
  /** The lookups before the first start. */
  private readonly early: Lookup[] = [];
  private code?: JavaCode;
  /** How surely the present code runs, once the entry point is done. */
  private later?: Demand;
  private definition?: DefinitionReading;
  /** A member that was run by itself asked for something that its caller may tell more exactly. */
  private needsCallers = false;
  private openLookups?: OpenLookups;

  /** `view` is the source set, or the variant of it, whose program is read. */
  constructor(
    readonly java: JavaProgram,
    readonly view: SourceSet,
  ) {
    this.failures = new ExpectedFailures(java, {
      intercept: (call) => this.intercept(call),
      replace: (...call) => this.replace(...call),
    });
    this.runtime = this.failures.runtime;
    this.runtime.sourceSet = view;
    this.runtime.evaluator.skipsCallbacks = () =>
      this.openLookups?.isEmpty === true && !this.definition && !this.runtime.fields.initialization;
    this.origins = new Origins(java, view);
    this.files = lazy(() => koinFilesInSight(java, view, undefined));
  }

  get isInDefinition(): boolean {
    return this.definition !== undefined;
  }

  /** The global container. */
  get running(): ApplicationValue | undefined {
    return this.isStopped ? undefined : this.started.at(-1);
  }

  classNamed(name: string): JavaClass {
    return this.java.classNamed(name, this.view);
  }

  /** Common code names an `expect` class, of which each platform has its own. */
  onPlatform(declaration: JavaClass): JavaClass {
    return declaration.has('actual') ? this.classNamed(declaration.qualifiedName) : declaration;
  }

  /** The unread value is a parameter of an entry point that no Kotlin calls, and that is compiled for an Apple platform. */
  isPassedBySwift({ span }: Gap): boolean {
    const { code, later, view, java } = this;
    if (later || !span || code?.kind !== 'method') return false;
    if (!code.parameters.some((parameter) => spanId(parameter.span) === spanId(span))) return false;
    const used = java.db.get(koinSourceSets);
    const isAlike = ({ visible }: SourceSet): boolean =>
      view === code.owner.sourceSet || used.every((one) => visible.has(one) === view.visible.has(one));
    return code.owner.sourceSet.variants?.some((one) => one.platforms?.includes('apple') && isAlike(one)) ?? false;
  }

  /** Gives the reason why a part was not followed, if there is one. */
  runEntryPoint(code: JavaCode): Gap | undefined {
    const { evaluator } = this.runtime;
    return evaluator.run(() => {
      const result = this.enter(code);
      // AndroidX Startup starts Koin with what this method gives.
      if (result instanceof ConfigurationValue && code.kind === 'method') {
        const made = new ApplicationValue(this, code.nameSpan);
        this.start(made.configure(result, code.nameSpan).createEager());
      }
      const { cutShort } = evaluator;
      if (cutShort)
        for (const one of this.applications) one.application.omissions.push({ ...cutShort, isOfLibrary: false });
      return limitMet(evaluator);
    });
  }

  /** Runs code that something else calls at some time, and gives its result. */
  runLater(code: JavaCode, demand: Demand = 'possible'): Value {
    const { evaluator } = this.runtime;
    this.later = demand;
    this.localObjects.length = 0;
    const result = evaluator.run(() => {
      const value = this.enter(code);
      this.later = 'possible';
      const held =
        value.kind === 'handle' && code.kind === 'field' ? (value.read?.('value', code.span) ?? value) : value;
      if (held.kind === 'function') evaluator.escape(held, { reason: 'other code calls it' });
      return held;
    });
    for (const object of uniqueBy(this.localObjects, classOfValue))
      for (const method of classOfValue(object)?.methods ?? [])
        if (this.java.index.has(method, ASKING)) evaluator.run(() => this.runtime.enter(method, object));
    return result;
  }

  /** The same for a member whose lookups are all that matters. */
  runUser(code: JavaCode, helpers: readonly string[]): void {
    this.openLookups = new OpenLookups(this.java, code, helpers);
    this.runLater(code);
    this.openLookups = undefined;
  }

  /** Runs code for the modules that it declares, with no effect on any container. */
  runAside(code: JavaCode): void {
    this.isAside = true;
    this.runLater(code);
    this.isAside = false;
  }

  readDefinition(work: () => Value): DefinitionReading & { result: Value } {
    const outer = this.definition;
    const reading: DefinitionReading = (this.definition = { requests: [], code: [], handed: [] });
    try {
      const result = this.runtime.evaluator.run(work);
      return { ...reading, result };
    } finally {
      this.definition = outer;
    }
  }

  start(made: ApplicationValue): void {
    if (this.later) return;
    if (this.started.length === 0) made.application.events.unshift(...this.early);
    this.started = [...this.started.filter(({ born }) => areExclusive(born, made.born)), made];
    this.isStopped = false;
    made.application.isGlobal = true;
  }

  stop(): void {
    this.isStopped ||= this.runtime.evaluator.path.length === 0;
  }

  /** Adds an event to the containers that a target stands for. */
  tell({ container }: Target, eventFor: (to: ApplicationValue) => Event): void {
    const { path } = this.runtime.evaluator;
    const isLater = this.later !== undefined || this.isInDefinition;
    const addressed =
      typeof container === 'object'
        ? this.applications.filter(({ application }) => application === container)
        : container === 'unknown' || (this.isStopped && !isLater)
          ? []
          : this.started.filter(({ born }) => !areExclusive(born, path));
    if (!this.isAside) for (const to of addressed) to.application[isLater ? 'later' : 'events'].push(eventFor(to));
  }

  ask(asked: Request): void {
    const { evaluator, fields } = this.runtime;
    const deferred = asked.deferred === true || evaluator.runningCallbacks.size > 0;
    const isHandled = evaluator.isCaught && (this.isInDefinition || this.later !== undefined);
    // When a class is initialized is not followed.
    const isUnsure = deferred || evaluator.isCaught || fields.initialization !== undefined;
    const own = isHandled || this.failures.isExpected ? 'none' : isUnsure ? 'possible' : 'certain';
    if (this.definition) {
      this.definition.requests.push({ ...asked, deferred, demand: own, conditions: evaluator.path });
      return;
    }
    if (this.later && this.mayDependOnCaller(asked)) this.needsCallers = true;
    else this.openLookups?.meet(evaluator, asked.span);
    const demand = lowestDemand(own, this.later);
    const consumer = this.consumer();
    const lookupFor = (born = ALWAYS): Lookup => ({
      kind: 'lookup',
      consumer,
      request: {
        ...asked,
        deferred: asked.deferred,
        demand,
        conditions: this.later && demand !== 'certain' ? ALWAYS : evaluator.since(born),
      },
    });
    this.tell(asked, ({ born }) => lookupFor(born));
    if (asked.container === 'global' && this.started.length === 0 && this.code && isMainMethod(this.code))
      this.early.push(lookupFor());
  }

  /** The name by which code knows a module that is being declared. */
  placeOfModule(): { name: string; packageName?: string } {
    const { routine, frame } = this.runtime.evaluator.callStack.findLast((one) => one.routine.name !== '') ?? {};
    const { owner, method } = (frame?.scope ?? {}) as Partial<ClassScope>;
    const name = (method?.syntax.accessorOf?.property ?? routine?.name ?? 'module').replace(/\$delegate$/, '');
    const isImportable = owner?.has('facade') && owner.fields.some((one) => one.name === name);
    return owner?.has('facade')
      ? { name, packageName: isImportable ? owner.packageName : undefined }
      : { name: `${owner?.name ?? ''}.${name}` };
  }

  /** Of a constructor, also whether that of a superclass does. */
  usesKoin({ owner, isConstructor }: JavaMethod): boolean {
    return (isConstructor ? owner.lineage : [owner]).some(({ isInWorkspace, definition }) => {
      const file = isInWorkspace ? definition?.file : undefined;
      return file && cached(this.koinFiles, file, () => this.java.index.fileUses(file, KOIN_PACKAGE));
    });
  }

  /** A parameter whose default asks Koin is taken to be left out. */
  private enter(code: JavaCode): Value {
    const { runtime, java } = this;
    this.code = code;
    if (code.kind === 'field' && code.isStatic && code.isFinal) return runtime.fields.readStatic(code);
    if (code.kind !== 'method') return runtime.enter(code);
    const args = code.parameters.map(({ name, span, type, syntax: { defaultValue } }) =>
      defaultValue && java.index.has(defaultValue, ASKING)
        ? UNDEFINED
        : unknown(`${name} is known only at run time`, span, type),
    );
    const self = code.isStatic ? undefined : runtime.someObject(code.owner);
    return runtime.calls.callMethod(code, self, callWith(args, code.nameSpan));
  }

  private mayDependOnCaller({ type, qualifier, parameters }: Request): boolean {
    if (!type || qualifier?.gap || parameters?.gap) return true;
    const names = this.code?.kind === 'method' ? this.code.parameters.map(({ name }) => name) : [];
    return parameters?.items.some(({ span }) => this.java.index.has(span, { names })) ?? false;
  }

  private consumer(): Lookup['consumer'] {
    const { routine, frame } = this.runtime.evaluator.callStack.findLast((one) => one.routine.name !== '') ?? {};
    const scope = frame?.scope as ClassScope | undefined;
    let owner = scope?.owner ?? this.code?.owner;
    while (owner?.outer && (owner.isLocal || owner.has('companion'))) owner = owner.outer;
    const member =
      scope?.method ?? (routine && { name: routine.name.replace(/\$delegate$/, ''), nameSpan: routine.span });
    const { name, nameSpan: span } = (owner?.has('facade') && member ? member : owner) as JavaClass;
    return { name, span };
  }

  private intercept(call: LibraryCall): Value | undefined {
    const result = interceptKoin(this, call);
    if (result) return result;
    const { receiver, isNew, args } = call;
    this.origins.note(call);
    this.definition?.handed.push(...mapDefined(args, literalOf), ...(kotlinDetailsOf(call)?.typeArguments ?? []));
    if (isNew && isJavaObject(receiver) && classOfValue(receiver)?.isLocal) this.localObjects.push(receiver);
    return undefined;
  }

  private replace(method: JavaMethod, self: Value | undefined, call: Call): Value | undefined {
    const { runtime, definition } = this;
    const { evaluator } = runtime;
    // A callback adds no certainty to what it calls, and in Compose it leads to every screen.
    const addsNothing = this.later && evaluator.runningCallbacks.size > 0 && !this.needsCallers;
    const purpose = definition ? 'definition' : addsNothing ? 'possible' : (this.later ?? 'entry point');
    if (evaluator.callStack.length > 0 && !isWorthRunning(this, purpose, method, call))
      return skipCallWithEffects(runtime, method, self, call);
    if (!this.later && !definition) this.entered.add(method);
    definition?.code.push(method.span);
    const isOnlyOfItsKind = self?.kind === 'unknown' && method.owner.has('final') && this.usesKoin(method);
    if (!method.syntax.body || (self?.kind === 'unknown' && !isOnlyOfItsKind)) return undefined;
    const result = runtime.calls.runMethod(method, isOnlyOfItsKind ? runtime.someObject(method.owner) : self, call);
    if (definition) this.runKeptLambdas(call, definition);
    return result;
  }

  /** A lambda that was only stored asks for its dependencies later. */
  private runKeptLambdas({ args, span }: Call, { requests }: DefinitionReading): void {
    for (const lambda of args) {
      if (lambda.kind !== 'function' || !this.java.index.has(lambda.routine.span, ASKING)) continue;
      if (!requests.some((request) => contains(lambda.routine.span, request.span)))
        this.runtime.evaluator.escape(lambda, { reason: 'it is called later', span });
    }
  }
}

export function koinFilesOf({ index }: JavaProgram, scope: Scope = () => true): JavaFile[] {
  return index.filesUsingIn(scope, KOIN_PACKAGE, ...FOREIGN_LOOKUPS.keys());
}

const koinFilesInSight = classPathQuery(
  'Koin files in sight',
  (java, { visible }) => koinFilesOf(java, (one) => visible.has(one)),
  SAME_ITEMS,
);

export const koinSourceSets = query(
  'source sets with Koin',
  (db) => [...new Set(koinFilesOf(javaProgram(db)).map(({ sourceSet }) => sourceSet))],
  SAME_ITEMS,
);
