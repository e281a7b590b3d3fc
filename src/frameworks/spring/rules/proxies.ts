import { targetsOf } from '../../../graph/resolve';
import type { Report } from '../../../graph/wiring';
import type { Annotation } from '../../../languages/jvm/annotations';
import { withSupertypes } from '../../../languages/jvm/hierarchy';
import type { CodeQuestion } from '../../../languages/jvm/index/questions';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { classOf } from '../../../languages/jvm/types';
import { cached, lazy, reachable } from '../../../model/collections';
import type { ContainerGraph, Injection } from '../../../model/graph';
import { type Bean, type Point, declaredClassOf, isSingleton } from '../model';
import { merged } from '../read/classes/merged';
import { CONFIGURATION, FACTORY_BEAN } from '../names';
import { thirdParties } from '../read/loading/class-path';
import type { Context } from '../read/loading/context';
import { LIBRARIES } from '../libraries';
import { isInFile } from '../read/markup/text-searches';
import { visibleFilesWhere } from '../../shared/jvm/class-path-queries';

/** An annotation for which Spring wraps a bean, with the annotation and the XML namespace that switch it on. */
interface Advice {
  readonly mark: string;
  readonly enabler: string;
  readonly namespace: string;
}

const ASYNC: Advice = {
  mark: 'org.springframework.scheduling.annotation.Async',
  enabler: 'org.springframework.scheduling.annotation.EnableAsync',
  namespace: 'task',
};
const ADVICE: readonly Advice[] = [
  ASYNC,
  {
    mark: 'org.springframework.transaction.annotation.Transactional',
    enabler: 'org.springframework.transaction.annotation.EnableTransactionManagement',
    namespace: 'tx',
  },
  ...['Cacheable', 'CacheEvict', 'CachePut'].map((name) => ({
    mark: `org.springframework.cache.annotation.${name}`,
    enabler: 'org.springframework.cache.annotation.EnableCaching',
    namespace: 'cache',
  })),
];

