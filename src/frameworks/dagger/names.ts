import { PROVIDER } from '../shared/jvm/jsr330';

export const REUSABLE = 'dagger.Reusable';
export const PRODUCTION = 'dagger.producers.Production';
export const PRODUCTION_MONITOR = 'dagger.producers.monitoring.ProductionComponentMonitor.Factory';
export const PRODUCTION_SCOPE = 'dagger.producers.ProductionScope';

export const ROOT_COMPONENT = ['dagger.Component', 'dagger.producers.ProductionComponent'];
export const SUBCOMPONENT = ['dagger.Subcomponent', 'dagger.producers.ProductionSubcomponent'];
export const CREATOR = [...ROOT_COMPONENT, ...SUBCOMPONENT].flatMap((name) => [`${name}.Builder`, `${name}.Factory`]);
export const MODULE = ['dagger.Module', 'dagger.producers.ProducerModule'];

export const PROVIDES = 'dagger.Provides';
export const PRODUCES = 'dagger.producers.Produces';
export const BINDS = 'dagger.Binds';
export const BINDS_INSTANCE = 'dagger.BindsInstance';
export const BINDS_OPTIONAL_OF = 'dagger.BindsOptionalOf';
export const MULTIBINDS = 'dagger.multibindings.Multibinds';
export const INTO_SET = 'dagger.multibindings.IntoSet';
export const ELEMENTS_INTO_SET = 'dagger.multibindings.ElementsIntoSet';
export const INTO_MAP = 'dagger.multibindings.IntoMap';
export const MAP_KEY = 'dagger.MapKey';
export const CONTRIBUTES_INJECTOR = 'dagger.android.ContributesAndroidInjector';

export const ASSISTED = 'dagger.assisted.Assisted';
export const ASSISTED_INJECT = 'dagger.assisted.AssistedInject';
export const ASSISTED_FACTORY = 'dagger.assisted.AssistedFactory';

export const LAZY = 'dagger.Lazy';
export const DEFERRING = [...PROVIDER, LAZY];
export const PRODUCING = ['dagger.producers.Producer', 'dagger.producers.Produced'];
export const MEMBERS_INJECTOR = 'dagger.MembersInjector';
export const OPTIONAL = ['java.util.Optional', 'com.google.common.base.Optional'];
export const FUTURE = ['ListenableFuture', 'FluentFuture'].map((name) => `com.google.common.util.concurrent.${name}`);
export const SET = 'java.util.Set';
export const MAP = 'java.util.Map';

export const INSTALL_IN = 'dagger.hilt.InstallIn';
