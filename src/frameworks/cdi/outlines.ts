import type { Outlines } from '../../languages/jvm/outlines';

const STANDARD: Outlines = {
  'enterprise.context': ['ApplicationScoped RequestScoped SessionScoped ConversationScoped Dependent NormalScope'],
  'enterprise.inject': [
    'Produces Disposes Alternative Any Default Instance Specializes Stereotype Typed Vetoed Model New',
    'Intercepted Decorated TransientReference',
  ],
  'enterprise.inject.se': ['SeContainer SeContainerInitializer'],
  'enterprise.inject.spi': ['Bean BeanManager BeanContainer CDI Extension InjectionPoint EventMetadata'],
  'enterprise.event': ['Event Observes ObservesAsync'],
  'enterprise.util': ['Nonbinding AnnotationLiteral TypeLiteral'],
  decorator: ['Decorator Delegate'],
  interceptor: ['Interceptor InterceptorBinding AroundInvoke InvocationContext'],
  ejb: ['Stateless Stateful Singleton MessageDriven Local LocalBean Remote EJB Startup'],
};

export const OUTLINES: Outlines = {
  ...Object.fromEntries(
    ['javax', 'jakarta'].flatMap((root) => Object.entries(STANDARD).map(([name, all]) => [`${root}.${name}`, all])),
  ),
  'io.quarkus.arc': ['All Arc DefaultBean InjectableInstance InstanceHandle Unremovable'],
};
