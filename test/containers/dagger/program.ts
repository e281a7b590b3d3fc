/** The scope of each component, by its index, unless a plan changes it. */
export const SCOPES = ['Singleton', 'Scope1', 'Scope2', 'Scope3'] as const;
export type Scope = (typeof SCOPES)[number] | 'Reusable';

export interface Request {
  service: number;
  qualified: boolean;
  wrapper: 'plain' | 'provider' | 'lazy';
  /** Sets and maps hold the contributions, whatever `service` says. */
  collection: 'none' | 'optional' | 'set' | 'map' | 'providers';
}

export interface Service {
  id: number;
  supply: 'inject' | 'provides' | 'binds' | 'instance' | 'dependency' | 'assisted' | 'none';
  /** The component whose module binds it. */
  home: number;
  /** Components whose modules have a further provider method for it. */
  alsoIn: number[];
  scope?: Scope;
  qualified: boolean;
  parameters: Request[];
  fields: Request[];
}

export interface Plan {
  services: Service[];
  /** The first is the root. `injected` are the fields of a class that the component has an `inject` method for. */
  components: {
    parent: number;
    attached: 'method' | 'builder method' | 'module';
    scope?: Scope;
    entries: Request[];
    injected: Request[];
  }[];
  contributions: { home: number; into: 'set' | 'map'; key: number; parameters: Request[] }[];
  /** Services that the root declares with `@BindsOptionalOf`. */
  optionals: number[];
  declaresCollections: boolean;
}

const HEADER = `about: A generated program.
container: dagger 2.60.1
-- pom.xml --
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>generated</artifactId>
  <version>1.0</version>
  <dependencies>
    <dependency><groupId>com.google.dagger</groupId><artifactId>dagger</artifactId><version>2.60.1</version></dependency>
    <dependency><groupId>com.google.dagger</groupId><artifactId>dagger-compiler</artifactId><version>2.60.1</version></dependency>
  </dependencies>
</project>
-- src/main/java/generated/Wiring.java --
package generated;

import dagger.*;
import dagger.Module;
import dagger.assisted.*;
import dagger.multibindings.*;
import java.util.*;
import javax.inject.*;

@Scope @interface Scope1 {}
@Scope @interface Scope2 {}
@Scope @interface Scope3 {}`;

const MARKER = ' // resolves: ?';
const COLLECTIONS = {
  set: 'Set<Runnable>',
  map: 'Map<Integer, Runnable>',
  providers: 'Map<Integer, Provider<Runnable>>',
};

const named = ({ qualified }: { qualified: boolean }) => (qualified ? '@Named("q") ' : '');
const scoped = ({ scope }: { scope?: Scope }) => (scope ? `@${scope} ` : '');

function typeOf(request: Request) {
  const { service, wrapper, collection } = request;
  if (collection !== 'none' && collection !== 'optional') return COLLECTIONS[collection];
  const type = { plain: `S${service}`, provider: `Provider<S${service}>`, lazy: `Lazy<S${service}>` }[wrapper];
  return named(request) + (collection === 'optional' ? `Optional<${type}>` : type);
}

const parameterList = (requests: Request[]) =>
  requests.length === 0
    ? ''
    : `\n${requests
        .map(
          (request, index) => `      ${typeOf(request)} p${index}${index + 1 < requests.length ? ',' : ''}${MARKER}\n`,
        )
        .join('')}  `;
const fieldList = (requests: Request[]) =>
  requests.map((request, index) => `@Inject ${typeOf(request)} f${index};${MARKER}`);
const type = (header: string, members: string[]) =>
  `${header} {\n${members.map((member) => `  ${member}\n`).join('')}}`;

function typesOf(service: Service) {
  const { id, supply, parameters, fields } = service;
  const built = (header: string, constructor: string) =>
    type(header, [...fieldList(fields), `${constructor}(${parameterList(parameters)}) {}`]);
  if (supply === 'inject') return [built(`${scoped(service)}class S${id}`, `@Inject S${id}`)];
  if (supply === 'binds')
    return [`interface S${id} {}`, built(`class Impl${id} implements S${id}`, `@Inject Impl${id}`)];
  if (supply !== 'assisted') return [`interface S${id} {}`];
  return [
    `@AssistedFactory interface S${id} { Made${id} create(); }`,
    built(`class Made${id}`, `@AssistedInject Made${id}`),
  ];
}

