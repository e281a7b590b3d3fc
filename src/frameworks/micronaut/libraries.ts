/** Beans that a library defines, by the types that they serve. */
interface LibraryBeans {
  readonly library: string;
  /** Simple names between spaces, by package. */
  readonly types: Readonly<Record<string, string>>;
  /** For types that code can name without the library: an artifact that brings it. */
  readonly artifacts?: RegExp;
  /** They are defined only if this is configured. */
  readonly property?: string;
}

const MN = 'io.micronaut';
const CONCURRENT = 'java.util.concurrent';

const BEANS: readonly LibraryBeans[] = [
  {
    library: 'micronaut-inject',
    types: {
      [`${MN}.context`]:
        'ApplicationContext BeanContext BeanLocator BeanDefinitionRegistry BeanResolutionContext ExecutionHandleLocator AnnotationMetadataResolver Qualifier MessageSource LocalizedMessageSource',
      [`${MN}.context.env`]: 'Environment PropertyPlaceholderResolver ConfigurationPath',
      [`${MN}.context.event`]: 'ApplicationEventPublisher',
      [`${MN}.core.convert`]: 'ConversionService MutableConversionService',
      [`${MN}.core.io`]: 'ResourceLoader ResourceResolver',
      [`${MN}.core.io.scan`]: 'ClassPathResourceLoader',
      [`${MN}.core.value`]: 'PropertyResolver ValueResolver',
      [`${MN}.inject`]: 'InjectionPoint ArgumentInjectionPoint FieldInjectionPoint',
    },
  },
  {
    library: 'micronaut-context',
    types: {
      [CONCURRENT]: 'Executor ExecutorService ScheduledExecutorService ThreadFactory',
      [`${MN}.logging`]: 'LoggingSystem',
      [`${MN}.runtime`]: 'ApplicationConfiguration EmbeddedApplication',
      [`${MN}.scheduling`]: 'TaskScheduler TaskExceptionHandler',
      [`${MN}.scheduling.executor`]: 'ExecutorSelector',
    },
  },
  {
    library: 'micronaut-context',
    types: { [`${MN}.scheduling.io.watch`]: 'FileWatchConfiguration', 'java.nio.file': 'WatchService' },
    property: 'micronaut.io.watch.paths',
  },
  {
    library: 'micronaut-http-server',
    types: {
      [`${MN}.http.codec`]: 'MediaTypeCodecRegistry',
      [`${MN}.http.bind`]: 'RequestBinderRegistry',
      [`${MN}.http.body`]: 'MessageBodyHandlerRegistry',
      [`${MN}.http.context`]: 'ServerContextPathProvider',
      [`${MN}.http.server`]: 'HttpServerConfiguration',
      [`${MN}.http.server.exceptions.response`]: 'ErrorResponseProcessor',
      [`${MN}.http.server.util`]: 'HttpHostResolver HttpClientAddressResolver',
      [`${MN}.http.server.util.locale`]: 'HttpLocaleResolver',
      [`${MN}.runtime.server`]: 'EmbeddedServer',
      [`${MN}.web.router`]: 'Router',
      [`${MN}.websocket`]: 'WebSocketBroadcaster',
    },
  },
  {
    library: 'micronaut-http-client',
    types: {
      [`${MN}.http.client`]:
        'HttpClient StreamingHttpClient ProxyHttpClient HttpClientConfiguration DefaultHttpClientConfiguration',
      [`${MN}.http.client.sse`]: 'SseClient',
      [`${MN}.reactor.http.client`]:
        'ReactorHttpClient ReactorStreamingHttpClient ReactorSseClient ReactorProxyHttpClient',
      [`${MN}.rxjava2.http.client`]: 'RxHttpClient RxStreamingHttpClient',
      [`${MN}.rxjava3.http.client`]: 'Rx3HttpClient Rx3StreamingHttpClient',
      [`${MN}.websocket`]: 'WebSocketClient',
    },
  },
  { library: 'micronaut-json-core', types: { [`${MN}.json`]: 'JsonMapper', [`${MN}.serde`]: 'ObjectMapper' } },
  {
    library: 'micronaut-jackson-databind',
    types: {
      'com.fasterxml.jackson.databind': 'ObjectMapper',
      'com.fasterxml.jackson.core': 'JsonFactory',
      [`${MN}.jackson`]: 'JacksonConfiguration',
    },
    artifacts: /micronaut-jackson-databind/,
  },
  {
    library: 'micronaut-validation',
    types: { 'jakarta.validation': 'Validator ValidatorFactory', [`${MN}.validation.validator`]: 'Validator' },
    artifacts: /micronaut.*validat/,
  },
  {
    library: 'micronaut-micrometer-core',
    types: { 'io.micrometer.core.instrument': 'MeterRegistry' },
    artifacts: /micronaut-micrometer/,
  },
  {
    library: 'micronaut-management',
    types: { [`${MN}.management.endpoint`]: 'EndpointDefaultConfiguration', [`${MN}.health`]: 'CurrentHealthStatus' },
  },
  { library: 'micronaut-cache-core', types: { [`${MN}.cache`]: 'CacheManager' } },
  {
    library: 'micronaut-jdbc',
    types: {
      'javax.sql': 'DataSource',
      'java.sql': 'Connection',
      [`${MN}.data.jdbc.runtime`]: 'JdbcOperations',
      [`${MN}.transaction`]: 'TransactionOperations SynchronousTransactionManager',
    },
    artifacts: /micronaut-(data-)?(jdbc|hibernate)/,
    property: 'datasources',
  },
  {
    library: 'micronaut-jooq',
    types: { 'org.jooq': 'DSLContext Configuration' },
    artifacts: /micronaut-jooq/,
    property: 'datasources',
  },
  {
    library: 'micronaut-hibernate-jpa',
    types: { 'jakarta.persistence': 'EntityManager EntityManagerFactory', 'org.hibernate': 'Session SessionFactory' },
    artifacts: /micronaut-(data-)?hibernate-jpa/,
    property: 'datasources',
  },
  {
    library: 'micronaut-security',
    types: {
      [`${MN}.security.utils`]: 'SecurityService',
      [`${MN}.security.config`]:
        'SecurityConfiguration SecurityConfigurationProperties RedirectConfiguration RedirectService',
      [`${MN}.security.token.jwt.generator`]: 'JwtTokenGenerator',
      [`${MN}.security.token`]: 'RolesFinder',
      [`${MN}.security.token.generator`]: 'TokenGenerator AccessRefreshTokenGenerator',
    },
  },
  {
    library: 'micronaut-flyway',
    types: { [`${MN}.flyway`]: 'FlywayMigrator FlywayConfigurationProperties' },
    property: 'flyway',
  },
  { library: 'micronaut-views-core', types: { [`${MN}.views`]: 'ViewsRenderer' } },
  {
    library: 'micronaut-redis-lettuce',
    types: { 'io.lettuce.core': 'RedisClient', 'io.lettuce.core.api': 'StatefulRedisConnection' },
    artifacts: /micronaut-redis/,
    property: 'redis',
  },
  {
    library: 'micronaut-mongo',
    types: { 'com.mongodb.client': 'MongoClient', 'com.mongodb.reactivestreams.client': 'MongoClient' },
    artifacts: /micronaut-(data-)?mongo/,
    property: 'mongodb',
  },
  {
    library: 'micronaut-tracing',
    types: { 'io.opentelemetry.api': 'OpenTelemetry', 'io.opentelemetry.api.trace': 'Tracer' },
    artifacts: /micronaut-tracing-opentelemetry/,
  },
];

