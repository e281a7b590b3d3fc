import type { JavaClass } from '../../languages/jvm/java-class';
import type { Outlines } from '../../languages/jvm/outlines';

export const FRAMEWORK = 'Camel';
export const PACKAGE = 'org.apache.camel';
export const BEAN_INJECT = `${PACKAGE}.BeanInject`;
export const BIND_TO_REGISTRY = `${PACKAGE}.BindToRegistry`;
export const ENDPOINT_ANNOTATIONS = ['EndpointInject', 'Produce', 'Consume'].map((name) => `${PACKAGE}.${name}`);
export const CONFIGURATION = `${PACKAGE}.Configuration`;
export const CAMEL_CONFIGURATION = `${PACKAGE}.CamelConfiguration`;
export const CAMEL_CONTEXT = `${PACKAGE}.CamelContext`;
export const REGISTRY = `${PACKAGE}.spi.Registry`;

export const ROUTE_BUILDER_CLASS = /^org\.apache\.camel\..*Route(Configuration)?Builder$/;
export const CONTEXT_CLASS = /^org\.apache\.camel\.(.*\.)?\w*CamelContext$/;
export const REGISTRY_CLASS =
  /^org\.apache\.camel\..*\.((Simple|Default|Jndi|Composite|Supplier|Main|PropertyPlaceholderDelegate)?Registry|JndiContext)$/;
export const MAIN_CLASS = /^org\.apache\.camel\.main\.(Main|KameletMain|MainSupport|BaseMainSupport)$/;

/** It or one of its supertypes has such a qualified name. */
export function inherits(declaration: JavaClass | undefined, name: RegExp): boolean {
  return (
    declaration !== undefined &&
    [declaration.rawType, ...declaration.ancestors].some((type) => name.test(type.declaration.qualifiedName))
  );
}

export const OUTLINES: Outlines = {
  [PACKAGE]: [
    'CamelContext CamelConfiguration Configuration BeanInject BindToRegistry PropertyInject BeanScope Exchange Message RoutesBuilder',
    'ProducerTemplate FluentProducerTemplate ConsumerTemplate TypeConverter Endpoint Handler Body Header LoggingLevel',
    'EndpointInject Produce Consume',
    ...['Processor', 'AggregationStrategy', 'Predicate', 'Expression'].map((name) => `public interface ${name} {}`),
  ],
  [`${PACKAGE}.builder`]: ['public abstract class RouteBuilder {}', 'RouteConfigurationBuilder LambdaRouteBuilder'],
  [`${PACKAGE}.builder.endpoint`]: ['EndpointRouteBuilder LambdaEndpointRouteBuilder'],
  [`${PACKAGE}.impl`]: ['DefaultCamelContext SimpleRegistry JndiRegistry CompositeRegistry'],
  [`${PACKAGE}.main`]: ['Main MainConfigurationProperties'],
  [`${PACKAGE}.spi`]: ['Registry'],
  [`${PACKAGE}.support`]: ['SimpleRegistry DefaultRegistry'],
};
