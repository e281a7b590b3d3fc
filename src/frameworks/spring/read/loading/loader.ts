import { methodsOf, withSupertypes } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { type JavaMethod, declaredFact } from '../../../../languages/jvm/members';
import { cached } from '../../../../model/collections';
import { type Conditions, both, implies } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import { isTest } from '../../../shared/jvm/tests';
import { type Bean, declaredClassOf, nameKey, outsideBean } from '../../model';
import { bodyOf } from '../classes/bean-bodies';
import { classBean, gapOfUninferred, methodBean, plainBean } from '../classes/beans';
import {
  defaultName,
  explicitName,
  hasStereotype,
  hasUnreadName,
  isConcrete,
  ownBeanMethods,
} from '../classes/components';
import { isInert, merged } from '../classes/merged';
import {
  BEAN_REGISTRAR_DSL,
  CONFIGURATION,
  FACTORY_BEAN,
  INITIALIZER,
  POST_PROCESSING_METHOD,
  TEST_COMPONENT,
  TEST_CONFIGURATION,
} from '../../names';
import { type Wanted, isTypeOrName, mayBeGenerated } from '../../rules/gaps';
import type { Explorer } from '../launch/explorer';
import { type Definition, type Launch, type Source, classSource, newLaunch } from '../launch/launch';
import { gapOf, overridesIn } from '../launch/mocks';
import { withoutValues } from '../../explain/labels';
import { ownAutoConfigurations, ownFactories, ownListedUnder } from './list-files';
import { ANY_BEAN } from './bean-conditions';
import { ConditionEvaluator, backsOff } from './conditions';
import { type Configuration, ConfigurationParser } from './configurations';
import type { Context } from './context';
import { GeneratedBeans, mapStructBean } from './generated-beans';
import { classIdsOf } from './registry';
import { type Scan, classesUnder, packagePattern, packagesIn, scanGap } from './scanning';
import { checkSubclassing } from './subclassing';
import { all, either, unread } from './verdicts';
import { XmlFiles } from './xml-files';

const REGISTERING_METHOD = /^(registerBeanDefinitions|register)$/;
const INITIALIZING_METHOD = /^initialize$/;
const KNOWN_NAME_GENERATOR = /(^|FullyQualifiedAnnotation)BeanNameGenerator$/;

/** Most classes have none, which shows without working out what overrides what. */
const callbacksOf = declaredFact((declaration: JavaClass): readonly JavaMethod[] => {
  const isCallback = ({ name, syntax, parameters }: JavaMethod): boolean =>
    syntax.body !== undefined &&
    parameters.length > 0 &&
    [REGISTERING_METHOD, POST_PROCESSING_METHOD, INITIALIZING_METHOD].some((pattern) => pattern.test(name));
  const owners = withSupertypes(declaration).filter(({ isInWorkspace }) => isInWorkspace);
  return owners.some(({ methods }) => methods.some(isCallback)) ? methodsOf(declaration, true).filter(isCallback) : [];
});

/** The class of a bean's object, if its code can be read. */
function ownClassOf(bean: Bean): JavaClass | undefined {
  const declaration = bean.results?.[0]?.declaration ?? declaredClassOf(bean);
  return declaration?.isInWorkspace || declaration?.isLocal ? declaration : undefined;
}

function mayDefineBeans(bean: Bean): boolean {
  return declaredClassOf(bean)?.lineage.some((owner) => ownBeanMethods(owner).length > 0) ?? false;
}

/** Boot's scan passes over the classes that are nested in a test. */
function isInTest({ outer }: JavaClass): boolean {
  return outer !== undefined && (outer.methods.some(isTest) || isInTest(outer));
}

/** Fills a context with the definitions that Spring would register, in its order. */
export class Loader {
  readonly conditions: ConditionEvaluator;
  readonly generated: GeneratedBeans;
  private readonly parser: ConfigurationParser;
  private readonly xml: XmlFiles;
  private readonly parsed = new Set<Bean>();
  /** The conditions of each configuration whose turn has come; undefined if it is left out. */
  private readonly fates = new Map<Configuration, Conditions | undefined>();
  private readonly loaded = new Set<Configuration>();
  /** Bean methods that found no bean they depend on, which another order might have registered by then. */
  private readonly tooEarly: (() => void)[] = [];
  /** The registry's positions after the sources, and after the first round of bean methods. A test's additions go there. */
  private readonly turns: { sources?: number; methods?: number } = {};

