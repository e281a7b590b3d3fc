import {
  type Call,
  type Handle,
  type Item,
  type Value,
  UNDEFINED,
  callWith,
  constant,
  gapOf,
  isNullish,
  item,
  stringOf,
  unknown,
} from '../../../../evaluator/values';
import { methodsOf } from '../../../../languages/jvm/hierarchy';
import type { JavaRuntime } from '../../../../languages/jvm/runtime/runtime';
import { classOfValue, classValue, literalOf } from '../../../../languages/jvm/runtime/values';
import { type ClassType, classOf } from '../../../../languages/jvm/types';
import { type Conditions, both } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import type { ExpectedFailures } from '../../../shared/jvm/expected-failures';
import type { Point } from '../../model';
import { argumentsWithType } from '../../../shared/jvm/reified';
import { BEAN_REGISTRAR, FACTORY_BEAN, POST_PROCESSING_METHOD } from '../../names';
import { type ContextGap, type Wanted, isOfLibrary, isTypeOrName, mayBeOfClass } from '../../rules/gaps';
import { splitPackages } from '../loading/scanning';
import type { BeansHandle } from './bean-dsl';
import { ContextLookups } from './context-lookups';
import { registerBean, registerSingleton } from './context-registrations';
import { changeSetting } from './context-settings';
import { DefinitionHandle } from './definition-handle';
import { type Definition, type Launch, type Source, setProperty } from './launch';
import { RegistryHandle } from './registry-handle';

/** They give the context, or a part of it that takes the same calls. */
const PARTS =
  /^(get(DefaultListable|AutowireCapable)?BeanFactory|getEnvironment|getRegistry|application|build|context|main|headless|bannerMode|banner|logStartupInfo|registerShutdownHook|listeners|addCommandLineProperties|applicationStartup|contextClass|contextFactory)$/;

/** What a context needs from the code that builds it. */
export interface Surroundings {
  readonly runtime: JavaRuntime;
  readonly failures: ExpectedFailures;
  contextOf(value: Value | undefined): ContextHandle | undefined;
  /** A Boot context that the same code starts. */
  another(call: Call): ContextHandle;
  /** The block of an object that extends `BeanRegistrarDsl`. */
  dslOf(value: Value): BeansHandle | undefined;
  /** One that a test starts with a context runner. */
  underTest(call: Call): ContextHandle;
}

/** When the definitions in a block of the bean DSL count. */
interface Guard {
  readonly profiles: readonly string[];
  readonly when: Conditions;
}

/** An application context, `SpringApplication` or its builder, or a registry; it writes down what it is told in its launch. */
export class ContextHandle implements Handle {
  readonly kind = 'handle';
  isStarted = false;
  /** It has made its singletons. Unlike `isStarted`, this is not set for a context that a server will start. */
  isRefreshed = false;
  private readonly asked: ContextLookups;
  private readonly born: Conditions;
  private guard: Guard = { profiles: [], when: [] };

  constructor(
    private readonly around: Surroundings,
    readonly launch: Launch,
  ) {
    this.born = around.runtime.evaluator.path;
    this.asked = new ContextLookups(around.runtime, this.born, () => this.expectsFailure);
    launch.isMeantToFail ||= this.expectsFailure;
  }

  get lookups(): Point[] {
    return this.asked.points;
  }

  private get expectsFailure(): boolean {
    return this.launch.role === 'test' && this.around.failures.isExpected;
  }

  escape(gap: ContextGap): void {
    if (!this.isStarted) this.launch.gaps.push(gap);
  }

