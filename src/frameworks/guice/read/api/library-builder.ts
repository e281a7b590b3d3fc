import { overwrite } from '../../../../evaluator/choices';
import {
  type Call,
  type Item,
  type LibraryCall,
  type Value,
  UNDEFINED,
  booleanOf,
  callWith,
  item,
} from '../../../../evaluator/values';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { classOfValue, isJavaObject, literalOf } from '../../../../languages/jvm/runtime/values';
import { classOf } from '../../../../languages/jvm/types';
import { type Conditions, both } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import type { Element } from '../../model';
import { LIBRARIES } from '../../libraries';
import type { Binder } from './binder';
import type { GuiceApi } from './guice-api';
import { InjectorHandle, newRecord } from './injector-handle';
import { MODULE, type ModuleHandle } from './installer';

const ASKS_INJECTOR = /^(getInstance|getProvider|injectMembers|createChildInjector)$/;

/**
 * An object of a library that is handed modules, and so presumably makes an injector of them; unless it is installed, which shows that
 * it is a module around them. Its methods are understood by their names and arguments alone.
 */
export class LibraryBuilder implements ModuleHandle {
  readonly kind = 'handle';
  private modules: Item[] = [];
  private injector?: InjectorHandle;
  private isModule = false;
  private requiresExplicitBindings = false;
  private readonly born: Conditions;

  private constructor(
    private readonly api: GuiceApi,
    private readonly library: JavaClass | undefined,
    private readonly span: Span,
  ) {
    this.born = api.evaluator.path;
    api.atEndOfRun(() => this.isModule || this.build());
  }

  /** Takes a library call that is handed modules, or is made on an object that was. */
  static offer(api: GuiceApi, call: LibraryCall, library: JavaClass | undefined): Value | undefined {
    const { receiver, name, isNew } = call;
    const { builders } = api.libraries;
    const known = receiver && builders.get(receiver);
    if (known) return known.invoke(name, call);
    if (classOfValue(receiver)?.isInWorkspace || !LIBRARIES.takesModules.test(`${name} ${library?.name}`))
      return undefined;
    if (LibraryBuilder.modulesIn(api, call.items).length === 0) return undefined;
    const builder = new LibraryBuilder(api, library, call.span);
    if (receiver && !isNew && receiver.kind !== 'library') builders.set(receiver, builder);
    return builder.invoke(name, call);
  }

  /** The arguments that are modules, or classes of modules; none unless one of them surely is. */
  static modulesIn(api: GuiceApi, items: readonly Item[], takesLambdas = false): Item[] {
    const isModule = (value: Value): boolean =>
      (value as ModuleHandle).configure !== undefined || (classOfValue(value)?.isSubclassOf(MODULE) ?? false);
    const given = api.runtime.spread(items).map((found) => {
      const declaration = classOf(literalOf(found.value));
      const isModuleClass = declaration?.isInWorkspace && !declaration.isAbstract && declaration.isSubclassOf(MODULE);
      return isModuleClass ? { ...found, value: api.runtime.someObject(declaration) } : found;
    });
    const couldBeModule = ({ value }: Item): boolean =>
      value.kind === 'function' ||
      (isJavaObject(value) ? classOfValue(value)?.isHierarchyKnown === false : value.kind === 'unknown' && !value.type);
    const isSure = given.some(
      ({ value }) => (value.kind !== 'unknown' && isModule(value)) || (takesLambdas && value.kind === 'function'),
    );
    return isSure ? given.filter((found) => isModule(found.value) || couldBeModule(found)) : [];
  }

  readonly configure = (binder: Binder, span: Span): void => {
    this.isModule = true;
    binder.addGap(
      { kind: 'library', entry: this.library, gap: { reason: `${this.libraryName} is library code`, span: this.span } },
      span,
    );
    this.api.installer.installAll(binder, this.modules);
  };

  invoke(name: string, call: Call): Value | undefined {
    const { evaluator, installer, libraries } = this.api;
    const {
      args: [first = UNDEFINED],
      span,
    } = call;
    if (ASKS_INJECTOR.test(name)) return this.build().invoke(name, call);
    if (name === 'requireExplicitBindings') this.requiresExplicitBindings = booleanOf(first) !== false;
    libraries.noteArguments(call, false);
    const overrides = /override/i.test(name);
    if (
      overrides &&
      first.kind === 'function' &&
      !classOfValue(first)?.isSubclassOf(MODULE) &&
      !this.api.program.index.has(first.routine.span, { names: ['bind', 'binder'] })
    ) {
      this.replace(evaluator.apply(first, callWith([evaluator.list(this.modules, span)], span)), span);
      return this;
    }
    const modules = LibraryBuilder.modulesIn(this.api, call.items, /module/i.test(name));
    if (overrides && modules.length > 0) this.replace(installer.override(this.modules, modules), span);
    else
      this.modules = [
        ...this.modules,
        ...modules.map((found) => ({ ...found, when: both(evaluator.since(this.born), found.when) })),
      ];
    return this;
  }

  private get libraryName(): string {
    return this.library?.name ?? 'a library';
  }

  private replace(modules: Value, span: Span): void {
    const { evaluator, runtime } = this.api;
    this.modules = runtime.spread([
      item(overwrite(evaluator.list(this.modules, span), modules, evaluator.since(this.born)), span),
    ]);
  }

  private build(): InjectorHandle {
    if (this.injector) return this.injector;
    const { api, span } = this;
    const origin = { span, when: [] };
    const elements: Element[] = [
      ...api.evaluator.under(this.born, () => api.installer.record(this.modules, 'DEVELOPMENT')),
      {
        kind: 'gap',
        bindingGap: {
          kind: 'modules',
          gap: { reason: `${this.libraryName} makes the injector, and may add modules`, span },
        },
        ...origin,
      },
      ...(this.requiresExplicitBindings
        ? [{ kind: 'switch', name: 'requireExplicitBindings', ...origin } as const]
        : []),
    ];
    this.injector = new InjectorHandle(api, newRecord(api, span, 'DEVELOPMENT', elements));
    api.created(this.injector);
    return this.injector;
  }
}
