import {
  type Call,
  callOf,
  callWith,
  type FunctionValue,
  item,
  type Item,
  type LibraryValue,
  nativeFunction,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../evaluator/values';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { Reach } from '../../../languages/ecmascript/runtime/reach';
import type { ClassMember } from '../../../languages/ecmascript/runtime/class-parts';
import { cached, uniqueBy } from '../../../model/collections';
import { type Span, spanId } from '../../../model/span';
import { CLASS_FEATURE, HTTP, OPENERS } from '../libraries';
import type { AngularRuntime, InjectorRef, Request, TemplateCall } from '../model';
import { LateLookups } from './late-lookups';
import { requestsOfClass } from './libraries/needs';
import { isDeclarable } from './metadata';
import { type Argument, constructorArguments, listedArguments } from './parameters';
import type { PassedInjectors } from './passed-injectors';
import { type Context, type Recorder, Recording } from './recorder';
import { NAMES_OPENER, OPENS } from './uses';

/** The hooks that Angular calls on every component and directive that it shows. */
const HOOKS = [
  'ngOnInit',
  'ngDoCheck',
  'ngAfterContentInit',
  'ngAfterContentChecked',
  'ngAfterViewInit',
  'ngAfterViewChecked',
];
const OCCASIONAL_HOOKS = ['ngOnChanges', 'ngOnDestroy'];

/** Runs classes and functions to learn what they inject. Each is run once, however many injectors build it. */
export class Consumers {
  /** By the class or function, then by its `deps`. */
  private readonly recordings = new Map<Value, Map<Value | undefined, Recording>>();
  private readonly declarables = new Map<TypeScriptClass, readonly Request[]>();
  private readonly lateLookups: LateLookups;
  /** The hooks that were not run, since they can ask for nothing, with the members that they may use. */
  private readonly idleHooks = new Map<Recording, { readonly members: ReadonlySet<string>; run(): void }>();

  constructor(
    private readonly runtime: AngularRuntime,
    private readonly recorder: Recorder,
    private readonly injected: (requests: readonly Request[], span: Span) => Value,
    /** Hooks and other methods are not run. */
    private readonly onlyConstructs: boolean,
    private readonly reach: Reach,
    private readonly passedInjectors: PassedInjectors,
  ) {
    this.lateLookups = new LateLookups(runtime.sources.index, (type) => this.ofClass(type).result);
  }

  /** `deps` stands in for the constructor's own parameters. The recording's result is the instance. */
  ofClass(type: TypeScriptClass, deps?: Item): Recording {
    return this.once(type, deps, (recording) => {
      const passed = deps ? listedArguments(this.runtime, deps, type) : constructorArguments(this.runtime, type);
      recording.result = this.recorder.record({ recording, injector: { kind: 'own', owner: type } }, () =>
        this.runtime.evaluator.construct(type, this.callWith(passed, recording, type.span)),
      );
      recording.requests.push(...this.ofLibraryBase(type, deps !== undefined));
      if (!this.onlyConstructs) this.runMethods(type, recording);
    });
  }

  /** What a field of a component holds once its hooks have run. */
  fieldOf(type: TypeScriptClass, name: string): Value | undefined {
    const recording = this.ofClass(type);
    const idle = this.idleHooks.get(recording);
    if (idle?.members.has(name) && this.idleHooks.delete(recording)) idle.run();
    return recording.result.kind === 'object' ? recording.result.fields.get(name) : undefined;
  }

  /** Whether the calls on an injected service are run. */
  isFollowed(type: TypeScriptClass): boolean {
    return this.looksUpLate(type) || this.mayCloseHttpLoop(type) || this.wrapsOpener(type);
  }

  /** What the features of a class that a library's function has made inject. */
  ofMadeClass({ library, call }: LibraryValue): Request[] {
    return (call?.args ?? []).flatMap((feature): Request[] => {
      if (feature.kind !== 'library' || feature.library !== library || !CLASS_FEATURE.call.test(feature.name))
        return [];
      const callbacks = (feature.call?.args ?? []).map((given) =>
        given.kind === 'object' ? given.fields.get(CLASS_FEATURE.hook) : given,
      );
      return [
        ...callbacks.flatMap((callback) => (callback?.kind === 'function' ? this.ofFunction(callback).requests : [])),
        ...this.ofMadeClass(feature),
      ];
    });
  }

  ofInterceptor(value: FunctionValue): Recording {
    return this.once(value, undefined, (recording) => {
      const { recorder, runtime } = this;
      const { span } = value.routine;
      const passed = unknown('it is passed at run time', span);
      const next = nativeFunction(() => {
        recording.passesOn ||= !recorder.isPostponed;
        return passed;
      });
      recorder.record({ recording, injector: { kind: 'own' } }, () =>
        runtime.evaluator.apply(value, callWith([passed, next], span)),
      );
    });
  }

  /** What a component, directive or pipe asks for, with what the calls in its template add. */
  ofDeclarable(type: TypeScriptClass, calls: () => readonly TemplateCall[]): readonly Request[] {
    return cached(this.declarables, type, () => {
      const { evaluator } = this.runtime;
      const { requests, result } = this.ofClass(type);
      const targets = new Map<string | undefined, Value>(this.looksUpLate(type) ? [[undefined, result]] : []);
      for (const [name, held] of result.kind === 'object' ? result.fields : [])
        if (held.kind === 'handle' && this.reach.matters(held)) targets.set(name, held);
      if (targets.size === 0) return requests;
      const telling = calls().filter(({ field }) => targets.has(field));
      const recording = new Recording();
      const anyArguments = { ...item(unknown('it is passed by the template'), type.span), many: true };
      for (const { field, member, isCalled, demand } of uniqueBy(telling, (call) => JSON.stringify(call))) {
        const target = targets.get(field) ?? UNDEFINED;
        const injector = `from the template of ${type.name}`;
        this.recorder.record(
          { recording, injector, isLate: true, demand: demand === 'certain' ? undefined : demand },
          () =>
            isCalled
              ? evaluator.invoke(target, member, callOf([anyArguments], type.span))
              : evaluator.readMember(target, member, type.span),
        );
      }
      const settled = new Set(recording.requests.map(({ span }) => spanId(span)));
      const isGuess = ({ deferred, demand }: Request): boolean => deferred === true && demand === 'possible';
      return [
        ...requests.filter((request) => !isGuess(request) || !settled.has(spanId(request.span))),
        ...recording.requests,
      ];
    });
  }

  /** With `initializer`, the function that the factory returns is run too, in that context. */
  ofFactory(factory: Item, deps: Item | undefined, initializer?: Context['injector']): Recording {
    return this.once(factory.value, deps, (recording) => {
      const { evaluator } = this.runtime;
      const injector = { kind: 'own' } as const;
      const passed = listedArguments(this.runtime, deps);
      const { value, span } = factory;
      const result = this.recorder.record({ recording, injector }, () =>
        evaluator.apply(value, this.callWith(passed, recording, span)),
      );
      if (initializer) this.initialize(item(result, span), initializer, recording);
      recording.result = result;
    });
  }

  /** A function that is provided as the value of an initializer's token. */
  ofInitializer(initializer: Item, injector: Context['injector']): Recording {
    return this.once(initializer.value, undefined, (recording) => this.initialize(initializer, injector, recording));
  }

  /** A function that Angular or a library calls with arguments of its own: a guard, an interceptor, an initializer. */
  ofFunction(value: FunctionValue, injector: Context['injector'] = { kind: 'own' }): Recording {
    return this.once(value, undefined, (recording) => {
      const { parameters, span } = value.routine;
      const args = parameters.map(({ pattern }, index) =>
        pattern.fallback
          ? UNDEFINED
          : (this.passedInjectors.forFunction(value, index) ?? unknown('it is passed at run time', span)),
      );
      recording.result = this.recorder.record({ recording, injector }, () =>
        this.runtime.evaluator.apply(value, callWith(args, span)),
      );
    });
  }

  /** A call on an injected service. Its method runs in the caller's injection context, or lack of one. */
  invokeService(request: Request, type: TypeScriptClass, name: string, call: Call): Value | undefined {
    return this.useService(request, type, (service) => this.runtime.evaluator.invoke(service, name, call));
  }

  /** Only a getter that makes a lookup is followed: a field may have changed since the service was built. */
  readService(request: Request, type: TypeScriptClass, name: string, span: Span): Value | undefined {
    const getter =
      this.looksUpLate(type) && type.members().find((member) => member.kind === 'getter' && member.name === name);
    if (!getter || !this.lateLookups.areInMember(type, getter.span)) return undefined;
    return this.useService(request, type, (service) => this.runtime.evaluator.readMember(service, name, span));
  }

  /** What a method of a class returns when Angular calls it, as it does a guard's. Undefined if the class has no such method. */
  resultOfMethod(type: TypeScriptClass, name: string): Value | undefined {
    const method = type
      .lineage()
      .flatMap((owner) => owner.members())
      .find((member) => member.name === name);
    if (!method) return undefined;
    const call = callWith(
      method.parameters.map(({ span }) => unknown('it is passed at run time', span)),
      method.span,
    );
    const { result } = this.ofClass(type);
    return this.recorder.record({ recording: new Recording(), injector: { kind: 'own' } }, () =>
      this.runtime.evaluator.invoke(result, name, call),
    );
  }

  private initialize({ value, span }: Item, injector: Context['injector'], recording: Recording): void {
    this.recorder.record({ recording, injector, isLate: true }, () =>
      this.runtime.evaluator.apply(value, callWith([], span)),
    );
  }

  private useService(request: Request, type: TypeScriptClass, use: (service: Value) => Value): Value | undefined {
    const service = this.isFollowed(type) ? this.ofClass(type).result : undefined;
    return service?.kind === 'object'
      ? this.recorder.within({ through: { request, type } }, () => use(service))
      : undefined;
  }

  /** A service that is being constructed may send a request through another one. */
  private mayCloseHttpLoop(callee: TypeScriptClass): boolean {
    const caller = this.recorder.constructing;
    return (
      caller !== undefined &&
      !isDeclarable(caller) &&
      this.ofClass(callee).requests.some(({ key }) => key.id === HTTP.client)
    );
  }

  /** A service of the workspace may open the components that it is given. */
  private wrapsOpener(value: Value): boolean {
    return (
      isClass(value) &&
      this.runtime.sources.index.has(value.span.file, NAMES_OPENER) &&
      this.ofClass(value).requests.some(({ key }) => OPENERS.has(key.id))
    );
  }

  private ofLibraryBase(type: TypeScriptClass, hasDeps: boolean): Request[] {
    const { runtime } = this;
    const base = type.lineage().at(-1)?.base();
    if (base?.kind !== 'library') return [];
    if (runtime.libraries.isMadeClass(base)) return this.ofMadeClass(base);
    const found = runtime.libraries.find(base);
    const passesArguments = hasDeps || type.lineage().some((owner) => owner.parameters());
    return found ? requestsOfClass(runtime, found, type.span, !passesArguments) : [];
  }

  /** A consumer that is met again while it runs is given as far as it has got. */
  private once(maker: Value, deps: Item | undefined, run: (recording: Recording) => void): Recording {
    const byDeps = cached(this.recordings, maker, () => new Map<Value | undefined, Recording>());
    const known = byDeps.get(deps?.value);
    if (known) return known;
    const recording = new Recording();
    byDeps.set(deps?.value, recording);
    run(recording);
    return recording;
  }

  /** Calls on a class are followed only if a member that runs after construction may make a lookup. */
  private looksUpLate(type: TypeScriptClass): boolean {
    return this.lateLookups.areIn(type);
  }

  private callWith(passed: readonly Argument[], recording: Recording, span: Span): Call {
    for (const { requests } of passed) recording.requests.push(...requests);
    return callWith(
      passed.map((argument) => (argument.isOmitted ? UNDEFINED : this.injected(argument.requests, argument.span))),
      span,
    );
  }

  /** Finds the lookups that are made after construction. */
  private runMethods(type: TypeScriptClass, recording: Recording): void {
    const { sources } = this.runtime;
    const members = type
      .lineage()
      .flatMap((owner) => owner.members())
      .filter(({ isStatic }) => !isStatic);
    const methods = uniqueBy(members, ({ name }) => name).filter(({ kind }) => kind === 'method' || kind === 'getter');
    const hasOpener = recording.requests.some(({ key }) => OPENERS.has(key.id) || this.wrapsOpener(key.value));
    const telling = methods.filter(
      ({ span }) => this.lateLookups.areInMember(type, span) || (hasOpener && sources.index.has(span, OPENS)),
    );
    const hooks = isDeclarable(type)
      ? methods.filter(({ name }) => HOOKS.includes(name) || OCCASIONAL_HOOKS.includes(name))
      : [];
    const run = (): void => this.callMethods(recording, hooks, telling);
    const used = telling.length === 0 && hooks.length > 0 ? this.membersOfIdle(recording, hooks) : undefined;
    if (used) this.idleHooks.set(recording, { members: used, run });
    else run();
  }

  /** Undefined if the hooks may ask for something. */
  private membersOfIdle(recording: Recording, hooks: readonly ClassMember[]): ReadonlySet<string> | undefined {
    const names = hooks.map(({ name }) => name);
    let members: ReadonlySet<string> | undefined;
    // The constants that they name are computed on the way, and may make lookups.
    this.recorder.record({ recording, injector: 'in a hook', isLate: true }, () => {
      members = this.reach.ofIdleCode(recording.result, names);
      return UNDEFINED;
    });
    return members;
  }

  private callMethods(recording: Recording, hooks: readonly ClassMember[], telling: readonly ClassMember[]): void {
    const { evaluator } = this.runtime;
    for (const { kind, name, span, parameters } of new Set([...hooks, ...telling])) {
      const isHook = hooks.some((hook) => hook.name === name);
      const injector = isHook ? `in ${name}` : unknownCaller(name, span);
      const demand = isHook && HOOKS.includes(name) ? undefined : 'possible';
      const earlier = recording.requests.length;
      const call = callWith(
        parameters.map(
          (parameter) =>
            this.passedInjectors.for(parameter) ?? unknown(`${parameter.name} is passed at run time`, parameter.span),
        ),
        span,
      );
      this.recorder.record({ recording, injector, demand, isLate: true }, () =>
        kind === 'getter'
          ? evaluator.readMember(recording.result, name, span)
          : evaluator.invoke(recording.result, name, call),
      );
      if (isHook) continue;
      // What the constructor or a hook has reached is already known, and better.
      const known = new Set(recording.requests.slice(0, earlier).map((request) => spanId(request.span)));
      recording.requests.push(
        ...recording.requests.splice(earlier).filter((request) => !known.has(spanId(request.span))),
      );
    }
  }
}

export function unknownCaller(name: string, span: Span): InjectorRef {
  return { kind: 'unknown', gap: { reason: `the caller of ${name} is not known`, span } };
}
