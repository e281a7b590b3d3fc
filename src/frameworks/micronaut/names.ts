export const FRAMEWORK = 'Micronaut';

export const CONTEXT_PACKAGE = 'io.micronaut.context';
export const ANNOTATIONS = `${CONTEXT_PACKAGE}.annotation`;
export const CORE_ANNOTATIONS = 'io.micronaut.core.annotation';

export const ALIAS_FOR = `${ANNOTATIONS}.AliasFor`;
export const ANY = `${ANNOTATIONS}.Any`;
export const BEAN = `${ANNOTATIONS}.Bean`;
export const CONFIGURATION_INJECT = `${ANNOTATIONS}.ConfigurationInject`;
export const CONFIGURATION_PROPERTIES = `${ANNOTATIONS}.ConfigurationProperties`;
export const CONTEXT = `${ANNOTATIONS}.Context`;
export const DEFAULT_IMPLEMENTATION = `${ANNOTATIONS}.DefaultImplementation`;
export const DEFAULT_SCOPE = `${ANNOTATIONS}.DefaultScope`;
export const EACH_BEAN = `${ANNOTATIONS}.EachBean`;
export const EACH_PROPERTY = `${ANNOTATIONS}.EachProperty`;
export const EXECUTABLE = `${ANNOTATIONS}.Executable`;
export const FACTORY = `${ANNOTATIONS}.Factory`;
export const IMPORT = `${ANNOTATIONS}.Import`;
export const MAPPER = `${ANNOTATIONS}.Mapper`;
export const NON_BINDING = `${ANNOTATIONS}.NonBinding`;
export const PARAMETER = `${ANNOTATIONS}.Parameter`;
export const PRIMARY = `${ANNOTATIONS}.Primary`;
export const PROPERTY = `${ANNOTATIONS}.Property`;
export const REPLACES = `${ANNOTATIONS}.Replaces`;
export const REQUIRES = `${ANNOTATIONS}.Requires`;
export const SECONDARY = `${ANNOTATIONS}.Secondary`;
export const TYPE = `${ANNOTATIONS}.Type`;
export const VALUE = `${ANNOTATIONS}.Value`;

export const CREATOR = `${CORE_ANNOTATIONS}.Creator`;
export const ORDER = `${CORE_ANNOTATIONS}.Order`;
export const BINDABLE = 'io.micronaut.core.bind.annotation.Bindable';
export const AROUND = 'io.micronaut.aop.Around';
export const INTRODUCTION = 'io.micronaut.aop.Introduction';
export const SCOPED_PROXY = 'io.micronaut.runtime.context.scope.ScopedProxy';
export const EVENT_LISTENER = 'io.micronaut.runtime.event.annotation.EventListener';
export const APPLICATION_EVENT_LISTENER = `${CONTEXT_PACKAGE}.event.ApplicationEventListener`;
export const STARTUP_EVENT = `${CONTEXT_PACKAGE}.event.StartupEvent`;
export const BEAN_PROVIDER = `${CONTEXT_PACKAGE}.BeanProvider`;
export const BEAN_REGISTRATION = `${CONTEXT_PACKAGE}.BeanRegistration`;

export const MOCK_BEAN = 'io.micronaut.test.annotation.MockBean';
export const TEST_ACTIVE = 'io.micronaut.test.condition.TestActiveCondition';
export const TEST_PROPERTY_PROVIDER = 'io.micronaut.test.support.TestPropertyProvider';
export const TEST_ENVIRONMENT = 'test';
