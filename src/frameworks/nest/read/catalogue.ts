import { SAME_DATA } from '../../../db/equality';
import { type Db, query } from '../../../db/query';
import type { Value } from '../../../evaluator/values';
import { typeScriptProgram } from '../../../languages/ecmascript/front-end';
import type { Uses } from '../../../languages/ecmascript/index/code-index';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import { groupBy, mapDefined } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { COMMON } from '../libraries';
import type { Token } from '../tokens';
import { isCommon } from './classes';
import { NestSources } from './sources';

/** A call of `Module` that is no decorator on a class: the heart of a decorator that stands for it. */
const WRAPPING: Uses = { name: 'Module', role: 'call', receiver: null };
const REGISTERING: Uses = [
  { name: 'module', role: 'property' },
  { name: 'super', member: /./ },
];

/** A class as every runtime knows it. */
export interface ClassName {
  readonly file: string;
  readonly name: string;
}

/** A provider in the decorator of a module. */
export interface Offer {
  readonly token: string;
  readonly module: ClassName;
  readonly isGlobal: boolean;
  readonly span?: Span;
}

export function nameOfClass({ span, name }: TypeScriptClass): ClassName {
  return { file: span.file, name };
}

export function idOfClass({ file, name }: ClassName): string {
  return `${file}#${name}`;
}

/** Undefined if its decorator turns out not to be Nest's. */
export function moduleNamed(runtime: Runtime, { file, name }: ClassName): TypeScriptClass | undefined {
  return runtime
    .classesIn(file)
    .find((type) => type.name === name && type.decorations().some((decoration) => isCommon(decoration, 'Module')));
}

/** The classes of production sources that are decorated like modules. */
export const declaredModules = query(
  'NestJS modules',
  (db): readonly ClassName[] => {
    const program = typeScriptProgram(db);
    const { index, workspace } = program;
    const isProduction = (file: string): boolean => !workspace.sourceSetOf(file).test;
    const runtime = program.createRuntime();
    const wrappers = index
      .filesWith(WRAPPING)
      .filter((file) => isProduction(file) && index.imports(file, COMMON))
      .flatMap((file) => runtime.functionsWith(file, WRAPPING))
      .map(({ value }) => value.routine.name)
      .filter(Boolean);
    return index
      .classesDecoratedWith(['Module', ...wrappers])
      .filter(({ span }) => isProduction(span.file))
      .map(({ name, span }) => ({ file: span.file, name }));
  },
  SAME_DATA,
);

const BY_CLASS = { ...SAME_DATA, identify: idOfClass };

const offersOfModule = query(
  'NestJS providers of a module',
  (db, module: ClassName): readonly Offer[] => {
    const { runtime, definitions } = new NestSources(typeScriptProgram(db));
    const type = moduleNamed(runtime, module);
    const { providers = [], isGlobal = false } = (type && definitions.of(type, type.span)) ?? {};
    return providers.map(({ token, span }) => ({ token: token.id, module, isGlobal, span }));
  },
  BY_CLASS,
);

const registeredByModule = query(
  'NestJS providers of dynamic modules',
  (db, module: ClassName): readonly string[] => {
    const { program, runtime, definitions, catalogue } = new NestSources(typeScriptProgram(db));
    const type = program.index.has(module.file, REGISTERING) ? moduleNamed(runtime, module) : undefined;
    if (!type) return [];
    return mapDefined(catalogue.registrationsOf(type), (value) => definitions.of(value, type.span)).flatMap(
      ({ providers }) => providers.map(({ token }) => token.id),
    );
  },
  BY_CLASS,
);

const offersByToken = query('NestJS providers', (db) =>
  groupBy(
    ofAllModules(db, (module) => db.get(offersOfModule, module)),
    ({ token }) => token,
  ),
);

const registeredTokens = query(
  'NestJS registered tokens',
  (db) => new Set(ofAllModules(db, (module) => db.get(registeredByModule, module))),
);

const offersOfToken = query(
  'NestJS providers of a token',
  (db, id: string): readonly Offer[] => db.get(offersByToken).get(id) ?? [],
  SAME_DATA,
);

const isProvided = query(
  'NestJS token is provided',
  (db, id: string) => db.get(offersByToken).has(id) || db.get(registeredTokens).has(id),
  SAME_DATA,
);

function ofAllModules<T>(db: Db, read: (module: ClassName) => readonly T[]): T[] {
  return db.get(declaredModules).flatMap(read);
}

/** Every module of the workspace's production sources, installed or not. They are read only when a fault asks for them. */
export class Catalogue {
  constructor(
    private readonly program: TypeScriptProgram,
    private readonly runtime: Runtime,
  ) {}

  /** The modules whose decorators list a provider of the token. */
  offersOf(token: Token): readonly Offer[] {
    return this.program.db.get(offersOfToken, token.id);
  }

  /** Whether any module, static or dynamic, is seen to provide it. */
  isProvided(token: Token): boolean {
    return this.program.db.get(isProvided, token.id);
  }

  /** The dynamic modules that a module's static methods give when nothing is known of their arguments. */
  registrationsOf(type: TypeScriptClass): Value[] {
    return type
      .functions(({ span }) => this.program.index.has(span, REGISTERING))
      .filter(({ self }) => self === type)
      .flatMap((declared) =>
        this.runtime.evaluator.alternatives([{ value: this.runtime.explore(declared), span: type.span, when: [] }]),
      )
      .map(({ value }) => value)
      .filter((value) => value.kind === 'object' && value.fields.get('module') === type);
  }
}
