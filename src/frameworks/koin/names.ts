import type { Outlines } from '../../languages/jvm/outlines';

export const FRAMEWORK = 'Koin';

export const KOIN_PACKAGE = 'org.koin';
export const KOIN = 'org.koin.core.Koin';
export const APPLICATION = 'org.koin.core.KoinApplication';
export const MODULE = 'org.koin.core.module.Module';
export const SCOPE = 'org.koin.core.scope.Scope';
export const QUALIFIER = 'org.koin.core.qualifier.Qualifier';
export const COMPONENT = 'org.koin.core.component.KoinComponent';
export const ANNOTATIONS = 'org.koin.core.annotation';
export const ANDROID_ANNOTATIONS = 'org.koin.android.annotation';
/** Where Koin's symbol processor writes its code. */
export const GENERATED = 'org.koin.ksp.generated';

export function isKoinName(qualifiedName: string): boolean {
  return qualifiedName.startsWith(`${KOIN_PACKAGE}.`);
}

export const OUTLINES: Outlines = {
  'org.koin.core': ['Koin KoinApplication'],
  'org.koin.core.context': ['GlobalContext'],
  'org.koin.core.module': ['Module'],
  'org.koin.core.scope': ['Scope'],
  'org.koin.core.qualifier': ['Qualifier StringQualifier TypeQualifier'],
  'org.koin.core.component': [
    'public interface KoinComponent {}',
    'public interface KoinScopeComponent extends KoinComponent {}',
  ],
  'org.koin.java': ['KoinJavaComponent'],
  'org.koin.ktor.plugin': ['Koin KoinIsolated'],
  'org.koin.test': [`public interface KoinTest extends ${COMPONENT} {}`, 'KoinTestRule'],
  [ANNOTATIONS]: [
    'Single Singleton Factory Scoped Scope ScopeId ViewModelScope KoinViewModel Named Qualifier InjectedParam Provided',
    'Property Module ComponentScan Configuration KoinApplication',
  ],
  [ANDROID_ANNOTATIONS]: ['KoinViewModel KoinWorker ActivityScope ActivityRetainedScope FragmentScope'],
};
