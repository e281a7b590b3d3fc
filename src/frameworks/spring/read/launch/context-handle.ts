import {
  type Call,
  type Handle,
  type Item,
  type Value,
  UNDEFINED,
  booleanOf,
  callWith,
  constant,
  gapOf,
  isNullish,
  item,
  stringOf,
  unknown,
} from '../../../../evaluator/values';
import { methodsOf } from '../../../../languages/jvm/hierarchy';
import { kotlinDetailsOf } from '../../../../languages/jvm/runtime/kotlin/context';
import type { JavaRuntime } from '../../../../languages/jvm/runtime/runtime';
import { classOfValue, classValue, literalOf, typeOf } from '../../../../languages/jvm/runtime/values';
import { type ClassType, classOf } from '../../../../languages/jvm/types';
import { type Conditions, both } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import type { Demand } from '../../../../model/wiring';
import type { ExpectedFailures } from '../../../shared/jvm/expected-failures';
import { type Point, keyOf, nameKey, outsideBean } from '../../model';
import { argumentsWithType } from '../../../shared/jvm/reified';
import { addDefaultProperties } from '../environment/default-properties';
import { BEAN_REGISTRAR, FACTORY_BEAN, POST_PROCESSING_METHOD } from '../../names';
import { type ContextGap, type Wanted, isOfLibrary, isTypeOrName, mayBeOfClass } from '../../rules/gaps';
import { splitPackages } from '../loading/scanning';
import type { BeansHandle } from './bean-dsl';
import { DefinitionHandle, classTypeOf } from './definition-handle';
import {
  type Definition,
  type Launch,
  type Source,
  ALLOWS_CYCLES,
  ALLOWS_OVERRIDING,
  IS_LAZY,
  WEB_TYPE,
  setProperty,
} from './launch';
import { RegistryHandle } from './registry-handle';