  constructor(
    private readonly context: Context,
    readonly explorer: Explorer,
  ) {
    this.conditions = new ConditionEvaluator(context, explorer);
    this.generated = new GeneratedBeans(context);
    this.parser = new ConfigurationParser(context, this);
    this.xml = new XmlFiles(context, this);
  }

  load(): void {
    const {
      context,
      context: { launch },
    } = this;
    const initializers = launch.isBoot ? [...this.delegatedInitializers(), ...ownFactories(context, INITIALIZER)] : [];
    for (const initializer of [...initializers, ...launch.initializers])
      this.runCallbacks(initializer, INITIALIZING_METHOD, []);
    for (const source of launch.sources) if (source.kind === 'xml') this.xml.prepare(source.location);
    for (const source of launch.sources) context.environment.under(source.earlierProfiles, () => this.take(source, []));
    this.turns.sources = context.registry.position;
    if (launch.isBoot) for (const declaration of this.listedSources()) this.take(classSource(declaration), []);
    this.readConfigurations();
    if (launch.role === 'library') this.generated.addAutomatic();
    else if (context.excludedAutoConfigurations || launch.test?.slice || launch.autoConfiguring?.length)
      this.autoConfigure();
    if (!context.isOrderKnown) for (const retry of this.tooEarly) retry();
    for (const bean of context.beans) {
      const declaration = ownClassOf(bean);
      if (declaration) this.runCallbacks(declaration, POST_PROCESSING_METHOD, bean.conditions);
    }
    this.readConfigurations();
    this.addSpied();
  }

  /** Adds a test's own beans to a context that starts as `base`'s. False if the base would have loaded differently with them. */
  extend(base: Loader): boolean {
    const { context } = this;
    const { registry, launch, suppliers } = context;
    const { sources = 0, methods = 0 } = base.turns;
    registry.position = sources;
    for (const source of launch.test?.additions ?? []) this.take(source, []);
    registry.position = methods;
    this.readConfigurations();
    const touched = [...registry.own, ...registry.removed];
    const isTaken = (bean: Bean): boolean =>
      bean.aliases
        .flatMap((name) => base.context.named(name))
        .some((other) => bean.origin !== 'method' || (base.context.registry.rankOf(other) ?? 0) > methods);
    const isLoaded = (source: Source): boolean =>
      source.kind === 'class' && base.context.ofClass(source.declaration).length > 0;
    const isIndependent =
      suppliers.length === base.context.suppliers.length &&
      !launch.test?.additions.some(isLoaded) &&
      !registry.own.some(isTaken) &&
      ![...registry.removed].some((bean) => bean.kind === 'class' && mayDefineBeans(bean)) &&
      !touched.some((bean) => base.dependsOn(bean));
    registry.position = base.context.registry.position;
    this.addSpied();
    return isIndependent;
  }

  /** A condition has looked for such a bean, or the bean's code would be run. */
  private dependsOn(bean: Bean): boolean {
    const declaration = ownClassOf(bean);
    return (
      [ANY_BEAN, ...bean.aliases, ...classIdsOf(bean.types)].some((key) => this.context.sought.has(key)) ||
      (declaration !== undefined && callbacksOf(declaration).some(({ name }) => POST_PROCESSING_METHOD.test(name)))
    );
  }

  private addSpied(): void {
    const { context } = this;
    for (const spied of context.launch.test?.spied ?? [])
      if (context.ofClass(spied).every(({ conditions }) => context.truths.usually(conditions) === false))
        context.register(classBean(spied, `${spied.binaryName}#0`, 'registered'));
  }

  scan(scan: Scan, given: Conditions): Bean[] {
    const {
      context,
      context: { program, launch, environment },
    } = this;
    const { span, includes = [], isLiteral } = scan;
    const among = includes.length > 0 ? 'all' : 'components';
    return scan.packages.flatMap((written) => {
      const label = withoutValues(written);
      const listed = packagesIn(written, context);
      if (!listed) context.gaps.push(scanGap(`the package ${label} is known only at run time`, span, includes));
      return (listed && isLiteral ? [environment.resolve(written).value ?? ''] : (listed ?? [])).flatMap((packages) => {
        const pattern = packagePattern(packages);
        context.scans.push({ packages, label, pattern });
        return classesUnder(program, launch.sourceSet, packages, among).flatMap(
          (declaration) => this.scanClass(declaration, scan, given) ?? [],
        );
      });
    });
  }

