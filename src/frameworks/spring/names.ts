const CONTEXT = 'org.springframework.context.annotation';
const FACTORY = 'org.springframework.beans.factory';
const BOOT = 'org.springframework.boot';

export const COMPONENT = 'org.springframework.stereotype.Component';
export const CONFIGURATION = `${CONTEXT}.Configuration`;
export const BEAN = `${CONTEXT}.Bean`;
export const COMPONENT_SCAN = `${CONTEXT}.ComponentScan`;
export const IMPORT = `${CONTEXT}.Import`;
export const IMPORT_RESOURCE = `${CONTEXT}.ImportResource`;
export const PROPERTY_SOURCE = `${CONTEXT}.PropertySource`;
export const PRIMARY = `${CONTEXT}.Primary`;
export const FALLBACK = `${CONTEXT}.Fallback`;
export const LAZY = `${CONTEXT}.Lazy`;
export const SCOPE = `${CONTEXT}.Scope`;
export const DEPENDS_ON = `${CONTEXT}.DependsOn`;
export const PROFILE = `${CONTEXT}.Profile`;
export const CONDITIONAL = `${CONTEXT}.Conditional`;
export const DEFINITION_REGISTRAR = `${CONTEXT}.ImportBeanDefinitionRegistrar`;

export const IMPORT_SELECTOR = `${CONTEXT}.ImportSelector`;
export const INITIALIZER = 'org.springframework.context.ApplicationContextInitializer';

export const AUTOWIRED = `${FACTORY}.annotation.Autowired`;
export const QUALIFIER = `${FACTORY}.annotation.Qualifier`;
export const VALUE = `${FACTORY}.annotation.Value`;
export const LOOKUP = `${FACTORY}.annotation.Lookup`;
export const FACTORY_BEAN = `${FACTORY}.FactoryBean`;
export const OBJECT_FACTORY = `${FACTORY}.ObjectFactory`;
export const OBJECT_PROVIDER = `${FACTORY}.ObjectProvider`;
export const BEAN_REGISTRAR = `${FACTORY}.BeanRegistrar`;
export const BEAN_POST_PROCESSOR = `${FACTORY}.config.BeanPostProcessor`;
export const FACTORY_POST_PROCESSOR = `${FACTORY}.config.BeanFactoryPostProcessor`;
export const REGISTRY_POST_PROCESSOR = `${FACTORY}.support.BeanDefinitionRegistryPostProcessor`;
export const POST_PROCESSING_METHOD = /^postProcessBean(DefinitionRegistry|Factory)$/;

export const BOOT_APPLICATION = `${BOOT}.autoconfigure.SpringBootApplication`;
export const BOOT_CONFIGURATION = `${BOOT}.SpringBootConfiguration`;
export const AUTO_CONFIGURATION = `${BOOT}.autoconfigure.AutoConfiguration`;
export const AUTO_CONFIGURATION_PACKAGE = `${BOOT}.autoconfigure.AutoConfigurationPackage`;
export const ENABLE_AUTO_CONFIGURATION = `${BOOT}.autoconfigure.EnableAutoConfiguration`;
export const IMPORT_AUTO_CONFIGURATION = `${BOOT}.autoconfigure.ImportAutoConfiguration`;
export const CONFIGURATION_PROPERTIES = `${BOOT}.context.properties.ConfigurationProperties`;
export const ENABLE_PROPERTIES = `${BOOT}.context.properties.EnableConfigurationProperties`;
export const PROPERTIES_SCAN = `${BOOT}.context.properties.ConfigurationPropertiesScan`;
export const TYPE_EXCLUDE_FILTER = `${BOOT}.context.TypeExcludeFilter`;
export const TEST_CONFIGURATION = `${BOOT}.test.context.TestConfiguration`;
export const TEST_COMPONENT = `${BOOT}.test.context.TestComponent`;
