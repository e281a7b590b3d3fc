import { type LibraryCall, type Value, UNDEFINED, gapOf, isOpaque, stringOf } from '../../../evaluator/values';
import type { Report } from '../../../graph/wiring';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../languages/jvm/members';
import type { JavaCode, JavaProgram } from '../../../languages/jvm/program';
import type { JavaRuntime } from '../../../languages/jvm/runtime/runtime';
import { classOfValue, isJavaObject, literalOf } from '../../../languages/jvm/runtime/values';
import { classOf } from '../../../languages/jvm/types';
import { cached } from '../../../model/collections';
import { exhausted } from '../../../model/omissions';
import type { Span } from '../../../model/span';
import { isSyntaxError } from '../../../model/syntax-errors';
import type { SourceSet } from '../../../workspace/types';
import { nameOfCode, placeOfCode } from '../../shared/jvm/entry-points';
import { ExpectedFailures } from '../../shared/jvm/expected-failures';
import { limitMet } from '../../shared/limit-notices';
import { LIBRARIES } from '../libraries';
import { CamelMain } from './camel-main';
import { Handles } from './handles';
import {
  type Application,
  type Bean,
  type Registry,
  majorVersionOf,
  mayServeUnderAnyName,
  namedBean,
  newApplication,
  newRegistry,
  registriesOf,
} from '../model';
import { CONTEXT_CLASS, MAIN_CLASS, PACKAGE, REGISTRY_CLASS, ROUTE_BUILDER_CLASS, inherits } from '../names';
import { RouteReading, ownerOfBuilder } from './route-builders';
import { RouteFiles } from './route-files';

/** What some contexts have taken, and is thus not left over. */
export interface Loaded {
  /** The ids of route builders. */
  readonly builders: readonly string[];
  readonly files: readonly string[];
  /** Those of the files whose `camelContext` elements were read. */
  readonly contextFiles: readonly string[];
}

/** What one entry point made and bound. */
export interface Exploration {
  readonly code: JavaCode;
  readonly applications: Application[];
  readonly bound: { readonly bean: Bean; readonly registry: Registry }[];
}

/** Runs the code that makes contexts, fills registries and defines routes. */
export class Explorer {
  readonly notices: Report[] = [];
  readonly runtime: JavaRuntime;
  readonly failures: ExpectedFailures;
  readonly handles = new Handles(this);
  readonly files: RouteFiles;
  readonly applications: Application[] = [];
  /** The ids of the classes whose routes were read. */
  readonly configured = new Set<string>();
  readonly contextFiles = new Set<string>();
  private readonly unseenApplications = new Map<SourceSet, Application>();
  private readonly processed = new Map<Application, Set<JavaClass>>();
  /** The handles of objects whose class extends one of Camel's. */
  private readonly parts = new Map<Value, Value>();
  private readonly readings: RouteReading[] = [];
  private mains: CamelMain[] = [];
  private exploration?: Exploration;
  private entered?: Set<JavaMethod>;
  private time = 0;

  constructor(readonly java: JavaProgram) {
    this.files = new RouteFiles(java, this.notices);
    this.failures = new ExpectedFailures(java, {
      intercept: (call) => this.intercept(call),
      replace: (method) => void this.entered?.add(method),
    });
    this.runtime = this.failures.runtime;
  }

  /** Adds to `entered` each method that it runs. */
  explore(code: JavaCode, entered?: Set<JavaMethod>): Exploration {
    const exploration: Exploration = { code, applications: [], bound: [] };
    Object.assign(this, { exploration, entered });
    this.runtime.fields.forgetVariables();
    this.run(code.owner.sourceSet, placeOfCode(code), exploration.applications, () => this.runtime.enter(code));
    Object.assign(this, { exploration: undefined, entered: undefined });
    return exploration;
  }

  loaded(): Loaded {
    return { builders: [...this.configured], files: [...this.files.loaded], contextFiles: [...this.contextFiles] };
  }

  /** Does work with a budget of its own. If that is cut short, it says so at `place`, and the applications may have more. */
  run(sourceSet: SourceSet, place: Span, applications: readonly Application[], work: () => void): void {
    const {
      runtime,
      runtime: { evaluator },
    } = this;
    runtime.sourceSet = sourceSet;
    evaluator.run(() => {
      work();
      for (const main of this.mains) main.build();
      this.mains = [];
      const { cutShort } = evaluator;
      if (cutShort) for (const { registry } of applications) registry.gaps.push(cutShort);
      const limit = limitMet(evaluator);
      if (limit && !isSyntaxError(limit) && (!sourceSet.test || applications.length > 0))
        this.notices.push(
          exhausted(place, `Part of this code was not searched for routes and beans: ${limit.reason}.`),
        );
    });
  }

  tick(): number {
    return ++this.time;
  }

  /** A placeholder for the contexts of a source set that no readable code creates. */
  unseen(sourceSet = this.runtime.sourceSet as SourceSet): Application {
    return cached(this.unseenApplications, sourceSet, () => {
      const application = newApplication(
        `routes of ${sourceSet.id}`,
        `Routes of ${sourceSet.project.name}`,
        sourceSet,
        { demand: 'none' },
      );
      application.registry.gaps.push({ reason: 'no code that was read makes the context of these routes' });
      return application;
    });
  }

  /** Ask once all code is read. */
  unseenOnes(): Application[] {
    return [...this.unseenApplications].map(([{ libraries }, application]) =>
      libraries.some(({ name }) => LIBRARIES.discoveringRuntimes.test(name))
        ? { ...application, demand: 'possible' }
        : application,
    );
  }

