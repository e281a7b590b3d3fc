/** What is known of Camel's components and runtimes without reading them. */
export const LIBRARIES = {
  /** Components whose path is the name of a bean, unless an option or a bean of the right type takes its place. */
  componentsNamingBeans: /^(mongodb3?|mongodb-gridfs|jdbc|spring-jdbc|ldap|ldif|spring-ldap|spring-batch|dataset)$/,
  /** Options that take an object. In any other, `#general` may be plain text. */
  objectOptions: new RegExp(
    `(${[
      'Factory',
      'Strategy',
      'Repository',
      'Manager',
      'DataSource',
      'Client',
      'Filter',
      'Handler',
      'Processor',
      'Service',
      'Policy',
      'Converter',
      'ContextParameters',
      'Configuration',
      'Provider',
      'Resolver',
      'Sorter',
      'Codec',
      'Encoders?',
      'Decoders?',
      'Listener',
      'Executor',
      'Formatter',
      'Comparator',
      'Mapper',
      'Binding',
      'Queue',
      'Timer',
      'Pool',
      'Connection',
    ].join('|')})$`,
    'i',
  ),
  /** Camel gives these to a `@BindToRegistry` method without a bean. */
  suppliedTypes:
    /^org\.apache\.camel\.(.*\.)?(\w*CamelContext|Registry|TypeConverter|(Fluent)?ProducerTemplate|ConsumerTemplate)$/,
  /** Each test of a subclass gets a context. */
  testBaseClasses: /^org\.apache\.camel\.test\.(junit\d\.|main\.junit\d\.)?Camel(Main)?TestSupport$/,
  /** These find the route builders of a project by themselves. */
  discoveringRuntimes: /^org\.apache\.camel(\.quarkus:|:camel-cdi$)/,
};
