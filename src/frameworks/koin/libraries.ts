import type { DefinitionKind } from './model';

const words = (text: string): string[] => text.split(/\s+/);

/** The functions of a module that make a definition. Each has a form that ends in `Of`, and takes a constructor. */
export const DEFINITIONS: ReadonlyMap<string, DefinitionKind> = new Map([
  ['single', 'single'],
  ['factory', 'factory'],
  ['scoped', 'scoped'],
  ['viewModel', 'viewModel'],
  ['worker', 'worker'],
  ['fragment', 'factory'],
]);

/** Annotations that make a definition, by their simple names. */
export const DEFINING_ANNOTATIONS: ReadonlyMap<string, DefinitionKind> = new Map([
  ['Single', 'single'],
  ['Singleton', 'single'],
  ['Factory', 'factory'],
  ['Scoped', 'scoped'],
  ['KoinViewModel', 'viewModel'],
  ['KoinWorker', 'worker'],
]);

/** Supertypes to which an annotated class is not bound. */
export const UNBOUND_SUPERTYPES = words('Object ViewModel CoroutineWorker ListenableWorker');

/** Functions that open a scope which Koin's Android and Ktor libraries make. The first four are annotations too, with a capital. */
export const LIBRARY_SCOPES = words('activityScope activityRetainedScope fragmentScope viewModelScope requestScope');

export interface LookupForm {
  readonly isLazy?: boolean;
  readonly isOptional?: boolean;
  readonly isAll?: boolean;
  /** It asks a scope that Android or Compose chooses. */
  readonly isInAnyScope?: boolean;
}

const each = (names: string, form: LookupForm): [string, LookupForm][] => words(names).map((name) => [name, form]);

export const LOOKUPS: ReadonlyMap<string, LookupForm> = new Map([
  ...each('get', {}),
  ...each('getOrNull', { isOptional: true }),
  ...each('getAll', { isAll: true }),
  ...each('inject', { isLazy: true }),
  ...each('injectOrNull', { isLazy: true, isOptional: true }),
  ...each(
    `koinInject rememberKoinInject koinActivityInject koinViewModel koinNavViewModel koinActivityViewModel
    sharedKoinViewModel getViewModel getActivityViewModel getSharedViewModel getStateViewModel`,
    { isInAnyScope: true },
  ),
  ...each('viewModel activityViewModel sharedViewModel stateViewModel koinNavGraphViewModel viewModelForClass', {
    isLazy: true,
    isInAnyScope: true,
  }),
]);

/** Functions of other libraries that ask Koin for their type argument, by package. */
export const FOREIGN_LOOKUPS: ReadonlyMap<string, readonly string[]> = new Map([
  [
    'cafe.adriel.voyager.koin',
    words('getScreenModel koinScreenModel getNavigatorScreenModel koinNavigatorScreenModel'),
  ],
]);

/** Calls that make a container. */
export const STARTS = words(
  'startKoin koinApplication onKoinStartup KoinApplication KoinMultiplatformApplication KoinTestRule KoinTestExtension',
);

/** Calls that add definitions to a container that runs. */
export const LATE_LOADS = words(
  'loadKoinModules loadModules rememberKoinModules koinModule koinModules declare declareMock',
);

/** What an application may be told that adds no definition. */
export const SETTINGS = words(
  `logger printLogger androidLogger slf4jLogger properties fileProperties environmentProperties androidFileProperties
  options viewModelScopeFactory workManagerFactory fragmentFactory coroutinesEngine analytics monitoring close`,
);

/** Koin's factories for view models and workers pass these as parameters. */
export const PASSED_BY_KOIN = words('androidx.lifecycle.SavedStateHandle androidx.work.WorkerParameters');

export const ANDROID = {
  context: 'android.content.Context',
  application: 'android.app.Application',
  /** Its elements name the classes that Android makes, and whose `onCreate` it calls. */
  components: words('application activity service'),
};

/** The lookups in their subclasses ask the object's own scope. */
export const SCOPE_OWNERS = words(
  `org.koin.core.component.KoinScopeComponent org.koin.android.scope.AndroidScopeComponent org.koin.android.scope.ScopeService
  org.koin.androidx.scope.ScopeActivity org.koin.androidx.scope.RetainedScopeActivity org.koin.androidx.scope.ScopeFragment
  org.koin.androidx.scope.ScopeViewModel org.koin.viewmodel.scope.ScopeViewModel`,
);
