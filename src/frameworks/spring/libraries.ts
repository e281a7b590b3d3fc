/** What is known of Spring's projects and of other libraries without reading them. */
export const LIBRARIES = {
  /** The artifacts of the container itself, whose beans are all modelled. */
  coreArtifacts:
    /^org\.springframework(:spring-(context|beans|core|aop|expression|jcl|tx|test|framework-bom)|\.boot(:spring-boot(-(autoconfigure|starter|starter-parent|starter-test|dependencies|configuration-processor|maven-plugin))?)?)$/,
  /** Their classes extend only those of Spring, the JDK and the standard APIs. */
  corePackages: /^org\.springframework\.(core|beans|util|context|scheduling(?!\.quartz))(\.|$)/,
  /** What gRPC's compiler generates for a service. Such a class extends only gRPC's own. */
  grpcClasses: /Grpc(Kt)?\.\w+(ImplBase|Stub)$/,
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
      'cn\\.hutool',
      'com\\.(alibaba:(fastjson|easyexcel)|alibaba\\.fastjson2|aliyun\\.oss|amazonaws:aws-java-sdk|auth0:java-jwt|itextpdf|opencsv|stripe)',
      'com\\.(google\\.(protobuf|zxing)|squareup\\.(okhttp3|okio|retrofit2)|microsoft\\.sqlserver|oracle\\.database)',
      'io\\.(jsonwebtoken|minio|swagger|vavr|rest-assured)',
      'org\\.(apache\\.(httpcomponents|logging|pdfbox|poi|tika)|awaitility|bouncycastle|hamcrest|jetbrains|json|jsoup|mariadb)',
      'org\\.(modelmapper:|testcontainers|webjars|xerial|yaml)',
      'joda-time',
      'io\\.(mockk|strikt|arrow-kt|kotest:|github\\.(microutils|oshai)|projectreactor\\.kotlin)',
      'com\\.(ninja-squad:springmockk|nhaarman)',
      'org\\.springframework(\\.boot:spring-boot-\\w+-processor|:spring-context-indexer)',
      'software\\.amazon\\.awssdk',
    ].join('|')})`,
  ),
  /** Artifacts that fetch properties from a server. */
  configurationServers:
    /(spring-cloud-(starter-)?(config|consul|vault|zookeeper|kubernetes|bootstrap)|nacos)(?!-discovery)|apollo/,
  /** Spring Cloud, which may read `bootstrap` files. */
  cloudArtifacts: /^(org\.springframework|com\.alibaba)\.cloud:/,
  /** Packages whose annotations mean nothing to Spring's container beyond what is read by name. */
  inertPackages: new RegExp(
    `^(${[
      'java',
      'javax',
      'jakarta',
      'lombok',
      'kotlinx?',
      'io.mockk',
      'com.ninjasquad.springmockk',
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
      'retrofit2?.http',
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
    /^(FeignClient|Mapper|NoRepositoryBean|Repository|Component|Service|Transactional|Validated|Cache\w+|Pre\w+|Async|\w*EventListener|Scheduled|Query|Modifying|Order|\w*Mapping|(Http|Get|Post|Put|Patch|Delete)Exchange)$/,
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
  /** By the package of a registrar: the packages or classes of others' types that its beans have. */
  registeredTypes: [
    ['org.springframework.data.jpa', ['jakarta.persistence', 'javax.persistence', 'org.hibernate']],
    ['org.springframework.boot.autoconfigure.data', ['org.springframework.data']],
    ['org.springframework.boot.data', ['org.springframework.data']],
    ['org.springframework.integration', ['org.springframework.messaging', 'org.springframework.scheduling']],
    ['org.springframework.cloud.stream', ['org.springframework.messaging', 'org.springframework.integration']],
    ['org.mybatis', ['org.apache.ibatis']],
  ] as const,
  /** By a bean's type: what else its object, or the post-processors beside it, serve. */
  alsoServed: new Map([
    [
      'jakarta.persistence.EntityManagerFactory',
      ['jakarta.persistence.EntityManager', 'org.hibernate.SessionFactory', 'org.hibernate.Session'],
    ],
    [
      'javax.persistence.EntityManagerFactory',
      ['javax.persistence.EntityManager', 'org.hibernate.SessionFactory', 'org.hibernate.Session'],
    ],
  ]),
  /** Conditions in code, and whether they hold in an application that has the usual starter and sets nothing. */
  usualConditions: new Map([
    ['DataSourceAutoConfiguration.PooledDataSourceAvailableCondition', true],
    ['DataSourceAutoConfiguration.EmbeddedDatabaseCondition', false],
  ]),
  /** Boot's conditions that only some deployments meet. */
  unusualConditions: [
    'ConditionalOnJndi',
    'ConditionalOnCloudPlatform',
    'ConditionalOnWarDeployment',
    'ConditionalOnCheckpointRestore',
  ],
  /** The JVM, Boot, Spring Cloud or a build plugin sets these properties. */
  givenProperties:
    /^(java|os|user|file|line|path|sun|jdk|native|catalina|random|local|vcap|git|build|pid|spring\.(cloud\.client|application\.(pid|version)|embedded)|wiremock|embedded)(\.|$)/,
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
  /** By a type that only a test's annotation auto-configures: that annotation. */
  testBeans: new Map([['org.springframework.test.web.servlet.MockMvc', 'AutoConfigureMockMvc']]),
  /** Annotations that put a mock in the place of a bean. */
  mockAnnotations: /^(Mockk?|Mockito|Test)Bean$/,
  /** Those, with their containers and the ones that wrap a bean in a spy. */
  mockOrSpyAnnotations: /^(Mockk?|Spyk?|Mockito|(Mockito|Mockk)Spy|Test)Beans?$/,
};
