import {
  type Call,
  type Item,
  type LibraryCall,
  type Value,
  UNDEFINED,
  areEqual,
  booleanOf,
  callWith,
  gapOf,
  isNullish,
} from '../../../../evaluator/values';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { findMethods } from '../../../../languages/jvm/runtime/dispatch';
import { type JavaHandle, type JavaObject, classOfValue, isJavaObject } from '../../../../languages/jvm/runtime/values';
import { cached } from '../../../../model/collections';
import { implies } from '../../../../model/condition';
import type { Span } from '../../../../model/span';
import { nameOf } from '../../../../workspace/paths';
import type { Element, Stage } from '../../model';
import { listedModules } from '../entry-points/listed-modules';
import { Binder } from './binder';
import { configureExtension, invokeOnServletModule } from './extensions';
import type { GuiceApi } from './guice-api';
import { HashOrder, inEitherOrder } from './hash-order';
import { asOverride, overrideElements } from './override';
import { bindProviderMethods } from './provider-methods';
import { Recording } from './recording';
import { reusableModuleRun, replay } from './module-runs';

export const MODULE = 'com.google.inject.Module';

/** A module that Guice makes. */
export interface ModuleHandle extends JavaHandle {
  readonly configure?: (binder: Binder, span: Span) => void;
}

export function moduleHandle(configure: (binder: Binder, span: Span) => void): ModuleHandle {
  return {
    kind: 'handle',
    javaClass: MODULE,
    configure,
    invoke(name, { args: [binder], span }) {
      if (name !== 'configure' || !(binder instanceof Binder)) return undefined;
      configure(binder, span);
      return UNDEFINED;
    },
  };
}

/** Runs modules against binders. */
export class Installer {
  /** The classes of the modules that have been run. */
  readonly installedClasses = new Set<JavaClass>();
  /** If set, it is given each module in place of installing that. */
  putOff?: (binder: Binder, module: Item) => void;
  private readonly hashOrder = new HashOrder();
  private readonly binders = new Map<Value, Binder>();

  constructor(private readonly api: GuiceApi) {}

  /** What `Elements.getElements` gives. */
  record(modules: readonly Item[], recording: Recording | Stage): Element[] {
    const binder = new Binder(
      this.api,
      recording instanceof Recording ? recording : new Recording(this.api.evaluator, recording),
    );
    this.installAll(binder, modules);
    return binder.finish();
  }

  installAll(binder: Binder, modules: readonly Item[]): void {
    const { evaluator, runtime } = this.api;
    for (const found of evaluator.alternatives(runtime.spread(modules))) {
      const from = binder.size;
      evaluator.forItem(found, () => (this.putOff ? this.putOff(binder, found) : this.install(binder, found)));
      const collection = evaluator.hashedIn.get(found.value);
      if (collection) this.hashOrder.note(collection, found.value, binder.finish(from));
    }
  }

  /** `Modules.combine` and `Modules.override`. A list is copied, as Guice copies it. */
  callModules({ name, items }: LibraryCall): Value | undefined {
    const modules = this.api.runtime.spread(items);
    if (name === 'combine') return moduleHandle((binder) => this.installAll(binder, modules));
    if (name === 'override')
      return { kind: 'handle', invoke: (_with, call) => this.override(modules, this.api.runtime.spread(call.items)) };
    return name.endsWith('Module')
      ? moduleHandle((binder, span) => binder.invoke(name.slice(0, -'Module'.length), callWith([], span)))
      : undefined;
  }

  override(base: readonly Item[], overrides: readonly Item[]): ModuleHandle {
    return moduleHandle((binder) => {
      const { hashOrder } = this;
      const under = hashOrder.during(() => this.record(base, binder.recording));
      const over = hashOrder.during(() => this.record(overrides, binder.recording).map(asOverride));
      for (const element of overrideElements(under.elements, inEitherOrder(this.api.evaluator, under, over)))
        binder.add(element);
    });
  }