  /** Until Boot 3.4, a property may name initializers. */
  private delegatedInitializers(): JavaClass[] {
    const { program, launch, environment, version } = this.context;
    const names = version.isBootAtLeast(3, 4) ? [] : environment.list('context.initializer.classes').value;
    return names.map((name) => program.classNamed(name, launch.sourceSet)).filter(({ isInWorkspace }) => isInWorkspace);
  }

  /** The classes that files add to a Boot application. Those of Spring Cloud's bootstrap context are taken as the application's own. */
  private listedSources(): JavaClass[] {
    const {
      context,
      context: { program, launch, environment },
    } = this;
    const names = environment.list('spring.main.sources').value;
    return [
      ...ownFactories(context, 'org.springframework.cloud.bootstrap.BootstrapConfiguration'),
      ...names.map((name) => program.classNamed(name, launch.sourceSet)),
    ].filter((declaration) => declaration.isInWorkspace && context.ofClass(declaration).length === 0);
  }

  private scanClass(
    declaration: JavaClass,
    { includes = [], excludes = [], span, ...scan }: Scan,
    given: Conditions,
  ): Bean | undefined {
    const { context } = this;
    const mapper = mapStructBean(context.program, declaration);
    const isMarked = !scan.ignoresStereotypes && (mapper !== undefined || hasStereotype(declaration, context.version));
    const included = isMarked ? [true] : includes.map((filter) => filter(declaration));
    if (included.every((answer) => answer === false) || (!mapper && !isConcrete(declaration))) return undefined;
    const { isBoot, test } = context.launch;
    const isFiltered = isBoot && (!test || scan.hasTypeExcludeFilter);
    if (isFiltered && (merged(declaration, TEST_COMPONENT, TEST_CONFIGURATION) || (test && isInTest(declaration))))
      return undefined;
    const excluded = excludes.map((filter) => filter(declaration));
    if (excluded.includes(true))
      return void context.leftOut.push({ element: declaration, reason: 'a filter of the scan excludes it', span });
    if (!included.includes(true) && declaration.annotations.every(isInert))
      return void context.undecided.set(declaration, span);
    const slice = scan.hasTypeExcludeFilter ? context.launch.test?.slice : undefined;
    const isKept = slice ? slice.keeps(declaration) : true;
    if (isKept === false)
      return void context.leftOut.push({
        element: declaration,
        reason: `@${slice?.name} does not scan for it`,
        span: declaration.nameSpan,
      });
    const isSure = included.includes(true) && !excluded.includes(undefined) && isKept;
    const conditions = this.conditions.early(
      declaration,
      isSure ? given : both(given, unread(`the scan's filter accepts ${declaration.qualifiedName}`)),
    );
    if (!conditions) return undefined;

    const isQualified = scan.nameGenerator !== undefined && scan.nameGenerator !== 'BeanNameGenerator';
    const bean =
      mapper ?? this.beanOf(declaration, 'scanned', isQualified ? declaration.binaryName : defaultName(declaration));
    const known = context
      .named(bean.aliases[0] as string)
      .find((other) => other.origin !== 'method' && declaredClassOf(other) === declaration);
    if (known && implies(conditions, known.conditions)) return undefined;
    if (known) return Object.assign(known, { conditions: either(known.conditions, conditions) });
    Object.assign(bean, { conditions, isLazy: bean.isLazy ?? (scan.isLazy || undefined) });
    if (scan.nameGenerator && !KNOWN_NAME_GENERATOR.test(scan.nameGenerator)) context.misnamed.add(bean);
    return context.register(bean) ? bean : undefined;
  }

  private beanOf(declaration: JavaClass, origin: Bean['origin'], name: string): Bean {
    const bean = classBean(declaration, explicitName(declaration) ?? name, origin, { mayYield: backsOff(declaration) });
    if (hasUnreadName(declaration)) this.context.misnamed.add(bean);
    return bean;
  }

  private take(source: Source, given: Conditions): void {
    const { context } = this;
    const verdict = all((source.profiles ?? []).map((profile) => this.conditions.onProfiles([profile])));
    if (!verdict) return;
    const when = both(both(given, source.when), verdict === true ? [] : verdict);
    switch (source.kind) {
      case 'scan':
        return void this.scan({ packages: [source.packages], isLiteral: true, span: source.span }, when);
      case 'xml':
        return this.xml.load(source.location, source.span, when);
      case 'alias':
        return context.addAlias(source.name, source.alias);
      case 'definition':
        return this.define(source.definition, source.name, source.span, when);
      case 'class': {
        const conditions = this.conditions.early(source.declaration, when);
        if (conditions)
          context.register(
            Object.assign(this.beanOf(source.declaration, 'registered', defaultName(source.declaration)), {
              conditions,
            }),
          );
      }
    }
  }

