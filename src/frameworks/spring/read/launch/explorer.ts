import {
  type Call,
  type LibraryCall,
  type Value,
  UNDEFINED,
  callWith,
  isNullish,
  item,
  stringOf,
  unknown,
} from '../../../../evaluator/values';
import type { Report } from '../../../../graph/wiring';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../../languages/jvm/members';
import type { JavaCode, JavaProgram } from '../../../../languages/jvm/program';
import { callWithReceiver } from '../../../../languages/jvm/runtime/kotlin/context';
import type { JavaRuntime } from '../../../../languages/jvm/runtime/runtime';
import { classOfValue, isJavaObject } from '../../../../languages/jvm/runtime/values';
import type { Gap } from '../../../../model/wiring';
import { noticesOfCut, limitMet } from '../../../shared/limit-notices';
import { isMainMethod, exploreMember } from '../../../shared/jvm/entry-points';
import { ExpectedFailures } from '../../../shared/jvm/expected-failures';
import { isTest } from '../../../shared/jvm/tests';
import { outsideBean } from '../../model';
import { LIBRARIES } from '../../libraries';
import { argumentsWithType } from '../../../shared/jvm/reified';
import { BeansHandle } from './bean-dsl';
import { ContextHandle, type Surroundings } from './context-handle';
import { DefinitionHandle } from './definition-handle';
import { isServletInitializer } from './deployment';
import { type Launch, launchOfClass, withOrigin } from './launch';
import { RegistryHandle } from './registry-handle';
import {
  ASKS_FOR_FAILURE,
  ConfigurationsHandle,
  RUNNER_WEB_TYPES,
  RunnerHandle,
  prepareRunners,
} from './runner-handle';

const CONTEXT_CLASS = /^(\w*ApplicationContext|DefaultListableBeanFactory|XmlBeanFactory|SpringApplication(Builder)?)$/;
/** The methods by which a `WebApplicationInitializer` of Spring's asks for the contexts that it then starts. */
const SERVLET_HOOK = /\.create(Root|Servlet)ApplicationContext$/;
const SERVLET_CLASS = /(^|\.)(Message)?DispatcherServlet$/;
const READER_CLASS = /^(XmlBeanDefinitionReader|AnnotatedBeanDefinitionReader|ClassPathBeanDefinitionScanner)$/;

/** What one member's code does when it runs. */
export interface Exploration {
  readonly code: JavaCode;
  /** Why it was not followed in full. */
  readonly limit?: Gap;
  readonly launches: readonly Launch[];
  /** The workspace's methods that it ran. */
  readonly entered: ReadonlySet<JavaCode>;
  /** Its callers decide something about a context, or get one from it. */
  readonly dependsOnCallers: boolean;
}

/** Runs code that builds contexts or registers beans. */
export class Explorer implements Surroundings {
  readonly runtime: JavaRuntime;
  readonly failures: ExpectedFailures;
  /** The objects of workspace classes that extend a context. */
  private readonly subclassed = new WeakMap<Value, ContextHandle>();
  private readonly registrars = new WeakMap<Value, BeansHandle>();
  private present?: {
    readonly code: JavaCode;
    readonly handles: ContextHandle[];
    readonly entered: Set<JavaCode>;
  };
  /** For the callbacks that were not followed to their end. */
  readonly omissions: Report[] = [];
  private readonly cutCallbacks = new Set<JavaMethod>();
  /** What the present code has given to `System.setProperty`. */
  private readonly systemProperties = new Map<string, string>();

  constructor(program: JavaProgram) {
    this.failures = new ExpectedFailures(program, {
      intercept: (call) => this.intercept(call),
      replace: (method, self) => {
        const isEntry = method === this.present?.code && !this.present.entered.has(method);
        this.present?.entered.add(method);
        if (isEntry && isJavaObject(self) && isTest(method)) prepareRunners(this.runtime, self);
        return undefined;
      },
    });
    this.runtime = this.failures.runtime;
  }

  explore(code: JavaCode): Exploration {
    const { handles, entered } = (this.present = {
      code,
      handles: [] as ContextHandle[],
      entered: new Set<JavaCode>(),
    });
    this.systemProperties.clear();
    const { index } = this.runtime.program;
    const { value, cutShort, limit } = exploreMember(this.runtime, code);
    const name = code.kind === 'initializer' ? code.owner.name : `${code.owner.name}.${code.name}`;
    const returned = this.contextOf(value);
    if (returned && SERVLET_HOOK.test(name)) {
      returned.isStarted = true;
      returned.launch.webRole = name.endsWith('RootApplicationContext') ? 'root' : 'servlet';
    }
    const root = handles.find(({ launch }) => launch.webRole === 'root')?.launch;
    for (const { launch, lookups, isStarted } of handles) {
      if (launch.webRole === 'servlet') launch.parent ??= root;
      if (launch.test) launch.isMeantToFail ||= [code, ...entered].some((one) => index.has(one, ASKS_FOR_FAILURE));
      if (cutShort) launch.gaps.push(cutShort);
      if (!isStarted)
        launch.gaps.push({ reason: 'other code starts the context, and may add to it', span: launch.span });
      const key = { id: `entry ${launch.id}`, label: name };
      if (lookups.length > 0)
        launch.entries.push(outsideBean({ key, kind: 'entry', name, span: launch.span }, { written: lookups }));
    }
    const origin = { kind: 'code', owner: code.owner.id, member: code.owner.code.indexOf(code) } as const;
    const launches = withOrigin(
      origin,
      handles.map(({ launch }) => launch),
    );
    return {
      code,
      launches,
      entered,
      limit,
      dependsOnCallers: returned !== undefined || launches.some(({ gaps }) => gaps.length > 0),
    };
  }

