import {
  type Call,
  type LibraryCall,
  type Value,
  UNDEFINED,
  callWith,
  constant,
  gapOf,
  stringOf,
  unknown,
} from '../../../evaluator/values';
import type { Report } from '../../../graph/wiring';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../languages/jvm/members';
import type { JavaCode, JavaProgram } from '../../../languages/jvm/program';
import { findMethods } from '../../../languages/jvm/runtime/dispatch';
import type { JavaRuntime } from '../../../languages/jvm/runtime/runtime';
import { classOfValue, literalOf } from '../../../languages/jvm/runtime/values';
import { classOf } from '../../../languages/jvm/types';
import { cached } from '../../../model/collections';
import { exhausted } from '../../../model/omissions';
import type { Span } from '../../../model/span';
import { isSyntaxError } from '../../../model/syntax-errors';
import type { Gap } from '../../../model/wiring';
import { isMainMethod, nameOfCode, placeOfCode, exploreMember } from '../../shared/jvm/entry-points';
import { ExpectedFailures } from '../../shared/jvm/expected-failures';
import { skipCallWithEffects } from '../../shared/jvm/skipped-calls';
import { limitMet } from '../../shared/limit-notices';
import { Context } from './context';
import { invokeOnContext, put } from './context-calls';
import { invokeInjectionFactory } from './injection-calls';
import { type Entry, type InjectorBinding, type Node, type Point, type Request, type Run, newRun } from '../model';
import { CONTEXT, CONTEXT_FACTORY, INJECTION_FACTORY, INJECTOR_FACTORY } from '../names';
import { isWorthRunning } from './skipped-calls';
import { Resolver } from '../rules/resolver';

/** Runs the code that fills contexts and calls the injector. */
export class Explorer {
  readonly notices: Report[] = [];
  readonly runtime: JavaRuntime;
  readonly failures: ExpectedFailures;
  readonly workbench = new Context(
    (...call) => invokeOnContext(this, ...call),
    { id: 'workbench', name: 'the workbench' },
    undefined,
    true,
  );
  /** What code may put in the workbench under a computed key. */
  assumed: (request: Request) => readonly Entry[] = () => [];
  /** The objects that the workbench's injector makes, before it has made them. */
  readonly promised = new Map<Value, JavaClass>();
  changes = 0;
  /** All code is explored, so the workbench holds all that it will. */
  isSettled = false;
  resolver!: Resolver;
  /** Takes the calls of the injector that the present code makes. */
  lookups: Point[] = [];
  /** A class of the code that is explored, for looking up class names. */
  place!: JavaClass;
  private readonly resolvers = new Map<Run, Resolver>();
  private entered?: Set<JavaMethod>;
  private contexts = 0;
  /** Until the code creates a context of its own, calls that cannot affect the workbench's context are skipped. */
  private isPruning = false;

  constructor(readonly java: JavaProgram) {
    this.failures = new ExpectedFailures(java, {
      intercept: (call) => this.intercept(call),
      replace: (...call) => this.replace(...call),
    });
    this.runtime = this.failures.runtime;
  }

  /** Adds to `entered` each method that it runs. */
  explore(members: readonly JavaCode[], entered?: Set<JavaMethod>): Run[] {
    const runs = members.map((code) => this.exploreOne(code, entered));
    this.entered = undefined;
    this.isPruning = true;
    this.isSettled = true;
    return runs;
  }

  resolverOf(run: Run): Resolver {
    return cached(this.resolvers, run, () => new Resolver(this, run));
  }

  newContext(name: string | undefined, span: Span, parent?: Context): Context {
    const id = ++this.contexts;
    if (!parent) this.isPruning = false;
    const module = {
      id: `context ${id}`,
      name: name ?? (parent ? 'a child context' : 'a root context'),
      span,
      parent: parent?.module,
    };
    return new Context((...call) => invokeOnContext(this, ...call), module, parent);
  }

  contextOf(value: Value | undefined): Context {
    return value instanceof Context ? value : this.workbench;
  }

