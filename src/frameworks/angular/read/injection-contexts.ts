import { GLOBAL } from '../../../languages/ecmascript/runtime/library';
import { CORE } from '../model';

/** What lets a function be called outside an injection context. With neither, nothing does. */
export interface ContextNeed {
  /** The positions at which its options may stand. Their `injector` lifts the need. */
  readonly options?: readonly number[];
  /** Another option that does. */
  readonly flag?: string;
  /** The position of an optional `Injector` or `DestroyRef`. */
  readonly argument?: number;
  /** The position of a function that it calls at once, in that context. */
  readonly callback?: number;
}

const ALWAYS_NEEDED: ContextNeed = {};
const FIRST: ContextNeed = { options: [0] };
const SECOND: ContextNeed = { options: [1] };
const FORM: ContextNeed = { options: [1, 2], callback: 1 };

/** The functions of Angular 15 to 22 that call `inject()` themselves, by package. */
const NEEDS_CONTEXT: Readonly<Record<string, Readonly<Record<string, ContextNeed>>>> = {
  [CORE]: {
    afterEveryRender: SECOND,
    afterNextRender: SECOND,
    afterRender: SECOND,
    afterRenderEffect: SECOND,
    assertInInjectionContext: ALWAYS_NEEDED,
    contentChild: ALWAYS_NEEDED,
    'contentChild.required': ALWAYS_NEEDED,
    debounced: { options: [2] },
    declareExperimentalWebMcpTool: { argument: 1 },
    effect: SECOND,
    input: ALWAYS_NEEDED,
    'input.required': ALWAYS_NEEDED,
    model: ALWAYS_NEEDED,
    'model.required': ALWAYS_NEEDED,
    onIdle: ALWAYS_NEEDED,
    output: ALWAYS_NEEDED,
    outputFromObservable: ALWAYS_NEEDED,
    pendingUntilEvent: { argument: 0 },
    resource: FIRST,
    rxResource: FIRST,
    takeUntilDestroyed: { argument: 0 },
    toObservable: SECOND,
    toSignal: { options: [1], flag: 'manualCleanup' },
    viewChild: ALWAYS_NEEDED,
    'viewChild.required': ALWAYS_NEEDED,
    viewChildren: ALWAYS_NEEDED,
  },
  '@angular/common': {
    httpResource: SECOND,
    'httpResource.arrayBuffer': SECOND,
    'httpResource.blob': SECOND,
    'httpResource.text': SECOND,
  },
  '@angular/forms': {
    compatForm: FORM,
    form: FORM,
    SignalFormControl: FORM,
    transformedValue: ALWAYS_NEEDED,
  },
};

/**
 * The callbacks that run in an injection context, by the name of a route's property or of an initializer's token, with the first major
 * version that may do so. The loaders began in 20.1 and `runGuardsAndResolvers` in 21.1, which a range such as `^20.0.0` allows.
 * A function that is given to a `provideX()` or `withX()` has a context in every version.
 */
const CONTEXT_SINCE = {
  canActivate: 0,
  canActivateChild: 0,
  canDeactivate: 0,
  canLoad: 0,
  canMatch: 0,
  loadChildren: 20,
  loadComponent: 20,
  redirectTo: 0,
  resolve: 0,
  resources: 0,
  runGuardsAndResolvers: 21,
  title: 0,
  APP_INITIALIZER: 19,
  ENVIRONMENT_INITIALIZER: 0,
  PLATFORM_INITIALIZER: 19,
} as const;

export type CallbackName = keyof typeof CONTEXT_SINCE;

const INITIALIZERS: readonly CallbackName[] = ['APP_INITIALIZER', 'ENVIRONMENT_INITIALIZER', 'PLATFORM_INITIALIZER'];

/** Their callback surely runs, after the injection context has ended. */
const CALLS_LATER: Readonly<Record<string, readonly string[]>> = {
  [GLOBAL]: ['setTimeout', 'setInterval', 'queueMicrotask'],
  [CORE]: ['effect', 'afterEveryRender', 'afterNextRender', 'afterRender', 'afterRenderEffect'],
};

export function contextNeedOf(library: string, name: string): ContextNeed | undefined {
  const functions = NEEDS_CONTEXT[library];
  return functions && Object.hasOwn(functions, name) ? functions[name] : undefined;
}

export function callsLater(library: string, name: string): boolean {
  return Object.hasOwn(CALLS_LATER, library) && CALLS_LATER[library]?.includes(name) === true;
}

/** The name of a token whose values Angular calls. */
export function initializerNamed(keyId: string): CallbackName | undefined {
  return INITIALIZERS.find((name) => keyId === `${CORE}#${name}`);
}

/** The words for where a callback runs, if this version gives it no injection context. */
export function lackOfContext(name: CallbackName, version: number): string | undefined {
  return version < CONTEXT_SINCE[name] ? `in ${name} on Angular ${version}` : undefined;
}