  invoke(name: string, call: Call): Value | undefined {
    // In a block that has a context as its receiver, it is still the top-level function.
    if (name === 'beans') return undefined;
    const { launch } = this;
    const [first, second] = call.args;
    const { runtime } = this.around;
    if (name === 'run' || name === 'refresh') launch.isMeantToFail ||= this.expectsFailure;
    if (PARTS.test(name) || changeSetting(runtime, launch, this.born, name, call)) return this;
    switch (name) {
      case 'register':
        this.register(call);
        break;
      case 'addBeanFactoryPostProcessor':
        this.postProcess(call);
        break;
      case 'beanNameGenerator':
      case 'setBeanNameGenerator':
        launch.hasUnreadNames = true;
        break;
      case 'addIncludeFilter':
        this.noteUnread(name, call);
        break;
      case 'addExcludeFilter':
        this.noteUnread(name, call, ({ isChoice, consumer }) => Boolean(isChoice) || consumer?.kind !== 'entry');
        break;
      case 'setAutowireCandidateResolver':
        this.noteUnread(name, call, ({ isChoice }) => Boolean(isChoice));
        break;
      case 'removeBeanDefinition':
        this.noteUnread(name, call, isChangedByRemoving(stringOf(first)));
        break;
      case 'addBootstrapRegistryInitializer':
        this.noteUnread(name, call, isOfLibrary);
        break;
      case 'scan':
      case 'sources':
      case 'setSources':
      case 'addPrimarySources':
        this.load(call.items, 'scan');
        break;
      case 'load':
      case 'loadBeanDefinitions':
        this.load(call.items, 'xml');
        break;
      case 'setConfigLocation':
      case 'setConfigLocations':
        this.setLocations(call.items, name === 'setConfigLocation');
        break;
      case 'registerBean':
        registerBean(runtime, this, call);
        break;
      case 'registerBeanDefinition':
        this.define(call, first, second instanceof DefinitionHandle ? second.definition : undefined);
        break;
      case 'registerSingleton':
      case 'registerResolvableDependency':
        registerSingleton(runtime, this, call);
        break;
      case 'autowireBean':
      case 'createBean':
        return this.asked.serveOutsider(name, call);
      case 'registerAlias':
        this.add(call, { kind: 'alias', name: stringOf(first) ?? '', alias: stringOf(second) ?? '' });
        break;
      case 'registerScope':
        launch.scopes.push(stringOf(first) ?? '*');
        break;
      case 'getPropertySources':
      case 'setEnvironment':
      case 'environment':
        launch.hasUnreadSettings = true;
        return name === 'getPropertySources' ? unknown('they are read at run time', call.span) : this;
      case 'initializers':
      case 'addInitializers':
        this.initialize(call);
        break;
      case 'setParent':
      case 'parent':
        this.setParent(call);
        break;
      case 'child':
      case 'sibling':
        return this.startRelative(name === 'child' ? launch : launch.parent, call);
      case 'run':
        this.run(call.items);
        break;
      case 'refresh':
        this.isStarted = true;
        this.isRefreshed = runtime.evaluator.since(this.born).length === 0;
        break;
      case 'getBean':
      case 'getBeansOfType':
        return this.asked.lookUp(name, call);
      default:
        return unknown(`${name} is answered at run time`, call.span);
    }
    return this;
  }

  /** Takes classes, a parent, and texts that are packages or locations. */
  load(items: readonly Item[], texts: 'scan' | 'xml'): void {
    const { runtime } = this.around;
    for (const found of runtime.spread(items)) {
      const { value, span } = found;
      const parent = this.around.contextOf(value);
      const declaration = classOf(literalOf(value));
      const text =
        stringOf(value) ??
        (value.kind === 'object' ? stringOf((value as { superCall?: Call }).superCall?.args[0]) : undefined);
      runtime.evaluator.forItem(found, () => {
        if (parent) this.launch.parent = parent.launch;
        else if (declaration && texts === 'scan') this.add({ span }, { kind: 'class', declaration });
        else if (text !== undefined)
          this.add(
            { span },
            texts === 'xml' || text.endsWith('.xml')
              ? { kind: 'xml', location: text }
              : { kind: 'scan', packages: text },
          );
        else if (value.kind !== 'constant') this.launch.gaps.push(gapOf(value, span));
      });
    }
  }

  /** Starts it with command-line arguments. */
  run(items: readonly Item[]): void {
    for (const { value } of this.around.runtime.spread(items)) setProperty(this.launch, stringOf(value) ?? '');
    this.isStarted = true;
  }

  within({ profiles, when }: Guard, work: () => void): void {
    const { guard } = this;
    this.guard = { profiles: [...guard.profiles, ...profiles], when: both(guard.when, when) };
    work();
    this.guard = guard;
  }

  /** False if the registrar is not written in Kotlin's DSL. */
  fillFromDsl(registrar: Value, span: Span): boolean {
    const dsl = this.around.dslOf(registrar);
    dsl?.fill(this, { span });
    return dsl !== undefined;
  }

  /** The name that Spring generates for a bean that is given none. */
  freeName(type: ClassType | undefined): Value | undefined {
    if (!type) return undefined;
    const prefix = `${type.declaration.binaryName}#`;
    const taken = this.launch.sources.filter(
      (source) => source.kind === 'definition' && source.name?.startsWith(prefix),
    );
    return constant(`${prefix}${taken.length}`);
  }

  private noteUnread(method: string, { span }: Call, affects?: ContextGap['affects']): void {
    this.escape({ reason: `the effect of ${method} is not read`, span, affects });
  }