  runObject(outer: Binder, module: JavaObject, span: Span): void {
    const declaration = classOfValue(module) as JavaClass;
    const isPrivate = declaration.isSubclassOf('com.google.inject.PrivateModule');
    const name =
      declaration.identity.simpleName ||
      `anonymous ${declaration.superclass?.declaration.name} in ${this.api.placeName(declaration.span)}`;
    outer.recording.within(name, declaration.declaredAt, declaration, isPrivate, () => {
      const binder = isPrivate ? outer.newPrivateBinder(span) : outer;
      binder.state({ kind: 'module' }, span);
      this.configure(binder, module, span);
      bindProviderMethods(binder, module, span);
    });
  }

  /** The methods that a module inherits from Guice. */
  invokeInherited(module: Value, name: string, call: Call): Value | undefined {
    const [given] = call.args;
    if (name === 'configure' && given instanceof Binder && isJavaObject(module)) {
      this.configure(given, module, call.span);
      return UNDEFINED;
    }
    const binder = this.binders.get(module);
    if (!binder) return undefined;
    if (call.args.length === 0 && /^configure(Servlets)?$/.test(name)) return UNDEFINED;
    return invokeOnServletModule(binder, name, call) ?? binder.invoke(name, call);
  }

  private install(binder: Binder, { value, span, many }: Item): void {
    const { recording } = binder;
    const { when } = recording;
    if (isNullish(value) || (value.kind === 'library' && value.name === 'EMPTY_MODULE')) return;
    if (value.kind === 'list') return this.installAll(binder, [{ value, span, when: [] }]);
    const declaration = classOfValue(value);
    const alike = cached(
      binder.installed,
      value.kind === 'function' ? value.routine : declaration?.isInWorkspace ? declaration : (declaration?.id ?? value),
      () => [],
    );
    if (alike.some((earlier) => this.isSameModule(earlier.module, value, span) && implies(when, earlier.when))) return;
    alike.push({ module: value, when });
    const { configure } = value as ModuleHandle;
    if (configure) {
      configure(binder, span);
    } else if (value.kind === 'function') {
      const { routine } = value;
      recording.within(`lambda in ${this.api.placeName(routine.span)}`, routine.span, undefined, false, () =>
        this.api.evaluator.apply(value, callWith([binder], span)),
      );
    } else if (declaration?.isSubclassOf('java.lang.Iterable') && !declaration.isSubclassOf(MODULE)) {
      binder.addGap(
        { kind: 'modules', gap: { reason: 'the modules are in a collection of a class of its own', span } },
        span,
      );
    } else if (isJavaObject(value)) {
      this.installObject(binder, value, span);
    } else if (
      declaration?.isInWorkspace &&
      !declaration.isAbstract &&
      this.api.program.subclassesOf(declaration).length === 0
    ) {
      this.installObject(binder, this.api.runtime.someObject(declaration), span);
    } else {
      const gap = this.api.libraries.gapOf(value, span, many ?? false);
      binder.addGap(gap ?? { kind: 'modules', gap: gapOf(value, span), onlyAdds: true }, span);
      if (this.api.libraries.isLoadedByName(value)) this.installListed(binder, span);
    }
  }

  /** Where the application loads modules by name, it may load those that its settings list. */
  private installListed(binder: Binder, span: Span): void {
    const { program, runtime, evaluator, sourceSet } = this.api;
    runtime.hasUsedClassPath = true;
    for (const { module, file } of sourceSet.test ? [] : listedModules(program, sourceSet)) {
      if (this.installedClasses.has(module) || !binder.recording.isFirstOf(module)) continue;
      evaluator.maybe(`${nameOf(file)} lists ${module.name}`, () =>
        this.runObject(binder, runtime.someObject(module), span),
      );
    }
  }

  /** A second object of a class is run, so that what the two make are different objects. */
  /** `Method.invoke` on a module that is being configured runs some method of it, which may bind anything. */
  openForReflection([target]: readonly Value[], span: Span): void {
    const gap = { reason: 'a method of the module is called by reflection', span };
    if (target) this.binders.get(target)?.addGap({ kind: 'anything', gap }, span);
  }

