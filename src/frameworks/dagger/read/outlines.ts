import type { Outlines } from '../../../languages/jvm/outlines';

const annotations = (prefix: string, names: string): string[] =>
  names.split(' ').map((name) => `${prefix} public @interface ${name} {}`);
const withCreators = (name: string): string =>
  `public @interface ${name} { @interface Builder {} @interface Factory {} }`;
const withInjector = (header: string): string =>
  `public abstract class ${header} { @javax.inject.Inject dagger.android.DispatchingAndroidInjector<Object> androidInjector; }`;

export const OUTLINES: Outlines = {
  dagger: [
    ...['Component', 'Subcomponent'].map(withCreators),
    ...annotations('', 'Module Provides Binds BindsInstance BindsOptionalOf MapKey'),
    ...annotations('@javax.inject.Scope', 'Reusable'),
    'public interface Lazy<T> { T get(); }',
    'public interface MembersInjector<T> {}',
  ],
  'dagger.assisted': [
    ...annotations('', 'AssistedInject AssistedFactory'),
    'public @interface Assisted { String value() default ""; }',
  ],
  'dagger.multibindings': [
    ...annotations('', 'IntoSet ElementsIntoSet IntoMap Multibinds'),
    ...Object.entries({
      StringKey: 'String',
      IntKey: 'int',
      LongKey: 'long',
      ClassKey: 'Class<?>',
      LazyClassKey: 'Class<?>',
    }).map(([name, type]) => `@dagger.MapKey public @interface ${name} { ${type} value(); }`),
  ],
  'dagger.producers': [
    ...['ProductionComponent', 'ProductionSubcomponent'].map(withCreators),
    ...annotations('', 'ProducerModule Produces'),
    ...annotations('@javax.inject.Qualifier', 'Production'),
    ...annotations('@javax.inject.Scope', 'ProductionScope'),
    'Producer Produced',
  ],
  'dagger.android': [
    ...annotations('', 'ContributesAndroidInjector'),
    '@dagger.MapKey public @interface AndroidInjectionKey { String value(); }',
    `public interface AndroidInjector<T> {
      void inject(T instance);
      interface Factory<T> { AndroidInjector<T> create(@dagger.BindsInstance T instance); }
      abstract class Builder<T> implements Factory<T> {
        public final AndroidInjector<T> create(T instance) {}
        @dagger.BindsInstance public abstract void seedInstance(T instance);
        public abstract AndroidInjector<T> build();
      }
    }`,
    `@dagger.Module public abstract class AndroidInjectionModule {
      @dagger.multibindings.Multibinds abstract java.util.Map<Class<?>, AndroidInjector.Factory<?>> byClass();
      @dagger.multibindings.Multibinds abstract java.util.Map<String, AndroidInjector.Factory<?>> byName();
    }`,
    `public final class DispatchingAndroidInjector<T> implements AndroidInjector<T> {
      @javax.inject.Inject DispatchingAndroidInjector(
        java.util.Map<Class<?>, javax.inject.Provider<AndroidInjector.Factory<?>>> byClass,
        java.util.Map<String, javax.inject.Provider<AndroidInjector.Factory<?>>> byName) {}
    }`,
    ...['Application', 'Activity', 'Fragment', 'DialogFragment'].map((name) =>
      withInjector(`Dagger${name} extends android.app.${name}`),
    ),
    'public interface HasAndroidInjector {}',
    'AndroidInjection DaggerService DaggerIntentService DaggerBroadcastReceiver DaggerContentProvider',
  ],
  'dagger.android.support': [
    '@dagger.Module(includes = dagger.android.AndroidInjectionModule.class) public abstract class AndroidSupportInjectionModule {}',
    'public abstract class DaggerApplication extends dagger.android.DaggerApplication {}',
    withInjector('DaggerAppCompatActivity extends androidx.appcompat.app.AppCompatActivity'),
    withInjector('DaggerFragment extends androidx.fragment.app.Fragment'),
    'AndroidSupportInjection DaggerDialogFragment DaggerAppCompatDialogFragment',
  ],
  'dagger.hilt': [
    ...annotations('', 'InstallIn EntryPoint GeneratesRootInput'),
    'public @interface DefineComponent { @interface Builder {} }',
    'EntryPoints',
  ],
  'dagger.hilt.components': ['SingletonComponent'],
  'dagger.hilt.migration': annotations('', 'AliasOf DisableInstallInCheck'),
  'dagger.hilt.testing': annotations('', 'TestInstallIn'),
  'dagger.hilt.android': [
    ...annotations('', 'HiltAndroidApp AndroidEntryPoint WithFragmentBindings EarlyEntryPoint'),
    'ActivityRetainedLifecycle ViewModelLifecycle EntryPointAccessors',
  ],
  'dagger.hilt.android.components': [
    'ActivityRetainedComponent ActivityComponent FragmentComponent ServiceComponent ViewComponent ViewModelComponent ViewWithFragmentComponent',
  ],
  'dagger.hilt.android.lifecycle': [
    ...annotations('', 'HiltViewModel'),
    ...annotations('@javax.inject.Qualifier', 'ActivityRetainedSavedState'),
  ],
  'dagger.hilt.android.qualifiers': annotations('@javax.inject.Qualifier', 'ApplicationContext ActivityContext'),
  'dagger.hilt.android.scopes': annotations(
    '@javax.inject.Scope',
    'ActivityRetainedScoped ActivityScoped FragmentScoped ServiceScoped ViewScoped ViewModelScoped',
  ),
  'dagger.hilt.android.testing': annotations(
    '',
    'HiltAndroidTest UninstallModules BindValue BindValueIntoSet BindElementsIntoSet BindValueIntoMap',
  ),
};
