import fs from 'node:fs';
import path from 'node:path';
import Mocha from 'mocha';

/** VS Code calls this in its extension host. */
export function run(): Promise<void> {
  const mocha = new Mocha({
    ui: 'tdd',
    timeout: 300_000,
    slow: 10_000,
    color: false,
    failZero: true,
    grep: process.env.MOCHA_GREP,
  });
  for (const file of fs
    .readdirSync(__dirname)
    .filter((name) => name.endsWith('.api.js'))
    .sort())
    mocha.addFile(path.join(__dirname, file));
  return new Promise((resolve, reject) => {
    const runner = mocha.run((failures) => {
      console.log(`${runner.stats?.passes} passed, ${failures} failed`);
      if (failures > 0) reject(new Error(`${failures} tests failed`));
      else resolve();
    });
  });
}
