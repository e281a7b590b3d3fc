import { standard } from '../shared/jvm/jsr330';

const inject = (name: string): string[] => standard(`enterprise.inject.${name}`);
const ARC = 'io.quarkus.arc';

export const ALTERNATIVE = inject('Alternative');
export const ANY = inject('Any');
export const DEFAULT = inject('Default');
export const DISPOSES = inject('Disposes');
export const PRODUCES = inject('Produces');
export const SPECIALIZES = inject('Specializes');
export const STEREOTYPE = inject('Stereotype');
export const TRANSIENT_REFERENCE = inject('TransientReference');
export const TYPED = inject('Typed');
export const VETOED = inject('Vetoed');
export const INJECTION_POINT = inject('spi.InjectionPoint');
export const INSTANCE = [...inject('Instance'), `${ARC}.InjectableInstance`, 'org.jboss.weld.inject.WeldInstance'];
export const EXTENSION = [...inject('spi.Extension'), ...inject('build.compatible.spi.BuildCompatibleExtension')];
export const INITIALIZER = [...inject('se.SeContainerInitializer'), 'org.jboss.weld.environment.se.Weld'];
export const SE_CONTAINER = [...inject('se.SeContainer'), 'org.jboss.weld.environment.se.WeldContainer'];
export const CURRENT_CONTAINER = [...inject('spi.CDI'), `${ARC}.Arc`];

export const EVENT = standard('enterprise.event.Event');
export const OBSERVES = [...standard('enterprise.event.Observes'), ...standard('enterprise.event.ObservesAsync')];
export const NONBINDING = standard('enterprise.util.Nonbinding');
export const NORMAL_SCOPE = standard('enterprise.context.NormalScope');
export const PRIORITY = standard('annotation.Priority');
export const DECORATOR = standard('decorator.Decorator');
export const DELEGATE = standard('decorator.Delegate');
export const INTERCEPTOR = standard('interceptor.Interceptor');
export const INTERCEPTOR_BINDING = standard('interceptor.InterceptorBinding');
export const RESOURCE_PATH = standard('ws.rs.Path');

export const SESSION_BEAN = ['Stateless', 'Stateful', 'Singleton'].flatMap((name) => standard(`ejb.${name}`));
export const EJB = standard('ejb.EJB');
export const LOCAL = standard('ejb.Local');
export const LOCAL_BEAN = standard('ejb.LocalBean');
export const REMOTE = standard('ejb.Remote');

export const ALL = `${ARC}.All`;
export const DEFAULT_BEAN = `${ARC}.DefaultBean`;
export const INSTANCE_HANDLE = `${ARC}.InstanceHandle`;
export const UNREMOVABLE = `${ARC}.Unremovable`;
export const QUARKUS_TEST = 'io.quarkus.test.junit.QuarkusTest';
export const INJECT_MOCK = [
  'io.quarkus.test.InjectMock',
  'io.quarkus.test.junit.mockito.InjectMock',
  'io.quarkus.test.junit.mockito.InjectSpy',
];
export const CONFIG_MAPPING = 'io.smallrye.config.ConfigMapping';
export const TEST_PROFILE = 'io.quarkus.test.junit.QuarkusTestProfile';
export const COMPONENT_TEST = 'io.quarkus.test.component.QuarkusComponentTest';
export const CONFIG_PROPERTIES = 'org.eclipse.microprofile.config.inject.ConfigProperties';
export const CONFIG_PROPERTY = 'org.eclipse.microprofile.config.inject.ConfigProperty';
export const REGISTER_REST_CLIENT = 'org.eclipse.microprofile.rest.client.inject.RegisterRestClient';

export function simpleName(qualifiedName: string): string {
  return qualifiedName.slice(qualifiedName.lastIndexOf('.') + 1);
}
export const LOOKUP_CONDITIONS = ['If', 'Unless'].map((kind) => `io.quarkus.arc.lookup.Lookup${kind}Property`);
