import type { Binding } from '../../../src/model/wiring';
import { lineOf, Sketch } from './sketch';

/** A small application with every kind of node and line, a missing binding and a cycle. */
export function shop(): Sketch {
  const sketch = new Sketch('Shop');
  const [orders, storage] = [sketch.module('OrderModule'), sketch.module('StorageModule')];
  const payments = sketch.module('PaymentModule', orders);
  const checkout = sketch.bind('Checkout', { module: orders, scope: 'Singleton' });
  const gateway = sketch.bind('CardGateway', { module: payments });
  const store = sketch.bind('SqlOrderStore', { module: storage });
  const source = sketch.bind('dataSource', {
    kind: 'method',
    module: storage,
    key: { id: 'DataSource', label: 'DataSource' },
  });
  const discounts = sketch.bind('Set<Discount>', { kind: 'collection', module: orders });
  const [stock, supplier] = [sketch.bind('Stock'), sketch.bind('Supplier')];
  sketch.need(sketch.bind('main', { kind: 'entry' }), checkout);
  sketch.need(checkout, sketch.alias('OrderStore', store));
  sketch.need(checkout, gateway, { deferred: true });
  sketch.need(checkout, discounts);
  sketch.need(checkout, stock, { conditions: [{ id: 'stock', holds: true, text: 'tracksStock' }] });
  sketch.need(discounts, sketch.bind('WinterSale', { module: orders }), { via: 'link' });
  sketch.need(store, source);
  sketch.need(
    source,
    sketch.bind('"jdbc:h2:mem"', { kind: 'value', module: storage, key: { id: 'url', label: '@Named("url") String' } }),
  );
  sketch.need(store, sketch.bind('Logger', { kind: 'library', library: 'Guice' }), { optional: true });
  sketch.inject(gateway, 'HttpClient', { status: 'unknown', reason: 'a library module may bind it' });
  sketch.miss(gateway, 'FraudCheck');
  sketch.loop(stock, supplier);
  return sketch;
}

/** Three applications of one name, and two libraries that they share. */
export function monorepo(): Sketch[] {
  const [api, worker, admin] = ['api', 'worker', 'admin'].map(
    (name) => new Sketch('AppModule', 'application', `apps/${name}/src/main.ts`),
  ) as [Sketch, Sketch, Sketch];
  for (const sketch of [api, worker, admin]) sketch.fill('libs/data/src', 'Table', 6, 'ts');
  for (const sketch of [api, worker]) sketch.fill('libs/mail/src', 'Mail', 3, 'ts');
  api.miss(api.fill('apps/api/src/orders', 'Order', 7, 'ts')[0]!, 'Tax');
  api.fill('apps/api/src/users', 'User', 5, 'ts');
  worker.fill('apps/worker/src', 'Job', 4, 'ts');
  admin.fill('apps/admin/src', 'Screen', 2, 'ts');
  return [api, worker, admin];
}

/** Names that would be markup, or would end a string, in one export or another. */
export const AWKWARD_NAMES = [
  'Map<String, List<? extends Item>>',
  '@Named("a\\"b") String',
  '<b>bold</b> &amp; <img src=x>',
  '</script><!-- ]]> </svg>',
  '**strong** `code` $$x$$ fa:fa-car',
  'a["b"] --> c; end %% #quot;',
  'back\\slash \\N {x|y}',
];

export function awkward(): Sketch {
  const sketch = new Sketch('</title><i>"App"</i>');
  const module = sketch.module('<u>"Module"</u>');
  const main = sketch.bind('main', { kind: 'entry' });
  for (const name of AWKWARD_NAMES) sketch.need(main, sketch.bind(name, { module }));
  return sketch;
}

const AREAS = [
  'Billing',
  'Catalogue',
  'Shipping',
  'Account',
  'Search',
  'Report',
  'Stock',
  'Review',
  'Tax',
  'Notice',
  'Audit',
  'Import',
];
const TOPICS = ['', 'Batch', 'Admin', 'Archive', 'Partner', 'Mobile', 'Legacy', 'Regional', 'Export'];
const ROLES = [
  'Controller',
  'Resource',
  'Service',
  'Scheduler',
  'Validator',
  'Policy',
  'EventPublisher',
  'Mapper',
  'Cache',
  'Client',
  'Repository',
];

/** An application of about `size` bindings, in feature modules that lean on later ones, with hubs and long names. Always the same. */
export function application(size: number): Sketch {
  const sketch = new Sketch(`Application${size}`);
  let seed = 7;
  const below = (limit: number): number => (seed = (seed * 48271) % 2147483647) % limit;
  const core = sketch.module('CoreModule', undefined, 'src/core');
  const hubs = ['Logger', 'Configuration', 'MetricRegistry'].map((name) => sketch.bind(name, { module: core }));
  const count = Math.max(1, Math.round((size - 4) / (ROLES.length + 2)));
  const areas = Math.min(AREAS.length, count);
  const features = Array.from({ length: count }, (_, index): Binding[] => {
    const [area, turn] = [AREAS[Math.floor((index * areas) / count)]!, index % Math.ceil(count / areas)];
    const name = `${area}${TOPICS[turn % TOPICS.length]}${Math.floor(turn / TOPICS.length) || ''}`;
    const folder = `src/${area.toLowerCase()}/${name.toLowerCase()}`;
    const module = sketch.module(`${name}Module`, undefined, folder);
    const members = ROLES.map((role) =>
      sketch.bind(name + role, { module, span: lineOf(`${folder}/${name}${role}.java`, 1) }),
    );
    const label = `Map<Class<? extends ${name}Event>, Provider<EventHandler<${name}Event>>>`;
    const handlers = sketch.bind(`provide${name}Handlers`, { module, kind: 'method', key: { id: label, label } });
    sketch.need(members[6]!, handlers);
    sketch.need(members[2]!, sketch.alias(`${name}Store`, members.at(-1)!));
    return members;
  });
  const main = sketch.bind('main', { kind: 'entry' });
  features.forEach((members, index) => {
    if (index % 4 === 0) sketch.need(main, members[0]!);
    members.forEach((member, position) => {
      if (position > 1 && position < members.length - 1) sketch.need(members[below(Math.min(position, 5))]!, member);
      if (below(3) === 0) sketch.need(member, hubs[below(hubs.length)]!);
      const other = features[index + 1 + below(below(4) === 0 ? count : 4)];
      if (other && below(3) === 0) sketch.need(member, other[2]!, { deferred: below(6) === 0 });
    });
  });
  sketch.miss(features.at(-1)![2]!, 'ExchangeRates');
  return sketch;
}
