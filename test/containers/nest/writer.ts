import type { ModulePlan, Need, Plan, ProviderPlan, Service } from './plan';

const NEST_NAMES = [
  'Controller',
  'forwardRef',
  'Global',
  'Inject',
  'Injectable',
  'Module',
  'Optional',
  'Scope',
  'UseGuards',
];

/** Turns a plan into a case file, with one file for each class and each module. */
export class Writer {
  private readonly isEsm: boolean;

  constructor(private readonly plan: Plan) {
    this.isEsm = parseInt(plan.version) >= 12;
  }

  write() {
    const { version, classes, modules, barrel } = this.plan;
    const sources = {
      tokens: this.tokens(),
      ...(barrel && {
        index: classes.map((_, index) => `export * from '${this.path(`Service${index}`)}';`).join('\n'),
      }),
      ...Object.fromEntries(classes.map((service, index) => [`Service${index}`, this.service(service, index)])),
      ...Object.fromEntries(modules.map((module, index) => [`Module${index}`, this.module(module, index)])),
      main: this.main(),
    };
    const manifest = {
      ...(this.isEsm && { type: 'module' }),
      dependencies: { '@nestjs/common': version, '@nestjs/core': version, 'reflect-metadata': '0.2.2', rxjs: '7.8.2' },
      devDependencies: { typescript: '5.9.3' },
    };
    const compilerOptions = {
      module: this.isEsm ? 'nodenext' : 'commonjs',
      target: 'ES2022',
      strict: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
    };
    return [
      `about: A generated program.\ncontainer: nestjs ${version}\nverdict: starts`,
      `-- package.json --\n${JSON.stringify(manifest)}`,
      `-- tsconfig.json --\n${JSON.stringify({ compilerOptions })}`,
      ...Object.entries(sources).map(([name, code]) => `-- src/${name}.ts --\n${this.imports(name, code)}${code}`),
      '',
    ].join('\n');
  }

  private path(name: string) {
    return `./${name}${this.isEsm ? '.js' : ''}`;
  }

  private imports(file: string, code: string) {
    if (file === 'tokens' || file === 'index') return '';
    const words = [...new Set(code.match(/\w+/g))].filter((word) => word !== file);
    const from = (word: string) => {
      if (NEST_NAMES.includes(word)) return '@nestjs/common';
      if (/^Token\d/.test(word)) return this.path('tokens');
      // A base class comes straight from its file, as people write it once `extends undefined` has bitten them.
      if (/^Service\d/.test(word) && this.plan.barrel && !code.includes(`extends ${word} `)) return this.path('index');
      return /^(Service|Module)\d/.test(word) ? this.path(word) : undefined;
    };
    return words
      .filter(from)
      .map((word) => `import { ${word} } from '${from(word)}';\n`)
      .join('');
  }

  private tokens() {
    return [
      'export {};',
      ...this.plan.tokens.flatMap(
        ({ kind }, index) =>
          ({
            class: [],
            abstract: [`export abstract class Token${index} {}`],
            interface: [`export interface Token${index} { run(): void }`],
            string: [`export const Token${index} = 'token-${index}';`],
            symbol: [`export const Token${index} = Symbol('token');`],
          })[kind],
      ),
    ].join('\n');
  }

  private name(token: number) {
    const declared = this.plan.tokens[token]!;
    return declared.kind === 'class' ? `Service${declared.service}` : `Token${token}`;
  }

  /** The token as an expression. An interface is none, so a string stands in. */
  private value(token: number) {
    return this.plan.tokens[token]!.kind === 'interface' ? `'interface-${token}'` : this.name(token);
  }

  /** Only an object of a class tells who provided it. */
  private marker(token: number, seen: number[] = []): string {
    const observable = this.plan.modules
      .flatMap(({ providers }) => providers)
      .filter((provider) => provider.token === token)
      .every(
        (provider) =>
          provider.use === 'class' ||
          (provider.use === 'existing' && !seen.includes(token) && this.marker(provider.target, [...seen, token])),
      );
    return observable ? ' // resolves: ?' : '';
  }

