// Builds the root injector of Vendure's admin UI, then constructs each of its classes there and prints what it was given.
// Nothing is rendered and no request is sent. A class that needs an element is left out, since it cannot be built so.
import { JSDOM } from 'jsdom';

const { window } = new JSDOM('<base href="/">', { url: 'http://localhost/', pretendToBeVisual: true });
for (const name of Object.getOwnPropertyNames(window)) if (!(name in globalThis)) globalThis[name] = window[name];
// Node has classes of these names too, which jsdom does not accept.
Object.assign(globalThis, { Event: window.Event, CustomEvent: window.CustomEvent, EventTarget: window.EventTarget });
const CONFIG = {
  apiHost: 'http://localhost',
  apiPort: 3000,
  adminApiPath: 'admin-api',
  defaultLanguage: 'en',
  availableLanguages: ['en'],
};
globalThis.fetch = async () => ({ json: async () => CONFIG });

async function record() {
  await import('@angular/compiler');
  const core = await import('@angular/core');
  const { HttpBackend } = await import('@angular/common/http');
  const { platformBrowser } = await import('@angular/platform-browser');
  const { RouterModule } = await import('@angular/router');
  const { NEVER } = await import('rxjs');
  const admin = await import('@vendure/admin-ui/core');
  await admin.loadAppConfig();

  const AppModule = core.NgModule({
    imports: [admin.AppComponentModule, RouterModule.forRoot([]), admin.CoreModule],
    providers: [
      core.provideExperimentalZonelessChangeDetection(),
      { provide: HttpBackend, useValue: { handle: () => NEVER } },
    ],
  })(class AppModule {});
  const { injector } = core.createNgModule(AppModule, platformBrowser().injector);

  const names = new Map(
    [admin, core, await import('@angular/common')].flatMap(Object.entries).map(([name, value]) => [value, name]),
  );
  const labelOf = (token) => (typeof token === 'function' ? token.name : (names.get(token) ?? String(token)));
  const edges = new Map();
  const classes = Object.entries(admin).filter(([, value]) => Object.hasOwn(Object(value), 'ɵfac'));
  // A base class has its edges in the classes that extend it.
  const bases = new Set(classes.map(([, type]) => Object.getPrototypeOf(type)));
  for (const [consumer, type] of classes.filter(([, candidate]) => !bases.has(candidate))) {
    const own = [];
    const recorder = {
      get(token, ...options) {
        const value = token === core.ChangeDetectorRef ? { markForCheck() {} } : injector.get(token, ...options);
        // What an EventEmitter looks up for itself is no edge of the class that has one.
        const isOfEmitter = new Error().stack
          .split('\n')
          .slice(0, 7)
          .some((frame) => frame.includes('EventEmitter'));
        if (value !== null && !isOfEmitter)
          own.push({ consumer, key: labelOf(token), provider: value.constructor.name });
        return value;
      },
    };
    try {
      core.runInInjectionContext(recorder, () => type.ɵfac());
      for (const edge of own) edges.set(`${consumer} ${edge.key}`, edge);
    } catch {
      // It needs an element.
    }
  }
  process.stdout.write(JSON.stringify([...edges.values()]), () => process.exit());
}

console.log = console.warn = () => {};
void record();
