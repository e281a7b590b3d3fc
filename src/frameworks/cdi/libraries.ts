import { standard } from '../shared/jvm/jsr330';
import type { Scope } from './model';

const names = (packageName: string, list: string): string[] => list.split(' ').map((name) => `${packageName}.${name}`);
const standards = (packageName: string, list: string): string[] => names(packageName, list).flatMap(standard);
const MP = 'org.eclipse.microprofile';

export const DEPENDENT: Scope = { name: 'Dependent', isNormal: false };
export const SINGLETON: Scope = { name: 'Singleton', isNormal: false };
const APPLICATION: Scope = { name: 'ApplicationScoped', isNormal: true };
const REQUEST: Scope = { name: 'RequestScoped', isNormal: true };
const passivating = (name: string): Scope => ({ name, isNormal: true, isPassivating: true });

/** Annotations of libraries, with the scope that each stands for. */
type ScopeTable = readonly (readonly [annotations: readonly string[], scope: Scope])[];

export const SCOPES: ScopeTable = [
  [standard('enterprise.context.Dependent'), DEPENDENT],
  [standard('inject.Singleton'), SINGLETON],
  [standard('enterprise.context.ApplicationScoped'), APPLICATION],
  [standard('enterprise.context.RequestScoped'), REQUEST],
  [standard('enterprise.context.SessionScoped'), passivating('SessionScoped')],
  [standard('enterprise.context.ConversationScoped'), passivating('ConversationScoped')],
  [[...standard('faces.view.ViewScoped'), 'org.omnifaces.cdi.ViewScoped'], passivating('ViewScoped')],
  [standard('faces.flow.FlowScoped'), passivating('FlowScoped')],
  [standard('transaction.TransactionScoped'), passivating('TransactionScoped')],
];

export const STEREOTYPES: readonly {
  readonly annotations: readonly string[];
  readonly scope: Scope;
  readonly isNamed?: boolean;
  /** Set for an alternative. */
  readonly priority?: number;
}[] = [
  { annotations: standard('enterprise.inject.Model'), scope: REQUEST, isNamed: true },
  { annotations: ['io.quarkus.test.Mock'], scope: DEPENDENT, priority: 1 },
];

const HEALTH = names(`${MP}.health`, 'Liveness Readiness Startup');
const CHANNEL = [`${MP}.reactive.messaging.Channel`, 'io.smallrye.reactive.messaging.annotations.Channel'];

/** Qualifiers of libraries, for when their jars are not on disk. */
export const QUALIFIERS = [
  ...standards('enterprise.inject', 'Any Default New Intercepted Decorated'),
  ...HEALTH,
  ...CHANNEL,
  ...names(`${MP}.config.inject`, 'ConfigProperty ConfigProperties'),
  `${MP}.rest.client.inject.RestClient`,
  `${MP}.jwt.Claim`,
  'io.smallrye.common.annotation.Identifier',
  'io.quarkus.arc.All',
  'io.quarkus.qute.Location',
  'io.quarkus.oidc.IdToken',
  ...names('io.quarkus.grpc', 'GrpcClient GrpcService'),
  'io.quarkus.agroal.DataSource',
  'io.quarkus.hibernate.orm.PersistenceUnit',
  'io.quarkus.picocli.runtime.annotations.TopCommand',
];

/** Quarkus's extensions make a bean of a class that has one of these, with this scope unless it has its own. */
export const QUARKUS_CLASSES: ScopeTable = [
  [[...standard('ws.rs.Path'), ...standard('ws.rs.ext.Provider'), ...HEALTH], SINGLETON],
  [[`${MP}.graphql.GraphQLApi`, 'io.quarkus.grpc.GrpcService', 'io.quarkus.websockets.next.WebSocket'], SINGLETON],
  [['io.quarkus.test.junit.QuarkusTest'], SINGLETON],
  [['io.quarkus.runtime.Startup'], APPLICATION],
  [standards('servlet.annotation', 'WebServlet WebFilter WebListener'), DEPENDENT],
  [standards('websocket', 'server.ServerEndpoint ClientEndpoint'), DEPENDENT],
  [['picocli.CommandLine.Command', 'io.quarkus.picocli.runtime.annotations.TopCommand'], DEPENDENT],
  [['io.quarkus.runtime.annotations.QuarkusMain'], APPLICATION],
];

