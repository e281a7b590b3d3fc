import type { Generator } from '../judge';

type Mode = 'PROXY' | 'CLASSIC';

interface Service {
  name: string;
  form: 'class' | 'function' | 'value' | 'alias';
  needs: string[];
  /** Those of its needs that a local injection serves, or that have a default value. */
  locals: string[];
  optional: string[];
  lifetime: 'transient' | 'scoped' | 'singleton';
  mode: Mode;
  /** How it takes its needs in PROXY mode, and how its lifetime is written. */
  isDestructured: boolean;
  hasOptions: boolean;
  /** `loaded` is found by `loadModules`. */
  place: 'root' | 'scope' | 'loaded' | 'late';
}

interface Plan {
  isModule: boolean;
  isStrict: boolean;
  mode: Mode;
  services: Service[];
  lookups: { name: string; isOfScope: boolean; byCradle: boolean }[];
}

const NAMES = ['tillRoll', 'ledger', 'stockList', 'printer', 'scale', 'priceBook', 'safe'];

function plan(random: () => number): Plan {
  const chance = (odds: number) => random() < odds;
  const pick = <T>(...options: T[]) => options[Math.floor(random() * options.length)]!;
  const names = NAMES.slice(0, 3 + Math.floor(random() * 5));
  const mode = pick<Mode>('PROXY', 'CLASSIC');
  const isStrict = chance(0.3);
  const serviceAt = (name: string, index: number): Service => {
    const needs = names.filter((_, other) => chance(other > index ? 0.4 : 0.02));
    const form = pick<Service['form']>('class', 'class', 'class', 'function', 'value', needs[0] ? 'alias' : 'class');
    const isBuilt = form === 'class' || form === 'function';
    return {
      name,
      form,
      needs: isBuilt ? needs : needs.slice(0, form === 'alias' ? 1 : 0),
      locals: needs.filter(() => isBuilt && chance(0.1)),
      optional: needs.filter(() => chance(0.15)),
      lifetime: pick('transient', 'scoped', 'singleton'),
      mode: chance(0.2) ? pick<Mode>('PROXY', 'CLASSIC') : mode,
      isDestructured: chance(0.6),
      hasOptions: chance(0.4),
      place: chance(0.06) ? 'late' : chance(0.15) ? 'scope' : isBuilt && chance(0.3) ? 'loaded' : 'root',
    };
  };
  const services = names.map(serviceAt).filter(() => chance(0.94));
  const overrides = names.map(serviceAt).filter(() => chance(0.1));
  return {
    isModule: chance(0.4),
    isStrict,
    mode,
    services: [...services, ...overrides.map((service): Service => ({ ...service, place: 'scope' }))],
    lookups: names
      .filter((_, index) => index === 0 || chance(0.25))
      .map((name) => ({ name, isOfScope: chance(0.6), byCradle: chance(0.3) })),
  };
}

const makerOf = ({ name }: Service, index: number) => `${name[0]!.toUpperCase()}${name.slice(1)}${index}`;
const fileOf = (service: Service, index: number) =>
  service.place === 'loaded'
    ? `loaded/${service.name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}.js`
    : `${makerOf(service, index)}.js`;
const isBuilt = ({ form }: Service) => form === 'class' || form === 'function';

/** A function returns an object of a class of its own name, so that both forms are observed alike. */
function declarationOf(service: Service, maker: string) {
  const { form, needs, optional, locals, mode, isDestructured } = service;
  const mark = (need: string) => (locals.includes(need) ? '' : ' // resolves: ?');
  const listed = needs.map((need) => `\n    ${need}${optional.includes(need) ? ' = null' : ''},${mark(need)}`).join('');
  const readsDeps = mode === 'PROXY' && !isDestructured;
  const parameters = readsDeps ? 'deps' : mode === 'PROXY' ? `{${listed}\n  }` : `${listed}\n  `;
  const reads = readsDeps ? needs.map((need) => `\n    const ${need} = deps.${need};${mark(need)}`).join('') : '';
  return form === 'class'
    ? `class ${maker} {\n  constructor(${parameters}) {${reads}\n  }\n}`
    : `const ${maker} = (${parameters}) => {${reads}\n  return new (class ${maker} {})();\n};`;
}

