import {
  booleanOf,
  type Call,
  callWith,
  constant,
  gapOf,
  type Handle,
  isExact,
  item,
  type LibraryCall,
  type LibraryValue,
  nativeFunction,
  stringOf,
  UNDEFINED,
  unknown,
  type Value,
} from '../../../evaluator/values';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import { isExport, resultOf } from '../../../languages/ecmascript/runtime/library';
import { isNamespace } from '../../../languages/ecmascript/runtime/namespace';
import { Reach } from '../../../languages/ecmascript/runtime/reach';
import type { RuntimeHooks } from '../../../languages/ecmascript/runtime/runtime';
import { lazy } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { type ContextNeed, HTTP, OPENERS, OPENING_METHODS } from '../libraries';
import { isSameStart } from './same-start';
import { type AngularKey, type AngularRuntime, type Bootstrap, CORE, type InjectorRef, type Request } from '../model';
import { Consumers } from './consumers';
import { type InjectorHandle, type ServiceHandle, isInjector, isService } from './handles';
import { httpClient, subscribe } from './http';
import { callsLater, contextNeedOf } from './injection-contexts';
import { newInjectionToken } from './keys';
import { Catalogue } from './libraries/catalogue';
import { alternativesOf, optionOf } from './metadata';
import { PassedInjectors } from './passed-injectors';
import { INJECT_FLAGS, Recorder } from './recorder';
import { MAY_INJECT } from './uses';

/** Calls that only describe wiring. Their callbacks are run later, in the injector that they are meant for. */
const DESCRIPTION = /^(provide|with|forwardRef$|makeEnvironmentProviders$|importProvidersFrom$|mapTo)|Module\.\w+$/;
const PLATFORM = /^(platform(Browser|BrowserDynamic|Server|Core))$/;
/** The exports that make a lookup, an injector or a component, and a whole module, which has no name. */
const WIRING_EXPORT = /^(inject|Injector\b|runInInjectionContext|create[A-Z]|bootstrap|platform[A-Z]|$)/;

/** The meaning of Angular's functions and objects, for the evaluator. */
export class AngularApi {
  readonly runtime: AngularRuntime;
  readonly recorder: Recorder;
  readonly consumers: Consumers;

  /** `home` is a file of the project whose dependencies count. The hooks of `testing` are asked first. */
  constructor(
    readonly program: TypeScriptProgram,
    home: string,
    testing?: Pick<RuntimeHooks, 'intercept' | 'read' | 'ignoresCall'>,
  ) {
    const runtime = program.createRuntime({
      intercept: (call) => testing?.intercept?.(call) ?? this.intercept(call),
      read: (value) => testing?.read?.(value) ?? injectFlag(value),
      suspend: () => this.recorder.suspend(),
      ignoresCall: (callee, call) =>
        testing?.ignoresCall?.(callee, call) === true || this.recorder.ignores(callee, call),
      defer: (callback) =>
        this.recorder.within({ injector: 'in the callback of then', isLate: true }, callback) ?? callback(),
    });
    this.runtime = Object.assign(runtime, {
      libraries: new Catalogue(program, home),
      isTesting: testing !== undefined,
    });
    this.recorder = new Recorder(this.runtime, program);
    this.consumers = new Consumers(
      this.runtime,
      this.recorder,
      (requests, span) => this.injected(requests, span),
      this.runtime.isTesting,
      new Reach(this.runtime, mayWire),
      new PassedInjectors(this.runtime, (ref) => this.injector(ref)),
    );
  }

  /** Angular's major version, for a file. Where no manifest tells, the newest rules apply. */
  versionAt(file: string): number {
    return Number.parseInt(this.program.workspace.versionOf(file, CORE) ?? '', 10) || Infinity;
  }

  /** What a dynamic import gives Angular: the value, or a module's default export. */
  loaded(loader: Value, span: Span): Value {
    const { evaluator } = this.runtime;
    return evaluator.map(loader, (value) =>
      isNamespace(value) ? evaluator.readMember(value, 'default', span) : value,
    );
  }

  private intercept(call: LibraryCall): Value | undefined {
    const {
      library,
      name,
      args: [first],
      span,
    } = call;
    if (HTTP.subscribers.has(name)) subscribe(first);
    const need = contextNeedOf(library, name);
    const result = need && this.callInContext(call, need);
    if (result) return result;
    if (callsLater(library, name)) {
      return (
        this.recorder.callWithin({ injector: `in the callback of ${name}`, isLate: true }, first, span) &&
        resultOf(call)
      );
    }
    if (!library.startsWith('@angular/')) return undefined;
    if (DESCRIPTION.test(name)) return resultOf(call);
    if (PLATFORM.test(name)) return this.platform(first);
    return this.callAngular(call);
  }

