import type { Generator } from '../judge';
import { type Constraint, type Need, type Plan, randomPlan, type Service, type Side, smallerPlans } from './plan';

export const generator: Generator<Plan> = {
  plan: randomPlan,
  write: (plan) => new ProgramWriter(plan).text(),
  smaller: smallerPlans,
};

const OBSERVED = ' // resolves: ?';

class ProgramWriter {
  private readonly legacy: boolean;
  private readonly built: Set<Service>;

  constructor(private readonly plan: Plan) {
    this.legacy = plan.version.startsWith('6');
    this.built = this.surelyBuilt();
  }

  text(): string {
    const { version, services } = this.plan;
    const esm = version.startsWith('8');
    const manifest = {
      private: true,
      type: esm ? 'module' : undefined,
      dependencies: { inversify: version, 'reflect-metadata': '0.2.2' },
      devDependencies: { typescript: '5.9.3' },
    };
    const compilerOptions = {
      target: 'ES2022',
      module: esm ? 'NodeNext' : 'CommonJS',
      strict: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
    };
    return [
      'about: A generated program.',
      `container: inversify ${version}`,
      '-- package.json --',
      JSON.stringify(manifest),
      '-- tsconfig.json --',
      JSON.stringify({ compilerOptions, include: ['src'] }),
      '-- src/services.ts --',
      "import * as di from 'inversify';",
      'export const TYPES = {',
      ...services.flatMap((service) => this.tokenEntry(service)),
      '};',
      ...services.flatMap((service) => this.classes(service)),
      '-- src/main.ts --',
      "import 'reflect-metadata';",
      "import { Container, ContainerModule } from 'inversify';",
      "import * as app from './services.js';",
      ...this.main(),
      '',
    ].join('\n');
  }

  /** Only a class that is built can tell what it received, so only these have their points compared. */
  private surelyBuilt(): Set<Service> {
    const isPlain = (service: Service) => service.binding && !service.rival && !service.constraint;
    const isPlainInParent = (service: Service) => isPlain(service) && service.binding?.side === 'parent';
    const built = new Set(
      this.plan.services.filter(
        (service) => isPlain(service) && service.lookups.some(({ all }) => !all || isPlainInParent(service)),
      ),
    );
    for (const service of built) {
      const needed = service.needs
        .filter((need) => this.isInjected(service, need))
        .map((need) => this.service(need.service));
      for (const other of needed.filter(isPlainInParent)) built.add(other);
    }
    return built;
  }

  private isInjected({ base }: Service, { style }: Need): boolean {
    return this.legacy || style !== 'property' || base !== 'silent';
  }

  private service(id: number): Service {
    return this.plan.services.find((service) => service.id === id)!;
  }

  private tokenEntry({ id, token }: Service): string[] {
    const value = {
      class: '',
      symbol: `Symbol('T${id}')`,
      'registered-symbol': `Symbol.for('T${id}')`,
      string: `'T${id}'`,
    }[token];
    return value ? [`  T${id}: ${value},`] : [];
  }

  private token(id: number, namespace = ''): string {
    return namespace + (this.service(id).token === 'class' ? `S${id}` : `TYPES.T${id}`);
  }

  private classes(service: Service): string[] {
    const { id, needs, base, injectable, rival } = service;
    const members = (properties: boolean) =>
      needs.flatMap((need, index) =>
        (need.style === 'property') === properties ? [this.member(service, need, index)] : [],
      );
    return [
      ...(base ? ['@di.injectable()', `export class Base${id} {`, ...members(true), '}'] : []),
      ...(injectable ? ['@di.injectable()'] : []),
      ...(base === 'asks' && !this.legacy ? ['@di.injectFromBase()'] : []),
      `export class S${id}${base ? ` extends Base${id}` : ''} {`,
      ...(base ? [] : members(true)),
      '  constructor(',
      ...members(false),
      `  ) {${base ? ' super(); ' : ''}}`,
      '}',
      ...(rival ? ['@di.injectable()', `export class Rival${id} {}`] : []),
    ];
  }

  private member(owner: Service, need: Need, index: number): string {
    const target = this.service(need.service);
    const marker = this.built.has(owner) && this.isInjected(owner, need) && isTraceable(target) ? OBSERVED : '';
    if (need.style === 'type') return `    p${index}: S${target.id},${marker}`;
    const token =
      target.id >= owner.id
        ? `new di.LazyServiceIdentifier((): any => ${this.token(target.id)})`
        : this.token(target.id);
    const chained = need.many === 'chained' && !this.legacy ? ', { chained: true }' : '';
    const decorators = [
      need.many ? `@di.multiInject(${token}${chained})` : `@di.inject(${token})`,
      ...(need.optional ? ['@di.optional()'] : []),
      ...(need.constraint?.kind === 'named' ? [`@di.named('${need.constraint.value}')`] : []),
      ...(need.constraint?.kind === 'tagged' ? [`@di.tagged('colour', '${need.constraint.value}')`] : []),
    ].join(' ');
    return (
      (need.style === 'property' ? `  ${decorators} p${index}!: object;` : `    ${decorators} p${index}: object,`) +
      marker
    );
  }