  /** Runs a callback of Spring's on a new object of a class, and writes what it does to its registry or context in `launch`. */
  callBack(
    declaration: JavaClass,
    method: JavaMethod,
    launch: Launch,
    other: (name: string) => Value | undefined = () => undefined,
  ): Value {
    const {
      runtime,
      runtime: { evaluator },
    } = this;
    this.present = { code: method, handles: [], entered: new Set() };
    runtime.sourceSet = launch.sourceSet;
    return evaluator.run(() => {
      const handle = new ContextHandle(this, launch);
      const args = method.parameters.map(({ type, name, span }): Value => {
        const typeName = type.kind === 'class' ? type.declaration.name : '';
        if (typeName === 'BeanRegistry') return new RegistryHandle(runtime, handle);
        const isRegistry = /(Registry|BeanFactory|ApplicationContext|ApplicationBuilder)$/.test(typeName);
        return isRegistry ? handle : (other(typeName) ?? unknown(`${name} is known only at run time`, span, type));
      });
      const value = runtime.calls.callMethod(method, runtime.someObject(declaration), callWith(args, method.nameSpan));
      if (evaluator.cutShort) launch.gaps.push(evaluator.cutShort);
      const limit = limitMet(evaluator);
      if (limit && !this.cutCallbacks.has(method)) {
        this.omissions.push(...noticesOfCut(method, limit));
        this.cutCallbacks.add(method);
      }
      return value;
    });
  }

  /** Makes an object of a class that extends `BeanRegistrarDsl`, and writes what its block registers in `launch`. */
  runRegistrarDsl(declaration: JavaClass, launch: Launch): void {
    const { runtime } = this;
    const { nameSpan: span, constructors } = declaration;
    const [constructor] = constructors;
    if (!constructor) return;
    this.present = { code: constructor, handles: [], entered: new Set() };
    runtime.sourceSet = launch.sourceSet;
    runtime.evaluator.run(() => {
      if (!new ContextHandle(this, launch).fillFromDsl(runtime.enter(constructor), span))
        launch.gaps.push({ reason: 'its block is known only at run time', span });
      if (runtime.evaluator.cutShort) launch.gaps.push(runtime.evaluator.cutShort);
    });
  }

  dslOf(value: Value): BeansHandle | undefined {
    return this.registrars.get(value);
  }

  contextOf(value: Value | undefined): ContextHandle | undefined {
    return value instanceof ContextHandle ? value : value && this.subclassed.get(value);
  }

  another(call: Call, isBoot = true): ContextHandle {
    const { code, handles } = this.present as NonNullable<typeof this.present>;
    const member = code.kind === 'initializer' ? '' : code.name;
    const place = handles.length > 0 ? `~${handles.length + 1}` : '';
    const launch = launchOfClass(code.owner, {
      id: `spring:${code.owner.id}.${member}${place}`,
      span: call.span,
      isBoot,
      isStandalone: isMainMethod(code),
      needsDeployment: !code.isStatic && isServletInitializer(code.owner),
      properties: new Map(this.systemProperties),
    });
    if (!['', 'main', code.owner.name].includes(member)) launch.name = `${code.owner.name}.${member}`;
    if (place) launch.name += ` (${handles.length + 1})`;
    handles.push(new ContextHandle(this, launch));
    return handles.at(-1) as ContextHandle;
  }

  underTest(call: Call): ContextHandle {
    const handle = this.another(call, false);
    const { launch } = handle;
    const declaration = (this.present as NonNullable<typeof this.present>).code.owner;
    launch.test = {
      declaration,
      span: call.span,
      loadsApplication: false,
      additions: [],
      areSettingsRead: true,
      spied: [],
    };
    launch.scopes.push('*');
    return handle;
  }