  private define(
    { type, making, isAnnotated, isFromLibrary, references, ...traits }: Definition,
    given: string | undefined,
    span: Span,
    conditions: Conditions,
  ): void {
    const { context } = this;
    const name = given ?? (type && (explicitName(type.declaration) ?? defaultName(type.declaration))) ?? 'bean';
    const affects = given === undefined ? undefined : isTypeOrName(given);
    if (!type) {
      const isOfLibrary = (wanted: Wanted): boolean => mayBeGenerated(context.program, wanted);
      context.gaps.push({
        reason: `the class of the bean "${name}" is known only at run time`,
        span,
        registers: true,
        affects: isFromLibrary ? isOfLibrary : affects,
      });
      return void context.register(
        outsideBean(
          { key: nameKey(name), kind: 'value', name, span },
          { aliases: [given ?? `${name}#${context.registry.position}`], conditions, written: references },
        ),
      );
    }
    const base = isAnnotated
      ? classBean(type.declaration, name, 'registered')
      : plainBean(type, [name], 'registered', span);
    const bean: Bean = {
      ...base,
      ...traits,
      span,
      conditions,
      definition: type.declaration.declaredAt,
      written: [...base.written, ...references],
      kind: making === 'ready' ? 'value' : 'class',
      hasUnknownResult: making === 'ready' && type.declaration.isAbstract,
      constructed: making === 'autowired' ? type : undefined,
      populated: making === 'ready' ? [] : [type],
      mayYield: given === undefined && !isAnnotated,
    };
    if (type.declaration.isSubclassOf(FACTORY_BEAN) && bean.types.length === 1) {
      context.gaps.push({
        reason: `what ${bean.name} makes is known only at run time`,
        span,
        registers: true,
        affects,
      });
    }
    context.register(bean);
  }

  /** Spring goes round until the definitions that it adds bring no new configuration. */
  private readConfigurations(): void {
    const { context, parser, parsed, loaded } = this;
    for (let isNew = context.readsAnnotations; isNew;) {
      const fresh = context.registry.own.filter(
        (bean) => !parsed.has(bean) && bean.kind === 'class' && bean.origin !== 'generated',
      );
      for (const bean of fresh) {
        const declaration = declaredClassOf(bean);
        parsed.add(bean);
        if (declaration && (declaration.isInWorkspace || /Config/.test(declaration.name)))
          parser.parse(declaration, bean.conditions, { bean });
      }
      const waiting = [...parser.finished].filter((configuration) => !loaded.has(configuration));
      for (const configuration of waiting) this.loadConfiguration(configuration);
      this.turns.methods ??= context.registry.position;
      isNew = fresh.length + waiting.length > 0;
    }
  }

  private autoConfigure(): void {
    const { context } = this;
    const { test, autoConfiguring = [] } = context.launch;
    const slice = test?.slice;
    context.hasOnlyListed = slice !== undefined || !context.excludedAutoConfigurations;
    const excluded = (context.excludedAutoConfigurations ??= new Set());
    for (const name of context.environment.list('spring.autoconfigure.exclude').value) excluded.add(name.trim());
    for (const name of slice?.excludedAutoConfigurations ?? []) excluded.add(name);
    const listed = autoConfiguring.flatMap((annotation) => ownListedUnder(context, annotation));
    for (const declaration of [...(context.hasOnlyListed ? [] : ownAutoConfigurations(context)), ...listed])
      if (!excluded.has(declaration.qualifiedName)) this.parser.parse(declaration, [], {});
    if (slice?.hasData ?? true) this.generated.addAutomatic();
    this.readConfigurations();
  }

  private fateOf(configuration: Configuration): Conditions | undefined {
    const { fates } = this;
    return cached(fates, configuration, () => {
      const { bean, importers, declaration, conditions } = configuration;
      fates.set(configuration, conditions);
      const ways =
        bean || importers.length === 0
          ? [[]]
          : importers.map((importer) => this.fateOf(importer)).filter((fate) => fate !== undefined);
      // A scanned class is registered by now, and so finds itself; a library may have had it imported instead.
      const overlooked = this.context.isOrderKnown ? undefined : bean;
      return ways.length === 0
        ? undefined
        : this.conditions.late(declaration, both(conditions, ways.length === 1 ? (ways[0] ?? []) : []), overlooked);
    });
  }