  private point({ token, via, optional, forward }: Need, index: number) {
    const { kind } = this.plan.tokens[token]!;
    const named = kind === 'string' || kind === 'symbol';
    const argument = forward ? `forwardRef(() => ${this.value(token)})` : named ? this.name(token) : '';
    const decorators = `${optional ? '@Optional() ' : ''}${argument || via === 'property' ? `@Inject(${argument}) ` : ''}`;
    // In an ES module, a type that is still loading throws where CommonJS gives undefined.
    const type = named || (forward && this.isEsm) ? 'unknown' : this.name(token);
    return via === 'property' ? `  ${decorators}need${index}!: ${type};` : `    ${decorators}need${index}: ${type},`;
  }

  private service({ role, decorated, scope, base, guard, needs }: Service, index: number) {
    // Nest copies an object that has a forwardRef, so its properties cannot be seen from its constructor.
    const copied = needs.some(({ forward }) => forward);
    const points = (via: Need['via']) =>
      needs.flatMap((need, position) =>
        need.via === via
          ? [this.point(need, position) + (via === 'property' && copied ? '' : this.marker(need.token))]
          : [],
      );
    return [
      ...(role === 'controller'
        ? ['@Controller()']
        : decorated
          ? [`@Injectable(${scope ? `{ scope: Scope.${scope} }` : ''})`]
          : []),
      ...(guard === undefined ? [] : [`@UseGuards(Service${guard})`]),
      `export class Service${index} ${base === undefined ? '' : `extends Service${base} `}{`,
      ...points('property'),
      ...(points('parameter').length > 0 ? ['  constructor(', ...points('parameter'), '  ) {}'] : []),
      ...(role === 'guard' ? ['  canActivate() { return true; }'] : []),
      '}',
    ].join('\n');
  }

  private provider(provider: ProviderPlan) {
    const token = this.value(provider.token);
    switch (provider.use) {
      case 'class':
        return token === `Service${provider.service}`
          ? token
          : `{ provide: ${token}, useClass: Service${provider.service} }`;
      case 'value':
        return `{ provide: ${token}, useValue: {} }`;
      case 'existing':
        return `{ provide: ${token}, useExisting: ${this.value(provider.target)} }`;
      case 'factory': {
        const inject = provider.needs.map((need) =>
          need.optional ? `{ token: ${this.value(need.token)}, optional: true }` : this.value(need.token),
        );
        return `{ provide: ${token}, useFactory: () => ({}), inject: [${inject.join(', ')}] }`;
      }
    }
  }

  private module({ global, dynamic, imports, providers, controllers, exports }: ModulePlan, index: number) {
    const reference = ({ module, forward }: ModulePlan['imports'][number]) =>
      forward ? `forwardRef(() => Module${module})` : `Module${module}`;
    const lists = Object.entries({
      imports: imports.map((entry) =>
        this.plan.modules[entry.module]!.dynamic ? `Module${entry.module}.register()` : reference(entry),
      ),
      providers: providers.map((provider) => this.provider(provider)),
      controllers: controllers.map((service) => `Service${service}`),
      exports: [
        ...exports.map((token) => this.value(token)),
        ...imports.filter(({ exported }) => exported).map(reference),
      ],
    })
      .map(([name, entries]) => `  ${name}: [\n${entries.map((entry) => `    ${entry},\n`).join('')}  ],\n`)
      .join('');
    if (!dynamic) return `${global ? '@Global()\n' : ''}@Module({\n${lists}})\nexport class Module${index} {}`;
    return `@Module({})\nexport class Module${index} {\nstatic register = (): any => ({\n  module: Module${index},\n  global: ${global},\n${lists}});\n}`;
  }

  private main() {
    return [
      "import { NestFactory } from '@nestjs/core';",
      'async function bootstrap() {',
      '  const app = await NestFactory.createApplicationContext(Module0);',
      ...this.plan.lookups.map(({ token, method }) => `  await app.${method}(${this.value(token)});`),
      "  console.log('ready');",
      '}',
      'void bootstrap();',
    ].join('\n');
  }
}