  isFirstTime(application: Application, declaration: JavaClass): boolean {
    const processed = cached(this.processed, application, () => new Set<JavaClass>());
    if (processed.has(declaration)) return false;
    processed.add(declaration);
    return true;
  }

  hasStarted(registry: Registry): boolean {
    return this.applications.some((one) => one.startedAt !== undefined && registriesOf(one).includes(registry));
  }

  /** The registry of Camel 2 has no `bind`. */
  canBindOnContext(application: Application): boolean {
    return majorVersionOf(application) !== 2;
  }

  bind(registry: Registry, name: Value, value: Value, span: Span): void {
    const { evaluator } = this.runtime;
    evaluator.each(name, (option) => {
      const beanName = stringOf(option);
      if (beanName === undefined) {
        registry.gaps.push({
          reason: `the name of a bean is computed: ${gapOf(option).reason}`,
          span,
          mayServe: mayServeUnderAnyName(
            isJavaObject(value) ? classOfValue(value) : undefined,
            option.kind === 'unknown' ? option.template : undefined,
          ),
        });
        return;
      }
      evaluator.each(value, (object) => {
        const type = classOf(literalOf(object)) ?? classOfValue(object);
        const bean = namedBean(beanName, span, type, { value: object, conditions: evaluator.path, time: this.tick() });
        registry.beans.push(bean);
        this.exploration?.bound.push({ bean, registry });
      });
    });
  }

  addRoutes(application: Application, given: Value, span: Span): void {
    this.runtime.evaluator.each(given, (builder) => {
      const declaration = classOfValue(builder);
      const object =
        isOpaque(builder) && declaration?.isInWorkspace && !declaration.isAbstract
          ? this.runtime.someObject(declaration)
          : builder;
      if (object.kind !== 'function' && !(isJavaObject(object) && declaration?.isInWorkspace)) {
        application.registry.gaps.push({ reason: `a route builder is not known: ${gapOf(builder).reason}`, span });
        return;
      }
      for (const one of declaration?.lineage ?? []) {
        this.configured.add(one.id);
        if (one.damage) application.registry.gaps.push(one.damage);
      }
      const reading = new RouteReading(this, application, ownerOfBuilder(object));
      this.readings.push(reading);
      reading.configure(object, span);
      this.readings.pop();
    });
  }

  private intercept(call: LibraryCall): Value | undefined {
    const { library, name, args, receiver, span } = call;
    const {
      handles,
      runtime: { evaluator },
    } = this;
    if (call.isNew) return this.construct(call);
    const part = receiver && this.parts.get(receiver);
    if (part) return evaluator.invoke(part, name, call);
    if (ROUTE_BUILDER_CLASS.test(library) || inherits(classOfValue(receiver), ROUTE_BUILDER_CLASS)) {
      if (name !== 'addRoutes' && name !== 'addRoutesToCamelContext') {
        return this.readings.at(-1)?.invoke(name, call) ?? this.outsideConfigure(name);
      }
      this.addRoutes(handles.applicationOf(args[0]), args[1] ?? receiver ?? UNDEFINED, span);
      return UNDEFINED;
    }
    if (library === `${PACKAGE}.builder.endpoint.StaticEndpointBuilders` || library === `${PACKAGE}.builder.Builder`) {
      return this.readings.at(-1)?.invoke(name, call);
    }
    if (REGISTRY_CLASS.test(library) || (MAIN_CLASS.test(library) && name === 'bind')) {
      return evaluator.invoke(handles.registry(this.unseen().registry), name, call);
    }
    const isContext =
      CONTEXT_CLASS.test(library) || (library === '' && (name === 'getRegistry' || name === 'addRoutes'));
    return isContext && receiver ? evaluator.invoke(handles.context(this.unseen()), name, call) : undefined;
  }

  private outsideConfigure(name: string): Value | undefined {
    return /^get(Camel)?Context$/.test(name) ? this.handles.context(this.unseen()) : undefined;
  }

  private construct(call: LibraryCall): Value | undefined {
    const { library, receiver } = call;
    const { handles } = this;
    let handle: Value;
    if (REGISTRY_CLASS.test(library)) {
      const registry = newRegistry();
      if (!library.endsWith('JndiContext')) handles.delegate(registry, call);
      handle = handles.registry(registry);
    } else if (CONTEXT_CLASS.test(library)) {
      const application = this.newApplication(call.span);
      handles.delegate(application.registry, {
        ...call,
        items: call.items.filter(({ value }) => value.kind !== 'constant'),
      });
      const argument = call.items[0]?.span;
      if (argument && !this.canBindOnContext(application))
        application.bindingSites.push({ call, argument, method: 'put' });
      handle = handles.context(application);
    } else if (MAIN_CLASS.test(library)) {
      const main = new CamelMain(this, this.newApplication(call.span), call);
      this.mains.push(main);
      ({ handle } = main);
    } else {
      return undefined;
    }
    if (receiver && classOfValue(receiver)?.isInWorkspace) {
      this.parts.set(receiver, handle);
      this.runtime.evaluator.escape(handle, {
        reason: `a subclass of ${call.name} may bind more beans`,
        span: call.span,
      });
    }
    return handle;
  }

  private newApplication(span: Span): Application {
    const { exploration } = this;
    if (!exploration) return newApplication('nested', 'nested', this.runtime.sourceSet as SourceSet);
    const { code } = exploration;
    const application = newApplication(`${code.owner.id}#${nameOfCode(code)}`, nameOfCode(code), code.owner.sourceSet, {
      span,
      code,
    });
    exploration.applications.push(application);
    this.applications.push(application);
    return application;
  }
}