/** The same for a class that has one of these on a method. */
export const QUARKUS_METHODS: ScopeTable = [
  [['io.quarkus.scheduler.Scheduled', 'io.quarkus.vertx.ConsumeEvent', 'io.quarkus.runtime.Shutdown'], SINGLETON],
  [[...names('io.quarkus.vertx.web', 'Route RouteFilter'), 'io.quarkus.runtime.Startup'], SINGLETON],
  [names('org.jboss.resteasy.reactive.server', 'ServerRequestFilter ServerResponseFilter'), SINGLETON],
  [[...names(`${MP}.reactive.messaging`, 'Incoming Outgoing'), 'io.quarkus.funqy.Funq'], DEPENDENT],
];

/** A Jakarta EE server injects a class with one of these, though it is no bean. */
export const EE_COMPONENTS = [
  ...standards('servlet.annotation', 'WebServlet WebFilter WebListener'),
  ...standard('websocket.server.ServerEndpoint'),
  ...standard('ejb.MessageDriven'),
];

/** What injects a class with one of these depends on the server. */
export const REST_COMPONENTS = standards('ws.rs', 'Path ext.Provider');

/** An extension decides whether a class with one of these is a bean. */
export const SWITCHES = [
  'org.apache.deltaspike.core.api.exclude.Exclude',
  'org.jboss.solder.core.Requires',
  'org.jboss.solder.core.Veto',
  'io.quarkus.resteasy.reactive.server.EndpointDisabled',
];

/** Packages and classes whose annotations and supertypes neither qualify a bean nor make one, but for those in the tables above. */
export const INERT = new RegExp(
  `^(?:${[
    'java|kotlin|lombok|groovy|org.jetbrains|org.jspecify|org.checkerframework|edu.umd.cs|com.google.(?:errorprone|common)',
    '(?:javax|jakarta).(?:inject|enterprise|annotation|decorator|interceptor|transaction|persistence|validation|ejb|json|xml)',
    '(?:javax|jakarta).ws.rs.(?!ext)\\w+',
    'com.fasterxml|tools.jackson|io.swagger|org.junit|org.immutables|com.google.auto.value|io.smallrye.config|org.slf4j|org.hibernate.validator',
    `${MP}.(?:faulttolerance|openapi|metrics.annotation)`,
    'io.micrometer.core.annotation|io.opentelemetry.instrumentation.annotations',
    'io.smallrye.(?:common.annotation|faulttolerance)',
    'io.quarkus.(?:arc|cache|security.Authenticated|runtime.annotations|narayana|test.(?:junit|common|security))',
    'io.quarkus.(?:hibernate.orm|hibernate.reactive|mongodb).panache',
  ]
    .join('|')
    .replaceAll('.', '\\.')})(?:\\.|$)`,
);

/** Beans that the container, a server or an extension has. */
export interface Supplier {
  readonly name: string;
  /** Absent if every platform has it. */
  readonly platform?: 'quarkus' | 'ee';
  /** Matches a library that brings it. Absent where a program that can name the type or qualifier has the supplier too. */
  readonly library?: RegExp;
  /** A name may end in `*`. */
  readonly types?: readonly string[];
  /** It serves any type that has one of these. */
  readonly qualifiers?: readonly string[];
}

const extension = (name: string, library: RegExp | undefined, ...types: (string | string[])[]): Supplier => ({
  name: `Quarkus ${name}`,
  platform: 'quarkus',
  library,
  types: types.flat(),
});

