import {
  MOCK,
  TYPESCRIPT,
  construction,
  decoratedClass,
  suite,
  tokenOf,
  typeScriptClass,
} from '../languages/typescript';
import type { Feature } from '../plan';
import { type Recipe, lines, list, servicesOf, variableOf } from '../recipe';

const modulesOf = (features: readonly Feature[]) => list(features, ({ module }) => module);

export const nest: Recipe = {
  name: 'NestJS',
  language: TYPESCRIPT,
  dependencies: ['@nestjs/common@11.1.0', '@nestjs/core@11.1.0', '@nestjs/testing@11.1.0'],
  imports: { '@nestjs/common': 'Inject Injectable Module', '@nestjs/core': 'NestFactory', '@nestjs/testing': 'Test' },
  service: (service) => decoratedClass(service, '@Injectable()', 'Inject'),
  module: ({ module, services, api, uses }) => `@Module({
  imports: [${uses?.module ?? ''}],
  providers: [
  ${lines(services, ({ name, key, kind, needs }) => {
    const [parameters, values] = [list(needs, (need) => `${variableOf(need)}: ${need}`), list(needs, variableOf)];
    return {
      class: `${name},`,
      interface: `{ provide: ${tokenOf(key)}, useClass: ${name} },`,
      factory: `{ provide: ${name}, useFactory: (${parameters}) => new ${name}(${values}), inject: [${list(needs, tokenOf)}] },`,
    }[kind];
  })}
  ],
  exports: [${tokenOf(api)}],
})
export class ${module} {}`,
  main: ({ name, features }) =>
    `@Module({ imports: [${modulesOf(features)}] })\nclass ${name} {}\n\nvoid NestFactory.create(${name}).then((app) => app.listen(3000));`,
  test: ({ name, feature, mocked, asks }) =>
    suite(
      name,
      `const module = await Test.createTestingModule({
    imports: [${feature.module}],
    providers: [{ provide: 'subject', useExisting: ${tokenOf(asks)} }],
  }).overrideProvider(${tokenOf(mocked)}).useValue(${MOCK}).compile();
  module.get('subject').run('input');`,
    ),
};

const providersOf = (features: readonly Feature[]) => list(features, ({ name }) => `...${name}Providers`);

const routeOf = ({
  name,
  module,
  api,
}: Feature) => `@Component({ selector: '${name.toLowerCase()}-page', template: '<p>{{ service.run("input") }}</p>' })
export class ${name}Page {
  readonly service = inject(${tokenOf(api)});
}

export const ${module} = { path: '${name}', providers: ${name}Providers, component: ${name}Page };`;

const angular: Recipe = {
  name: 'Angular',
  language: TYPESCRIPT,
  dependencies: ['core', 'common', 'platform-browser', 'router'].map((name) => `@angular/${name}@20.3.36`),
  imports: {
    '@angular/core': 'Component Injectable InjectionToken inject',
    '@angular/core/testing': 'TestBed',
    '@angular/platform-browser': 'bootstrapApplication',
    '@angular/router': 'RouterOutlet provideRouter',
  },
  contract: (key) => TYPESCRIPT.contract(key).replace('Symbol', `new InjectionToken<${key}>`),
  service: (service) =>
    service.kind === 'factory'
      ? decoratedClass(service, '', '')
      : typeScriptClass(
          service,
          '@Injectable()\n',
          lines(service.needs, (key) => `private readonly ${variableOf(key)} = inject(${tokenOf(key)});`),
        ),
  module: (feature) => `export const ${feature.name}Providers = [
  ${lines(
    feature.services,
    (service) =>
      ({
        class: `${service.name},`,
        interface: `{ provide: ${tokenOf(service.key)}, useClass: ${service.name} },`,
        factory: `{ provide: ${service.name}, useFactory: () => ${construction(service, 'inject')} },`,
      })[service.kind],
  )}
];

${feature.uses ? routeOf(feature) : ''}`,
  main: ({
    name,
    own,
    features,
  }) => `@Component({ selector: 'app-root', imports: [RouterOutlet], template: '<router-outlet />' })
class ${name} {}

void bootstrapApplication(${name}, {
  providers: [${providersOf(features.filter(({ uses }) => !uses))}, provideRouter([${modulesOf(own)}])],
});`,
  test: ({ name, features, mocked, asks }) =>
    suite(
      name,
      `TestBed.configureTestingModule({ providers: [${providersOf(features)}, { provide: ${tokenOf(mocked)}, useValue: ${MOCK} }] });
  TestBed.inject(${tokenOf(asks)}).run('input');`,
    ),
};

