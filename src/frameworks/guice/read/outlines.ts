import type { Outlines } from '../../../languages/jvm/outlines';

const qualifier = (declaration: string): string =>
  `@com.google.inject.BindingAnnotation public @interface ${declaration}`;
const scope = (name: string): string => `@com.google.inject.ScopeAnnotation public @interface ${name} {}`;
const markers = (...names: string[]): string[] => names.map((name) => `public @interface ${name} {}`);
const interfaces = (...headers: string[]): string[] => headers.map((header) => `public interface ${header} {}`);
const mapKey = (name: string): string => `@MapKey public @interface ${name} {}`;

export const OUTLINES: Outlines = {
  'com.google.inject': [
    ...interfaces(
      'Module',
      'Binder',
      'PrivateBinder extends Binder',
      'Injector',
      'Provider<T>',
      'MembersInjector<T>',
      'Scope',
      'Binding<T>',
    ),
    'public abstract class AbstractModule implements Module {}',
    'public abstract class PrivateModule implements Module {}',
    'public class TypeLiteral<T> {}',
    'public class Key<T> {}',
    'public enum Stage {}',
    ...markers('Inject', 'Provides', 'Exposed', 'ImplementedBy', 'ProvidedBy', 'BindingAnnotation', 'ScopeAnnotation'),
    scope('Singleton'),
    'Guice Scopes CreationException ConfigurationException ProvisionException OutOfScopeException',
  ],
  'com.google.inject.name': [qualifier('Named { String value(); }'), 'Names'],
  'com.google.inject.binder': [
    'AnnotatedBindingBuilder LinkedBindingBuilder ScopedBindingBuilder AnnotatedConstantBindingBuilder ConstantBindingBuilder',
  ],
  'com.google.inject.matcher': ['Matcher Matchers AbstractMatcher'],
  'com.google.inject.util': ['Modules Providers Types'],
  'com.google.inject.spi': [
    ...interfaces('TypeListener', 'TypeEncounter<I>', 'InjectionListener<I>', 'ProvisionListener', 'TypeConverter'),
    'Elements Element Message Dependency InjectionPoint',
  ],
  'com.google.inject.multibindings': [
    ...markers('ProvidesIntoSet', 'ProvidesIntoMap', 'ProvidesIntoOptional', 'MapKey'),
    mapKey('StringMapKey'),
    mapKey('ClassMapKey'),
    'Multibinder MapBinder OptionalBinder MultibindingsScanner',
  ],
  'com.google.inject.assistedinject': [
    qualifier('Assisted { String value() default ""; }'),
    ...markers('AssistedInject'),
    'FactoryModuleBuilder FactoryProvider',
  ],
  'com.google.inject.throwingproviders': [
    ...interfaces('CheckedProvider<T>'),
    ...markers('CheckedProvides', 'ThrowingInject'),
    'ThrowingProviderBinder CheckedProviders',
  ],
  'com.google.inject.servlet': [
    'public class ServletModule extends com.google.inject.AbstractModule {}',
    'public abstract class GuiceServletContextListener {}',
    scope('RequestScoped'),
    scope('SessionScoped'),
    qualifier('RequestParameters {}'),
    'GuiceFilter ServletScopes',
  ],
  'com.google.inject.persist': [
    ...interfaces('PersistService', 'UnitOfWork'),
    ...markers('Transactional'),
    'PersistFilter PersistModule',
  ],
  'com.google.inject.persist.jpa': ['public final class JpaPersistModule extends com.google.inject.AbstractModule {}'],
};