export const SUPPLIERS: readonly Supplier[] = [
  {
    name: 'CDI',
    types: [
      ...standards('enterprise', 'event.Event context.Conversation context.control.RequestContextController'),
      ...standards('enterprise.inject.spi', 'BeanManager BeanContainer InjectionPoint EventMetadata'),
      ...standards('enterprise.inject.spi', 'Bean Interceptor Decorator InterceptionFactory'),
      ...names('org.jboss.weld', 'context.* environment.se.WeldContainer'),
    ],
    qualifiers: [...standard('enterprise.inject.New'), 'org.jboss.weld.environment.se.bindings.Parameters'],
  },
  {
    name: 'MicroProfile',
    types: [
      ...names(
        MP,
        'config.Config jwt.JsonWebToken metrics.MetricRegistry context.ManagedExecutor context.ThreadContext',
      ),
      'io.smallrye.config.SmallRyeConfig',
    ],
    qualifiers: [...CHANNEL, `${MP}.jwt.Claim`, `${MP}.metrics.annotation.Metric`],
  },
  {
    name: 'Jakarta EE',
    platform: 'ee',
    types: [
      'java.security.Principal',
      ...standards('transaction', 'UserTransaction TransactionSynchronizationRegistry'),
      ...standards('servlet', 'ServletContext http.HttpServletRequest http.HttpSession'),
      ...standards('validation', 'Validator ValidatorFactory'),
      ...standards(
        'security.enterprise',
        'SecurityContext identitystore.IdentityStoreHandler identitystore.Pbkdf2PasswordHash',
      ),
      ...standards('batch.runtime.context', 'JobContext StepContext'),
      ...standards('mvc', 'Models MvcContext binding.BindingResult'),
      ...standard('jms.JMSContext'),
      ...names('jakarta.faces.context', 'FacesContext ExternalContext Flash'),
    ],
    qualifiers: [...standard('batch.api.BatchProperty'), ...standards('faces', 'push.Push annotation.ManagedProperty')],
  },
  {
    ...extension(
      'core',
      undefined,
      names('java.util.concurrent', 'Executor ExecutorService ScheduledExecutorService'),
      names('io.quarkus', 'runtime.LaunchMode arc.InterceptionProxy'),
      'org.jboss.logging.Logger',
    ),
    qualifiers: [
      ...names('io.quarkus', 'grpc.GrpcClient qute.Location infinispan.client.Remote cache.CacheName'),
      'io.smallrye.graphql.client.GraphQLClient',
    ],
  },
  extension(
    'security',
    undefined,
    names('io.quarkus.security', 'identity.SecurityIdentity identity.CurrentIdentityAssociation'),
    names('io.quarkus.security', 'identity.IdentityProviderManager webauthn.WebAuthnSecurity'),
    names('io.quarkus.oidc', 'RefreshToken AccessTokenCredential IdTokenCredential UserInfo OidcSession'),
    names('io.quarkus.oidc.client', 'OidcClient OidcClients Tokens'),
  ),
  extension('security', /security|oidc|jwt/, 'java.security.Principal'),
  extension('HTTP', undefined, 'io.quarkus.vertx.http.HttpServer'),
  extension('mailer', undefined, names('io.quarkus.mailer', 'Mailer MailTemplate MockMailbox reactive.ReactiveMailer')),
  extension('Qute', undefined, names('io.quarkus.qute', 'Template Engine')),
  extension('scheduler', undefined, 'io.quarkus.scheduler.Scheduler'),
  extension('cache', undefined, 'io.quarkus.cache.CacheManager'),
  extension('Redis', undefined, names('io.quarkus.redis.datasource', 'RedisDataSource ReactiveRedisDataSource')),
  extension(
    'WebSockets',
    undefined,
    names('io.quarkus.websockets.next', 'WebSocketConnection WebSocketSecurity OpenConnections'),
  ),
  extension('Liquibase', undefined, 'io.quarkus.liquibase.LiquibaseFactory'),
  extension('Vault', undefined, names('io.quarkus.vault', 'Vault* client.VaultClient')),
  extension('Flyway', /quarkus-flyway/, 'org.flywaydb.core.Flyway'),
  extension('Jackson', /quarkus.*jackson/, 'com.fasterxml.jackson.databind.ObjectMapper'),
  extension('JSON-B', /quarkus.*jsonb/, standard('json.bind.Jsonb')),
  extension(
    'Hibernate Validator',
    /quarkus-hibernate-validator/,
    standards('validation', 'Validator ValidatorFactory'),
  ),
  extension(
    'Vert.x',
    /quarkus-(vertx|rest|reactive|messaging|undertow|grpc|websockets|smallrye)/,
    ...['io.vertx', 'io.vertx.mutiny'].map((root) => names(root, 'core.Vertx core.eventbus.EventBus ext.web.Router')),
    names('io.vertx', 'ext.web.RoutingContext core.http.HttpServerRequest'),
  ),
  extension('REST', /quarkus-rest/, standards('ws.rs.core', 'UriInfo HttpHeaders SecurityContext Request')),
  extension('datasources', /quarkus-(agroal|jdbc)/, 'javax.sql.DataSource', 'io.agroal.api.AgroalDataSource'),
  extension(
    'reactive SQL clients',
    /quarkus-reactive-\w+-client/,
    ...['io.vertx', 'io.vertx.mutiny'].map((root) =>
      names(root, 'sqlclient.Pool pgclient.PgPool mysqlclient.MySQLPool'),
    ),
  ),
  extension(
    'Hibernate ORM',
    /quarkus-(hibernate-orm|hibernate-search-orm|spring-data-jpa)/,
    standards('persistence', 'EntityManager EntityManagerFactory'),
    names('org.hibernate', 'Session SessionFactory StatelessSession'),
  ),
  extension('Hibernate Reactive', /quarkus-hibernate-reactive/, 'org.hibernate.reactive.mutiny.Mutiny.SessionFactory'),
  extension(
    'Hibernate Search',
    /quarkus-hibernate-search/,
    names(
      'org.hibernate.search.mapper',
      'orm.session.SearchSession orm.mapping.SearchMapping pojo.standalone.mapping.SearchMapping',
    ),
  ),
  extension(
    'transactions',
    /quarkus-(narayana|hibernate-orm|agroal|jdbc)/,
    standards('transaction', 'UserTransaction TransactionManager TransactionSynchronizationRegistry'),
  ),
  extension(
    'MongoDB',
    /quarkus-mongodb/,
    'com.mongodb.client.MongoClient',
    'io.quarkus.mongodb.reactive.ReactiveMongoClient',
  ),
  extension('Neo4j', /quarkus-neo4j/, 'org.neo4j.driver.Driver'),
  extension(
    'Elasticsearch',
    /quarkus-elasticsearch/,
    'org.elasticsearch.client.RestClient',
    names('co.elastic.clients', 'elasticsearch.ElasticsearchClient transport.rest5_client.low_level.Rest5Client'),
  ),
  extension(
    'Infinispan',
    /quarkus-infinispan/,
    names('org.infinispan.client.hotrod', 'RemoteCache RemoteCacheManager'),
  ),
  extension('Kafka Streams', /quarkus-kafka-streams/, 'org.apache.kafka.streams.KafkaStreams'),
  extension('JMS', /quarkus-(qpid|artemis)-jms/, standard('jms.ConnectionFactory')),
  extension('Micrometer', /quarkus-micrometer/, 'io.micrometer.core.instrument.MeterRegistry'),
  extension(
    'OpenTelemetry',
    /quarkus-opentelemetry/,
    names('io.opentelemetry.api', 'OpenTelemetry trace.Tracer trace.Span metrics.Meter'),
  ),
  extension('Kubernetes', /quarkus-(kubernetes|openshift)-client/, 'io.fabric8.kubernetes.client.KubernetesClient'),
  extension('Amazon services', /quarkus-amazon-/, 'software.amazon.awssdk.services.*'),
  extension(
    'Camel',
    /camel-quarkus/,
    names('org.apache.camel', 'CamelContext ProducerTemplate ConsumerTemplate FluentProducerTemplate'),
  ),
];

