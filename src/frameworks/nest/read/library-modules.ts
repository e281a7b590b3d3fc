import type { Evaluator } from '../../../evaluator/evaluator';
import {
  type Call,
  callWith,
  constant,
  type Handle,
  HOLE,
  type Item,
  item,
  type LibraryCall,
  type LibraryValue,
  UNDEFINED,
  unknownFrom,
  type Value,
} from '../../../evaluator/values';
import type { Span } from '../../../model/span';
import { CONFIG, type RegistrationKind, type KnownModule, KNOWN_MODULES, CONNECTION_TOKENS } from '../libraries';
import { libraryExport, type Snippet, type Token, isLibraryString } from '../tokens';
import { asyncOptions } from './async-options';
import { PackageTokens } from './package-tokens';
import { fieldOf, listIn, literalOf, mayHold, libraryProvider } from './values';

/** One call of a known module's static method, while its dynamic module is put together. */
class Registration {
  readonly tokens: PackageTokens;
  readonly imports: Item[] = [];
  readonly providers: Item[] = [];
  readonly exports: Item[] = [];
  readonly options: Value;
  isGlobal: boolean;

  constructor(
    readonly evaluator: Evaluator,
    readonly library: string,
    readonly call: Call,
  ) {
    this.tokens = new PackageTokens(evaluator, call.span);
    this.options = call.args[0] ?? UNDEFINED;
    this.isGlobal = ['isGlobal', 'global'].some(
      (name) => this.options.kind !== 'list' && mayHold(evaluator, this.field(name)),
    );
  }

  field(name: string, owner = this.options): Item {
    return fieldOf(this.evaluator, owner, name, this.call.span);
  }

  /** Provides and exports a token for each of some items. */
  offer(sources: readonly Item[], tokenFor: (source: Value) => Value, need?: Value): void {
    for (const source of this.evaluator.alternatives(sources)) {
      const token = tokenFor(source.value);
      this.providers.push({
        ...source,
        value: libraryProvider(this.library, token, need ? [item(need, this.call.span)] : []),
      });
      this.exports.push({ ...source, value: token });
    }
  }

  share(...tokens: readonly Value[]): void {
    this.isGlobal = true;
    // A connection whose name cannot be read may be the default one, whose token is no string.
    this.offer(
      tokens.map((token) => item(token, this.call.span)),
      (token) => (token.kind === 'unknown' ? unknownFrom(token) : token),
    );
  }

  /** The items of the first argument. */
  listed(): Item[] {
    return this.evaluator.itemsOf(this.options, this.call.span);
  }

  takeAsyncOptions({ value, span }: Item, name: string): void {
    // Each entry of a list has options of its own.
    const token = libraryExport(
      this.library,
      `${name} options${this.providers.length > 0 ? ` ${this.providers.length + 1}` : ''}`,
    );
    const added = asyncOptions(this.evaluator, { library: this.library, token, options: value, span });
    this.imports.push(...added.imports);
    this.providers.push(...added.providers);
  }
}

/** `method` is the static method's name without `Async`. */
const REGISTRATIONS: Readonly<Record<RegistrationKind, (registration: Registration, method: string) => void>> = {
  global: (registration) => registration.share(),
  globalByDefault: (registration) => void (registration.isGlobal ||= registration.field('global').value === UNDEFINED),
  config: registerConfig,
  cache: (own) => own.offer([item(own.tokens.cacheManager(own.library), own.call.span)], (token) => token),
  typeorm: registerTypeOrm,
  mongoose: registerMongoose,
  sequelize: registerSequelize,
  bull: registerBull,
  clients: registerClients,
};

function knownModule(library: string, name: string): KnownModule | undefined {
  return KNOWN_MODULES.find((known) => known.name === name && known.libraries.includes(library));
}

/** What a module of a usual package exports by itself; undefined if the module is not one of those. */
export function exportsOfKnownModule({ library, name }: LibraryValue): Value[] | undefined {
  const known = knownModule(library, name);
  return known && (known.exports ?? []).map((exported) => libraryExport(library, exported));
}

/** The entry for `imports` that provides a token of a usual package. */
export function remedyFor({ value }: Token): Snippet | undefined {
  if (isLibraryString(value)) return value.remedy;
  if (value.kind !== 'library') return undefined;
  const known = KNOWN_MODULES.find(
    ({ libraries, exports }) => libraries.includes(value.library) && exports?.includes(value.name),
  );
  return (
    known && {
      imports: [{ name: known.name, package: value.library }],
      write: ([module]) => `${module}${known.usage ?? ''}`,
    }
  );
}

/** No module of Nest's own packages provides it but the one that is known to. */
export function isAccountedFor(token: Token): boolean {
  return isLibraryString(token.value) || CONNECTION_TOKENS.includes(token.id) || remedyFor(token) !== undefined;
}

