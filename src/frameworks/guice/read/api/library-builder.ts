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
  stringOf,
} from '../../../../evaluator/values';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { classOfValue, isJavaObject, literalOf } from '../../../../languages/jvm/runtime/values';
import { classOf } from '../../../../languages/jvm/types';
import { type Conditions, both } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import type { Element } from '../../model';
import { keyOf } from '../../keys';
import { LIBRARIES, type Launcher, launcherNamed } from '../../libraries';
import { isModule as isModuleClass } from '../entry-points/modules';
import { resourceClasses } from '../entry-points/resources';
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
  private requiresExplicitBindings: boolean;
  /** The classes that the library has the injector build. */
  private readonly registered = new Map<JavaClass, Span>();
  private readonly launcher?: Launcher;
  private readonly born: Conditions;

  private constructor(
    private readonly api: GuiceApi,
    private readonly library: JavaClass | undefined,
    private readonly span: Span,
  ) {
    this.born = api.evaluator.path;
    this.launcher = launcherNamed(library?.qualifiedName);
    this.requiresExplicitBindings = this.launcher?.requiresExplicitBindings ?? false;
    api.atEndOfRun(() => this.isModule || this.build());
  }

  /** Takes a library call that is handed modules, or is made on an object that was. */
  static offer(api: GuiceApi, call: LibraryCall, library: JavaClass | undefined): Value | undefined {
    const { receiver, name, isNew } = call;
    const { builders } = api.libraries;
    const known = receiver && builders.get(receiver);
    if (known) return known.invoke(name, call);
    if (classOfValue(receiver)?.isInWorkspace) return undefined;
    const { registering = [], scanning = [] } = launcherNamed(library?.qualifiedName) ?? {};
    const takesModules =
      LIBRARIES.takesModules.test(`${name} ${library?.name}`) && LibraryBuilder.modulesIn(api, call.items).length > 0;
    if (!takesModules && !registering.includes(name) && !scanning.includes(name)) return undefined;
    const builder = new LibraryBuilder(api, library, call.span);
    if (receiver && !isNew && receiver.kind !== 'library') builders.set(receiver, builder);
    return builder.invoke(name, call);
  }

  /** Makes the injector that a library makes of some modules. */
  static launch(api: GuiceApi, library: JavaClass, modules: Item): void {
    new LibraryBuilder(api, library, modules.span).modules = api.runtime.spread([modules]);
  }

  /** The arguments that are modules, or classes of modules; none unless one of them surely is. */
  static modulesIn(api: GuiceApi, items: readonly Item[], takesLambdas = false): Item[] {
    const isModule = (value: Value): boolean => {
      if (value instanceof LibraryBuilder) return !value.launcher;
      const declaration = classOfValue(value);
      if (declaration?.isInWorkspace && !declaration.isLocal) return isModuleClass(api.program, declaration);
      return (value as ModuleHandle).configure !== undefined || (declaration?.isSubclassOf(MODULE) ?? false);
    };
    const given = api.runtime.spread(items).map((found) => {
      const declaration = classOf(literalOf(found.value));
      const isGivenByClass = declaration?.isInWorkspace && !declaration.isAbstract && declaration.isSubclassOf(MODULE);
      return isGivenByClass ? { ...found, value: api.runtime.someObject(declaration) } : found;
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
    const { installer, evaluator } = this.api;
    if (!this.library?.is(...LIBRARIES.conditionalModules)) return installer.installAll(binder, this.modules);
    // The first function tests the settings.
    const test = this.modules.find(({ value }) => value.kind === 'function');
    for (const module of this.modules.filter((one) => one !== test))
      evaluator.maybe('the settings call for the module', () => installer.installAll(binder, [module]));
  };

  invoke(name: string, call: Call): Value | undefined {
    const { evaluator, installer, libraries } = this.api;
    const {
      args: [first = UNDEFINED],
      span,
    } = call;
    if (ASKS_INJECTOR.test(name)) return this.build().invoke(name, call);
    if (name === 'requireExplicitBindings') this.requiresExplicitBindings = booleanOf(first) !== false;
    if (!libraries.onlyScans(this.library, name)) libraries.noteArguments(call, false);
    for (const declaration of this.classesTakenBy(name, call)) this.registered.set(declaration, span);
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

  private classesTakenBy(name: string, { items }: Call): JavaClass[] {
    const { runtime, program, sourceSet } = this.api;
    const given = (): Value[] => runtime.spread(items).map(({ value }) => value);
    if (this.launcher?.registering?.includes(name)) return given().flatMap((value) => classOf(literalOf(value)) ?? []);
    if (!this.launcher?.scanning?.includes(name)) return [];
    // With no argument, it is the application's own package.
    const packages = items.length > 0 ? given().map(stringOf) : [program.fileAt(this.span.file).packageName];
    return resourceClasses(program, sourceSet).filter(
      ({ qualifiedName, annotations }) =>
        packages.some((prefix) => prefix !== undefined && qualifiedName.startsWith(`${prefix}.`)) &&
        // The launcher's own annotations hide a class from the scan, or leave it to HK2.
        !annotations.some(({ type }) => launcherNamed(type.qualifiedName)),
    );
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
          isOfLibrary: true,
          gap: { reason: `${this.libraryName} makes the injector, and may add modules`, span },
        },
        ...origin,
      },
      ...Array.from(this.registered).flatMap(([declaration, place]): Element[] => {
        const key = keyOf(declaration.rawType);
        return declaration.isInWorkspace ? [{ kind: 'require', key, demand: 'possible', span: place, when: [] }] : [];
      }),
      ...(this.requiresExplicitBindings
        ? [{ kind: 'switch', name: 'requireExplicitBindings', ...origin } as const]
        : []),
    ];
    this.injector = new InjectorHandle(api, newRecord(api, span, 'DEVELOPMENT', elements));
    api.created(this.injector);
    return this.injector;
  }
}