export const LIBRARIES = {
  quarkus: /^io\.quarkus[.:]/,
  /** Containers that read `@Inject` too. */
  rivals: /^(org\.springframework(\.boot)?|com\.google\.inject|com\.google\.dagger|io\.micronaut[.\w]*):/,
  /** They have no bean of a JDK type but those of `SUPPLIERS`. */
  withoutBeans:
    /^(javax|jakarta|junit|org\.(junit|mockito|assertj|slf4j|projectlombok|jetbrains|jboss\.weld))[.:]|^io\.quarkus[.\w]*:(quarkus-(arc|bom|junit\d?)|io\.quarkus\.gradle\.plugin)$/,
  /** They add sources of configuration. */
  configSources:
    /vault|consul|kubernetes-config|spring-cloud-config|config-source|config-(hocon|jdbc)|secret-?s?-?manager|app-configuration/,
  /** They make beans of classes by annotations that other containers define. */
  bridges: /quarkus-spring-/,
  /** By a library, the first of its major versions with CDI 3, and with CDI 4. */
  versions: [
    [/^io\.quarkus[.:]/, 3, 3],
    [/^org\.jboss\.weld(\.se|\.servlet)?:weld-(se|servlet|core-impl)/, 4, 5],
    [/:(jakarta\.jakartaee-|javaee-)/, 9, 10],
    [/:(jakarta\.enterprise\.)?cdi-api$/, 3, 4],
  ],
} as const;