  /** Takes classes, or the `BeanRegistrar`s of Spring 7. */
  private register(call: Call): void {
    const { runtime } = this.around;
    const isRegistrar = ({ value }: Item): boolean =>
      value.kind === 'function' ||
      (value.kind === 'object' && Boolean(classOfValue(value)?.isSubclassOf(BEAN_REGISTRAR)));
    const [reified] = call.args.length === 0 ? argumentsWithType(call) : [];
    for (const found of reified ? [item(reified, call.span)] : runtime.spread(call.items)) {
      if (!isRegistrar(found)) this.load([found], 'scan');
      else runtime.evaluator.forItem(found, () => new RegistryHandle(runtime, this).run(found.value, call));
    }
  }

  /** A context that reads annotations takes a location for a class, or else for a package. */
  private setLocations(items: readonly Item[], isList: boolean): void {
    const { runtime } = this.around;
    for (const found of runtime.spread(items)) {
      const text = stringOf(found.value);
      const texts = text === undefined ? [] : isList && !text.includes('${') ? splitPackages(text) : [text];
      const values = texts.map((one) =>
        this.launch.readsAnnotations && /\.\p{Lu}[\w$]*$/u.test(one)
          ? classValue(runtime.program.classNamed(one, this.launch.sourceSet).rawType)
          : constant(one),
      );
      this.load(
        text === undefined ? [found] : values.map((value) => ({ ...found, value })),
        this.launch.readsAnnotations ? 'scan' : 'xml',
      );
    }
  }

  private postProcess(call: Call): void {
    const [processor = UNDEFINED] = call.args;
    const declaration = processor.kind === 'object' ? classOfValue(processor) : undefined;
    const hooks = declaration?.isInWorkspace
      ? methodsOf(declaration, true).flatMap(({ name }) => (POST_PROCESSING_METHOD.test(name) ? name : []))
      : processor.kind === 'function'
        ? ['postProcessBeanFactory']
        : [];
    for (const hook of hooks) this.around.runtime.evaluator.invoke(processor, hook, callWith([this], call.span));
    if (hooks.length === 0) this.noteUnread('addBeanFactoryPostProcessor', call);
  }

  private add({ span }: Pick<Call, 'span'>, source: DistributedOmit<Source, 'span' | 'when'>): void {
    const { profiles, when } = this.guard;
    this.launch.sources.push({
      ...source,
      span,
      profiles,
      when: both(this.around.runtime.evaluator.since(this.born), when),
    });
  }

  define(call: Call, name: Value | undefined, definition: Definition | undefined): void {
    const known = stringOf(name);
    if (definition) this.add(call, { kind: 'definition', name: known, definition });
    if (definition && (!name || known !== undefined)) return;
    // Only its name is unknown, so it serves by type what its class does.
    const isOfItsClass = (wanted: Wanted): boolean => {
      const declaration = definition?.type?.declaration;
      return !declaration || declaration.isSubclassOf(FACTORY_BEAN) || mayBeOfClass(wanted, declaration);
    };
    this.launch.gaps.push({
      reason: 'a bean is registered that is known only at run time',
      span: call.span,
      affects: known === undefined ? isOfItsClass : isTypeOrName(known),
    });
  }

  private initialize({ items, span }: Call): void {
    const { runtime } = this.around;
    for (const { value } of runtime.spread(items))
      runtime.evaluator.invoke(value, 'initialize', callWith([this], span));
  }

  private setParent(call: Call): void {
    const [first = UNDEFINED] = call.args;
    const isSources = this.launch.isBoot && !this.around.contextOf(first) && first.kind !== 'unknown';
    const parent = isSources ? this.startRelative(undefined, call) : this.around.contextOf(first);
    if (parent) this.launch.parent = parent.launch;
    else if (!isNullish(first))
      this.launch.gaps.push({ reason: 'its parent context is known only at run time', span: call.span });
  }

  private startRelative(parent: Launch | undefined, call: Call): ContextHandle {
    const relative = this.around.another(call);
    relative.launch.parent = parent;
    relative.launch.profiles = this.launch.profiles;
    for (const [name, value] of this.launch.defaultProperties) relative.launch.defaultProperties.set(name, value);
    relative.load(call.items, 'scan');
    relative.isStarted = this.isStarted = true;
    return relative;
  }
}

/** A bean that is removed is no rival, and needs nothing. */
function isChangedByRemoving(name: string | undefined): ContextGap['affects'] {
  return ({ isChoice, consumer }) =>
    Boolean(isChoice) || name === undefined || (consumer?.aliases.includes(name) ?? false);
}

type DistributedOmit<T, K extends PropertyKey> = T extends unknown ? Omit<T, K> : never;
