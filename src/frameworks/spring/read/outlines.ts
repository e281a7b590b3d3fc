import type { Outlines } from '../../../languages/jvm/outlines';

const COMPONENT = 'org.springframework.stereotype.Component';
const CONTEXT = 'org.springframework.context.annotation';
const FACTORY = 'org.springframework.beans.factory';

const aliasFor = (annotation: string, attribute: string): string =>
  `@org.springframework.core.annotation.AliasFor(annotation = ${annotation}.class, attribute = "${attribute}")`;
const stereotype = (name: string, meta = COMPONENT): string =>
  `@${meta} public @interface ${name} { ${aliasFor(COMPONENT, 'value')} String value() default ""; }`;
const configuration = (
  name: string,
  proxies = true,
): string => `@${CONTEXT}.Configuration(proxyBeanMethods = ${proxies})
  public @interface ${name} { ${aliasFor(`${CONTEXT}.Configuration`, 'proxyBeanMethods')} boolean proxyBeanMethods() default ${proxies}; }`;
const webScope = (name: string): string => `@${CONTEXT}.Scope("${name.toLowerCase()}") public @interface ${name}Scope {
  ${aliasFor(`${CONTEXT}.Scope`, 'proxyMode')} Object proxyMode() default ${CONTEXT}.ScopedProxyMode.TARGET_CLASS; }`;
/** Annotations whose meta-annotations and defaults do not matter. */
const markers = (names: string): string[] => names.split(' ').map((name) => `public @interface ${name} {}`);
const interfaces = (...headers: string[]): string[] => headers.map((header) => `public interface ${header} {}`);

