import type { Outlines } from '../../languages/jvm/outlines';
import {
  ANNOTATIONS,
  AROUND,
  BEAN,
  CONTEXT_PACKAGE,
  CORE_ANNOTATIONS,
  DEFAULT_SCOPE,
  EXECUTABLE,
  FACTORY,
  INTRODUCTION,
  REQUIRES,
  SCOPED_PROXY,
  TEST_ACTIVE,
} from './names';

const INHERITED = 'java.lang.annotation.Inherited';
const QUALIFIER = 'jakarta.inject.Qualifier';
const SCOPE = 'jakarta.inject.Scope';
const SINGLETON = 'jakarta.inject.Singleton';
const ONLY_IN_ITS_TEST = `${REQUIRES}(condition = ${TEST_ACTIVE}.class)`;

/** Annotations with the same stereotypes. */
const marked = (names: string, ...stereotypes: string[]): string[] =>
  names.split(' ').map((name) => `${stereotypes.map((one) => `@${one} `).join('')}public @interface ${name} {}`);
const test = marked('MicronautTest', FACTORY, INHERITED, ONLY_IN_ITS_TEST);
const repository = (name: string): string[] => marked(name, INTRODUCTION, SINGLETON, INHERITED);

/** Micronaut's annotations with the stereotypes that bear on wiring, and the names that its wildcard imports bring. */
export const OUTLINES: Outlines = {
  [CONTEXT_PACKAGE]: [
    'ApplicationContext ApplicationContextBuilder ApplicationContextConfigurer BeanContext BeanLocator BeanProvider BeanRegistration Qualifier MessageSource',
  ],
  [ANNOTATIONS]: [
    ...marked(
      'AliasFor Bean Configuration ConfigurationBuilder ConfigurationInject DefaultScope Import Mapper NonBinding',
    ),
    ...marked('BootstrapContextCompatible Parallel Property PropertySource Replaces Requirements Requires Type Value'),
    ...marked('DefaultImplementation Executable', INHERITED),
    ...marked('Any Parameter Primary Secondary', QUALIFIER),
    ...marked('Context ConfigurationProperties EachBean EachProperty', SINGLETON),
    ...marked('Factory', DEFAULT_SCOPE),
    ...marked('Infrastructure', BEAN),
    ...marked('Prototype', SCOPE),
  ],
  [`${CONTEXT_PACKAGE}.env`]: ['Environment PropertySource'],
  [`${CONTEXT_PACKAGE}.event`]: [
    'public interface ApplicationEventListener<E> {}',
    'ApplicationEventPublisher StartupEvent ShutdownEvent',
  ],
  [CORE_ANNOTATIONS]: ['Creator Introspected NonNull Nullable Order'],
  'io.micronaut.aop': [...marked('Around Introduction', INHERITED), ...marked('InterceptorBean', DEFAULT_SCOPE)],
  'io.micronaut.runtime': ['Micronaut EmbeddedApplication'],
  'io.micronaut.runtime.context.scope': [
    ...marked('ScopedProxy', SCOPE),
    ...marked('Refreshable ThreadLocal', SCOPED_PROXY),
  ],
  'io.micronaut.runtime.http.scope': marked('RequestScope', SCOPED_PROXY),
  'io.micronaut.runtime.event.annotation': marked('EventListener'),
  'io.micronaut.http.annotation': [
    ...marked('Controller Filter ServerFilter ClientFilter', DEFAULT_SCOPE, EXECUTABLE),
    'Body Consumes Delete Get Header Patch PathVariable Post Produces Put QueryValue',
  ],
  'io.micronaut.http.client.annotation': marked('Client', INTRODUCTION, SINGLETON),
  'io.micronaut.websocket.annotation': [
    ...marked('ServerWebSocket', DEFAULT_SCOPE),
    ...marked('ClientWebSocket', INTRODUCTION),
  ],
  'io.micronaut.management.endpoint.annotation': marked('Endpoint', SINGLETON),
  'io.micronaut.validation': marked('Validated', AROUND, INHERITED),
  'io.micronaut.retry.annotation': marked('Retryable CircuitBreaker', AROUND),
  'io.micronaut.data.annotation': [...repository('Repository'), 'MappedEntity Id Query Join'],
  'io.micronaut.data.jdbc.annotation': repository('JdbcRepository'),
  'io.micronaut.data.r2dbc.annotation': repository('R2dbcRepository'),
  'io.micronaut.data.mongodb.annotation': repository('MongoRepository'),
  'io.micronaut.configuration.kafka.annotation': [
    ...marked('KafkaClient', INTRODUCTION, SINGLETON),
    ...marked('KafkaListener', DEFAULT_SCOPE),
  ],
  'io.micronaut.rabbitmq.annotation': [
    ...marked('RabbitClient', INTRODUCTION, SINGLETON),
    ...marked('RabbitListener', DEFAULT_SCOPE),
  ],
  'io.micronaut.grpc.annotation': marked('GrpcService', SINGLETON),
  'io.micronaut.test.annotation': marked('MockBean', BEAN, SCOPED_PROXY, ONLY_IN_ITS_TEST),
  'io.micronaut.test.extensions.junit5.annotation': test,
  'io.micronaut.test.extensions.kotest5.annotation': test,
};