  private loadConfiguration(configuration: Configuration): void {
    const { context } = this;
    const { declaration, methods, resources, registrars } = configuration;
    this.loaded.add(configuration);
    const conditions = this.fateOf(configuration);
    if (!conditions && configuration.bean && !context.isOrderKnown && !backsOff(declaration))
      this.retryLater(declaration, configuration.conditions, (late) => {
        this.fates.set(configuration, late);
        context.register(configuration.bean as Bean);
        this.loadConfiguration(configuration);
      });
    if (!conditions) return configuration.bean && context.remove(configuration.bean);
    const bean = configuration.bean ?? this.beanOf(declaration, 'imported', declaration.binaryName);
    bean.conditions = conditions;
    this.parsed.add(bean);
    if (!configuration.bean) context.register(bean);
    if (context.launch.role === 'test' && merged(declaration, CONFIGURATION, TEST_CONFIGURATION))
      context.gaps.push(...overridesIn(declaration).map((override) => gapOf(override)));
    checkSubclassing(context, configuration, conditions);
    for (const method of methods) {
      const early = this.conditions.early(method, conditions);
      const late = early && this.conditions.late(method, early);
      if (late) this.loadMethod(method, bean, late);
      else if (early) this.retryLater(method, early, (open) => this.loadMethod(method, bean, open));
    }
    for (const { location, span } of resources) this.xml.load(location, span, conditions);
    for (const registrar of new Set(registrars)) this.runCallbacks(registrar, REGISTERING_METHOD, conditions);
  }

  private retryLater(element: JavaClass | JavaMethod, given: Conditions, load: (conditions: Conditions) => void): void {
    this.tooEarly.push(() => {
      const conditions = this.conditions.late(element, given);
      if (conditions)
        load(both(conditions, unread(`the beans that ${element.name} depends on are registered before it`)));
    });
  }

  private loadMethod(method: JavaMethod, configuration: Bean, conditions: Conditions): void {
    const { context } = this;
    const holder = declaredClassOf(configuration) as JavaClass;
    const bean = Object.assign(methodBean(context.program, method, holder, configuration, context.version), {
      conditions,
      mayYield: backsOff(method) || backsOff(holder),
    });
    if (hasUnreadName(method)) context.misnamed.add(bean);
    context.register(bean);
    if (bean.types.length === 0) context.gaps.push(gapOfUninferred(context.program, bean, bean.method ?? method));
    // So that this job learns of a syntax error in the body too.
    if (bodyOf(context.program, bean.method ?? method).limit) context.program.bodyOf(bean.method ?? method);
    const made = bean.results?.[0]?.declaration ?? declaredClassOf(bean);
    if (
      made &&
      (made.isSubclassOf(FACTORY_BEAN) || /(FactoryBean|ScannerConfigurer)$/.test(made.name)) &&
      bean.types.length === 1
    ) {
      const handed = bodyOf(context.program, bean.method ?? method).handed.filter(
        (text) => made.name.endsWith('Configurer') || /\.\p{Lu}/u.test(text),
      );
      const reason = `what the ${made.name} of ${method.name} makes is known only at run time`;
      context.suppliers.push({ reason, span: method.nameSpan, handed, isNamed: !made.name.endsWith('Configurer') });
    }
  }

  /** Runs the methods by which Spring hands a class its registry, and takes what they register. */
  private runCallbacks(declaration: JavaClass, name: RegExp, conditions: Conditions): void {
    for (const method of callbacksOf(declaration).filter((one) => name.test(one.name))) {
      this.context.callbacks.add(method.owner);
      this.takeTold(declaration, conditions, (told) => this.explorer.callBack(declaration, method, told));
    }
    if (name === REGISTERING_METHOD && declaration.isSubclassOf(BEAN_REGISTRAR_DSL)) {
      this.context.callbacks.add(declaration);
      this.takeTold(declaration, conditions, (told) => this.explorer.runRegistrarDsl(declaration, told));
    }
  }

  private takeTold(declaration: JavaClass, conditions: Conditions, tell: (told: Launch) => void): void {
    const { context } = this;
    const { id, name, sourceSet, scopes } = context.launch;
    const told = newLaunch({ id, name, sourceSet, scopes });
    tell(told);
    context.hasUnreadNames ||= told.hasUnreadNames ?? false;
    context.gaps.push(
      ...told.gaps.map((gap) => ({
        ...gap,
        reason: `${declaration.name} registers beans in code: ${gap.reason}`,
        registers: true,
      })),
    );
    for (const source of told.sources) this.take(source, conditions);
  }
}
