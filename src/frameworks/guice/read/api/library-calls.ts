import { type Call, type LibraryCall, type Value, UNDEFINED, gapOf, stringOf } from '../../../../evaluator/values';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import {
  type JavaHandle,
  type JavaObject,
  classOfValue,
  isJavaObject,
  literalOf,
} from '../../../../languages/jvm/runtime/values';
import { classOf, partsOf } from '../../../../languages/jvm/types';
import { cached } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import type { SourceSet } from '../../../../workspace/types';
import type { BindingGap } from '../../model';
import { LIBRARIES, launcherNamed } from '../../libraries';
import { keyOf } from '../../keys';
import { SINGLETON_SCOPE } from '../../rules/dialect';
import { startOfBundle } from '../entry-points/bundles';
import { Binder } from './binder';
import type { GuiceApi } from './guice-api';
import type { Injected } from './injector-handle';
import { LibraryBuilder } from './library-builder';

const BINDING_DSL = /^(bind|to|toProvider|toInstance|annotatedWith|in|getInstance|getProvider|getLogger)$/;
const PACKAGE_NAME = /^[a-z]\w*(\.\w+)*$/;

/** The ids of the workspace's classes, and the packages, that library code was given; each with the ids of the source sets that did so. */
export type Handed = Map<string, Set<string>>;

export function addHanded(handed: Handed, more: Handed): void {
  for (const [given, sourceSets] of more)
    for (const sourceSet of sourceSets) cached(handed, given, () => new Set()).add(sourceSet);
}

/** A library can bind a class of the workspace only if it is given the class, an object of it, or its package. */
export function handersOf(handed: Handed, { id, qualifiedName }: Pick<JavaClass, 'id' | 'qualifiedName'>): string[] {
  const packages = qualifiedName.split('.').map((_, index, names) => names.slice(0, index + 1).join('.'));
  return [id, ...packages].flatMap((given) => [...(handed.get(given) ?? [])]);
}

/** Keeps track of library code: what it is handed, and which values come from it. */
export class Libraries {
  readonly handed: Handed = new Map();
  /** By the library's object that was handed modules. */
  readonly builders = new Map<Value, LibraryBuilder>();
  /** The library class at the start of the chain of calls that ends at a span. */
  private readonly origins = new WeakMap<Span, JavaClass>();
  /** The calls that make an object of a class that is not known. */
  private readonly reflective = new WeakSet<Span>();

  constructor(private readonly api: GuiceApi) {}

  /** A call that is not Guice's own. */
  call(call: LibraryCall): Value | undefined {
    const { library, name, receiver, args, span } = call;
    if (name === 'newInstance') this.reflective.add(span);
    if (name === 'invoke' && receiver?.kind === 'unknown') this.api.installer.openForReflection(args, span);
    if (name === LIBRARIES.bundle.adder && this.runsBundle(args[0])) return UNDEFINED;
    const joined = LIBRARIES.joiners.get(library)?.includes(name) ? this.joinModules(call) : undefined;
    if (joined) return joined;
    if (LIBRARIES.unrelated.test(library)) return undefined;
    const owner = library ? this.api.classNamed(library) : undefined;
    if (owner?.isInWorkspace) return undefined;
    const earlier = receiver?.kind === 'unknown' ? receiver.span && this.origins.get(receiver.span) : owner;
    if (earlier && !LIBRARIES.fetchingMethods.test(name)) this.origins.set(span, earlier);
    if (earlier ? !this.onlyScans(earlier, name) : !BINDING_DSL.test(name))
      this.noteArguments(call, call.isNew || /module/i.test(name + library));
    const binder = args.find((value) => value instanceof Binder);
    if (binder && owner) {
      binder.addGap(
        {
          kind: 'library',
          entry: owner,
          gap: { reason: `${owner.name}, which is library code, has the binder`, span },
        },
        span,
      );
      return call.isNew && receiver && classOfValue(receiver)?.isInWorkspace ? receiver : this.chain(binder, owner);
    }
    return LibraryBuilder.offer(this.api, call, owner ?? earlier);
  }

  /** The method takes packages in which the library looks for classes to build, and binds nothing else from them. */
  onlyScans(library: JavaClass | undefined, method: string): boolean {
    const { scanning = [], scanExtensions = [] } = launcherNamed(library?.qualifiedName) ?? {};
    return (
      scanning.includes(method) && (scanExtensions.length === 0 || !this.api.program.index.isUsed(...scanExtensions))
    );
  }

