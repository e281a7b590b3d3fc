/** What is known of the libraries around Guice without reading them. */
export const LIBRARIES = {
  /** Code that makes a binding has one of these words. */
  bindingWords: [
    'bind',
    'bindConstant',
    'Provides',
    'ProvidesIntoSet',
    'ProvidesIntoMap',
    'ProvidesIntoOptional',
    'Multibinder',
    'MapBinder',
    'OptionalBinder',
    'FactoryModuleBuilder',
  ],
  /** A module in any JVM language has one of those, or one of these. */
  moduleWords: ['AbstractModule', 'PrivateModule', 'ServletModule', 'ScalaModule', 'Binder'],
  /** The methods by which modules are commonly handed to a library that makes the injector. */
  handingMethods: ['module', 'Module', 'addModule', 'withModule', 'usingModule', 'setModule', 'overrideModule'].flatMap(
    (name) => [name, `${name}s`],
  ),
  /** Libraries that neither bind nor build injectors. */
  unrelated:
    /^(java|kotlin|org\.(slf4j|junit|testng|assertj|mockito|hamcrest|apache\.(commons|logging|log4j))|com\.google\.(common|inject))\./,
  /** Sisu's modules scan the class path, and bind what they find under all its types. */
  scanners: /^org\.(eclipse\.sisu|sonatype\.guice)\./,
  /** Part of the name of a class or method that builds an injector from modules. */
  takesModules: /module|injector|install|bootstrap|guice/i,
  /** Methods whose result may be an object of the workspace, whatever they are called on. */
  fetchingMethods: /^(newInstance|get|next|getInstance|getBean|load\w*|iterator)$/,
  /** Annotations of libraries that are often on injected members, and are no qualifiers. */
  nonQualifiers:
    /^(\w*Null|Nonnull|Nullable|SuppressWarnings|Deprecated|Override|VisibleForTesting|Json\w*|[GS]etter|Inject|Provides\w*|Singleton)$/,
  /** The `@Nullable` annotations that the compiler does not keep for run time. */
  compileTimeNullables: [
    'org.jetbrains.annotations.Nullable',
    'androidx.annotation.Nullable',
    'android.support.annotation.Nullable',
  ],
  /** Scopes whose objects a singleton outlives. */
  shortLivedScopes: /^(Request|Session)Scoped$/,
  /** Settings files of build tools and loggers, which name no class for an injector to make. */
  toolSettings: /^(pom|build|ivy|logback|log4j|logging|checkstyle|spotbugs|findbugs)|^\./,
};