  private main(): string[] {
    const { services, autobind, singletons } = this.plan;
    const options = [
      ...(autobind ? [this.legacy ? 'autoBindInjectable: true' : 'autobind: true'] : []),
      ...(singletons ? ["defaultScope: 'Singleton'"] : []),
    ];
    const round = (late: boolean) => [
      ...services.filter(({ rival }) => rival?.late === late).flatMap((service) => this.rival(service)),
      ...services.flatMap((service) =>
        service.lookups
          .filter((lookup) => lookup.late === late)
          .map(({ side, all }) => this.lookup(service, side, all)),
      ),
    ];
    return [
      'function install(bind: (token: any) => any, declare: (bind: (token: any) => any) => void) { declare(bind); }',
      `const parent = new Container({ ${options.join(', ')} });`,
      `const child = ${this.legacy ? 'parent.createChild()' : `new Container({ ${['parent', ...options].join(', ')} })`};`,
      ...services.flatMap((service) => this.binding(service)),
      ...round(false),
      ...round(true),
    ];
  }

  private binding(service: Service): string[] {
    if (!service.binding) return [];
    const { form, where, side, singleton } = service.binding;
    const [token, type] = [this.token(service.id, 'app.'), `app.S${service.id}`];
    const toClass = `${token === type ? 'toSelf()' : `to(${type})`}${singleton ? '.inSingletonScope()' : ''}`;
    const inner = `bind('inner${service.id}').to(${type})${singleton ? '.inSingletonScope()' : ''};`;
    const when = this.when(service.constraint);
    const calls =
      form === 'class' || (form === 'alias' && when)
        ? [`bind(${token}).${toClass}${when};`]
        : form === 'alias'
          ? [inner, `bind(${token}).toService('inner${service.id}');`]
          : [
              inner,
              `bind(${token}).toDynamicValue((context: any) => context${this.legacy ? '.container' : ''}.get('inner${service.id}'))${when};`,
            ];
    if (where === 'container') return calls.map((call) => `${side}.${call}`);
    if (where === 'helper') return [`install(${side}.bind.bind(${side}), (bind) => {`, ...calls, '});'];
    return [
      `${side}.${this.synchronous('load')}(new ContainerModule((${this.legacy ? 'bind' : '{ bind }'}) => {`,
      ...calls,
      '}));',
    ];
  }

  private rival(service: Service): string[] {
    const { how, side, constraint } = service.rival!;
    const token = this.token(service.id, 'app.');
    const bound = `<object>(${token}).to(app.Rival${service.id})${this.when(constraint)};`;
    if (how === 'rebind') return [`${side}.${this.synchronous('rebind')}${bound}`];
    return [...(how === 'unbind' ? [`${side}.${this.synchronous('unbind')}(${token});`] : []), `${side}.bind${bound}`];
  }

  private synchronous(method: string): string {
    return this.plan.version.startsWith('7') ? `${method}Sync` : method;
  }

  private when(constraint: Constraint | undefined): string {
    if (!constraint) return '';
    const target = this.legacy ? 'Target' : '';
    if (constraint.kind === 'default') return this.legacy ? '.whenTargetIsDefault()' : '.whenDefault()';
    if ('value' in constraint) {
      return constraint.kind === 'named'
        ? `.when${target}Named('${constraint.value}')`
        : `.when${target}Tagged('colour', '${constraint.value}')`;
    }
    const method = {
      parent: this.legacy ? 'whenInjectedInto' : 'whenParentIs',
      ancestor: 'whenAnyAncestorIs',
      'no-ancestor': 'whenNoAncestorIs',
    };
    return `.${method[constraint.kind]}(${this.legacy ? `app.S${constraint.service}` : this.token(constraint.service, 'app.')})`;
  }

  private lookup(service: Service, side: Side, all: boolean): string {
    const { constraint } = service;
    const [method, token] = [all ? 'getAll' : 'get', this.token(service.id, 'app.')];
    let call = `${method}(${token})`;
    if (constraint?.kind === 'named') {
      call = this.legacy
        ? `${method}Named(${token}, '${constraint.value}')`
        : `${method}(${token}, { name: '${constraint.value}' })`;
    } else if (constraint?.kind === 'tagged') {
      call = this.legacy
        ? `${method}Tagged(${token}, 'colour', '${constraint.value}')`
        : `${method}(${token}, { tag: { key: 'colour', value: '${constraint.value}' } })`;
    }
    return `${side}.${call};${isTraceable(service) ? OBSERVED : ''}`;
  }
}

/** A chain ends at a dynamic value, while the program sees the object that it returned. */
function isTraceable({ binding }: Service): boolean {
  return binding?.form !== 'dynamic';
}
