import fs from 'node:fs';
import path from 'node:path';
import Mocha from 'mocha';
import { workbenchHooks } from './shared-workbench';

const FOLDER = path.resolve('test/editor');

/** Runs the mouse-and-keyboard tests, test/editor/*.ui.ts. True if all pass. */
export function runUiSuite(grep: string | undefined): Promise<boolean> {
  const mocha = new Mocha({
    ui: 'tdd',
    timeout: 400_000,
    slow: 20_000,
    failZero: true,
    grep,
    rootHooks: workbenchHooks,
  });
  for (const name of fs
    .readdirSync(FOLDER)
    .filter((file) => file.endsWith('.ui.ts'))
    .sort())
    mocha.addFile(path.join(FOLDER, name));
  return new Promise((resolve) => mocha.run((failures) => resolve(failures === 0)));
}
