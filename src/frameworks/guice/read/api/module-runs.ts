import { query } from '../../../../db/query';
import { javaProgram } from '../../../../languages/jvm/program';
import { type Item, type Value, item } from '../../../../evaluator/values';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaField } from '../../../../languages/jvm/members';
import { type JavaObject, classOfValue, isJavaObject } from '../../../../languages/jvm/runtime/values';
import { reachable } from '../../../../model/collections';
import { limitMet } from '../../../shared/limit-notices';
import type { Element, GuiceModule, Stage, Target } from '../../model';
import type { About } from '../version';
import { Binder } from './binder';
import { GuiceApi } from './guice-api';
import { type Handed, addHanded } from './library-calls';
import { Recording } from './recording';

/** The recorded elements of a module that binds the same in every program. Injectors and later analyses share them. */
export interface ModuleRun {
  /** The object that was run, and the module that its elements belong to. */
  readonly object: JavaObject;
  readonly module: GuiceModule;
  /** None is conditional. */
  readonly elements: readonly Element[];
  /** The modules that it installs, by the element that holds their place. */
  readonly installs: ReadonlyMap<Element, Item>;
  /** It holds only for a program that has not changed what is in these. */
  readonly constants: readonly JavaField[];
  readonly installedClasses: ReadonlySet<JavaClass>;
  readonly handed: Handed;
}

/** Its objects have no state, so that one is like any other. */
function isStateless(declaration: JavaClass): boolean {
  return (
    declaration.isInWorkspace &&
    !declaration.isInner &&
    !declaration.isLocal &&
    !declaration.has('object') &&
    declaration.lineage.every((holder) =>
      holder.isInWorkspace
        ? holder.typeParameters.length === 0 && holder.fields.every(({ isStatic }) => isStatic)
        : holder.is('com.google.inject.AbstractModule'),
    )
  );
}

/** Undefined if the present program has to run the module. */
export function reusableModuleRun(api: GuiceApi, declaration: JavaClass, stage: Stage): ModuleRun | undefined {
  const moduleRun = moduleRunOf(api, declaration, stage);
  if (!moduleRun || moduleRun.constants.length === 0) return moduleRun;
  const { fields } = api.runtime;
  // A module that it installs may change a constant before it goes on, unless that one has a reusable run too.
  const nested = reachable<ModuleRun | undefined>([moduleRun], (outer) =>
    Array.from(outer?.installs.values() ?? [], ({ value }) =>
      moduleRunOf(api, classOfValue(value) as JavaClass, stage),
    ),
  );
  return nested.has(undefined) || moduleRun.constants.some((field) => fields.wasChanged(field)) ? undefined : moduleRun;
}

const moduleRun = query('Guice module run', (db, { version, subject, detail: stage }: About<JavaClass, Stage>) =>
  runAlone(new GuiceApi(javaProgram(db), version, subject.sourceSet, subject.id), subject, stage),
);

function moduleRunOf({ program, version }: GuiceApi, declaration: JavaClass, stage: Stage): ModuleRun | undefined {
  return declaration.fact(isStateless) ? program.db.get(moduleRun, version.about(declaration, stage)) : undefined;
}

/** Has the binder record what a run of `object` would. */
export function replay(
  { object: original, elements, installs, installedClasses, handed }: ModuleRun,
  binder: Binder,
  object: JavaObject,
): void {
  const {
    api,
    recording: { when },
  } = binder;
  for (const declaration of installedClasses) api.installer.installedClasses.add(declaration);
  addHanded(api.libraries.handed, handed);
  for (const element of elements) {
    const inner = installs.get(element);
    if (inner) api.installer.installAll(binder, [inner]);
    else if (element.kind === 'binding' && element.target.kind === 'method' && element.target.module === original) {
      binder.add({ ...element, when, target: { ...element.target, module: object } });
    } else binder.add(when.length === 0 ? element : { ...element, when });
  }
}

function runAlone(api: GuiceApi, declaration: JavaClass, stage: Stage): ModuleRun | undefined {
  const {
    runtime,
    runtime: { fields },
    evaluator,
    installer,
    installer: { installedClasses },
    libraries: { handed },
  } = api;
  const object = runtime.calls.allocate(declaration.rawType, declaration.nameSpan);
  const installs = new Map<Element, Item>();
  let installsOthers = false;
  const {
    result: [first, ...elements],
    injectors,
  } = api.run(declaration.sourceSet, () => {
    const binder = new Binder(api, new Recording(evaluator, stage));
    installer.putOff = (into, module) => {
      const place: Element = { kind: 'module', ...into.originAt(module.span) };
      installs.set(place, item(module.value, module.span));
      into.add(place);
      installsOthers ||= into !== binder || !isNewAndStateless(module.value);
    };
    installer.runObject(binder, object, declaration.nameSpan);
    return limitMet(evaluator) ? [] : binder.finish();
  });
  const constants = fields.changeableConstants();
  const reachesOut =
    installsOthers ||
    injectors.length > 0 ||
    runtime.hasUsedClassPath ||
    fields.variableUseCount > 0 ||
    constants.some((field) => fields.wasChanged(field));
  if (!first?.module || reachesOut || !elements.every((element) => isPlain(element, object))) return undefined;
  return {
    object,
    module: first.module,
    elements,
    installs,
    constants,
    installedClasses,
    handed,
  };
}

function isNewAndStateless(module: Value): boolean {
  return isJavaObject(module) && !module.madeIn && !module.rest && isStateless(classOfValue(module) as JavaClass);
}

/** Whether a fault is reported depends on the conditions around it. */
function isPlain(element: Element, object: JavaObject): boolean {
  return (
    element.when.length === 0 &&
    element.kind !== 'problem' &&
    element.kind !== 'private' &&
    (element.kind !== 'binding' || !holds(element.target, object))
  );
}

function holds(target: Target, object: JavaObject): boolean {
  return (
    target.kind === 'checked' ||
    ((target.kind === 'instance' || target.kind === 'provider-instance') &&
      (target.provided ?? target.value) === object)
  );
}