  private installObject(binder: Binder, module: JavaObject, span: Span): void {
    const { recording } = binder;
    const declaration = classOfValue(module) as JavaClass;
    const isFirst = !this.installedClasses.has(declaration) && recording.isFirstOf(declaration);
    const moduleRun = isFirst ? reusableModuleRun(this.api, declaration, recording.stage) : undefined;
    if (!moduleRun) return this.runObject(binder, module, span);
    recording.adopting(moduleRun.module, () => {
      binder.state({ kind: 'module' }, span);
      replay(moduleRun, binder, module);
    });
  }

  private configure(binder: Binder, module: JavaObject, span: Span): void {
    const declaration = classOfValue(module) as JavaClass;
    const own = (name: string, count: number): boolean =>
      findMethods(declaration, name).some(({ parameters, syntax }) => parameters.length === count && syntax.body);
    for (const holder of declaration.lineage) {
      this.installedClasses.add(holder);
      if (holder.damage) binder.escape(holder.damage);
    }
    const parent = declaration.lineage.find(({ isInWorkspace }) => !isInWorkspace);
    if (parent && !configureExtension(binder, parent, span)) this.api.libraries.configure(binder, parent, module, span);
    const earlier = this.binders.get(module);
    this.binders.set(module, binder);
    const { evaluator } = this.api;
    if (own('configure', 0)) evaluator.invoke(module, 'configure', callWith([], span));
    else if (own('configureServlets', 0)) evaluator.invoke(module, 'configureServlets', callWith([], span));
    else
      for (const method of this.entryMethodsOf(declaration, parent))
        evaluator.invoke(
          module,
          method.name,
          callWith(
            method.parameters.map(() => binder),
            span,
          ),
        );
    if (earlier) this.binders.set(module, earlier);
    else this.binders.delete(module);
  }

  /** `configure(Binder)`; or, under a library's base class, the overriding methods that it can be expected to call. */
  private entryMethodsOf(
    declaration: JavaClass,
    parent: JavaClass | undefined,
  ): { name: string; parameters: readonly unknown[] }[] {
    const methods = declaration.lineage
      .filter(({ isInWorkspace }) => isInWorkspace)
      .flatMap((holder) => holder.methods);
    const takesBinder = findMethods(declaration, 'configure').filter(
      ({ parameters: [first, second] }) => first && !second && /Binder$/.test(this.api.simpleNameOf(first.type)),
    );
    if (takesBinder.length > 0 || !parent || parent.origin === 'outline') return takesBinder.slice(0, 1);
    return methods.filter(
      (method) =>
        !method.isStatic &&
        method.syntax.body &&
        this.api.simpleNameOf(method.returnType) === 'void' &&
        (method.annotation('java.lang.Override') ?? /^(configure|setup)/.test(method.name)) &&
        method.parameters.every(({ type }) => /Binder$/.test(this.api.simpleNameOf(type))),
    );
  }

  private isSameModule(a: Value, b: Value, span: Span): boolean {
    if (a === b) return true;
    if (a.kind === 'function' && b.kind === 'function')
      return a.routine === b.routine && a.frame.environment === b.frame.environment;
    if (!isJavaObject(a) || !isJavaObject(b) || a.type.id !== b.type.id) return false;
    const declaration = classOfValue(a) as JavaClass;
    if (findMethods(declaration, 'equals').length > 0)
      return booleanOf(this.api.evaluator.invoke(a, 'equals', callWith([b], span))) ?? haveSameFields(a, b);
    // A library's module may override `equals`, so installing it twice need not duplicate its bindings.
    const comparesFields =
      !declaration.isInWorkspace ||
      declaration.kind === 'record' ||
      declaration.annotations.some(({ name }) => /^(EqualsAndHashCode|Value|Data)$/.test(name));
    return comparesFields && haveSameFields(a, b);
  }
}

function haveSameFields(a: JavaObject, b: JavaObject): boolean {
  return [...a.fields].every(
    ([name, value]) => value.kind === 'object' || areEqual(value, b.fields.get(name) ?? value) !== false,
  );
}
