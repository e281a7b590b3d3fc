export const INVERSIFY = 'inversify';

/** The packages whose decorators bind classes. */
export const PROVIDERS = new Set(['inversify-binding-decorators', '@inversifyjs/binding-decorators']);

/** The packages that bind and build the classes marked `@controller`. */
export const SERVERS = /^inversify-(express|koa|restify)-utils$/;

export const LOGGING_MIDDLEWARE = 'inversify-logger-middleware';

/** `path#export` in the core package. */
export type CoreExport = string;

/** One generated entry point. Of each list of fields, an extension's first counts. */
export interface Process {
  readonly name: string;
  readonly first: readonly CoreExport[];
  readonly preload?: readonly string[];
  readonly core?: readonly CoreExport[];
  readonly fields: readonly string[];
  /** Tokens that the generated code binds to values, unless a module has. */
  readonly values?: readonly CoreExport[];
  readonly roots: readonly CoreExport[];
}

export const THEIA_CORE = '@theia/core';

const MESSAGING = 'browser/messaging/messaging-frontend-module#messagingFrontendModule';

const APPLICATION = 'browser/frontend-application-module#frontendApplicationModule';

const LOGGER = 'browser/logger-frontend-module#loggerFrontendModule';

const FRONTEND: Process = {
  name: 'frontend',
  first: [MESSAGING],
  preload: ['frontendPreload'],
  core: [APPLICATION, LOGGER],
  fields: ['frontend'],
  roots: ['browser/frontend-application#FrontendApplication', 'browser/preload/preloader#Preloader'],
};

const BACKEND: Process = {
  name: 'backend',
  first: [
    'node/backend-application-module#backendApplicationModule',
    'node/messaging/messaging-backend-module#messagingBackendModule',
    'node/logger-backend-module#loggerBackendModule',
  ],
  fields: ['backend'],
  values: ['node/backend-application#BackendApplicationServer'],
  roots: ['node/cli#CliManager', 'node/backend-application#BackendApplication'],
};

export const THEIA_TARGETS = new Map<string, readonly Process[]>([
  ['browser', [FRONTEND, BACKEND]],
  [
    'browser-only',
    [
      {
        ...FRONTEND,
        first: [MESSAGING, 'browser-only/messaging/messaging-frontend-only-module#messagingFrontendOnlyModule'],
        preload: ['frontendOnlyPreload', 'frontendPreload'],
        core: [
          APPLICATION,
          'browser-only/frontend-only-application-module#frontendOnlyApplicationModule',
          LOGGER,
          'browser-only/logger-frontend-only-module#loggerFrontendOnlyModule',
        ],
        fields: ['frontendOnly', 'frontend'],
      },
    ],
  ],
  [
    'electron',
    [
      {
        ...FRONTEND,
        first: ['electron-browser/messaging/electron-messaging-frontend-module#messagingFrontendModule'],
        fields: ['frontendElectron', 'frontend'],
      },
      { ...BACKEND, fields: ['backendElectron', 'backend'] },
      {
        name: 'main process',
        first: ['electron-main/electron-main-application-module#default'],
        fields: ['electronMain'],
        values: ['electron-main/electron-main-constants#ElectronMainApplicationGlobals'],
        roots: ['electron-main/electron-main-application#ElectronMainApplication'],
      },
    ],
  ],
]);
