import {
  booleanOf,
  type Call,
  callWith,
  type FunctionValue,
  type Handle,
  isNullish,
  type Item,
  item,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../evaluator/values';
import type { Uses } from '../../../languages/ecmascript/index/code-index';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { ClassMember, ClassParameter } from '../../../languages/ecmascript/runtime/class-parts';
import { isExport } from '../../../languages/ecmascript/runtime/library';
import { isPartOfConstant } from '../../../languages/ecmascript/runtime/module-scope';
import type { Runtime } from '../../../languages/ecmascript/runtime/runtime';
import { cached, uniqueBy } from '../../../model/collections';
import type { Conditions } from '../../../model/condition';
import { spanId } from '../../../model/span';
import type { Demand } from '../../../model/wiring';
import { CallBudget } from '../../shared/ecmascript/call-budget';
import { CORE, TESTING } from '../libraries';
import type { Lookup, Need, Recipe } from '../model';
import { type Token, tokenOf } from '../tokens';
import { type Classes, hasMember } from './classes';
import type { Libraries } from './libraries/libraries';
import { fieldOf, unwrapped } from './values';

const START_HOOKS = ['onModuleInit', 'onApplicationBootstrap'];
const USES_MODULE_REF: Uses = { name: ['ModuleRef', 'LazyModuleLoader'] };

/** An application, or a reference to one of its modules. */
export interface LookupContext {
  readonly born: Conditions;
  /** The application itself starts inside a `try`, whose handler does not make a lookup optional. */
  readonly wasCaught?: boolean;
  readonly isStrict: boolean;
  readonly module?: Value;
}

/** The needs of a call of `get`, `resolve` or `create`; undefined for any other method. */
export function lookupNeeds(
  libraries: Libraries,
  method: string,
  { items: [asked, ...rest], span }: Call,
  context: LookupContext,
): Need[] | undefined {
  if ((method !== 'get' && method !== 'resolve' && method !== 'create') || !asked) return undefined;
  const { evaluator } = libraries;
  const options = rest[method === 'get' ? 0 : 1]?.value;
  const isStrict = isNullish(options)
    ? context.isStrict
    : booleanOf(fieldOf(evaluator, options, 'strict', span).value) === true;
  const optional = evaluator.isCaught && !context.wasCaught;
  const lookup: Lookup = {
    method,
    isStrict,
    module: context.module,
    soleArgument: rest.length === 0 ? asked.span : undefined,
  };
  // Nobody asks for `undefined`: it comes from a table that was not seen to be filled.
  const keyOf = (value: Value): Token =>
    tokenOf(isNullish(value) ? unknown('the token is set at run time', asked.span) : value, asked.span);
  return libraries.alternatives([{ ...asked, when: evaluator.since(context.born) }]).map(({ value, when }) => ({
    key: keyOf(value),
    span,
    via: 'lookup',
    lookup,
    deferred: true,
    optional,
    conditions: when,
  }));
}

function moduleReference(libraries: Libraries, note: (need: Need) => void, module?: Value): Handle {
  return {
    kind: 'handle',
    invoke(name, call) {
      for (const need of lookupNeeds(libraries, name, call, { born: [], isStrict: true, module }) ?? []) note(need);
      return unknown('the object comes from the container', call.span);
    },
  };
}

/** What a class does with the container once it is built. */
export interface ContainerUse {
  readonly lookups: readonly Need[];
  /** Modules that it gives to `LazyModuleLoader`. */
  readonly loads: readonly (Item & { readonly demand: Demand })[];
}

const NO_USE: ContainerUse = { lookups: [], loads: [] };

/** Runs the methods that use `ModuleRef`, `LazyModuleLoader` and `MiddlewareConsumer`. */
export class DynamicLookups {
  private readonly uses = new Map<TypeScriptClass, ContainerUse>();
  private readonly middleware = new Map<TypeScriptClass, readonly Item[]>();
  private readonly runtime: Runtime;
  readonly budget: CallBudget;
  private sought?: { readonly asking: Uses; readonly nesting: number };

  constructor(
    private readonly program: TypeScriptProgram,
    private readonly libraries: Libraries,
    private readonly classes: Classes,
  ) {
    this.runtime = libraries.runtime;
    this.budget = new CallBudget(this.runtime, program, USES_MODULE_REF);
  }

  containerUseOf(type: TypeScriptClass): ContainerUse {
    return cached(this.uses, type, () => {
      const mayAsk = type.lineage().some(({ declaration }) => this.program.index.has(declaration, USES_MODULE_REF));
      return mayAsk ? this.explore(type) : NO_USE;
    });
  }

  /** The lookups of a factory whose `inject` list has `ModuleRef`. */
  lookupsOf({ factory, needs = [] }: Recipe): readonly Need[] {
    const isReference = ({ key }: Need): boolean => isExport(key.value, CORE, 'ModuleRef');
    if (factory?.kind !== 'function' || !needs.some(isReference)) return [];
    const {
      runtime,
      runtime: { evaluator },
    } = this;
    const { span } = factory.routine;
    const lookups: Need[] = [];
    const args = needs.map((need) =>
      isReference(need)
        ? moduleReference(this.libraries, (found) => lookups.push(found))
        : unknown('it is injected', need.span),
    );
    this.sought = { asking: USES_MODULE_REF, nesting: runtime.nesting + 1 };
    this.budget.during(() => runtime.isolated(span, () => evaluator.apply(factory, callWith(args, span))));
    this.sought = undefined;
    return uniqueBy(lookups, (need) => `${spanId(need.span)} ${need.key.id}`);
  }

  /** While lookups are sought, the calls that make none are on a budget. Constants met on the way are read in full. */
  ignoresCall(callee: Value, call: Call): boolean {
    const { sought } = this;
    if (sought?.nesting !== this.runtime.nesting || callee.kind !== 'function') return false;
    const isRelevant = (): boolean =>
      call.args.some(({ kind }) => kind === 'handle') || this.program.index.has(callee.routine.span, sought.asking);
    return this.budget.skips(callee, call, isRelevant);
  }

  /** What a constant met on the way hands to a library cannot hold the reference to the container, however much code it is. */
  skipsCallback(callback: FunctionValue): boolean {
    const { sought, program } = this;
    if (!sought || this.runtime.nesting <= sought.nesting || !isPartOfConstant(callback)) return false;
    // The constant is computed once, and may also be what starts an application.
    return ![CORE, TESTING].some((library) => program.index.imports(callback.routine.span.file, library));
  }

  /** The classes that a module's `configure` applies. */
  middlewareOf(module: TypeScriptClass): readonly Item[] {
    return cached(this.middleware, module, () => {
      if (!hasMember(module, ['configure'])) return [];
      const { evaluator } = this.runtime;
      const applied: Item[] = [];
      const consumer: Handle = {
        kind: 'handle',
        invoke(name, { items }) {
          const listed =
            name === 'apply'
              ? items.flatMap((found) => (found.value.kind === 'list' ? found.value.items : [found]))
              : [];
          applied.push(
            ...evaluator.alternatives(listed).map((found) => ({ ...found, when: [...evaluator.path, ...found.when] })),
          );
          return consumer;
        },
      };
      this.runtime.isolated(module.span, () =>
        evaluator.invoke(module.someInstance(), 'configure', callWith([consumer], module.span)),
      );
      return this.classes.builtAmong(applied);
    });
  }

  private explore(type: TypeScriptClass): ContainerUse {
    const { libraries, runtime } = this;
    const { evaluator } = runtime;
    const lookups: Need[] = [];
    const loads: ContainerUse['loads'][number][] = [];
    let demand: Demand = 'possible';

    const reference = (module?: Value): Handle =>
      moduleReference(this.libraries, (need) => lookups.push({ ...need, demand }), module);
    const loader: Handle = {
      kind: 'handle',
      invoke(_name, { args: [callback = UNDEFINED], span }) {
        const modules = unwrapped(libraries, [
          item(evaluator.apply(callback, callWith([], span)), span, evaluator.path),
        ]);
        loads.push(...modules.map((module) => ({ ...module, demand })));
        return modules.length === 1 ? reference(modules[0]?.value) : unknown('the module is chosen at run time', span);
      },
    };

    const injected = (target: ClassParameter | ClassMember): Value => {
      const { value } = target.type();
      if (isExport(value, CORE, 'ModuleRef')) return reference();
      return isExport(value, CORE, 'LazyModuleLoader') ? loader : unknown(`${target.name} is injected`, target.span);
    };
    const args = this.classes.injectedParameters(type).map(injected);
    const properties = type
      .lineage()
      .flatMap((owner) => owner.members())
      .filter(({ kind, isDecorated }) => kind === 'field' && isDecorated)
      .map((member) => ({ name: member.name, value: injected(member) }))
      .filter(({ value }) => value.kind === 'handle');
    const given = [...args, ...properties.map(({ value }) => value)];
    if (!given.some(({ kind }) => kind === 'handle')) return NO_USE;
    const self = runtime.isolated(type.span, () => evaluator.construct(type, callWith(args, type.span)));
    if (self.kind === 'object') for (const { name, value } of properties) self.fields.set(name, value);
    const holders =
      self.kind === 'object'
        ? [...self.fields].filter(([, field]) => field.kind === 'handle' && given.includes(field))
        : [];
    const receiver = holders.map(([name]) => name);
    const asking: Uses = { name: ['get', 'resolve', 'create', 'load'], receiver };
    const methods = type
      .lineage()
      .flatMap((owner) =>
        owner
          .functions(({ span }) => this.program.index.has(span, asking))
          .filter((declared) => declared.self !== owner && declared.value.routine.name !== owner.name),
      );
    this.sought = { asking, nesting: runtime.nesting + 1 };
    demand = 'certain';
    for (const hook of START_HOOKS.filter((name) => methods.length > 0 && hasMember(type, [name]))) {
      this.budget.during(() =>
        runtime.isolated(type.span, () => evaluator.invoke(self, hook, callWith([], type.span))),
      );
    }
    demand = 'possible';
    for (const { value } of methods)
      this.budget.during(() => runtime.explore({ value: { ...value, frame: { ...value.frame, self } }, self }));
    this.sought = undefined;
    return {
      lookups: uniqueBy(lookups, ({ span, key }) => `${spanId(span)} ${key.id}`),
      loads: uniqueBy(loads, ({ value }) => value),
    };
  }
}