export const OUTLINES: Outlines = {
  'org.springframework.stereotype': [
    'public @interface Component { String value() default ""; }',
    ...['Service', 'Repository', 'Controller'].map((name) => stereotype(name)),
  ],
  'org.springframework.core': [
    ...interfaces('Ordered', 'PriorityOrdered extends Ordered'),
    'public abstract class ParameterizedTypeReference<T> {}',
  ],
  'org.springframework.core.annotation': markers('AliasFor Order'),
  'org.springframework.core.env': ['Environment ConfigurableEnvironment PropertyResolver Profiles MapPropertySource'],
  'org.springframework.core.io': ['Resource ResourceLoader ClassPathResource FileSystemResource'],
  [FACTORY]: [
    ...interfaces(
      'FactoryBean<T>',
      'SmartFactoryBean<T> extends FactoryBean<T>',
      'ObjectFactory<T>',
      'ObjectProvider<T> extends ObjectFactory<T>',
      'InitializingBean',
      'DisposableBean',
      'BeanNameAware',
      'BeanFactoryAware',
      'SmartInitializingSingleton',
      'BeanRegistrar',
    ),
    'public class BeanRegistrarDsl implements BeanRegistrar {}',
    'BeanFactory ListableBeanFactory BeanRegistry InjectionPoint',
  ],
  [`${FACTORY}.annotation`]: [
    ...markers('Autowired Value Lookup'),
    'public @interface Qualifier { String value() default ""; }',
  ],
  [`${FACTORY}.config`]: [
    ...interfaces('BeanPostProcessor', 'BeanFactoryPostProcessor'),
    `public abstract class AbstractFactoryBean<T> implements ${FACTORY}.FactoryBean<T>, ${FACTORY}.InitializingBean {}`,
    'BeanDefinition ConfigurableBeanFactory ConfigurableListableBeanFactory AutowireCapableBeanFactory CustomScopeConfigurer RuntimeBeanReference',
  ],
  [`${FACTORY}.support`]: [
    ...interfaces(`BeanDefinitionRegistryPostProcessor extends ${FACTORY}.config.BeanFactoryPostProcessor`),
    'BeanDefinitionRegistry BeanDefinitionBuilder RootBeanDefinition GenericBeanDefinition DefaultListableBeanFactory',
  ],
  'org.springframework.context': [
    ...interfaces(
      'ApplicationContextAware',
      'EnvironmentAware',
      'ApplicationListener<E>',
      'ApplicationContextInitializer<C>',
    ),
    'ApplicationContext ConfigurableApplicationContext ApplicationEventPublisher MessageSource',
  ],
  'org.springframework.context.support': [
    'ClassPathXmlApplicationContext FileSystemXmlApplicationContext GenericApplicationContext GenericXmlApplicationContext AbstractApplicationContext',
  ],
  [CONTEXT]: [
    stereotype('Configuration'),
    ...markers(
      'Bean ComponentScans Import ImportResource Primary Fallback Lazy Scope DependsOn Profile Conditional PropertySource PropertySources',
    ),
    ...markers('EnableAspectJAutoProxy Description Role'),
    'public @interface ComponentScan { @interface Filter {} }',
    ...interfaces(
      'Condition',
      'ImportSelector',
      'DeferredImportSelector extends ImportSelector',
      'ImportBeanDefinitionRegistrar',
    ),
    'AnnotationConfigApplicationContext FilterType ScopedProxyMode ConditionContext ClassPathBeanDefinitionScanner AnnotatedBeanDefinitionReader',
  ],
  'org.springframework.web.bind.annotation': [
    stereotype('RestController', 'org.springframework.stereotype.Controller'),
    `@${COMPONENT} public @interface ControllerAdvice {}`,
    '@ControllerAdvice public @interface RestControllerAdvice {}',
    'RequestMapping GetMapping PostMapping PutMapping DeleteMapping PatchMapping ResponseBody CrossOrigin SessionAttributes ResponseStatus',
  ],
  'org.springframework.web.context.annotation': ['Request', 'Session', 'Application'].map(webScope),
  'org.springframework.boot': [
    configuration('SpringBootConfiguration'),
    ...interfaces('CommandLineRunner', 'ApplicationRunner'),
    'SpringApplication ApplicationArguments',
  ],
  'org.springframework.boot.builder': ['SpringApplicationBuilder'],
  'org.springframework.boot.autoconfigure': [
    configuration('AutoConfiguration', false),
    ...markers('AutoConfigureAfter AutoConfigureBefore AutoConfigurationPackage ImportAutoConfiguration'),
    'AutoConfigurations',
    '@AutoConfigurationPackage public @interface EnableAutoConfiguration {}',
    `@org.springframework.boot.SpringBootConfiguration @EnableAutoConfiguration @${CONTEXT}.ComponentScan public @interface SpringBootApplication {
      ${aliasFor(`${CONTEXT}.ComponentScan`, 'basePackages')} String[] scanBasePackages() default {};
      ${aliasFor(`${CONTEXT}.ComponentScan`, 'basePackageClasses')} Class<?>[] scanBasePackageClasses() default {};
      ${aliasFor(`${CONTEXT}.ComponentScan`, 'nameGenerator')} Class<?> nameGenerator();
      ${aliasFor(`${CONTEXT}.Configuration`, 'proxyBeanMethods')} boolean proxyBeanMethods() default true;
    }`,
  ],
  'org.springframework.boot.autoconfigure.condition': markers(
    [
      'Property',
      'BooleanProperty',
      'Bean',
      'MissingBean',
      'SingleCandidate',
      'Class',
      'MissingClass',
      'Expression',
      'Resource',
      'WebApplication',
    ]
      .map((subject) => `ConditionalOn${subject}`)
      .join(' '),
  ),
  'org.springframework.boot.context.properties': markers(
    'ConfigurationProperties EnableConfigurationProperties ConfigurationPropertiesScan',
  ),
  'org.springframework.boot.test.context': [
    configuration('TestConfiguration'),
    stereotype('TestComponent'),
    'SpringBootTest',
  ],
  'org.springframework.boot.test.context.runner': [
    'ApplicationContextRunner WebApplicationContextRunner ReactiveWebApplicationContextRunner',
  ],
  'org.springframework.test.context': ['ContextConfiguration ActiveProfiles TestPropertySource'],
  'org.springframework.boot.jackson': [stereotype('JsonComponent'), stereotype('JacksonComponent')],
  'org.springframework.integration.annotation': [stereotype('MessageEndpoint')],
  'org.springframework.ws.server.endpoint.annotation': [stereotype('Endpoint')],
  'org.springframework.shell.standard': [stereotype('ShellComponent')],
  'org.springframework.data.rest.webmvc': ['RepositoryRestController', 'BasePathAwareController'].map(
    (name) => `@${COMPONENT} public @interface ${name} {}`,
  ),
  'org.springframework.data.repository': [
    'Repository CrudRepository ListCrudRepository PagingAndSortingRepository NoRepositoryBean RepositoryDefinition',
  ],
  'org.springframework.data.jpa.repository': ['JpaRepository JpaSpecificationExecutor Query Modifying'],
  'org.springframework.batch.core.configuration.annotation': ['Step', 'Job'].map(webScope),
  'org.springframework.cloud.context.config.annotation': [webScope('Refresh')],
  'org.springframework.cloud.client': [
    '@org.springframework.boot.autoconfigure.SpringBootApplication public @interface SpringCloudApplication {}',
  ],
  'org.springframework.cloud.client.loadbalancer': [
    `@${FACTORY}.annotation.Qualifier public @interface LoadBalanced {}`,
  ],
  'org.springframework.grpc.server.service': [`@${COMPONENT} public @interface GrpcService {}`],
  'net.devh.boot.grpc.server.service': [`@${COMPONENT} public @interface GrpcService {}`],
  'com.netflix.graphql.dgs': [`@${COMPONENT} public @interface DgsComponent {}`],
  'com.vaadin.flow.spring.annotation': [stereotype('SpringComponent')],
  'org.apache.ibatis.annotations': markers('Mapper'),
  'org.mapstruct': ['Mapper MapperConfig MappingConstants DecoratedWith'],
};
