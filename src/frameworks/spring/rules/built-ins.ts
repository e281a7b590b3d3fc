import type { JavaClass } from '../../../languages/jvm/java-class';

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

/** Applications define these themselves: neither Spring nor Boot has a definition of one. */
const NEVER_SUPPLIED = new RegExp(
  `^(${[
    'java\\.time\\.\\w+',
    'java\\.lang\\.(String|Integer|Long|Boolean|Double|Float|Short)',
    'java\\.util\\.(Random|Locale|Currency|UUID)',
    'java\\.math\\.\\w+',
    'java\\.util\\.(function\\.\\w+|Comparator|concurrent\\.(Scheduled)?ExecutorService)',
    'java\\.lang\\.Runnable',
    'java\\.net\\.(URI|URL|http\\.HttpClient)',
    'java\\.nio\\.file\\.Path',
    'java\\.io\\.File',
    'java\\.security\\.SecureRandom',
    'org\\.springframework\\.web\\.(client\\.(RestTemplate|RestClient)|reactive\\.function\\.client\\.WebClient)',
    'org\\.springframework\\.security\\.crypto\\.(password|bcrypt)\\.\\w*PasswordEncoder',
  ].join('|')})$`,
);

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
  return NEVER_SUPPLIED.test(qualifiedName);
}
