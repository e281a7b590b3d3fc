import { type Call, callWith, type FunctionValue, type Item, UNDEFINED, unknown, type Value } from '../../evaluator/values';
import type { ClassMember, TypeScriptClass } from '../../languages/typescript/runtime/class';
import type { Runtime } from '../../languages/typescript/runtime/runtime';
import { cached, uniqueBy } from '../../model/collections';
import { type Span, spanId } from '../../model/span';
import { isDeclarable } from './metadata';
import type { InjectorRef, Request } from './model';
import { type Argument, constructorArguments, listedArguments } from './parameters';
import { type Recorder, Recording } from './recorder';

/** A method without any of these words is not read, unless one that is read calls it. */
const WORTH_READING = /inject|\.get\(\s*[A-Z]|navigate|createComponent/i;
/** The hooks that Angular calls on every component and directive that it shows. */
const HOOKS = ['ngOnInit', 'ngDoCheck', 'ngAfterContentInit', 'ngAfterContentChecked', 'ngAfterViewInit', 'ngAfterViewChecked'];
const OCCASIONAL_HOOKS = ['ngOnChanges', 'ngOnDestroy'];

/** Runs classes and functions to learn what they inject. Each is run once, however many injectors build it. */
export class Consumers {
  private readonly classes = new Map<TypeScriptClass, Recording>();
  private readonly others = new Map<Value, Recording>();
  private readonly methods = new Map<TypeScriptClass, readonly ClassMember[]>();

  constructor(
    private readonly runtime: Runtime,
    private readonly recorder: Recorder,
    private readonly injected: (requests: readonly Request[], span: Span) => Value,
  ) {}

  /** `deps` stands in for the constructor's own parameters. The recording's result is the instance. */
  ofClass(type: TypeScriptClass, deps?: Item): Recording {
    const known = deps ? this.others.get(deps.value) : this.classes.get(type);
    if (known) return known;
    const recording = new Recording();
    if (deps) this.others.set(deps.value, recording);
    else this.classes.set(type, recording);
    const passed = deps ? listedArguments(this.runtime, deps, type) : constructorArguments(this.runtime, type);
    recording.result = this.recorder.record({ recording, injector: { kind: 'own', owner: type } },
      () => this.runtime.evaluator.construct(type, this.callWith(passed, recording, type.span)));
    this.runMethods(type, recording);
    return recording;
  }

  /** `isInitializer` also runs the function that the factory returns. */
  ofFactory(factory: Item, deps: Item | undefined, isInitializer = false): Recording {
    return cached(this.others, deps?.value ?? factory.value, () => {
      const { evaluator } = this.runtime;
      const recording = new Recording();
      const injector = { kind: 'own' } as const;
      const passed = listedArguments(this.runtime, deps);
      const result = this.recorder.record({ recording, injector }, () => evaluator.apply(factory.value, this.callWith(passed, recording, factory.span)));
      if (isInitializer) this.recorder.record({ recording, injector, isLate: true }, () => evaluator.apply(result, callWith([], factory.span)));
      return Object.assign(recording, { result });
    });
  }

  /** A function that Angular or a library calls with arguments of its own: a guard, an interceptor, an initializer. */
  ofFunction(value: FunctionValue, injector: InjectorRef = { kind: 'own' }): Recording {
    return cached(this.others, value, () => {
      const recording = new Recording();
      const { parameters, span } = value.routine;
      const args = parameters.map(({ pattern }) => (pattern.fallback ? UNDEFINED : unknown('it is passed at run time', span)));
      recording.result = this.recorder.record({ recording, injector }, () => this.runtime.evaluator.apply(value, callWith(args, span)));
      return recording;
    });
  }

  /** A call on an injected service. Its method runs in the caller's injection context, or lack of one. */
  invokeService(request: Request, type: TypeScriptClass, name: string, call: Call): Value | undefined {
    const method = this.methodsOf(type).find((member) => member.name === name);
    if (!method || !this.runtime.sources.mentions(method.span, /inject/i)) return undefined;
    const { result } = this.ofClass(type);
    return result.kind === 'object' ? this.recorder.within({ through: { request, type } }, () => this.runtime.evaluator.invoke(result, name, call)) : undefined;
  }

  private callWith(passed: readonly Argument[], recording: Recording, span: Span): Call {
    for (const { requests } of passed) recording.requests.push(...requests);
    return callWith(passed.map((argument) => (argument.isOmitted ? UNDEFINED : this.injected(argument.requests, argument.span))), span);
  }

  private methodsOf(type: TypeScriptClass): readonly ClassMember[] {
    return cached(this.methods, type, () =>
      uniqueBy(type.lineage().flatMap((owner) => owner.members()).filter(({ isStatic }) => !isStatic), ({ name }) => name)
        .filter(({ kind }) => kind === 'method' || kind === 'getter'));
  }

  /** Finds the lookups that are made after construction. */
  private runMethods(type: TypeScriptClass, recording: Recording): void {
    const { evaluator, sources } = this.runtime;
    const methods = this.methodsOf(type);
    const telling = methods.filter(({ span }) => sources.mentions(span, WORTH_READING));
    const hooks = isDeclarable(type) ? methods.filter(({ name }) => HOOKS.includes(name) || OCCASIONAL_HOOKS.includes(name)) : [];
    for (const { kind, name, span, parameters } of new Set([...hooks, ...telling])) {
      const isHook = hooks.some((hook) => hook.name === name);
      const injector: InjectorRef | string = isHook ? `in ${name}` : { kind: 'unknown', gap: { reason: `the caller of ${name} is not known`, span } };
      const demand = isHook && HOOKS.includes(name) ? undefined : 'possible';
      const earlier = recording.requests.length;
      const call = callWith(parameters.map((parameter) => unknown(`${parameter.name} is passed at run time`, parameter.span)), span);
      this.recorder.record({ recording, injector, demand, isLate: true },
        () => (kind === 'getter' ? evaluator.readMember(recording.result, name, span) : evaluator.invoke(recording.result, name, call)));
      if (isHook) continue;
      // What the constructor or a hook has reached is already known, and better.
      const known = new Set(recording.requests.slice(0, earlier).map((request) => spanId(request.span)));
      recording.requests.push(...recording.requests.splice(earlier).filter((request) => !known.has(spanId(request.span))));
    }
  }
}
