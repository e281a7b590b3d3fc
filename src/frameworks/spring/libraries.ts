/** What is known of Spring's projects and of other libraries without reading them. */
export const LIBRARIES = {
  /** The artifacts of the container itself, whose beans are all modelled. */
  coreArtifacts:
    /^org\.springframework(:spring-(context|beans|core|aop|expression|jcl|tx|test|framework-bom)|\.boot(:spring-boot(-(autoconfigure|starter|starter-parent|starter-test|dependencies|configuration-processor|maven-plugin))?)?)$/,
  /** Libraries that define no beans. */
  passiveArtifacts: new RegExp(
    `^(${[
      'jakarta\\.',
      'javax\\.',
      'org\\.projectlombok',
      'org\\.slf4j',
      'ch\\.qos',
      'org\\.jspecify',
      'org\\.junit',
      'junit',
      'org\\.assertj',
      'org\\.mockito',
      'com\\.google\\.(guava|code)',
      'org\\.apache\\.commons',
      'commons-',
      'com\\.h2database',
      'org\\.postgresql',
      'mysql',
      'com\\.mysql',
      'org\\.mapstruct',
      'com\\.fasterxml',
      'io\\.spring\\.dependency-management',
    ].join('|')})`,
  ),
  /** Artifacts that fetch properties from a server. */
  configurationServers: /spring-cloud-(starter-)?(config|consul|vault|zookeeper|kubernetes|bootstrap)|nacos|apollo/,
  /** Spring Cloud, which may read `bootstrap` files. */
  cloudArtifacts: /^(org\.springframework|com\.alibaba)\.cloud:/,
  /** Packages whose annotations mean nothing to Spring's container beyond what is read by name. */
  inertPackages: new RegExp(
    `^(${[
      'java',
      'javax',
      'jakarta',
      'lombok',
      'kotlin',
      'io.swagger',
      'com.fasterxml',
      'org.jspecify',
      'org.jetbrains',
      'edu.umd',
      'org.checkerframework',
      'com.google.(common|errorprone|gson)',
      'org.junit',
      'org.mockito',
      'org.aspectj',
      'org.hibernate',
      'io.micrometer',
      'org.mapstruct',
    ].join('|')})(\\.|$)`,
  ),
  /** Reflection does not find these on a declaration: they annotate its type, or are not kept at run time. */
  invisibleNullables: [
    'org.jspecify.annotations.Nullable',
    'org.checkerframework.checker.nullness.qual.Nullable',
    'org.eclipse.jdt.annotation.Nullable',
    'org.jetbrains.annotations.Nullable',
    'edu.umd.cs.findbugs.annotations.Nullable',
    'androidx.annotation.Nullable',
  ],
  /** Annotations of libraries whose rules are known, or that make no bean. */
  understoodAnnotations:
    /^(FeignClient|Mapper|NoRepositoryBean|Repository|Component|Service|Transactional|Validated|Cache\w+|Pre\w+|Async|\w*EventListener|Scheduled|Query|Modifying|Order|\w*Mapping)$/,
  /** None of these makes Boot wrap a bean by its class before `@Async` does. */
  unadvisedAnnotations:
    /^(Async|Component|Service|Autowired|Inject|Resource|Qualifier|Value|Primary|Lazy|Override|PostConstruct|PreDestroy|EventListener|Scheduled|Slf4j|\w+ArgsConstructor)$/,
  /** Lombok's annotations that write a setter for each field. */
  setterAnnotations: ['lombok.Setter', 'lombok.Data'],
  /** The endings of annotations whose classes or methods Spring calls by itself. */
  callbackAnnotations: /(Controller|ControllerAdvice|Listener|Scheduled)$/,
  /** Library annotations that switch on definitions, by the way they are named. */
  enablers: /^(Enable|Import[A-Z]|AutoConfigure(?!After|Before|Order))|(Scan|Clients)$/,
  /** They register only post-processors, which nobody injects. */
  quietEnablers:
    /^Enable(AspectJAutoProxy|Async|Scheduling|TransactionManagement|Caching|Retry|(Global)?MethodSecurity)$/,
  /** XML namespaces whose elements are modelled, or define no bean that is injected. */
  quietNamespaces: /^https?:\/\/www\.springframework\.org\/schema\/(context|util|aop|tx|task|cache|jee|jdbc)$/,
  /** Applications define these themselves: neither Spring nor Boot has a definition of one. */
  neverSuppliedTypes: new RegExp(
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
  ),
  /** Library classes that only look at the context or registry that they are handed, or add beans that nobody injects. */
  harmlessClasses: new Set([
    'java.util.Objects',
    'org.slf4j.Logger',
    'org.apache.commons.logging.Log',
    'org.springframework.aop.config.AopConfigUtils',
    'org.springframework.beans.factory.BeanFactoryUtils',
    'org.springframework.boot.context.properties.bind.Binder',
    'org.springframework.util.Assert',
  ]),
  /** Annotations that give a test a context. */
  testAnnotations: [
    'ContextConfiguration',
    'SpringJUnitConfig',
    'SpringJUnitWebConfig',
    ...'SpringBoot WebMvc WebFlux Jdbc Jooq Json RestClient GraphQl Mybatis'.split(' ').map((kind) => `${kind}Test`),
    ...'Jpa Jdbc Mongo Redis R2dbc Neo4j Ldap Elasticsearch Cassandra Couchbase'
      .split(' ')
      .map((store) => `Data${store}Test`),
  ],
  /** Annotations that put a mock in the place of a bean. */
  mockAnnotations: /^(Mock|Mockito|Test)Bean$/,
  /** Those, with their containers and the ones that wrap a bean in a spy. */
  mockOrSpyAnnotations: /^(Mock|Spy|Mockito|MockitoSpy|Test)Beans?$/,
};
