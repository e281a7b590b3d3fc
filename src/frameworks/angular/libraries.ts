import { GLOBAL } from '../../languages/ecmascript/runtime/library';
import { CORE } from './model';

/** What Angular provides only when the application asks for it. */
export interface OptInService {
  /** The functions and modules that provide it. Without any, the class itself has to be listed. */
  readonly providedBy?: RegExp;
  /** The usual way to get it, and the import for that. */
  readonly remedy?: { readonly name: string; readonly package: string; readonly call: string };
  /** From this version on it provides itself. */
  readonly until?: number;
}

const HTTP: OptInService = {
  providedBy: /^(provideHttpClient|HttpClient(Testing)?Module|ServerModule|provideServerRendering)\b/,
  remedy: { name: 'provideHttpClient', package: '@angular/common/http', call: '()' },
  until: 21,
};

const ROUTER: OptInService = {
  providedBy: /^(provideRouter\(|RouterModule\.forRoot)/,
  remedy: { name: 'provideRouter', package: '@angular/router', call: '([])' },
};

const PIPES = [
  'Async',
  'Currency',
  'Date',
  'Decimal',
  'Json',
  'KeyValue',
  'LowerCase',
  'Percent',
  'Slice',
  'TitleCase',
  'UpperCase',
];

export const OPT_IN = new Map<string, OptInService>([
  ['@angular/common#HttpClient', HTTP],
  ['@angular/router#ActivatedRoute', ROUTER],
  ...PIPES.map((name) => [`@angular/common#${name}Pipe`, {}] as const),
]);

/** They describe an element, so no environment injector has them. */
export const OF_ELEMENTS = /^@angular\/core#(ElementRef|ViewContainerRef|TemplateRef|ChangeDetectorRef|Renderer2)$/;

/** Whether these are there depends on the directives of libraries, whose selectors are not read. */
export const OF_LIBRARY_DIRECTIVES = /^@angular\/(forms#(?!\w*FormBuilder$)|router#Router(Link|Outlet)|common#Ng)/;

export const FRAMEWORK = /^@angular\/(core|common|router|forms|platform-[\w-]+|animations|compiler)$/;

export const ROUTER_START = new Set(['TitleStrategy', 'RouteReuseStrategy', 'UrlSerializer', 'UrlHandlingStrategy']);

export const ROOT_START = new Set([
  'APP_INITIALIZER',
  'PLATFORM_INITIALIZER',
  'APP_BOOTSTRAP_LISTENER',
  'ErrorHandler',
  'LOCALE_ID',
]);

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
export const NEEDS_CONTEXT: Readonly<Record<string, Readonly<Record<string, ContextNeed>>>> = {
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
export const CONTEXT_SINCE = {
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

/** Their callback surely runs, after the injection context has ended. */
export const CALLS_LATER: Readonly<Record<string, readonly string[]>> = {
  [GLOBAL]: ['setTimeout', 'setInterval', 'queueMicrotask'],
  [CORE]: ['effect', 'afterEveryRender', 'afterNextRender', 'afterRender', 'afterRenderEffect'],
};
