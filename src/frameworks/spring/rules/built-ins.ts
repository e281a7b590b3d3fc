import type { JavaClass } from '../../../languages/jvm/java-class';
import { LIBRARIES } from '../libraries';

/** What every context serves without a definition. */
const CONTEXT_PARTS = new RegExp(
  `^org\\.springframework\\.(${[
    '.*\\.\\w*(ApplicationContext|BeanFactory)',
    'context\\.(ApplicationEventPublisher|MessageSource|LifecycleProcessor|event\\.ApplicationEventMulticaster)',
    'core\\.env\\.(\\w*Environment|\\w*PropertyResolver)',
    'core\\.io\\.(ResourceLoader|support\\.ResourcePatternResolver)',
    'core\\.metrics\\.ApplicationStartup',
  ].join('|')})$`,
);
/** The system properties are a bean too. */
const PLAIN_PARTS = /^java\.(util\.Properties|lang\.Object)$/;
const WEB_PARTS =
  /^((javax|jakarta)\.servlet\.(http\.)?((Http)?Servlet(Request|Response|Context|Config)|HttpSession)|org\.springframework\.web\.context\.request\.WebRequest)$/;
const BOOT_PARTS = /^org\.springframework\.boot\.(ApplicationArguments|Banner)$/;
const NAMES =
  /^(environment|systemProperties|systemEnvironment|messageSource|applicationEventMulticaster|lifecycleProcessor|applicationStartup|servletContext|servletConfig|contextParameters|contextAttributes)$/;

export function isBuiltIn({ qualifiedName, isInWorkspace }: JavaClass, isBoot: boolean): boolean {
  return (
    !isInWorkspace &&
    (CONTEXT_PARTS.test(qualifiedName) || WEB_PARTS.test(qualifiedName) || (isBoot && BOOT_PARTS.test(qualifiedName)))
  );
}

/** The context itself serves these ahead of any bean that is not primary. */
export function isResolvable({ qualifiedName }: JavaClass): boolean {
  return /^org\.springframework\..*\.(ApplicationContext|BeanFactory|ApplicationEventPublisher|ResourceLoader)$/.test(
    qualifiedName,
  );
}

export function isBuiltInWithoutQualifier({ qualifiedName }: JavaClass): boolean {
  return PLAIN_PARTS.test(qualifiedName);
}

export function isBuiltInName(name: string): boolean {
  return NAMES.test(name);
}

export function isNeverSupplied({ qualifiedName }: JavaClass): boolean {
  return LIBRARIES.neverSuppliedTypes.test(qualifiedName);
}