const SWITCHES: ReadonlyMap<string, string> = new Map([
  ['allowCircularReferences', ALLOWS_CYCLES],
  ['setAllowCircularReferences', ALLOWS_CYCLES],
  ['setAllowBeanDefinitionOverriding', ALLOWS_OVERRIDING],
  ['lazyInitialization', IS_LAZY],
  ['setLazyInitialization', IS_LAZY],
]);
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
  readonly lookups: Point[] = [];
  private readonly born: Conditions;
  private guard: Guard = { profiles: [], when: [] };

  constructor(
    private readonly around: Surroundings,
    readonly launch: Launch,
  ) {
    this.born = around.runtime.evaluator.path;
    launch.isMeantToFail ||= this.expectsFailure;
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
    const setting = SWITCHES.get(name);
    if (name === 'run' || name === 'refresh') launch.isMeantToFail ||= this.expectsFailure;
    if (setting) launch.properties.set(setting, String(booleanOf(first) ?? true));
    else if (!PARTS.test(name)) {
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
          this.registerBean(call);
          break;
        case 'registerBeanDefinition':
          this.define(call, first, second instanceof DefinitionHandle ? second.definition : undefined);
          break;
        case 'registerSingleton':
        case 'registerResolvableDependency':
          this.registerSingleton(call);
          break;
        case 'autowireBean':
        case 'createBean':
          return this.serveOutsider(name, call);
        case 'registerAlias':
          this.add(call, { kind: 'alias', name: stringOf(first) ?? '', alias: stringOf(second) ?? '' });
          break;
        case 'web':
        case 'setWebApplicationType':
          launch.properties.set(WEB_TYPE, '${}');
          break;
        case 'registerScope':
          launch.scopes.push(stringOf(first) ?? '*');
          break;
        case 'setActiveProfiles':
        case 'addActiveProfile':
        case 'setAdditionalProfiles':
        case 'profiles':
          this.activate(name, call);
          break;
        case 'setDefaultProfiles':
          launch.properties.set(
            'spring.profiles.default',
            this.around.runtime
              .spread(call.items)
              .map(({ value }) => stringOf(value))
              .join(),
          );
          break;
        case 'properties':
        case 'setDefaultProperties':
          this.setProperties(call.items);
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
          this.isRefreshed = this.around.runtime.evaluator.since(this.born).length === 0;
          break;
        case 'getBean':
        case 'getBeansOfType':
          return this.lookUp(name, call);
        default:
          return unknown(`${name} is answered at run time`, call.span);
      }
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

  private setProperties(items: readonly Item[]): void {
    const { runtime } = this.around;
    const isCertain = runtime.evaluator.since(this.born).length === 0;
    for (const given of items.flatMap((one) => (one.value.kind === 'map' ? [one] : runtime.spread([one]))))
      addDefaultProperties(this.launch, given, isCertain);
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

  private registerBean(call: Call): void {
    const { runtime } = this.around;
    const args = [...argumentsWithType({ ...call, args: runtime.spread(call.items).map(({ value }) => value) })];
    const name = args[0]?.kind === 'class' || args.length === 1 ? undefined : args.shift();
    const [literal, ...rest] = args;
    const handle = new DefinitionHandle(runtime, {
      type: classTypeOf(runtime, literal),
      making: 'autowired',
      isAnnotated: true,
      prefersPrimary: true,
      references: [],
    });
    const isLambdaOfKotlin =
      call.args.every(({ kind }) => kind !== 'class') && kotlinDetailsOf(call)?.hasTrailingLambda;
    for (const value of rest) {
      // A method reference gathers whatever it is given in one parameter, and is a supplier.
      const isCustomizer =
        value.kind === 'function' && value.routine.parameters.length === 1 && !value.routine.parameters[0]?.rest;
      if (isCustomizer && !isLambdaOfKotlin) handle.customize(value, call);
      else handle.definition.making = 'supplied';
    }
    this.define(call, isNullish(name) ? undefined : name, handle.definition);
  }

  private registerSingleton(call: Call): void {
    const [name, object] = call.args;
    const text =
      stringOf(object) === undefined
        ? undefined
        : this.around.runtime.program.classNamed('java.lang.String', this.launch.sourceSet).rawType;
    const type =
      literalOf(name) ??
      classTypeOf(this.around.runtime, object?.kind === 'class' ? object : undefined) ??
      text ??
      typeOf(object);
    this.define(call, literalOf(name) ? undefined : name, {
      type: type?.kind === 'class' ? type : undefined,
      making: 'ready',
      references: [],
      isLate: this.isRefreshed,
    });
  }

  private activate(method: string, { items }: Call): void {
    const {
      launch,
      around: { runtime },
    } = this;
    const given = runtime.spread(items);
    const isRead =
      runtime.evaluator.since(this.born).length === 0 &&
      given.every(({ value, when }) => stringOf(value) !== undefined && when.length === 0);
    if (!isRead) launch.hasUnreadSettings = true;
    // Outside Boot and the web, a scan or a registration tests its conditions at once.
    const tested =
      launch.isBoot || launch.scopes.includes('*')
        ? []
        : launch.sources.filter(({ kind }) => kind === 'scan' || kind === 'class');
    for (const source of tested) source.earlierProfiles ??= launch.profiles ?? [];
    launch.profiles = [
      ...(method === 'setActiveProfiles' ? [] : (launch.profiles ?? [])),
      ...given.flatMap(({ value }) => stringOf(value) ?? []),
    ];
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

  /** The context injects an object that is none of its beans. */
  private serveOutsider(method: string, { args: [first], span }: Call): Value {
    const { evaluator } = this.around.runtime;
    const type = method === 'createBean' ? literalOf(first) : first && typeOf(first);
    if (type?.kind === 'class' && type.declaration.isInWorkspace) {
      const target = outsideBean(
        { key: keyOf(type), kind: 'class', name: type.declaration.name, span: type.declaration.declaredAt },
        {
          types: [type],
          populated: [type],
          constructed: method === 'createBean' ? type : undefined,
          scope: 'prototype',
          isInner: true,
        },
      );
      const demand = this.demandOfLookup();
      this.lookups.push({
        key: target.key,
        span,
        via: 'lookup',
        phase: 'population',
        target,
        conditions: evaluator.since(this.born),
        demand,
      });
    }
    return unknown('the context makes it', span, type);
  }

  private demandOfLookup(): Demand | undefined {
    return this.expectsFailure ? 'none' : this.around.runtime.evaluator.isCaught ? 'possible' : undefined;
  }

  private lookUp(method: string, call: Call): Value {
    const { span } = call;
    const [first, second] = argumentsWithType(call, call.args.length === 0);
    const { evaluator } = this.around.runtime;
    const beanName = stringOf(first);
    const type = literalOf(first) ?? literalOf(second);
    const key = beanName === undefined ? type && keyOf(type) : nameKey(beanName);
    if (key && method === 'getBean' && (beanName !== undefined || first?.kind === 'class')) {
      const conditions = evaluator.since(this.born);
      const hasArguments = second !== undefined && second.kind !== 'class';
      const demand = this.demandOfLookup() ?? (hasArguments ? 'possible' : undefined);
      this.lookups.push({
        key,
        span,
        via: 'lookup',
        phase: 'population',
        type,
        beanName,
        conditions,
        demand,
        deferred: hasArguments,
      });
    }
    return unknown('the context makes it', span, method === 'getBean' ? type : undefined);
  }
}

/** A bean that is removed is no rival, and needs nothing. */
function isChangedByRemoving(name: string | undefined): ContextGap['affects'] {
  return ({ isChoice, consumer }) =>
    Boolean(isChoice) || name === undefined || (consumer?.aliases.includes(name) ?? false);
}

type DistributedOmit<T, K extends PropertyKey> = T extends unknown ? Omit<T, K> : never;
