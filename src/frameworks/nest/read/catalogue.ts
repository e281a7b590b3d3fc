import type { Value } from '../../../evaluator/values';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import { append, lazy } from '../../../model/collections';
import { COMMON } from '../libraries';
import type { Definition, Recipe } from '../model';
import type { Token } from '../tokens';
import { isCommon } from './classes';
import type { Definitions } from './definitions';

/** A call of `Module` that is no decorator on a class: the heart of a decorator that stands for it. */
const WRAPPING = /(?<![\w@.])Module\(/;
const DECORATING = /@(\w+\.)?Module\(/;

export interface Offer {
  readonly module: Definition;
  readonly recipe: Recipe;
}

/** Every module of the workspace's production sources, installed or not. */
export class Catalogue {
  readonly modules = lazy(() => this.findModules());
  private readonly offers = lazy(() => {
    const offers = new Map<string, Offer[]>();
    for (const type of this.modules()) {
      const module = this.definitions.of(type, type.span);
      for (const recipe of module?.providers ?? []) if (module) append(offers, recipe.token.id, { module, recipe });
    }
    return offers;
  });

  constructor(
    private readonly program: TypeScriptProgram,
    private readonly runtime: Runtime,
    private readonly definitions: Definitions,
  ) {}

  /** The modules whose decorators list a provider of the token. */
  offersOf(token: Token): readonly Offer[] {
    return this.offers().get(token.id) ?? [];
  }

  /** The dynamic modules that a module's static methods give when nothing is known of their arguments. */
  registrationsOf(type: TypeScriptClass): Value[] {
    return type
      .functions(({ span }) => this.program.mentions(span, /\bmodule\s*[:,]|\bsuper\./))
      .filter(({ self }) => self === type)
      .flatMap((declared) =>
        this.runtime.evaluator.alternatives([{ value: this.runtime.explore(declared), span: type.span, when: [] }]),
      )
      .map(({ value }) => value)
      .filter((value) => value.kind === 'object' && value.fields.get('module') === type);
  }

  /** Whether any module, static or dynamic, is seen to provide it. */
  isProvided(token: Token): boolean {
    const lists = (value: Value, type: TypeScriptClass): boolean =>
      this.definitions.of(value, type.span)?.providers.some((recipe) => recipe.token.id === token.id) ?? false;
    return this.offersOf(token).length > 0 || this.dynamic().some(({ value, type }) => lists(value, type));
  }

  private readonly dynamic = lazy(() =>
    this.modules().flatMap((type) => this.registrationsOf(type).map((value) => ({ value, type }))),
  );

  private findModules(): TypeScriptClass[] {
    const { program, runtime } = this;
    const isProduction = (file: string): boolean => !program.workspace.sourceSetOf(file).test;
    const wrappers = program
      .filesMentioning(WRAPPING)
      .filter((file) => isProduction(file) && program.mentions(file, COMMON))
      .flatMap((file) => runtime.functionsIn(file, WRAPPING))
      .map(({ value }) => `@${value.routine.name}(`);
    return program
      .filesMentioning(DECORATING, ...wrappers)
      .filter(isProduction)
      .flatMap((file) => runtime.classesIn(file))
      .filter((type) => type.decorations().some((decoration) => isCommon(decoration, 'Module')));
  }
}
