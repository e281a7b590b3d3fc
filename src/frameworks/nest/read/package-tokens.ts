import type { Evaluator } from '../../../evaluator/evaluator';
import { concatenate } from '../../../evaluator/operators';
import { constant, isNullish, stringOf, UNDEFINED, type Value } from '../../../evaluator/values';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import type { Span } from '../../../model/span';
import { COMMON, TYPEORM, MONGOOSE, SEQUELIZE, CONFIG, BULL_PACKAGES } from '../libraries';
import { libraryExport, type LibraryString, type Snippet } from '../tokens';
import { fieldOf } from './values';

type TokenMaker = (args: readonly Value[]) => Value;

/** The tokens that the usual packages compute, as they compute them. */
export class PackageTokens {
  constructor(
    private readonly evaluator: Evaluator,
    private readonly span: Span,
  ) {}

  /** The token that a package's `getSomeToken(…)` returns, or that its `@InjectSome(…)` asks for. */
  of(library: string, name: string, args: readonly Value[]): Value | undefined {
    const subject = /^(?:get(\w+)Token|Inject(\w+))$/.exec(name);
    return subject ? this.makersOf(library)[subject[1] ?? subject[2] ?? '']?.(args) : undefined;
  }

  dataSource(source?: Value, className = 'DataSource'): Value {
    return this.named(source, libraryExport('typeorm', className), (name) =>
      this.text(TYPEORM, [name, constant(className)], true),
    );
  }

  repository(entity: Value, source?: Value): Value {
    const beyond = isClass(entity) ? entity.lineage().at(-1)?.base() : undefined;
    if (beyond?.kind === 'library' && beyond.name.endsWith('Repository')) return entity;
    return this.prefixed(TYPEORM, 'TypeOrmModule', entity, source);
  }

  mongooseConnection(name?: Value): Value {
    const token = (prefix: Value): Value => this.text(MONGOOSE, [prefix, constant('Connection')], true);
    return this.named(name, token(constant('Database')), token);
  }

  mongooseModel(model: Value, connection?: Value): Value {
    const prefix = isNullish(connection) ? [] : [this.mongooseConnection(connection), constant('/')];
    return this.text(MONGOOSE, [...prefix, model, constant('Model')]);
  }

  sequelizeConnection(connection?: Value): Value {
    return this.named(connection, libraryExport('sequelize-typescript', 'Sequelize'), (name) =>
      this.text(SEQUELIZE, [name, constant('Connection')], true),
    );
  }

  sequelizeModel(model: Value, connection?: Value): Value {
    return this.prefixed(SEQUELIZE, 'SequelizeModule', model, connection);
  }

  queue(library: string, name: Value | undefined, kind = 'Queue'): Value {
    const known = stringOf(name);
    const remedy: Snippet | undefined =
      known === undefined
        ? undefined
        : {
            imports: [{ name: 'BullModule', package: library }],
            write: ([module], quote) => `${module}.register${kind}({ name: ${quote(known)} })`,
          };
    return this.text(
      library,
      [constant(`Bull${kind}_`), name && !isNullish(name) ? name : constant('default')],
      false,
      remedy,
    );
  }

  configuration(namespace: Value, remedy?: Snippet): Value {
    return this.text(CONFIG, [constant('CONFIGURATION('), namespace, constant(')')], false, remedy);
  }

  cacheManager(library: string): Value {
    const remedy: Snippet = {
      imports: [{ name: 'CacheModule', package: library }],
      write: ([module]) => `${module}.register()`,
    };
    return this.text(library, [constant('CACHE_MANAGER')], true, remedy);
  }

  private makersOf(library: string): Readonly<Partial<Record<string, TokenMaker>>> {
    switch (library) {
      case TYPEORM:
        return {
          Repository: ([entity = UNDEFINED, source]) => this.repository(entity, source),
          DataSource: ([source]) => this.dataSource(source),
          Connection: ([source]) => this.dataSource(source),
          EntityManager: ([source]) => this.dataSource(source, 'EntityManager'),
        };
      case MONGOOSE:
        return {
          Model: ([model = UNDEFINED, connection]) => this.mongooseModel(model, connection),
          Connection: ([name]) => this.mongooseConnection(name),
        };
      case SEQUELIZE:
        return {
          Model: ([model = UNDEFINED, connection]) => this.sequelizeModel(model, connection),
          Connection: ([name]) => this.sequelizeConnection(name),
        };
      case CONFIG:
        return { Config: ([namespace = UNDEFINED]) => this.configuration(namespace) };
      case COMMON:
        return {};
      default:
        return !BULL_PACKAGES.includes(library)
          ? {}
          : {
              Queue: ([name]) => this.queue(library, name),
              FlowProducer: ([name]) => this.queue(library, name, 'FlowProducer'),
            };
    }
  }

  /** `UserRepository`, or `archive_UserRepository` */
  private prefixed(library: string, module: string, entity: Value, source: Value | undefined): Value {
    const schema = entity.kind === 'library' && entity.name === 'EntitySchema()' ? entity.call?.args[0] : entity;
    const name =
      entity.kind === 'library' && schema === entity
        ? constant(entity.name)
        : fieldOf(this.evaluator, schema, 'name', this.span).value;
    const remedy: Snippet | undefined =
      isClass(entity) && isNullish(source)
        ? {
            imports: [
              { name: module, package: library },
              { name: entity.name, file: entity.span.file },
            ],
            write: ([own, listed]) => `${own}.forFeature([${listed}])`,
          }
        : undefined;
    const token = (prefix: readonly Value[]): Value =>
      this.text(library, [...prefix, name, constant('Repository')], false, remedy);
    return this.named(source, token([]), (prefix) => token([prefix, constant('_')]));
  }

  /** A connection is given by its name or by its options. Options that cannot be read seldom name one. */
  private named(connection: Value | undefined, usual: Value, other: (name: Value) => Value): Value {
    return this.evaluator.map(connection ?? UNDEFINED, (option) => {
      const written = option.kind === 'object' ? (option.fields.get('name') ?? UNDEFINED) : option;
      return this.evaluator.map(written, (name) =>
        isNullish(name) || stringOf(name) === 'default' ? usual : other(name),
      );
    });
  }

  private text(library: string, parts: readonly Value[], isShared = false, remedy?: Snippet): Value {
    const value = concatenate(this.evaluator, parts, this.span);
    return value.kind === 'constant'
      ? ({ ...value, library, isShared, remedy } satisfies LibraryString as Value)
      : value;
  }
}