  /** Runs a context function for the context that asks. */
  compute({ value, name, span }: Entry, asking: Context, resolver: Resolver): { result: Value; lookups: Point[] } {
    const outer = { resolver: this.resolver, lookups: this.lookups };
    const lookups: Point[] = [];
    const owner = classOfValue(value);
    const takesKey =
      value.kind === 'function' ||
      !owner ||
      findMethods(owner, 'compute').some(({ parameters }) => parameters.length === 2);
    const { evaluator } = this.runtime;
    const work = (): Value =>
      evaluator.invoke(value, 'compute', callWith(takesKey ? [asking, constant(name)] : [asking], span));
    Object.assign(this, { resolver, lookups }, owner?.isInWorkspace && { place: owner });
    const alone = (): Value => {
      const computed = work();
      this.noteCut(span, limitMet(evaluator));
      return computed;
    };
    const result = this.isSettled ? evaluator.run(alone) : work();
    Object.assign(this, outer);
    return { result, lookups };
  }

  /** The workbench's node for an object that a postponed `make` returned. */
  madeBy(value: Value, { injector }: Resolver): Node | undefined {
    const declaration = this.isSettled ? this.promised.get(value) : undefined;
    return declaration && injector.make(declaration, { context: this.workbench });
  }

  private exploreOne(code: JavaCode, entered?: Set<JavaMethod>): Run {
    const run = newRun(nameOfCode(code), placeOfCode(code), code);
    Object.assign(this, {
      resolver: this.resolverOf(run),
      lookups: run.root.points,
      place: code.owner,
      entered,
      isPruning: !isMainMethod(code),
    });
    const { cutShort, limit } = exploreMember(this.runtime, code);
    if (cutShort) run.gaps.push(cutShort);
    if (!code.owner.sourceSet.test || run.root.points.length > 0) this.noteCut(placeOfCode(code), limit);
    return run;
  }

  private noteCut(place: Span, cut: Gap | undefined): void {
    if (cut && !isSyntaxError(cut))
      this.notices.push(exhausted(place, `Part of what this code does with contexts was not read: ${cut.reason}.`));
  }

  private replace(method: JavaMethod, self: Value | undefined, call: Call): Value | undefined {
    const isCalled = this.runtime.evaluator.callStack.length > 0;
    if (this.isPruning && isCalled && !isWorthRunning(this.java, method, call))
      return skipCallWithEffects(this.runtime, method, self, call);
    this.entered?.add(method);
    return undefined;
  }

  private intercept(call: LibraryCall): Value | undefined {
    const { library, name, args, receiver } = call;
    if (library === INJECTION_FACTORY) return invokeInjectionFactory(this, call);
    if (library === CONTEXT_FACTORY)
      return name === 'create' ? this.newContext(stringOf(args[0]), call.span) : this.workbench;
    if (library === INJECTOR_FACTORY) {
      return {
        kind: 'handle',
        invoke: (method, inner) => (method === 'addBinding' ? this.addBinding(inner) : undefined),
      };
    }
    if (library === CONTEXT) return this.workbench.invoke(name, call);
    if (name === 'registerService' && args.length === 3) {
      for (const key of this.runtime.spread(call.items.slice(0, 1)))
        put(this, this.workbench, key.value, args[1] ?? UNDEFINED, call.span);
      return unknown('it is a service registration', call.span);
    }
    // The elements of the application model have contexts.
    const isModelElement =
      library.startsWith('org.eclipse.e4.ui.model.') || (library === '' && receiver?.kind === 'unknown');
    return name === 'getContext' && args.length === 0 && isModelElement ? this.workbench : undefined;
  }

  private addBinding({ args: [first = UNDEFINED], span }: Call): Value {
    const bound = classOf(literalOf(first));
    if (bound) return this.register({ bound, span });
    this.resolver.run.computedKeys.push({ gap: gapOf(first, span) });
    return unknown('its class is computed', span);
  }

  /** Each step of the fluent call registers a binding of its own, so a named binding first replaces the one with no name. */
  private register(binding: InjectorBinding): Value {
    this.resolver.run.bindings.push(binding);
    this.changes++;
    const unread = this.java.classNamed('java.lang.Object', binding.bound.sourceSet);
    return {
      kind: 'handle',
      invoke: (name, { args: [argument] }) =>
        this.register(
          name === 'named'
            ? { ...binding, name: stringOf(argument) }
            : { ...binding, implementation: classOf(literalOf(argument)) ?? unread },
        ),
    };
  }
}