/** A main file and a test for a container that is a table. */
function programs(
  start: (features: readonly Feature[]) => string,
  lookup: (key: string) => string,
  mock: (key: string) => string,
): Pick<Recipe, 'main' | 'test'> {
  return {
    main: ({ own, features }) =>
      `${start(features)}\n${lines(own, ({ api }) => `${lookup(api)}.run(process.argv[2]);`)}`,
    test: ({ name, features, mocked, asks }) =>
      suite(name, `${start(features)}\n  ${mock(mocked)};\n  ${lookup(asks)}.run('input');`),
  };
}

const inversify: Recipe = {
  name: 'InversifyJS',
  language: TYPESCRIPT,
  dependencies: ['inversify@6.2.2', 'reflect-metadata@0.2.2'],
  imports: { inversify: 'Container ContainerModule inject injectable' },
  service: (service) => decoratedClass(service, '@injectable()', 'inject'),
  module: ({ module, services }) => `export const ${module} = new ContainerModule((bind) => {
  ${lines(services, (service) => {
    const target = {
      class: 'toSelf()',
      interface: `to(${service.name})`,
      factory: `toDynamicValue(({ container }) => ${construction(service, 'container.get')})`,
    }[service.kind];
    return `bind(${tokenOf(service.key)}).${target}.inSingletonScope();`;
  })}
});`,
  ...programs(
    (features) => `const container = new Container();\n  container.load(${modulesOf(features)});`,
    (key) => `container.get<${key}>(${tokenOf(key)})`,
    (key) => `container.rebind(${tokenOf(key)}).toConstantValue(${MOCK})`,
  ),
};

const registering = (features: readonly Feature[], argument: string) =>
  lines(features, ({ module }) => `${module}(${argument});`);

const tsyringe: Recipe = {
  name: 'tsyringe',
  language: TYPESCRIPT,
  dependencies: ['tsyringe@4.10.0', 'reflect-metadata@0.2.2'],
  imports: { tsyringe: 'DependencyContainer container inject singleton' },
  service: (service) => decoratedClass(service, '@singleton()', 'inject'),
  module: (feature) => `export function ${feature.module}(target: DependencyContainer) {
  ${lines(servicesOf(feature, 'interface'), ({ key, name }) => `target.register(${tokenOf(key)}, { useToken: ${name} });`)}
  ${lines(servicesOf(feature, 'factory'), (service) => `target.register(${service.name}, { useFactory: (scope) => ${construction(service, 'scope.resolve')} });`)}
}`,
  ...programs(
    (features) => registering(features, 'container'),
    (key) => `container.resolve<${key}>(${tokenOf(key)})`,
    (key) => `container.registerInstance(${tokenOf(key)}, ${MOCK})`,
  ),
};

const awilix: Recipe = {
  name: 'Awilix',
  language: TYPESCRIPT,
  dependencies: ['awilix@12.0.5'],
  imports: { awilix: 'AwilixContainer asClass asFunction asValue createContainer' },
  service: (service) => {
    const fields = service.needs.map(variableOf);
    return typeScriptClass(
      service,
      '',
      `${lines(service.needs, (key) => `private readonly ${variableOf(key)}: ${key};`)}

  constructor({ ${fields.join(', ')} }: any) {
  ${lines(fields, (field) => `  this.${field} = ${field};`)}
  }`,
    );
  },
  module: ({ module, services }) => `export function ${module}(container: AwilixContainer) {
  container.register({
  ${lines(services, ({ name, key, kind }) => {
    const resolver = kind === 'factory' ? `asFunction((cradle) => new ${name}(cradle))` : `asClass(${name})`;
    return `  ${variableOf(key)}: ${resolver}.singleton(),`;
  })}
  });
}`,
  ...programs(
    (features) => `const container = createContainer();\n  ${registering(features, 'container')}`,
    (key) => `container.resolve<${key}>('${variableOf(key)}')`,
    (key) => `container.register('${variableOf(key)}', asValue(${MOCK}))`,
  ),
};

const typedi: Recipe = {
  name: 'TypeDI',
  language: TYPESCRIPT,
  dependencies: ['typedi@0.10.0', 'reflect-metadata@0.2.2'],
  imports: { typedi: 'Container Inject Service Token' },
  contract: (key) => TYPESCRIPT.contract(key).replace('Symbol', `new Token<${key}>`),
  service: (service) => decoratedClass(service, '@Service()', 'Inject'),
  module: (feature) => `export function ${feature.module}() {
  ${lines(servicesOf(feature, 'interface'), ({ key, name }) => `Container.set({ id: ${tokenOf(key)}, factory: () => Container.get(${name}) });`)}
  ${lines(servicesOf(feature, 'factory'), (service) => `Container.set({ id: ${service.name}, factory: () => ${construction(service, 'Container.get')} });`)}
}`,
  ...programs(
    (features) => registering(features, ''),
    (key) => `Container.get(${tokenOf(key)})`,
    (key) => `Container.set(${tokenOf(key)}, ${MOCK})`,
  ),
};

export const TYPESCRIPT_RECIPES = [nest, angular, inversify, tsyringe, awilix, typedi];
