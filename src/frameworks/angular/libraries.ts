import { GLOBAL } from '../../languages/ecmascript/runtime/library';
import { CORE } from './model';

/** They describe an element, so no environment injector has them. */
export const OF_ELEMENTS = /^@angular\/core#(ElementRef|ViewContainerRef|TemplateRef|ChangeDetectorRef|Renderer2)$/;

export const COMMON = '@angular/common';

export const ROUTER = '@angular/router';

/** The directives of this package neither provide nor need anything, so templates are not matched with them. */
export const OF_UNMATCHED_DIRECTIVES = /^@angular\/common#Ng(?!Local)/;

/** The structural directives that give their content no injector of its own. */
export const PLAIN_STRUCTURES = new Set(['ngIf', 'ngFor', 'ngSwitchCase', 'ngSwitchDefault']);

/** The platform, the bootstrap call or the router's outlet provides these. */
export const ALWAYS_PROVIDED =
  /^@angular\/((core|platform-[\w-]+|animations|compiler)#|common#(DOCUMENT|XhrFactory)$|router#ROUTER_OUTLET_DATA$)/;

export const FRAMEWORK = /^@angular\/(core|common|router|forms|platform-[\w-]+|animations|compiler)$/;

/** The one package of the framework that has provided keys of another. */
export const SERVER = '@angular/platform-server';

export const ROUTE_FUNCTIONS = [
  'provideRouter()',
  'provideRoutes()',
  'RouterModule.forRoot()',
  'RouterModule.forChild()',
];

export const INITIALIZER_FUNCTIONS = [
  'provideAppInitializer()',
  'provideEnvironmentInitializer()',
  'providePlatformInitializer()',
];

/** Among the arguments of a library's function, the calls that give providers: its features. */
export const FEATURE = /^(provide|with)|Module(\.\w+\(\))?$/;

/** Among the arguments of a function that makes a class, the calls whose callbacks its constructor runs; and the hook that it runs. */
export const CLASS_FEATURE = { call: /^(with|signalStoreFeature)/, hook: 'onInit' } as const;

export const HTTP = {
  client: '@angular/common#HttpClient',
  classes: '@angular/common#HTTP_INTERCEPTORS',
  methods: new Set(['get', 'post', 'put', 'patch', 'delete', 'head', 'options', 'request']),
  /** What makes the client use the classes in `HTTP_INTERCEPTORS`. */
  usesClasses: ['withInterceptorsFromDi()', 'HttpClientModule'],
  usesFunctions: 'withInterceptors()',
  /** The functions that subscribe to their first argument at once. */
  subscribers: new Set(['firstValueFrom', 'lastValueFrom', 'toSignal']),
  /** The operators after which a request is sent later, or its failure goes unseen. */
  shields: /^(subscribeOn|delayWhen|catchError|retry|onErrorResumeNext|materialize)/,
} as const;

const CDK_DIALOG = ['@angular/cdk#DIALOG_DATA', '@angular/cdk#DialogRef'];
const IONIC_OVERLAY = ['@ionic/angular#NavParams', '@ionic/angular#IonModalToken'];

/** The services that open a component in an injector of their own, each with the keys that it puts there. */
export const OPENERS: ReadonlyMap<string, readonly string[]> = new Map([
  [
    '@angular/material#MatDialog',
    ['@angular/material#MAT_DIALOG_DATA', '@angular/material#MatDialogRef', ...CDK_DIALOG],
  ],
  ['@angular/cdk#Dialog', CDK_DIALOG],
  [
    '@angular/material#MatBottomSheet',
    ['@angular/material#MAT_BOTTOM_SHEET_DATA', '@angular/material#MatBottomSheetRef', ...CDK_DIALOG],
  ],
  ['@angular/material#MatSnackBar', ['@angular/material#MAT_SNACK_BAR_DATA', '@angular/material#MatSnackBarRef']],
  ['@ng-bootstrap/ng-bootstrap#NgbModal', ['@ng-bootstrap/ng-bootstrap#NgbActiveModal']],
  ['@ng-bootstrap/ng-bootstrap#NgbOffcanvas', ['@ng-bootstrap/ng-bootstrap#NgbActiveOffcanvas']],
  ['primeng#DialogService', ['primeng#DynamicDialogRef', 'primeng#DynamicDialogConfig']],
  ['ng-zorro-antd#NzModalService', ['ng-zorro-antd#NzModalRef', 'ng-zorro-antd#NZ_MODAL_DATA']],
  ['ng-zorro-antd#NzDrawerService', ['ng-zorro-antd#NzDrawerRef', 'ng-zorro-antd#NZ_DRAWER_DATA']],
  ['ngx-bootstrap#BsModalService', ['ngx-bootstrap#BsModalRef', 'ngx-bootstrap#ModalOptions']],
  ['@ionic/angular#ModalController', IONIC_OVERLAY],
  ['@ionic/angular#PopoverController', IONIC_OVERLAY],
]);

export const OPENING_METHODS = ['open', 'openFromComponent', 'create', 'show'];

/** What a quick fix passes to the functions that cannot do without an argument. */
export const REQUIRED_ARGUMENTS: ReadonlyMap<string, string> = new Map([
  ['provideRouter', '[]'],
  ['RouterModule.forRoot', '[]'],
  ['provideTransloco', '{ config: {} }'],
  ['provideServiceWorker', "'ngsw-worker.js'"],
]);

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