  /** Checks that the call has the context that it needs. Gives its result if that takes running its callback. */
  private callInContext(call: LibraryCall, { options = [], flag, argument, callback }: ContextNeed): Value | undefined {
    const { runtime, recorder } = this;
    const { args, span } = call;
    const isSchema = (value: Value): boolean =>
      value.kind === 'function' || isExport(value, '@angular/forms', 'schema()');
    const given = args.filter((value, index) => options.includes(index) && !isSchema(value));
    const option = (name: string): Value | undefined =>
      given.map((value) => optionOf(runtime, value, name, span)?.value).findLast(Boolean);
    const injector = argument === undefined ? option('injector') : args[argument];
    const flagged = flag === undefined ? undefined : option(flag);
    const isLifted = injector !== undefined || (flagged !== undefined && booleanOf(flagged) !== false);
    if (!isLifted && !recorder.requireContext(call)) return undefined;

    const body = callback === undefined ? undefined : args[callback];
    if (body?.kind !== 'function') return undefined;
    const passed = callWith([unknown('it is passed at run time', span)], span);
    const change = injector ? { injector: refOf(injector, span) } : {};
    return recorder.within(change, () => runtime.evaluator.apply(body, passed)) && resultOf(call);
  }

  private callAngular(call: LibraryCall): Value | undefined {
    const { runtime, recorder } = this;
    const {
      name,
      args: [first = UNDEFINED, second],
      span,
    } = call;
    const option = (key: string): Value | undefined => optionOf(runtime, first, key, span)?.value;
    switch (name) {
      case 'inject':
        return this.injected(recorder.inject(call), span);
      case 'injectAsync': {
        const token = this.loaded(runtime.evaluator.apply(first, callWith([], span)), span);
        recorder.inject(callWith([token], span), true);
        return resultOf(call);
      }
      case 'InjectionToken':
        return newInjectionToken(runtime, call);
      case 'runInInjectionContext':
        return recorder.callWithin({ injector: refOf(first, span) }, second, span);
      case 'computed':
        return this.computed(call);
      case 'untracked':
        return runtime.evaluator.apply(first, callWith([], span));
      case 'Injector.create':
        return first.kind === 'list'
          ? this.createInjector(call, first, second)
          : this.createInjector(call, option('providers') ?? UNDEFINED, option('parent'));
      case 'createEnvironmentInjector':
        return this.createInjector(call, first, second);
      case 'createComponent':
        return this.createComponent(call, false);
      case 'mergeApplicationConfig':
        return this.mergeConfigs(call);
      case 'bootstrapApplication':
        return this.start({ span, components: call.items.slice(0, 1), config: second });
      case 'createApplication':
        return this.start({ span, components: [], config: first });
      default:
        return undefined;
    }
  }

  /** What a lookup gives the code that made it. */
  private injected([request, ...others]: readonly Request[], span: Span): Value {
    const opaque = unknown('it is injected at run time', span);
    if (!request || others.length > 0 || request.optional) return opaque;
    const {
      key: { value },
      from,
    } = request;
    if (isClass(value)) {
      const service: ServiceHandle = {
        kind: 'handle',
        service: value,
        invoke: (name, call) => this.consumers.invokeService(request, value, name, call),
        read: (name, at) => this.consumers.readService(request, value, name, at),
        isFollowed: () => this.consumers.isFollowed(value),
      };
      return service;
    }
    if (request.key.id === HTTP.client) return httpClient(this.recorder, request);
    if (OPENERS.has(request.key.id))
      return { kind: 'handle', invoke: (name, call) => this.open(request.key, name, call) };
    if (value.kind !== 'library' || !value.library.startsWith('@angular/')) return opaque;
    const isPlain = !request.skipSelf && from.kind === 'own';
    switch (value.name) {
      case 'Injector':
      case 'INJECTOR':
        return request.skipSelf ? opaque : this.injector(from);
      case 'EnvironmentInjector':
        return this.injector(from.kind === 'own' ? { ...from, kind: 'environment' } : from);
      case 'ViewContainerRef':
        return {
          kind: 'handle',
          invoke: (name, call) => (name === 'createComponent' ? this.createComponent(call, isPlain) : undefined),
        };
      case 'DestroyRef':
        // Surely there, which decides the `ref ?? inject(DestroyRef)` of a helper.
        return { kind: 'handle' };
      case 'Router':
        return { kind: 'handle', invoke: (name, call) => this.navigate(name, call) };
      default:
        return opaque;
    }
  }

