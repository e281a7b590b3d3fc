import fs from 'node:fs';
import path from 'node:path';
import type { Observer } from '../node/observer';

const BROWSER_GLOBALS = [
  'window',
  'document',
  'location',
  'history',
  'Node',
  'Element',
  'HTMLElement',
  'Event',
  'MutationObserver',
  'getComputedStyle',
  'navigator',
  'requestAnimationFrame',
];

export const observer: Observer = {
  awaitsReady: true,
  prepare(load, fail) {
    load('reflect-metadata');
    const { JSDOM } = load('jsdom');
    const { window } = new JSDOM(fs.readFileSync('src/index.html', 'utf8'), {
      url: 'http://localhost/',
      pretendToBeVisual: true,
    });
    // zone.js patches `window` if there is one, and Node's own timers and promises are the ones that need it.
    if (load('./package.json').dependencies['zone.js']) load('zone.js');
    for (const name of BROWSER_GLOBALS) Object.assign(globalThis, { [name]: window[name] });
    // The just-in-time compiler fetches a `templateUrl`, without knowing the folder of its component.
    const files = fs.readdirSync('src', { recursive: true, encoding: 'utf8' });
    const read = (url: unknown) =>
      fs.readFileSync(
        path.join(
          'src',
          files.find((file) => path.basename(file) === path.basename(String(url)))!,
        ),
        'utf8',
      );
    Object.assign(globalThis, { fetch: async (url: unknown) => ({ status: 200, text: async () => read(url) }) });
    // Angular's ErrorHandler logs what a navigation or a change detection throws, and goes on.
    console.error = (...parts: unknown[]) => fail(parts.at(-1));
  },
};