/** One such setting anywhere may change how all beans are wrapped. */
const CHANGES_PROXIES: CodeQuestion = [
  {
    names: [
      '*roxyTargetClass',
      'AopConfigUtils',
      'PRESERVE_TARGET_CLASS*',
      'Proxyable',
      'AdviceMode',
      'ASPECTJ',
      '*AllowRawInjection*',
    ],
  },
  { string: ['*proxy-target-class*', '*roxyTargetClass*', '*preserveTargetClass*'] },
];
const XML_CHANGING_PROXIES =
  /proxyTargetClass|proxy-target-class|preserveTargetClass|mode\s*=\s*["']aspectj|AllowRawInjection/i;
/** These, and what they need, may be made before the post-processors that wrap beans. */
const MADE_EARLY = /(PostProcessor|(Async|Caching|TransactionManagement)Configurer(Support)?|FactoryBean)$/;
/** These may wrap any bean in a proxy of their own. */
const WRAPS_OTHERS = /(Advisor|AutoProxyCreator|BeanPostProcessor)$/;

/** The proxies that Spring certainly puts around the beans of one context. */
export class Proxies {
  private readonly enabled = new Map<Advice, boolean>();
  private readonly isPredictable = lazy(() => this.readsAllProxying());

  constructor(private readonly context: Context) {}

  /** The `@Async` for which a bean is wrapped only once it is finished, so that it must not be handed out before. */
  lateWrapperOf(bean: Bean): Annotation | undefined {
    const mark = this.markOn(bean, [ASYNC]);
    return mark &&
      !this.context.beans.some(
        (other) => isMadeEarly(other) && (declaredClassOf(other)?.isInWorkspace || other.written.length > 0),
      )
      ? mark
      : undefined;
  }

  /** Points that ask for a bean by its class, although its proxy has only its interfaces. */
  findings({ nodes }: ContainerGraph<Bean, Point>): Report[] {
    if (!this.isPredictable()) return [];
    const neededBy = (beans: Bean[]): Set<Bean> =>
      reachable(beans, (bean) => nodes.get(bean)?.needs.flatMap(targetsOf) ?? []);
    const early = lazy(() => neededBy([...nodes.keys()].filter(isMadeEarly)));
    return [...nodes.values()]
      .flatMap(({ needs }) => needs)
      .flatMap((edge): Report[] => {
        const [bean, other] = asksForClass(edge) ? targetsOf(edge) : [];
        const mark = bean && !other ? this.interfaceProxyMark(bean) : undefined;
        // In a loop, the consumer may get the bean before it is wrapped.
        if (
          !bean ||
          !mark ||
          early().has(bean) ||
          neededBy([bean]).has(edge.consumer) ||
          this.hasRival(bean, edge.point)
        )
          return [];
        const {
          consumer,
          point: { span, key },
          demand,
        } = edge;
        return [
          {
            code: 'invalid-injection',
            severity: demand === 'certain' && bean.conditions.length === 0 ? 'error' : 'warning',
            span,
            key: key.label,
            message: `${consumer.name} needs the class ${key.label}, but Spring wraps ${bean.name} in a proxy that has only its interfaces.`,
            notes: [
              {
                text: `@${mark.name} asks for the proxy. Inject an interface, or set proxyTargetClass = true where @${mark.name} is enabled.`,
                span: mark.span,
              },
            ],
          },
        ];
      });
  }

  /** Once the proxy is made it is no candidate, so another bean of the class would serve. */
  private hasRival(bean: Bean, { type }: Point): boolean {
    return this.context.lineage.some((context) =>
      context.ofClass(classOf(type) as JavaClass).some((other) => other !== bean),
    );
  }

  private interfaceProxyMark(bean: Bean): Annotation | undefined {
    const { launch, version } = this.context;
    const isBoot = launch.isBoot || version.hasBoot;
    // Boot has the proxies of all other advice extend the class, and since version 4 those of `@Async` too.
    const mark = this.markOn(bean, !isBoot ? ADVICE : version.isBootAtLeast(4) === false ? [ASYNC] : []);
    const family = mark
      ? withSupertypes(exactClassOf(bean) as JavaClass).filter(({ isInWorkspace }) => isInWorkspace)
      : [];
    const isAdvisedOtherwise =
      isBoot &&
      family
        .flatMap((one) => [one, ...one.methods])
        .some(({ annotations }) => annotations.some(({ name }) => !LIBRARIES.unadvisedAnnotations.test(name)));
    const hasInterface =
      family.some((one) => one.isInterface && one.methods.some(({ isAbstract }) => isAbstract)) &&
      !family.some((one) => one.has('sealed'));
    return hasInterface && !isAdvisedOtherwise ? mark : undefined;
  }

  private markOn(bean: Bean, advice: readonly Advice[]): Annotation | undefined {
    const declaration = exactClassOf(bean);
    if (!declaration?.isInWorkspace || !this.context.has(bean) || bean.isProxied || !isSingleton(bean))
      return undefined;
    const marks = advice.filter((one) => this.isEnabled(one)).map(({ mark }) => mark);
    if (marks.length === 0 || merged(declaration, CONFIGURATION) || declaration.isSubclassOf(FACTORY_BEAN))
      return undefined;
    const methods = declaration.methods.filter(({ visibility, isStatic }) => visibility === 'public' && !isStatic);
    const mark = (methods.length > 0 ? [declaration, ...methods] : [])
      .map((element) => element.annotation(...marks))
      .find(Boolean);
    return mark && this.isPredictable() ? mark : undefined;
  }

  private isEnabled(advice: Advice): boolean {
    const { context } = this;
    return cached(
      this.enabled,
      advice,
      () =>
        context.drivenNamespaces.has(advice.namespace) ||
        (context.readsAnnotations &&
          context.beans.some(
            ({ constructed, conditions }) =>
              conditions.length === 0 &&
              constructed?.declaration.isInWorkspace &&
              merged(constructed.declaration, advice.enabler),
          )),
    );
  }

  private readsAllProxying(): boolean {
    const {
      program,
      launch: { role, sourceSet },
      version,
      gaps,
      xmlFiles,
    } = this.context;
    return (
      role === 'application' &&
      version.isKnown &&
      gaps.length === 0 &&
      thirdParties(sourceSet).length === 0 &&
      !program.index.unreadCodeNaming('proxyTargetClass', sourceSet) &&
      !this.context.beans.some(
        (bean) =>
          isNamedLike(bean, WRAPS_OTHERS) || declaredClassOf(bean)?.annotation('org.aspectj.lang.annotation.Aspect'),
      ) &&
      visibleFilesWhere(program, sourceSet, CHANGES_PROXIES).length === 0 &&
      ![...xmlFiles].some((file) => isInFile(program, file, XML_CHANGING_PROXIES))
    );
  }
}

function asksForClass({ point: { type, optional, deferred, via }, demand }: Injection<Bean, Point>): boolean {
  const wanted = classOf(type);
  return (
    demand !== 'none' &&
    via !== 'link' &&
    !optional &&
    !deferred &&
    wanted?.isInWorkspace === true &&
    !wanted.isInterface
  );
}

/** The class of the object that Spring wraps, if it is the same in every run. */
function exactClassOf({ constructed, method, results = [], hasUnknownResult }: Bean): JavaClass | undefined {
  const [result, other] = method && !hasUnknownResult ? results : [];
  return (constructed ?? (other ? undefined : result))?.declaration;
}

function isMadeEarly(bean: Bean): boolean {
  return isNamedLike(bean, MADE_EARLY);
}

/** By names, since the supertypes of a library's class may not be on disk. */
function isNamedLike({ types, results = [] }: Bean, pattern: RegExp): boolean {
  return [...types, ...results]
    .flatMap((type) => classOf(type) ?? [])
    .flatMap(withSupertypes)
    .some(({ name }) => pattern.test(name));
}