  /** Its function runs where the signal is first read, so that place decides whether it may inject. */
  private computed(call: LibraryCall): Value {
    const {
      args: [compute = UNDEFINED],
      span,
    } = call;
    if (!this.program.index.has(span, MAY_INJECT)) return resultOf(call);
    return nativeFunction(lazy(() => this.runtime.evaluator.apply(compute, callWith([], span))));
  }

  private injector(ref: InjectorRef): InjectorHandle {
    const { recorder } = this;
    return {
      kind: 'handle',
      ref,
      invoke: (name, call) => {
        if (name === 'runInContext') return recorder.callWithin({ injector: ref }, call.args[0], call.span);
        return name === 'get' ? this.injected(recorder.get(ref, call), call.span) : undefined;
      },
    };
  }

  private createInjector({ name, span }: LibraryCall, providers: Value, parent: Value | undefined): Value {
    const above = parent && parent.kind !== 'constant' ? refOf(parent, span) : undefined;
    return this.injector({ kind: 'created', name, span, providers, parent: above });
  }

  private createComponent({ args: [type, options], span }: Call, isOwnContainer: boolean): Value {
    const { recording, demand } = this.recorder;
    const isAnchored = isOwnContainer && !optionOf(this.runtime, options, 'injector', span);
    if (isClass(type)) recording?.created.push({ type, span, demand, isAnchored });
    return unknown('the component is created at run time', span);
  }

  /** The component is the first argument, or one of the options there. */
  private open(opener: AngularKey, method: string, { items, span }: Call): undefined {
    const { recording, demand } = this.recorder;
    const given = OPENING_METHODS.includes(method) ? alternativesOf(this.runtime, items[0]) : [];
    const candidates = given.flatMap(({ value }) => (value.kind === 'object' ? [...value.fields.values()] : [value]));
    for (const type of candidates.filter(isClass))
      recording?.created.push({
        type,
        span,
        demand: given.length > 1 ? 'possible' : demand,
        isAnchored: false,
        opener,
      });
  }

  private navigate(method: string, { args: [target], span }: Call): Value | undefined {
    if (method !== 'navigate' && method !== 'navigateByUrl') return undefined;
    const parts = target?.kind === 'list' ? target.items : [item(target ?? UNDEFINED, span)];
    const segments = parts
      .map(({ value }) => (value.kind === 'constant' ? constant(String(value.value)) : value))
      .map(stringOf);
    const { demand, recording } = this.recorder;
    if (demand === 'certain' && isExact(parts) && !segments.includes(undefined))
      recording?.urls.push(segments.join('/'));
    return unknown('the navigation ends at run time', span);
  }

  private mergeConfigs({ items, span }: Call): Value {
    const { evaluator } = this.runtime;
    const config = evaluator.object(span);
    const lists = items.flatMap(({ value, span: at }) => optionOf(this.runtime, value, 'providers', at) ?? []);
    evaluator.setField(config, 'providers', evaluator.list(lists, span), span);
    return config;
  }

  private platform(platformProviders: Value | undefined): Handle {
    return {
      kind: 'handle',
      invoke: (name, { args: [module, config], span }) =>
        name === 'bootstrapModule'
          ? this.start({ span, module, config, platformProviders, components: [] })
          : undefined,
    };
  }

  /** Stands for both `ApplicationRef` and `NgModuleRef`. */
  private start(given: Bootstrap): Handle {
    const earlier = this.recorder.recording?.bootstraps ?? [];
    const bootstrap = earlier.find((other) => isSameStart(other, given)) ?? given;
    if (bootstrap === given) earlier.push(given);
    return {
      kind: 'handle',
      read: (name) => (name === 'injector' ? this.injector({ kind: 'application', bootstrap }) : undefined),
      invoke(name, { items, span }) {
        if (name !== 'bootstrap') return undefined;
        bootstrap.components.push(...items.slice(0, 1));
        return unknown('the component is created at run time', span);
      },
    };
  }
}

/** Whether code that holds a value may make a lookup with it, create a component or navigate. */
function mayWire(value: Handle | LibraryValue): boolean {
  if (value.kind === 'handle') {
    if (isService(value)) return value.isFollowed();
    return value.invoke !== undefined || value.apply !== undefined;
  }
  const { library, name } = value;
  return library.startsWith('@angular/') && (WIRING_EXPORT.test(name) || contextNeedOf(library, name) !== undefined);
}

function refOf(value: Value, span: Span): InjectorRef {
  if (isInjector(value)) return value.ref;
  return { kind: 'unknown', gap: { reason: 'the injector is chosen at run time', span: gapOf(value, span).span } };
}

function injectFlag({ library, name }: LibraryValue): Value | undefined {
  const flag = library === CORE && Object.entries(INJECT_FLAGS).find(([member]) => name === `InjectFlags.${member}`);
  return flag ? constant(flag[1]) : undefined;
}