const injectorOf = ({ locals }: Service) => `() => ({ ${locals.map((name) => `${name}: 1`).join(', ')} })`;

function optionsOf(service: Service, { mode }: Plan) {
  const options = [
    `lifetime: '${service.lifetime.toUpperCase()}'`,
    service.mode !== mode && `injectionMode: '${service.mode}'`,
    service.locals.length > 0 && `injector: ${injectorOf(service)}`,
  ];
  return `{ ${options.filter(Boolean).join(', ')} }`;
}

function resolverOf(service: Service, maker: string, whole: Plan) {
  const { form, needs, lifetime, mode, locals, hasOptions } = service;
  if (form === 'alias' && needs[0]) return `aliasTo('${needs[0]}')`;
  if (!isBuilt(service)) return `asValue({ key: "'${service.name}'" })`;
  const wrapper = form === 'class' ? 'asClass' : 'asFunction';
  if (hasOptions) return `${wrapper}(${maker}, ${optionsOf(service, whole)})`;
  const calls = [
    `.${lifetime}()`,
    mode !== whole.mode && `.${mode.toLowerCase()}()`,
    locals.length > 0 && `.inject(${injectorOf(service)})`,
  ];
  return `${wrapper}(${maker})${calls.filter(Boolean).join('')}`;
}

function write(whole: Plan) {
  const { isModule, isStrict, mode, services, lookups } = whole;
  const load = (what: string, from: string) =>
    isModule ? `import ${what} from '${from}';` : `const ${what} = require('${from}');`;
  const numbered = services.map((service, index) => ({
    service,
    maker: makerOf(service, index),
    file: fileOf(service, index),
  }));
  const built = numbered.filter(({ service }) => isBuilt(service));
  const register = (container: string, place: Service['place']) =>
    numbered
      .filter(({ service }) => service.place === place)
      .map(({ service, maker }) => `${container}.register({ ${service.name}: ${resolverOf(service, maker, whole)} });`);
  const loading = isModule
    ? `await container.loadModules(['src/loaded/*.js'], { formatName: 'camelCase', esModules: true });`
    : `container.loadModules(['loaded/*.js'], { formatName: 'camelCase', cwd: __dirname });`;
  const manifest = { private: true, type: isModule ? 'module' : 'commonjs', dependencies: { awilix: '12.0.5' } };
  return [
    'about: A generated program.',
    '-- package.json --',
    JSON.stringify(manifest),
    '-- src/main.js --',
    load('{ aliasTo, asClass, asFunction, asValue, createContainer }', 'awilix'),
    ...built.filter(({ service }) => service.place !== 'loaded').map(({ maker, file }) => load(maker, `./${file}`)),
    `const container = createContainer({ injectionMode: '${mode}', strict: ${isStrict} });`,
    ...(services.some(({ place }) => place === 'loaded') ? [loading] : []),
    ...register('container', 'root'),
    'const scope = container.createScope();',
    ...register('scope', 'scope'),
    ...lookups.map(
      ({ name, isOfScope, byCradle }) =>
        `${isOfScope ? 'scope' : 'container'}.${byCradle ? `cradle.${name}` : `resolve('${name}')`}; // resolves: ?`,
    ),
    ...register('container', 'late'),
    ...built.flatMap(({ service, maker, file }) => [
      `-- src/${file} --`,
      ...(service.place === 'loaded' ? [load('{ RESOLVER }', 'awilix')] : []),
      declarationOf(service, maker),
      ...(service.place === 'loaded' ? [`${maker}[RESOLVER] = ${optionsOf(service, whole)};`] : []),
      isModule ? `export default ${maker};` : `module.exports = ${maker};`,
    ]),
    '',
  ].join('\n');
}

function smaller(whole: Plan): Plan[] {
  const { services, lookups } = whole;
  const withoutEach = <T>(items: T[]) => items.map((_, index) => items.toSpliced(index, 1));
  return [
    ...withoutEach(services).map((fewer) => ({ ...whole, services: fewer })),
    ...withoutEach(lookups).map((fewer) => ({ ...whole, lookups: fewer })),
    ...services.flatMap((service, index) =>
      withoutEach(service.needs).map((needs) => ({ ...whole, services: services.with(index, { ...service, needs }) })),
    ),
  ];
}

export const generator: Generator<Plan> = { plan, write, smaller };
