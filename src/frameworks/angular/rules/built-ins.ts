import type { LibraryValue } from '../../../evaluator/values';
import type { AngularKey } from '../model';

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

const OPT_IN = new Map<string, OptInService>([
  ['@angular/common#HttpClient', HTTP],
  ['@angular/router#ActivatedRoute', ROUTER],
  ...PIPES.map((name) => [`@angular/common#${name}Pipe`, {}] as const),
]);

/** They describe an element, so no environment injector has them. */
const OF_ELEMENTS = /^@angular\/core#(ElementRef|ViewContainerRef|TemplateRef|ChangeDetectorRef|Renderer2)$/;
/** Whether these are there depends on the directives of libraries, whose selectors are not read. */
const OF_LIBRARY_DIRECTIVES = /^@angular\/(forms#(?!\w*FormBuilder$)|router#Router(Link|Outlet)|common#Ng)/;
const FRAMEWORK = /^@angular\/(core|common|router|forms|platform-[\w-]+|animations|compiler)$/;
const ROUTER_START = new Set(['TitleStrategy', 'RouteReuseStrategy', 'UrlSerializer', 'UrlHandlingStrategy']);
const ROOT_START = new Set([
  'APP_INITIALIZER',
  'PLATFORM_INITIALIZER',
  'APP_BOOTSTRAP_LISTENER',
  'ErrorHandler',
  'LOCALE_ID',
]);

/** One of Angular's own packages, none of which provides anything of another. */
export function isFramework({ library }: LibraryValue): boolean {
  return FRAMEWORK.test(library);
}

export function optInService({ id }: AngularKey): OptInService | undefined {
  return OPT_IN.get(id);
}

export function describesElement({ id }: AngularKey): boolean {
  return OF_ELEMENTS.test(id);
}

export function comesFromLibraryDirective({ id }: AngularKey): boolean {
  return OF_LIBRARY_DIRECTIVES.test(id);
}

/** Angular looks it up itself, as soon as the injector exists. */
export function isNeededAtStart({ value }: AngularKey, isRoot: boolean, hasRouter: boolean): boolean {
  if (value.kind === 'library' && value.library === '@angular/router')
    return isRoot && hasRouter && ROUTER_START.has(value.name);
  if (value.kind !== 'library' || value.library !== '@angular/core') return false;
  return value.name === 'ENVIRONMENT_INITIALIZER' || (isRoot && ROOT_START.has(value.name));
}

export function isLookedUpOptionally({ id }: AngularKey): boolean {
  return id === '@angular/core#APP_INITIALIZER';
}