/** The calls of the usual packages: their dynamic modules and their token functions. */
export function callPackage(evaluator: Evaluator, call: LibraryCall): Value | undefined {
  const { library, span } = call;
  if (library === CONFIG && call.name === 'registerAs') return namespacedConfiguration(evaluator, call);
  const [name = '', method, ...more] = call.name.split('.');
  if (method === undefined)
    return name.startsWith('get') ? new PackageTokens(evaluator, span).of(library, name, call.args) : undefined;
  const known = more.length === 0 && /^(for|register)/.test(method) ? knownModule(library, name) : undefined;
  return known && register(evaluator, known, library, method, call);
}

function register(evaluator: Evaluator, known: KnownModule, library: string, method: string, call: Call): Value {
  const registration = new Registration(evaluator, library, call);
  if (method.endsWith('Async')) {
    const each = call.items.flatMap((argument) => (argument.value.kind === 'list' ? argument.value.items : [argument]));
    for (const options of each) registration.takeAsyncOptions(options, `${known.name}.${method}`);
  }
  if (known.registers) REGISTRATIONS[known.registers](registration, method.replace(/Async$/, ''));
  const { imports, providers, exports, isGlobal } = registration;
  return literalOf(
    evaluator,
    { module: libraryExport(library, known.name), global: constant(isGlobal), imports, providers, exports },
    call.span,
  );
}

function registerConfig(registration: Registration, method: string): void {
  const { evaluator, call, tokens } = registration;
  const loaded =
    method === 'forRoot' ? listIn(evaluator, registration.options, 'load', call.span) : call.items.slice(0, 1);
  if (method !== 'forRoot') registration.isGlobal = false;
  registration.offer(
    loaded.filter(({ value }) => value.kind !== 'function'),
    (factory) =>
      factory.kind === 'handle' ? registration.field('KEY', factory).value : tokens.configuration(unknownFrom(factory)),
  );
}

function registerTypeOrm(registration: Registration, method: string): void {
  const { tokens, options, call } = registration;
  if (method === 'forFeature') {
    return registration.offer(
      registration.listed(),
      (entity) => tokens.repository(entity, call.args[1]),
      tokens.dataSource(call.args[1]),
    );
  }
  const named = options.kind === 'object' ? options : undefined;
  const source = tokens.dataSource(named);
  registration.share(source, tokens.dataSource(named, 'EntityManager'));
  if (source.kind === 'library') registration.share(libraryExport('typeorm', 'Connection'));
}

function registerMongoose(registration: Registration, method: string): void {
  const {
    evaluator,
    tokens,
    call: { args, span },
  } = registration;
  if (method !== 'forFeature') {
    const options = args.findLast((argument) => argument.kind === 'object');
    return registration.share(tokens.mongooseConnection(options?.fields.get('connectionName')));
  }
  const models = registration
    .listed()
    .flatMap((model) => [
      model,
      ...(model.value.kind === 'object' ? listIn(evaluator, model.value, 'discriminators', span) : []),
    ]);
  const tokenFor = (model: Value): Value => tokens.mongooseModel(registration.field('name', model).value, args[1]);
  registration.offer(models, tokenFor, tokens.mongooseConnection(args[1]));
}

function registerSequelize(registration: Registration, method: string): void {
  const {
    tokens,
    options,
    call: { args },
  } = registration;
  if (method !== 'forFeature')
    return registration.share(tokens.sequelizeConnection(options.kind === 'object' ? options : undefined));
  registration.offer(
    registration.listed(),
    (model) => tokens.sequelizeModel(model, args[1]),
    tokens.sequelizeConnection(args[1]),
  );
}

function registerBull(registration: Registration, method: string): void {
  if (method === 'forRoot') return registration.share();
  const { tokens, library, call } = registration;
  const queues = call.items.length > 0 ? call.items : [item(UNDEFINED, call.span)];
  registration.offer(queues, (options) =>
    tokens.queue(library, registration.field('name', options).value, method.slice('register'.length)),
  );
}

function registerClients(registration: Registration): void {
  const { evaluator, options, call } = registration;
  const clients = options.kind === 'object' ? listIn(evaluator, options, 'clients', call.span) : registration.listed();
  registration.offer(clients, (client) =>
    evaluator.map(registration.field('name', client).value, (name) =>
      name.kind === 'unknown' ? { ...name, template: HOLE } : name,
    ),
  );
}

/** `registerAs(namespace, factory)` */
function namespacedConfiguration(
  evaluator: Evaluator,
  { args: [namespace = UNDEFINED, factory = UNDEFINED], span }: Call,
): Handle {
  const keyAt = (place: Span): Value => new PackageTokens(evaluator, place).configuration(namespace);
  const self: Handle = {
    kind: 'handle',
    read: (name, place) => (name === 'KEY' ? keyAt(place) : undefined),
    apply: (call) => evaluator.apply(factory, call),
    invoke(name, call) {
      const module = knownModule(CONFIG, 'ConfigModule');
      if (name !== 'asProvider' || !module) return undefined;
      const imports = [item(register(evaluator, module, CONFIG, 'forFeature', callWith([self], span)), call.span)];
      return literalOf(evaluator, { imports, useFactory: factory, inject: [item(keyAt(span), call.span)] }, call.span);
    },
  };
  return self;
}