export const LIBRARIES = {
  beans: new Map<string, LibraryBeans>(
    BEANS.flatMap((beans) =>
      Object.entries(beans.types).flatMap(([packageName, names]) =>
        names.split(' ').map((name) => [`${packageName}.${name}`, beans] as const),
      ),
    ),
  ),

  /** The values of constants that annotations often use, for when their jar is not on disk. */
  constants: new Map<string, string | number>([
    [`${MN}.core.util.StringUtils.TRUE`, 'true'],
    [`${MN}.core.util.StringUtils.FALSE`, 'false'],
    [`${MN}.core.order.Ordered.HIGHEST_PRECEDENCE`, -(2 ** 31)],
    [`${MN}.core.order.Ordered.LOWEST_PRECEDENCE`, 2 ** 31 - 1],
    ...['IO', 'BLOCKING', 'VIRTUAL', 'SCHEDULED'].map(
      (name) => [`${MN}.scheduling.TaskExecutors.${name}`, name.toLowerCase()] as const,
    ),
    ...Object.entries({
      TEST: 'test',
      DEVELOPMENT: 'dev',
      CLI: 'cli',
      FUNCTION: 'function',
      CLOUD: 'cloud',
      KUBERNETES: 'k8s',
      AMAZON_EC2: 'ec2',
      GOOGLE_COMPUTE: 'gcp',
      AZURE: 'azure',
    }).map(([name, value]) => [`${MN}.context.env.Environment.${name}`, value] as const),
  ]),

  /** Environments that Micronaut or one of its launchers may switch on by itself. */
  deducedEnvironments:
    /^(cli|function|lambda|cloud|k8s|ec2|gcp|gae|azure|oraclecloud|ibm|pcf|heroku|digitalocean|baremetal|android)$/,

  /** The packages of annotations that make no bean, and neither qualify nor disable one. */
  inertPackages:
    /^(java|kotlin|kotlinx|lombok|picocli|edu\.umd|io\.swagger|com\.fasterxml|com\.google\.(common|errorprone)|org\.(jetbrains|jspecify|junit|junitpioneer|mockito|testcontainers|checkerframework|hibernate)|(javax|jakarta)\.(annotation|validation|persistence|xml)|io\.micrometer|io\.micronaut\.(core|serde|openapi|cache|views|(security|scheduling|http|data)\.annotation))(\.|$)/,

  /** Other libraries' annotations that Micronaut's processor maps to around advice. */
  advice: [
    'jakarta.transaction.Transactional',
    `${MN}.transaction.annotation.Transactional`,
    `${MN}.transaction.annotation.ReadOnly`,
  ],

  /** The annotation for a repository, by the library that implements it. */
  repositories: [
    { artifact: /micronaut-data-jdbc/, name: `${MN}.data.jdbc.annotation.JdbcRepository`, needsDialect: true },
    { artifact: /micronaut-data-r2dbc/, name: `${MN}.data.r2dbc.annotation.R2dbcRepository`, needsDialect: true },
    { artifact: /micronaut-data-mongodb/, name: `${MN}.data.mongodb.annotation.MongoRepository`, needsDialect: false },
    { artifact: /micronaut-data-hibernate/, name: `${MN}.data.annotation.Repository`, needsDialect: false },
  ],
  /** The constants of `Dialect`, by the database's driver. */
  dialects: Object.entries({
    POSTGRES: /postgresql/,
    MYSQL: /mysql|mariadb/,
    ORACLE: /ojdbc/,
    SQL_SERVER: /mssql/,
    H2: /h2/,
  }),

  /** The packages of annotations that have Micronaut call a method. */
  hookPackages: /^io\.micronaut\.(runtime\.event|scheduling|management|websocket|jms|mqtt|nats|pulsar|gcp\.pubsub)\b/,

  /** Values, which no library defines as beans. */
  valueTypes:
    /^java\.(lang\.(String|Class|Boolean|Character|Byte|Short|Integer|Long|Float|Double)|math\.\w+|time\.Duration|net\.UR[IL])$/,

  /** Types that no module of Micronaut defines as beans. */
  unsuppliedTypes: /^java\.(time|io|math|text|security|util\.(regex|random|logging|Random|Locale))\b/,

  /** Libraries besides Micronaut's that define no beans. */
  passiveArtifacts:
    /^(org\.(jetbrains|slf4j|yaml|junit|mockito|assertj|hamcrest|testcontainers|projectlombok|postgresql|flywaydb|liquibase|apache|codehaus|graalvm|mapstruct|jspecify|hibernate)|jakarta|javax|ch\.qos|com\.(fasterxml|google\.(guava|code|devtools)|h2database|mysql|github\.johnrengelman|gradleup)|commons-|io\.(github\.(oshai|microutils)|opentelemetry|netty|projectreactor|swagger|mockk|kotest|rest-assured|reactivex|micrometer)|info\.picocli)/,

  /** They fetch or compute properties at run time. */
  propertySuppliers:
    /micronaut-(test-resources|discovery-client|kubernetes|aws-(parameter-store|secretsmanager)|gcp-secret|azure-secret|oraclecloud-vault|toml)|micronaut\.test-resources|micronaut\.testresources/,

  /** Properties that the JVM or Micronaut gives. */
  givenProperties: /^(random|micronaut|java|os|user|file|line|path|sun)\./,

  /** With one of these, a project is started by its platform and needs no main method. */
  launchingArtifacts:
    /^io\.micronaut\.(minimal\.)?application\b|micronaut-function-aws|micronaut-(gcp|azure|oraclecloud)-function/,
};