  /** The value is an object of a class that only a run can tell, made by reflection or by an injector. */
  isLoadedByName(value: Value): boolean {
    if (value.kind !== 'unknown') return false;
    return (value as Injected).injector
      ? !classOfValue(value)?.isInWorkspace
      : !!value.span && this.reflective.has(value.span);
  }

  /** A module is of a library's class, or extends one. */
  configure(binder: Binder, entry: JavaClass, module: JavaObject, span: Span): void {
    const reason =
      entry.origin === 'absent'
        ? `the code of ${entry.name} (${entry.library}) is not on disk`
        : `${entry.name} is a module of the library ${entry.library}`;
    binder.addGap({ kind: 'library', entry, gap: { reason, span } }, span);
    this.api.installer.installAll(binder, LibraryBuilder.modulesIn(this.api, module.superCall?.items ?? []));
  }

  /** The gap left by a module that cannot be read, if it is surely a library's. */
  gapOf(module: Value, span: Span, isOneOfMany: boolean): BindingGap | undefined {
    const gap = gapOf(module, span);
    if (module.kind === 'library') return { kind: 'library', gap, entry: this.api.classNamed(module.library) };
    if (module.kind !== 'unknown' || !module.span) return undefined;
    const entry = isOneOfMany ? undefined : this.origins.get(module.span);
    if (entry) return { kind: 'library', gap, entry };
    // The workspace's own service files have been read, so what else a loader finds is in a jar.
    const [firstCall] = this.api.program.index.usesIn(module.span, { calls: '*' });
    const service = firstCall?.receiver === 'ServiceLoader' ? classOfValue(module) : undefined;
    const listed = (from?: SourceSet): number =>
      service ? this.api.program.serviceProviders(service, from).length : 0;
    return service && listed() === listed(this.api.sourceSet) ? { kind: 'library', gap } : undefined;
  }

  /** False if the value is no bundle of the workspace that makes an injector. */
  private runsBundle(bundle: Value | undefined): boolean {
    const { program, runtime } = this.api;
    if (!isJavaObject(bundle)) return false;
    const declaration = classOfValue(bundle);
    const start = declaration && startOfBundle(program, declaration);
    if (start) runtime.enter(start, bundle);
    return start !== undefined;
  }

  /** Keeps the known modules of arrays and lists that are joined. */
  private joinModules({ items, span }: Call): Value | undefined {
    const { runtime, evaluator } = this.api;
    const joined = runtime.spread(runtime.spread(items.filter(({ value }) => value.kind !== 'class')));
    return LibraryBuilder.modulesIn(
      this.api,
      joined.filter(({ value }) => value.kind !== 'class'),
    ).length > 0
      ? evaluator.list(
          joined.filter(({ value }) => value.kind !== 'constant'),
          span,
        )
      : undefined;
  }

  /** The fluent builder that a library returns for a binder. It may bind any of its arguments. */
  private chain(binder: Binder, library: JavaClass): JavaHandle {
    const handle: JavaHandle = {
      kind: 'handle',
      invoke: (name, call) => {
        this.noteArguments(call, true);
        if (name === 'bind' && library.is(...LIBRARIES.classBinders)) this.bindClass(binder, call);
        return handle;
      },
    };
    return handle;
  }

  private bindClass(binder: Binder, call: Call): void {
    this.api.forEachOption(call, ({ args: [given = UNDEFINED], span }) => {
      const declaration = classOf(literalOf(given));
      if (!declaration?.isInWorkspace || declaration.isAbstract) return UNDEFINED;
      binder.add({
        kind: 'binding',
        key: keyOf(declaration.rawType),
        target: { kind: 'untargetted' },
        scoping: SINGLETON_SCOPE,
        isReplaceable: true,
        ...binder.originAt(span),
      });
      return UNDEFINED;
    });
  }

  noteArguments({ items, span }: Pick<LibraryCall, 'items' | 'span'>, withObjects: boolean): void {
    const note = (given: string): void => {
      cached(this.handed, given, () => new Set()).add(this.api.program.workspace.sourceSetOf(span.file).id);
    };
    for (const { value } of this.api.runtime.spread(items)) {
      const text = stringOf(value);
      const type =
        this.api.keys.typeIn(value) ?? (value.kind === 'handle' ? this.api.keys.keyIn(value, span).type : undefined);
      const object = withObjects && (isJavaObject(value) || value.kind === 'unknown') ? classOfValue(value) : undefined;
      const classes = [
        ...(type ? partsOf(type).map(classOf) : []),
        object,
        ...(object?.isInWorkspace ? object.ancestors.map(classOf) : []),
      ];
      if (text && PACKAGE_NAME.test(text)) note(text);
      for (const declaration of classes) if (declaration?.isInWorkspace) note(declaration.id);
    }
  }
}