function moduleOf(plan: Plan, index: number) {
  const methods = plan.services.flatMap((service) => {
    const { id, supply, home, parameters, alsoIn } = service;
    const key = `${named(service)}S${id}`;
    const extra = alsoIn.flatMap((at, n) =>
      at === index ? [`@Provides static ${key} extra${id}n${n}() { return null; }`] : [],
    );
    if (home !== index) return extra;
    if (supply === 'binds') return [`@Binds ${scoped(service)}${key} bind${id}(Impl${id} target);`, ...extra];
    if (supply !== 'provides') return extra;
    return [
      `@Provides ${scoped(service)}static ${key} provide${id}(${parameterList(parameters)}) { return null; }`,
      ...extra,
    ];
  });
  plan.contributions.forEach(({ home, into, key, parameters }, n) => {
    const annotations = into === 'set' ? '@IntoSet' : `@IntoMap @IntKey(${key})`;
    if (home === index)
      methods.push(
        `@Provides ${annotations} static Runnable element${n}(${parameterList(parameters)}) { return null; }`,
      );
  });
  if (index === 0) {
    if (plan.declaresCollections)
      methods.push(`@Multibinds ${COLLECTIONS.set} set();`, `@Multibinds ${COLLECTIONS.map} map();`);
    const optionals = plan.services.filter(({ id }) => plan.optionals.includes(id));
    methods.push(
      ...optionals.map((service) => `@BindsOptionalOf ${named(service)}S${service.id} optional${service.id}();`),
    );
  }
  const children = plan.components.flatMap(({ parent, attached }, n) =>
    parent === index && attached === 'module' ? [`C${n}.class`] : [],
  );
  return type(`@Module(subcomponents = {${children.join(', ')}})\ninterface M${index}`, methods);
}

function componentOf(plan: Plan, index: number) {
  const instancesOf = (component: number) =>
    plan.services.filter(({ supply, home }) => supply === 'instance' && home === component);
  const hasBuilder = (component: number) =>
    plan.components[component]!.attached !== 'method' || instancesOf(component).length > 0;
  const component = plan.components[index]!;
  const annotation = index === 0 ? 'Component' : 'Subcomponent';
  const members = [
    ...component.entries.map((request, n) => `${typeOf(request)} entry${n}();${MARKER}`),
    `void inject(Target${index} target);`,
  ];
  plan.components.forEach(({ parent, attached }, n) => {
    if (parent !== index) return;
    if (attached === 'module') members.push(`Provider<C${n}.Builder> child${n}();`);
    else members.push(`C${n}${hasBuilder(n) ? '.Builder' : ''} child${n}();`);
  });
  if (hasBuilder(index)) {
    const setters = instancesOf(index).map(
      (service) => `@BindsInstance Builder s${service.id}(${named(service)}S${service.id} value);`,
    );
    if (index === 0) setters.push('Builder outside(Outside outside);');
    members.push(
      type(`@${annotation}.Builder interface Builder`, [...setters, `C${index} build();`]).replaceAll('\n', '\n  '),
    );
  }
  const attributes = `modules = M${index}.class${index === 0 ? ', dependencies = Outside.class' : ''}`;
  return [
    type(`class Target${index}`, fieldList(component.injected)),
    type(`${scoped(component)}@${annotation}(${attributes})\ninterface C${index}`, members),
  ];
}

export function writeProgram(plan: Plan) {
  const outside = plan.services.filter(({ supply }) => supply === 'dependency');
  return `${[
    HEADER,
    type(
      'interface Outside',
      outside.map((service) => `${named(service)}S${service.id} outside${service.id}();`),
    ),
    ...plan.services.flatMap(typesOf),
    ...plan.components.flatMap((_, index) => [moduleOf(plan, index), ...componentOf(plan, index)]),
  ].join('\n\n')}\n`;
}
