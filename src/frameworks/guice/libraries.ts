/** A library's builder that makes an injector of the modules that it is given, and is no module itself. */
export interface Launcher {
  /** The start of its classes' qualified names. */
  readonly packages: readonly string[];
  readonly requiresExplicitBindings?: boolean;
  /** Methods that take classes for the injector to build. */
  readonly registering?: readonly string[];
  /** Methods that take packages in which to look for such classes. */
  readonly scanning?: readonly string[];
  /** In a workspace that uses one of these, the scan may bind more than the classes that it finds. */
  readonly scanExtensions?: readonly string[];
}

const airlift = (name: string): string[] =>
  ['io.airlift', 'com.facebook.airlift', 'com.proofpoint'].map((root) => `${root}.${name}`);

const LAUNCHERS: readonly Launcher[] = [
  { packages: airlift('bootstrap'), requiresExplicitBindings: true },
  {
    packages: ['ru.vyarus.dropwizard.guice'],
    registering: ['extensions'],
    scanning: ['enableAutoConfig'],
    scanExtensions: ['FeatureInstaller', 'feature.plugin'].map(
      (name) => `ru.vyarus.dropwizard.guice.module.installer.${name}`,
    ),
  },
  { packages: ['com.hubspot.dropwizard.guice'], scanning: ['enableAutoConfig'] },
  { packages: ['com.hubspot.dropwizard.guicier'] },
];

export function launcherNamed(qualifiedName: string | undefined): Launcher | undefined {
  return LAUNCHERS.find(({ packages }) => packages.some((name) => qualifiedName?.startsWith(`${name}.`)));
}

/** What is known of the libraries around Guice without reading them. */
export const LIBRARIES = {
  /** What a statement can call and construct, and still do nothing but bind. */
  bindingStatement: {
    calls: [
      ...['bind', 'bindConstant', 'binder', 'annotatedWith', 'named', 'in'],
      ...['to', 'toInstance', 'toProvider', 'newSetBinder', 'newMapBinder', 'newOptionalBinder'],
    ],
    classes: ['TypeLiteral', 'Key', 'Object'],
  },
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
  launcherPackages: LAUNCHERS.flatMap(({ packages }) => packages),
  /** Helpers around a binder whose `bind(X.class)` binds the class as a singleton. */
  classBinders: airlift('jaxrs.JaxrsBinder'),
  /** Their methods wrap modules that only some settings install. */
  conditionalModules: [...airlift('configuration.ConditionalModule'), ...airlift('configuration.SwitchModule')],
  /** A servlet listener that makes an injector of what a subclass's method returns. */
  listener: {
    type: 'org.jboss.resteasy.plugins.guice.GuiceResteasyBootstrapServletContextListener',
    method: 'getModules',
  },
  /** Dropwizard later calls `method` of each object that is given to `adder`. */
  bundle: {
    types: ['io.dropwizard', 'io.dropwizard.core', 'com.yammer.dropwizard'].flatMap((root) => [
      `${root}.Bundle`,
      `${root}.ConfiguredBundle`,
    ]),
    adder: 'addBundle',
    method: 'run',
  },
  /** The marks of the classes that a JAX-RS container builds. */
  resourceAnnotations: ['javax', 'jakarta'].flatMap((root) => [`${root}.ws.rs.Path`, `${root}.ws.rs.ext.Provider`]),
  /** Bridges by which Jersey fills the points of its resources from an injector. */
  jerseyBridges: ['org.jvnet.hk2.guice.bridge', 'com.squarespace.jersey2.guice', 'com.sun.jersey.guice'],
  /** Code that registers resources uses one of these. */
  jersey: ['org.glassfish.jersey', 'com.sun.jersey', 'io.dropwizard'],
  /** Code that binds in HK2, Jersey's own container, uses one of these. */
  hk2: [
    'org.glassfish.hk2.utilities',
    'org.glassfish.hk2.api.DynamicConfiguration',
    'org.glassfish.hk2.api.Factory',
    'org.glassfish.jersey.internal.inject.AbstractBinder',
    'org.glassfish.jersey.internal.inject.Bindings',
    'org.glassfish.jersey.inject.hk2.AbstractBinder',
    'com.sun.jersey.spi.inject',
    'org.jvnet.hk2.annotations',
  ],
  /** Jersey's methods and classes that take packages in which to look for resources. */
  jerseyScans: ['packages', 'PackagesResourceConfig', 'PROPERTY_PACKAGES', 'PROVIDER_PACKAGES'],
  /** Static methods whose result has all the elements of their arguments, by class. */
  joiners: new Map([
    ['com.google.common.collect.ObjectArrays', ['concat']],
    ['com.google.common.collect.Iterables', ['concat']],
    ['org.apache.commons.lang.ArrayUtils', ['add', 'addAll']],
    ['org.apache.commons.lang3.ArrayUtils', ['add', 'addAll', 'addFirst']],
    ['org.apache.commons.collections4.ListUtils', ['union']],
    ['org.apache.commons.collections4.CollectionUtils', ['union']],
  ]),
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