  private intercept(call: LibraryCall): Value | undefined {
    const { library, name, receiver, isNew, items, args } = call;
    const own = this.contextOf(receiver);
    if (own) return own.invoke(name, call);
    if (library === 'java.lang.System' && name === 'setProperty') this.setSystemProperty(call);
    if (
      LIBRARIES.harmlessClasses.has(library) &&
      name !== 'requireNonNull' &&
      args.some((value) => this.contextOf(value))
    )
      return unknown(`${name} is answered at run time`, call.span);
    if (!library.startsWith('org.springframework.')) return undefined;
    if (name === 'runApplication') return this.runApplication(call);
    if (name === 'beans' && args[0]) return new BeansHandle(this, args[0]);
    if (isNew && name === 'BeanRegistrarDsl' && receiver && args[0]) {
      this.registrars.set(receiver, new BeansHandle(this, args[0]));
      return receiver;
    }
    const webType = isNew ? RUNNER_WEB_TYPES.get(name) : undefined;
    // One that is given a supplier makes a context of another class.
    if (webType && args.length === 0) return new RunnerHandle(this, webType);
    if (name === 'of' && /\.(Auto|User)Configurations$/.test(library))
      return new ConfigurationsHandle(items, library.endsWith('.AutoConfigurations'));
    if (isNew && CONTEXT_CLASS.test(name)) return this.construct(call);
    if (isNew && name === 'ContextLoaderListener') return this.serve('root', call);
    if (SERVLET_CLASS.test(library) && (isNew || name === 'setApplicationContext')) return this.serve('servlet', call);
    if (isNew && READER_CLASS.test(name)) return this.readerOf(name, args[0]);
    if (
      isNew ? /^(Root|Generic|AnnotatedGeneric)BeanDefinition$/.test(name) : /^(root|generic)BeanDefinition$/.test(name)
    ) {
      return DefinitionHandle.of(this.runtime, call);
    }
    if (library.endsWith('.AnnotationConfigUtils')) return this.readerOf(name, args[0]);
    if (!library.endsWith('.SpringApplication') || receiver) return undefined;
    if (name === 'exit') return unknown('the context decides the exit code', call.span);
    if (name !== 'run') return undefined;
    const handle = this.another(call);
    handle.load(items.slice(0, 1), 'scan');
    handle.run(items.slice(1));
    return handle;
  }

  private runApplication(call: Call): Value {
    const handle = this.another(call);
    const [source = unknown('its class is known only at run time', call.span)] = argumentsWithType({
      ...call,
      args: [],
    });
    handle.load([item(source, call.span)], 'scan');
    handle.run(this.configure(handle, call));
    return handle;
  }

  /** Runs the block that Kotlin's functions take last. Gives the other arguments. */
  private configure(handle: ContextHandle, { items, span }: Call): Call['items'] {
    const block = items.at(-1)?.value;
    if (block?.kind !== 'function') return items;
    callWithReceiver(this.runtime.evaluator, block, handle, callWith([], span));
    return items.slice(0, -1);
  }

  private setSystemProperty({ args }: Call): void {
    const [key, value] = args.map(stringOf);
    if (key === undefined) return;
    // A value that is not certain is left as a placeholder, which only a run fills.
    const text = value !== undefined && this.runtime.evaluator.path.length === 0 ? value : '${}';
    this.systemProperties.set(key, text);
    for (const { isStarted, launch } of this.present?.handles ?? []) if (!isStarted) launch.properties.set(key, text);
  }

  private construct(call: LibraryCall): Value {
    const { name, receiver = UNDEFINED, span } = call;
    const handle = this.another(call, name.startsWith('SpringApplication'));
    const { launch } = handle;
    launch.readsAnnotations = launch.isBoot || name.startsWith('AnnotationConfig');
    if (name.includes('Web')) launch.scopes.push('*');
    const items = this.configure(handle, call);
    const args = items.map(({ value }) => value);
    handle.load(items, name.includes('Xml') ? 'xml' : 'scan');
    const isToldToWait = args.some((value) => value.kind === 'constant' && value.value === false);
    handle.isStarted ||=
      !launch.isBoot && !isToldToWait && args.some((value) => !isNullish(value) && !this.contextOf(value));
    handle.isRefreshed ||= handle.isStarted && launch.sources.length > 0;
    const subclass = classOfValue(receiver);
    if (!subclass?.isInWorkspace) return handle;
    const mayOverride = subclass.lineage.some(
      ({ isInWorkspace, methods }) => isInWorkspace && methods.some((one) => !one.isStatic && !one.has('private')),
    );
    if (!launch.isBoot && mayOverride)
      launch.gaps.push({ reason: `${subclass.name} may load beans in its own way`, span });
    this.subclassed.set(receiver, handle);
    return receiver;
  }

  /** The servlet container starts the context. One that is started already keeps the parent that it has. */
  private serve(role: Launch['webRole'], { args: [first], receiver }: LibraryCall): Value | undefined {
    const handle = this.contextOf(first);
    if (!handle) return undefined;
    if (role === 'root' || !handle.isRefreshed) handle.launch.webRole ??= role;
    handle.isStarted = true;
    return receiver;
  }

  private readerOf(name: string, registry: Value | undefined): Value | undefined {
    const handle = this.contextOf(registry);
    if (handle && name !== 'XmlBeanDefinitionReader') handle.launch.readsAnnotations = true;
    return handle;
  }
}
